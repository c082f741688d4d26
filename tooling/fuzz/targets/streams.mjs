import { isDeepStrictEqual } from "node:util";
import { ClientConnection, ServerConnection } from "../../../packages/guiserver-protocol/dist/index.js";
import * as wire from "../../../packages/guiserver-protocol/dist/wire.js";
import { EXAMPLES, fieldsOf } from "../../../packages/guiserver-protocol/test/examples.ts";
import * as support from "../../../packages/guiserver-protocol/test/support.ts";
import { parseInput } from "../../../packages/job-files/dist/index.js";
import {
  findLastSwinRecord,
  MonitorDecoder,
  SwinDecoder,
} from "../../../packages/visibilities/dist/index.js";
import { channelsOf, record } from "../../../packages/visibilities/test/samples.ts";
import { attempt, cut, insist } from "../checks.mjs";
import { realFiles, recordings } from "../seeds.mjs";

const { join } = support;
const CHANNEL = 7;

/** A target for a decoder, which must make the same of the bytes whole and in chunks. */
const inChunks = (decode) => (bytes, saw, random) => {
  const [whole, pieces] = [[bytes], cut(bytes, random)].map((chunks) => decode(chunks, saw));
  insist(isDeepStrictEqual(whole, pieces), "chunking changes the result");
};

/** Pushes every chunk, and gives the message of the fault that ends the reading, if one does. */
function pushAll(reader, chunks, saw) {
  let fault;
  attempt(saw, () => {
    try {
      for (const chunk of chunks) reader.push(chunk);
    } catch (error) {
      fault = error.message;
      throw error;
    }
  });
  return fault;
}

/** Frames and file data come in pieces that follow the cuts, so they are gathered by themselves. */
function gathering(saw) {
  const [items, data] = [[], []];
  const add = (item) => {
    saw(item.kind);
    if (item.kind !== "frame" && item.kind !== "data") return items.push(item);
    if (item.more === 0) items.push(item.channel);
    return data.push(item.bytes.slice());
  };
  return { add, result: () => [items, join(data)] };
}

const packets = (from) =>
  inChunks((chunks, saw) => {
    const { add, result } = gathering(saw);
    const reader = new wire.PacketReader(from, (packet) => {
      add(packet);
      if (["command", "monitor", "jobStatus", "fileList"].includes(packet.kind))
        add(wire.decodeRequest(packet));
    });
    return [pushAll(reader, chunks, saw), result()];
  });

const SIDES = EXAMPLES.flatMap((example) =>
  ["client", "server"].filter((from) => example[from]).map((from) => ({ ...example, from })),
);

/** The first byte chooses the conversation and the side. */
function conversation(bytes, saw, random) {
  const { request, from } = SIDES[(bytes[0] ?? 0) % SIDES.length];
  inChunks((chunks) => {
    const { add, result } = gathering(saw);
    const reader = new wire.ConversationReader(request.kind, from, add);
    return [pushAll(reader, chunks, saw), result(), reader.done];
  })(bytes.subarray(1), saw, random);
}

/** Gives a connection the chunks. Whatever they hold, it answers with events and never throws. */
function eventsOf(connection, chunks, saw) {
  const kinds = chunks.flatMap((chunk) =>
    connection
      .receive(chunk)
      .map((event) => `${event.kind} ${event.error?.code ?? event.conversation?.kind}`),
  );
  connection.end();
  for (const kind of kinds) saw(kind);
  return kinds;
}

const server = inChunks((chunks, saw) =>
  eventsOf(new ServerConnection({ write() {}, methods: ["m"] }), chunks, saw),
);

const client = inChunks((chunks, saw) => {
  const connection = new ClientConnection({ write() {}, firstChannel: CHANNEL });
  connection.greet();
  connection.receive(join([support.OLD_HANDSHAKE, OFFER]));
  for (const { request } of EXAMPLES) connection.open(request);
  attempt(saw, () => connection.call("m").reply().catch(String));
  return eventsOf(connection, chunks, saw);
});

const OFFER = wire.encodePacket("server", { kind: "offer", version: 1, methods: ["m"] });
const envelopes = (from, types) =>
  types.map((type) => {
    const [head, body] = [type === "credit" ? "9" : '{"method":"m","code":"X","message":"y"}', "body"].map(
      Buffer.from,
    );
    return wire.encodePacket(from, { kind: "envelope", call: 1, type, head, body });
  });

const recordedStreams = (from) =>
  recordings("wire").map((reads) =>
    join(
      reads
        .filter((read) => read.from === from && read.conn === "control")
        .map(({ hex }) => Buffer.from(hex, "hex")),
    ),
  );

const clientSeeds = () => [
  ...EXAMPLES.map(({ request, client }) =>
    join([
      ...[
        { kind: "greeting" },
        { kind: "channelsOn" },
        wire.encodeRequest(request, { address: "", port: CHANNEL }),
      ].map((packet) => wire.encodePacket("client", packet)),
      support.frames(CHANNEL, ...fieldsOf(client)),
    ]),
  ),
  join([
    wire.encodePacket("client", { kind: "ask", versions: [1] }),
    ...envelopes("client", ["request", "part", "credit", "end", "cancel"]),
  ]),
  ...recordedStreams("client"),
];

const serverSeeds = () => [
  ...EXAMPLES.map(({ server }, index) =>
    join([support.packet(21, CHANNEL + index), support.frames(CHANNEL + index, ...fieldsOf(server))]),
  ),
  ...["reply", "error"].map((last) => join([OFFER, ...envelopes("server", ["part", "credit", last])])),
  ...recordedStreams("server"),
];

const decodeAll = (decoder, chunks) => [...chunks.flatMap((chunk) => decoder.push(chunk)), ...decoder.end()];

const swin = inChunks((chunks, saw) => {
  const decoded = decodeAll(new SwinDecoder(channelsOf), chunks);
  const last = decoded.at(-1);
  const end = last ? last.offset + (last.length ?? 74 + last.spectrum.byteLength) : 0;
  insist(end === chunks.reduce((sum, { length }) => sum + length, 0), "bytes are not accounted for");
  for (const { reason = "record" } of decoded) saw(reason.replace(/\d+/g, ""));
  findLastSwinRecord(chunks[0] ?? new Uint8Array(0), channelsOf);
  return decoded;
});

const [monitorJob] = realFiles(/^recorded\/tst01\/pass\/tst01_1\.input$/).map((bytes) => parseInput(bytes));
const monitor = inChunks((chunks) => decodeAll(new MonitorDecoder({ definition: monitorJob }), chunks));

const target = (run, seeds, weight = 1) => ({ run, seeds, weight, binary: true });

export const STREAM_TARGETS = {
  "client-packets": target(packets("client"), clientSeeds),
  "server-packets": target(packets("server"), serverSeeds),
  conversation: target(
    conversation,
    () => SIDES.map((side, index) => support.bytes([index], ...fieldsOf(side[side.from]))),
    2,
  ),
  server: target(server, clientSeeds, 2),
  client: target(client, serverSeeds, 2),
  swin: target(swin, () =>
    [true, false].map((littleEndian) =>
      join([0, 1, 2, 0].map((frequency) => record({ frequency, littleEndian }))),
    ),
  ),
  ...(monitorJob && { monitor: target(monitor, () => realFiles(/monitor\.stream$/), 0.5) }),
};
