import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";
import type { Command } from "commander";

export interface SettingsFlags {
  /** `false` after `--no-settings`. */
  readonly settings?: string | false;
}

/** As `settingsPath` of `@difx/settings` has it, which takes too long to load only to learn that there is no file. */
export function settingsFile({ settings }: SettingsFlags): string {
  const named = settings || process.env.DIFX_SETTINGS;
  if (named) return resolve(named);
  const configured = process.env.XDG_CONFIG_HOME ?? "";
  return join(isAbsolute(configured) ? configured : join(homedir(), ".config"), "difx", "settings.json");
}

/** Such as `mark5 smart`. */
function fullName(command: Command): string {
  return command.parent?.parent ? `${fullName(command.parent)} ${command.name()}` : command.name();
}

/**
 * Scripts call the commands that read one file in loops, and loading the schema would double their time. All that
 * the settings can tell those is to use a server.
 */
function mayMatter(file: string, command: string): boolean {
  if (!existsSync(file)) return false;
  if (!/^(v2d|vex) /.test(command)) return true;
  try {
    return "server" in JSON.parse(readFileSync(file, "utf8"));
  } catch {
    return true;
  }
}

/** Gives the options that were not typed their values from the settings, before any command acts. */
export function applySettings(program: Command): void {
  program
    .option(
      "--settings <file>",
      "the settings file, in place of $DIFX_SETTINGS or ~/.config/difx/settings.json",
    )
    .option("--no-settings", "use no settings")
    .hook("preAction", async (_, command) => {
      const name = fullName(command);
      const flags = program.opts<SettingsFlags>();
      if (flags.settings === false || /^(demo|settings)\b/.test(name)) return;
      const file = settingsFile(flags);
      const hasVariable = Object.keys(process.env).some((key) => key.startsWith("DIFX_SETTING_"));
      if (!hasVariable && !mayMatter(file, name)) return;
      await (await import("./actions/settings/fill-options.js")).fillOptions(program, command, name, file);
    });
}
