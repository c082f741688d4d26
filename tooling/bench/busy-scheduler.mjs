// A scheduler under the load of a large site, for the benchmarks of the service and the console.
import { spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { SchedulerClient } from "../../apps/scheduler/dist/client.js";
import { encodeMessage } from "../../packages/messages/dist/index.js";
import { writeExamplePass } from "../../packages/simulator/dist/index.js";

const BIN = fileURLToPath(new URL("../../apps/cli/dist/bin/difx.js", import.meta.url));
export const [JOBS, NODES, RATE] = [10_000, 500, 2000];
const JOBS_IN_A_PASS = 500;

/** Load reports, each of which changes its node, and ten alerts a second. */
function datagramOf(count) {
  const from = `node${count % NODES}`;
  const header = { from, to: [], mpiProcessId: -1, identifier: "mk5daemon", seqNumber: count };
  if (count % (RATE / 10) === 0)
    return encodeMessage({ kind: "alert", header, severity: 3, text: `warning ${count}` });
  const load = {
    cpuLoad: 32 * Math.random(),
    totalMemory: 64e6,
    usedMemory: 12e6,
    netRxRate: 9e8,
    netTxRate: 5e4,
  };
  return encodeMessage({ kind: "load", header, ...load, cores: 32 });
}

/** Runs as a process of its own, so that it keeps time. It ends with its parent. */
function sendMessages(port) {
  const socket = createSocket("udp4");
  const start = performance.now();
  let sent = 0;
  process.stdin.resume().on("end", () => process.exit());
  setInterval(() => {
    const due = Math.min(((performance.now() - start) * RATE) / 1000, sent + 100);
    while (sent < due) socket.send(datagramOf(sent++), port, "127.0.0.1");
  }, 10);
}

async function unusedPort() {
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  await once(socket, "listening");
  const { port } = socket.address();
  socket.close();
  return port;
}

async function stopJobs({ client }) {
  await client.call("PATCH", "/queue", { body: { paused: true } });
  const { jobs } = await client.get("/jobs", { limit: JOBS });
  await client.post("/jobs/stop", { ids: jobs.filter(({ begun }) => begun).map(({ id }) => id) });
}

export async function startScheduler(flags, env = { PATH: process.env.PATH }) {
  const child = spawn(process.execPath, [BIN, "scheduler", ...flags], {
    env,
    stdio: ["ignore", "pipe", "pipe"],
  });
  let told = "";
  child.stderr.on("data", (text) => {
    told = (told + text).slice(-2000);
  });
  const [line] = await Promise.race([once(createInterface(child.stdout), "line"), once(child, "close")]);
  if (typeof line !== "string") throw new Error(`the scheduler did not start: ${told}`);
  const link = line.replace("scheduler at ", "");
  const token = new URL(link).searchParams.get("token");
  const peakMb = () =>
    Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))[1]) * 0.001024;
  const kill = (signal = "SIGKILL") => child.kill(signal) && once(child, "exit");
  return { link, token, client: new SchedulerClient({ url: link, token }), peakMb, kill };
}

/** Writes the jobs, and gives what starts a service on them. One simulated job runs at a time. */
export async function busySite() {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), "difx-bench-")));
  const [root, state, port] = [join(dir, "root"), join(dir, "state"), await unusedPort()];
  const passes = Array.from({ length: JOBS / JOBS_IN_A_PASS }, (_, index) =>
    join(root, `r${1000 + index}`, "production"),
  );
  await Promise.all(
    passes.map((pass) => writeExamplePass(pass, { jobs: JOBS_IN_A_PASS, stations: 4, seconds: 30 })),
  );
  const env = { PATH: process.env.PATH, DIFX_MESSAGE_GROUP: "127.0.0.1", DIFX_MESSAGE_PORT: String(port) };
  const flags = [
    "--simulate",
    "--local",
    "--speed",
    "2",
    "--no-settings",
    "--port",
    "0",
    "--root",
    root,
    "--state",
    state,
  ];
  const sender = spawn(process.execPath, [fileURLToPath(import.meta.url), String(port)], {
    stdio: ["pipe", "inherit", "inherit"],
  });
  let service;

  async function start() {
    service = await startScheduler(flags, env);
    return service;
  }

  async function close() {
    sender.kill();
    if (service) await stopJobs(service).finally(service.kill);
    rmSync(dir, { recursive: true, force: true, maxRetries: 5 });
  }
  return { root, passes, start, close };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) sendMessages(Number(process.argv[2]));
