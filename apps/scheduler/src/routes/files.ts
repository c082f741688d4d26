import { createHash } from "node:crypto";
import { escapeWildcards, type FileInfo, ignoreNotFound } from "@difx/host/core";
import { claimLayout } from "@difx/jobs";
import { DifxError, decodeText, encodeText } from "@difx/text";
import { z } from "zod";
import type { TextFileAnswer } from "../core/answers.js";
import { type Api, answer, hostPath, LARGE_BODY_BYTES } from "../http/api.js";
import type { Service } from "../service/service.js";

const tags = ["files"];
/** Half the limit of a body, so that what was read can be saved again as JSON. */
const maxBytes = LARGE_BODY_BYTES / 2;
const MOST_COMPLETIONS = 200;
const MOST_MATCHES = 10_000;

const versionOf = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("base64url");

async function save(
  { host, schedule }: Service,
  path: string,
  text: string,
  version: string | null,
): Promise<TextFileAnswer> {
  const old = await host.readFile(path, { maxBytes }).catch(ignoreNotFound);
  if ((old ? versionOf(old) : null) !== version) {
    const what = !old
      ? "it has been removed"
      : version === null
        ? "it exists already"
        : "it has changed since it was read";
    throw new DifxError("FILE_CHANGED", `${path}: ${what}`);
  }
  const bytes = encodeText(text, old && decodeText(old));
  await host.writeFile(path, bytes);
  const job = schedule.get(path.replace(/\.(calc|machines|threads)$/, ".input"));
  if (job && /\.(machines|threads)$/.test(path)) await claimLayout(host, job.input);
  if (job) schedule.refresh([job.id]);
  return { path, text, version: versionOf(bytes) };
}

export function addFileRoutes(api: Api, service: Service): void {
  const { host } = service;
  const response = answer<TextFileAnswer>({ path: z.string(), text: z.string(), version: z.string() });
  const files = answer<{ files: FileInfo[] }>({
    files: z.array(
      z.looseObject({ path: z.string(), kind: z.string(), size: z.number(), modified: z.number() }),
    ),
  });
  const describe = async (paths: readonly string[]): Promise<{ files: FileInfo[] }> => {
    const found: FileInfo[] = [];
    for (const path of paths) found.push(...[(await host.stat(path).catch(() => undefined)) ?? []].flat());
    return { files: found };
  };

  api.get(
    "/files/text",
    {
      schema: {
        tags,
        summary: "A text file of up to 8 MiB",
        querystring: z.object({ path: hostPath }),
        response,
      },
    },
    async ({ query: { path } }) => {
      const bytes = await host.readFile(path, { maxBytes });
      return { path, text: decodeText(bytes).text, version: versionOf(bytes) };
    },
  );

  // One at a time, or two saves from one version would both pass the check.
  let lastSave: Promise<unknown> = Promise.resolve();
  api.put(
    "/files/text",
    {
      bodyLimit: LARGE_BODY_BYTES,
      config: { audited: (body) => ({ path: (body as TextFileAnswer | undefined)?.path }) },
      schema: {
        tags,
        summary: "Save a text file atomically, in the encoding that it has",
        body: z.strictObject({
          path: hostPath,
          text: z.string(),
          version: z
            .string()
            .nullable()
            .describe("That of the text which was edited, or null for a new file"),
        }),
        response,
      },
    },
    ({ body }) => {
      const saving = lastSave.then(() => save(service, body.path, body.text, body.version));
      lastSave = saving.catch(() => undefined);
      return saving;
    },
  );

  api.get(
    "/files/matches",
    {
      schema: {
        tags,
        summary: "What shell wildcards match",
        querystring: z.object({ pattern: hostPath }),
        response: files,
      },
    },
    async ({ query: { pattern } }) => {
      const paths = await host.glob(pattern);
      if (paths.length > MOST_MATCHES)
        throw new DifxError("TOO_LARGE", `${pattern}: it matches over ${MOST_MATCHES} files`);
      return describe(paths);
    },
  );

  api.get(
    "/files/completions",
    {
      schema: {
        tags,
        summary: "The first 200 paths that begin so",
        querystring: z.object({ path: hostPath }),
        response: files,
      },
    },
    async ({ query: { path } }) => {
      const paths = await host.glob(`${escapeWildcards(path)}*`).catch(() => []);
      return describe(paths.slice(0, MOST_COMPLETIONS));
    },
  );
}
