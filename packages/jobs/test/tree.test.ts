import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { branchTimes, expectedSeconds, groupsOf, jobTree, standingOf } from "../src/core.js";
import { listJob } from "../src/schedule/turns.js";

let lastId = 0;
function job(path, changes = {}, names = {}) {
  const input = `${path}.input`;
  return { ...listJob(++lastId, { input, ...groupsOf(input, names) }), ...changes };
}

const sized = (seconds, stations = ["AA", "BB"]) => ({ details: { seconds, stations } });
const ran = (seconds) => ({ state: "done", fraction: 1, launchedAt: 0, endedAt: 1000 * seconds });
const outline = ({ experiments }) =>
  experiments.flatMap(({ name, passes }) =>
    passes.map(({ pass, jobs }) => `${name}/${pass?.name ?? ""}: ${jobs.map((each) => each.name).join(" ")}`),
  );

describe("the tree of listed jobs", () => {
  it("gathers jobs that were listed apart, and keeps directories of one name apart", () => {
    const jobs = [
      job("/a/r1/p/x_1"),
      job("/b/r1/p/x_1"),
      job("/a/r1/q/y_1"),
      job("/a/r1/p/x_2"),
      job("/a/r1/z_1", {}, { pass: false }),
    ];
    expect(outline(jobTree(jobs))).toEqual(["r1/p: x_1 x_2", "r1/q: y_1", "r1/: z_1", "r1/p: x_1"]);
  });

  it("counts a job that waits for machines as scheduled, and a stopped one as not run", () => {
    const begun = { at: 0 };
    const kinds = [
      { state: "scheduled" },
      { state: "resource-wait", begun },
      { state: "checking", begun },
      { state: "skipped" },
      { state: "config-failed" },
      { state: "stopped" },
    ].map((changes) => standingOf(job("/e/p/x", changes)));
    expect(kinds).toEqual(["scheduled", "scheduled", "running", "complete", "failed", "not-run"]);
  });

  it("keeps the branches whose jobs have not changed", () => {
    const jobs = [job("/e/p/x_1"), job("/e/q/x_1"), job("/f/p/x_1")];
    const before = jobTree(jobs);
    const after = jobTree(jobs.with(0, { ...jobs[0], state: "failed" }), before);
    expect(after.experiments[0].totals.counts).toMatchObject({ failed: 1, "not-run": 1 });
    expect(after.experiments[0].passes[1]).toBe(before.experiments[0].passes[1]);
    expect(after.experiments[1]).toBe(before.experiments[1]);
  });

  it("is the same whatever tree came before, and counts each job once", () => {
    const pool = ["/e/p", "/e/q", "/f/p"].flatMap((pass) =>
      [{}, { state: "scheduled", ...sized(5) }, { state: "running" }, { ...ran(3), ...sized(7) }].map(
        (changes) => job(`${pass}/x`, changes),
      ),
    );
    const lists = fc.shuffledSubarray(pool);
    const property = fc.property(lists, lists, (earlier, jobs) => {
      const tree = jobTree(jobs, jobTree(earlier));
      expect(tree).toEqual(jobTree(jobs));
      expect(Object.values(tree.totals.counts).reduce((sum, count) => sum + count)).toBe(jobs.length);
    });
    fc.assert(property, { seed: 8, numRuns: 100 });
  });
});

describe("the times of a branch", () => {
  const done = job("/e/p/x", { ...ran(10), ...sized(20) });
  const waiting = (changes) => job("/e/p/x", { state: "scheduled", ...changes });
  const times = (jobs, maxJobs = 1, timed = { seconds: 0, effort: 0 }) =>
    branchTimes(jobTree(jobs).totals, { now: 4000, maxJobs, timed });

  it("scales the pace of finished jobs by length and baselines", () => {
    const larger = waiting(sized(40, ["AA", "BB", "CC"]));
    expect(expectedSeconds(larger, jobTree([done]).totals.timed)).toBe(60);
    expect(times([done, larger])).toEqual({ elapsed: 10, remaining: 60 });
  });

  it("shares the work among jobs that run at once, but not below the longest that runs", () => {
    const due = [1, 2, 3, 4].map(() => waiting(sized(20)));
    const running = job("/e/p/x", { state: "running", launchedAt: 0, estimate: 104 });
    expect(times([done, ...due], 2).remaining).toBe(20);
    expect(times([done, due[0]], 2).remaining).toBe(10);
    expect(times([done, running, ...due], 2)).toEqual({ elapsed: 14, remaining: 100 });
  });

  it("leaves out held jobs and config tests, and takes an unread job to be like the others", () => {
    const others = [
      waiting({ held: true, ...sized(900) }),
      waiting({ options: { configTest: true }, ...sized(900) }),
    ];
    expect(times([done, ...others, waiting(sized(20)), waiting({})]).remaining).toBe(20);
  });

  it("borrows a pace where it has none, and otherwise does not guess", () => {
    expect(times([waiting(sized(20))], 1, { seconds: 3, effort: 1 }).remaining).toBe(60);
    expect(times([waiting(sized(20))]).remaining).toBeUndefined();
    expect(times([done, waiting({})]).remaining).toBeUndefined();
    expect(times([done]).remaining).toBeUndefined();
  });
});
