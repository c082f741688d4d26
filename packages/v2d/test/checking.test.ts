import { describe, expect, it } from "vitest";
import { checkV2d, V2dDocument } from "../src/index.js";
import { FAULTS } from "./support/faults.js";
import { SCHEDULE, SOUND } from "./support/vex2difx.js";

const findings = (text, options) =>
  checkV2d(text, options).map(({ severity, code }) => `${severity} ${code}`);

describe("checkV2d", () => {
  it("finds nothing in a sound file", () => {
    expect(checkV2d(`${SOUND}COMMENT { SETUP = , { }\nnCore = 4.000 nThread = 2\n# ä`)).toEqual([]);
  });

  it.each(FAULTS.map(([text, finding, piece]) => [finding, piece, text]))(
    "reports %s: %s",
    (finding, piece, text) => {
      expect(findings(text, { schedule: SCHEDULE })).toEqual([finding]);
      expect(checkV2d(text, { schedule: SCHEDULE })[0].message).toContain(piece);
    },
  );

  it("keeps a template's every key, and warns only of the invented one", () => {
    const template =
      "vex = x\nSETUP default { nChan = 64 freqId = 0,1,2 }\nANTENNA A { deltaClockAccel = 1e-9 wobble = 1 }\n";
    const doc = new V2dDocument(template);
    doc.setGlobal("vex", "y");
    expect(doc.output()).toBe(template.replace("= x", "= y"));
    expect(checkV2d(doc.output())).toMatchObject([
      { severity: "warning", code: "UNKNOWN_PARAMETER", line: 3, column: 36 },
    ]);
  });

  it("gives the place of a syntax error, and checks the rest", () => {
    const text =
      "vex = x\nSETUP s {\n  specRes = 1\n  tInt 2\n  doPolar = no\n\nANTENNA A { clockOfset = 1 }\n";
    expect(checkV2d(text, { file: "r1.v2d" })).toMatchObject([
      { file: "r1.v2d", line: 2, column: 9, code: "UNCLOSED_SECTION" },
      { line: 4, column: 3, code: "STRAY_TOKEN" },
      { line: 5, column: 13, code: "BOOLEAN_TRAP" },
      { line: 7, column: 13, code: "UNKNOWN_PARAMETER" },
    ]);
  });

  it("judges errors by the text before a last line that has no newline", () => {
    expect(findings(`${SOUND}jobSeries = a_b`)).toEqual(["warning NO_LAST_NEWLINE", "warning BAD_VALUE"]);
    expect(findings("SETUP s { specRes = 1 }\nvex = x")).toEqual([
      "error MISSING_PARAMETER",
      "warning NO_LAST_NEWLINE",
    ]);
  });

  it("without a schedule, makes an error only of what no schedule can save", () => {
    expect(findings(`${SOUND}RULE r { scan = s1 setup = nope }\n`)).toEqual(["warning UNDEFINED_NAME"]);
    expect(findings(`${SOUND}RULE r { setup = nope }\n`)).toEqual(["error UNDEFINED_NAME"]);
  });

  it("wants ANTENNA DEFAULT last", () => {
    expect(findings(`${SOUND}ANTENNA DEFAULT { }\n`)).toEqual(["info CONFLICT"]);
    expect(findings(`${SOUND}ANTENNA DEFAULT { }\nANTENNA Zz { }\n`)).toContain("error DUPLICATE_SECTION");
  });

  it.each([
    ["r_1.v2d", ["error BAD_FILE_NAME"]],
    ["1r.v2d", ["error BAD_FILE_NAME"]],
    ["my_template.txt", ["warning BAD_FILE_NAME"]],
    [`${"r".repeat(26)}.v2d`, ["warning BAD_FILE_NAME"]],
    ["/my_passes/r1.v2d", []],
    ["<stdin>", []],
  ])("judges the file name %s", (file, expected) => {
    expect(findings(SOUND, { file })).toEqual(expected);
  });

  it("measures a line in bytes", () => {
    expect(findings(`#${"x".repeat(4094)}\n${SOUND}`)).toEqual([]);
    expect(findings(`#${"x".repeat(4093)}ä\n${SOUND}`)).toEqual(["error LINE_TOO_LONG"]);
    expect(findings(Buffer.from(`#${"x".repeat(4093)}ä\n${SOUND}`, "latin1"))).toEqual([]);
  });

  it("says so once when given a VEX file", () => {
    expect(findings("VEX_rev = 1.5;\n* a comment\n$GLOBAL;\n ref $EXPER = x;\n")).toEqual(["error NOT_V2D"]);
  });

  it("limits its findings, without losing an error to warnings", () => {
    const found = checkV2d(`${SOUND}${"what = \x1b\x7f\n".repeat(3000)}jobSeries = a_b\n`);
    expect(found).toHaveLength(1002);
    expect(found.slice(-2).map(({ code }) => code)).toEqual(["BAD_VALUE", "TOO_MANY"]);
  });
});
