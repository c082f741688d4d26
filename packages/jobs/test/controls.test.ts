import { readFileSync } from "node:fs";
import { LocalHost } from "@difx/host";
import { corpusFiles, dataPath, hasTestData } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  allocate,
  explainAllocation,
  findErrorPage,
  logLineLevel,
  oneMachine,
  planMachines,
} from "../src/core.js";

const streams = ["AA", "BB"].map((station) => ({ station, source: "FILE", files: [`/data/${station}`] }));
const request = (nodes, more = {}) => ({
  streams,
  baselines: 1,
  machines: {
    origin: "heard",
    head: "head",
    nodes: Object.entries(nodes).map(([name, node]) => ({ name, cores: 8, ...node })),
  },
  ...more,
});
const reasons = (asked) =>
  Object.fromEntries(explainAllocation(asked).nodes.map(({ name, reason }) => [name, reason]));

describe("explaining a choice of machines", () => {
  it("says why each node processes or is passed over", () => {
    const nodes = {
      ...{
        head: {},
        n1: {},
        n2: {},
        n3: { ignored: true, whyIgnored: "silent" },
        n4: { activeJob: "theirs_1" },
      },
      ...{
        n5: { cpuPercent: 80.4 },
        n6: { cores: 2 },
        n7: {},
        n8: {},
        n9: {},
        n10: {},
        other: {},
        mk5: { kind: "mark5" },
      },
    };
    const rules = { busyPercent: 50, minThreads: 2, nodes: 1, processorPatterns: ["n\\d+"] };
    const bookings = [
      {
        job: "ours_1",
        layout: { manager: "head", datastreams: [], processors: [{ node: "n8", threads: 1 }] },
      },
    ];
    expect(reasons(request(nodes, { rules, bookings, unreachable: new Set(["n7"]) }))).toEqual({
      head: "it is the head node",
      mk5: "it is a Mark5 unit",
      n1: "it reads data for AA",
      n2: "it reads data for BB",
      n3: "it is silent",
      n4: "it works on theirs_1, which was started elsewhere",
      n5: "it is 80% busy, over the limit of 50%",
      n6: "it has 1 free thread, and needs 2",
      n7: "mpirun cannot start anything on it",
      n8: "it processes another job",
      n9: "it has 7 free threads",
      n10: "the rules ask for only 1",
      other: "it is not among the allowed processors",
    });
    expect(reasons({ streams, baselines: 1, machines: oneMachine("here", 2) })).toEqual({
      here: "it is the only machine",
    });
  });

  it("gives what it can when the rules fall short", () => {
    expect(explainAllocation(request({ head: {}, n1: {} }))).toMatchObject({
      layout: { manager: "head", datastreams: ["n1", ""], processors: [] },
      sourceReasons: ["it is the first that is free", "no node can read BB's data"],
      shortage: { kind: "no-source" },
    });
  });

  it("agrees with the allocation, and never passes a node over without a cause", () => {
    const node = fc.record({
      cores: fc.integer({ min: 1, max: 8 }),
      cpuPercent: fc.nat(100),
      ignored: fc.boolean(),
      activeJob: fc.constantFrom(undefined, undefined, "x"),
    });
    const count = fc.integer({ min: 1, max: 4 });
    const rules = fc.record(
      {
        nodes: count,
        threads: count,
        minThreads: count,
        maxThreads: count,
        busyPercent: fc.nat(100),
        headProcesses: fc.boolean(),
        sourcesProcess: fc.boolean(),
      },
      { requiredKeys: [] },
    );
    const property = fc.property(fc.array(node, { minLength: 4, maxLength: 14 }), rules, (nodes, rules) => {
      const asked = request(Object.fromEntries(nodes.map((each, n) => [n ? `n${n}` : "head", each])), {
        rules,
      });
      const [allocation, explained] = [allocate(asked), explainAllocation(asked)];
      if (allocation.ok) expect(explained.layout).toEqual(allocation.layout);
      else expect(explained.shortage.reason).toBe(allocation.reason);
      if (explained.nodes.some(({ reason }) => reason.startsWith("the rules ask")))
        expect(explained.layout.processors).toHaveLength(rules.nodes);
    });
    fc.assert(property, { seed: 8, numRuns: 200 });
  });
});

describe.skipIf(!hasTestData)("planning the machines of real jobs", () => {
  const context = { files: new LocalHost(), hostName: "here", machines: oneMachine("here", 4), rules: {} };

  it.each(corpusFiles("input"))(
    "gives each stream of %s a node, and finds its files missing",
    async (file) => {
      const { streams, byRules } = await planMachines(context, dataPath("corpus", file));
      expect(byRules.layout.datastreams).toEqual(streams.map(() => "here"));
      expect(streams.filter(({ source, missing }) => source === "FILE" && !missing)).toEqual([]);
    },
  );

  it("keeps a job's own files, unless Slurm chooses", async () => {
    const plan = (more) =>
      planMachines({ ...context, ...more }, dataPath("recorded/tst01/pass/tst01_1.input"), {
        policy: "keep",
      });
    expect(await plan({})).toMatchObject({ keepsFiles: true, bySlurm: false });
    expect(await plan({ slurm: {} })).toMatchObject({ keepsFiles: false, bySlurm: true });
  });
});

describe("finding a log's errors", () => {
  const line = (rest) => `Sun Dec 20 04:32:15 2026   0 head ${rest}`;
  const filesOf = (text) => ({
    readFile: async (_, { offset, length }) => Buffer.from(text).subarray(offset, offset + length),
  });

  it("goes by a line's level, and not by the words in it", () => {
    const rests = [
      "FATAL  a",
      "SEVERE  a",
      "ERROR  a",
      "STATUS Crashed  ",
      "WARNING  a",
      "STATUS Terminated  ",
      "INFO  no ERROR here",
      "STATUS Done  ",
    ];
    expect(rests.map((rest) => logLineLevel(line(rest)))).toEqual([
      ...Array(4).fill("error"),
      "warning",
      "warning",
      undefined,
      undefined,
    ]);
  });

  it("gives a page that begins at a line and holds the run's first error, whatever came before the run", async () => {
    const property = fc.asyncProperty(
      fc.nat(40),
      fc.integer({ min: 60, max: 500 }),
      fc.constantFrom("\n", "\r\n"),
      async (before, page, end) => {
        const earlier = line("FATAL  an earlier run") + end;
        const calm = earlier + (line("INFO  Würzburg") + end).repeat(before);
        const text = calm + (line("ERROR  this run") + end).repeat(9);
        const [from, error, to] = [earlier, calm, text].map((each) => Buffer.byteLength(each));
        const found = await findErrorPage(filesOf(text), { file: "", from, to }, page);
        expect([found >= from, found <= error, error < found + page, Buffer.from(text)[found - 1]]).toEqual([
          true,
          true,
          true,
          10,
        ]);
        expect(await findErrorPage(filesOf(calm), { file: "", from, to }, page)).toBeUndefined();
      },
    );
    await fc.assert(property, { seed: 8, numRuns: 60 });
  });

  it.skipIf(!hasTestData)("finds the errors in the logs of real runs", () => {
    const errors = (run) =>
      readFileSync(dataPath("recorded/tst01", run, "tst01_1.difxlog"), "utf8")
        .split("\n")
        .filter((each) => logLineLevel(each) === "error");
    expect(errors("pass")).toEqual([]);
    expect(errors("cases/missing-im")[0]).toContain("Error opening IM file");
    expect(errors("cases/data-file-deleted")[0]).toContain("Cannot open baseband data file");
  });
});
