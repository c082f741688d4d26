import { mkdir, mkdtemp, realpath, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { escapeWildcards, LocalHost } from "@difx/host";
import { findInputs } from "@difx/jobs";
import type { Scheduler } from "@difx/scheduler";
import { SchedulerClient } from "@difx/scheduler/client";
import { saveSettings } from "@difx/settings";
import { writeExampleExperiment } from "@difx/simulator";
import { listenUdp } from "@difx/transport-udp";
import type { Command } from "commander";
import { tell } from "../../output.js";
import type { Session } from "../../session.js";
import { type SchedulerFlags, serveScheduler } from "./serve.js";

/** A pass that takes some ten minutes, with one job that lacks a station's recording. */
const PASS = { jobs: 24, stations: 4, seconds: 60 };
const SPEED = 2.5;
const LOST_RECORDING = 2 * PASS.stations + 1;

async function beginPass(root: string, { url, tokens }: Scheduler, { host }: Session): Promise<void> {
  const { v2d, dataFiles } = await writeExampleExperiment(join(root, "demo", "production"), PASS);
  const inputs = await findInputs(host, await host.makeJobs(v2d));
  // The queue makes each delay model as it comes to the job.
  await rm(dataFiles[LOST_RECORDING] ?? "");
  await new SchedulerClient({ url, token: tokens.operator }).post("/jobs", { paths: inputs });
}

/** A simulated observatory in a temporary folder, which goes at the end. */
export async function demoScheduler(flags: SchedulerFlags, command: Command): Promise<void> {
  if (flags.connect || flags.root || flags.state)
    command.error("error: --demo makes its own host, root and state");
  const folder = await realpath(await mkdtemp(join(tmpdir(), "difx-observatory-")));
  const [root, state] = [join(folder, "correlator"), join(folder, "state")];
  try {
    const modules = join(root, "modules");
    await mkdir(modules, { recursive: true });
    const { vex } = await writeExampleExperiment(join(root, "observed"), { jobs: 6, stations: 4 });
    await saveSettings(join(state, "settings.json"), {
      "site.title": "Simulated observatory",
      "experiment.workingDirectory": root,
      "experiment.antennaDefaults": [
        { station: "$ANT", kind: "files", path: join(root, "observed/data/$ANT/*.vdif") },
      ],
    });
    // The demo's nodes get a port of their own, so that it is apart from any other simulation.
    const probe = await listenUdp({ address: "127.0.0.1", port: 0, exclusive: true });
    await probe.close();
    const own = {
      simulate: true,
      speed: flags.speed ?? SPEED,
      port: flags.port ?? 0,
      root: [root],
      state,
      settings: false,
    } as const;
    await serveScheduler({ ...flags, ...own }, command, {
      env: {
        DIFX_MESSAGE_GROUP: "127.0.0.1",
        DIFX_MESSAGE_PORT: String(probe.port),
        MARK5_DIR_PATH: modules,
      },
      started: async (scheduler, session) => {
        await beginPass(root, scheduler, session);
        tell(`to try a new experiment, give it the schedule ${vex}`);
      },
    });
  } finally {
    await stopJobs(root);
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** A scheduler leaves its jobs running, but these are about to lose their folder. */
async function stopJobs(root: string): Promise<void> {
  const host = new LocalHost();
  try {
    for (const runs of await host.glob(`${escapeWildcards(root)}/{*,*/*,*/*/*}/*.runs`)) {
      await (await host.attach(runs.replace(/runs$/, "input")))?.stop();
    }
  } finally {
    await host.close();
  }
}
