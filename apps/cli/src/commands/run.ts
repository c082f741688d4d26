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

function addSlurmOptions(command: Command): void {
  // These choose nodes, which is then for Slurm to do.
  const choosing = [
    "cluster",
    "local",
    "listen",
    "head",
    "processors",
    "sources",
    "busy",
    "probe",
    "perBaseline",
  ];
  const slurmOption = (flags: string, description: string): Option =>
    new Option(flags, description).implies({ slurm: true });
  command
    .optionsGroup(
      "Slurm (--nodes is then the number of processing ranks, and --threads the CPUs of each rank):",
    )
    .option("--slurm", "submit the jobs to Slurm, which chooses their nodes")
    .option("--no-slurm", "do not, whatever the settings say")
    .addOption(slurmOption("--partition <name>", "the partition"))
    .addOption(slurmOption("--account <name>", "the account to charge"))
    .addOption(slurmOption("--time-limit <time>", "the time limit of an allocation, such as 2:30:00"))
    .addOption(
      slurmOption(
        "--sbatch <option>",
        "a further option of sbatch, such as --mem=4G; may be repeated",
      ).argParser(repeated),
    )
    .addOption(
      slurmOption("--template <file>", "the site's batch script, with {run} where the jobs are to run"),
    )
    .addOption(slurmOption("--launcher <program>", "what starts the ranks").choices(["mpirun", "srun"]))
    .addOption(slurmOption("--share-allocation", "run one job after another in one allocation"))
    .option("--no-share-allocation", "give each job an allocation of its own")
    .hook("preAction", () => {
      const typed = command.options.find(
        (option) =>
          choosing.includes(option.attributeName()) &&
          command.getOptionValueSource(option.attributeName()) === "cli",
      );
      if (typed && (command.getOptionValue("slurm") ?? command.optsWithGlobals().saved?.slurm.use))
        command.error(
          `error: ${typed.long} cannot be used with Slurm, which chooses the nodes; --no-slurm runs without it`,
        );
    });
}

function addAfterOptions(command: Command): void {
  command
    .optionsGroup("After each job that is done:")
    .option(
      "--after <command>",
      "run this, with no shell; {input}, {base}, {name} and {dir} stand for the job's",
    )
    .addOption(new Option("--fits", 'the same as --after "difx2fits {base} {base}.FITS"').conflicts("after"))
    .option("--no-after", "run nothing, whatever the settings say");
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
    .description("on the simulator: make an example pass, run it, correct a clock and run it again")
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
      if (flags.launcher === "srun" && options.simulate)
        command.error("error: the simulator's ranks need its own mpirun, so --launcher srun cannot be used");
      if (flags.deleteOutput && !flags.force && !flags.redoPartial) {
        command.error("error: --delete-output needs --force or --redo-partial");
      }
      await (await import("../actions/run.js")).run(paths, command.optsWithGlobals());
    });
  addJobOptions(run);
  addMachineOptions(run);
  addSlurmOptions(run);
  addAfterOptions(run);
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
