import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { corpusFiles, dataPath, hasTestData } from "@difx/testing";
import { hasErrors } from "@difx/text";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkV2d, fixV2d, readV2d, V2D_PARAMETERS, V2dDocument } from "../src/index.js";
import { FAULTS } from "./support/faults.js";
import { meanings, samplesOf, soundWith, syntaxes } from "./support/generate.js";
import { hasVex2difx, SCHEDULE, SOUND, workshop } from "./support/vex2difx.js";

const numRuns = Number(process.env.DIFX_TEST_RUNS ?? 50);
const sourceTree = process.env.DIFX_TEST_SOURCE;

/** Refusals that hang on what the checker is not told: data rates, channels, other files and data on disk. */
const BEYOND_THE_FILE = new RegExp(
  [
    "read size|correlates no data|recorded frequencies needed|Number of channels|provided channels|had no module|\\b0 job\\(s\\) created",
    "The vex file has problems|According to the vex file|s2_data_source|Couldn't find datastream",
  ].join("|"),
);

function expectSameVerdict({ accepted, said }, content, schedule) {
  const found = checkV2d(content, { schedule });
  const errors = [...found, ...checkV2d(content)].filter(({ severity }) => severity === "error");
  if (accepted) expect(errors).toEqual([]);
  else if (
    !found.some(({ message }) => message.includes("vex2difx stops if")) &&
    !BEYOND_THE_FILE.test(said)
  ) {
    expect(hasErrors(found), said).toBe(true);
  }
}

