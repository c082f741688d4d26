import { savedForms } from "@difx/testing";
import { readV2d, V2dDocument } from "@difx/v2d";
import { VexDocument } from "@difx/vex";
import { describe, expect, it } from "vitest";
import {
  choose,
  createDraft,
  editDraft,
  editStation,
  planExperiment,
  rememberChoices,
  viewDraft,
} from "../../src/core.js";
import {
  bareDraft,
  codesOf,
  DAY,
  eopDays,
  fakeDraft,
  scheduleText,
  v2dTextOf,
  withSource,
} from "./schedule.js";

const v2dOf = (draft) => new V2dDocument(v2dTextOf(draft));
const antenna = (draft, code) => Object.fromEntries(v2dOf(draft).getSectionParams("ANTENNA", code));

describe("names", () => {
  it("makes the directory and the files follow the name until they are set", () => {
    const draft = createDraft({
      nextId: 7,
      workingDirectory: "/corr",
      schedule: { file: "a", content: scheduleText() },
    });
    expect(viewDraft(draft).paths).toEqual({
      directory: "/corr/Experiment_7",
      passName: "Production Pass",
      passDirectory: "/corr/Experiment_7/Production_Pass",
      vex: "/corr/Experiment_7/Production_Pass/Experiment_7.vex",
      v2d: "/corr/Experiment_7/Production_Pass/Experiment7.v2d",
    });
    const paths = (changes) => viewDraft(editDraft(draft, changes)).paths;
    expect(paths({ name: "20mar", pass: { type: "clock" } }).v2d).toBe("/corr/20mar/Clock_Pass/v20mar.v2d");
    expect(paths({ name: "b", directory: "/x", vexName: "c_d.vex", pass: undefined }).v2d).toBe("/x/cd.v2d");
  });

  it.each([
    { name: "x".repeat(21) },
    { name: "../up" },
    { name: "" },
    { directory: "relative" },
    { pass: { type: "test", name: ".." } },
    { vexName: "../a.vex" },
    { v2dName: "a_b" },
    { v2dName: "a;b" },
    { jobSeries: "a-b" },
    { startSeries: -1 },
  ])("plans no file with %j", (changes) => {
    const plan = planExperiment(editDraft(fakeDraft(), changes));
    expect([plan.files, codesOf(plan)]).toEqual([undefined, ["BAD_NAME"]]);
  });

  it("never plans to write over the schedule that it was given", () => {
    const plan = planExperiment(editDraft(fakeDraft(), { directory: "/obs", pass: undefined }));
    expect([plan.files.vex.file, plan.files.original]).toEqual(["/obs/ab12.corr.vex", undefined]);
    expect(plan.files.v2d.text).toContain("vex = ab12.corr.vex\n");
  });
});

