import type { Layout } from "@difx/host/core";
import { messageOf } from "@difx/text";
import { basename } from "pathe";
import type { AllocationRules } from "../allocation/rules.js";
import { readStreamNeeds } from "../allocation/streams.js";
import type { Clearance } from "../preflight/preflight.js";
import { isWaiting } from "./states.js";
import type { Tracker } from "./tracker.js";

// The steps between a job's checks and its launch. Each ends the job itself if it fails.

export async function waitForMachines(
  tracker: Tracker,
  { job }: Clearance,
  rules: AllocationRules,
): Promise<Layout | undefined> {
  const { resources, options } = tracker.context;
  const deadline =
    options.resourceSeconds === undefined ? undefined : Date.now() + options.resourceSeconds * 1000;
  const streams = await readStreamNeeds(options.host, job);
  while (isWaiting(tracker.job.state)) {
    const allocation = resources.allocate(job, streams, rules);
    if (allocation.ok) {
      const silent = await resources.probe(allocation.layout);
      for (const node of silent) tracker.warn(`mpirun cannot start anything on ${node}`);
      if (silent.length > 0) continue;
      for (const text of allocation.warnings) tracker.warn(text);
      return allocation.layout;
    }
    const { shortage, reason } = allocation;
    if (shortage !== "busy") tracker.move({ to: "failed", cause: shortage, reason });
    else if (deadline !== undefined && Date.now() >= deadline) {
      const waited = `gave up after ${options.resourceSeconds} s without machines: ${reason}`;
      tracker.move({ to: "failed", cause: "resource-timeout", reason: waited });
    } else {
      const changed = resources.changed(deadline);
      tracker.move({ to: "resource-wait", reason });
      await changed;
    }
  }
  return undefined;
}

/** Says whether the model was made. */
export async function makeModel(tracker: Tracker, { job }: Clearance, signal: AbortSignal): Promise<boolean> {
  const name = basename(job.imFile ?? "");
  try {
    await tracker.context.options.host.makeModel(job.calcFile ?? "", { signal });
    tracker.inform(`made the missing ${name}`);
    return true;
  } catch (error) {
    signal.throwIfAborted();
    const to = tracker.job.state === "config-check" ? "config-failed" : "failed";
    tracker.move({
      to,
      cause: "model",
      reason: `${name} is missing and cannot be made: ${messageOf(error)}`,
    });
    return false;
  }
}

export async function testConfig(tracker: Tracker, signal: AbortSignal): Promise<void> {
  const { result, output } = await tracker.context.options.host.checkConfig(tracker.job.input, { signal });
  signal.throwIfAborted();
  const said = output.map(({ text }) => text.trim()).filter(Boolean);
  const reason = result === "unavailable" ? "checkmpifxcorr is not installed" : said.join(" / ");
  tracker.move(
    result === "passed" ? { to: "config-passed" } : { to: "config-failed", cause: "config", reason },
  );
}
