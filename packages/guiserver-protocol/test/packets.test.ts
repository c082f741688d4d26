import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LIMITS } from "../src/index.js";
import { encodePacket, PacketReader } from "../src/wire.js";
import { anyCuts, bytes, join, packet, readPackets, thrown } from "./support.js";

const reply = { address: "127.0.0.1", port: 50_300 };
const both = [
  [{ kind: "frame", channel: -2, bytes: bytes("abc") }, packet(22, -2, "abc")],
  [{ kind: "frame", channel: 1, bytes: bytes() }, packet(22, 1)],
  [
    { kind: "envelope", call: 9, type: "part", head: bytes("[1]"), body: bytes("z") },
    packet(1006, 9, 2, 3, "[1]", "z"),
  ],
];
const texts = (ids) => Object.entries(ids).map(([kind, id]) => [{ kind, text: "é" }, packet(id, "é")]);
const bares = (ids) => Object.entries(ids).map(([kind, id]) => [{ kind }, packet(id)]);

const PACKETS = {
  client: [
    [{ kind: "relay", on: true }, packet(1, 1)],
    [{ kind: "datagram", bytes: bytes("a\0b") }, packet(2, "a\0b")],
    [{ kind: "command", bytes: bytes("<a/>") }, packet(3, "<a/>")],
    [{ kind: "multicast", group: "224.2.2.9", port: 50_201 }, packet(7, "224.2.2.9\n50201")],
    [{ kind: "monitor", port: 5 }, packet(14, 5)],
    [
      { kind: "fileList", paths: ["/a", "/é"], destination: "/l", format: "VDIF", referenceMjd: 7, ...reply },
      packet(23, 2, 2, "/a", 3, "/é", 2, "/l", 4, "VDIF", 7, 9, "127.0.0.1", 50_300),
    ],
    [
      { kind: "jobStatus", long: false, pattern: "/*", ...reply },
      packet(24, 1, 2, "/*", 9, "127.0.0.1", 50_300),
    ],
    [{ kind: "ask", versions: [1, 2] }, packet(1001, '{"versions":[1,2]}')],
    [{ kind: "proof", bytes: bytes("p") }, packet(1003, "p")],
    ...texts({ prefix: 13, label: 15, selection: 17 }),
    ...bares({ greeting: 8, channelsOn: 19, channelsOff: 20 }),
    ...both,
  ],
  server: [
    [{ kind: "datagram", bytes: bytes("<a/>") }, packet(1, "<a/>")],
    [{ kind: "channelOpen", channel: 5 }, packet(21, 5)],
    [{ kind: "challenge", bytes: bytes("c") }, packet(1002, "c")],
    [{ kind: "offer", version: 1, methods: ["m"] }, packet(1004, '{"version":1,"methods":["m"]}')],
    ...texts({ info: 4, warning: 5, error: 6, version: 8, difxVersion: 9, availableVersion: 10 }),
    ...texts({ base: 11, variable: 12, user: 16 }),
    ...bares({ channelsOffered: 18, denied: 1005 }),
    ...both,
  ],
};

describe.each(["client", "server"])("packets from a %s", (from) => {
  it.each(PACKETS[from])("writes and reads $kind", (typed, wire) => {
    expect(encodePacket(from, typed)).toEqual(wire);
    expect(readPackets(from, wire, [1])).toEqual([typed]);
  });

  it("read the same in any order, at any cuts, among ids that are not known", () => {
    const unknown = [{ kind: "skipped", id: 99, length: 3 }, packet(99, "abc")];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(unknown, ...PACKETS[from])), anyCuts, (chosen, sizes) => {
        const stream = join(chosen.map(([, wire]) => wire));
        expect(readPackets(from, stream, sizes)).toEqual(chosen.map(([typed]) => typed));
      }),
    );
  });
});

describe("a bad packet", () => {
  it.each([
    [13, 4096, "TOO_LARGE"],
    [23, LIMITS.fileListRequest + 1, "TOO_LARGE"],
    [3, LIMITS.packet + 1, "TOO_LARGE"],
    [99, LIMITS.packet + 1, "TOO_LARGE"],
    [22, LIMITS.packet + 1, "TOO_LARGE"],
    [1006, LIMITS.callPart + 13, "TOO_LARGE"],
    [3, -1, "MALFORMED"],
    [22, 3, "MALFORMED"],
  ])("with id %i and length %i is refused on its header, after those before it", (id, length, code) => {
    const seen = [];
    const reader = new PacketReader("client", (each) => seen.push(each.kind));
    expect(thrown(() => reader.push(bytes(packet(8), id, length)))).toMatchObject({ code, fault: "peer" });
    reader.push(packet(8));
    expect(seen).toEqual(["greeting"]);
  });

  it.each(
    [
      packet(1, "x"),
      packet(7, "no port"),
      packet(23, 2 ** 31 - 1),
      packet(24, 1, -5),
      packet(24, 1, 1, "*", 0),
      packet(3, "x".repeat(LIMITS.request + 1)),
    ].map((wire) => [wire]),
  )("is passed over with a reason if the framing holds (%#)", (wire) => {
    expect(readPackets("client", bytes(wire, packet(8)))).toMatchObject([
      { kind: "skipped", reason: expect.stringContaining("from the client") },
      { kind: "greeting" },
    ]);
  });

  it.each([
    { kind: "prefix", text: "x".repeat(4096) },
    { kind: "prefix", text: "a\0b" },
    { kind: "multicast", group: "a-very-long-group-name", port: 1 },
    { kind: "multicast", group: "224.2.2.1", port: 1.5 },
    { kind: "monitor", port: 2 ** 31 },
    { kind: "constructor" },
  ])("is not written: $kind", (typed) => {
    expect(thrown(() => encodePacket("client", typed)).fault).toBe("local");
  });
});
