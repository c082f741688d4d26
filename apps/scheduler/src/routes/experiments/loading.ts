import { fileURLToPath } from "node:url";
import { findSchedule, findTemplate, isAddress, loadText } from "@difx/jobs";
import { DifxError, readSource, type Source } from "@difx/text";
import { z } from "zod";
import { type Api, answer } from "../../http/api.js";
import type { Service } from "../../service/service.js";
import { MOST_TEXT_BYTES, sourceShape, tags } from "./schemas.js";

/** `loadText` would read a `file:` address from this machine, past the roots, so it is made a path on the host. */
function hostPathOf(location: string): string | undefined {
  if (location.startsWith("/")) return location;
  if (/^(https?|ftps?):\/\//i.test(location)) return undefined;
  if (/^file:\/\/\//i.test(location) && !/%(2f|00|(?![\da-f]{2}))/i.test(location))
    return fileURLToPath(location);
  throw new DifxError(
    "BAD_ADDRESS",
    isAddress(location)
      ? "only http, https, ftp and ftps addresses can be read"
      : `${location}: give an absolute path on the host, or an http, https, ftp or ftps address`,
  );
}

async function load(service: Service, location: string, what: string, signal: AbortSignal): Promise<Source> {
  const { host, settings } = service;
  let path = hostPathOf(location)?.replace(/(?<=.)\/+$/, "");
  if (path && (await host.stat(path))?.kind === "directory")
    path = await (what === "schedule" ? findSchedule : findTemplate)(host, path);
  const { timeoutSeconds } = settings.now.tables;
  const { file, content } = await loadText(path ?? location, {
    files: host,
    maxBytes: MOST_TEXT_BYTES,
    timeoutSeconds,
    signal,
  });
  return readSource(content, { file });
}

export function addLoadingRoute(api: Api, service: Service): void {
  // It changes nothing, but only an operator may have the service ask another machine.
  api.post(
    "/experiments/load",
    {
      config: {
        audited: (body) => ({
          location: String((body as { location?: unknown } | undefined)?.location)
            .replace(/\/\/.*@/, "//")
            .split("?")[0],
        }),
      },
      schema: {
        tags,
        summary: "A schedule or template of up to 8 MiB, from the host or from an HTTP or FTP address",
        body: z.strictObject({
          location: z
            .string()
            .trim()
            .min(1)
            .max(4095)
            .regex(/^\P{Cc}*$/u, "must be one line of text")
            .describe("A path, the directory of an experiment or a pass, or an address"),
          what: z.enum(["schedule", "template"]),
        }),
        response: answer<Source>(sourceShape),
      },
    },
    ({ body }, reply) => {
      const left = new AbortController();
      reply.raw.once("close", () => left.abort(new DifxError("CLOSED", "the client has left")));
      return load(service, body.location, body.what, left.signal);
    },
  );
}
