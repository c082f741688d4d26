import { execFileSync } from "node:child_process";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ClusterState } from "@difx/cluster/core";
import { LocalHost, readJob } from "@difx/host";
import { parseCluster } from "@difx/job-files";
import { copyRecordedPass, hasTestData, onPath, tempDir } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readStreamNeeds } from "../src/allocation/streams.js";
import { allocate, followSlurm, machinesOfCluster, oneMachine, reviewLayout } from "../src/index.js";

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

  it("gives a module the first free Mark5 unit when it is not to choose by module, and warns", () => {
    const machines = cluster(3, { n2: { kind: "mark5" }, n3: { kind: "mark5", modules: ["NRAO+123"] } });
    const rules = { chooseByModule: false };
    const modules = [stream("AA", "NRAO+444", "MODULE"), stream("BB", "NRAO+123", "MODULE")];
    expect(allocate({ streams: modules, baselines: 1, machines, rules })).toMatchObject({
      layout: { datastreams: ["n2", "n3"] },
      warnings: ["n2 does not say that it holds AA's module NRAO+444"],
    });
    expect(choose(machines, rules, { streams: modules, ...running(["n2"], []) })).toBe("busy");
    expect(choose(machines, rules, { streams: [...modules, modules[0]] })).toBe("no-source");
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
    machinesOfCluster(new ClusterState({}, parseCluster(`version = 1\n${lines}\n`)), {
      now: 0,
      hostName: host,
    });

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

describe("from the state of a cluster", () => {
  const header = (from, mpiProcessId = -1, identifier = "mk5daemon") => ({
    from,
    to: [],
    mpiProcessId,
    identifier,
  });
  const playback = { state: "Idle", scanNumber: 0, scanName: "", position: 0, playRate: 0, dataMjd: 0 };
  const memory = { totalMemory: 2, usedMemory: 1, netRxRate: 0, netTxRate: 0 };
  const load = (from) => ({ kind: "load", header: header(from), cpuLoad: 0, ...memory, cores: 8 });
  const alert = (from, job) => ({ kind: "alert", header: header(from, 3, job), severity: 4, text: "" });
  const mark5 = (from, bankAVsn, bankBVsn = "none", state = "Idle") => ({
    ...{ kind: "mark5Status", header: header(from), ...playback, state },
    ...{ bankAVsn, bankBVsn, statusWord: 0, activeBank: "" },
  });
  const slot = (from, number, msn, more = {}) => ({
    ...{ kind: "mark6SlotStatus", header: header(from), slot: number, msn, group: msn },
    ...{ disks: 8, missingDisks: 0, state: "Idle", text: "", ...more },
  });

  /** Four processors that are heard throughout, and more messages as [second, message]. */
  function heard(messages, { settings, file, ...options } = {}) {
    const state = new ClusterState(settings, file && parseCluster(`version = 1\n${file}`));
    for (const [second, message] of messages) state.apply(message, second * 1000);
    for (const name of ["n1", "n2", "n3", "n4"]) state.apply(load(name), 100_000);
    return machinesOfCluster(state, { now: 100_000, hostName: "head", ...options });
  }
  const now = (...messages) => messages.map((message) => [100, message]);
  const place = (machines, needs, more = {}) => allocate({ streams: needs, baselines: 1, machines, ...more });
  const module = (station, vsn) => stream(station, vsn, "MODULE");
  const mark6 = (station, modules) => ({ ...stream(station, "ex1_scan.vdif", "MARK6"), modules });

  it("uses nodes that are heard or added, and none that is silent, ignored, rebooting or named like a recorder", () => {
    const settings = { ignored: ["N3"], added: [{ name: "quiet", cores: 4 }] };
    const messages = [
      [30, load("n0")],
      ...now(load("mark5fx"), load("n5"), mark5("n5", "", "", "Rebooting")),
    ];
    expect(choose(heard(messages, { settings }))).toBe("n1 n2 | n4:7 quiet:3");
    expect(machinesOfCluster(new ClusterState(), { now: 0, hostName: "m", hostCores: 4 })).toEqual(
      oneMachine("m", 4),
    );
  });

  it("yields a node to another's job, even under one of ours, until that job falls silent", () => {
    const jobs = (second) => [[second, alert("n3", "theirs")], ...now(alert("n3", "ours"))];
    const more = { ownJobs: new Set(["ours"]) };
    expect(choose(heard(jobs(90)), {}, more)).toBe("n1 n2 | n4:7");
    expect(choose(heard(jobs(30)), {}, more)).toBe("n1 n2 | n3:7 n4:7");
  });

  it("keeps to a cluster file's names and threads, less the nodes that have fallen silent", () => {
    const messages = [[0, load("c2.example.org")], [0, load("c3")], ...now(load("C3.example.org"))];
    const machines = heard(messages, { file: "boss, 2, 0\nn[1-2], 1, 1\nc[1-3], 1, 5\nmark5x, 1, 2" });
    expect([machines.head, choose(machines, { sourceNodes: ["n1", "mark5x"] })]).toEqual([
      "boss",
      "mark5x n1 | c1:5 c3:5 n2:1",
    ]);
  });

  it("follows a module to the unit that reported it last, and says why a unit is of no use", () => {
    const need = [module("AA", "NRAO+123")];
    const [before, after] = [mark5("u1", "NRAO+123"), mark5("u2", "none", "NRAO+123")];
    expect(place(heard([[90, before], ...now(after)]), need).layout.datastreams).toEqual(["u2"]);
    expect(place(heard([[0, before]]), need).reason).toBe("AA's module NRAO+123 is in u1, which is silent");
    expect(place(heard(now(before), { file: "n1, 1, 4" }), need).reason).toMatch(
      /u1, which is not in the cluster file/,
    );
  });

  it("lets a Mark5 unit play one module at a time", () => {
    const both = now(mark5("u1", "NRAO+123", "NRAO+124"));
    const need = [module("AA", "NRAO+123")];
    expect(place(heard(both), [...need, module("BB", "NRAO+124")])).toMatchObject({
      shortage: "no-source",
      reason: expect.stringMatching(/AA's and BB's modules are both in u1/),
    });
    expect(place(heard(both), need, running(["u1"], [])).shortage).toBe("busy");

    const copying = now(mark5("u1", "NRAO+123", "none", "Copy"));
    expect(place(heard(copying, { live: true }), need).reason).toMatch(/for now, u1, .* state Copy/);
    expect(place(heard(copying), need).warnings).toEqual([expect.stringMatching(/was in the state Copy/)]);
    const justEnded = now(mark5("u1", "NRAO+123", "none", "Play"), alert("u1", "ours"));
    expect(place(heard(justEnded, { live: true }), need, { ownJobs: new Set(["ours"]) }).ok).toBe(true);
  });

  it("puts a Mark6 stream on the unit that has all its modules, and warns of what they lack", () => {
    const machines = heard(
      now(
        slot("m1", 1, "ABC%0001"),
        slot("m2", 1, "ABC%0002", { missingDisks: 1 }),
        slot("m2", 6, "ABC%0003"),
        slot("m2", 2, "ABC%0004", { group: "ABC%0004:ABC%0001" }),
      ),
    );
    const needs = [
      mark6("AA", ["abc%0002/48000/4/8", "ABC%0003"]),
      stream("BB", "ABC%0001", "MARK6"),
      mark6("CC", ["ABC%0004"]),
    ];
    expect(place(machines, needs)).toMatchObject({
      layout: { datastreams: ["m2", "m1", "m2"] },
      warnings: [
        "AA's module ABC%0002 lacks 1 of its disks in m2",
        "CC's module ABC%0004 is without ABC%0001 of its group in m2",
      ],
    });
    const reason = (modules) => place(machines, [mark6("AA", modules)]).reason;
    expect(reason(["ABC%0001", "ABC%0009"])).toBe("no Mark6 unit holds AA's module ABC%0009");
    expect(reason(["ABC%0001", "ABC%0002"])).toMatch(/one unit, and are not: ABC%0001 in m1, ABC%0002 in m2/);
    expect(reason(undefined)).toBe("no Mark6 unit is known to hold AA's data");
  });

  it("goes by path, or by there being one Mark6 unit, when no unit says what it holds", () => {
    const file = "n1, 1, 4\nm1, 1, 0, mark6://";
    const node = (lines, need) => place(heard([], { file: lines }), [need]).layout?.datastreams[0];
    expect(node(file, mark6("AA", ["ABC%0001"]))).toBe("m1");
    const two = `${file}\nm2, 1, 0, mark6:// file:///mnt/m2`;
    expect([node(two, stream("AA", "/mnt/m2/scan", "MARK6")), node(two, mark6("AA"))]).toEqual([
      "m2",
      undefined,
    ]);
  });
});

describe("the modules of Mark6 streams", () => {
  const vsn = (drive, name, from, to) =>
    `VSN = ${drive} : ${name} : 2023y056d${from}h00m00s : 2023y056d${to}h00m00s;`;
  const vex = `VEX_rev = 1.5; $STATION; def Aa; enddef; def Bb; enddef; def Cc; enddef; $TAPELOG_OBS;
    def Aa; ${vsn(0, "ABC%0001", "00", "12")} ${vsn(0, "ABC%0002", "12", "20")} ${vsn(1, "ABC%0003", "12", "20")} enddef;
    def Bb; ${vsn(2, "ABC%0005", "00", "20")} ${vsn(1, "ABC%0004", "00", "20")} enddef;
    def Cc; ${vsn(0, "NRAO+123", "00", "20")} enddef;`;
  const job = (source) => ({
    facts: { input: "/pass/ex1_1.input" },
    calc: { vexFile: "ex1.vex" },
    definition: {
      ...{ startMjd: 60000, startSeconds: 43_200, executeTime: 60 },
      telescopes: ["AA", "BB", "CC"].map((name) => ({ name })),
      configurations: [{ datastreams: [0, 1, 2, 3] }],
      datastreams: [0, 1, 1, 2].map((telescope) => ({ telescope, source, files: ["scan"] })),
    },
  });

  it("come from the VEX file, for the job's time and each stream's recorder", async () => {
    const files = { readFile: async (path) => (path === "/pass/ex1.vex" ? Buffer.from(vex) : undefined) };
    const needs = await readStreamNeeds(files, job("MARK6"));
    expect(needs.map(({ modules }) => modules)).toEqual([
      ["ABC%0002", "ABC%0003"],
      ["ABC%0004"],
      ["ABC%0005"],
      undefined,
    ]);
    expect(needs[3].whyNoModules).toMatch(/TAPELOG_OBS has no Mark6 module/);
  });

  it.skipIf(!hasTestData || !onPath("vex2difx"))(
    "are found for the jobs that DiFX's vex2difx makes",
    async () => {
      const dir = tempDir();
      copyRecordedPass(dir);
      const log = (name, from, to) => `VSN = 1 : ${name} : 2020y100d${from}m00s : 2020y100d${to}m00s;\n`;
      const changed = log("ABC%0001", "06h00", "07h01") + log("ABC%0002", "07h01", "08h00");
      appendFileSync(join(dir, "tst01.vex"), `$TAPELOG_OBS;\ndef Pt;\n${changed}enddef;\n`);
      const v2d = join(dir, "tst01.v2d");
      writeFileSync(v2d, readFileSync(v2d, "utf8").replace(/filelist(?= = .*pt.filelist)/, "mark6filelist"));
      execFileSync("vex2difx", ["-f", "tst01.v2d"], { cwd: dir, stdio: "ignore" });
      const host = new LocalHost({ env: {} });
      const ofPt = async (number) =>
        (await readStreamNeeds(host, await readJob(host, join(dir, `tst01_${number}.input`)))).at(-1);
      expect([await ofPt(2), await ofPt(3)]).toMatchObject([
        { station: "PT", source: "MARK6", modules: ["ABC%0001"] },
        { station: "PT", source: "MARK6", modules: ["ABC%0002"] },
      ]);
    },
  );

  it("are not looked for in other jobs, and a VEX file that cannot be read is named in the failure", async () => {
    const files = { readFile: (path) => Promise.reject(new Error(`${path}: no such file`)) };
    expect((await readStreamNeeds(files, job("FILE")))[0].whyNoModules).toBeUndefined();
    const needs = await readStreamNeeds(files, job("MARK6"));
    expect(allocate({ streams: needs, baselines: 1, machines: cluster(2) }).reason).toMatch(
      /AA's data: .*ex1.vex: no such file/,
    );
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