describe.skipIf(!hasVex2difx)("beside real vex2difx -f", { timeout: 120_000 + 500 * numRuns }, () => {
  it("each kind of fault is an error exactly if it stops the program", () => {
    const { run } = workshop();
    expect(run(SOUND, { flags: [] }).accepted).toBe(true);
    for (const [text, finding, piece] of FAULTS) {
      expect(run(text).accepted, `${finding}: ${piece}`).toBe(!finding.startsWith("error"));
    }
    expect(run(`${SOUND}ANTENNA DEFAULT { }\nANTENNA Zz { }\n`).accepted).toBe(false);
    expect(run(SOUND, { name: "r_1.v2d" }).accepted).toBe(false);
    expect(run(`#${"x".repeat(4094)}\n${SOUND}`).accepted).toBe(true);
    expect(run(`#${"x".repeat(4095)}\n${SOUND}`, { timeout: 500 }).said).toBe("SIGTERM");
  });

  it("any run of tokens gets the same verdict", () => {
    const { run } = workshop();
    fc.assert(
      fc.property(syntaxes, (text) => {
        const { accepted, said } = run(text);
        expect(hasErrors(checkV2d(text)), said).toBe(!accepted);
      }),
      { numRuns },
    );
  });

  it("any mix of parameters gets the same verdict", () => {
    const { run } = workshop();
    fc.assert(
      fc.property(meanings, (text) => expectSameVerdict(run(text), text, SCHEDULE)),
      { numRuns },
    );
  });

  it("every name in the table is known to the program", () => {
    const { run } = workshop();
    for (const [scope, parameters] of Object.entries(V2D_PARAMETERS)) {
      const statements = Object.entries(parameters).flatMap(([name, parameter]) =>
        [name, ...parameter.aliases].map((key) => `${key} = ${samplesOf(name, parameter)[0]}`),
      );
      // In one section, these would stop the program before it reached the rest.
      const apart = /^(zoom|module) /;
      for (const group of [
        statements.filter((each) => !apart.test(each)),
        statements.filter((each) => apart.test(each)),
      ]) {
        const { said } = run(soundWith(scope, [...group, "invented = 1"].join("\n")));
        expect(said.match(/(?<=Unknown (?:parameter '|keyword ))\w+/g), said).toEqual(["invented"]);
      }
    }
  });

  it.each([
    "",
    "start = 2021march1-10:00:15.9Z maxGap = 2e2s startSeries = 1e3 singleScan = no mediaSplit = - antennas = bb,aa",
  ])("the globals %j are read to the same values", (globals) => {
    const { run, read } = workshop();
    const text = `${SOUND}${globals}\n`;
    expect(run(text, { flags: ["-f", "-o"] }).accepted).toBe(true);
    const theirs = readV2d(read("t.v2d.params").split("\n\n")[0]).globals.values;
    const ours = readV2d(text).globals.values;
    // The program does not print these, or fills them in.
    const { vex, fake, jobSeries, baselines, mjdStart, mjdStop } = ours;
    expect(ours).toEqual({ ...theirs, vex, fake, jobSeries, baselines, mjdStart, mjdStop });
    expect(mjdStart ?? 0).toBeCloseTo(theirs.mjdStart, 7);
  });

  it("clocks, angles, setups and files reach the job as the view has them", () => {
    const { run, read } = workshop();
    const doc = new V2dDocument(SOUND);
    doc.setSectionParam("ANTENNA", "Aa", "clockOffset", "1.5+2e-1--1", "a sum");
    doc.setSectionParam("ANTENNA", "Aa", "clockEpoch", 59274);
    doc.setSectionParam("ANTENNA", "Bb", "source", "file");
    doc.setSectionParamAll("ANTENNA", "Bb", "file", ["/d/a#1", "/d/b"]);
    doc.setSectionParam("SOURCE", "TWO", "ra", "1h02m03.5s");
    doc.setSectionParam("SOURCE", "TWO", "dec", "-00:30:10");
    doc.setSectionParam("SETUP", "quick", "tInt", 1);
    doc.setSectionParam("SETUP", "quick", "specRes", 1);
    doc.deleteSection("SETUP", "default");
    doc.setSectionParam("RULE", "r", "scan", [...Array.from({ length: 900 }, (_, n) => `No${n}`), "s2"]);
    doc.setSectionParam("RULE", "r", "setup", "quick");
    const { accepted, said } = run(doc.toBytes());
    expect(accepted, said).toBe(true);

    const view = readV2d(doc.output());
    const job = read("t_1.input") + read("t_1.calc");
    const field = (label) => [...job.matchAll(new RegExp(`^${label}: *(.*)`, "gm"))].map((match) => match[1]);
    expect(Number(field("CLOCK COEFF 0/0")[0])).toBeCloseTo(view.antennaFor("Aa").values.clockOffset, 9);
    expect(Number(field("SOURCE 0 RA")[0])).toBeCloseTo(view.sources[0].values.ra, 12);
    expect(Number(field("SOURCE 0 DEC")[0])).toBeCloseTo(view.sources[0].values.dec, 12);
    expect(field("FILE 1/\\d")).toEqual(
      view.antennaFor("Bb").streams[0].source.files.map(({ value }) => value),
    );
    expect(field("SCAN \\d IDENTIFIER")).toEqual(
      SCHEDULE.scans.filter(view.setupFor).map(({ name }) => name),
    );
  });

  /** Runs a real file as it is and with made-up data, with its schedule if one of `schedules` has the right name. */
  function compareRealFile(path, schedules) {
    const { run, write } = workshop();
    const bytes = readFileSync(path);
    // Its schedule is not in the folder, so a file that is read through stops the program at that.
    expect(hasErrors(checkV2d(bytes))).toBe(!run(bytes).said.includes("The vex file has problems"));

    const faked = new V2dDocument(fixV2d(bytes).bytes);
    const stem = basename(faked.getGlobal("vex")).split(".")[0];
    const schedule = schedules.find((each) => basename(each).replace(/^.*--/, "").split(".")[0] === stem);
    if (schedule) write("own.vex", readFileSync(schedule, "latin1").replaceAll("\r", ""));
    faked.setGlobal("vex", "own.vex");
    // The data are not here. Made-up data let the program go on to write jobs.
    for (const [type, name] of faked.getSections().filter(([type]) => /ANTENNA|DATASTREAM/.test(type))) {
      for (const key of ["file", "filelist", "mark6filelist", "vsn"])
        faked.deleteSectionParam(type, name, key);
      faked.setSectionParam(type, name, "source", "fake");
    }
    faked.setSectionParam("ANTENNA", "DEFAULT", "source", "fake");
    const outcome = run(faked.toBytes());
    const crashesOnSchedule = outcome.said === "SIGSEGV" && run("vex = own.vex\n").said === "SIGSEGV";
    if (!crashesOnSchedule) expectSameVerdict(outcome, faked.output());
  }

  it.skipIf(!hasTestData).each(corpusFiles("v2d"))("%s gets the same verdict", (file) => {
    const schedules = corpusFiles("vex").filter((each) =>
      each.slice(4).startsWith(`${basename(file).split("--")[0]}--`),
    );
    compareRealFile(
      dataPath("corpus", file),
      schedules.map((each) => dataPath("corpus", each)),
    );
  });

  const samples = sourceTree
    ? readdirSync(sourceTree, { recursive: true }).filter((path) => /\.v2d(\.target)?$/.test(path))
    : [];
  it.skipIf(!sourceTree).each(samples)("%s in DiFX's source gets the same verdict", (sample) => {
    const folder = dirname(join(sourceTree, sample));
    const schedules = readdirSync(folder).filter((name) => /\.(vex|skd)/.test(name));
    compareRealFile(
      join(folder, basename(sample)),
      schedules.map((name) => join(folder, name)),
    );
  });
});

describe.skipIf(!sourceTree)("beside DiFX's source", () => {
  it("the table has exactly the keys that each section compares with", () => {
    const files = ["src/corrparams.cpp", "vexdatamodel/vex_eop.cpp"].map((file) =>
      join(sourceTree, "applications/vex2difx", file),
    );
    const functions = files.flatMap((file) => readFileSync(file, "latin1").split(/^(?=int \w+::)/m));
    const owners = {
      global: "CorrParams",
      SETUP: "CorrSetup",
      RULE: "CorrRule",
      SOURCE: "SourceSetup",
      ANTENNA: "AntennaSetup",
      DATASTREAM: "DatastreamSetup",
      ZOOM: "GlobalZoom",
      OUTPUTBAND: "GlobalOutputband",
      EOP: "VexEOP",
    };
    const namesOf = (parameters) =>
      Object.entries(parameters).flatMap(([name, each]) => [
        name,
        ...each.aliases,
        ...namesOf(each.parts ?? {}),
      ]);
    // The first is handled elsewhere in the program; the others are refused, or never reached.
    const exceptions = { ANTENNA: ["filelist"], SETUP: ["VEX_rev", "freq", "FREQ", "bw", "BW"] };
    for (const [scope, owner] of Object.entries(owners)) {
      const bodies = functions.filter((text) => text.startsWith(`int ${owner}::setkv`));
      const theirs = bodies.join("").match(/(?<=key == ")\w+/g);
      const extra = exceptions[scope] ?? [];
      expect(new Set([...namesOf(V2D_PARAMETERS[scope]), ...extra])).toEqual(new Set([...theirs, ...extra]));
    }
  });
});
