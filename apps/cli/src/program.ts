import { Command, CommanderError } from "commander";
import { addCompletionCommands } from "./commands/completion.js";
import { addDatabaseCommands } from "./commands/database.js";
import { addEditCommands } from "./commands/edit.js";
import { addFringeCommands } from "./commands/fringe.js";
import { addInspectCommands } from "./commands/inspect.js";
import { addMark5Commands } from "./commands/mark5.js";
import { addNodeCommands } from "./commands/nodes.js";
import { addPrepareCommands } from "./commands/prepare.js";
import { addConnectOptions, addRemoteCommands } from "./commands/remote.js";
import { addRunCommands } from "./commands/run.js";
import { addSchedulerCommands } from "./commands/scheduler.js";
import { addServeCommand } from "./commands/serve.js";
import { addSettingsCommands } from "./commands/settings.js";
import { printJson, tell } from "./output.js";
import { applySettings } from "./settings-defaults.js";

// Each file in commands/ only declares arguments, and loads its action when it is run, so that start-up stays quick.
export function buildProgram(version: string): Command {
  const program = new Command("difx")
    .description("Prepare, run and watch DiFX correlation jobs.")
    .version(version)
    .option("--json", "print the result as one JSON value")
    .option("--simulate", "use stand-ins for DiFX's programs")
    .option("--difx-version <label>", "run DiFX through $DIFX_BASE/bin/rungeneric.<label>")
    .option("--execute-script <words>", "put these words before every DiFX program")
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError("(add --help for usage)")
    .exitOverride();
  addConnectOptions(program);
  addRunCommands(program);
  addInspectCommands(program);
  addPrepareCommands(program);
  addEditCommands(program);
  addFringeCommands(program);
  addSchedulerCommands(program);
  addDatabaseCommands(program);
  addNodeCommands(program);
  addMark5Commands(program);
  addRemoteCommands(program);
  addServeCommand(program);
  addSettingsCommands(program);
  addCompletionCommands(program);
  applySettings(program);
  return program;
}

/** Runs one command. The exit code is 0 on success, 1 when the work or its input failed, and 2 for wrong usage. */
export async function main(args: readonly string[], version: string): Promise<void> {
  // A reader that has gone, as after `| head`, must not end a pass.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);
  const program = buildProgram(version);
  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : 2;
      return;
    }
    const { code, message = String(error), stack } = error as NodeJS.ErrnoException;
    // An error with no code is a fault of ours, and its stack is what a report needs.
    for (const line of code || !stack ? [`difx: ${message}`] : stack.split("\n")) tell(line);
    if (program.opts().json) printJson({ error: { code: code ?? "INTERNAL", message } });
    process.exitCode = 1;
  }
}
