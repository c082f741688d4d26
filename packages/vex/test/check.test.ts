import { formatDiagnostic } from "@difx/text";
import { describe, expect, it } from "vitest";
import { checkVex } from "../src/index.js";
import { FAULTS, ODD_BUT_VALID } from "./faults.js";
import { changed, lineOf, read, SMALL, SMALL_2 } from "./support.js";

const withCode = (text: string, code: string) => checkVex(text).filter((each) => each.code === code);

describe("checking a schedule", () => {
  it("finds nothing in a sound one", () => {
    expect([...checkVex(SMALL), ...checkVex(SMALL_2)]).toEqual([]);
  });

  it.each(FAULTS)("reports %s, and nothing else", (_, text, finding, where) => {
    const found = checkVex(text);
    expect(found.map(({ severity, code }) => `${severity} ${code}`)).toEqual([finding]);
    if (where) expect(found[0]?.line).toBe(lineOf(text, where));
  });

  it.each(ODD_BUT_VALID)("passes %s", (_, text) => {
    expect(checkVex(text)).toEqual([]);
  });

  it("gives the line and column of a syntax error, and still checks the rest", () => {
    const text = changed(
      "source = SOUTH",
      "source = SOUHT",
      changed("exper_name = tiny;", "exper_name = tiny"),
    );
    expect(checkVex(text, { file: "a.vex" }).map(formatDiagnostic)).toEqual([
      'a.vex:8:20: error: the statement is not ended; add ";" here',
      `a.vex:${lineOf(text, "SOUHT")}:44: error: scan No0002 uses source SOUHT, which is not in $SOURCE; did you mean SOUTH?`,
    ]);
  });

  it("says where a parameter belongs, or what was meant", () => {
    expect(checkVex(changed("target_correlator", "site_name"))[0]?.message).toBe(
      "site_name belongs in $SITE, not in $EXPER",
    );
    expect(checkVex(changed("axis_offset", "axis_ofset"))[0]?.message).toContain("did you mean axis_offset?");
  });

  it("reports a name that many scans use once", () => {
    const found = withCode(SMALL.replaceAll("mode = wide", "mode = x"), "UNDEFINED_MODE");
    expect(found.map(({ message }) => message)).toEqual([
      expect.stringContaining("scan No0001 (and 3 more)"),
    ]);
  });

  it("only warns of undefined names in scans that will not be correlated", () => {
    const text = changed(
      "mode = wide; source = SOUTH",
      "mode = x; source = SOUTH",
      changed("station = Cc", "station = Zz"),
    );
    const severities = (options = {}) => checkVex(read(text), options).map(({ severity }) => severity);
    expect(severities()).toEqual(["error", "error"]);
    expect(severities({ scans: ["No0001"] })).toEqual(["error", "warning"]);
  });

  it("warns of a station in two scans at once", () => {
    const text = changed("12h05m00s", "12h02m00s");
    const found = withCode(text, "OVERLAPPING_SCANS");
    expect(found.map(({ message }) => message.slice(0, 2))).toEqual(["Aa", "Bb"]);
    expect(found[0]?.message).toContain(
      `scan No0002 while still in scan No0001 (line ${lineOf(text, "Aa : 0 sec : 183")})`,
    );
  });

  it("warns of a recording with no tracks, and of a channel on no converter", () => {
    expect(withCode(changed(/VDIF\/8032\/2;.*?enddef/s, "VDIF/8032/2; enddef"), "NO_TRACKS")).toHaveLength(1);
    expect(withCode(changed("&CH02 : &BBC02", "&CH02 : &BBC09"), "DANGLING_LINK")[0]?.message).toContain(
      "&BBC09",
    );
  });

  it.each(["", " \n", "<html><body>Log in; $5</body></html>", "vex = a.vex\nANTENNA AA { file = x }\n"])(
    "calls %j no schedule, once",
    (text) => {
      expect(checkVex(text).map(({ code, severity }) => `${severity} ${code}`)).toEqual(["error NOT_VEX"]);
    },
  );

  it("lists a hundred findings of a kind, and says so", () => {
    const codes = checkVex(`${SMALL}${"oops;\n".repeat(500)}`).map(({ code }) => code);
    expect(codes).toEqual([...Array(100).fill("UNEXPECTED_TEXT"), "MORE_NOT_LISTED"]);
  });

  it("warns of a thread that lacks a channel", () => {
    const text = changed("channel = &D2 : &T0 : &CH04 : 1;", "", SMALL_2);
    expect(withCode(text, "BAD_THREAD")).toMatchObject([
      { severity: "warning", line: lineOf(text, "thread = &D2") },
    ]);
  });

  it("shows a no-break space for what it is", () => {
    expect(checkVex(changed("  exper_name", "\u00a0exper_name")).at(-1)?.message).toContain(
      "<no-break space>exper_name",
    );
  });

  it("keeps control characters out of its messages", () => {
    expect(checkVex(changed("source = SOUTH", "source = \x1b[2J"))[0]?.message).toContain("\\x1b[2J");
  });
});

describe("refs that compete for a station", () => {
  const FREQ = "  ref $FREQ = F2:Aa:Bb:Cc;";

  it("names the station, the mode and both lines", () => {
    const text = changed(FREQ, `  ref $FREQ = F1:Cc;\n${FREQ}`);
    const [first, second] = [lineOf(text, "F1:Cc"), lineOf(text, "F2:Aa")];
    expect(checkVex(text)).toMatchObject([
      {
        severity: "warning",
        code: "OVERLAPPING_REFS",
        line: second,
        message: expect.stringContaining(
          `mode wide gives Cc two $FREQ defs, F1 on line ${first} and F2 on line ${second}`,
        ),
      },
    ]);
  });

  it.each([
    ["before", "  ref $FREQ = F2;\n  ref $FREQ = F1:Cc;", "Cc"],
    ["after", "  ref $FREQ = F1:Cc;\n  ref $FREQ = F2;", "Cc"],
    ["twice", "  ref $FREQ = F1;\n  ref $FREQ = F2;", "every station"],
  ])("sees a ref with no stations (%s)", (_, refs, who) => {
    const [found, ...others] = withCode(changed(FREQ, refs), "OVERLAPPING_REFS");
    expect(others).toEqual([]);
    expect(found?.message).toMatch(new RegExp(`mode wide gives ${who} two .* line 20.* line 21`));
    expect(found?.message).toContain("names no station");
  });

  it("sees two $TRACKS for one station", () => {
    const [found] = withCode(changed("mark5b:Bb", "mark5b:Bb:Aa"), "OVERLAPPING_REFS");
    expect(found?.message).toContain(
      "mode wide gives Aa two $TRACKS defs, vdif on line 23 and mark5b on line 24",
    );
  });

  it("lets $DAS defs add up", () => {
    expect(checkVex(changed(FREQ, `${FREQ} ref $DAS = RACK; ref $DAS = RACK:Aa;`))).toEqual([]);
  });
});
