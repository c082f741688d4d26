import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { basename, join } from "node:path";
import { LocalHost } from "@difx/host";
import { copyRecordedPass, corpusFiles, hasTestData, readData, savedForms, tempDir } from "@difx/testing";
import { hasErrors } from "@difx/text";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkFileList, checkPass, reviewPass } from "../../src/core.js";
import { eopText, hasVex2difx, mjdAt, scan, vexText, writePass } from "./fixture.js";

const files = new LocalHost();
const brief = ({ diagnostics }) =>
  diagnostics.map(({ file, line, severity, code, station }) =>
    [`${basename(file)}:${line}`, severity, code, station].join(" ").trim(),
  );
const table = ({ coverage }) =>
  coverage.scans.map(
    ({ name, stations }) =>
      `${name} ${stations.map(({ station, state }) => `${station}:${state}`).join(" ")}`,
  );
const lineOf = (text, part) => text.split("\n").findIndex((line) => line.includes(part)) + 1;

describe("names and EOP", () => {
  it("finds nothing wrong with a sound pass", async () => {
    const checked = await checkPass(files, writePass().v2d);
    expect(checked.diagnostics).toEqual([]);
    expect(table(checked)[2]).toBe("s3 AA:present BB:present CC:present DD:present");
  });

  it("names each station, scan, source and mode that the schedule lacks", async () => {
    const settings = `antennas = Aa, Bb, Cx\nbaselines = AA-*, BB-ZZ\nSETUP default { specRes = 0.5 }\nSOURCE POLEE { }
RULE r { scan = s1, s9\n mode = two\n setup = default }\nANTENNA Qq { source = fake }`;
    const checked = await checkPass(files, writePass({ settings }).v2d);
    expect(brief(checked)).toEqual([
      "t.v2d:2 warning UNKNOWN_STATION CX",
      "t.v2d:3 warning UNKNOWN_STATION ZZ",
      "t.v2d:5 warning UNKNOWN_SOURCE",
      "t.v2d:6 warning UNKNOWN_SCAN",
      "t.v2d:7 warning UNKNOWN_MODE",
      "t.v2d:9 warning UNKNOWN_STATION QQ",
    ]);
    expect(checked.diagnostics[2].message).toBe(
      "SOURCE names the source POLEE, which t.vex lacks; did you mean POLE?",
    );
    expect(checked.coverage.stations).toEqual(["AA", "BB"]);
  });

  it("gives the station of a dangling ref, and of a fault in an ANTENNA section", async () => {
    const pass = writePass({ antennas: { Cc: "filelist = Cc.filelist deltaClok = 1" } });
    pass.write(
      "t.vex",
      vexText().replace("ref $SITE = Bb; ref $ANTENNA = dish", "ref $SITE = Bb; ref $ANTENNA = gone"),
    );
    const found = brief(await checkPass(files, pass.v2d));
    expect(found).toContain("t.v2d:6 warning UNKNOWN_PARAMETER CC");
    expect(found).toContain("t.vex:6 warning DANGLING_REF BB");
  });

  it.each([
    ["none", "", "t.v2d:1 warning NO_EOP", "MJD 58946 to 58950"],
    [
      "those of another week",
      eopText(58940),
      "t.v2d:8 warning EOP_NOT_COVERING",
      "lack MJD 58948 (2020-04-09)",
    ],
    [
      "some that end on the day of the run",
      eopText(58944),
      "t.v2d:8 warning EOP_NOT_COVERING",
      "lack MJD 58949",
    ],
    ["too few", eopText(58948, 2), "t.v2d:8 warning TOO_FEW_EOP", "for 2 days"],
  ])("warns of EOP: %s", async (_, eop, finding, words) => {
    const checked = await checkPass(files, writePass({ eop }).v2d);
    expect(brief(checked)).toEqual([finding]);
    expect(checked.diagnostics[0].message).toContain(words);
  });

  it("takes EOP from the schedule, and warns when both files have them", async () => {
    const five = (value) => Array(5).fill(value).join(" : ");
    const block = `$EOP; def e; TAI-UTC = 37 sec; eop_ref_epoch = 2020y098d; num_eop_points = 5; eop_interval = 24 hr;
ut1-utc = ${five("0.1 sec")}; x_wobble = ${five("0.1 asec")}; y_wobble = ${five("0.1 asec")}; enddef;\n`;
    for (const [eop, found] of [
      ["", []],
      [eopText(), ["t.v2d:8 warning EOP_IN_BOTH"]],
    ]) {
      const pass = writePass({ eop });
      pass.write("t.vex", vexText(undefined, block));
      expect(brief(await checkPass(files, pass.v2d))).toEqual(found);
    }
  });

  it("says once that the schedule is absent, is no schedule, or is in another directory", async () => {
    const pass = writePass();
    fs.renameSync(pass.path("t.vex"), pass.path("data/t.vex"));
    expect(await checkPass(files, pass.v2d)).toMatchObject({
      diagnostics: [{ code: "VEX_NOT_FOUND", line: 1 }],
      coverage: { scans: [] },
    });
    pass.write("t.vex", "<html>");
    expect(brief(await checkPass(files, pass.v2d))).toEqual(["t.vex:1 error NOT_VEX"]);
    pass.write("t.v2d", pass.read("t.v2d").replace("t.vex", "data/t.vex"));
    expect(brief(await checkPass(files, pass.v2d))).toEqual(["t.v2d:1 warning VEX_ELSEWHERE"]);
  });
});

