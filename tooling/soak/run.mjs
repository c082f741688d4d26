// Usage: run.mjs [MINUTES]. Keeps a scheduler at work through a guiServer on the simulator, while ranks are killed,
// connections are cut, and datagrams are lost and reordered. It fails unless every job ends as it should, once.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { followEvents, SchedulerClient } from "../../apps/scheduler/dist/client.js";
import { encodeMessage } from "../../packages/messages/dist/index.js";
import { writeExamplePass } from "../../packages/simulator/dist/index.js";
import { flakyLink } from "./flaky-link.mjs";
import { launchesOf } from "./launches.mjs";

const BIN = fileURLToPath(new URL("../../apps/cli/dist/bin/difx.js", import.meta.url));
const MINUTES = Number(process.argv[2] ?? 30);
const JOBS = 600;
/** Each job's fault in turn, and how it must then end. */
const FATES = [
  [undefined, "done"],
  ["lose-datagrams", "done"],
  ["rank-killed", "failed"],
  ["lose-last-datagrams", "done"],
];
const fateOf = (number) => FATES[number % FATES.length];
const dice = fc.sample(fc.noBias(fc.nat(999)), {
  numRuns: 10_007,
  seed: Number(process.env.DIFX_TEST_SEED ?? 1),
});
let thrown = 0;
const chance = (share) => dice[thrown++ % dice.length] < 1000 * share;

const dir = realpathSync(mkdtempSync(join(tmpdir(), "difx-soak-")));
const root = join(dir, "root");
const { inputs } = await writeExamplePass(root, { jobs: JOBS, stations: 2, seconds: 16 });
const udp = createSocket("udp4").bind(0, "127.0.0.1");
const probe = createSocket("udp4").bind(0, "127.0.0.1");
await once(probe, "listening");
const messagePort = probe.address().port;
probe.close();
const faults = inputs.flatMap((_, index) =>
  fateOf(index + 1)[0] ? `demo_${index + 1}=${fateOf(index + 1)[0]}` : [],
);
const env = {
  ...{ PATH: process.env.PATH, DIFX_MESSAGE_GROUP: "127.0.0.1", DIFX_MESSAGE_PORT: String(messagePort) },
  ...{ DIFX_SIMULATE_SPEED: "4", DIFX_SIMULATE_FAULTS: faults.join(",") },
};
const children = [];

async function start(...args) {
  const child = spawn(process.execPath, [BIN, ...args, "--no-settings"], {
    env,
    stdio: ["ignore", "pipe", "ignore"],
  });
  children.push(child);
  const [line] = await Promise.race([once(createInterface(child.stdout), "line"), once(child, "close")]);
  assert.equal(typeof line, "string", `difx ${args[0]} did not start`);
  const megabytes = () =>
    Math.round(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))[1] * 0.001024);
  return { last: line.split(" ").at(-1), megabytes };
}

/** Reports of 20 nodes and of a job started elsewhere. A fifth are lost, and a fifth overtaken. */
function sendReports(second) {
  const header = (from, identifier) => ({ from, to: [], mpiProcessId: 0, identifier });
  const load = { cpuLoad: 1, totalMemory: 8e6, usedMemory: 1e6, netRxRate: 0, netTxRate: 0, cores: 4 };
  const times = { visibilityMjd: 60_000 + (second % 100) / 100, jobStartMjd: 60_000, jobStopMjd: 60_001 };
  const messages = [
    ...Array.from({ length: 20 }, (_, node) => ({
      kind: "load",
      header: header(`node${node}`, "mk5daemon"),
      ...load,
    })),
    { kind: "status", header: header("node0", "other_1"), state: "Running", text: "", weights: [], ...times },
  ];
  for (const message of messages.filter(() => !chance(0.2))) {
    setTimeout(
      () => udp.send(encodeMessage(message), messagePort, "127.0.0.1"),
      chance(0.2) ? 2500 : 0,
    ).unref();
  }
}

const over = new AbortController();
const links = [];
try {
  const server = await start("serve", "0", "--simulate", "--root", root);
  links.push(await flakyLink(Number(server.last)));
  const flags = ["--connect", `127.0.0.1:${links[0].port}`, "--local", "--port", "0"];
  const service = await start("scheduler", ...flags, "--root", root, "--state", join(dir, "state"));
  const { port, searchParams } = new URL(service.last);
  const token = searchParams.get("token");
  const client = new SchedulerClient({ url: service.last, token });
  links.push(await flakyLink(Number(port)));
  let followed;
  const far = new SchedulerClient({ url: `http://127.0.0.1:${links[1].port}`, token });
  void followEvents(far, { signal: over.signal, onState: (state) => (followed = state) });
  await client.post("/jobs", { paths: [root], options: { force: true } });

  const cuts = [0, 0];
  for (let second = 1; second <= MINUTES * 60; second++) {
    await sleep(1000);
    sendReports(second);
    for (const [index, link] of links.entries()) if (chance(0.05) && ++cuts[index]) link.cut();
    if (second % 300 === 0)
      console.log(`${second / 60} min: scheduler ${service.megabytes()} MB, server ${server.megabytes()} MB`);
  }
  await client.call("PATCH", "/queue", { body: { paused: true } });
  while ((await client.get("/queue")).active > 0) await sleep(500);
  await sleep(5000);

  const { jobs } = await client.get("/jobs");
  const ended = jobs.filter(({ state }) => state !== "scheduled");
  console.log(`${ended.length} jobs ended, with ${cuts[0]} cuts to the server and ${cuts[1]} to a listener`);
  const wrong = ended.filter(
    (job) => job.state !== fateOf(job.id)[1] || job.attempts !== 1 || launchesOf(job.input) !== 1,
  );
  assert.deepEqual(
    wrong.map(({ name, state, reason, attempts }) => ({ name, state, reason, attempts })),
    [],
  );
  assert.deepEqual(
    [...followed.jobs.values()].map(({ state }) => state),
    jobs.map(({ state }) => state),
  );
  assert.deepEqual(
    [followed.cluster.nodes.length, followed.outside.some(({ name }) => name === "other_1")],
    [20, true],
  );
  assert.ok(ended.length > 0);
  console.log("each ended as it should, after one launch, and the listener agrees");
} finally {
  over.abort();
  udp.close();
  for (const link of links) link.close();
  await Promise.all(children.map((child) => child.exitCode === null && child.kill() && once(child, "exit")));
  rmSync(dir, { recursive: true, force: true, maxRetries: 5 });
}
process.exit();
