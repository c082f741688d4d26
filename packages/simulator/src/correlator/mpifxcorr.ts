import { existsSync } from "node:fs";
import { DifxError, messageOf } from "@difx/text";
import { sibling } from "../marks.js";
import { World } from "../mpi/world.js";
import { faultFor, readSettings } from "../settings.js";
import { ERROR, FATAL, INFO, WARNING } from "./alerts.js";
import { loadJob, missingModel } from "./job.js";
import { Monitor } from "./monitor.js";
import { Reporter } from "./reporter.js";
import { correlate } from "./run.js";

const USAGE =
  "Usage: mpifxcorr JOB.input [-M<host>:<port>[:<skip>]] [-r<seconds>] [--nocommandthread] [--vgoscomplex] [--verbose]";
const MISREAD_THREADS =
  "We thought we were reading something starting with 'NUMBER OF CORES', but it is not there";
const OPTION = /^(-M.*|-r.*|--nocommandthread|--vgoscomplex|--verbose)$/;

/** @returns The exit code of every rank. */
async function manage(
  world: World,
  reporter: Reporter,
  input: string,
  options: readonly string[],
): Promise<number> {
  const settings = readSettings(process.env);
  const fault = faultFor(settings, input);
  const fromRanks = (count: number, severity: number, text: (rank: number) => string): void => {
    for (let rank = 0; rank < count; rank++) reporter.alert(rank, severity, text(rank));
  };
  const { hosts } = world;
  reporter.losing = fault === "lose-datagrams";
  fromRanks(hosts.length, INFO, (rank) => `MPI Process ${rank} is running on host ${hosts[rank]}`);
  if (!options.every((option) => OPTION.test(option))) {
    fromRanks(hosts.length, FATAL, () => USAGE);
    return 1;
  }

  const job = await loadJob(input);
  if (fault === "missing-im") throw missingModel(job.calc?.imFile ?? sibling(input, ".im"));
  for (const warning of job.warnings) reporter.alert(0, WARNING, warning);
  if (!existsSync(job.input.threadsFile)) {
    // The real manager then hands the other ranks one file too few, and each reads the next in its place.
    reporter.alert(0, WARNING, `Could not open ${job.input.threadsFile} - will set all numthreads to 1!`);
    for (let rank = 1; rank < hosts.length; rank++) reporter.alert(rank, ERROR, MISREAD_THREADS);
    await reporter.flush();
    return world.hang();
  }
  const stop = new AbortController();
  if (!options.includes("--nocommandthread")) await reporter.listenForStop(() => stop.abort());

  const needed = job.input.activeDatastreams + 2;
  const ranks = fault === "too-few-ranks" ? Math.min(hosts.length, needed - 1) : hosts.length;
  if (ranks < needed) {
    fromRanks(ranks, FATAL, () => `Must be invoked with at least ${needed} processors, not ${ranks}`);
    return 1;
  }

  process.on("SIGINT", () => stop.abort());
  reporter.status("Starting", "Version 2.9 (simulated)");
  const address = options.findLast((option) => option.startsWith("-M"));
  const monitor = address === undefined ? undefined : await Monitor.open(address);
  if (address) reporter.alert(0, INFO, `Connection to monitor server ${monitor ? "succeeded" : "failed"}`);
  const restart = options.findLast((option) => option.startsWith("-r"))?.slice(2);
  const restartSeconds = Math.max(0, Number.parseFloat(restart ?? "") || 0);
  const began = performance.now();
  const state = await correlate({ job, world, reporter, settings, fault, restartSeconds, monitor, stop });
  await monitor?.close();

  reporter.alert(
    0,
    INFO,
    `Total wallclock time was **${((performance.now() - began) / 1000).toFixed(3)}** seconds`,
  );
  reporter.dismissListeners();
  reporter.status(state);
  return 0;
}

/** Rank 0, which does the work of all the ranks. */
export async function mpifxcorr([input, ...options]: string[]): Promise<number> {
  const world = await World.init();
  if (input === undefined) {
    console.error(USAGE);
    return world.finalize(1);
  }
  let reporter: Reporter | undefined;
  try {
    reporter = await Reporter.open(input, world.hosts);
    const exitCode = await manage(world, reporter, input, options);
    await reporter.close();
    return world.finalize(exitCode);
  } catch (error) {
    if (reporter) reporter.alert(0, FATAL, messageOf(error));
    else console.error(messageOf(error));
    await reporter?.close();
    return error instanceof DifxError && error.code === "NO_MODEL" ? world.hang() : world.abort();
  }
}
