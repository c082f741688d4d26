import { existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import {
  ConversationReader,
  decodeRequest,
  encodePacket,
  encodeRequest,
  PacketReader,
} from "@difx/guiserver-protocol/wire";
import { dataPath, hasTestData, until } from "@difx/testing";
import { listenTcp } from "@difx/transport-tcp";
import { describe, expect, it } from "vitest";
import { ANY, DIFFERENCES } from "./replay-differences.js";
import { recordedSite, writeModuleDirectory } from "./replay-site.js";
import { collect, put, rawSocket } from "./support.js";

const folder = dataPath("recorded/wire");
const names = hasTestData ? readdirSync(folder).flatMap((file) => /^(.*)\.jsonl$/.exec(file)?.[1] ?? []) : [];
const [RELAY, VERSION, VARIABLE, OFFER, CHANNEL_OPEN, FRAME] = [1, 8, 12, 18, 21, 22];
const NOTICES = [4, 5, 6];
const STRING_LISTS = ["ls", "vex2difxRun", "download", "upload"];

/** The whole packets of a stream, read without help from the code under test. */
function split(stream) {
  const packets = [];
  for (let at = 0; at + 8 <= stream.length; ) {
    const end = at + 8 + stream.readInt32BE(at + 4);
    if (end > stream.length) break;
    packets.push({
      id: stream.readInt32BE(at),
      payload: stream.subarray(at + 8, end),
      bytes: stream.subarray(at, end),
    });
    at = end;
  }
  return packets;
}

function load(name) {
  const reads = readFileSync(join(folder, `${name}.jsonl`), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const stream = (from, conn = "control") => {
    const own = reads.filter((read) => read.from === from && `${read.conn}` === `${conn}`);
    return Buffer.from(own.map(({ hex }) => hex).join(""), "hex");
  };
  return { stream, client: split(stream("client")), server: split(stream("server")) };
}

function requestIn({ bytes }) {
  let found = null;
  new PacketReader("client", (packet) => {
    if (["command", "monitor", "jobStatus", "fileList"].includes(packet.kind)) found = decodeRequest(packet);
  }).push(bytes);
  return found;
}

const textsOf = (packets, id) => packets.filter((each) => each.id === id).map(({ payload }) => `${payload}`);
const framesOf = (packets, channel) =>
  packets.flatMap(({ id, payload }) =>
    id === FRAME && payload.readInt32BE(0) === channel ? [payload.subarray(4)] : [],
  );

/** It fails unless the frames are cut as the original cuts them: the id, the length, and any payload whole. */
function subPackets(frames) {
  const items = [];
  for (let at = 0; at < frames.length; ) {
    const [id, length] = [frames[at++], frames[at++]];
    const payload = length.readInt32BE(0) === 0 ? Buffer.alloc(0) : frames[at++];
    expect([id.length, length.length, payload.length]).toEqual([4, 4, length.readInt32BE(0)]);
    items.push([id.readInt32BE(0), payload.toString("latin1")]);
  }
  return items;
}

const isCatalogueEnd = (frame) => frame.toString("hex") === "0000008f";

/** The frames of a monitor's list of products. */
function catalogueIn(frames) {
  const hex = frames.map((frame) => frame.toString("hex"));
  const from = hex.indexOf("00000071");
  expect(from).toBeGreaterThanOrEqual(0);
  return hex.slice(from, hex.indexOf("0000008f", from) + 2);
}

function comparable(kind, items) {
  const isPrinted = ([id, text]) => [114, 115, 116].includes(id) && text !== "Execution stopped";
  if (kind === "start") return items.filter((item) => !isPrinted(item));
  return items.map(([id, text]) => [id, kind === "jobStatus" && id === 110 ? text.length : text]);
}

function directoryText() {
  const items = subPackets(framesOf(load("get-directory").server, 12346));
  return items.flatMap(([id, text]) => (id === 310 ? `${text}\n` : [])).join("");
}

/** What was on the disk when each was recorded, beyond the common files. */
function prepare(name, { data, pass }) {
  if (/^start-(clean-force|output-exists)|^stop$/.test(name))
    put(join(pass, "tst01_1.difx/DIFX_58948_025210.s0000.b0000"), "old");
  if (/^filelist-(overwrite|cancel)/.test(name)) put(join(data, "wire/up/fd.filelist"), "old");
  if (name === "get-directory" || name === "mark5-copy")
    writeModuleDirectory(join(data, "wire/directories"), directoryText());
  if (name === "get-directory-generate") writeModuleDirectory(join(data, "module"), directoryText());
  if (name === "job-status-real")
    put(join(pass, "tst01_1.difxlog"), "Sun Dec 20 04:34:05 2026   0 head  STATUS Done  \n");
  // The simulator replaces no real model.
  const remade = /vex2difx-calc|java-job/.test(name) ? /\.(im|input|calc|joblist)$/ : /_2\.im$/;
  if (!/vex2difx-calc|java-job|calc-only|packet-lost/.test(name)) return;
  for (const file of readdirSync(pass)) if (remade.test(file)) rmSync(join(pass, file));
}

async function begin(name, recording) {
  const variables = textsOf(recording.server, VARIABLE).map((text) => text.split(/=(.*)/s).slice(0, 2));
  const simulator = name === "stop" ? { speed: 0.05 } : {};
  const place = await recordedSite({ environment: Object.fromEntries(variables), simulator });
  prepare(name, place);
  const socket = await rawSocket(place.server.port);
  const chunks = [];
  void (async () => {
    for await (const chunk of socket) chunks.push(chunk);
  })().catch(() => undefined);
  return { ...place, socket, heard: () => split(Buffer.concat(chunks)) };
}

/** Sends the client's packets as they were, each request when the one before has been answered. */
async function replay(name, recording) {
  const place = await begin(name, recording);
  const { socket, heard } = place;
  const conversations = [];
  const answered = ({ kind, channel }) => {
    const reader = new ConversationReader(kind, "server", () => undefined);
    const frames = framesOf(heard(), channel);
    for (const frame of frames) reader.push(frame);
    return kind === "monitor" ? frames.some(isCatalogueEnd) : reader.done;
  };
  const launched = ({ channel }) =>
    framesOf(heard(), channel).some((frame) => frame.toString("hex") === "00000071");
  for (const packet of recording.client) {
    const decoded = requestIn(packet);
    const ready = decoded?.request?.kind === "stop" ? launched : answered;
    if (decoded) await until(() => conversations.every(ready));
    if (packet.id === RELAY && packet.payload.readInt32BE(0) === 0) await multicast(place, recording);
    await socket.write(packet.bytes);
    if (packet.id === VERSION) await until(() => textsOf(heard(), OFFER).length > 0);
    if (decoded?.kind === "conversation")
      conversations.push({ kind: decoded.request.kind, channel: decoded.replyTo.port });
  }
  await until(() => conversations.every(answered));
  if (name === "java-startup-channelled") await multicast(place, recording);
  if (name === "relay-command") await until(() => textsOf(heard(), RELAY).length === 2);
  // Requests are taken in order, so all has been heard once one more handshake has.
  await socket.write(Buffer.from("0000000800000000", "hex"));
  await until(() => textsOf(heard(), OFFER).length > textsOf(recording.server, OFFER).length);
  const all = heard();
  return {
    ...place,
    conversations,
    packets: all.slice(
      0,
      all.findLastIndex(({ id }) => id === VERSION),
    ),
  };
}

/** Sends what the cluster sent: the five datagrams of the plain relay's recording, or else this one's own. */
async function multicast({ host, socket, heard, data }, recording) {
  const wanted = textsOf(recording.server, RELAY);
  const sent = recording.client.some(({ id }) => id === VERSION)
    ? wanted
    : textsOf(load("relay-on").server, RELAY);
  // Requests are taken in order, so the relay is on once this one, which has no reply to compare, is done.
  const mark = { kind: "fileOperation", operation: "mkdir", path: "/data/wire/mark" };
  await socket.write(encodePacket("client", encodeRequest(mark)));
  await until(() => existsSync(join(data, "wire/mark")));
  for (const text of sent) await host.sendMessage(Buffer.from(text));
  await until(() => textsOf(heard(), RELAY).length >= wanted.length);
}

describe.skipIf(!hasTestData)("against recordings of the original server", () => {
  it("has them all, and lists a difference only for one of them", () => {
    expect(names.length).toBeGreaterThanOrEqual(64);
    expect(names).toEqual(expect.arrayContaining(Object.keys(DIFFERENCES)));
  });

  it.each(names.filter((name) => !name.startsWith("callback-")))("gives the frames of %s", async (name) => {
    const recording = load(name);
    const { conversations, packets } = await replay(name, recording);
    const difference = DIFFERENCES[name];
    for (const conversation of conversations) {
      const { kind, channel } = conversation;
      const [ours, theirs] = [packets, recording.server].map((each) => framesOf(each, channel));
      const differs = difference && (difference.kind ?? kind) === kind;
      const hex = (frames) => frames.map((frame) => frame.toString("hex"));
      if (kind === "monitor") {
        expect(catalogueIn(ours)).toEqual(catalogueIn(framesOf(load("monitor").server, channel)));
      } else if (differs && difference.frames && conversation === conversations.at(-1)) {
        expect(hex(ours)).toEqual(difference.frames);
      } else if (STRING_LISTS.includes(kind)) {
        expect(hex(ours)).toEqual(hex(theirs));
      } else if (name !== "monitor") {
        // The monitor's recording was cut off while its job ran.
        const recorded = subPackets(theirs);
        const expected = comparable(kind, differs ? difference.change(recorded) : recorded);
        const loose = expected.map(([id, text]) => [id, text === ANY ? expect.any(String) : text]);
        expect(comparable(kind, subPackets(ours))).toEqual(loose);
      }
    }
    // A job's own messages are the simulator's, and a request that the original lost had no channel.
    const isJob = conversations.some(({ kind }) => kind === "start");
    const skipped = [
      ...NOTICES,
      FRAME,
      ...(isJob ? [RELAY] : []),
      ...(name.includes("packet-lost") ? [CHANNEL_OPEN] : []),
    ];
    const others = (all) =>
      all
        .filter(({ id }) => !skipped.includes(id))
        .map(({ id, payload }) => [id, id === VERSION ? "" : `${payload}`]);
    expect(others(packets)).toEqual(others(recording.server));
  });

  it.each(names.filter((name) => name.startsWith("callback-")))("calls back as in %s", async (name) => {
    const recording = load(name);
    const { socket } = await begin(name, recording);
    const listener = await listenTcp({ port: 0 });
    const request = recording.client.find((packet) => requestIn(packet));
    const { port } = requestIn(request).replyTo;
    const payload = Buffer.from(
      request.payload.toString("latin1").replace(`>${port}<`, `>${listener.port}<`),
      "latin1",
    );
    if (request.id !== 3) payload.writeInt32BE(listener.port, payload.length - 4);
    const header = Buffer.from(request.bytes.subarray(0, 8));
    header.writeInt32BE(payload.length, 4);
    for (const packet of recording.client) {
      await socket.write(packet === request ? Buffer.concat([header, payload]) : packet.bytes);
    }
    const { value: called } = await listener[Symbol.asyncIterator]().next();
    await listener.close();
    await called.write(recording.stream("client", port));
    const timeless = (bytes) => bytes.toString("latin1").replace(/\w{3} \w{3} [ \d]\d [\d:]{8} \d{4}/, "now");
    expect(timeless(Buffer.concat(await collect(called)))).toBe(timeless(recording.stream("server", port)));
  });

  it.each([
    ["send-binary", 100],
    ["send-split-unaligned", 3000],
  ])("stores all of the file that the original spoilt in %s", async (name, size) => {
    const { data } = await replay(name, load(name));
    const [file] = readdirSync(join(data, "wire/up"));
    expect(statSync(join(data, "wire/up", file)).size).toBe(size);
  });

  it("announces no core in a .threads that lists none", async () => {
    const { pass } = await replay("machines-one-thread", load("machines-one-thread"));
    expect(readFileSync(join(pass, "tst01_3.threads"), "utf8")).toBe("NUMBER OF CORES:    0\n");
  });
});
