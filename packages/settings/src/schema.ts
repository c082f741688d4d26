import { DifxError, suggest } from "@difx/text";
import { z } from "zod";
import type { Field, Fields, SettingType } from "./fields.js";
import { database, difx, messages, server, site } from "./groups/connections.js";
import { experiment, tables, tuning } from "./groups/preparing.js";
import { allocation, cluster, job, machines, queue } from "./groups/running.js";
import { scheduler } from "./groups/scheduler.js";
import { slurm } from "./groups/slurm.js";
import type { SettingPath, Settings } from "./types.js";

/** All that a reference page or a form needs to know of one setting. It is plain data. */
export interface SettingInfo {
  readonly path: SettingPath;
  readonly group: keyof Settings;
  readonly name: string;
  readonly type: SettingType;
  readonly choices?: readonly string[] | undefined;
  /** The limits of a number. */
  readonly minimum?: number | undefined;
  readonly maximum?: number | undefined;
  /** `undefined` if it has none. */
  readonly default: unknown;
  readonly description: string;
  /** The environment variable that sets it. */
  readonly variable: string;
  /** DiFX's own variable of the same meaning, which counts when `variable` is not set. */
  readonly difxVariable?: string | undefined;
  readonly secret: boolean;
}

export const VARIABLE_PREFIX = "DIFX_SETTING_";

const GROUPS: { readonly [Group in keyof Settings]: Fields<Settings[Group]> } = {
  difx,
  server,
  messages,
  machines,
  allocation,
  job,
  queue,
  scheduler,
  slurm,
  cluster,
  experiment,
  tuning,
  tables,
  database,
  site,
};
const groups = Object.entries(GROUPS).map(
  ([group, fields]) => [group as keyof Settings, Object.entries<Field<unknown>>(fields)] as const,
);

function infoOf(
  group: keyof Settings,
  name: string,
  { schema, secret, ...field }: Field<unknown>,
): SettingInfo {
  const words = name.replace(/([a-z])([A-Z])/g, "$1_$2").replace(/^FFT/, "FFT_");
  return {
    path: `${group}.${name}` as SettingPath,
    group,
    name,
    ...field,
    ...(schema instanceof z.ZodNumber && {
      minimum: Number(schema.minValue),
      maximum: Number(schema.maxValue),
    }),
    variable: `${VARIABLE_PREFIX}${group}_${words}`.toUpperCase(),
    secret: secret ?? false,
  };
}

/** Every setting, in the order of the reference page. */
export const SETTINGS: readonly SettingInfo[] = groups.flatMap(([group, fields]) =>
  fields.map(([name, field]) => infoOf(group, name, field)),
);

function withDefault({ schema, default: value, description }: Field<unknown>): z.ZodType {
  return (value === undefined ? schema.optional() : schema.default(value)).describe(description);
}

/** Checks grouped settings, any of which may be left out, and fills in the defaults. */
export const settingsSchema: z.ZodType<Settings> = z.strictObject(
  Object.fromEntries(
    groups.map(([group, fields]) => {
      const shape = Object.fromEntries(fields.map(([name, field]) => [name, withDefault(field)]));
      return [group, z.strictObject(shape).prefault({})];
    }),
  ),
) as unknown as z.ZodType<Settings>;

export const BY_PATH: ReadonlyMap<string, SettingInfo> = new Map(SETTINGS.map((info) => [info.path, info]));
const SCHEMAS = new Map(
  groups.flatMap(([group, fields]) => fields.map(([name, { schema }]) => [`${group}.${name}`, schema])),
);

/** Says that there is no such setting, and which may be meant. */
export function unknownSetting(typed: string): string {
  // What follows the name may be a password, as in `database.password=…`.
  const name = /^[\w.-]{0,80}/.exec(typed)?.[0] ?? "";
  const near =
    suggest(name, BY_PATH.keys()) ?? SETTINGS.find((info) => name.split(".").at(-1) === info.name)?.path;
  return `there is no setting "${name}${name === typed ? "" : "…"}"${near ? `; did you mean ${near}?` : ""}`;
}

/** @throws `DifxError` with the code `UNKNOWN_SETTING`. */
export function findSetting(path: string): SettingInfo {
  const info = BY_PATH.get(path);
  if (!info) throw new DifxError("UNKNOWN_SETTING", unknownSetting(path));
  return info;
}

export type Checked =
  | { readonly value: unknown; readonly problem?: undefined }
  | { readonly problem: string; readonly within: readonly (string | number)[] };

/** Checks one value. The problem never quotes it, since it may be a secret. */
export function checkValue(path: SettingPath, value: unknown): Checked {
  const result = (SCHEMAS.get(path) as z.ZodType).safeParse(value);
  if (result.success) return { value: result.data };
  const issue = result.error.issues[0] as z.core.$ZodIssue;
  const within = issue.path.filter((step) => typeof step !== "symbol");
  const steps = within.map((step) => (typeof step === "number" ? `[${step}]` : `.${step.slice(0, 40)}`));
  const cause = issue.message.slice(0, 200);
  return { problem: `${path}${steps.join("")}${/^[a-z]/.test(cause) ? "" : ":"} ${cause}`, within };
}
