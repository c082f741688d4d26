import { readdirSync, readFileSync } from "node:fs";
import { dataPath, hasTestData } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeRequest, encodePacket, encodeRequest } from "../src/wire.js";
import {
  anyCuts,
  bytes,
  collect,
  cut,
  framesIn,
  hex,
  join,
  loneServer,
  merged,
  oldServersClient,
  readItems,
  readPackets,
  split,
  writeItems,
} from "./support.js";

const names = hasTestData
  ? readdirSync(dataPath("recorded/wire")).flatMap((file) => /^(.*)\.jsonl$/.exec(file)?.[1] ?? [])
  : [];

/** Where we knowingly write other frames than were recorded, and what turns theirs into ours. */
const EXCEPTIONS = {
  // The Python client adds an empty frame to an empty payload.
  "send-empty client": (recorded) => recorded.filter(Boolean),
  "monitor client": (recorded) => recorded.filter(Boolean),
  // These are the frames that make the original server corrupt a file.
  "send-split-unaligned client": ([size, ...data]) => [
    size,
    data.join("").slice(0, 2048),
    data.join("").slice(2048),
  ],
  // The original declares these sub-packets 4 bytes short. No length or count in the recording looks like their ids.
  "monitor server": (recorded) =>
    recorded.map((frame, at) =>
      [128, 140, 141, 142].some((id) => recorded[at - 1] === hex(bytes(id))) && frame.length === 8
        ? hex(bytes(Number.parseInt(frame, 16) + 4))
        : frame,
    ),
};

/** The server lost a packet, or was dead or cut off, before the end. */
const UNFINISHED = ["fault-first-packet-lost", "fault-monitor-exit", "monitor"];

const isRequest = ({ kind }) => ["command", "monitor", "jobStatus", "fileList"].includes(kind);

/** Long arrays of bytes compare slowly, and text quickly. */
const comparable = (items) =>
  merged(items).map((item) => (item.bytes ? { ...item, bytes: hex(item.bytes) } : item));

function load(name) {
  const lines = readFileSync(dataPath("recorded/wire", `${name}.jsonl`), "utf8")
    .trim()
    .split("\n");
  const reads = lines.map((line) => JSON.parse(line));
  const stream = (from, conn = "control") =>
    join(
      reads
        .filter((read) => read.from === from && `${read.conn}` === `${conn}`)
        .map((read) => Buffer.from(read.hex, "hex")),
    );
  const requests = readPackets("client", stream("client")).filter(isRequest).map(decodeRequest);
  const callback = name.startsWith("callback-");
  const conversations = requests
    .filter(({ kind }) => kind === "conversation")
    .map(({ request, replyTo }) => {
      const chunks = (from) =>
        callback
          ? [stream(from, replyTo.port)]
          : framesIn(stream(from), replyTo.port).map((frame) => Buffer.from(frame, "hex"));
      const items = (from) => readItems(request.kind, from, chunks(from)).items;
      return { request, replyTo, chunks, items };
    });
  return { stream, requests, callback, conversations };
}

