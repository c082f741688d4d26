import type { SettingAnswer } from "@difx/scheduler/core";
import { parseValue } from "@difx/settings/core";
import { messageOf } from "@difx/text";
import { capitalised } from "./names.js";

/** `null` is the default. */
export type Reading =
  | { readonly value: unknown; readonly problem?: undefined }
  | { readonly problem: string };

/** A value in words. */
export function describeValue(value: unknown): string {
  if (value === undefined || value === null) return "Unset";
  if (typeof value === "boolean") return value ? "On" : "Off";
  if (typeof value !== "object") return String(value) || "None";
  if (!Array.isArray(value))
    return (
      Object.entries(value)
        .map(([key, each]) => `${key} ${describeValue(each)}`)
        .join(", ") || "None"
    );
  return value.map(describeValue).join(typeof value[0] === "object" ? "; " : ", ") || "None";
}

/** A value as it is typed. A secret is never in the page. */
export function textOf({ value, secret }: SettingAnswer): string {
  if (secret || value === undefined) return "";
  if (!Array.isArray(value)) return String(value);
  return value.some((item) => /,|^\s|\s$/.test(item)) ? JSON.stringify(value) : value.join(", ");
}

/** A refusal's words, without the path that the field's own label stands for. */
export function problemOf({ path }: SettingAnswer, error: unknown): string {
  const message = messageOf(error);
  if (!message.startsWith(path)) return message;
  const rest = message
    .slice(path.length)
    .replace(/^\[(\d+)\]\.?/, (_, index) => `entry ${Number(index) + 1}: `);
  return capitalised(rest.replace(/^[.:\s]+/, "").replace(/\s+/g, " "));
}

/** An empty field is the default, unless the setting can be empty. */
export function readText(setting: SettingAnswer, text: string): Reading {
  try {
    return { value: parseValue(setting.path, setting.secret ? text : text.trim()) };
  } catch (error) {
    return text.trim() === "" ? { value: null } : { problem: problemOf(setting, error) };
  }
}

export function isHostPath(setting: SettingAnswer): boolean {
  return setting.type === "string" && /absolute path/.test(readText(setting, "name").problem ?? "");
}

export function isChanged({ origin }: SettingAnswer): boolean {
  return origin.kind === "file";
}
