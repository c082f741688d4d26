import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LIMITS, RelayMessage } from "../src/index.js";
import {
  anyCuts,
  bytes,
  collect,
  command,
  cut,
  DESCRIPTION,
  frames,
  join,
  loneServer,
  merged,
  packet,
  split,
} from "./support.js";

const CHANNELS_ON = packet(19);
const ls = (port) => command("DifxFileOperation", { operation: "ls", path: "/R&D", port });
const upload = (port) => command("DifxFileTransfer", { direction: "to DiFX", destination: "/f", port });
const ids = (stream) => split(stream).map(({ id }) => id);

describe("a server of the original clients", () => {
  it("describes itself in the order that the Java GUI needs, with nothing of the extension", () => {
    const { server, sent } = loneServer({ methods: ["stat"] });
    expect(server.receive(bytes(packet(99, "?"), packet(8)))).toEqual([{ kind: "greeting" }]);
    server.describe({ ...DESCRIPTION, user: "me" });
    expect(sent()).toEqual(
      join([
        packet(8, "1.0"),
        packet(11, "/sw"),
        packet(16, "me"),
        packet(10, "trunk"),
        packet(12, "A=b=c"),
        packet(18),
      ]),
    );
    server.describe({ ...DESCRIPTION, versions: [] });
    expect(ids(sent())).toEqual([8, 11, 5, 12, 18]);
  });

  it("begins in call-back mode, and opens a channel only when channelled", () => {
    const { server, sent } = loneServer();
    const events = server.receive(bytes(ls(1), CHANNELS_ON, ls(2), packet(20), ls(3)));
    expect(events.map(({ conversation }) => conversation.callback?.port)).toEqual([1, undefined, 3]);
    expect(events[0].conversation.request).toEqual({ kind: "ls", path: "/R&D" });
    expect(sent()).toEqual(packet(21, 2));
  });

  it("takes an upload in any frames, sent before the channel is open", async () => {
    const { server } = loneServer();
    const [{ conversation }] = server.receive(
      bytes(CHANNELS_ON, upload(5), frames(5, "\0\0", "", "\0\x03a\0", "b")),
    );
    expect(merged(await collect(conversation))[1].bytes).toEqual(bytes("a\0b"));
  });

  it("passes on a frame larger than any packet as it arrives, or drops it once the upload is refused", async () => {
    const { server, sent } = loneServer();
    const size = LIMITS.packet + 100;
    const [{ conversation }] = server.receive(
      bytes(CHANNELS_ON, upload(5), frames(5, size), 22, size + 4, 5, "ab"),
    );
    expect([await conversation.read(), await conversation.read()][1].bytes).toEqual(bytes("ab"));
    await conversation.send({ kind: "failed", reason: "denied" });
    await expect(conversation.read()).rejects.toMatchObject({ code: "CLOSED" });
    expect(server.receive(bytes(new Uint8Array(size - 2), packet(8)))).toEqual([{ kind: "greeting" }]);
    expect(sent()).toEqual(bytes(packet(21, 5), frames(5, -3)));
  });

  it("never lets half an upload pass for a whole one", async () => {
    const { server } = loneServer();
    const [{ conversation }] = server.receive(bytes(CHANNELS_ON, upload(5), frames(5, 9, "half")));
    server.end();
    await expect(collect(conversation)).rejects.toMatchObject({ code: "CLOSED", fault: "peer" });
    await expect(conversation.send({ kind: "stored", size: 4 })).rejects.toMatchObject({ code: "CLOSED" });
  });

  it("gives a channel that is used again to the new request", async () => {
    const { server, sent } = loneServer();
    const [old, fresh] = server
      .receive(bytes(CHANNELS_ON, packet(14, 5), ls(5)))
      .map((event) => event.conversation);
    sent();
    await expect(old.send({ kind: "info", text: "late" })).rejects.toMatchObject({ code: "CANCELLED" });
    old.close();
    await fresh.send({ kind: "end" });
    expect(sent()).toEqual(frames(5, 0));
  });

  it.each([
    ["text that is not XML", packet(3, "hello"), 5],
    [
      "XML that is cut short",
      packet(3, "<difxMessage><header><type>DifxStop</type></header><body><input>/a"),
      5,
    ],
    ["another type", command("DifxInfoMessage", { message: "m" }), 5],
    ["another operation", command("DifxFileOperation", { operation: "chmod", path: "/" }), 5],
    ["another direction", command("DifxFileTransfer", { direction: "up" }), 5],
    ["a channel past 32 bits", ls(2 ** 32), 5],
    ["too long a request", packet(3, "x".repeat(LIMITS.request + 1)), 6],
  ])("tells the client that it ignores %s, and goes on", (_, request, notice) => {
    const { server, sent } = loneServer();
    const events = server.receive(bytes(CHANNELS_ON, request, packet(8)));
    expect(events.map(({ kind }) => kind)).toEqual(["refused", "greeting"]);
    expect(ids(sent())).toEqual([notice]);
  });

  it("refuses conversations past its limit", () => {
    const requests = Array.from({ length: LIMITS.open + 1 }, (_, port) => packet(14, port));
    const events = loneServer().server.receive(join([CHANNELS_ON, ...requests]));
    expect(events.slice(-2).map(({ kind }) => kind)).toEqual(["conversation", "refused"]);
  });

  it("says why it gives up on what is not the protocol, and then does nothing more", async () => {
    const { server, sent } = loneServer();
    expect(server.receive(bytes(packet(8), "GET / HTTP/1.1\r\n"))).toMatchObject([
      { kind: "greeting" },
      { kind: "failed", error: { code: "TOO_LARGE", fault: "peer" } },
    ]);
    server.describe(DESCRIPTION);
    expect(ids(sent())).toEqual([6]);
    expect(server.receive(packet(8))).toEqual([]);
    await expect(server.ready()).rejects.toMatchObject({ code: "TOO_LARGE" });
  });

  it("never throws, and acts the same at any cuts, whatever packets come", () => {
    const field = fc.oneof(fc.integer({ min: -1, max: 8 }), fc.string({ maxLength: 5 }));
    const id = fc.oneof(fc.nat(25), fc.constantFrom(1001, 1003, 1006));
    const random = fc
      .tuple(id, fc.array(field, { maxLength: 7 }))
      .map(([each, fields]) => packet(each, ...fields));
    const sound = fc.constantFrom(CHANNELS_ON, ls(1), upload(2), packet(1001, '{"versions":[1]}'));
    fc.assert(
      fc.property(fc.array(fc.oneof(random, sound)), anyCuts, (packets, sizes) => {
        const outcome = (chunks) => {
          const { server, sent } = loneServer();
          return [chunks.flatMap((chunk) => server.receive(chunk)).map(({ kind }) => kind), sent()];
        };
        expect(outcome(cut(join(packets), sizes))).toEqual(outcome([join(packets)]));
      }),
      { numRuns: 300 },
    );
  });
});

