import { DifxError } from "@difx/text";
import { checkValue, findSetting, type SettingInfo } from "./schema.js";
import type { SettingPath } from "./types.js";

const HIDDEN = "(hidden)";

function readJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The schema then refuses the text, where JSON's own message would quote it.
    return text;
  }
}

function readTyped({ type }: SettingInfo, text: string): unknown {
  const word = text.trim();
  if (type === "string") return text;
  if (type === "choice") return word.toLowerCase();
  if (type === "json") return readJson(word);
  if (type === "boolean")
    return /^(true|yes|on|1)$/i.test(word) || (/^(false|no|off|0)$/i.test(word) ? false : word);
  if (type !== "list") return /^[-+.\de]+$/i.test(word) ? Number(word) : word;
  // A regular expression may start with a bracket, or have a comma in `{1,2}`.
  if (/^\[\s*["\]]/.test(word)) return readJson(word);
  return word.split(/,(?!\d{0,9}\})/).flatMap((item) => item.trim() || []);
}

/** The value if it is valid, or else a `BAD_SETTING` error that begins with `prefix`. */
export function validValue(path: SettingPath, value: unknown, prefix = ""): unknown {
  const checked = checkValue(path, value);
  if (checked.problem !== undefined) throw new DifxError("BAD_SETTING", prefix + checked.problem);
  return checked.value;
}

/**
 * Reads a value as it is typed: `on` or `off`, a number, `a,b` for a list, or JSON for a list or record.
 * @throws `DifxError` with the code `UNKNOWN_SETTING` or `BAD_SETTING`.
 */
export function parseValue(path: string, text: string): unknown {
  const info = findSetting(path);
  return validValue(info.path, readTyped(info, text));
}

function withoutLogins(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutLogins);
  return typeof value === "string" ? value.replace(/^([a-z][a-z\d+.-]*:\/\/)[^/]*@/i, `$1${HIDDEN}@`) : value;
}

/** A value as it may be shown or logged: a secret, or the login in an address, becomes `(hidden)`. */
export function shownValue(path: string, value: unknown): unknown {
  return findSetting(path).secret && value !== undefined ? HIDDEN : withoutLogins(value);
}

export function isDefault(info: SettingInfo, value: unknown): boolean {
  return value === undefined || JSON.stringify(value) === JSON.stringify(info.default);
}
