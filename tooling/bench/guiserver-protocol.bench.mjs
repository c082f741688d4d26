// Transfers and the relay over loopback, from a server in a process of its own; then the codecs alone.
import { fork } from "node:child_process";
import { once } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import {
  ClientConnection,
  RelayMessage,
  ServerConnection,
} from "../../packages/guiserver-protocol/dist/index.js";
import { ConversationWriter, PacketReader } from "../../packages/guiserver-protocol/dist/wire.js";
import { encodeMessage } from "../../packages/messages/dist/index.js";
import { connectTcp, listenTcp } from "../../packages/transport-tcp/dist/index.js";
import { report, timeMs } from "./measure.mjs";

const MIB = 2 ** 20;
const BLOCK = new Uint8Array(64 * 1024).fill(65);
const RELAYED = 200_000;
const STATUS = encodeMessage({
  kind: "status",
  header: { from: "node01", to: [], mpiProcessId: 0, identifier: "r1234_17" },
  input: "/data/corr/r1234/r1234_17.input",
  state: "Running",
  text: "",
  visibilityMjd: 60000.29,
  weights: [],
});

async function pump(socket, connection, handle) {
  for await (const chunk of socket) {
    for (const event of connection.receive(chunk)) handle(event);
    await connection.ready();
  }
  connection.end();
}

async function sendFile(conversation, size) {
  await conversation.send({ kind: "size", size });
  for (let sent = 0; sent < size; sent += BLOCK.length)
    await conversation.send({ kind: "data", bytes: BLOCK });
}

async function countBytes(items) {
  let total = 0;
  for await (const item of items) total += (item.bytes ?? item.body)?.length ?? 0;
  return total;
}

function usage() {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  return { cpuMs: (userCPUTime + systemCPUTime) / 1000, peakMib: maxRSS / 1024 };
}

async function serve() {
  const listener = await listenTcp({ port: 0 });
  process.send(listener.port);
  for await (const socket of listener) {
    const server = new ServerConnection({ write: socket.write, methods: ["stream", "relay", "usage"] });
    await pump(socket, server, async ({ kind, conversation, call }) => {
      if (kind === "greeting") server.describe({ version: "bench", base: "", versions: [], environment: {} });
      if (conversation?.kind === "download") await sendFile(conversation, Number(conversation.request.path));
      if (conversation?.kind === "upload")
        await conversation.send({ kind: "stored", size: await countBytes(conversation) });
      if (call?.method === "stream")
        for (let sent = 0; sent < call.request.head; sent += BLOCK.length) await call.send({ body: BLOCK });
      for (let count = 1; call?.method === "relay" && count <= RELAYED; count++) {
        server.relay(new RelayMessage(STATUS));
        // As many as Node reads from a UDP socket in one turn.
        if (count % 32 === 0) await socket.write(new Uint8Array(0)).then(nextTurn);
      }
      call?.reply({ head: usage() });
    });
    break;
  }
}

async function overLoopback() {
  const child = fork(new URL(import.meta.url), ["serve"], { execArgv: [] });
  const [port] = await once(child, "message");
  const socket = await connectTcp({ host: "127.0.0.1", port });
  const client = new ClientConnection({ write: socket.write });
  let heard = 0;
  await new Promise((resolve) => {
    void pump(socket, client, ({ kind }) =>
      kind === "message" ? heard++ : kind === "handshake" && resolve(),
    );
    client.greet();
  });
  const serverUsage = async () => (await client.call("usage").reply()).head;

  const transfers = {
    download: (size) => countBytes(client.open({ kind: "download", path: String(size) })),
    async upload(size) {
      const conversation = client.open({ kind: "upload", path: "/" });
      await sendFile(conversation, size);
      return (await conversation.read()).size;
    },
    "call stream": (size) => countBytes(client.call("stream", { head: size })),
  };
  for (const [name, transfer] of Object.entries(transfers)) {
    const move = async (size) => {
      if ((await transfer(size)) !== size) throw new Error(`the ${name} lost bytes`);
    };
    await move(1024 * MIB);
    const [server, ours] = [await serverUsage(), usage()];
    const ms = await timeMs(() => move(20 * MIB), 15);
    const each = (before, after) => ((after.cpuMs - before.cpuMs) / 16).toFixed(0);
    const cpu = `CPU: server ${each(server, await serverUsage())} ms, client ${each(ours, usage())} ms`;
    report(`${name} of 20 MiB, both ends`, ms, "ms", cpu);
    const note = `client ${usage().peakMib.toFixed(0)} MiB; target 150 MB`;
    report(`${name} of 1 GiB: the server's peak memory so far`, (await serverUsage()).peakMib, "MiB", note);
  }

  client.configure({ relay: true, selection: ["status"] });
  const [before, start] = [await serverUsage(), performance.now()];
  const after = (await client.call("relay").reply()).head;
  const note = `target 20,000; ${RELAYED - heard} lost`;
  report("relay with a selection, both ends", (heard * 1000) / (performance.now() - start), "/s", note);
  report("the same: server CPU for each message", ((after.cpuMs - before.cpuMs) * 1000) / RELAYED, "µs");
  await socket.close();
  await once(child, "exit");
}

async function codecs() {
  function frame() {
    const writer = new ConversationWriter("download", "server", 1).add({ kind: "size", size: 20 * MIB });
    while (!writer.done) writer.add({ kind: "data", bytes: BLOCK }).take();
  }
  report("cut 20 MiB into frames", await timeMs(frame), "ms");
  const [small, large] = [100_000, 1_000_000].map((length) => () => {
    const reader = new PacketReader("server", () => {});
    reader.push(Uint8Array.of(0, 0, 0, 4, 0, length >> 16, length >> 8, length));
    for (let count = 0; count < length; count++) reader.push(BLOCK.subarray(0, 1));
  });
  report(
    "ten times the size: one packet, a byte at a time",
    (await timeMs(large, 3)) / (await timeMs(small, 3)),
    "x the time",
  );
}

if (process.argv[2] === "serve") {
  await serve();
  process.disconnect();
} else {
  await overLoopback();
  await codecs();
}