describe("the relay", () => {
  const TYPES = ["DifxStatusMessage", "Mark5StatusMessage", "DifxAlertMessage", "DifxParameter", "Novel"];
  const typed = (type) =>
    new RelayMessage(bytes(`<difxMessage><header><type>${type}</type></header><body><broken`));

  it.each([
    [[], TYPES],
    [["ALERT_MESSAGES"], TYPES],
    [["SELECTED_MESSAGES\nMARK5STATUS_MESSAGES\nWEIGHT_MESSAGES\n"], ["Mark5StatusMessage"]],
    [["SELECTED_MESSAGES\r\n STATUS_MESSAGES\r\nUNKNOWN_MESSAGES"], ["DifxStatusMessage", "Novel"]],
    [["SELECTED_MESSAGES\nSTATUS_MESSAGES", "ALERT_MESSAGES"], ["DifxAlertMessage"]],
    [["SELECTED_MESSAGES", "ALL_MESSAGES"], TYPES],
  ])("after the selections %j passes %j, by the header alone", (selections, passed) => {
    const { server } = loneServer();
    server.receive(join([packet(1, 1), ...selections.map((text) => packet(17, text))]));
    expect(TYPES.filter((type) => server.wants(typed(type)))).toEqual(passed);
  });

  it("sends only while it is on: each datagram up to a NUL or 10,240 bytes, XML or not", () => {
    const { server, sent } = loneServer();
    const relay = (text) => server.relay(new RelayMessage(bytes(text)));
    relay("early");
    server.receive(packet(1, 7));
    for (const text of ["plain\0rest", "", "x".repeat(20_000)]) relay(text);
    server.receive(packet(1, 0));
    relay("late");
    expect(sent()).toEqual(bytes(packet(1, "plain"), packet(1, "x".repeat(10_240))));
  });
});
