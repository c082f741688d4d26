import { savedForms } from "@difx/testing";
import { ParseError } from "@difx/text";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as files from "../src/index.js";
import { faultOf, OLD_CALC, OLD_INPUT, sampleCalc, sampleJob, sampleModel } from "./samples.js";

const input = files.formatInput(sampleJob());
const calc = files.formatCalc(sampleCalc());
const im = files.formatIm(sampleModel());

const READERS = [
  [".input", files.parseInput, input],
  ["old .input", files.parseInput, OLD_INPUT],
  [".calc", files.parseCalc, calc],
  ["old .calc", files.parseCalc, OLD_CALC],
  [".im", files.parseIm, im],
  [".flag", files.parseFlags, "2\n 1.5 2.5 0\n 3 4 1\n"],
  [".joblist", files.parseJobList, "exper=É  pass=a\na_1 1 2 2 0 1 0.1 0  # A B\na_2 2 3 1 0 1 0.1 0  # A\n"],
  [".nodata", files.parseNoData, "Left out:\njob 1 : A B\n"],
  [".machines", files.parseMachines, "a\nb\n"],
  [".threads", files.parseThreads, "NUMBER OF CORES:    2\n3\n4\n"],
  [".env", files.parseJobEnv, "A é\nB 2\n"],
  ["cluster file", files.parseCluster, "version = 1\na[1-2], 2, 4, file:///é\n"],
  ["file list", files.parseFileList, "/é 1 2\n/b 2 3\n"],
  [
    ".difxlog",
    files.parseLog,
    "Sat Mar  4 05:06:07 2023   0 n1 INFO  é\nSat Mar  4 05:06:07 2023   0 n1  WEIGHTS 1.00\n",
  ],
] as const;

/** The text with a few stretches replaced. */
function damaged(text: string) {
  const patch = fc.constantFrom(
    "",
    "\n",
    ":",
    "#",
    "@",
    "-1",
    "99999999999",
    " ",
    "\r",
    "__proto__",
    "[",
    "\0",
  );
  return fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(30), patch), { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce((now, [at, length, next]) => now.slice(0, at) + next + now.slice(at + length), text),
    );
}

describe.each(READERS)("a %s", (_, read, text) => {
  it("reads the same however it was saved", () => {
    for (const [form, bytes] of savedForms(text)) expect(read(bytes), form).toEqual(read(text));
  });

  it("is read or refused with a place, however it is damaged", () => {
    fc.assert(
      fc.property(damaged(text), (bad) => {
        try {
          read(bad);
        } catch (error) {
          expect(error).toBeInstanceOf(ParseError);
          expect((error as ParseError).at.line).toBeGreaterThan(0);
        }
      }),
    );
  });
});

describe.each([
  ["input", files.parseInput, input, "FILE 1/0:"],
  ["calc", files.parseCalc, calc, "IM FILENAME:"],
  ["im", files.parseIm, im, "SRC 1 ANT 1 W (m):"],
] as const)("a .%s", (kind, read, text, lastKey) => {
  it("is refused wherever it is cut before its last needed value", () => {
    const end = text.lastIndexOf(lastKey) + lastKey.length;
    for (let length = end; length > 0; length -= 7)
      expect(faultOf(() => read(text.slice(0, length)))).toBeInstanceOf(ParseError);
    expect(faultOf(() => read(text.slice(0, text.lastIndexOf(lastKey)))).code).toBe("TRUNCATED");
  });

  it("can be read if the check finds no error", () => {
    fc.assert(
      fc.property(damaged(text), (bad) => {
        if (files.checkJobFile(bad, kind).every(({ severity }) => severity !== "error"))
          expect(read(bad)).toBeDefined();
      }),
    );
  });
});

it("keeps every digit of a number through writing and reading", () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  fc.assert(
    fc.property(number, number, (clockMjd, term) => {
      const telescopes = ["AA", "BB"].map((name) => ({ name, clockMjd, clock: [term] }));
      expect(files.parseInput(files.formatInput({ ...sampleJob(), telescopes })).telescopes).toEqual(
        telescopes,
      );
    }),
  );
});
