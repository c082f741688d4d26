import { homedir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";
import type { LoadOptions, Settings } from "@difx/settings";
import type { Command } from "commander";
import { type SettingsFlags, settingsFile } from "../../settings-defaults.js";

export function stateFolder(typed: string | undefined, settings?: Settings): string {
  const base = process.env.XDG_STATE_HOME ?? "";
  return resolve(
    typed ??
      settings?.scheduler.state ??
      join(isAbsolute(base) ? base : join(homedir(), ".local/state"), "difx"),
  );
}

/** With `--no-settings`, what is changed through the API is kept in the state folder. */
export function settingsSources(flags: SettingsFlags & { readonly state?: string | undefined }): LoadOptions {
  if (flags.settings !== false) return { file: settingsFile(flags) };
  return { file: join(stateFolder(flags.state), "settings.json"), env: {} };
}

/** Typed, `--token-file` is the scheduler's. From the settings, it is a guiServer's. */
export function typedTokenFile(command: Command): string | undefined {
  const isTyped = command.getOptionValueSourceWithGlobals("tokenFile") === "cli";
  return isTyped ? resolve(command.optsWithGlobals().tokenFile) : undefined;
}
