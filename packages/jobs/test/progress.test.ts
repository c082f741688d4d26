import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as jobs from "../src/index.js";

const launched = {
  ...jobs.scheduledJob("/p/a_1.input"),
  state: "pre-start",
  stations: ["AA", "BB", "BB"],
  seconds: 100,
};
const status = (state, at = 0, more = {}) => ({
  kind: "status",
  state,
  text: "",
  visibilityMjd: 0,
  weights: [],
  at,
  ...more,
});
const running = (fraction, at, weights = []) =>
  status("Running", at, { jobStartMjd: 100, jobStopMjd: 101, visibilityMjd: 100 + fraction, weights });
const after = (...events) => [{ kind: "launch", at: 0 }, ...events].reduce(jobs.reduceJob, launched);

describe("a job's progress", () => {
  it("is the share of its time, rounded and held within bounds", () => {
    const percent = (...events) => jobs.jobProgress(after(...events), 0).percent;
    expect([percent(running(0.456, 1)), percent(running(-1, 1)), percent(running(2, 1))]).toEqual([
      46, 0, 100,
    ]);
    expect(["Starting", "Ending", "Done"].map((state) => percent(running(0.3, 1), status(state)))).toEqual([
      30, 30, 100,
    ]);
  });

  it("gives the time to go from its rate, leaving out the time it took to start", () => {
    const job = after(running(0.25, 30_000), running(0.5, 40_000));
    expect(jobs.jobProgress(job, 42_000)).toEqual({
      percent: 50,
      elapsed: 42,
      speedUp: 50 / 42,
      remaining: 18,
    });
    expect(jobs.jobProgress({ ...after(), estimate: 60 }, 10_000).remaining).toBe(50);
  });

  it("stands still at the end", () => {
    const job = after({ kind: "end", outcome: { state: "done-with-errors" }, at: 50_000 });
    expect(jobs.jobProgress(job, 999_000)).toEqual({ percent: 100, elapsed: 50, speedUp: 2, remaining: 0 });
    expect([launched, job].map(jobs.jobColour)).toEqual(["yellow", "orange"]);
  });

  it("shows weights by station, and does not go back from Ending", () => {
    const job = after(running(0.1, 1), status("Ending"), running(0.9, 2, [1, 0.5, 0.9]));
    expect([jobs.jobLabel(job), ...jobs.stationWeights(job)]).toEqual(["Ending", ["AA", 1], ["BB", 0.5]]);
  });

  it("never falls, and nothing changes a job that has ended", () => {
    const event = fc.oneof(
      fc.double({ min: -1, max: 2, noNaN: true }).map((fraction) => running(fraction, 5)),
      fc.constantFrom("Starting", "Ending", "Terminated").map((state) => status(state)),
      fc.constantFrom("config-check", "launch", "activity", "stopping").map((kind) => ({ kind, at: 1 })),
      fc
        .constantFrom("done", "failed", "stopped")
        .map((state) => ({ kind: "end", outcome: { state }, at: 9 })),
    );
    fc.assert(
      fc.property(fc.array(event), (events) => {
        events.reduce((job, each) => {
          const next = jobs.reduceJob(job, each);
          expect(next.fraction).toBeGreaterThanOrEqual(job.fraction);
          if (jobs.isEndState(job.state)) expect(next).toBe(job);
          else expect(jobs.isEndState(next.state)).toBe(each.kind === "end");
          return next;
        }, launched);
      }),
    );
  });
});

describe("a message", () => {
  const message = (identifier, input, body = status("Starting")) => ({
    ...body,
    header: { identifier },
    input,
  });
  const known = [
    { name: "a_1", input: "/old/a_1.input", state: "done" },
    { name: "a_1", input: "/new/a_1.input", state: "running" },
  ];

  it("goes by its path, and without one to the running job of its name", () => {
    const routes = ["/old/a_1.input", undefined, "/other/a_1.input"].map((input) =>
      jobs.routeMessage(message("a_1", input), known),
    );
    expect(routes).toEqual([...known, undefined]);
  });

  it("for an unknown job makes a row of its own, unless a daemon sent it", () => {
    const messages = [
      message("x_1", undefined, status("Spawning")),
      message("x_1", "/x/x_1.input", running(0.5)),
      message("mk5daemon"),
      message("x_1", "/y/x_1.input"),
    ];
    expect(messages.reduce((rows, each, at) => jobs.reduceOutsideJobs(rows, each, at), [])).toEqual([
      { name: "x_1", input: "/x/x_1.input", reported: "Running", fraction: 0.5, activityAt: 1 },
      { name: "x_1", input: "/y/x_1.input", reported: "Starting", fraction: 0, activityAt: 3 },
    ]);
  });
});
