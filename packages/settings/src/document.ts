import {
  type Diagnostic,
  DifxError,
  LineIndex,
  type Location,
  ParseError,
  type ReadOptions,
  readSource,
  suggest,
  type TextInput,
} from "@difx/text";
import {
  findNodeAtLocation,
  getNodeValue,
  type ParseError as JsonError,
  type Node,
  parseTree,
  printParseErrorCode,
  visit,
} from "jsonc-parser";
import { BY_PATH, checkValue, findSetting, SETTINGS, unknownSetting } from "./schema.js";
import type { SettingPath, SettingValues } from "./types.js";
import { isDefault, validValue } from "./values.js";

/** What a settings file holds. */
export interface SettingsFile {
  /** Its valid values, each with its place. */
  readonly values: ReadonlyMap<SettingPath, { readonly value: unknown; readonly at: Location }>;
  /** An error for each bad value, and a warning for each unknown or repeated key. */
  readonly diagnostics: readonly Diagnostic[];
}

export const MAX_SETTINGS_BYTES: number = 1024 * 1024;
const FORMAT_VERSION = 1;
const MAX_DEPTH = 32;
const MAX_WARNINGS = 100;
const GROUP_NAMES = new Set<string>(SETTINGS.map(({ group }) => group));

interface Tree {
  readonly root: Node | undefined;
  readonly at: (offset: number) => Location;
}

function membersOf(object: Node | undefined): [key: Node, value: Node][] {
  return (object?.children ?? []).map(({ children }) => children as [Node, Node]);
}

function readTree(input: TextInput, options: ReadOptions): Tree {
  const { text, file } = readSource(input, { ...options, maxBytes: options.maxBytes ?? MAX_SETTINGS_BYTES });
  const lines = new LineIndex(text);
  const at = (offset: number): Location => ({ file, ...lines.positionAt(offset) });
  const strictness = { disallowComments: true, allowTrailingComma: true, allowEmptyContent: true };
  let depth = 0;
  const enter = (offset: number): void => {
    if (++depth > MAX_DEPTH) throw new ParseError("BAD_JSON", at(offset), "this is nested too deeply");
  };
  const leave = (): void => void depth--;
  // The first fault ends the reading, and no text is quoted: it may be a password.
  const onError = (error: JsonError["error"], offset: number): never => {
    const cause = printParseErrorCode(error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    throw new ParseError("BAD_JSON", at(offset), `this is not JSON: ${cause}`);
  };
  visit(
    text,
    { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave, onError },
    strictness,
  );
  const root = parseTree(text, [], strictness);
  if (root && root.type !== "object")
    throw new ParseError("BAD_JSON", at(root.offset), "settings must be a JSON object");
  for (const [key, value] of membersOf(root)) {
    if (key.value !== "formatVersion" || value.value === FORMAT_VERSION) continue;
    const detail = `formatVersion must be ${FORMAT_VERSION}; a higher one needs a newer release of this program`;
    throw new ParseError("BAD_VERSION", at(value.offset), detail);
  }
  return { root, at };
}

/**
 * Reads a settings file. `null` stands for the default.
 * @throws `ParseError` with the code `BAD_JSON`, `BAD_VERSION` or `TOO_LARGE`.
 */
export function parseSettings(input: TextInput, options: ReadOptions = {}): SettingsFile {
  const { root, at } = readTree(input, options);
  const values = new Map<SettingPath, { value: unknown; at: Location }>();
  const diagnostics: Diagnostic[] = [];
  const refuse = (node: Node, message: string): void =>
    void diagnostics.push({ ...at(node.offset), severity: "error", code: "BAD_SETTING", message });
  const warn = (node: Node, code: string, describe: () => string): void => {
    if (diagnostics.length < MAX_WARNINGS)
      diagnostics.push({ ...at(node.offset), severity: "warning", code, message: describe() });
  };
  /** The last of a repeated key counts, as in `JSON.parse`. */
  const lastOfEach = (object: Node | undefined): Iterable<[Node, Node]> => {
    const last = new Map<string, [Node, Node]>();
    for (const member of membersOf(object)) {
      const earlier = last.get(member[0].value);
      if (earlier) warn(earlier[0], "REPEATED_KEY", () => "this key comes again, and only the last counts");
      last.set(member[0].value, member);
    }
    return last.values();
  };
  const readSetting = (path: string, key: Node, node: Node): void => {
    const info = BY_PATH.get(path);
    if (!info) warn(key, "UNKNOWN_SETTING", () => unknownSetting(path));
    if (!info || node.type === "null") return;
    const checked = checkValue(info.path, getNodeValue(node));
    if (checked.problem === undefined) values.set(info.path, { value: checked.value, at: at(key.offset) });
    else refuse(findNodeAtLocation(node, [...checked.within]) ?? node, checked.problem);
  };
  for (const [key, group] of lastOfEach(root)) {
    if (key.value === "formatVersion") continue;
    if (!GROUP_NAMES.has(key.value)) warn(key, "UNKNOWN_SETTING", () => unknownGroup(key.value));
    else if (group.type !== "object") refuse(group, `${key.value} must be an object that holds its settings`);
    else for (const [name, node] of lastOfEach(group)) readSetting(`${key.value}.${name.value}`, name, node);
  }
  return { values, diagnostics };
}

function unknownGroup(name: string): string {
  const info = BY_PATH.get(name);
  if (info) return `"${name}" must be written as "${info.group}": { "${info.name}": … }`;
  const near = suggest(name, [...GROUP_NAMES, "formatVersion"]);
  return near ? `there is no group "${name}"; did you mean ${near}?` : unknownSetting(name);
}

type Members = Record<string, unknown>;

function isObject(value: unknown): value is Members {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * The text of a settings file with some values changed. Defaults are left out; unknown keys and other bad values stay.
 * @throws as `parseSettings` does, or `DifxError` with the code `UNKNOWN_SETTING` or `BAD_SETTING`.
 */
export function changeSettings(input: TextInput, changes: SettingValues, options: ReadOptions = {}): string {
  const { root } = readTree(input, options);
  const data: Members = { formatVersion: FORMAT_VERSION, ...(root && getNodeValue(root)) };
  for (const [typed, value] of Object.entries(changes)) {
    const { path, group, name } = findSetting(typed);
    const members = isObject(data[group]) ? data[group] : {};
    data[group] = { ...members, [name]: value === undefined ? undefined : validValue(path, value) };
  }
  for (const info of SETTINGS) {
    const members = data[info.group];
    if (!isObject(members)) continue;
    if (isDefault(info, members[info.name] ?? undefined)) delete members[info.name];
    if (Object.keys(members).length === 0) delete data[info.group];
  }
  const text = `${JSON.stringify(data, null, 2)}\n`;
  const limit = options.maxBytes ?? MAX_SETTINGS_BYTES;
  if (new TextEncoder().encode(text).length > limit)
    throw new DifxError("TOO_LARGE", `the settings would be over the limit of ${limit} bytes`);
  return text;
}