describe.skipIf(!hasTestData)("traffic recorded from the original programs", () => {
  it("is all here", () => {
    expect(names.length).toBeGreaterThanOrEqual(64);
  });

  it("shows that the original ignores a packet that it does not know, and goes on", () => {
    const { stream, conversations } = load("command-unknown");
    expect(readPackets("client", stream("client"))).toContainEqual({ kind: "skipped", id: 99, length: 1 });
    const answers = readPackets("server", stream("server")).filter(({ kind }) => kind !== "frame");
    // One warning for each of the two bad requests, and nothing for the packet.
    expect(answers.map(({ kind }) => kind)).toEqual(["warning", "warning", "channelOpen"]);
    expect(conversations[0].items("server").at(-1)).toEqual({ kind: "end" });
  });

  describe.each(names)("%s", (name) => {
    const { stream, requests, callback, conversations } = load(name);
    const expectedFrames = (from, port) =>
      (EXCEPTIONS[`${name} ${from}`] ?? ((same) => same))(framesIn(stream(from), port));

    it.each(["client", "server"])(
      "has packets from the %s that read at any cut and are written the same",
      (from) => {
        const rewritten = (sizes) =>
          readPackets(from, stream(from), sizes).map((each) =>
            each.kind === "skipped" ? `${each.id} ${each.reason}` : hex(encodePacket(from, each)),
          );
        const recorded = split(stream(from)).map(({ id, payload }) =>
          id === 99 ? "99 undefined" : hex(bytes(id, payload.length, payload)),
        );
        expect(rewritten([1])).toEqual(recorded);
        fc.assert(
          fc.property(anyCuts, (sizes) => {
            expect(rewritten(sizes)).toEqual(recorded);
          }),
          { numRuns: 3 },
        );
      },
    );

    it("has requests that mean the same when written again", () => {
      const read = requests.filter(({ kind }) => kind !== "unreadable");
      expect(requests.length - read.length).toBe(name === "command-unknown" ? 2 : 0);
      expect(read.map(({ request, replyTo }) => decodeRequest(encodeRequest(request, replyTo)))).toEqual(
        read,
      );
    });

    it("has conversations that read at any cut, end, and are written in the same frames", () => {
      const channels = ["client", "server"]
        .flatMap((from) => readPackets(from, stream(from)))
        .flatMap((each) => each.channel ?? []);
      expect(conversations.map(({ replyTo }) => replyTo.port)).toEqual(expect.arrayContaining(channels));
      for (const { request, replyTo, chunks, items } of conversations) {
        for (const from of ["client", "server"]) {
          const { kind } = request;
          const byByte = readItems(kind, from, cut(join(chunks(from)), [1]));
          expect(comparable(byByte.items)).toEqual(comparable(items(from)));
          expect(byByte.items.filter((item) => item.kind === "unknown")).toEqual([]);
          if (from === "server") expect(byByte.done).toBe(!UNFINISHED.includes(name));
          if (callback) expect(writeItems(kind, from, items(from))).toEqual(chunks(from)[0]);
          else
            expect(framesIn(writeItems(kind, from, items(from), replyTo.port), replyTo.port)).toEqual(
              expectedFrames(from, replyTo.port),
            );
        }
      }
    });

    it("replays against a server connection", async () => {
      const { server, sent } = loneServer();
      const events = cut(stream("client"), [5, 700]).flatMap((chunk) => server.receive(chunk));
      const opened = events.flatMap((event) => event.conversation ?? []);
      expect(events.filter(({ kind }) => kind === "failed")).toEqual([]);
      expect(opened.map(({ request }) => request)).toEqual(conversations.map(({ request }) => request));
      for (const [index, { replyTo, chunks, items }] of conversations.entries()) {
        const socket = [];
        if (callback) opened[index].attach((each) => socket.push(each)).receive(chunks("client")[0]);
        await opened[index].send(items("server"));
        if (callback) expect(join(socket)).toEqual(chunks("server")[0]);
        else expect(framesIn(sent(), replyTo.port)).toEqual(expectedFrames("server", replyTo.port));
        if (opened[index].kind === "upload")
          expect(merged(await collect(opened[index]))).toEqual(merged(items("client")));
      }
    });

    it("replays against a client connection", async () => {
      for (const { request, replyTo, chunks, items } of conversations) {
        const { client } = oldServersClient({
          firstChannel: replyTo.port,
          mode: callback ? "callback" : undefined,
        });
        const conversation = client.open(request, callback ? replyTo : undefined);
        if (callback) conversation.attach(() => {}).receive(chunks("server")[0]);
        for (const chunk of cut(stream("server"), [5, 700])) client.receive(chunk);
        client.end();
        if (UNFINISHED.includes(name))
          await expect(collect(conversation)).rejects.toMatchObject({ code: "CLOSED" });
        else expect(comparable(await collect(conversation))).toEqual(comparable(items("server")));
      }
      const events = oldServersClient().client.receive(stream("server"));
      const shown = split(stream("server")).filter(({ id }) => [1, 4, 5, 6, 18].includes(id));
      expect(events.map(({ kind }) => kind)).toEqual(
        shown.map(({ id }) => ({ 1: "message", 18: "handshake" })[id] ?? "notice"),
      );
    });
  });
});
