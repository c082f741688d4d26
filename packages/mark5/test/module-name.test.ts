import fc from "fast-check";
import { expect, it } from "vitest";
import { directoryFileNames, moduleKey, parseModuleName, readModuleName } from "../src/index.js";

it.each([
  [" usn-0042 ", { name: "USN-0042", kind: "mark5", owner: "USN", serial: 42 }],
  ["NRA0+120", { name: "NRAO+120", kind: "mark5", owner: "NRAO", serial: 120 }],
  [
    "NRAO+123/2000/1024\x1eRecorded",
    {
      name: "NRAO+123",
      kind: "mark5",
      owner: "NRAO",
      serial: 123,
      capacityGb: 2000,
      rate: 1024,
      status: "Recorded",
    },
  ],
  [
    "MPI%0001/48000/4/8",
    { name: "MPI%0001", kind: "mark6", owner: "MPI", serial: 1, capacityGb: 48000, rate: 4, disks: 8 },
  ],
])("reads %j", (text, expected) => {
  expect(parseModuleName(text)).toEqual(expected);
});

it.each([
  "",
  "none",
  "NRAO+12",
  "NRAO+1234",
  "VLBA0123",
  "+1234567",
  "NRAO+12x",
  "../A+001",
  "NRAO+123/../x",
])('makes no file name of "%s"', (text) => {
  expect(readModuleName(text)).toBeUndefined();
  expect(() => directoryFileNames(text)).toThrow(/is not a module name/);
});

it("compares any spelling of a module, and knows the words for none", () => {
  expect(directoryFileNames("nrao+123/2000/1024")).toEqual(["NRAO+123.dirlist", "NRAO+123.dir"]);
  expect(["nra0+123/1/1", " vlba0123"].map(moduleKey)).toEqual(["NRAO+123", "VLBA0123"]);
  expect(["    none", "", "???", "badvsn", "LABEL NO"].filter(moduleKey)).toEqual([]);
  fc.assert(
    fc.property(fc.stringMatching(/^[a-zA-Z0]{1,6}[+%-]\d{1,6}(\/\d{1,4}){0,3}$/), (text) => {
      expect(readModuleName(text) !== undefined).toBe(text.split("/")[0].length === 8 && text[0] !== "0");
      expect(moduleKey(moduleKey(text))).toBe(moduleKey(text));
    }),
  );
});
