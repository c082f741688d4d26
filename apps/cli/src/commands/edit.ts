import { FILE_KINDS } from "@difx/job-files/kinds";
import { type Command, InvalidArgumentError, Option } from "commander";
import { list, positiveNumber } from "./values.js";

function sectionOption(): Option {
  return new Option(
    "-s, --section <section>",
    'a section, such as "ANTENNA EF"; by default the globals',
  ).argParser((text) => {
    const [type, name = "", extra] = text.trim().split(/\s+/);
    if (!type || extra !== undefined) throw new InvalidArgumentError('It must be "TYPE NAME".');
    return { type, name };
  });
}

function addV2dCommands(program: Command): void {
  const v2d = program.command("v2d").description("read or edit a .v2d, leaving the rest of it as it is");
  v2d
    .command("show")
    .description("show every parameter and section")
    .argument("<file>", "a .v2d file")
    .action(async (file: string, _, command: Command) =>
      (await import("../actions/v2d-read.js")).showV2d(file, command.optsWithGlobals()),
    );

  v2d
    .command("get")
    .description("print the value that vex2difx would use")
    .argument("<file>", "a .v2d file")
    .argument("<key>", "a parameter")
    .addOption(sectionOption())
    .option("--all", "print every occurrence, one to a line")
    .action(async (file: string, key: string, _, command: Command) =>
      (await import("../actions/v2d-read.js")).getV2d(file, key, command.optsWithGlobals()),
    );

  v2d
    .command("set")
    .description("set a parameter in place, making its section if need be")
    .argument("<file>", "a .v2d file")
    .argument("<key>", "a parameter")
    .argument("<value>", "a value, or a list with commas")
    .addOption(sectionOption())
    .option("--add", "add an occurrence, and keep those that are there")
    .option("--comment <text>", "put this comment above it")
    .action(async (file: string, key: string, value: string, _, command: Command) =>
      (await import("../actions/v2d-edit.js")).setV2d(file, key, value, command.optsWithGlobals()),
    );

  v2d
    .command("delete")
    .description("delete a parameter, or with no key a whole section")
    .argument("<file>", "a .v2d file")
    .argument("[key]", "a parameter")
    .addOption(sectionOption())
    .action(async (file: string, key: string | undefined, flags, command: Command) => {
      if (key === undefined && !flags.section) command.error("error: name a key, a --section or both");
      await (await import("../actions/v2d-edit.js")).deleteFromV2d(file, key, command.optsWithGlobals());
    });
}

function addVexCommands(program: Command): void {
  const vex = program.command("vex").description("look into a schedule");
  vex
    .command("show")
    .description("show its times, stations, sources and modes")
    .argument("<file>", "a VEX file")
    .action(async (file: string, _, command: Command) =>
      (await import("../actions/vex.js")).showVex(file, command.optsWithGlobals()),
    );

  vex
    .command("scans")
    .description("list its scans, with each station's own time")
    .argument("<file>", "a VEX file")
    .option("--station <codes>", "only scans with one of these stations", list)
    .option("--source <names>", "only scans of these sources", list)
    .action(async (file: string, _, command: Command) =>
      (await import("../actions/vex.js")).listScans(file, command.optsWithGlobals()),
    );
}

function addPassCommands(program: Command): void {
  program
    .command("locate")
    .description("find jobs on disk, and show them by experiment and pass")
    .argument("[path...]", "directories, .input files or .joblist files; wildcards are allowed", ["."])
    .option("--incomplete", "only jobs that are not done")
    .option("--experiment <name>", "one name for the experiment, in place of its directory's")
    .option("--pass <name>", "one name for the pass, in place of its directory's")
    .option("--no-pass", "the jobs lie in the experiment's own directory")
    .addOption(new Option("--paths", "print only the path of each .input").conflicts("json"))
    .addOption(
      new Option("--watch <seconds>", "look again this often and print what changes, until Ctrl-C")
        .argParser(positiveNumber)
        .conflicts(["json", "paths"]),
    )
    .action(async (paths: string[], _, command: Command) =>
      (await import("../actions/locate.js")).locate(paths, command.optsWithGlobals()),
    );

  program
    .command("rebuild")
    .description("remake one job without some stations, keeping its earlier files")
    .argument("<file>", "a .input file")
    .requiredOption("--skip <station...>", "the stations to leave out", list)
    .option("--v2d <file>", "the pass's .v2d; by default the one that made the job")
    .option("-n, --dry-run", "print what would be done, and change nothing")
    .option("-v, --verbose", "show the derived .v2d, and program output as it comes")
    .action(async (file: string, _, command: Command) =>
      (await import("../actions/rebuild.js")).rebuild(file, command.optsWithGlobals()),
    );

  program
    .command("delete")
    .description("delete jobs, passes or experiments with their output, after asking")
    .argument("<path...>", "a .input, or the directory of a pass or an experiment")
    .option("-y, --yes", "do not ask")
    .option("-n, --dry-run", "print what would be deleted, and change nothing")
    .action(async (paths: string[], _, command: Command) =>
      (await import("../actions/delete.js")).deleteJobs(paths, command.optsWithGlobals()),
    );
}

export function addEditCommands(program: Command): void {
  addV2dCommands(program);
  addVexCommands(program);
  program
    .command("check")
    .description("find what would make DiFX fail on files, or misread them")
    .argument("<file...>", "a .v2d, a schedule, a job's file, a .joblist, a file list or a pass directory")
    .option("--fix", "first mend line ends, a byte-order mark, UTF-16 and the last newline")
    .addOption(new Option("--kind <kind>", "what the files are, if that cannot be told").choices(FILE_KINDS))
    .option("--assume-data", "believe the file lists, and do not look for the recordings")
    .option("--all-scans", "show every scan in the table of data, however many there are")
    .action(async (files: string[], _, command: Command) =>
      (await import("../actions/check.js")).check(files, command.optsWithGlobals()),
    );
  addPassCommands(program);
}
