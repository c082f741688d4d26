import { resolve } from "node:path";
import { findSetting, loadSettings, type Origin, type ResolvedSettings, SETTINGS } from "@difx/settings";
import { printJson, say, sayTable, shortPath, tell } from "../../output.js";
import type { GlobalOptions } from "../../session.js";
import { type SettingsFlags, settingsFile } from "../../settings-defaults.js";

export type Flags = GlobalOptions & SettingsFlags;

/** A value in the form in which it is typed. */
export function valueText(value: unknown): string {
  if (value === undefined) return "(unset)";
  return typeof value === "string" && value !== "" ? value : JSON.stringify(value);
}

function originText(origin: Origin): string {
  if (origin.kind === "file") return `${shortPath(origin.file)}:${origin.line}`;
  return origin.kind === "environment" ? `$${origin.variable}` : origin.kind;
}

async function load(options: Flags): Promise<ResolvedSettings> {
  const flags = {
    "difx.version": options.difxVersion,
    "difx.executeScript": options.executeScript,
    "server.use": options.connect && true,
    "server.host": options.connect?.host,
    "server.port": options.connect?.port,
    "server.tokenFile": options.tokenFile && resolve(options.tokenFile),
    "server.remoteDir": options.remoteDir,
    "server.timeoutSeconds": options.serverTimeout,
    "server.reconnectSeconds": options.reconnectTimeout,
  };
  const resolved = await loadSettings({ file: settingsFile(options), flags });
  for (const warning of resolved.warnings) tell(`warning: ${warning}`);
  return resolved;
}

export async function show(flags: Flags & { readonly changed?: boolean }): Promise<void> {
  const { shown, origins } = await load(flags);
  const rows = SETTINGS.filter(({ path }) => !flags.changed || origins[path].kind !== "default");
  if (!flags.json)
    return sayTable(rows.map(({ path }) => [path, valueText(shown[path]), originText(origins[path])]));
  const settings = rows.map((info) => ({
    ...info,
    default: info.default ?? null,
    value: shown[info.path] ?? null,
    origin: origins[info.path],
  }));
  printJson({ file: settingsFile(flags), settings });
}

export async function get(name: string, flags: Flags): Promise<void> {
  const { path } = findSetting(name);
  const { shown, origins } = await load(flags);
  if (flags.json) printJson({ path, value: shown[path] ?? null, origin: origins[path] });
  else if (shown[path] !== undefined) say(valueText(shown[path]));
}
