import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeDirect } from "../src/decode-direct.js";
import { decodeTree } from "../src/decode-tree.js";
import { decodeMessage, encodeMessage, peekHeader } from "../src/index.js";
import { findFault } from "../src/xml/check.js";
import { alertXml, decoded, encoded, header, samples } from "./samples.js";

const pieces = (...parts: string[]) => fc.string({ unit: fc.constantFrom(...parts), maxLength: 8 });
const PLAIN = [
  "a",
  " ",
  "é",
  "😀",
  ">",
  '"',
  "'",
  "[",
  "]",
  "]]>",
  "[[ 10]]",
  "[[-61]]",
  "[[-122]",
  "\n",
  "\t",
  "\u00a0",
  "7",
];
const MARKUP = [
  "<",
  "&",
  "\r",
  "&amp;",
  "&#65;",
  "<a/>",
  "<!--",
  "-->",
  "<![CDATA[",
  "</input>",
  "<state>",
  "-",
  ".",
  "e9",
  "0x",
];

const text = pieces(...PLAIN, "&amp;", "&lt;", "&gt;", "&quot;", "&apos;");
const integer = fc.oneof(fc.integer(), fc.integer({ min: 0, max: 10 ** 15 - 1 })).map(String);
const real = fc
  .tuple(fc.double({ min: -1e9, max: 1e9, noNaN: true }), fc.nat(9), fc.nat(13))
  .map(([value, decimals, width]) => value.toFixed(decimals).padStart(width));

type Xml = fc.Arbitrary<string>;
const join = (...parts: Xml[]) => fc.tuple(...parts).map((texts) => texts.join(""));
const tag = (name: string, ...parts: Xml[]) => join(...parts).map((inside) => `<${name}>${inside}</${name}>`);
const maybe = (part: Xml) => fc.option(part, { nil: "", freq: 2 });
const weights = fc
  .array(
    fc.tuple(
      fc.nat(999),
      fc.oneof(fc.nat(1000), fc.nat()).map((value) => (value / 1000).toFixed(3)),
    ),
  )
  .map((all) => all.map(([ant, wt]) => `<weight ant="${ant}" wt="${wt}"/>`).join(""));

const payloads = {
  Alert: [maybe(tag("input", text)), tag("alertMessage", text), tag("severity", fc.nat(6).map(String))],
  Status: [
    maybe(tag("input", text)),
    tag("state", fc.constantFrom("Running", "Done", "ABORTED")),
    tag("message", text),
    tag("visibilityMJD", real),
    maybe(join(tag("jobstartMJD", real), tag("jobstopMJD", real))),
    weights,
  ],
  Load: [
    tag("cpuLoad", real),
    ...["totalMemory", "usedMemory", "netRXRate", "netTXRate", "nCore"].map((name) => tag(name, integer)),
  ],
  Diagnostic: [
    tag("diagnosticType", fc.constantFrom("BufferStatus", "Other")),
    fc.oneof(
      join(
        ...["threadId", "numBufElements", "startBufElement", "activeBufElements"].map((name) =>
          tag(name, integer),
        ),
      ),
      join(tag("threadId", integer), tag("microsec", real)),
      tag("bytes", integer),
      tag("bytespersec", real),
      tag("numSubintsLost", integer),
    ),
  ],
};

/** What DiFX sends, written without the package's encoder. */
const exactLayout = fc.oneof(
  ...Object.entries(payloads).map(([name, fields]) =>
    join(
      fc
        .constantFrom("", ' standalone="yes"')
        .map((alone) => `<?xml version="1.0" encoding="UTF-8"${alone}?>\n`),
      tag(
        "difxMessage",
        tag(
          "header",
          tag("from", text),
          tag("mpiProcessId", integer),
          tag("identifier", text),
          tag("type", fc.constant(`Difx${name}Message`)),
        ),
        tag("body", tag("seqNumber", integer), tag(`difx${name}`, ...fields)),
      ),
      maybe(fc.constant("\n")),
    ),
  ),
);

