import { parseCluster } from "@difx/job-files";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { allocate, followSlurm, machinesOfClusterFile, oneMachine, reviewLayout } from "../src/index.js";

const stream = (station, file = `/data/${station}/scan`, source = "FILE") => ({
  station,
  source,
  files: [file],
});
const streams = [stream("AA"), stream("BB")];

/** A head node and n1, n2, … with 8 cores each; `changes` alters single nodes. */
function cluster(count, changes = {}) {
  const names = ["head", ...Array.from({ length: count }, (_, index) => `n${index + 1}`)];
  return {
    origin: "heard",
    head: "head",
    nodes: names.reverse().map((name) => ({ name, cores: 8, ...changes[name] })),
  };
}

/** The allocation as `sources | processors`, or as its shortage. */
function choose(machines, rules = {}, more = {}) {
  const result = allocate({ streams, baselines: 1, machines, rules, ...more });
  if (!result.ok) return result.shortage;
  const { datastreams, processors } = result.layout;
  return `${datastreams.join(" ")} | ${processors.map(({ node, threads }) => `${node}:${threads}`).join(" ")}`;
}

const running = (datastreams, processors) => ({
  bookings: [{ job: "ours_1", layout: { manager: "head", datastreams, processors } }],
});

describe("on a cluster", () => {
  it.each([
    ["gives each stream a node, and the rest all their threads but one", {}, "n1 n2 | n3:7 n4:7"],
    [
      "uses the head node only when told",
      { headProcesses: true, sourceNodes: ["n1", "n2"] },
      "n1 n2 | head:6 n3:7 n4:7",
    ],
    ["lets one node read several streams", { uniqueSources: false }, "n1 n1 | n2:7 n3:7 n4:7"],
    [
      "lets data nodes process with what is left",
      { sourcesProcess: true, threadsPerSource: 3 },
      "n1 n2 | n1:4 n2:4 n3:7 n4:7",
    ],
    ["keeps sources to a list", { sourceNodes: ["n4", "n2"] }, "n2 n4 | n1:7 n3:7"],
    ["takes a number of nodes and threads", { nodes: 1, threads: 4 }, "n1 n2 | n3:4"],
    ["caps threads", { maxThreads: 2, threads: 20 }, "n1 n2 | n3:2 n4:2"],
    [
      "keeps processors to names and whole-name patterns",
      { processorPatterns: ["n", "n[4-9]"] },
      "n1 n2 | n4:7",
    ],
    ["cannot meet more threads than any node has", { threads: 8 }, "no-processor"],
    ["passes over nodes under the least threads", { minThreads: 8 }, "no-processor"],
    ["has no source when none is allowed", { sourceNodes: ["n1"] }, "no-source"],
  ])("%s", (_, rules, expected) => {
    expect(choose(cluster(4), rules)).toBe(expected);
  });

  it("goes by the longest path that covers a stream's files, before any other stream takes the node", () => {
    const pathNodes = [
      { path: "/data/BB", node: "n1" },
      { path: "/data/B", node: "n3" },
      { path: "/data/BB/scan", node: "absent" },
    ];
    expect(choose(cluster(3), { pathNodes })).toBe("n2 n1 | n3:7");
    expect(choose(cluster(3), { pathNodes: [...pathNodes, { path: "/data", node: "n3" }] })).toBe(
      "n3 n1 | n2:7",
    );
  });

  it("counts nodes for each baseline, and warns when there are too few", () => {
    const result = allocate({
      streams,
      baselines: 3,
      machines: cluster(6),
      rules: { nodes: 2, perBaseline: true },
    });
    expect([result.layout.processors.length, result.warnings]).toEqual([
      4,
      ["only 4 of the 6 nodes asked for are eligible"],
    ]);
  });

  it("leaves out nodes that are ignored, busy, unreachable or on somebody else's job", () => {
    const machines = cluster(8, {
      n1: { ignored: true },
      n2: { activeJob: "theirs" },
      n5: { cpuPercent: 90 },
      n7: { activeJob: "old" },
    });
    const more = { unreachable: new Set(["n6"]), ownJobs: new Set(["old"]) };
    expect(choose(machines, { busyPercent: 50 }, more)).toBe("n3 n4 | n7:7 n8:7");
    expect(choose(machines, { yieldToOthers: false, nodes: 1 })).toBe("n2 n3 | n4:7");
  });

  it("places a module on the unit that holds it, and fails by name when none does", () => {
    const machines = cluster(3, { n3: { kind: "mark5", modules: ["NRAO+123"] } });
    const request = (vsn) => ({ streams: [stream("AA", vsn, "MODULE"), stream("BB")] });
    expect(choose(machines, {}, request("nrao+123"))).toBe("n3 n1 | n2:7");
    expect(allocate({ ...request("MPI-0001"), baselines: 1, machines }).reason).toMatch(
      /AA's module MPI-0001/,
    );
  });

  it("tells a shortage that will pass from one that will not", () => {
    const other = running(["n1", "n2"], [{ node: "n3", threads: 3 }]);
    expect(choose(cluster(3), {}, other)).toBe("busy");
    expect(choose(cluster(3), { shareSourcesBetweenJobs: true }, other)).toBe("n1 n2 | n3:4");
    expect(choose(cluster(4), { shareSourcesBetweenJobs: true, nodes: 2 }, other)).toBe("busy");
    expect(choose(cluster(2), {}, other)).toBe("no-processor");
  });

  it("refuses a pattern that is none", () => {
    expect(() => choose(cluster(3), { processorPatterns: ["("] })).toThrow(
      /"\(" is not a usable node pattern/,
    );
  });

  it("never books a thread twice", () => {
    const flags = ["headProcesses", "sourcesProcess", "uniqueSources", "shareSourcesBetweenJobs"];
    const rules = fc.record(
      {
        ...Object.fromEntries(flags.map((flag) => [flag, fc.boolean()])),
        nodes: fc.integer({ min: 1, max: 3 }),
        threads: fc.integer({ min: 1, max: 5 }),
      },
      { requiredKeys: [] },
    );
    fc.assert(
      fc.property(
        fc.array(fc.integer({ min: 1, max: 16 }), { minLength: 4, maxLength: 10 }),
        fc.array(rules, { minLength: 2 }),
        (cores, jobs) => {
          const machines = {
            origin: "heard",
            head: "n0",
            nodes: cores.map((each, index) => ({ name: `n${index}`, cores: each })),
          };
          const bookings = [];
          for (const each of jobs) {
            const result = allocate({ streams, baselines: 1, machines, rules: each, bookings });
            if (result.ok) bookings.push({ job: "job", layout: result.layout });
          }
          for (const { name, cores: limit } of machines.nodes) {
            const used = bookings.flatMap(({ layout }) => [
              ...layout.datastreams.filter((node) => node === name).map(() => 1),
              ...layout.processors.filter(({ node }) => node === name).map(({ threads }) => threads),
            ]);
            expect(used.reduce((sum, threads) => sum + threads, 0)).toBeLessThan(limit);
          }
        },
      ),
    );
  });
});

