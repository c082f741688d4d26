import { lstat, mkdir, readFile, rename, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { DifxError, messageOf } from "@difx/text";
import writeFileAtomic from "write-file-atomic";
import { changeSettings, MAX_SETTINGS_BYTES, parseSettings } from "./document.js";
import { type ResolvedSettings, resolveSettings } from "./resolve.js";
import { SETTINGS } from "./schema.js";
import type { Environment, SettingValues } from "./types.js";

export interface LoadOptions {
  /** By default `settingsPath(env)`. */
  readonly file?: string | undefined;
  /** By default `process.env`. */
  readonly env?: Environment | undefined;
  readonly flags?: SettingValues | undefined;
}

/** `DIFX_SETTINGS`, or else `difx/settings.json` in `XDG_CONFIG_HOME` or `~/.config`. */
export function settingsPath(env: Environment = process.env): string {
  if (env.DIFX_SETTINGS) return resolve(env.DIFX_SETTINGS);
  const configured = env.XDG_CONFIG_HOME ?? "";
  return join(isAbsolute(configured) ? configured : join(homedir(), ".config"), "difx", "settings.json");
}

/** A missing file reads as an empty one. */
async function read(file: string): Promise<{ bytes: Uint8Array; mode: number }> {
  try {
    const stats = await stat(file);
    if (!stats.isFile()) throw new Error("it is not a file");
    if (stats.size > MAX_SETTINGS_BYTES)
      throw new Error(`it is over the limit of ${MAX_SETTINGS_BYTES} bytes`);
    return { bytes: await readFile(file), mode: stats.mode };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return { bytes: new Uint8Array(), mode: 0 };
    throw new DifxError("CANNOT_READ", `${file}: the settings cannot be read: ${messageOf(error)}`);
  }
}

function cannotSave(file: string, error: unknown): never {
  throw new DifxError("CANNOT_SAVE", `${file}: the settings cannot be saved: ${messageOf(error)}`);
}

/** Reads the file, which need not exist, and lays the environment and flags over it. */
export async function loadSettings(options: LoadOptions = {}): Promise<ResolvedSettings> {
  const { env = process.env, file = settingsPath(env), flags } = options;
  const { bytes, mode } = await read(file);
  const saved = parseSettings(bytes, { file });
  const resolved = resolveSettings({ file: saved, env, flags });
  const isExposed =
    (mode & 0o044) !== 0 && SETTINGS.some(({ path, secret }) => secret && saved.values.has(path));
  if (!isExposed) return resolved;
  const warning = `${file} holds a password and others can read it; give it the mode 600`;
  return { ...resolved, warnings: [...resolved.warnings, warning] };
}

async function save(file: string, changes: SettingValues): Promise<void> {
  const text = changeSettings((await read(file)).bytes, changes, { file });
  // The values must agree with each other, but a bad one elsewhere must not keep this one from being mended.
  resolveSettings({ file: { ...parseSettings(text, { file }), diagnostics: [] } });
  try {
    await mkdir(dirname(file), { recursive: true, mode: 0o700 });
    await writeFileAtomic(file, text, { mode: 0o600 });
  } catch (error) {
    cannotSave(file, error);
  }
}

let lastSave: Promise<unknown> = Promise.resolve();

/** Changes some settings in a file: all of them or none, atomically, and readable by its owner alone. */
export function saveSettings(file: string, changes: SettingValues): Promise<void> {
  // One at a time, or a save would undo another that read the same text.
  const saving = lastSave.then(() => save(file, changes));
  lastSave = saving.catch(() => undefined);
  return saving;
}

/**
 * Brings back every default by renaming the file aside, whatever it holds.
 * @returns its new name, or `undefined` if there was no file.
 */
export async function resetSettings(file: string): Promise<string | undefined> {
  const stats = await stat(file).catch((error) =>
    error.code === "ENOENT" ? undefined : cannotSave(file, error),
  );
  if (!stats) return undefined;
  if (!stats.isFile()) cannotSave(file, "it is not a file");
  let number = 1;
  while (await lstat(`${file}.${number}`).catch(() => undefined)) number++;
  await rename(file, `${file}.${number}`).catch((error) => cannotSave(file, error));
  return `${file}.${number}`;
}
