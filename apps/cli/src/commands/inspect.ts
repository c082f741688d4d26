import { type Command, Option } from "commander";
import { list, port, positiveInteger, seconds } from "./values.js";

export function addInspectCommands(program: Command): void {
  program
    .command("status")
    .description("show the last status in each job's log")
    .argument("[glob...]", ".input files, .joblist files or pass directories", ["."])
    .action(async (patterns: string[], _, command: Command) =>
      (await import("../actions/status.js")).status(patterns, command.optsWithGlobals()),
    );

  program
    .command("job")
    .description("look into one job")
    .command("show")
    .description("show what a .input holds")
    .argument("<file>", "a .input file")
    .action(async (file: string, _, command: Command) =>
      (await import("../actions/job-show.js")).showJob(file, command.optsWithGlobals()),
    );

  program
    .command("messages")
    .description("print DiFX's messages as they come, until Ctrl-C")
    .option("--group <address>", "in place of $DIFX_MESSAGE_GROUP")
    .option("--port <port>", "in place of $DIFX_MESSAGE_PORT", port)
    .option("--type <kinds>", "only these kinds, such as alert,status,load", list)
    .option("--job <names>", "only these jobs", list)
    .option("--all", "verbose and debug alerts too")
    .option("--quiet", "no warning for a malformed or unknown message")
    .option("--count <n>", "end after this many messages", positiveInteger)
    .option("--seconds <seconds>", "end after this long", seconds)
    .addOption(new Option("--raw", "print each as it was sent").conflicts(["json", "jsonl"]))
    .addOption(new Option("--jsonl", "print each as a line of JSON").conflicts("json"))
    .action(async (_, command: Command) =>
      (await import("../actions/messages.js")).messages(command.optsWithGlobals()),
    );

  program
    .command("doctor")
    .description("show which DiFX, MPI and message settings are found, and what to mend")
    .action(async (_, command: Command) =>
      (await import("../actions/doctor.js")).doctor(command.optsWithGlobals()),
    );
}