describe("from a cluster file", () => {
  const from = (lines, host = "login") =>
    machinesOfClusterFile(parseCluster(`version = 1\n${lines}\n`), host);

  it("follows its flags, threads and paths, sharing a path among the nodes that read it", () => {
    const machines = from("boss, 2, 4\nraid[1-2], 1, 0, file:///data\nc[08-10], 1, 6\nc09, 0, 6");
    expect([machines.head, choose(machines)]).toEqual(["boss", "raid1 raid2 | c08:6 c10:6"]);
    expect(from("a, 2, 4\nb, 2, 4", "b.example.org").head).toBe("b");
  });

  it("doubles up roles when it is too small for anything else, and says so", () => {
    const machines = from("localhost, 2, 4");
    expect(choose(machines)).toBe("localhost localhost | localhost:3");
    expect(allocate({ streams, baselines: 1, machines }).warnings[0]).toMatch(/the cluster is small/);
    expect(choose(machines, { headProcesses: false })).toBe("no-source");
    expect(choose(from("a, 1, 0\nb, 1, 0"))).toBe("no-processor");
  });
});

describe("on one machine", () => {
  it("takes every role whatever its size, and shares its cores among jobs", () => {
    expect(choose(oneMachine("m", 1))).toBe("m m | m:1");
    expect(choose(oneMachine("m", 33))).toBe("m m | m:29");
    expect(choose(oneMachine("m", 33), { jobsPerMachine: 2 })).toBe("m m | m:13");
  });

  it("follows SLURM_CPUS_PER_TASK, under any cap", () => {
    const under = (machines, rules) =>
      choose(machines, followSlurm(rules, { SLURM_CPUS_PER_TASK: "5" }, machines));
    expect([
      under(oneMachine("m", 2), {}),
      under(oneMachine("m", 64), { maxThreads: 3 }),
      under(cluster(3), {}),
    ]).toEqual(["m m | m:5", "m m | m:3", "n1 n2 | n3:5"]);
  });
});

it("warns of an operator's poor choices, and refuses only what cannot work", () => {
  const layout = { manager: "head", datastreams: ["n1", "n1"], processors: [{ node: "n1", threads: 8 }] };
  expect(reviewLayout(layout, ["AA", "BB"], cluster(1))).toEqual({
    warnings: ["n1 is data source and processor", "n1 reads AA and BB", "n1 has 8 cores for 8 threads"],
  });
  expect(reviewLayout(layout, ["AA"], cluster(1)).error).toMatch(/1 datastreams, but 2/);
});
