import { readFileSync } from "node:fs";
import { corpusFiles, dataPath, expectedFor, hasTestData, readData } from "@difx/testing";
import { hasErrors } from "@difx/text";
import { describe, expect, it } from "vitest";
import { checkV2d, fixV2d, readV2d, V2dDocument } from "../src/index.js";

const recorded = (path) => readFileSync(dataPath("recorded/tst01", path), "utf8");

describe.skipIf(!hasTestData)("files from observatories", () => {
  it.each(corpusFiles("v2d"))("%s is read, checked and edited", (file) => {
    const bytes = readData("corpus", file);
    const { globals, sections, vex2difxRejects } = expectedFor(file);
    const doc = new V2dDocument(bytes);
    expect(doc.toBytes()).toEqual(bytes);
    expect(doc.summary()).toEqual({ globals, sections });
    expect(hasErrors(checkV2d(bytes, { file }))).toBe(vex2difxRejects !== undefined);
    expect(hasErrors(checkV2d(fixV2d(bytes).bytes))).toBe(false);

    doc.setGlobal("added", 1, "why");
    doc.setSectionParam("ANTENNA", "Zz", "added", 2, "why");
    for (const { type, name } of sections) doc.setSectionParam(type, name, "added", 3);
    expect(hasErrors(checkV2d(fixV2d(doc.toBytes()).bytes))).toBe(false);
    doc.deleteGlobal("added");
    doc.deleteSection("ANTENNA", "Zz");
    for (const { type, name } of sections) doc.deleteSectionParam(type, name, "added");
    const saved = new V2dDocument(doc.toBytes());
    expect(saved.summary()).toEqual({ globals, sections });
    expect(saved.getComments()).toEqual(new V2dDocument(bytes).getComments());
  });
});

describe.skipIf(!hasTestData)("recorded runs of vex2difx", () => {
  it("on small changes: an error where it stopped, a warning where it wanted -f, and the same job names", () => {
    const steps = JSON.parse(recorded("cases/v2d-syntax/case.json")).steps.filter(({ append }) => append);
    expect(steps.length).toBeGreaterThan(30);
    for (const { append, exitCode, stderr, jobs } of steps) {
      const view = readV2d(recorded("pass/tst01.v2d") + append, { file: "t.v2d" });
      const wantedForce = stderr.includes("strict mode");
      expect(hasErrors(view.diagnostics), append).toBe(exitCode !== 0 && !wantedForce);
      if (wantedForce) expect(view.diagnostics, append).not.toEqual([]);
      if (exitCode === 0 && append.endsWith("\n"))
        expect(`${view.jobSeries}_${view.globals.values.startSeries}`).toBe(jobs[0]);
    }
  });

  it("on ways to remake one job: the same verdict, stations and choice of scans", () => {
    const { steps } = JSON.parse(recorded("cases/rebuild-variants/case.json"));
    const viewOf = (file) => readV2d(recorded(`cases/rebuild-variants/${file}`), { file });
    for (const { command, exitCode, jobs } of steps.filter((step) => step.jobs)) {
      const view = viewOf(command.split(" ")[1]);
      expect(hasErrors(view.diagnostics), command).toBe(exitCode !== 0);
      for (const [name, { stations }] of Object.entries(jobs)) {
        expect(name.replace(/_\d+$/, "")).toBe(view.jobSeries);
        expect(view.globals.values.antennas).toEqual(expect.arrayContaining(stations));
      }
    }
    const chosen = (file) =>
      ["No0001", "No0002"].map((name) => viewOf(file).setupFor({ name, source: "", mode: "" })?.name);
    expect(chosen("b.v2d")).toEqual(["default", "default"]);
    expect(chosen("c.v2d")).toEqual([undefined, "only"]);
  });
});
