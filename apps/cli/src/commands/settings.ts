import type { Command } from "commander";
import { printJson, say } from "../output.js";
import { settingsFile } from "../settings-defaults.js";

const NAME = "such as queue.maxJobs";

export function addSettingsCommands(program: Command): void {
  const showing = (): Promise<typeof import("../actions/settings/show.js")> =>
    import("../actions/settings/show.js");
  const changing = (): Promise<typeof import("../actions/settings/change.js")> =>
    import("../actions/settings/change.js");
  const settings = program
    .command("settings")
    .description("show, change and import the settings")
    .hook("preAction", (command) => {
      if (program.opts().settings === false)
        command.error("error: --no-settings cannot be used with settings");
    });
  settings
    .command("show", { isDefault: true })
    .description("show each setting, and where its value comes from")
    .option("--changed", "only those that are not left at their default")
    .action(async (_, command: Command) => (await showing()).show(command.optsWithGlobals()));
  settings
    .command("get")
    .description("print one value, or nothing if it is unset")
    .argument("<name>", NAME)
    .action(async (name: string, _, command: Command) =>
      (await showing()).get(name, command.optsWithGlobals()),
    );
  settings
    .command("set")
    .description("save one value; a password is read from a prompt or from stdin")
    .argument("<name>", NAME)
    .argument("[value...]", "on or off, a number, text, the items of a list, or JSON")
    // Otherwise a password that starts with a dash would be quoted in the error.
    .allowUnknownOption()
    .action(async (name: string, words: string[], _, command: Command) =>
      (await changing()).set(name, words, command.optsWithGlobals(), (message) =>
        command.error(`error: ${message}`),
      ),
    );
  settings
    .command("unset")
    .description("put settings back to their defaults")
    .argument("<name...>", NAME)
    .action(async (names: string[], _, command: Command) =>
      (await changing()).unset(names, command.optsWithGlobals()),
    );
  settings
    .command("reset")
    .description("put all back to their defaults, renaming the file aside")
    .action(async (_, command: Command) => (await changing()).reset(command.optsWithGlobals()));
  settings
    .command("import")
    .description("take the settings of the DiFX GUI, and list what is left out")
    .argument("<file>", "a guiSettings.xml, usually in $DIFXROOT/conf")
    .option("-n, --dry-run", "print what would be taken, and change nothing")
    .option("-v, --verbose", "name every element that is left out")
    .action(async (file: string, _, command: Command) =>
      (await changing()).importLegacy(file, command.optsWithGlobals()),
    );
  settings
    .command("path")
    .description("print where the settings file is, or would be")
    .action((_, command: Command) => {
      const file = settingsFile(command.optsWithGlobals());
      if (program.opts().json) printJson({ file });
      else say(file);
    });
}
