import { Argument, type Command } from "commander";
import { integer, list, positiveInteger, positiveNumber } from "./values.js";

const what = (): Argument => new Argument("<what>").choices(["experiment", "pass", "job"]);
const PATH = "an experiment's or a pass's directory, or a job's .input";

/** The options of `list` and `set` that apply to each kind of row. */
const APPLYING: Record<string, readonly string[]> = {
  jobs: ["name", "experiment", "pass", "type", "status", "active", "from", "to", "last", "paths"],
  passes: ["name", "experiment", "type"],
  experiments: ["name", "status"],
  modules: ["name", "experiment"],
  statuses: [],
  experiment: ["name", "status", "number"],
  pass: ["name", "type"],
  job: ["status", "number", "priority"],
};

function refuseOthers(command: Command, kind: string): void {
  const stray = Object.keys(command.opts()).find((option) => !APPLYING[kind]?.includes(option));
  if (stray) command.error(`error: --${stray} does not apply to ${kind}`);
}

function addReadingCommands(database: Command): void {
  const checks = (): Promise<typeof import("../actions/database/check.js")> =>
    import("../actions/database/check.js");
  database
    .command("test")
    .description("log in, and report the versions and the number of jobs")
    .action(async (_, command: Command) => (await checks()).test(command.optsWithGlobals()));
  database
    .command("ping")
    .description("try the server's port, without logging in")
    .option("-c, --count <n>", "how many attempts", positiveInteger, 6)
    .action(async (_, command: Command) => (await checks()).ping(command.optsWithGlobals()));
  database
    .command("list")
    .description("list what the database holds; names may hold * and ?")
    .addArgument(
      new Argument("[what]")
        .choices(["jobs", "passes", "experiments", "modules", "statuses"])
        .default("jobs"),
    )
    .option("--name <pattern>", "only those of this name, or modules of this VSN")
    .option("--experiment <pattern>", "only those of this experiment")
    .option("--pass <pattern>", "only the jobs of this pass")
    .option("--type <types>", "only passes of these types, or their jobs", list)
    .option("--status <statuses>", "only those with one of these statuses", list)
    .option("--active", "only jobs that are queued or running")
    .option("--from <time>", "only jobs observed from this time or MJD")
    .option("--to <time>", "only jobs observed up to this time or MJD")
    .option("--last <n>", "only the newest jobs", positiveInteger)
    .option("--paths", "print only each job's .input")
    .action(async (kind: string, _, command: Command) => {
      refuseOthers(command, kind);
      await (await import("../actions/database/list.js")).listRows(kind, command.optsWithGlobals());
    });
}

function addWritingCommands(database: Command): void {
  const writing = (): Promise<typeof import("../actions/database/write.js")> =>
    import("../actions/database/write.js");
  database
    .command("create")
    .description("make the tables, with their stock rows, in an empty database")
    .action(async (_, command: Command) => (await writing()).create(command.optsWithGlobals()));
  database
    .command("add")
    .description("enter jobs with their passes and experiments, or bring their rows up to date")
    .argument("<path...>", "a .input, a .joblist or a directory")
    .option("--no-pass", "the jobs lie in the experiment's own directory")
    .action(async (paths: string[], _, command: Command) =>
      (await writing()).add(paths, command.optsWithGlobals()),
    );
  database
    .command("set")
    .description("change a row, entering it if it is not there")
    .addArgument(what())
    .argument("<path>", PATH)
    .option("--name <name>", "of an experiment or a pass")
    .option("--status <status>", "of an experiment or a job")
    .option("--type <type>", "of a pass")
    .option("--number <n>", "of an experiment or a job", positiveInteger)
    .option("--priority <n>", "of a job", integer)
    .action(async (kind, path: string, values, command: Command) => {
      refuseOthers(command, kind);
      await (await writing()).set(kind, path, values, command.optsWithGlobals());
    });
  database
    .command("move")
    .description("follow a directory or .input that has been moved; no file is touched")
    .addArgument(what())
    .argument("<from>", PATH)
    .argument("<to>", "where it is now")
    .action(async (kind, from: string, to: string, _, command: Command) =>
      (await writing()).move(kind, from, to, command.optsWithGlobals()),
    );
  database
    .command("remove")
    .description("delete a row and those under it; no file is touched")
    .addArgument(what())
    .argument("<path>", PATH)
    .option("-y, --yes", "do not ask")
    .action(async (kind, path: string, _, command: Command) =>
      (await writing()).remove(kind, path, command.optsWithGlobals()),
    );
}

export function addDatabaseCommands(program: Command): void {
  const database = program
    .command("database")
    .description("check, read and change the site's difxdb, which the settings database.* name")
    .option("--timeout <seconds>", "the longest wait for the server", positiveNumber)
    .hook("preAction", (command) => {
      if (program.opts().settings === false)
        command.error("error: --no-settings cannot be used with database");
    });
  addReadingCommands(database);
  addWritingCommands(database);
}