describe("the table of data", () => {
  it("shows a station that is in a 183 s scan for 20 s, and joins another 58 s in, as complete", async () => {
    const scans = [scan("long", 0, 183, ["Aa", "Bb", ["Cc", 0, 20]]), scan("other", 58, 60, ["Cc", "Dd"])];
    const { diagnostics, coverage } = await checkPass(files, writePass({ scans }).v2d);
    expect(diagnostics).toEqual([]);
    expect(coverage.scans[0].durationSeconds).toBe(183);
    expect(coverage.scans.map(({ stations }) => stations.find(({ station }) => station === "CC"))).toEqual([
      { station: "CC", offsetSeconds: 0, durationSeconds: 20, state: "present", dataSeconds: 20 },
      { station: "CC", offsetSeconds: 0, durationSeconds: 60, state: "present", dataSeconds: 60 },
    ]);
  });

  it("tells data that are unlisted, gone, short, never recorded or not to be known", async () => {
    const scans = [scan("s1", 0, 20), scan("s2", 60, 20, ["Aa", "Bb", ["Cc", 0, 20, -1], "Dd"])];
    const pass = writePass({ scans, antennas: { Dd: "source = fake" } });
    pass.write("Aa.filelist", `${pass.path("data/Aa.s1")} ${mjdAt(0)} ${mjdAt(12)}\n`);
    pass.write("data/Bb.s2", "");
    fs.rmSync(pass.path("data/Cc.s2"));
    const checked = await checkPass(files, pass.v2d);
    expect(table(checked)).toEqual([
      "s1 AA:partial BB:present CC:present DD:unchecked",
      "s2 AA:missing BB:missing CC:not-recorded DD:unchecked",
    ]);
    const s2 = lineOf(pass.read("t.vex"), "scan s2");
    expect(brief(checked)).toEqual([
      `t.vex:${s2 - 5} warning PARTIAL_DATA AA`,
      `t.vex:${s2 + 1} warning MISSING_DATA AA`,
      `t.vex:${s2 + 2} warning MISSING_DATA BB`,
      "Bb.filelist:2 warning BAD_DATA_FILE BB",
      "Cc.filelist:2 warning BAD_DATA_FILE CC",
    ]);
    expect(checked.diagnostics[0].message).toBe("AA has data for only 12 of its 20 s in scan s1");
    expect(table(await checkPass(files, pass.v2d, { assumeData: true }))[1]).toContain("BB:present");
  });

  it("goes by a station's poorest datastream, by its modules, and by the .v2d's range and rules", async () => {
    const settings = `mjdStart = ${mjdAt(70)}\nSETUP default { specRes = 0.5 }\nRULE r { scan = s3 setup = SKIP }`;
    const antennas = {
      Aa: "filelist = Aa.filelist filelist = none.filelist",
      Bb: "",
      Cc: "",
      Dd: "file = data/Dd.s1",
    };
    const pass = writePass({ settings, antennas });
    pass.write("none.filelist", "");
    pass.write(
      "t.vex",
      vexText(undefined, "$TAPELOG_OBS; def Bb; VSN = 1 : ABC-0123 : 2020y100d : 2020y101d; enddef;\n"),
    );
    const checked = await checkPass(files, pass.v2d);
    expect(table(checked)).toEqual(["s2 AA:partial BB:unchecked CC:missing DD:unchecked"]);
    expect(checked.coverage.scans[0].stations[0]).toMatchObject({ offsetSeconds: 10, durationSeconds: 10 });
    expect(brief(checked)).toContain("t.v2d:7 warning NO_DATA_SOURCE CC");
  });

  it("counts each second once, however the listed files overlap", () => {
    const span = fc.tuple(fc.integer({ min: -30, max: 130 }), fc.integer({ min: 0, max: 60 }));
    const texts = new Map([
      ["/p/t.v2d", "vex = t.vex\nANTENNA Aa { filelist = a }\n"],
      ["/p/t.vex", vexText([scan("s", 0, 100)])],
    ]);
    fc.assert(
      fc.property(fc.array(span, { maxLength: 6 }), (spans) => {
        texts.set(
          "/p/a",
          spans.map(([from, length]) => `f ${mjdAt(from)} ${mjdAt(from + length)}\n`).join(""),
        );
        const covered = [...Array(100).keys()].filter((at) =>
          spans.some(([from, length]) => at >= from && at < from + length),
        );
        expect(reviewPass("/p/t.v2d", { texts }).coverage.scans[0].stations[0].dataSeconds).toBe(
          covered.length,
        );
      }),
      { numRuns: 40 },
    );
  });

  it("is the same however the files were saved", () => {
    const list = `/d/a ${mjdAt(0)} ${mjdAt(80)}\n`;
    const v2d = "vex = t.vex\nANTENNA Aa { filelist = a }\nANTENNA Bb { source = fake }\n";
    const review = (...texts) =>
      table(
        reviewPass("/t.v2d", {
          texts: new Map(["/t.v2d", "/t.vex", "/a"].map((file, n) => [file, texts[n]])),
        }),
      );
    for (const [n, [name, bytes]] of savedForms(v2d).entries()) {
      const saved = name.startsWith("UTF-16") ? list : savedForms(list)[n][1];
      expect(review(bytes, savedForms(vexText())[n][1], saved), name).toEqual(review(v2d, vexText(), list));
    }
  });

  it.skipIf(!hasTestData)(
    "agrees with vex2difx that the recorded pass lacks only FD in its last scan",
    async () => {
      const dir = tempDir();
      for (const file of copyRecordedPass(dir)) fs.writeFileSync(file, "data");
      expect(brief(await checkPass(files, join(dir, "tst01.v2d")))).toEqual([
        "tst01.vex:172 warning MISSING_DATA FD",
      ]);
    },
  );
});

