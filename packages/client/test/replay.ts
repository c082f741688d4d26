import { readFileSync } from "node:fs";
import { decodeRequest, PacketReader } from "@difx/guiserver-protocol/wire";
import { dataPath, until } from "@difx/testing";
import { onTestFinished } from "vitest";
import { Link } from "../src/link/link.js";
import { listening, packet, packetReader } from "./support.js";

const HANDSHAKE = [8, 9, 10, 11, 12, 16, 18];
const int = (value) => Buffer.from(Int32Array.of(value).buffer).reverse();

function requestIn(id, payload) {
  const decoded = [];
  const reader = new PacketReader("client", (each) => decoded.push(decodeRequest(each)));
  if ([3, 14, 23, 24].includes(id)) reader.push(packet(id, payload));
  return decoded[0];
}

function load(name) {
  const reads = readFileSync(dataPath("recorded/wire", `${name}.jsonl`), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const stream = (from, conn) =>
    Buffer.concat(
      reads
        .filter((read) => read.from === from && `${read.conn}` === `${conn}`)
        .map((read) => Buffer.from(read.hex, "hex")),
    );
  const packets = (from) => {
    const found = [];
    packetReader((id, payload) => found.push({ id, payload }))(stream(from, "control"));
    return found;
  };
  const asked = packets("client").flatMap(({ id, payload }) => requestIn(id, payload) ?? []);
  const conversations = asked
    .filter(({ kind }) => kind === "conversation")
    .map(({ request, replyTo: { port } }) => {
      const isOwn = ({ id, payload }) => id === 22 && payload.readInt32BE(0) === port;
      const sent = Buffer.concat([
        stream("client", port),
        ...packets("client")
          .filter(isOwn)
          .map(({ payload }) => payload.subarray(4)),
      ]);
      // What came on a call-back socket is the same stream as a channel's.
      const reply =
        stream("server", port).length > 0
          ? [{ id: 22, payload: Buffer.concat([int(port), stream("server", port)]) }]
          : [];
      return { request, port, sent, reply };
    });
  // A notice or message goes with the conversation whose frames come next, or else with the last.
  const loose = [];
  for (const each of packets("server").filter(({ id }) => !HANDSHAKE.includes(id) && id !== 21)) {
    loose.push(each);
    if (each.id === 22)
      conversations.find(({ port }) => port === each.payload.readInt32BE(0)).reply.push(...loose.splice(0));
  }
  conversations.at(-1)?.reply.push(...loose.splice(0));
  return { conversations, loose, handshake: packets("server").filter(({ id }) => HANDSHAKE.includes(id)) };
}

/**
 * A link to a peer that answers each request with the recorded server's own bytes, under the new channel number.
 * With `dies`, it closes after its last reply, as that server did.
 */
export async function replay(name, { dies = false } = {}) {
  const { conversations, loose, handshake } = load(name);
  const greeting = handshake.length > 0 ? handshake : load("handshake").handshake;
  const [waiting, asked, posted] = [[...conversations], [], []];
  let hasDied = false;
  const { port } = await listening((socket) => {
    const send = (packets, channel) => {
      for (const { id, payload } of packets)
        socket.write(id === 22 ? packet(id, int(channel), payload.subarray(4)) : packet(id, payload));
    };
    const onPacket = (id, payload) => {
      const { kind, request, replyTo } = requestIn(id, payload) ?? {};
      if (id === 8) send(greeting);
      if (id === 22) asked.at(-1).sent = Buffer.concat([asked.at(-1).sent, payload.subarray(4)]);
      if (id === 2) posted.push(payload.toString());
      if (request && kind !== "conversation") posted.push(request);
      if (id === 1 || (request && kind !== "conversation")) send(loose.splice(0));
      if (kind !== "conversation") return;
      const index = waiting.findIndex((each) => each.request.kind === request.kind);
      const [recorded] = index < 0 ? [] : waiting.splice(index, 1);
      asked.push({ request, recorded, sent: Buffer.alloc(0) });
      // The listings by which our client confirms things are not in the recordings, and come out empty.
      send(recorded?.reply ?? [{ id: 22, payload: Buffer.alloc(8) }], replyTo.port);
      hasDied = dies && waiting.length === 0;
      if (hasDied) socket.end();
    };
    socket.on("data", packetReader(onPacket));
  });
  const settings = { token: undefined, extension: true, timeoutMs: 60_000, reconnectMs: 0, retryMs: 60_000 };
  const link = new Link({ address: { host: "127.0.0.1", port }, ...settings });
  const notices = [];
  link.events.on("notice", ({ text }) => notices.push(text));
  const channel = await link.first();
  onTestFinished(() => {
    channel.keepUntil = 0;
    return link.close();
  });
  return {
    link,
    channel,
    /** Resolves when the client has read all that was sent, such as the messages that follow a reply. */
    allRead: () => (hasDied ? until(() => channel.lost.aborted) : channel.roundTrip()),
    notices,
    asked,
    posted,
    waiting,
    requests: conversations.map(({ request }) => request),
  };
}
