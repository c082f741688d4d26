import { readTime } from "@difx/time";
import { type Command, InvalidArgumentError, Option } from "commander";
import { addDataOptions, addSelectionOptions, addTuningOptions, time } from "./new-options.js";
import { positiveInteger, positiveNumber, repeated, wholeNumber } from "./values.js";

function addTableOptions(command: Command): void {
  command
    .optionsGroup("Earth orientation:")
    .option(
      "--eop <file>",
      "a table, by path or address, in place of $DIFX_EOPS; repeat to try several",
      repeated,
    )
    .option("--leap-seconds <file>", "the same for leap seconds, in place of $DIFX_UT1LS", repeated)
    .addOption(
      new Option("--tai-utc <seconds>", "one value in place of that table")
        .argParser(wholeNumber)
        .conflicts("leapSeconds"),
    )
    .option("--offline", "download no table; use files and earlier downloads")
    .option(
      "--download-timeout <seconds>",
      "give up on a server that is silent this long (default: 20)",
      positiveNumber,
    );
}

function addNewCommand(program: Command): void {
  const command = program
    .command("new")
    .description(
      "make an experiment, or a further pass of one, from a schedule: the .v2d, the jobs and their models",
    )
    .argument("<name>", "the experiment's name")
    .option(
      "--vex <file>",
      "the schedule: a path, an address or another experiment; not needed for a further pass",
    )
    .option("--template <file>", "a .v2d to start from: a path, an address or a pass directory")
    .option("-n, --dry-run", "print the plan, and change nothing")
    .addOption(new Option("--print-v2d", "print the .v2d, and change nothing").conflicts("dryRun"))
    .option("--v2d <file>", "write this text as the .v2d, in place of the generated one")
    .option("-f, --force", "replace a pass that is there, renaming its files aside")
    .option("--no-sanity-check", "go on without asking when no station is used or a module is in doubt")
    .option("-v, --verbose", "show the programs' output as it comes")
    .optionsGroup("Names:")
    .option("--dir <directory>", "the experiment's directory (default: ./NAME)")
    .option("--pass <name>", 'the pass, whose directory has _ for a blank (default: "<Type> Pass")')
    .option("--no-pass", "put the files in the experiment's own directory")
    .addOption(
      new Option("--type <type>", "the type of pass")
        .choices(["production", "clock", "test"])
        .default("production"),
    )
    .option("--vex-name <name>", "the name of the schedule's copy (default: NAME.vex)")
    .option("--v2d-name <name>", "the name of the .v2d (default: the schedule's, without _)")
    .option("--job-series <name>", "the base name of the jobs")
    .option("--start-series <n>", "the number of the first job", wholeNumber);
  addDataOptions(command);
  addSelectionOptions(command);
  addTuningOptions(command);
  addTableOptions(command);
  command
    .addOption(
      new Option("--eop-from <set>", "which values to use").choices(["table", "schedule", "template"]),
    )
    .optionsGroup("How far to go:")
    .addOption(new Option("--no-jobs", "only write the files").conflicts("run"))
    .option("--no-model", "make the jobs, but not their delay models")
    .option("--calc-program <words>", "the delay-model program, in place of $DIFX_CALC_PROGRAM")
    .option("--run", "go straight on to run the jobs")
    .option("-j, --at-once <n>", "make this many models, and run this many jobs, at once", positiveInteger)
    .option("--cluster <file>", "with --run, the cluster file")
    .addOption(new Option("--local", "with --run, use this machine alone").conflicts("cluster"))
    .action(async (name: string, flags) => {
      if ((flags.cluster || flags.local) && !flags.run)
        command.error("error: --cluster and --local need --run");
      const usage = (message: string): never => command.error(`error: ${message}`);
      await (await import("../actions/new.js")).newExperiment(name, command.optsWithGlobals(), usage);
    });
}

function date(text: string): number {
  // A short number is more likely a year or a day of one than an MJD of the 1880s.
  if (/^\d{1,4}(\.\d*)?$/.test(text) && readTime(text))
    throw new InvalidArgumentError("An MJD has five digits.");
  return time(text);
}

export function addPrepareCommands(program: Command): void {
  addNewCommand(program);

  const eop = program
    .command("eop")
    .description("print the five days of Earth orientation around a date, as a .v2d has them")
    .argument("<date>", "such as 2020-04-09, 2020y100d or 58948", date)
    .action(async (mjd: number, _, command: Command) =>
      (await import("../actions/eop.js")).eop(mjd, command.optsWithGlobals()),
    );
  addTableOptions(eop);

  program
    .command("filelist")
    .description("list recordings with the times at which they start and stop")
    .argument("<path...>", "files or directories; wildcards are allowed")
    .option("-o, --output <file>", "write the list there, in place of printing it")
    .option(
      "--format <format>",
      "VDIF, Mark5B, or a full name such as MKIV1_4-128-2-1 (default: by the files' endings)",
    )
    .option("--date <date>", "a day near the observation, which Mark5B and older formats do not record", date)
    .option("-f, --force", "replace a list that is there, renaming it aside")
    .action(async (paths: string[], _, command: Command) =>
      (await import("../actions/filelist.js")).filelist(paths, command.optsWithGlobals()),
    );

  program
    .command("calc")
    .description("make the delay model (.im) of jobs again")
    .argument("<path...>", "a .input, a .calc, a .joblist, a .v2d or a pass directory; wildcards are allowed")
    .option("--program <words>", "in place of $DIFX_CALC_PROGRAM, calcif2 or difxcalc")
    .option("--missing", "only for jobs that have none")
    .option("-j, --jobs <n>", "make this many at once", positiveInteger, 1)
    .option("-v, --verbose", "show the program's output as it comes")
    .action(async (paths: string[], _, command: Command) =>
      (await import("../actions/calc.js")).calc(paths, command.optsWithGlobals()),
    );
}