describe("the generated .v2d", () => {
  it("has the standard globals, setup and rule, and no tuning that is not applied", () => {
    const plan = planExperiment(fakeDraft());
    const { globals, sections } = new V2dDocument(plan.files.v2d.text).summary();
    expect(plan.findings).toEqual([]);
    expect(Object.fromEntries(globals)).toEqual({
      vex: "ab12.vex",
      maxGap: "180000",
      maxLength: "360000",
      singleScan: "true",
      startSeries: "1",
      antennas: "EF, MC, ON, WZ",
    });
    expect(sections.slice(0, 3).map(Object.values)).toEqual([
      ["SETUP", "normalSetup", [["specRes", "0.5"]]],
      ["RULE", "scansubset", [["setup", "normalSetup"]]],
      [
        "ANTENNA",
        "EF",
        [
          ["source", "fake"],
          ["phaseCalInt", "1"],
          ["toneSelection", "smart"],
        ],
      ],
    ]);
  });

  it("writes the presets once their boxes are on, and a later draft starts from them", () => {
    const { tuning } = bareDraft();
    const all = Object.fromEntries(
      Object.entries(tuning).map(([key, { value }]) => [key, { value, apply: true }]),
    );
    const draft = editDraft(fakeDraft(), {
      tuning: all,
      singleScan: false,
      jobSeries: "main",
      startSeries: 100,
    });
    expect(v2dOf(draft).getSectionParams("SETUP", "normalSetup").flat().join(" ")).toBe(
      "tInt 2 specRes 0.5 FFTSpecRes 0.125 doPolar true subintNS 100000000 strideLength 32 xmacLength 128 numBufferedFFTs 1",
    );
    expect(readV2d(v2dTextOf(draft)).globals.values).toMatchObject({
      singleScan: false,
      jobSeries: "main",
      startSeries: 100,
    });
    const remembered = rememberChoices(draft);
    const schedule = { file: remembered.schedule, content: scheduleText() };
    expect(createDraft({ workingDirectory: "/", schedule, tuning: remembered.tuning }).tuning).toEqual(all);
  });

  it("names the scans ten to a line when some are left out", () => {
    const draft = choose(fakeDraft({ scans: 24 }), { use: false, scans: ["No0005"] });
    const lines = v2dOf(draft).getSectionParamAll("RULE", "scansubset", "scan");
    expect(lines.map((line) => line.split(",").length)).toEqual([10, 10, 3]);
    expect(lines.join()).not.toContain("No0005");
  });

  it.each([
    [{ kind: "module", vsn: "MPI+0123" }, { vsn: "MPI+0123" }],
    [{ kind: "filelist", path: "/d/ef.list" }, { filelist: "/d/ef.list" }],
    [{ kind: "filelist", path: "/d/ef.list", mark6: true }, { mark6filelist: "/d/ef.list" }],
    [
      { kind: "network", port: "5000", windowSize: 256 },
      { networkPort: "5000", windowSize: "256" },
    ],
    [
      { kind: "network", port: "5000", udpMtu: 9000 },
      { networkPort: "5000", UDP_MTU: "9000" },
    ],
    [{ kind: "files", files: ["/d/a"], generateList: true }, { filelist: "ab12.ef.filelist" }],
  ])("writes the source %j", (source, written) => {
    expect(antenna(withSource(fakeDraft(), "EF", source), "EF")).toEqual({
      ...written,
      phaseCalInt: "1",
      toneSelection: "smart",
    });
  });

  it("writes a line for each file, and DATASTREAM sections for several streams", () => {
    const streams = [
      { source: { kind: "files", files: ["/d/a", "/d/b"] }, format: "VDIF/8032/2" },
      { source: { kind: "files", files: ["/d/c"], generateList: true }, machine: "n2" },
    ];
    const plan = planExperiment(editStation(fakeDraft(), "on", { streams }));
    const v2d = new V2dDocument(plan.files.v2d.text);
    expect(v2d.getSectionParam("ANTENNA", "ON", "datastreams")).toBe("ON-1, ON-2");
    expect(v2d.getSectionParams("DATASTREAM", "ON-1").flat()).toEqual([
      "file",
      "/d/a",
      "file",
      "/d/b",
      "format",
      "VDIF/8032/2",
    ]);
    expect(v2d.getSectionParams("DATASTREAM", "ON-2").flat()).toEqual([
      "filelist",
      "ab12.on.2.filelist",
      "machine",
      "n2",
    ]);
    expect(plan.lists).toMatchObject([{ station: "On", files: ["/d/c"], format: "VDIF" }]);
  });

  it.each([
    ["MARK5B", "Mark5B"],
    ["Mark4", "MKIV1_1-32-1-2"],
    ["KVN5B", undefined],
  ])("lists the schedule's %s files as %s", (format, listed) => {
    const plan = planExperiment(
      withSource(fakeDraft({ format }), "Ef", { kind: "files", files: ["/d/a"], generateList: true }),
    );
    expect([plan.lists[0]?.format, plan.files.v2d.text.includes("file = /d/a")]).toEqual([listed, !listed]);
  });

  it("writes a position and a clock change only when they are changes", () => {
    const { position } = viewDraft(fakeDraft()).stations[0];
    const edited = (changes) => antenna(editStation(fakeDraft(), "Ef", changes), "EF");
    expect(edited({ position, deltaClock: 0 })).toEqual(edited({}));
    expect(edited({ position: { ...position, z: 1.5 }, deltaClock: -0.25 })).toMatchObject({
      X: "4000000",
      Y: "500000",
      Z: "1.5",
      deltaClock: "-0.25",
    });
  });

  it("uses the operator's text exactly, until another control is touched", () => {
    const v2dText = `# mine\n${v2dTextOf(fakeDraft())}nCore=3  nThread=2\n`;
    const draft = editDraft(bareDraft(), { v2dText });
    expect(planExperiment(editDraft(draft, { sanityCheck: false }))).toMatchObject({
      files: { v2d: { text: v2dText } },
      findings: [],
    });
    expect(v2dTextOf(editDraft(draft, { startSeries: 2 }))).not.toContain("mine");
    expect(codesOf(planExperiment(editDraft(draft, { v2dText: `${v2dText}SETUP {\n` })))).not.toEqual([]);
  });
});

