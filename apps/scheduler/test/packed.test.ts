import fc from "fast-check";
import { expect, it } from "vitest";
import { packJobs, unpackJobs } from "../src/core/packed.js";

const sent = (value) => JSON.parse(JSON.stringify(value));
const maybe = (...values) => fc.constantFrom(undefined, ...values);

const anyJob = fc.record(
  {
    id: fc.nat(3),
    order: fc.constantFrom(0, 1, 1.5, 2),
    input: fc.constantFrom("/a/x_1.input", "/a/x_2.input", "/b/X.INPUT", "y"),
    name: fc.constantFrom("x_1", "x_2", "other"),
    log: fc.constantFrom("/a/x_1.difxlog", "/a/x_2.difxlog"),
    reason: maybe("", "it is held"),
    weights: maybe([], [1], [1, 0.5]),
    pass: maybe({ name: "a" }, { name: "a", type: undefined }, { name: "a", directory: "/a" }),
    notes: maybe({}, { without: ["id"] }, { details: {} }, { a: [] }, { a: {} }, { a: null }),
    details: fc.oneof(
      maybe(null),
      fc.record({ output: maybe("/a/x_1.difx", "/c"), stations: maybe([], ["Aa"]) }, { requiredKeys: [] }),
    ),
  },
  { requiredKeys: ["id", "order", "input", "name", "log"] },
);

it("unpacks any list of jobs as it was packed", () => {
  fc.assert(
    fc.property(fc.array(anyJob, { maxLength: 8 }), (jobs) => {
      expect(unpackJobs(sent(packJobs(jobs)))).toEqual(sent(jobs));
    }),
    { numRuns: 500 },
  );
});

it("sends little but the path of a job that is like the one before", () => {
  const job = (id) => ({
    id,
    order: id,
    input: `/a/x_${id}.input`,
    name: `x_${id}`,
    log: `/a/x_${id}.difxlog`,
    experiment: { name: "a" },
    details: { output: `/a/x_${id}.difx`, stations: ["Aa"], startMjd: id },
  });
  expect(packJobs([job(1), job(2)])[1]).toEqual({ input: "/a/x_2.input", details: { startMjd: 2 } });
});
