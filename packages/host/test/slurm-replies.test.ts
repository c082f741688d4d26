import { readFileSync } from "node:fs";
import { dataPath, hasTestData } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { expandNodeList, layoutOfGrant } from "../src/core/slurm/nodes.js";
import { readSighting, readSubmission } from "../src/core/slurm/replies.js";
import { isOver, loggedEnd, outcomeOfEnd, whyHopeless } from "../src/core/slurm/states.js";
import { checkSlurmOptions, initialRunState, layoutRanks, reduceRun, runDeadline } from "../src/index.js";

function replyOf({ exitCode = 0, stdout = "", stderr = "" }) {
  const lines = (stream, text) => text.split("\n").map((line) => ({ stream, text: line }));
  return { code: exitCode, output: [...lines("stdout", stdout), ...lines("stderr", stderr)] };
}

describe.skipIf(!hasTestData)("the recorded replies of Slurm 22.05", () => {
  const steps = (pattern) =>
    JSON.parse(readFileSync(dataPath("recorded/slurm/case.json"), "utf8")).steps.filter(({ command }) =>
      pattern.test(command),
    );

  it("give each job's id, or why there is none", () => {
    const read = steps(/^sbatch .*job\.sh$/).map((step) => readSubmission(replyOf(step)));
    expect(read.map(({ job, kind }) => job ?? kind)).toEqual(["1", "2", "3", "4", "5", "6", "refused", "7"]);
    expect(read[6].why).toContain("invalid partition specified: nosuch");
  });

  it("give each job's state and reason", () => {
    const [both] = steps(/^squeue -h -o/);
    expect(readSighting(replyOf(both), "2")).toEqual({ kind: "job", state: "PENDING", reason: "Resources" });
    expect(isOver(readSighting(replyOf(both), "1"))).toBe(false);
    const ended = steps(/-t all/).map((step) =>
      readSighting(replyOf(step), /-j (\d+)/.exec(step.command)[1]),
    );
    expect(ended.map(({ state }) => state).join(" ")).toBe(
      "CANCELLED COMPLETED COMPLETED FAILED CANCELLED CANCELLED",
    );
    expect(ended.every(isOver)).toBe(true);
  });

  it("tell an unknown job from an unreachable controller", () => {
    const kinds = steps(/^squeue -h( -j 9999)?$/).map((step) => readSighting(replyOf(step), "9999").kind);
    expect(kinds).toEqual(["forgotten", "no-answer"]);
  });

  it("show a job that can never start, and a cancellation in a job's output", () => {
    const [, state, reason] = steps(/-j 7/)[0].stdout.trim().split("|");
    expect(whyHopeless({ kind: "job", state, reason })).toContain("PartitionConfig");
    const ends = steps(/^scontrol -o/).map(({ jobOutput }) => loggedEnd(jobOutput ?? "") ?? "-");
    expect(ends.join(" ")).toBe("- - - - CANCELLED CANCELLED");
  });
});

describe("Slurm's replies", () => {
  it("are read whatever the job's name, and with the time left", () => {
    const stdout = "12|a|B|c|PENDING|ReqNodeNotAvail, UnavailableNodes:n[1-2]|0:00||1-02:03:04\n";
    expect(readSighting(replyOf({ stdout }), "12")).toEqual({
      kind: "job",
      state: "PENDING",
      reason: "ReqNodeNotAvail, UnavailableNodes:n[1-2]",
      secondsLeft: 93_784,
    });
    expect(readSubmission(replyOf({ stdout: "Welcome\n77;other\n" }))).toEqual({
      kind: "accepted",
      job: "77",
      cluster: "other",
    });
  });

  it("never end a job because squeue failed", () => {
    fc.assert(
      fc.property(
        fc.string(),
        fc.string(),
        (stdout, stderr) => !isOver(readSighting(replyOf({ exitCode: 1, stdout, stderr }), "5")),
      ),
    );
  });

  it("name a lost node even after the controller has forgotten the job", () => {
    const state = loggedEnd(
      "slurmstepd: error: *** JOB 5 ON n1 CANCELLED AT 2026-01-01T00:00:00 DUE TO NODE FAILURE, SEE LOG ***",
    );
    expect(outcomeOfEnd("5", state, "")).toEqual({
      state: "failed",
      cause: "slurm",
      reason: "Slurm job 5 lost a node (NODE_FAIL)",
    });
  });
});

describe("an allocation's nodes", () => {
  it("are expanded as Slurm writes them", () => {
    expect(expandNodeList("head,n[08-10,3],r[1-2]c[0-1]-ib").join(" ")).toBe(
      "head n08 n09 n10 n3 r1c0-ib r1c1-ib r2c0-ib r2c1-ib",
    );
    expect(() => expandNodeList("n[1-999999999]")).toThrow("up to 100000 nodes");
  });

  it("each get as many ranks as they have tasks", () => {
    const groups = fc.array(fc.tuple(fc.integer({ min: 3, max: 9 }), fc.integer({ min: 1, max: 4 })), {
      minLength: 1,
    });
    fc.assert(
      fc.property(groups, (runs) => {
        const counts = runs.flatMap(([tasks, times]) => Array(times).fill(tasks));
        const tasks = runs.map(([each, times]) => (times > 1 ? `${each}(x${times})` : each)).join(",");
        const layout = layoutOfGrant({ nodes: `n[1-${counts.length}]`, tasks, cpus: "" }, 1);
        expect(layoutRanks(layout)).toEqual(
          counts.flatMap((count, index) => Array(count).fill(`n${index + 1}`)),
        );
      }),
    );
  });

  it("are refused if they are too few, or do not fit the tasks", () => {
    expect(() => layoutOfGrant({ nodes: "n1", tasks: "3", cpus: "1" }, 2)).toThrow("needs at least 4");
    expect(() => layoutOfGrant({ nodes: "n[1-2]", tasks: "8", cpus: "1" }, 2)).toThrow("do not fit");
  });
});

it("does not count waiting for Slurm as silence", () => {
  const after = (...events) =>
    runDeadline(
      events.reduce((state, event) => reduceRun({}, state, event), initialRunState),
      10,
    );
  const waiting = [
    { kind: "config-check", at: 0 },
    { kind: "pending", at: 1 },
  ];
  expect([after(...waiting), after(...waiting, { kind: "placed", at: 1e6 })]).toEqual([
    undefined,
    { at: 1_010_000, cause: "silence" },
  ]);
});

it.each([
  { options: ["--wrap=true"] },
  { options: ["--mem", "4G"] },
  { options: ["-o/dev/null"] },
  { threads: 0 },
])("refuses the options %j", (options) => expect(() => checkSlurmOptions(options)).toThrow(/^Slurm: /));
