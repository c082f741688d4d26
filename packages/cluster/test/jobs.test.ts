import { expect, it } from "vitest";
import { alert, daemon, each, load, play, rank, status } from "./messages.js";

const nodes = [load("head"), load("n1"), load("n2")];
const manager = rank("head", 0, "ex_1");
const begin = (node, input = "/a/ex_1.input") => [
  alert(rank("head", 0, "ex_1", 0), { input }),
  alert(rank(node, 2, "ex_1", 0), { input }),
];
const busy = (...steps) =>
  Object.entries(each(play([...nodes, ...steps]), "jobs"))
    .flatMap(([name, jobs]) => (jobs.length ? name : []))
    .join(" ");

it("holds a processor that says nothing for as long as any rank of its job speaks", () => {
  const running = [50, status(manager, "Running"), 100, status(manager, "Running")];
  expect(busy(...begin("n1"), ...running, 159)).toBe("head n1");
  expect(busy(...begin("n1"), ...running, 160)).toBe("");
  expect(busy(...begin("n1"), 900, status(manager, "Running"))).toBe("head n1");
});

it.each(["Done", "Terminated", "MpiDone", "Crashed"])(
  "lets go at %s, whatever its ranks say after that",
  (state) => {
    const sender = state === "MpiDone" ? rank("login", -1, "ex_1") : manager;
    expect(busy(...begin("n1"), 9, status(sender, state), 10, alert(rank("n1", 2, "ex_1")))).toBe("");
  },
);

it("gives a job that is run again only its new nodes, however the last run ended", () => {
  expect(busy(...begin("n1"), 1, status(manager, "Done"), ...begin("n2"))).toBe("head n2");
  expect(busy(...begin("n1"), 20, ...begin("n2"))).toBe("head n2");
});

it("tells apart two passes' jobs of one name", () => {
  const ends = [status(manager, "Done", "/a/ex_1.input"), status(rank("head", -1, "ex_1"), "MpiDone")];
  expect(busy(...begin("n1"), 20, ...begin("n2", "/b/ex_1.input"), ...ends)).toBe("head n2");
});

it("takes no daemon, tool or launcher for a job", () => {
  expect(
    busy(alert(daemon("n1")), alert(rank("n1", 1, "mk5cp")), status(rank("head", -1, "ex_1"), "Spawning")),
  ).toBe("");
});

it("knows the job of a node that shows itself only later, and bounds the jobs of each", () => {
  const jobs = Array.from({ length: 1100 }, (_, index) => alert(rank("n1", 1, `ex_${index}`)));
  const { jobs: kept } = play([...jobs, load("n1")]).node("n1");
  expect([kept.length, kept.at(-1)]).toEqual([16, "ex_1099"]);
});

it("keeps each rank's diagnostics until its job ends", () => {
  const measure = (id, diagnosticType, more) => ({
    kind: "diagnostic",
    header: rank("n1", id, "ex_1"),
    diagnosticType,
    ...more,
  });
  const state = play([
    ...nodes,
    measure(1, "DataConsumed", { bytes: 5 }),
    measure(2, "MemoryUsage", { bytes: 7 }),
    measure(1, "InputDatarate", { bytesPerSecond: 3 }),
    measure(1, "DataConsumed", { bytes: 8 }),
    measure(3, "Novel", {}),
  ]);
  expect(state.node("n1").diagnostics).toEqual([
    { job: "ex_1", rank: 1, bytesConsumed: 8, bytesPerSecond: 3 },
    { job: "ex_1", rank: 2, memoryBytes: 7 },
  ]);
  play([status(manager, "Done", "/a/ex_1.input"), measure(1, "DataConsumed", { bytes: 9 })], state);
  expect(state.node("n1").diagnostics).toEqual([]);
});
