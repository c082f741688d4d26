import fc from "fast-check";
import { expect, it } from "vitest";
import { copiedFileName, formatScanSelection, parseScanSelection, selectionOfScans } from "../src/index.js";
import { dir, parse, SCANS } from "./samples.js";

it.each([
  ["ALL", "all", [1, 2, 3, 4]],
  ["last", "last", [4]],
  ["4, 1 - 2,2", "4,1-2,2", [1, 2, 4]],
  ["60000.0012_60000.0024", "60000.0012_60000.0024", [1, 2]],
  ["60001_60002", "60001_60002", [4]],
  ["2_60000.0_60001.0", "2_60000_60001", [2]],
  ["1282159999_1282160001", "1282159999+2", [1, 2]],
  ["20000+30000", "20000+30000", [1]],
  ["ex1_aa", "ex1_aa", [1, 2, 3]],
])("reads %s as mk5cp does", (text, word, numbers) => {
  expect(formatScanSelection(parseScanSelection(text))).toBe(word);
  expect(parse(dir()).select(text)).toEqual(numbers);
});

it.each([
  "",
  "0",
  "9-6",
  "1,,2",
  "3x",
  "1-1000000",
  "-f",
  "a;b",
  "$(x)",
  "60001.5_60000.5",
  "1.5_2.5",
  "9_3",
  "5+0",
])('refuses "%s"', (text) => {
  expect(() => parseScanSelection(text)).toThrow(expect.objectContaining({ code: "BAD_SELECTION" }));
});

it("says when a selection names what is not there", () => {
  expect(() => parse(dir()).select("2-9")).toThrow("has no scan 9; it has 4");
  expect(() => parse(dir()).select("EX3")).toThrow('no scan that matches "EX3"');
  expect(() => formatScanSelection(selectionOfScans([]))).toThrow(/scans count from 1/);
});

it("writes any set of scans so that exactly those are selected", () => {
  const directory = parse(dir("TEST+001 30 A", Array(30).fill(SCANS[0])));
  expect(formatScanSelection(selectionOfScans([7, 1, 3, 2, 2]))).toBe("1-3,7");
  fc.assert(
    fc.property(fc.uniqueArray(fc.integer({ min: 1, max: 30 }), { minLength: 1 }), (numbers) => {
      expect(directory.select(formatScanSelection(selectionOfScans(numbers)))).toEqual(
        numbers.toSorted((a, b) => a - b),
      );
    }),
  );
});

it("names a copy as mk5cp does", () => {
  expect(copiedFileName("test+001", parse(dir()).scans[1])).toBe("TEST+001_0002_EX1_AA_No0002");
});
