import { corpusFiles, hasTestData, readData, savedForms } from "@difx/testing";
import { readV2d, V2dDocument } from "@difx/v2d";
import { describe, expect, it } from "vitest";
import { choose, editDraft, editStation, planExperiment, stationOf } from "../../src/core.js";
import { codesOf, DAY, fakeDraft, v2dTextOf } from "./schedule.js";

const TEMPLATE = `# Last week's settings.
vex = old.vex
jobSeries = old
maxGap = 60
SETUP default
{
  tInt = 0.5 # quick fringes
  specRes = 0.25
  freqId = 0,1,2
  binConfig = psr.bin
}
ANTENNA Ef
{
  filelist = ef.filelist
  deltaClock = 1.5+0.25
  deltaClockAccel = 1e-9
  wibble = 3
}
ANTENNA Hh { vsn = HART+001 }
EOP 50000 { tai_utc=29 ut1_utc=0.1 xPole=0.1 yPole=0.1 }
`;
const viewOf = (draft) => readV2d(v2dTextOf(draft));

describe("a template", () => {
  it("keeps deltaClockAccel, freqId and an invented key, and only the last is warned of", () => {
    const plan = planExperiment(fakeDraft({ template: TEMPLATE }));
    const v2d = new V2dDocument(plan.files.v2d.text);
    expect(v2d.getSectionParamAll("SETUP", "normalSetup", "freqId")).toEqual(["0,1,2"]);
    expect(Object.fromEntries(v2d.getSectionParams("ANTENNA", "EF"))).toEqual({
      filelist: "/templates/ef.filelist",
      deltaClock: "1.5+0.25",
      deltaClockAccel: "1e-9",
      wibble: "3",
    });
    expect(plan.findings.filter(({ severity }) => severity !== "info")).toMatchObject([
      { severity: "warning", code: "UNKNOWN_PARAMETER", file: "/templates/old.v2d", line: 17 },
    ]);
  });

  it("sets the starting values, and gives up only what belongs to its own experiment", () => {
    const draft = fakeDraft({ template: TEMPLATE });
    expect(draft.tuning).toMatchObject({ tInt: { value: 0.5, apply: true }, doPolar: { apply: false } });
    expect(stationOf(draft, "ef").deltaClock).toBe(1.75);
    const text = v2dTextOf(draft);
    expect(text).toMatch(
      /^# Last week's.*maxGap = 60\n.*tInt = 0\.5 # quick fringes.*binConfig = \/templates\/psr\.bin/s,
    );
    expect(text).not.toMatch(/old|HART|EOP/);
    expect(v2dTextOf(editDraft(draft, { tuning: { tInt: { value: 0.5, apply: false } } }))).not.toContain(
      "tInt",
    );
    expect(v2dTextOf(editStation(draft, "Ef", { streams: [{ source: { kind: "fake" } }] }))).not.toContain(
      "filelist",
    );
    expect(v2dTextOf(editDraft(draft, { template: undefined }))).not.toContain("freqId");
  });

  it.each(savedForms(TEMPLATE))("reads the same when saved with %s", (_, template) => {
    const summary = (draft) => new V2dDocument(v2dTextOf(draft)).summary();
    expect(summary(fakeDraft({ template }))).toEqual(summary(fakeDraft({ template: TEMPLATE })));
    expect(codesOf(planExperiment(fakeDraft({ template })))).toEqual([]);
  });

  it("gives way on the channel count to a resolution that is applied", () => {
    const draft = fakeDraft({ template: "SETUP s { nChan = 64 }\n" });
    expect(v2dTextOf(draft)).toContain("nChan = 64");
    expect(v2dTextOf(editDraft(draft, { tuning: { specRes: { value: 1, apply: true } } }))).not.toContain(
      "nChan",
    );
  });

  it("keeps the rules that give some scans another setup, in their order", () => {
    const template = `SETUP default { tInt = 2 } SETUP fine { tInt = 1 }
RULE first { scan = No0002 setup = default } RULE target { source = OJ287 setup = fine } RULE rest { setup = default calCode = V }\n`;
    const view = viewOf(fakeDraft({ template }));
    const setupOf = (name, source) => view.setupFor({ name, source, mode: "m" }).name;
    expect([setupOf("No0001", "3C84"), setupOf("No0002", "OJ287"), setupOf("No0004", "OJ287")]).toEqual([
      "normalSetup",
      "normalSetup",
      "fine",
    ]);
    expect(view.rules.at(-1)).toMatchObject({ name: "scansubset", values: { calCode: ["V"] } });
  });

  it("starts from its choice of stations and scans, which later choices overrule", () => {
    const draft = fakeDraft({
      template: "antennas = WZ, EF\nSETUP s { specRes = 1 }\nRULE r { scan = No0002, No0003 setup = s }\n",
    });
    expect(planExperiment(draft)).toMatchObject({
      scans: ["No0002", "No0003"],
      stations: [{ code: "Ef" }, { code: "Wz" }],
    });
    const widened = viewOf(choose(draft, { use: true }, { use: true, stations: ["On"] }));
    expect([widened.globals.values.antennas, widened.rules.map(({ values }) => values.scan)]).toEqual([
      ["WZ", "EF", "ON"],
      [[]],
    ]);
  });

  it("ignores a choice that was made for another schedule", () => {
    const template =
      "antennas = EF, HH\nmjdStart = 50000\nmjdStop = 50001\nSETUP s { specRes = 1 }\nRULE r { scan = 123-4567 setup = s }\n";
    const plan = planExperiment(fakeDraft({ template }));
    expect([plan.scans.length, plan.stations.length, codesOf(plan, "warning")]).toEqual([
      6,
      4,
      ["TEMPLATE_TIMES"],
    ]);
    expect(plan.files.v2d.text).not.toContain("mjdStart");
  });

  it("hands ANTENNA DEFAULT, with its streams, to each station that has no section", () => {
    const template =
      "DATASTREAM a { tSys = 50 } DATASTREAM b { nBit = 2 }\nANTENNA DEFAULT { polSwap = true datastreams = a, b }\n";
    const { antennas } = viewOf(fakeDraft({ template }));
    expect(
      antennas.map(({ name, values, streams }) => [name, values.polSwap, streams[0].tSys, streams[1].nBit]),
    ).toEqual(["EF", "MC", "ON", "WZ"].map((name) => [name, true, 50, 2]));
    expect(new Set(antennas.flatMap(({ values }) => values.datastreams)).size).toBe(8);
  });

  it("supplies Earth orientation that covers the schedule", () => {
    const template = [-2, -1, 0, 1, 2]
      .map((day) => `EOP ${DAY + day} { tai_utc=37 ut1_utc=0.10 xPole=0.1 yPole=0.1 }\n`)
      .join("");
    const plan = planExperiment(fakeDraft({ template }));
    expect([
      plan.eop.origin,
      plan.files.v2d.text.includes(template),
      plan.files.vex.text.includes("$EOP"),
    ]).toEqual(["template", true, false]);
  });

  it("is refused if a section is never closed", () => {
    const plan = planExperiment(fakeDraft({ template: "\nSETUP s {\n tInt = 1\nANTENNA EF { }\n" }));
    expect(plan).toMatchObject({
      files: undefined,
      findings: [{ file: "/templates/old.v2d", severity: "error" }],
    });
  });

  it.skipIf(!hasTestData)("can be any real .v2d, and the result as a template gives itself", () => {
    for (const file of corpusFiles("v2d")) {
      const template = readData("corpus", file);
      const plan = planExperiment(fakeDraft({ template }));
      const [before, after] = [readV2d(template), readV2d(plan.files.v2d.text)];
      const kept = ({ sources, zooms, outputBands }) => [
        sources.length,
        zooms.map(({ values }) => values),
        outputBands?.values,
      ];
      expect(kept(after), file).toEqual(kept(before));
      expect(v2dTextOf(fakeDraft({ template: plan.files.v2d.text })), file).toBe(plan.files.v2d.text);
    }
  });
});
