import { readdirSync } from "node:fs";
import { corpusFiles, dataPath, expectedFor, hasTestData, readData } from "@difx/testing";
import { describe, expect, it } from "vitest";
import * as files from "../src/index.js";

const recorded = (extension: string) =>
  readdirSync(dataPath("recorded/tst01"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(extension))
    .map((name) => readData("recorded/tst01", name));
const corpus = (kind: string) => corpusFiles(kind).map((name) => readData("corpus", name));
const pass = (name: string) => readData("recorded/tst01/pass", name);
const textOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

describe.skipIf(!hasTestData)("real files", () => {
  it("give the values that DiFX's own reader gives for each .input", () => {
    for (const name of corpusFiles("input")) {
      const { referenceFails: _, ...wanted } = expectedFor(name) as Record<string, unknown>;
      expect(files.summariseInput(files.parseInput(readData("corpus", name))), name).toStrictEqual(wanted);
    }
  });

  it("pass through the editor byte for byte", () => {
    for (const bytes of ["input", "calc", "im"].flatMap(corpus)) {
      expect(Buffer.compare(files.KeyValueDocument.parse(bytes).toBytes(), bytes)).toBe(0);
    }
  });

  it("are written again as vex2difx wrote them", () => {
    for (const bytes of recorded(".input"))
      expect(files.formatInput(files.parseInput(bytes))).toBe(textOf(bytes).replace(/^@.*\n/gm, ""));
    for (const bytes of recorded(".calc"))
      expect(files.formatCalc(files.parseCalc(bytes))).toBe(textOf(bytes));
    for (const bytes of recorded(".nodata"))
      expect(files.formatNoData(files.parseNoData(bytes))).toBe(textOf(bytes));
    for (const bytes of corpus("flag"))
      expect(files.formatFlags(files.parseFlags(bytes))).toBe(textOf(bytes));
    for (const bytes of [...recorded(".joblist"), ...corpus("joblist")]) {
      expect(files.formatJobList(files.parseJobList(bytes))).toBe(textOf(bytes));
    }
  });

  it("have every line of a log written again as difxlog wrote it", () => {
    for (const bytes of recorded(".difxlog")) {
      const lines = files.parseLog(bytes).map((entry) => files.formatLogEntry(entry).trimEnd());
      expect(lines).toEqual(textOf(bytes).trim().split(/ *\n/));
    }
  });

  it("have every line of errormon2's log read", () => {
    const entries = corpus("difxlog").flatMap((bytes) => files.parseLog(bytes));
    expect(entries).toHaveLength(314);
    expect(entries.filter((entry) => entry.kind === "alert" && entry.severity <= 2)).toHaveLength(16);
  });

  it("hold delay models that survive writing, and whose polynomials join up", () => {
    for (const model of corpus("im").map((bytes) => files.parseIm(bytes))) {
      expect(files.parseIm(files.formatIm(model))).toEqual(model);
      const { mjd = 0, seconds = 0 } = model.scans[0]?.polynomials[1] ?? {};
      const delay = (offset: number) =>
        files.evaluateModel(model, { telescope: 0, mjd, seconds: seconds + offset })?.delay ?? Number.NaN;
      expect(delay(-1e-7)).toBeCloseTo(delay(0), 5);
    }
  });

  it("of the other kinds are read", () => {
    for (const calc of corpus("calc").map((bytes) => files.parseCalc(bytes)))
      expect(calc.scans.length).toBeGreaterThan(0);
    for (const bytes of corpus("machines")) expect(files.parseMachines(bytes).length).toBeGreaterThan(2);
    for (const bytes of corpus("threads")) expect(files.parseThreads(bytes).length).toBeGreaterThan(2);
    for (const bytes of corpus("filelist"))
      expect(files.parseFileList(bytes).entries.length).toBeGreaterThan(0);
    const clusters = corpus("cluster").map((bytes) => files.parseCluster(bytes));
    expect(clusters.map(({ format, nodes }) => `${format} ${nodes.length}`).sort()).toEqual([
      "pydifx 8",
      "unversioned 20",
      "versioned 24",
    ]);
  });

  it("that DiFX 2.9 ran draw no complaint", () => {
    for (const kind of ["input", "calc", "im", "threads", "machines"] as const) {
      expect(files.checkJobFile(pass(`tst01_1.${kind}`), kind)).toEqual([]);
    }
  });
});
