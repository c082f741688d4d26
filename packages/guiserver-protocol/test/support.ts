import fc from "fast-check";
import { ClientConnection, ServerConnection } from "../src/index.js";
import { ConversationReader, ConversationWriter, PacketReader } from "../src/wire.js";

export const join = (pieces) => new Uint8Array(Buffer.concat(pieces));
export const hex = (bytes) => Buffer.from(bytes).toString("hex");

/** Numbers become 32-bit integers and strings their UTF-8, without any help from the code under test. */
export function bytes(...fields) {
  return join(
    fields.map((field) => {
      if (typeof field !== "number") return Buffer.from(field);
      const integer = Buffer.alloc(4);
      integer.writeInt32BE(field);
      return integer;
    }),
  );
}

export function packet(id, ...fields) {
  const payload = bytes(...fields);
  return bytes(id, payload.length, payload);
}

export const frames = (channel, ...fields) => join(fields.map((field) => packet(22, channel, field)));

/** Whole packets as `{ id, payload }`. */
export function split(stream) {
  const buffer = Buffer.from(stream);
  const packets = [];
  for (let at = 0; at < buffer.length; ) {
    const end = at + 8 + buffer.readInt32BE(at + 4);
    packets.push({ id: buffer.readInt32BE(at), payload: buffer.subarray(at + 8, end) });
    at = end;
  }
  return packets;
}

export const framesIn = (stream, channel) =>
  split(stream)
    .filter(({ id, payload }) => id === 22 && payload.readInt32BE(0) === channel)
    .map(({ payload }) => hex(payload.subarray(4)));

/** Chunk sizes, used in rotation. */
export const anyCuts = fc.array(
  fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 3000 })),
  {
    minLength: 1,
    maxLength: 8,
  },
);

export function cut(stream, sizes = [Infinity]) {
  const chunks = [];
  for (let at = 0; at < stream.length; at += chunks.at(-1).length)
    chunks.push(stream.subarray(at, at + sizes[chunks.length % sizes.length]));
  return chunks;
}

/** With each frame's pieces put together again. */
export function readPackets(from, stream, sizes?) {
  const packets = [];
  let pieces = [];
  const reader = new PacketReader(from, (each) => {
    if (each.kind !== "frame") return packets.push(each);
    pieces.push(each.bytes);
    if (!each.more) packets.push({ kind: "frame", channel: each.channel, bytes: join(pieces) });
    if (!each.more) pieces = [];
  });
  for (const chunk of cut(stream, sizes)) reader.push(chunk);
  if (reader.partial) throw new Error("the stream ends inside a packet");
  return packets;
}

/** Joins a file's data, whose pieces depend on the cuts. */
export function merged(items) {
  const data = items.filter(({ kind }) => kind === "data").map((item) => item.bytes);
  return data.length === 0 ? items : [items[0], { kind: "data", bytes: join(data) }];
}

export function readItems(kind, from, chunks) {
  const items = [];
  const reader = new ConversationReader(kind, from, (item) => items.push(item));
  for (const chunk of chunks) reader.push(chunk);
  return { items, done: reader.done };
}

export function writeItems(kind, from, items, channel?) {
  const writer = new ConversationWriter(kind, from, channel);
  return join(items.map((item) => writer.add(item).take()));
}

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

export function thrown(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

export const settled = () => new Promise((resolve) => setImmediate(resolve));

export async function isPending(promise) {
  const over = () => false;
  return Promise.race([promise.then(over, over), settled().then(() => true)]);
}

export const DESCRIPTION = { version: "1.0", base: "/sw", versions: ["trunk"], environment: { A: "b=c" } };
export const OLD_HANDSHAKE = join([packet(8, "old"), packet(11, "/sw"), packet(18)]);

/** A client that has been greeted as by the original. `sent` gives what it has written since the last call. */
export function oldServersClient(options = {}) {
  const output = [];
  const client = new ClientConnection({ write: (each) => output.push(each), firstChannel: 7, ...options });
  client.greet();
  client.receive(OLD_HANDSHAKE);
  output.length = 0;
  return { client, sent: () => join(output.splice(0)) };
}

export function loneServer(options = {}) {
  const output = [];
  const server = new ServerConnection({ write: (each) => output.push(each), ...options });
  return { server, sent: () => join(output.splice(0)) };
}

/** A request as the Python client writes it: no wrapper, and nothing escaped. */
export function command(type, fields) {
  const body = Object.entries(fields).map(([name, value]) => `\t<${name}>${value}</${name}>\n`);
  return packet(
    3,
    `<difxMessage><header><type>${type}</type></header><body>${body.join("")}</body></difxMessage>`,
  );
}

/** Our two ends, joined and greeted. Bytes move on later microtasks, in chunks of the given sizes. */
export async function connected({
  client: clientOptions = {},
  server: serverOptions = {},
  sizes = undefined,
} = {}) {
  const events = { client: [], server: [] };
  const wire = { client: [], server: [] };
  const ends = {};
  const writeFrom = (from, to) => (each) => {
    wire[from].push(each);
    queueMicrotask(() => {
      for (const event of cut(each, sizes).flatMap((chunk) => ends[to].receive(chunk))) {
        if (event.kind === "greeting") ends.server.describe(DESCRIPTION);
        else events[to].push(event);
      }
    });
  };
  ends.client = new ClientConnection({ write: writeFrom("client", "server"), ...clientOptions });
  ends.server = new ServerConnection({ write: writeFrom("server", "client"), ...serverOptions });
  ends.client.greet();
  await settled();
  async function nextEvent() {
    await settled();
    return events.server.shift();
  }
  return { ...ends, events, wire, nextEvent };
}
