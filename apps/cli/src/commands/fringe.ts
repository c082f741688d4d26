import { type Command, InvalidArgumentError, Option } from "commander";
import { list, positiveInteger, wholeNumber } from "./values.js";

function numbers(text: string, earlier: readonly number[] = []): number[] {
  const values = list(text).map(Number);
  if (values.length === 0 || !values.every((value) => Number.isFinite(value) && value >= 0)) {
    throw new InvalidArgumentError("It must be one or more numbers, with commas between.");
  }
  return [...earlier, ...values];
}

function chance(text: string): number {
  const value = Number(text);
  if (!(value > 0 && value < 1)) throw new InvalidArgumentError("It must lie between 0 and 1.");
  return value;
}

function addSearchOptions(command: Command): Command {
  return command
    .optionsGroup("What to search:")
    .option("--station <names>", "only the baselines to these stations", list)
    .option("--baseline <pairs>", "only these, such as FD-PT; FD-FD is an autocorrelation", list)
    .option("--frequency <values>", "only these bands, by index or by a sky frequency in MHz", numbers)
    .option("--pol <pairs>", "only these polarisations, such as RR,LL", list)
    .option("--phase-centre <n>", "which phase centre's output (default: 0)", wholeNumber)
    .option("--pulsar-bin <n>", "which pulsar bin's output (default: 0)", wholeNumber)
    .option(
      "--integrations <n>",
      "search a scan in parts of at most this many (default: 256)",
      positiveInteger,
    )
    .option("--false-alarm <chance>", "of noise passing for a fringe (default: 1e-6)", chance);
}

export function addFringeCommands(program: Command): void {
  const fringe = program
    .command("fringe")
    .description("find the fringes in a job's output: delay, rate and S/N on each baseline")
    .argument("<input>", "the job's .input file")
    .option("-w, --watch", "follow the job until it ends, and wait for it if it has not started")
    .option("--plot <file>", "draw the fringes into an SVG file")
    .option("--bands", "show each band and polarisation too")
    .option(
      "--spectra",
      "show each product's last integration and mean over the scan, in place of the search",
    )
    .addOption(
      new Option("--list", "only list the products, with their numbers").conflicts(["watch", "plot"]),
    );
  addSearchOptions(fringe)
    .option("--product <numbers>", "only these products, as numbered by --list", numbers)
    .action(async (input, _, command) =>
      (await import("../actions/fringe.js")).fringe(input, command.optsWithGlobals()),
    );

  const clocks = program
    .command("clocks")
    .description("solve station delays and rates from the fringes of some jobs, and correct a .v2d with them")
    .argument("<job...>", ".input files, .joblist files or pass directories")
    .option("-r, --reference <station>", "the station whose clock is kept (default: the best connected)")
    .option("--apply <v2d>", "add the corrections to deltaClock and deltaClockRate in this file")
    .option("-n, --dry-run", "print what --apply would change, and change nothing")
    .option("--no-rate", "correct delays only")
    .option("-f, --force", "correct even from output that is older than the file's last correction");
  addSearchOptions(clocks).action(async (paths, _, command) =>
    (await import("../actions/clocks.js")).clocks(paths, command.optsWithGlobals()),
  );
}