const GOOD = `/d/a ${mjdAt(0)} ${mjdAt(200)}\n`;
/** Station Aa's section, the content of the list `x`, and whether vex2difx then fails. */
const LIST_CASES = [
  ["an absent list", "filelist = x", undefined, false],
  ["an empty list", "filelist = x", "", false],
  ["a list without times", "filelist = x", "/d/a\n", false],
  ["a torn line among good ones", "filelist = x", `${GOOD}/d/b 58948.6\n0410.5\n`, false],
  ["a line that ends before it starts", "filelist = x", `${GOOD}/d/b 58949 58948\n`, false],
  ["nothing but a line with one time", "filelist = x", "/d/b 58948.6\n", true],
  ["an absent list for one of two datastreams", "filelist = Aa.filelist filelist = x", undefined, false],
  [
    "a bad time for one of two datastreams",
    "filelist = Aa.filelist filelist = x",
    "/d/a noon 58949\n",
    false,
  ],
  [
    "an absent Mark6 list in a DATASTREAM",
    "datastreams = d }\nDATASTREAM d { mark6filelist = x",
    undefined,
    false,
  ],
  ["an absent Mark6 list", "mark6filelist = x", undefined, true],
];

function passWithList(section, text) {
  const pass = writePass({ antennas: { Aa: section } });
  // Two datastreams need two bands.
  const second = "chan_def = : 4984 MHz : U : 4 MHz : &CH02 : &BBC01; chan_def";
  const tracks = "fanout_def = : &CH02 : sign : 1 : 4; fanout_def = : &CH02 : mag : 1 : 5; fanout_def";
  pass.write("t.vex", vexText().replace("chan_def", second).replace("fanout_def", tracks));
  if (text !== undefined) pass.write("x", text);
  return pass;
}

describe("file lists", () => {
  it.each(LIST_CASES)("reports %s, as an error only if vex2difx stops", async (_, section, text, fails) => {
    const { diagnostics } = await checkPass(files, passWithList(section, text).v2d, { assumeData: true });
    expect(diagnostics.filter(({ station }) => station === "AA")).not.toEqual([]);
    expect(hasErrors(diagnostics)).toBe(fails);
  });

  it.skipIf(!hasVex2difx).each(LIST_CASES)("real vex2difx agrees about %s", (_, section, text, fails) => {
    const { status } = spawnSync("vex2difx", ["-f", "t.v2d"], { cwd: passWithList(section, text).dir });
    expect(status !== 0).toBe(fails);
  });

  it("is an error when no two stations have data", async () => {
    const antennas = { Aa: "", Bb: "filelist = gone", Cc: "source = none" };
    expect(brief(await checkPass(files, writePass({ antennas }).v2d))).toContain("t.v2d:1 error NO_JOBS");
  });

  it("forgives words after the times, and points at the line that is damaged", () => {
    expect(checkFileList(`# made today\n${GOOD.trim()} the first\n`)).toEqual([]);
    expect(checkFileList(`${GOOD}\n/d/b 58949 58948\n`)).toMatchObject([
      { line: 3, severity: "error", code: "STOP_BEFORE_START" },
    ]);
  });

  it.each(corpusFiles("filelist"))("finds no error in %s", (file) => {
    expect(hasErrors(checkFileList(readData("corpus", file)))).toBe(false);
  });
});
