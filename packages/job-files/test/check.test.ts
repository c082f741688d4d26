import { savedForms } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { checkJobFile, formatCalc, formatIm, formatInput, type JobFileKind } from "../src/index.js";
import { lineOf, OLD_CALC, OLD_INPUT, sampleCalc, sampleJob, sampleModel, withValue } from "./samples.js";

const input = formatInput(sampleJob());
const calc = formatCalc(sampleCalc());
const im = formatIm(sampleModel());
const found = (text: string | Uint8Array, kind: JobFileKind) =>
  checkJobFile(text, kind).map(({ line, severity, code }) => `${line} ${severity} ${code}`);

describe("checking a file for DiFX", () => {
  it("finds nothing in what the writers write", () => {
    expect([...found(input, "input"), ...found(calc, "calc"), ...found(im, "im")]).toEqual([]);
  });

  it("names the fault of each saved form", () => {
    const codes = savedForms(input).map(([name, bytes]) => [name, checkJobFile(bytes, "input")[0]?.code]);
    expect(Object.fromEntries(codes)).toEqual({
      CRLF: "LINE_ENDS",
      CR: "LINE_ENDS",
      "a BOM": "ENCODING",
      "UTF-16LE": "ENCODING",
      "UTF-16BE": "ENCODING",
      "trailing blanks": "MISREAD_VALUE",
      "blank lines": "STRAY_LINE",
    });
  });

  it("says what a value out of its column is taken for", () => {
    expect(checkJobFile(calc.replace("Y (m):  -", "Y (m): -"), "calc", { file: "a.calc" })).toEqual([
      {
        file: "a.calc",
        line: lineOf(calc, "TELESCOPE 0 Y (m)"),
        severity: "error",
        code: "MISREAD_VALUE",
        message:
          'mpifxcorr reads "TELESCOPE 0 Y (m)" as 500000; start "-500000.000000" in column 21, with nothing after it',
      },
    ]);
  });

  it.each([
    ["SUBINT NANOSECONDS", "4e7"],
    ["WRITE AUTOCORRS", "True"],
    ["DATA FORMAT", "vdif"],
    ["SIDEBAND 0", "LSB"],
    ["FILE 1/0", " /data/x"],
  ])("objects when %s is %j", (key, value) => {
    expect(found(withValue(input, key, value), "input")).toEqual([
      `${lineOf(input, key)} error MISREAD_VALUE`,
    ]);
  });

  it("finds short lines, misspelt keys and keys out of place", () => {
    const line = lineOf(input, "TSYS");
    expect(found(input.replace(/TSYS:.*/, "TSYS: 0"), "input")).toEqual([`${line} error SHORT_LINE`]);
    expect(found(input.replace("TSYS", "Tsys"), "input")).toEqual([`${line} error KEY_SPELLING`]);
    expect(found(input.replace(/TSYS:.*\n/, ""), "input")).toEqual([`${line} error OUT_OF_ORDER`]);
    expect(found(input.replace("TSYS", "@ a comment\nTSYS"), "input")).toEqual([]);
  });

  it("warns of rows that a count leaves unread", () => {
    expect(found(withValue(input, "NUM RULES", "1"), "input")).toEqual([
      `${lineOf(input, "RULE 1 SCAN ID")} warning UNREAD`,
    ]);
  });

  it("only warns of a layout that an earlier DiFX reads", () => {
    const results = [
      found(OLD_INPUT, "input"),
      found(OLD_CALC, "calc"),
      found(input.replace(/^TARGET.*\n/gm, ""), "input"),
    ];
    for (const result of results) expect(result).toEqual([expect.stringContaining("warning OLD_LAYOUT")]);
  });

  it("finds a gap between polynomials, and includes what the reader throws", () => {
    const key = "SCAN 0 POLY 1 SEC";
    expect(found(withValue(im, key, "3840"), "im")).toEqual([`${lineOf(im, key)} error BAD_VALUE`]);
    expect(found(withValue(input, "TELESCOPE INDEX", "7"), "input")).toEqual([
      `${lineOf(input, "TELESCOPE INDEX")} error BAD_INDEX`,
    ]);
  });

  it.each([
    ["threads", "NUMBER OF CORES:    1\r\n4\r\n\r\n", []],
    ["threads", `NUMBER OF CORES:   11\n${"1\n".repeat(11)}`, ["1 error MISREAD_VALUE"]],
    ["threads", "NUMBER OF CORES:    1\n4", ["2 error NO_LAST_NEWLINE"]],
    ["threads", "NUMBER OF CORES:    1\n\n4\n", ["2 error STRAY_LINE", "3 warning UNREAD"]],
    ["machines", "a slots=2\nb # fine\n", []],
    ["machines", " a\nb \nc", ["1 error MISREAD_VALUE", "2 error MISREAD_VALUE", "3 error NO_LAST_NEWLINE"]],
    ["machines", "# ranks\na\n\n", ["1 error STRAY_LINE", "3 error STRAY_LINE"]],
    ["machines", "a\r\n", ["1 error LINE_ENDS"]],
  ] as const)("judges the .%s file %j", (kind, text, wanted) => {
    expect(found(text, kind)).toEqual(wanted);
  });

  it("lists one kind of fault only so often", () => {
    expect(found("\n".repeat(5000), "machines")).toHaveLength(20);
  });
});
