import { isDeepStrictEqual } from "node:util";
import {
  changeSettings,
  findSetting,
  importGuiSettings,
  parseSettings,
  resolveSettings,
  SETTINGS,
  type SettingPath,
  type SettingValues,
  shownValue,
} from "@difx/settings";
import { DifxError, messageOf, readSource } from "@difx/text";
import { z } from "zod";
import type { ImportAnswer, SettingChange } from "../core/answers.js";
import { type Api, answer, LARGE_BODY_BYTES, oneLine } from "../http/api.js";
import type { Service } from "../service/service.js";
import { checkValues, valueNow } from "./settings-values.js";

const tags = ["settings"];
const PASSWORD = "database.password";

type Wanted = Pick<ImportAnswer, "format" | "leftOut"> & { readonly values: SettingValues };

/** The settings that the service's file gives, parted by whether they hold a secret or a login. */
function savedPaths(service: Service): { open: SettingPath[]; secret: SettingPath[] } {
  const { origins, shown } = service.settings.resolved;
  const saved = SETTINGS.map(({ path }) => path).filter((path) => origins[path].kind === "file");
  const open = saved.filter(
    (path) => !findSetting(path).secret && isDeepStrictEqual(shown[path], valueNow(service, path)),
  );
  return { open, secret: saved.filter((path) => !open.includes(path)) };
}

/** A settings file stands for all the settings, but for secrets, since a download never has those. */
function readWanted(service: Service, bytes: Uint8Array, file: string): Wanted {
  if (readSource(bytes, { file }).text.trimStart().startsWith("<")) {
    const { changes, leftOut } = importGuiSettings(bytes, { file });
    return { format: "guiSettings", values: changes, leftOut };
  }
  const parsed = parseSettings(bytes, { file });
  resolveSettings({ file: parsed });
  if (parsed.values.size === 0 && (bytes.length === 0 || parsed.diagnostics.length > 0))
    throw new DifxError("BAD_SETTING", `${file} holds no settings`);
  const values = Object.fromEntries([
    ...savedPaths(service).open.map((path) => [path, undefined]),
    ...[...parsed.values].map(([path, { value }]) => [path, value]),
  ]);
  const leftOut = parsed.diagnostics.map(({ line, message }) => ({
    element: `line ${line}`,
    reason: message,
  }));
  return { format: "settings", values, leftOut };
}

async function planImport(
  service: Service,
  { values, ...read }: Wanted,
): Promise<{ plan: ImportAnswer; taken: SettingValues }> {
  const differs = (path: SettingPath, value: unknown): boolean =>
    !isDeepStrictEqual(value ?? findSetting(path).default, valueNow(service, path));
  // The saved password is never sent to another server.
  const isMoved = (["database.system", "database.host", "database.port"] as const).some(
    (path) => path in values && differs(path, values[path]) && !service.settings.whyLocked(path),
  );
  const password = isMoved ? { [PASSWORD]: values[PASSWORD] } : {};
  const wanted: SettingValues = { ...values, ...password };
  const taken: Record<string, unknown> = service.settings.whyLocked(PASSWORD) ? {} : { ...password };
  const changes: SettingChange[] = [];
  const refused: ImportAnswer["refused"][number][] = [];
  for (const { path, default: usual } of SETTINGS) {
    if (!(path in wanted && differs(path, wanted[path]))) continue;
    const change = {
      path,
      from: service.settings.resolved.shown[path],
      to: shownValue(path, wanted[path] ?? usual),
    };
    const reason =
      service.settings.whyLocked(path) ??
      (await checkValues(service, { [path]: wanted[path] }).then(() => undefined, messageOf));
    if (reason) refused.push({ ...change, reason });
    else {
      changes.push(change);
      taken[path] = wanted[path];
    }
  }
  return { plan: { ...read, changes, refused }, taken };
}

export function addSettingsFileRoutes(api: Api, service: Service): void {
  api.get(
    "/settings/export",
    {
      schema: {
        tags,
        summary: "The text of a settings file with the saved values, less the secrets",
        response: answer<{ text: string; withheld: string[] }>({
          text: z.string(),
          withheld: z.array(z.string()),
        }),
      },
    },
    () => {
      const { open, secret } = savedPaths(service);
      const values = Object.fromEntries(open.map((path) => [path, valueNow(service, path)]));
      return { text: changeSettings("", values), withheld: secret };
    },
  );

  const change = z.looseObject({ path: z.string() });
  api.post(
    "/settings/import",
    {
      bodyLimit: LARGE_BODY_BYTES,
      config: { audited: (body) => ({ name: Object(body).name, apply: Object(body).apply }) },
      schema: {
        tags,
        summary: "What a settings file or a guiSettings.xml would change; with `apply`, change it",
        body: z.strictObject({
          name: oneLine.describe("The file's name, for messages"),
          content: z.string().describe("Its bytes, in base64"),
          apply: z.boolean().default(false),
        }),
        response: answer<ImportAnswer>({
          format: z.enum(["settings", "guiSettings"]),
          changes: z.array(change),
          refused: z.array(change.extend({ reason: z.string() })),
          leftOut: z.array(z.looseObject({ element: z.string(), reason: z.string() })),
        }),
      },
    },
    async ({ body }) => {
      const wanted = readWanted(service, Buffer.from(body.content, "base64"), body.name);
      const { plan, taken } = await planImport(service, wanted);
      if (body.apply && plan.changes.length > 0) await service.settings.change(taken);
      return plan;
    },
  );
}
