// The cost of following a cluster, its memory over a simulated day, and module directories on hostile shapes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { ClusterState } from "../../packages/cluster/dist/index.js";
import { ModuleDirectory } from "../../packages/mark5/dist/index.js";
import { decodeMessage, encodeMessage } from "../../packages/messages/dist/index.js";
import { listenUdp } from "../../packages/transport-udp/dist/index.js";
import { cpuOnce, median, report } from "./measure.mjs";

const NODES = 1000;
const TARGET = "target under 10";
const header = (from, mpiProcessId = -1, identifier = "mk5daemon", seqNumber = 1234) => ({
  from,
  to: [],
  mpiProcessId,
  identifier,
  seqNumber,
});
const names = Array.from({ length: NODES }, (_, index) => `node${index}`);
const memory = { totalMemory: 64e6, usedMemory: 12e6, netRxRate: 9e8, netTxRate: 5e4 };
const loads = names.map((name) => ({
  kind: "load",
  header: header(name),
  cpuLoad: 7.5,
  ...memory,
  cores: 32,
}));
const playback = { state: "Idle", scanNumber: 0, scanName: "", position: 0, playRate: 0, dataMjd: 0 };
const banks = names.map((name, index) => ({
  ...{ kind: "mark5Status", header: header(name), ...playback, statusWord: 0, activeBank: "A" },
  ...{ bankAVsn: `ABC+${String(index).padStart(4, "0")}`, bankBVsn: "none" },
}));
const encoded = (messages) => messages.map((message) => encodeMessage(message));

/** The share of a core that these datagrams take each second, with `after` done once a second too. */
function percentOfCore(datagrams, after = () => {}, seconds = 20) {
  const state = new ClusterState();
  let now = 0;
  // An hour goes by first, so that the histories are full.
  for (; now < 3_600_000; now += 10_000) for (const load of loads) state.apply(load, now);
  const second = () => {
    now += 1000;
    for (const datagram of datagrams) state.apply(decodeMessage(datagram).message, now);
    state.tick(now);
    after(state);
  };
  const runs = Array.from({ length: 6 }, () => cpuOnce(() => Array.from({ length: seconds }, second)));
  if (state.nodes().length !== NODES) throw new Error("nodes were lost");
  return median(runs.slice(1)) / seconds / 10;
}

let revision;
function stream(state) {
  const changes = state.changesSince(revision);
  revision = changes.revision;
  JSON.stringify(changes);
}

report("1,000 loads a second, decoded and folded", percentOfCore(encoded(loads)), "% of a core", TARGET);
report("the same, and the changes as JSON each second", percentOfCore(encoded(loads), stream), "% of a core");
report(
  "the same loads, and 100 Mark5 statuses a second",
  percentOfCore(encoded([...loads, ...banks.slice(0, 100)])),
  "% of a core",
);
report("1,000 Mark5 statuses a second", percentOfCore(encoded(banks), undefined, 2), "% of a core");

const SECONDS = 10;
const PACED_SENDER = `
const [port, text] = process.argv.slice(1);
const socket = require("node:dgram").createSocket("udp4");
const start = performance.now();
let sent = 0;
const timer = setInterval(() => {
  const due = Math.min(${NODES * SECONDS}, (performance.now() - start) * ${NODES / 1000});
  for (; sent < due; sent++) socket.send(text.replace("node0", "node" + (sent % ${NODES})), Number(port), "127.0.0.1");
  if (sent === ${NODES * SECONDS}) clearInterval(timer), setTimeout(() => socket.close(), 200);
}, 1);`;

async function overLoopback() {
  const state = new ClusterState();
  const listener = await listenUdp({ address: "127.0.0.1", port: 0 });
  const text = Buffer.from(encodeMessage(loads[0])).toString();
  const sender = spawn(process.execPath, ["-e", PACED_SENDER, String(listener.port), text], {
    stdio: "inherit",
  });
  const finished = once(sender, "exit").then(() => listener.close());
  const timer = setInterval(() => state.tick(Date.now()), 1000);
  const start = process.cpuUsage();
  for await (const { bytes } of listener) state.apply(decodeMessage(bytes).message, Date.now());
  const { user, system } = process.cpuUsage(start);
  clearInterval(timer);
  await finished;
  const percent = ((user + system) / listener.received) * (NODES / 1e4);
  report(
    "1,000 loads a second over loopback, receiving included",
    percent,
    "% of a core",
    `${TARGET}; ${listener.received} heard`,
  );
}
await overLoopback();

/** Each node reports every 10 s, the step of its history. Each minute a new job runs on 100 of them, and a passing machine and module appear. */
function simulateDay() {
  const state = new ClusterState({ maxNodes: NODES + 100 });
  const heap = () => {
    globalThis.gc?.();
    return process.memoryUsage().heapUsed / 2 ** 20;
  };
  const before = heap();
  for (let second = 10; second <= 86_400; second += 10) {
    const now = second * 1000;
    for (const load of loads) state.apply(load, now);
    const minute = second / 60;
    if (Number.isInteger(minute)) {
      for (const [rank, name] of names.slice((minute % 10) * 100, (minute % 10) * 100 + 100).entries()) {
        for (let count = 0; count < 10; count++) {
          const sender = header(name, rank, `ex_${minute}`, count);
          state.apply(
            { kind: "alert", header: sender, severity: 3 + (count % 2), text: `alert ${count} at ${now}` },
            now,
          );
        }
      }
      state.apply({ ...loads[0], header: header(`passing${minute}`) }, now);
      const vsn = `ABC+${String(minute).padStart(4, "0")}`;
      state.apply(
        { kind: "smart", header: header("node0"), mjd: 6e4, vsn, slot: 0, values: [{ id: 5, value: 0 }] },
        now,
      );
    }
    state.tick(now);
    if ([6, 12, 18, 24].includes(second / 3600))
      report(
        `heap after ${second / 3600} simulated hours`,
        heap() - before,
        "MiB",
        `${state.nodes().length} nodes`,
      );
  }
}
simulateDay();

const SCAN = "0 1000 60000 100 0 3200 10.0 10016 0 32 2 EX1_AA_No0001\n";
const LIST = "VLBI baseband data listing\nclass = mark5\n";
const HOSTILE = {
  "one scan repeated": (size) => `TEST+001 1 A\n${SCAN.repeat(size / SCAN.length)}`,
  "one line of digits": (size) => `TEST+001 1 A\n0 0 0 0 0 0 ${"1".repeat(size)}x`,
  "one line of blanks": (size) => `TEST+001 1 A\n0\t${" ".repeat(size)}`,
  "open errors": (size) => `TEST+001 1 A\n${SCAN.trim()} ${"Error='".repeat(size / 7)}`,
  "one line of quotes": (size) => `${LIST}k = ${"'a' ".repeat(size / 4)}`,
  "many keys": (size) =>
    LIST + Array.from({ length: size / 20 }, (_, index) => `key${index} = value\n`).join(""),
};
for (const [shape, make] of Object.entries(HOSTILE)) {
  const [small, large] = [200_000, 2_000_000].map((size) => {
    const text = make(size);
    return median(Array.from({ length: 5 }, () => cpuOnce(() => ModuleDirectory.parse(text))));
  });
  report(
    `a directory ten times the size: ${shape}`,
    large / small,
    "x the time",
    `${large.toFixed(0)} ms at 2 MB`,
  );
}
