import { type Command, Option } from "commander";
import { hostAndPort, list, positiveInteger, positiveNumber, repeated, seconds } from "./values.js";

const PATHS = "a .input, a .joblist or a pass directory; wildcards are allowed";

function addJobOptions(command: Command): void {
  command
    .optionsGroup("Earlier output:")
    .option("-f, --force", "run finished jobs too, renaming their output aside")
    .option("--redo-partial", "run jobs whose output is partial again, renaming it aside")
    .option("--delete-output", "with either of those, delete the earlier output instead")
    .addOption(
      new Option("-r, --restart <seconds>", "start this far into the job, and keep its output")
        .argParser(seconds)
        .conflicts(["redoPartial", "deleteOutput"]),
    )
    .optionsGroup("Checks:")
    .option("-n, --dry-run", "print what would be done, and change nothing")
    .option("--config-test", "only run checkmpifxcorr on each job")
    .addOption(
      new Option("--relocate", "mend the paths of a pass that has been moved").conflicts("ignoreMoved"),
    )
    .option("--ignore-moved", "run a moved pass with the paths that it has")
    .option("--override-version", "run jobs that were made for another DiFX version")
    .option("--assume-data", "do not look for the data files")
    .option("--skip-missing", "rebuild a job without the stations whose data are missing")
    .option("--ignore-config-check", "launch even if checkmpifxcorr fails")
    .option("--silence-timeout <seconds>", "end a job that is silent this long; 0 for never", seconds, 1800);
}

function addMachineOptions(command: Command): void {
  command
    .optionsGroup("Machines:")
    .option("-j, --jobs <n>", "run this many jobs at once", positiveInteger, 1)
    .option("--cluster <file>", "the cluster file, in place of $DIFX_MACHINES")
    .addOption(new Option("--local", "use this machine alone").conflicts(["cluster", "listen", "head"]))
    .option("--listen <seconds>", "listen this long for nodes", seconds)
    .addOption(
      new Option("--machines <policy>", "whether a job's own .machines is used")
        .choices(["auto", "keep", "choose"])
        .default("auto"),
    )
    .option("--head <node>", "the node of rank 0")
    .option("--nodes <n>", "processing nodes for each job", positiveInteger)
    .option("--threads <n>", "threads on each processing node", positiveInteger)
    .option("--max-threads <n>", "the most threads that any process gets", positiveInteger)
    .option("--per-baseline", "--nodes, or else --threads, is for each baseline")
    .option("--processors <pattern>", "only nodes whose name matches may process", repeated)
    .option("--sources <nodes>", "only these nodes may read files", list)
    .option("--use-head", "the head node may also read and process")
    .option("--use-sources", "data nodes may also process")
    .option("--share-sources", "a node may read several streams, for several jobs")
    .option("--busy <percent>", "leave out nodes that are busier than this", positiveNumber)
    .option("--probe", "leave out nodes on which mpirun cannot start anything")
    .option("--resource-timeout <seconds>", "fail a job that waits this long for machines", seconds);
}

function addSimulatorOptions(command: Command): void {
  command
    .optionsGroup("Simulator:")
    .option("--speed <factor>", "observed seconds for each real second", positiveNumber)
    .option("--fault <[job=]kind>", "make a job, or all, go wrong; see the simulator's README", list);
}

export function addRunCommands(program: Command): void {
  const demo = program
    .command("demo")
    .description("run an example pass on the simulator, in a temporary folder")
    .option("--keep", "leave the folder there afterwards")
    .action(async (_, command: Command) =>
      (await import("../actions/demo.js")).demo(command.optsWithGlobals()),
    );
  addSimulatorOptions(demo);

  const run = program
    .command("run")
    .description("check, launch and follow jobs, and report how each ended; those of a .v2d are made first")
    .argument("<path...>", `a .v2d, ${PATHS}`)
    .option("--remake", "run vex2difx even if the .v2d has not changed")
    .option("-v, --verbose", "show alerts and program output as they come")
    .option("--monitor <host:port>", "send mpifxcorr's monitor stream there", hostAndPort)
    .action(async (paths: string[], flags, command: Command) => {
      const options = command.optsWithGlobals();
      if ((flags.speed || flags.fault) && !options.simulate)
        command.error("error: --speed and --fault need --simulate");
      if (flags.deleteOutput && !flags.force && !flags.redoPartial) {
        command.error("error: --delete-output needs --force or --redo-partial");
      }
      await (await import("../actions/run.js")).run(paths, command.optsWithGlobals());
    });
  addJobOptions(run);
  addMachineOptions(run);
  addSimulatorOptions(run);

  program
    .command("attach")
    .description("follow running jobs to their end; Ctrl-C leaves them running")
    .argument("<path...>", PATHS)
    .option("-v, --verbose", "show alerts and program output as they come")
    .action(async (paths: string[], _, command: Command) =>
      (await import("../actions/attach.js")).attach(paths, command.optsWithGlobals()),
    );

  program
    .command("stop")
    .description("stop running jobs, whoever launched them")
    .argument("<path...>", PATHS)
    .action(async (paths: string[], _, command: Command) =>
      (await import("../actions/stop.js")).stop(paths, command.optsWithGlobals()),
    );
}
