import { z } from "zod";

/** How a setting is typed and shown. A `list` holds strings; `json` is a record, or a list of records. */
export type SettingType = "boolean" | "integer" | "number" | "string" | "choice" | "list" | "json";

export interface Kind<T> {
  readonly type: SettingType;
  readonly schema: z.ZodType<T>;
  readonly choices?: readonly string[];
}

export interface Field<T> extends Kind<T> {
  readonly default: T;
  readonly description: string;
  readonly difxVariable?: string;
  readonly secret?: boolean;
}

export type Fields<Group> = { readonly [Key in keyof Required<Group>]: Field<Group[Key]> };

/** A setting with a default. */
export function preset<T>(kind: Kind<T>, value: NoInfer<T>, description: string): Field<T> {
  return { ...kind, default: value, description };
}

/** A setting that has no value until it is given one. Its description says what happens then. */
export function optional<T>(kind: Kind<T>, description: string): Field<T | undefined> {
  return { ...kind, default: undefined, description };
}

/** A setting that one of DiFX's own variables also gives. */
export function alsoFrom<T>(difxVariable: string, field: Field<T>): Field<T> {
  return { ...field, difxVariable };
}

export function integer(least: number, most: number): Kind<number> {
  const error = `must be a whole number from ${least} to ${most}`;
  return { type: "integer", schema: z.int({ error }).min(least).max(most) };
}

export function number(least: number, most: number): Kind<number> {
  const error = `must be a number from ${least} to ${most}`;
  return { type: "number", schema: z.number({ error }).min(least).max(most) };
}

export function matching(pattern: RegExp, what: string): Kind<string> {
  const error = `must be ${what}`;
  return { type: "string", schema: z.string({ error }).max(4096, "is over 4096 characters").regex(pattern) };
}

export function choice<const T extends string>(...choices: [T, ...T[]]): Kind<T> {
  return { type: "choice", choices, schema: z.enum(choices, { error: `must be ${choices.join(" or ")}` }) };
}

export const MOST_ITEMS = 100_000;

export function list(item: Kind<string>, least: 0 | 1): Kind<readonly string[]> {
  const schema = z.array(item.schema, { error: "must be a list" }).max(MOST_ITEMS, "is too long");
  return { type: "list", schema: schema.min(least, "must not be empty; unset it instead") };
}

export function json<T>(schema: z.ZodType<T>): Kind<T> {
  return { type: "json", schema };
}

export const flag: Kind<boolean> = { type: "boolean", schema: z.boolean({ error: "must be true or false" }) };
export const text: Kind<string> = matching(/^[^\0\r\n]+$/, "one line of text");
export const anyText: Kind<string> = matching(/^[^\0\r\n]*$/, "one line of text");
export const absolutePath: Kind<string> = matching(/^\/[^\0\r\n]*$/, "an absolute path");
export const hostName: Kind<string> = matching(/^[\w:][\w.:%-]*$/, "a host's name or address");
export const link: Kind<string> = matching(/^https?:\/\/\S+$/, "an http or https address");
export const port: Kind<number> = integer(1, 65_535);
export const count: Kind<number> = integer(1, 65_536);
/** Longer than this does not fit a timer. */
const MOST_SECONDS = 2_000_000;
export const seconds: Kind<number> = number(0, MOST_SECONDS);
export const someSeconds: Kind<number> = number(0.001, MOST_SECONDS);
