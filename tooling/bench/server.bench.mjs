import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { ClientConnection } from "../../packages/guiserver-protocol/dist/index.js";
import { encodeMessage } from "../../packages/messages/dist/index.js";
import { connectTcp } from "../../packages/transport-tcp/dist/index.js";
import { report, timeMs } from "./measure.mjs";

// The server is `difx serve` in a process of its own, spoken to in the original conversations over loopback.
const BIN = fileURLToPath(new URL("../../apps/cli/dist/bin/difx.js", import.meta.url));
const MIB = 2 ** 20;
const root = realpathSync(mkdtempSync(join(tmpdir(), "difx-bench-")));

async function freeUdpPort() {
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  await once(socket, "listening");
  const { port } = socket.address();
  socket.close();
  return port;
}

/** Does `work` with a fresh server and one client of it. */
async function withServer(work) {
  const udpPort = await freeUdpPort();
  const args = [BIN, "serve", "0", "--root", root, "-mg", "127.0.0.1", "-mp", String(udpPort)];
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "ignore"] });
  const exited = once(child, "exit");
  try {
    const port = Number(/\d+/.exec((await once(child.stdout, "data"))[0]));
    const socket = await connectTcp({ host: "127.0.0.1", port });
    const client = new ClientConnection({ write: socket.write });
    const counts = { handshake: 0, message: 0, notice: 0, failed: 0 };
    void (async () => {
      for await (const chunk of socket) {
        for (const { kind } of client.receive(chunk)) counts[kind]++;
        await client.ready();
      }
    })().catch(() => undefined);
    async function greet() {
      const before = counts.handshake;
      client.greet();
      while (counts.handshake === before) await sleep(1);
    }
    await greet();
    const proc = (name) => readFileSync(`/proc/${child.pid}/${name}`, "utf8");
    const cpuMs = () =>
      proc("stat")
        .split(") ")[1]
        .split(" ")
        .slice(11, 13)
        .reduce((sum, ticks) => sum + ticks * 10, 0);
    const peakMb = () => (/VmHWM:\s*(\d+)/.exec(proc("status"))[1] * 1024) / 1e6;
    await work({ client, counts, greet, udpPort, cpuMs, peakMb });
  } finally {
    child.kill();
    await exited;
  }
}

function check(what, found, wanted) {
  if (found !== wanted) throw new Error(`${what}: ${found}, not ${wanted}`);
}

async function download(client, name, size) {
  let received = 0;
  for await (const { bytes } of client.open({ kind: "download", path: join(root, name) }))
    received += bytes?.length ?? 0;
  check("bytes downloaded", received, size);
}

async function upload(client, name, mebibytes) {
  const conversation = client.open({ kind: "upload", path: join(root, name) });
  const bytes = randomBytes(MIB);
  await conversation.send({ kind: "size", size: mebibytes * MIB });
  for (let left = mebibytes; left > 0; left--) await conversation.send({ kind: "data", bytes });
  check("bytes stored", (await conversation.read()).size, mebibytes * MIB);
}

/** What the kernel has dropped at a port, as it does when the server gets too little of the CPU to read. */
function kernelDrops(port) {
  const local = `:${port.toString(16).toUpperCase().padStart(4, "0")}`;
  const rows = readFileSync("/proc/net/udp", "utf8")
    .split("\n")
    .map((row) => row.trim().split(/\s+/));
  return Number(rows.find((row) => row[1]?.endsWith(local))?.at(-1));
}

async function relay({ client, counts, greet, udpPort, cpuMs }, selection) {
  const header = { from: "head", to: [], mpiProcessId: 0, identifier: "tst01_1", seqNumber: 1 };
  const weights = [0, 1, 2, 3].map((datastream) => ({ datastream, weight: 1 }));
  const datagram = encodeMessage({
    kind: "status",
    header,
    state: "Running",
    text: "",
    visibilityMjd: 58948.3,
    weights,
  });
  client.configure({ relay: true, selection });
  await greet();
  const [total, socket, before, heardBefore, began] = [
    60_000,
    createSocket("udp4"),
    cpuMs(),
    counts.message,
    performance.now(),
  ];
  const dropsBefore = kernelDrops(udpPort);
  socket.connect(udpPort, "127.0.0.1");
  await once(socket, "connect");
  for (let sent = 0; sent < total; await sleep(1)) {
    for (const due = Math.min(total, (performance.now() - began) * 20); sent < due; sent++)
      socket.send(datagram);
  }
  const rate = Math.round(total / ((performance.now() - began) / 1000));
  for (let heard = -1; heard < counts.message; await sleep(500)) heard = counts.message;
  socket.close();
  const lost = total - (counts.message - heardBefore);
  const each = (((cpuMs() - before) * 1000) / (total - lost)).toFixed(0);
  const cost = `${kernelDrops(udpPort) - dropsBefore} by the kernel; ${each} µs of the server's CPU each`;
  report(`Relay of 60,000 at ${rate}/s, ${selection}: lost`, lost, "messages", `target 0; ${cost}`);
}

function writeJobs() {
  const line =
    "Sun Dec 20 04:30:52 2026   0 head  INFO  The approximate mjd/seconds to be written is 58948/25210\n";
  const log = `${line.repeat(200_000 / line.length)}Sun Dec 20 04:30:52 2026   0 head  STATUS Done  \n`;
  mkdirSync(join(root, "pass"));
  for (let job = 1; job <= 1000; job++) {
    writeFileSync(join(root, `pass/job_${job}.input`), "");
    writeFileSync(join(root, `pass/job_${job}.difxlog`), log);
  }
}

async function status(client) {
  let found = 0;
  for await (const { kind } of client.open({ kind: "jobStatus", pattern: `${root}/pass/*.input` }))
    found += Number(kind === "status");
  check("statuses", found, 1000);
}

async function timed({ cpuMs }, what, work, note) {
  await work();
  const before = cpuMs();
  const ms = await timeMs(work);
  report(what, ms, "ms", `${note}; ${Math.round((cpuMs() - before) / 8)} ms of the server's CPU`);
}

try {
  writeJobs();
  writeFileSync(join(root, "20"), randomBytes(20 * MIB));
  await withServer(async (server) => {
    const { client, cpuMs } = server;
    client.configure({ relay: true });
    await sleep(2000);
    const before = cpuMs();
    await sleep(5000);
    report(
      "CPU with one idle client",
      (cpuMs() - before) / 50,
      "% of a core",
      "target under 1; the original 9",
    );
    await timed(
      server,
      "Download of 20 MiB",
      () => download(client, "20", 20 * MIB),
      "target 223; the original 447",
    );
    await timed(server, "Upload of 20 MiB", () => upload(client, "up", 20), "the original 325");
    await timed(server, "Status of 1,000 jobs", () => status(client), "target 127; the original 1,270");
    await relay(server, "all");
    await relay(server, ["status"]);
  });
  writeFileSync(join(root, "large"), "");
  truncateSync(join(root, "large"), 1024 * MIB);
  await withServer(async ({ client, peakMb }) => {
    await download(client, "large", 1024 * MIB);
    report("The server's peak memory, after a download of 1 GiB", peakMb(), "MB", "target under 150");
    await upload(client, "large", 1024);
    report("The same, after an upload of 1 GiB too", peakMb(), "MB", "target under 150");
  });
} finally {
  rmSync(root, { recursive: true, force: true });
}
