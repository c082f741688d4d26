import { DifxError, messageOf, ParseError, suggest } from "@difx/text";
import type { SettingsFile } from "./document.js";
import { findSetting, SETTINGS, type SettingInfo, settingsSchema, VARIABLE_PREFIX } from "./schema.js";
import type { Environment, SettingPath, Settings, SettingValues } from "./types.js";
import { parseValue, shownValue, validValue } from "./values.js";

/** Where a value came from. */
export type Origin =
  | { readonly kind: "default" | "flag" }
  | { readonly kind: "file"; readonly file: string; readonly line: number }
  | { readonly kind: "environment"; readonly variable: string };

export interface SettingSources {
  readonly file?: SettingsFile | undefined;
  readonly env?: Environment | undefined;
  /** Values from a command line. One that is `undefined` was not given. */
  readonly flags?: SettingValues | undefined;
}

export interface ResolvedSettings {
  readonly settings: Settings;
  readonly origins: Readonly<Record<SettingPath, Origin>>;
  /** Every value by path, with secrets hidden: what may be shown or logged. */
  readonly shown: SettingValues;
  readonly warnings: readonly string[];
}

interface Found {
  readonly value: unknown;
  readonly origin: Origin;
}

function fromEnvironment(info: SettingInfo, env: Environment, warnings: string[]): Found | undefined {
  for (const variable of [info.variable, info.difxVariable]) {
    const text = variable && env[variable];
    if (!variable || !text?.trim()) continue;
    const isOurs = variable === info.variable;
    // DiFX's variables name one table, whose path may hold a comma.
    const typed = isOurs ? text : info.type === "list" ? JSON.stringify([text]) : text.trim();
    try {
      return { value: parseValue(info.path, typed), origin: { kind: "environment", variable } };
    } catch (error) {
      if (isOurs) throw new DifxError("BAD_SETTING", `${variable}: ${messageOf(error)}`);
      // DiFX takes more than a settings file does, such as a relative path, and its readers judge the rest.
      if (info.type === "string") return { value: typed, origin: { kind: "environment", variable } };
      warnings.push(`${variable} is passed over: ${messageOf(error)}`);
    }
  }
  return undefined;
}

function find(
  info: SettingInfo,
  { file, env = {}, flags }: SettingSources,
  warnings: string[],
): Found | undefined {
  const flag = flags?.[info.path];
  if (flag !== undefined) return { value: validValue(info.path, flag), origin: { kind: "flag" } };
  const saved = file?.values.get(info.path);
  return (
    fromEnvironment(info, env, warnings) ??
    (saved && { value: saved.value, origin: { kind: "file", file: saved.at.file, line: saved.at.line } })
  );
}

function* unknownVariables(env: Environment): Iterable<string> {
  const known = SETTINGS.map(({ variable }) => variable);
  for (const name of Object.keys(env)) {
    if (!name.startsWith(VARIABLE_PREFIX) || known.includes(name)) continue;
    const near = suggest(name, known);
    yield `${name} names no setting${near ? `; did you mean ${near}?` : ""}`;
  }
}

/** An age that is left at its default makes way for one that is set, and two that are set must be in order. */
function orderAges({ cluster }: Settings, origins: ResolvedSettings["origins"]): void {
  const { warningSeconds, errorSeconds } = cluster;
  if (warningSeconds <= errorSeconds) return;
  const [warning, error] = [origins["cluster.warningSeconds"], origins["cluster.errorSeconds"]];
  if (warning.kind === "default") Object.assign(cluster, { warningSeconds: errorSeconds });
  else if (error.kind === "default") Object.assign(cluster, { errorSeconds: warningSeconds });
  else {
    const detail = `cluster.warningSeconds (${warningSeconds}) must not be over cluster.errorSeconds (${errorSeconds})`;
    throw warning.kind === "file"
      ? new ParseError("BAD_SETTING", warning, detail)
      : new DifxError("BAD_SETTING", detail);
  }
}

/**
 * Takes each setting from the first that has it: flags, its variable, DiFX's own variable, the file, the default.
 * @throws `DifxError` with the code `BAD_SETTING`, which is a `ParseError` if the value is in the file.
 */
export function resolveSettings(sources: SettingSources = {}): ResolvedSettings {
  const diagnostics = sources.file?.diagnostics ?? [];
  const bad = diagnostics.find(({ severity }) => severity === "error");
  if (bad) throw new ParseError(bad.code, bad, bad.message);
  for (const path of Object.keys(sources.flags ?? {})) findSetting(path);
  const warnings = diagnostics.map(
    ({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`,
  );
  warnings.push(...unknownVariables(sources.env ?? {}));

  const settings = settingsSchema.parse({});
  const origins = {} as Record<SettingPath, Origin>;
  for (const info of SETTINGS) {
    const found = find(info, sources, warnings);
    origins[info.path] = found?.origin ?? { kind: "default" };
    if (found)
      Object.defineProperty(settings[info.group], info.name, {
        value: found.value,
        enumerable: !info.secret,
        writable: true,
      });
  }
  orderAges(settings, origins);
  const shown = SETTINGS.map(({ path, group, name }) => [
    path,
    shownValue(path, Reflect.get(settings[group], name)),
  ]);
  return { settings, origins, shown: Object.fromEntries(shown), warnings };
}
