import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { LocalHost } from "@difx/host";
import { isEndState } from "@difx/jobs";
import { saveSettings } from "@difx/settings";
import { simulatorEnvironment, startSimulatedNodes, writeExamplePass } from "@difx/simulator";
import { freeUdpPort, tempDir, until } from "@difx/testing";
import { onTestFinished } from "vitest";
import { SchedulerClient } from "../src/client/index.js";
import { startScheduler } from "../src/index.js";

/**
 * A service on the simulator, in this process, with a root and a state folder of its own.
 * `settings` are saved to its file; `nodes` starts the simulated cluster; the rest go to `startScheduler`.
 */
export async function simulatedService({ settings = {}, simulator = {}, nodes = false, ...options } = {}) {
  const dir = tempDir();
  const [root, state, file] = [join(dir, "root"), join(dir, "state"), join(dir, "settings.json")];
  mkdirSync(root);
  await saveSettings(file, {
    "tables.offline": true,
    "scheduler.recordFringes": false,
    "machines.listenSeconds": nodes ? undefined : 0,
    ...settings,
  });
  const messagePort = await freeUdpPort();
  const env = simulatorEnvironment({ speed: Infinity, port: messagePort, ...simulator });
  if (nodes) {
    const running = await startSimulatedNodes(env);
    onTestFinished(() => running.close());
  }
  const log = [];
  const start = (port = 0) =>
    startScheduler({
      host: new LocalHost({ env }),
      state,
      roots: [root],
      settings: { file, env: {}, flags: { "scheduler.port": port } },
      simulated: true,
      checkAnswers: true,
      log: (notice) => log.push(notice),
      ...options,
    });
  let scheduler = await start();
  const { url, port, tokens } = scheduler;
  const client = new SchedulerClient({ url, token: tokens.operator });
  const jobs = async () => (await client.get("/jobs")).jobs;
  onTestFinished(async () => {
    const begun = (await jobs().catch(() => [])).filter(({ state }) => !isEndState(state));
    if (begun.length > 0) await client.post("/jobs/stop", { ids: begun.map(({ id }) => id) });
    await scheduler.close();
  });
  return {
    ...{ dir, root, state, file, env, messagePort, url, port, tokens, client, log, jobs },
    reader: new SchedulerClient({ url, token: tokens["read-only"] }),
    /** Writes an example pass at root/NAME/pass. */
    pass: (name = "demo", shape = {}) =>
      writeExamplePass(join(root, name, "pass"), { jobs: 2, stations: 2, ...shape }),
    /** Waits until no job waits or runs, and gives the jobs. */
    ended: () =>
      until(async () => {
        const now = await jobs();
        return now.every(({ state }) => isEndState(state)) && now;
      }),
    close: () => scheduler.close(),
    /** After `close`: starts it again, at the same address. */
    reopen: async () => {
      scheduler = await start(port);
    },
  };
}
