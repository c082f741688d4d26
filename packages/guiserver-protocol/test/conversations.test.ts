import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LIMITS, ProtocolError } from "../src/index.js";
import { ConversationReader, ConversationWriter } from "../src/wire.js";
import { EXAMPLES, fieldsOf, itemsOf } from "./examples.js";
import {
  anyCuts,
  bytes,
  cut,
  frames,
  framesIn,
  hex,
  join,
  merged,
  readItems,
  thrown,
  writeItems,
} from "./support.js";

const STREAMS = EXAMPLES.flatMap((example) =>
  ["client", "server"]
    .filter((from) => example[from])
    .map((from) => ({
      kind: example.request.kind,
      from,
      items: itemsOf(example[from]),
      fields: fieldsOf(example[from]),
    })),
);
const fromServer = (kind, ...fields) => readItems(kind, "server", [bytes(...fields)]);

describe.each(STREAMS)("what the $from sends in $kind", ({ kind, from, items, fields }) => {
  const stream = bytes(...fields);
  const ends = !(kind === "monitor" && from === "server");

  it("is cut into the frames that the original programs need", () => {
    expect(hex(writeItems(kind, from, items, -9))).toBe(hex(frames(-9, ...fields)));
  });

  it("is the same stream unframed", () => {
    expect(hex(writeItems(kind, from, items))).toBe(hex(stream));
  });

  it("reads the same when cut at any byte, and is over only at the last", () => {
    for (let at = 0; at < stream.length; at += at < 100 || !/load/.test(kind) ? 1 : 97) {
      const read = readItems(kind, from, [stream.subarray(0, at), stream.subarray(at)]);
      expect([merged(read.items), read.done]).toEqual([items, ends]);
      expect(readItems(kind, from, [stream.subarray(0, at)]).done).toBe(false);
    }
  });

  it("gives only its own errors when bytes are damaged", () => {
    const damage = fc.array(fc.tuple(fc.nat(stream.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(damage, anyCuts, (changes, sizes) => {
        const damaged = stream.slice();
        for (const [at, value] of changes) damaged[at] = value;
        const outcome = (chunks) => {
          try {
            return merged(readItems(kind, from, chunks).items);
          } catch (error) {
            expect(error).toBeInstanceOf(ProtocolError);
            expect(error.fault).toBe("peer");
            return error.message;
          }
        };
        expect(outcome(cut(damaged, sizes))).toEqual(outcome([damaged]));
      }),
      { numRuns: 40 },
    );
  });
});

it.each([
  ["machinesDefinition", { failed: 100, done: 101 }],
  ["start", { terminated: 100, done: 101, failed: 119, doneWithErrors: 120, stoppedAfterCheck: 128 }],
  ["jobStatus", { done: 101, terminated: 109, failed: 111 }],
  ["fileList", { failed: 100, done: 101 }],
  ["getDirectory", { done: 302, failed: 304 }],
  ["mk5Control", { terminated: 100, done: 101 }],
  ["mark5Copy", { done: 302, failed: 304 }],
])("ends %s with each of its last items, for reader and writer", (kind, endings) => {
  for (const [name, id] of Object.entries(endings)) {
    expect(fromServer(kind, id, 0, "ignored")).toEqual({ items: [{ kind: name }], done: true });
    const writer = new ConversationWriter(kind, "server").add({ kind: name });
    expect(thrown(() => writer.add({ kind: "started" }))).toMatchObject({
      code: "WRONG_STATE",
      fault: "local",
    });
  }
});

describe("a file", () => {
  it.each([
    ["download", "server", (size) => size === 1024],
    ["upload", "client", (size) => size > 0 && size % 1024 === 0],
  ])("keeps the blocks of a %s however its source is cut", (kind, from, isWhole) => {
    fc.assert(
      fc.property(fc.nat(9000), anyCuts, (size, sizes) => {
        const content = Uint8Array.from({ length: size }, (_, index) => index % 253);
        const writer = new ConversationWriter(kind, from, 1);
        const output = [writer.add({ kind: "size", size }).take()];
        for (const chunk of cut(content, sizes)) {
          const reused = Buffer.from(chunk);
          output.push(writer.add({ kind: "data", bytes: reused }).take());
          reused.fill(0);
        }
        const [, ...blocks] = framesIn(join(output), 1);
        expect(blocks.join("")).toBe(hex(content));
        expect(blocks.slice(0, -1).every((block) => isWhole(block.length / 2))).toBe(true);
        expect(writer.done).toBe(true);
      }),
    );
  });

  it("is only its size when it is empty", () => {
    const items = [{ kind: "size", size: 0 }];
    expect(writeItems("upload", "client", [...items, { kind: "data", bytes: bytes() }], 1)).toEqual(
      frames(1, 0),
    );
    expect(fromServer("download", 0)).toEqual({ items, done: true });
  });

  it.each([
    ["notAbsolute", -1, -1],
    ["notFound", -2, -2],
    ["denied", -3, -3],
    ["unknownUser", -4, -4],
    ["notADirectory", -5, -2],
  ])("is refused as %s", (reason, code, downloadCode) => {
    const items = [{ kind: "failed", reason }];
    expect(fromServer("upload", code)).toEqual({ items, done: true });
    expect(writeItems("upload", "server", items)).toEqual(bytes(code));
    expect(writeItems("download", "server", items)).toEqual(bytes(downloadCode));
  });

  it("has failed if its size has overflowed", () => {
    expect(fromServer("download", -(2 ** 31)).items).toEqual([{ kind: "failed", reason: "other" }]);
  });

  it("cannot be sent out of turn, too long, or too large, and a refusal spoils nothing", () => {
    const writer = new ConversationWriter("download", "server");
    const codeOf = (item) => thrown(() => writer.add(item)).code;
    expect(codeOf({ kind: "data", bytes: bytes("a") })).toBe("WRONG_STATE");
    expect([2 ** 31, -1, 0.5].map((size) => codeOf({ kind: "size", size }))).toEqual([
      "TOO_LARGE",
      "BAD_VALUE",
      "BAD_VALUE",
    ]);
    writer.add({ kind: "size", size: 2 });
    expect(codeOf({ kind: "data", bytes: bytes("abc") })).toBe("BAD_VALUE");
    expect(codeOf({ kind: "failed", reason: "denied" })).toBe("WRONG_STATE");
    expect(writer.add({ kind: "data", bytes: bytes("ab") }).take()).toEqual(bytes(2, "ab"));
  });
});

describe("text", () => {
  const time = "Mon Jan  5 09:00:00 2026";

  it("reads as Latin-1 when it is not UTF-8", () => {
    expect(fromServer("ls", 4, Buffer.from("olé\n", "latin1"), 0).items[0].text).toBe("olé");
  });

  it("is cut between characters when a program prints too much", () => {
    const sent = writeItems("start", "server", [{ kind: "output", text: "€".repeat(LIMITS.text) }]);
    expect(fromServer("start", sent).items[0].text).toBe("€".repeat(Math.floor(LIMITS.sentText / 3)));
  });

  it("is cut at 99 bytes in a status, where the original may split a character", () => {
    const text = "é".repeat(60);
    const item = { kind: "status", time, text: text.slice(0, 37) };
    expect(fromServer("jobStatus", writeItems("jobStatus", "server", [{ ...item, text }])).items).toEqual([
      item,
    ]);
    expect(fromServer("jobStatus", 106, 99, bytes(time, text).subarray(0, 99)).items).toEqual([item]);
  });

  it("may not end a list by being empty", () => {
    expect(thrown(() => writeItems("vex2difxRun", "server", [{ kind: "file", path: "" }])).code).toBe(
      "BAD_VALUE",
    );
  });
});

describe("the monitor", () => {
  it("takes the original's short lengths, and C's names for what is not a number", () => {
    const { items } = fromServer("monitor", 140, 40, 3, 2, 10, 1, "          -nan", "          -inf", 129, 0);
    expect(items).toMatchObject([{ kind: "amplitude", mean: true, values: [Number.NaN, -Infinity] }, {}]);
  });

  it("passes on a notice in the middle of the catalogue", () => {
    const { items } = fromServer("monitor", 113, 0, 109, 4, 0, 101, 1, "!", 130, 0, 131, 0, 143, 0);
    expect(items.map(({ kind }) => kind)).toEqual(["warning", "catalogue"]);
  });

  it("sends any number in 14 characters, to seven digits", () => {
    fc.assert(
      fc.property(fc.array(fc.double()), (values) => {
        const item = {
          kind: "phase",
          mean: false,
          product: 0,
          secondOfDay: 0,
          integrationSeconds: 1,
          values,
        };
        const [read] = fromServer("monitor", writeItems("monitor", "server", [item])).items;
        expect(read.values).toEqual(values.map((value) => value && Number(value.toPrecision(7))));
      }),
    );
  });
});

it.each([
  ["ls", "server", [2 ** 31 - 1], "TOO_LARGE"],
  ["ls", "server", [-1], "MALFORMED"],
  ["start", "server", [114, LIMITS.text + 1], "TOO_LARGE"],
  ["fileList", "server", [110, 1, "x"], "MALFORMED"],
  ["upload", "client", [-1], "MALFORMED"],
  ["monitor", "client", [103, 4096], "TOO_LARGE"],
  [
    "monitor",
    "client",
    [join(Array(LIMITS.selectedProducts + 1).fill(bytes(122, 12, 0, 0, 0)))],
    "TOO_LARGE",
  ],
  ["monitor", "server", [126, 2 ** 30], "TOO_LARGE"],
  ["monitor", "server", [126, 16, 0, 2 ** 30, 0, 0], "MALFORMED"],
  ["monitor", "server", [113, 0, 109, 4, 2 ** 30, 130, 0, 131, 0, 143, 0], "MALFORMED"],
])("refuses a bad length in %s from the %s without waiting for more (%#)", (kind, from, fields, code) => {
  const reader = new ConversationReader(kind, from, () => {});
  const error = thrown(() => reader.push(bytes(...fields)));
  expect(error).toMatchObject({ code, fault: "peer" });
  expect(error.message).toContain(`the ${from}'s side of the ${kind} conversation`);
  expect(reader.done).toBe(false);
});
