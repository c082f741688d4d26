import type { Command } from "commander";
import { integer, list, port, positiveInteger, positiveNumber, seconds } from "./values.js";

type Queue = typeof import("../actions/scheduler/queue.js");

function addService(program: Command): void {
  program
    .command("scheduler")
    .description("run the queue as a service, with its API and console, until Ctrl-C")
    .option("--port <port>", "by default 50280; 0 for any", (text) => (text === "0" ? 0 : port(text)))
    .option("--state <dir>", "the folder of the queue, tokens and audit log; by default ~/.local/state/difx")
    .option("--root <dir...>", "where jobs and their files may be; by default the working directory")
    .option("--read-root <dir...>", "where it may only read, such as recordings and schedules")
    .option("--listen <address>", "the address to listen on; by default 127.0.0.1")
    .option("--host-name <names>", "further names by which browsers reach it", list)
    .option("--tls-cert <file>", "serve HTTPS with this certificate")
    .option("--tls-key <file>", "and this key")
    .option("-j, --jobs <n>", "how many jobs run at once", positiveInteger)
    .option("--local", "run every job on the host alone")
    .option("--slurm", "run jobs through Slurm")
    .option(
      "--server-token-file <file>",
      "with --connect, the guiServer's token; --token-file is the API's own",
    )
    .optionsGroup("Simulation:")
    .option("--demo", "simulate an observatory with a pass under way, in a temporary folder")
    .option("--speed <factor>", "observed seconds for each real second", positiveNumber)
    .option("--fault <[job=]kind>", "make a job, or all, go wrong; see the simulator's README", list)
    .action(async (_, command: Command) =>
      (await import("../actions/scheduler/serve.js")).scheduler(command),
    );
}

function addQueue(program: Command): void {
  const queue = program
    .command("queue")
    .description("work with a scheduler's queue")
    .option("--url <url>", "the scheduler's address; by default that of the one in the state folder")
    .option("--state <dir>", "the state folder in which to find its address and token");
  const add = (words: string, action: keyof Queue, description: string): Command =>
    queue
      .command(words)
      .description(description)
      .action(async (...args) => {
        const command: Command = args.at(-1);
        const { reach } = await import("../actions/scheduler/reach.js");
        const actions = await import("../actions/scheduler/queue.js");
        await actions[action](await reach(command), command.args, command.optsWithGlobals());
      });
  const placed = (command: Command): Command =>
    command
      .option("--priority <n>", "higher goes first; by default 0", integer)
      .option("--at <time>", "start no sooner than this: now, +90m, 22:00, or 2027-01-05T22:00Z")
      .option("--retries <n>", "try a failed run again this often", integer);

  placed(add("add <path...>", "add", "schedule the jobs of a .input, a .joblist or a pass directory"))
    .option("--hold", "add them held")
    .option("--stop-after", "pause the queue after the last of them")
    .option("--no-schedule", "only list them")
    .option("--wait", "wait for their ends, and exit as run does")
    .option("-f, --force", "run finished jobs too, renaming their output aside")
    .option("--redo-partial", "run jobs with partial output again, renaming that aside")
    .option("--restart <seconds>", "start this far in, keeping the output", seconds)
    .option("--config-test", "only run checkmpifxcorr")
    .option("--skip-missing", "rebuild a job without the stations whose data are missing")
    .option("--relocate", "mend the paths of jobs that have been moved")
    .option("--override-version", "run jobs that were made for another version of DiFX")
    .option("--assume-data", "do not look for the data files");
  add("list [job...]", "list", "show the jobs, and why each waits").option(
    "--only <states>",
    "only jobs in these states",
    list,
  );
  add("show <job>", "show", "show a job's attempts: times, nodes and outcome").option(
    "--log",
    "with the end of each one's log",
  );
  add("status", "status", "show the state of the queue as a whole");
  add("wait [job...]", "wait", "wait until the jobs have ended, and exit as run does");
  placed(add("set <job...>", "set", "change the priority, start time or retries of jobs"));
  add("move <job...>", "move", "move waiting jobs; by default to the front")
    .option("--back", "to the back")
    .option("--before <job>", "to just before this one");
  add("hold <job...>", "hold", "keep jobs from starting; they keep their places");
  add("release <job...>", "release", "let held jobs start");
  add("pause", "pause", "start no further job; those that run go on");
  add("resume", "resume", "start jobs again");
  add("stop-after [job]", "stopAfter", "pause after a job; by default the one that runs").option(
    "--cancel",
    "withdraw that",
  );
  add("unschedule <job...>", "unschedule", "take waiting jobs out of the line");
  add("stop <job...>", "stop", "stop running jobs, and unschedule waiting ones");
  add("remove <job...>", "remove", "take jobs off the list; their files stay");
  add(
    "watch [pattern...]",
    "watch",
    "list new jobs that match, and drop those that go; or show what is watched",
  ).option("--cancel", "watch these, or all, no longer");
  queue.addHelpText(
    "after",
    "\nA job is given by its id, its name, or the path of its .input or a directory above it; * and ? match.",
  );
}

export function addSchedulerCommands(program: Command): void {
  addService(program);
  addQueue(program);
}
