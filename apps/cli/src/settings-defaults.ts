import { existsSync } from "node:fs";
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
      if (!existsSync(file) && !Object.keys(process.env).some((key) => key.startsWith("DIFX_SETTING_")))
        return;
      await (await import("./actions/settings/fill-options.js")).fillOptions(program, command, name, file);
    });
}
