import { savedForms } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as text from "../src/index.js";

describe("decoding", () => {
  it("gives any bytes back unchanged", () => {
    const starts = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff], [65, 0, 66, 0]);
    fc.assert(
      fc.property(starts, fc.uint8Array(), (start, rest) => {
        const bytes = Uint8Array.from([...start, ...rest]);
        const decoded = text.decodeText(bytes);
        expect(text.encodeText(decoded.text, decoded)).toEqual(bytes);
      }),
      { numRuns: 1000 },
    );
  });

  it.each(savedForms("Metsähovi\n5 µs\n"))("reads a file saved with %s", (_, bytes) => {
    const lines = text.splitLines(text.readSource(bytes).text).map((line) => line.trim());
    expect(lines.filter(Boolean)).toEqual(["Metsähovi", "5 µs"]);
  });

  it("knows UTF-16 without a mark, and Windows quotes", () => {
    expect(text.decodeText(Buffer.from("vex = a\n", "utf16le")).text).toBe("vex = a\n");
    expect(text.decodeText(Uint8Array.of(0x93, 0x61, 0x94)).text).toBe("“a”");
  });

  it("refuses a character that the encoding lacks", () => {
    expect(() => text.encodeText("τ", { encoding: "windows-1252", bom: false })).toThrow(/"τ" cannot/);
  });

  it("refuses input past the limit, naming the file", () => {
    expect(() => text.readSource("abc", { file: "a.vex", maxBytes: 2 })).toThrow(/^a\.vex:1: .*limit of 2/);
  });
});

describe("lines", () => {
  it("places every offset where splitting the text before it does", () => {
    const pieces = fc.array(fc.constantFrom("a", "b ", "\n", "\r\n", "\rc"));
    fc.assert(
      fc.property(pieces, pieces, (before, after) => {
        const head = before.join("");
        const lines = head.split(/\r\n|\r|\n/);
        const index = new text.LineIndex(head + after.join(""));
        const position = index.positionAt(head.length);
        expect(position).toEqual({ line: lines.length, column: lines.at(-1).length + 1 });
        expect(index.offsetOf(position.line) + position.column - 1).toBe(head.length);
      }),
    );
  });

  it("gives the same places in whatever order they are asked for", () => {
    const index = new text.LineIndex("ab\n".repeat(100));
    fc.assert(
      fc.property(fc.nat(300), (offset) => {
        expect(index.positionAt(offset)).toEqual({
          line: Math.floor(offset / 3) + 1,
          column: (offset % 3) + 1,
        });
      }),
    );
  });

  it("finds the commonest line end", () => {
    expect(["", "a\r\nb\r\nc\n", "a\rb\r"].map(text.detectLineEnding)).toEqual(["\n", "\r\n", "\r"]);
  });
});

describe("wording", () => {
  it("prints an error and its diagnostic at the same place", () => {
    const error = new text.ParseError("BAD", { file: "a", line: 2, column: 3 }, "no value");
    expect(error.message).toBe("a:2:3: no value");
    expect(text.formatDiagnostic(error.toDiagnostic())).toBe("a:2:3: error: no value");
    expect(text.hasErrors([error.toDiagnostic()])).toBe(true);
  });

  it("suggests only near words", () => {
    const known = ["tInt", "specRes", "nChan"];
    expect(["tint", "specres", "spceRes", "colour"].map((word) => text.suggest(word, known))).toEqual([
      "tInt",
      "specRes",
      "specRes",
      undefined,
    ]);
  });

  it("disarms terminal controls", () => {
    expect(text.printable("a\x1b[2J\tb\n")).toBe("a\\x1b[2J\tb\\x0a");
  });
});

it.each(["\n", "\r\n", "\r"])("counts and measures lines that end in %j against their limits", (ending) => {
  const { limitLines, readSource } = text;
  const source = readSource(["ab", "", "abc", ""].join(ending), { file: "f" });
  expect(limitLines(source, { lines: 3, length: 3 })).toBe(source);
  expect(() => limitLines(source, { lines: 2 })).toThrow("f:3: the file has more than the limit of 2 lines");
  expect(() => limitLines(source, { lines: 3, length: 2 })).toThrow("f:3: the line holds 3 characters");
});