/** Most damage is put at the start of a value, where it is likeliest to go unnoticed. */
function damaged(source: Xml) {
  return fc
    .tuple(source, fc.nat(), fc.nat(2), fc.constantFrom(...PLAIN, ...MARKUP, ""), fc.nat(3))
    .map(([xml, place, cut, insert, anywhere]) => {
      const starts = [...xml.matchAll(/<\w+>(?!<\w)|="/g)].map((match) => match.index + match[0].length);
      const at = (anywhere === 0 ? undefined : starts[place % starts.length]) ?? place % xml.length;
      return xml.slice(0, at) + insert + xml.slice(at + cut);
    });
}

/** Whether the direct path takes this text. If it does, it has to agree with the XML parser. */
function takenDirectly(xml: string) {
  const [directRepairs, treeRepairs] = [new Set<string>(), new Set<string>()];
  const direct = decodeDirect(xml, directRepairs);
  if (!direct) return false;
  expect(findFault(xml)).toBeUndefined();
  expect(direct).toStrictEqual(decodeTree(xml, treeRepairs));
  expect(directRepairs).toEqual(treeRepairs);
  return true;
}

describe("the direct path", () => {
  it("takes every layout that DiFX sends, and agrees with the XML parser", () => {
    fc.assert(fc.property(exactLayout, takenDirectly), { numRuns: 400 });
  });

  it("agrees or steps aside when a message is damaged", () => {
    const taken = fc.sample(damaged(exactLayout), 3000).filter(takenDirectly).length;
    expect(taken).toBeGreaterThan(200);
    expect(taken).toBeLessThan(2800);
  });
});

describe("any text", () => {
  const hostile = fc.oneof(pieces(...PLAIN, ...MARKUP), fc.string({ unit: "grapheme" }));

  it("survives as an alert, control characters too", () => {
    fc.assert(
      fc.property(fc.oneof(hostile, fc.string({ unit: "binary-ascii" })), (words) => {
        const message = { ...samples.alert, text: `.${words}.` };
        expect(decoded(encodeMessage(message))).toEqual(message);
      }),
      { numRuns: 250 },
    );
  });

  it("survives as a path in a request, and cannot become another field", () => {
    fc.assert(
      fc.property(hostile, (path) => {
        const message = { ...samples.fileOperation, path };
        expect(decodeMessage(encodeMessage(message))).toEqual({ ok: true, message });
      }),
      { numRuns: 250 },
    );
  });

  it("is recovered from a path that DiFX did not escape", () => {
    fc.assert(
      fc.property(pieces(...PLAIN, "<", "&", "<b>", "</b>", "&amp;"), (name) => {
        const input = `/R&D/${name}.input`;
        expect(decoded(alertXml("a", input))).toEqual({
          kind: "alert",
          header,
          input,
          text: "a",
          severity: 3,
        });
      }),
      { numRuns: 250 },
    );
  });

  it("is recovered from DiFX's byte escapes", () => {
    fc.assert(
      fc.property(fc.string({ unit: "binary" }), (words) => {
        const sent = Array.from(new Int8Array(Buffer.from(words)), (byte) =>
          byte < 32 ? `[[${String(byte).padStart(3)}]]`.slice(0, 7) : `&#${byte};`,
        );
        expect(decoded(alertXml(sent.join("")))).toMatchObject({ text: words });
      }),
    );
  });
});

it("any real number survives", () => {
  fc.assert(
    fc.property(fc.double(), (value) => {
      expect(decoded(encodeMessage({ ...samples.load, cpuLoad: value }))).toMatchObject({
        cpuLoad: value + 0,
      });
    }),
    { numRuns: 250 },
  );
});

it("any bytes give a message or a printable reason", () => {
  const nearMiss = damaged(damaged(fc.constantFrom(...Object.values(samples).map(encoded)))).map((xml) =>
    Buffer.from(xml),
  );
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array(), nearMiss), (bytes) => {
      peekHeader(bytes);
      const result = decodeMessage(bytes);
      if (result.ok) expect(samples).toHaveProperty(result.message.kind);
      else expect(result.reason).toMatch(/^[\P{Cc}\t]+$/u);
    }),
    { numRuns: 700 },
  );
});
