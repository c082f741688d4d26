// Decoding and encoding, beside DiFX's C parser if DiFX is on PATH; then listening over loopback.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { decodeMessage, encodeMessage, peekHeader } from "../../packages/messages/dist/index.js";
import { listenUdp } from "../../packages/transport-udp/dist/index.js";
import { median, report } from "./measure.mjs";

const header = { from: "node01", to: [], mpiProcessId: 0, identifier: "r1234_17", seqNumber: 1234 };
const input = "/data/corr/r1234/r1234_17.input";
const messages = [
  {
    kind: "status",
    header,
    input,
    state: "Running",
    text: "",
    visibilityMjd: 60000.2917882,
    jobStartMjd: 60000.29,
    jobStopMjd: 60000.3,
    weights: Array.from({ length: 10 }, (_, datastream) => ({ datastream, weight: 0.987 })),
  },
  { kind: "alert", header, input, severity: 4, text: "Datastream 3 has opened its next file & is reading" },
  {
    kind: "load",
    header,
    cpuLoad: 7.5,
    totalMemory: 64e6,
    usedMemory: 12e6,
    netRxRate: 9e8,
    netTxRate: 5e4,
    cores: 32,
  },
  {
    kind: "diagnostic",
    header,
    diagnosticType: "BufferStatus",
    threadId: 0,
    bufferElements: 32,
    bufferStart: 5,
    bufferActive: 30,
  },
];
const status = encodeMessage(messages[0]);

/** Calls per second of CPU time, which other work on the machine disturbs least. */
function rate(work, items, calls = 50_000) {
  const runs = Array.from({ length: 6 }, () => {
    const start = process.cpuUsage();
    for (let call = 0; call < calls; call++) work(items[call % items.length]);
    const { user, system } = process.cpuUsage(start);
    return (calls * 1e6) / (user + system);
  });
  return median(runs.slice(1));
}

function decode(datagram) {
  const result = decodeMessage(datagram);
  if (!result.ok) throw new Error(result.reason);
}

/** Calls the installed library through ctypes. The cost of a call to a trivial function is taken off. */
const TIME_C_PARSER = `
import ctypes, json, statistics, sys, time
parse, idle = ctypes.CDLL(sys.argv[1]).difxMessageParse, ctypes.CDLL(None).abs
datagrams = [text.encode() for text in json.load(sys.stdin)]
calls = (datagrams * 10000)[:10000]
result = ctypes.create_string_buffer(1 << 20)
def seconds(work):
    start = time.process_time()
    for datagram in calls: work(result, datagram)
    return time.process_time() - start
print(statistics.median(len(calls) / (seconds(parse) - seconds(idle)) for _ in range(5)))`;

const library = (process.env.PATH ?? "")
  .split(delimiter)
  .map((dir) => join(dir, "../lib/libdifxmessage.so"))
  .find(existsSync);

function comparison(datagrams, ours) {
  if (!library) return "";
  const texts = JSON.stringify(datagrams.map((bytes) => Buffer.from(bytes).toString()));
  const theirs = Number(spawnSync("python3", ["-c", TIME_C_PARSER, library], { input: texts }).stdout);
  return theirs > 0
    ? `${(ours / theirs).toPrecision(2)} x difxMessageParse`
    : "difxMessageParse could not be timed";
}

function reportDecoding(what, datagrams, calls, target = "") {
  const ours = rate(decode, datagrams, calls);
  const note = comparison(datagrams, ours);
  report(`decode ${what}`, ours, "/s", note && note + target);
}

for (const message of messages) reportDecoding(message.kind, [encodeMessage(message)], 50_000, " (target 2)");

const manyWeights = Array.from({ length: 50 }, (_, datastream) => ({ datastream, weight: 0.987 }));
reportDecoding(
  "status with 50 weights",
  [encodeMessage({ ...messages[0], weights: manyWeights })],
  20_000,
  " (target 2)",
);

const recording = join(process.env.DIFX_TEST_DATA ?? "", "recorded/messages/success.jsonl");
if (existsSync(recording)) {
  const lines = readFileSync(recording, "utf8").trim().split("\n");
  reportDecoding(
    "a recorded run",
    lines.map((line) => Buffer.from(JSON.parse(line).xml)),
    50_000,
    " (target 2)",
  );
}

const statusText = Buffer.from(status).toString();
reportDecoding(
  "status through fast-xml-parser",
  [Buffer.from(statusText.replace("<body>", "<body> "))],
  2000,
);
report(
  "decode status with a raw & in its path",
  rate(decode, [Buffer.from(statusText.replace("corr", "R&D"))], 5000),
  "/s",
);
report("peek at a header", rate(peekHeader, [status]), "/s");
report("encode status", rate(encodeMessage, [messages[0]], 5000), "/s");

const HOSTILE = {
  "repeated elements": (size) => "<a/>".repeat(size / 4),
  "repeated attributes": (size) => `<a${' b="1"'.repeat(size / 6)}/>`,
  "raw ampersands": (size) => `<input>${"&".repeat(size)}</input>`,
  "open comments": (size) => "<input><!--</input>".repeat(size / 19),
};
for (const [shape, make] of Object.entries(HOSTILE)) {
  const [small, large] = [9000, 90_000].map((size) =>
    rate(decode, [statusText.replace("<state>", `${make(size)}<state>`)], 900_000 / size),
  );
  report(
    `ten times the size: ${shape}`,
    small / large,
    "x the time",
    `${(1000 / large).toFixed(0)} ms at 90 kB`,
  );
}

const OFFERED = 20_000;
const SECONDS = 3;
const PACED_SENDER = `
const [port, text] = process.argv.slice(1);
const socket = require("node:dgram").createSocket("udp4");
const start = performance.now();
let sent = 0;
let done = 0;
const timer = setInterval(() => {
  const due = Math.min(${OFFERED * SECONDS}, (performance.now() - start) * ${OFFERED / 1000});
  for (; sent < due; sent++) socket.send(text, Number(port), "127.0.0.1", () => ++done === ${OFFERED * SECONDS} && socket.close());
  if (sent === ${OFFERED * SECONDS}) clearInterval(timer);
}, 1);`;

const listener = await listenUdp({ address: "127.0.0.1", port: 0 });
const sender = spawn(process.execPath, ["-e", PACED_SENDER, String(listener.port), statusText], {
  stdio: "inherit",
});
const finished = once(sender, "exit")
  .then(() => listener.flush())
  .then(() => listener.close());
const start = process.cpuUsage();
let heard = 0;
for await (const { bytes } of listener) if (decodeMessage(bytes).ok) heard++;
await finished;
const { user, system } = process.cpuUsage(start);
const buffer = `kernel buffer ${listener.receiveBufferBytes >> 10} KiB, which dropped ${listener.droppedByKernel ?? "?"}`;
report(
  `listen and decode at ${OFFERED}/s: lost of ${OFFERED * SECONDS}`,
  OFFERED * SECONDS - heard,
  "",
  `target 0; ${buffer}`,
);
report("the same: CPU for each datagram", (user + system) / heard, "µs");
