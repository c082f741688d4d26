import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { groupsOf, listedLabel, listedReason, positionsOf, scheduledJob } from "../src/core.js";
import { compareTurns } from "../src/schedule/listed-job.js";
import { afterAttempt, enqueue, listJob, nextInLine, reorder } from "../src/schedule/turns.js";

const listed = (id, found = {}) =>
  listJob(id, { input: `/e/p/j_${id}.input`, ...groupsOf("/e/p/j.input"), ...found });
const waiting = (id, request = {}) => enqueue(listed(id), request, id, 0);
const ended = (job, state, cause) => ({ ...scheduledJob(job.input), state, cause, reason: "it broke" });
const idsOf = (jobs) => jobs.map(({ id }) => id);

describe("the line of jobs", () => {
  const placement = fc.record({
    priority: fc.integer({ min: -1, max: 1 }),
    held: fc.boolean(),
    notBefore: fc.option(fc.nat(10), { nil: undefined }),
  });

  it("gives the turn to the first job that is neither held nor early", () => {
    fc.assert(
      fc.property(fc.array(placement), fc.nat(10), (placements, now) => {
        const jobs = placements.map((each, index) => waiting(index + 1, each));
        const positions = positionsOf(jobs);
        const inOrder = jobs.toSorted((a, b) => positions.get(a.id) - positions.get(b.id));
        expect(nextInLine(jobs, now)).toBe(
          inOrder.find(({ held, notBefore = 0 }) => !held && notBefore <= now),
        );
      }),
    );
  });

  it("after any moves, is in the order that cutting and pasting a list gives", () => {
    const id = fc.integer({ min: 1, max: 8 });
    const move = fc.tuple(
      fc.uniqueArray(id, { minLength: 1, maxLength: 3 }),
      fc.oneof(fc.constantFrom("front", "back"), fc.record({ before: id })),
    );
    fc.assert(
      fc.property(
        fc.array(placement, { minLength: 8, maxLength: 8 }),
        fc.array(move, { maxLength: 30 }),
        (placements, moves) => {
          const jobs = new Map(placements.map((each, index) => [index + 1, waiting(index + 1, each)]));
          let model = idsOf([...jobs.values()].sort(compareTurns));
          for (const [ids, to] of moves) {
            for (const job of reorder(
              [...jobs.values()],
              ids.map((each) => jobs.get(each)),
              to,
            ))
              jobs.set(job.id, job);
            const rest = model.filter((each) => !ids.includes(each));
            const at = to === "front" ? 0 : to === "back" ? rest.length : rest.indexOf(to.before);
            if (at >= 0) model = rest.toSpliced(at, 0, ...ids);
            expect(idsOf([...jobs.values()].sort(compareTurns))).toEqual(model);
          }
        },
      ),
    );
  });

  it("has room for any number of moves to one place", () => {
    let jobs = [1, 2, 3].map((id) => waiting(id));
    for (let moves = 0; moves < 200; moves++) {
      const [first, second, third] = jobs;
      const changed = reorder(jobs, [third], { before: second.id });
      jobs = jobs.map((job) => changed.find(({ id }) => id === job.id) ?? job).sort(compareTurns);
      expect(idsOf(jobs)).toEqual(idsOf([first, third, second]));
    }
  });
});

describe("retries", () => {
  it("never outnumber their bound, and follow only a failure that may pass", () => {
    const outcome = fc.constantFrom(
      ["done"],
      ["stopped"],
      ["failed", "exit"],
      ["failed", "silence"],
      ["failed", "missing-data"],
    );
    fc.assert(
      fc.property(fc.nat(3), fc.array(outcome, { minLength: 5 }), (retries, outcomes) => {
        let job = waiting(1, { retries });
        for (const each of outcomes)
          if (job.state === "scheduled") job = afterAttempt(job, ended(job, ...each), 99);
        const final = outcomes.findIndex(([, cause]) => cause !== "exit" && cause !== "silence");
        expect(job.attempts).toBe(Math.min(retries + 1, final < 0 ? Infinity : final + 1));
        expect(job.state).toBe(outcomes[job.attempts - 1][0]);
      }),
    );
  });

  it("are not made of a restart, which would write its visibilities twice", () => {
    const job = waiting(1, { retries: 3, options: { restartSeconds: 10 } });
    expect(afterAttempt(job, ended(job, "failed", "exit"), 0).state).toBe("failed");
  });
});

describe("a waiting job", () => {
  const status = { paused: false, maxJobs: 1, active: 1 };

  it.each([
    [{ held: true }, {}, 1, "it is held"],
    [{}, { paused: true }, 1, "the queue is paused"],
    [{ notBefore: 86_400_000 }, {}, 1, "it is not to start before 1970-01-02 00:00:00 UTC"],
    [{}, { obstacle: "the disk is full" }, 1, "the disk is full"],
    [{}, { stoppingAfter: "j_9" }, 1, "the queue stops after j_9"],
    [{}, {}, 3, "2 jobs are ahead of it"],
    [{}, {}, 1, "it is next, when the running job ends"],
  ])("says why it waits (%j, %j)", (request, more, position, reason) => {
    expect(listedReason(waiting(1, request), { ...status, ...more }, 0, position)).toBe(reason);
  });

  it("is told from one that was only found on disk", () => {
    const jobs = [
      waiting(1),
      waiting(2, { held: true }),
      listed(3),
      listed(4, { complete: true }),
      listed(5, { last: { state: "Crashed" } }),
    ];
    expect(jobs.map((job) => listedLabel(job, 1))).toEqual([
      "Scheduled (1)",
      "Held",
      "Not Run",
      "Done",
      "Failed",
    ]);
  });
});