describe("what stops a plan", () => {
  it("names the stations in use that have no data source", () => {
    const draft = choose(withSource(bareDraft(), "Ef", { kind: "fake" }), { use: false, stations: ["WZ"] });
    expect(planExperiment(draft).findings[0]).toMatchObject({
      code: "NO_DATA_SOURCE",
      message: expect.stringContaining("for Mc, On;"),
    });
  });

  it.each([
    [{ kind: "files", files: [] }, "BAD_DATA_SOURCE"],
    [{ kind: "network" }, "BAD_DATA_SOURCE"],
    [{ kind: "network", port: "70000" }, "BAD_DATA_SOURCE"],
    [{ kind: "network", port: "1", windowSize: 1, udpMtu: 1 }, "BAD_DATA_SOURCE"],
    [{ kind: "files", files: ["/d/a b"] }, "BAD_VALUE"],
    [{ kind: "filelist", path: "/d/x}\nANTENNA" }, "BAD_VALUE"],
  ])("refuses the source %j", (source, code) => {
    expect(codesOf(planExperiment(withSource(fakeDraft(), "Ef", source)))).toContain(code);
  });

  it("points at the line of the original schedule, even when the copy is shorter", () => {
    const content = scheduleText().replace(/(No0006;\n.*source = )OJ287/, "$1nowhere");
    const draft = choose(editDraft(fakeDraft({ content }), { excise: true }), {
      use: false,
      scans: ["No0001"],
    });
    const line = content.split("\n").findIndex((text) => text.includes("nowhere")) + 1;
    expect(planExperiment(draft).findings).toMatchObject([{ file: "/obs/ab12.vex", severity: "error" }]);
    expect([line - 1, line]).toContain(planExperiment(draft).findings[0].line);
    expect(codesOf(planExperiment(choose(draft, { use: false, sources: ["nowhere"] })))).toEqual([]);
  });

  it("refuses a login page as a schedule and as a template", () => {
    const page = "<!DOCTYPE html>\n<html><body>Log in</body></html>\n";
    expect(codesOf(planExperiment(bareDraft({ content: page })))).toEqual(["NOT_VEX"]);
    expect(codesOf(planExperiment(bareDraft({ template: page })))).toEqual(["NOT_V2D"]);
  });

  it("asks when no station is used or a module has no VSN, unless the sanity check is off", () => {
    const asked = (draft) => planExperiment(draft).questions.map(({ code }) => code);
    const unnamed = withSource(fakeDraft(), "Ef", { kind: "module" });
    expect(asked(choose(fakeDraft(), { use: false }))).toEqual(["NO_STATION"]);
    expect(asked(unnamed)).toEqual(["NO_VSN"]);
    expect(asked(editDraft(unnamed, { sanityCheck: false }))).toEqual([]);
  });
});

describe("Earth orientation", () => {
  const whereIs = (draft) => {
    const { files } = planExperiment(draft);
    return [
      readV2d(files.v2d.text).eops.map(({ mjd }) => mjd - DAY),
      VexDocument.parse(files.vex.text).eop.length,
    ];
  };

  it("prefers the downloaded set, and keeps each set in one file only", () => {
    const draft = editDraft(fakeDraft(), { downloadedEop: eopDays() });
    expect(whereIs(draft)).toEqual([[-2, -1, 0, 1, 2], 0]);
    expect(whereIs(editDraft(draft, { eopOrigin: "schedule" }))).toEqual([[], 5]);
    expect(whereIs(editDraft(fakeDraft(), { v2dText: v2dTextOf(draft) }))).toEqual([[-2, -1, 0, 1, 2], 0]);
    expect(whereIs(editDraft(draft, { v2dText: v2dTextOf(fakeDraft()) }))).toEqual([[], 5]);
  });

  it("cannot use a set that is short or for other days", () => {
    for (const downloadedEop of [eopDays().slice(1), eopDays(DAY + 1)]) {
      const draft = editDraft(fakeDraft(), { downloadedEop });
      expect([planExperiment(draft).eop.origin, codesOf(planExperiment(draft), "warning")]).toEqual([
        "schedule",
        ["EOP_NOT_COVERED"],
      ]);
      expect(codesOf(planExperiment(editDraft(draft, { eopOrigin: "downloaded" })))).toEqual(["NO_EOP"]);
    }
    expect(codesOf(planExperiment(fakeDraft({ eop: false })))).toEqual(["NO_EOP"]);
  });
});

describe("a draft", () => {
  it("is plain data, and an edited schedule rebuilds its choices but keeps the stations' settings", () => {
    const draft = choose(fakeDraft(), { use: false, scans: ["No0002"] });
    expect(planExperiment(JSON.parse(JSON.stringify(draft)))).toEqual(planExperiment(draft));
    const edited = editDraft(draft, {
      schedule: { file: "/obs/ab12.vex", content: scheduleText({ scans: 2 }) },
    });
    expect(planExperiment(edited)).toMatchObject({ scans: ["No0001", "No0002"], findings: [] });
  });

  it.each(savedForms(scheduleText()))("gives the same .v2d for a schedule saved with %s", (_, content) => {
    const plan = planExperiment(fakeDraft({ content }));
    expect([plan.files.v2d.text, codesOf(plan)]).toEqual([v2dTextOf(fakeDraft()), []]);
    expect(plan.files.vex.text).not.toContain("\r");
  });
});
