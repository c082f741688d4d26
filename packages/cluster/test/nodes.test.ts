import { parseCluster } from "@difx/job-files";
import { describe, expect, it } from "vitest";
import { ClusterState, sameNode, whyUnusable } from "../src/index.js";
import { alert, daemon, each, load, mark5, play, rank, slot } from "./messages.js";

const names = (state) => state.nodes().map(({ name }) => name);

describe("a node", () => {
  it("appears with its first load or unit status, in name order, and not for anything else", () => {
    const command = { kind: "command", header: daemon("gui"), command: "GetVSN" };
    const state = play([load("n10"), mark5("n2"), alert(daemon("n3")), command, load("n10.example.org")]);
    expect(names(state)).toEqual(["n2", "n10", "n10.example.org"]);
    expect(play([load("n3")], state).alerts("n3")).toHaveLength(1);
  });

  it("has its load in the console's units, and no CPU share while its cores are unknown", () => {
    const old = load("n2", { cores: 0, totalMemory: 0 });
    const state = play(
      [5, load("n1"), old, load("n3", { cores: 0 })],
      new ClusterState({ added: [{ name: "n3", cores: 4 }] }),
    );
    expect(state.node("N1.example.org").load).toEqual({
      ...{ at: 5000, cpuLoad: 2, cpuPercent: 25, totalMemory: 400, usedMemory: 100, memoryPercent: 25 },
      ...{ receiveMbps: 8, transmitMbps: 1 },
    });
    expect(state.node("n2").load).toMatchObject({ cpuPercent: undefined, memoryPercent: 0 });
    expect([state.history("n2").cpuPercent, state.node("n3").load.cpuPercent]).toEqual([[null], 50]);
  });

  it("is late after 60 s and silent after 180 s, or as set, until any message comes", () => {
    const after = (...steps) => play([load("n1"), ...steps]).node("n1").liveness;
    expect([after(59), after(60), after(179), after(180), after(999, alert(daemon("n1")))]).toEqual([
      ...["live", "late", "late", "silent", "live"],
    ]);
    const state = play([load("n1"), 20]);
    state.configure({ warningSeconds: 5, errorSeconds: 15 });
    expect([state.node("n1").liveness, whyUnusable(state.node("n1"))]).toEqual(["silent", "silent"]);
  });

  it("stays a processor through a reboot, which the daemon announces as a Mark5 does", () => {
    const state = play([load("n1"), mark5("n1", "", "", { state: "Rebooting" }), 5, load("n1")]);
    expect([state.node("n1").kind, whyUnusable(state.node("n1"))]).toEqual(["processor", "rebooting"]);
    expect(whyUnusable(play([90, load("n1")], state).node("n1"))).toBeUndefined();
  });

  it("keeps a bounded history, a step apart and in rising time", () => {
    const state = new ClusterState({ historyLength: 3 });
    for (let second = 0; second < 55; second++) state.apply(load("n1", { cpuLoad: second }), second * 1000);
    expect(state.history("n1")).toMatchObject({ at: [30_000, 40_000, 50_000], cpuPercent: [375, 500, 625] });
    expect(play([35, load("n1")], state).history("n1").at).toEqual([30_000, 35_000]);
    state.configure({ historyLength: 1 });
    expect(state.history("n1").receiveMbps).toEqual([8]);
  });

  it("keeps bounded alerts, among which chatter does not push out an error", () => {
    const say = (severity, text) => alert(daemon("n1"), { severity, text });
    const steps = [
      load("n1"),
      say(4, "a"),
      say(2, "x".repeat(900)),
      say(4, "b"),
      say(4, "c"),
      say(5, "hidden"),
    ];
    const state = play(steps, new ClusterState({ maxAlerts: 2 }));
    expect(state.alerts("n1").map(({ text }) => text)).toEqual([`${"x".repeat(499)}…`, "b", "c"]);
    expect(state.node("n1").alertCount).toBe(4);
  });
});

describe("a node's kind", () => {
  const steps = [
    load("mark5fx01"),
    load("xmark5"),
    load("mark6-01"),
    load("rec12"),
    mark5("n1"),
    slot("mark5b", 1, "none"),
  ];

  it("comes from its messages, or else from a pattern for its whole name", () => {
    expect(each(play(steps), "kind")).toEqual({
      ...{
        mark5fx01: "mark5",
        xmark5: "processor",
        "mark6-01": "mark6",
        rec12: "processor",
        n1: "mark5",
        mark5b: "mark6",
      },
    });
  });

  it("follows new patterns, of which a bad one is reported and skipped", () => {
    const state = play(steps);
    state.configure({ mark5Patterns: "( rec\\d{1,2},x.*  (a)\\1 (a{1,30}){1,30}", mark6Patterns: "" });
    expect(each(state, "kindFrom")).toMatchObject({
      rec12: "pattern",
      xmark5: "pattern",
      mark5fx01: "default",
      "mark6-01": "default",
    });
    expect(state.problems.map(({ pattern }) => pattern)).toEqual(["(", "(a)\\1", "(a{1,30}){1,30}"]);
    expect(state.problems[0].message).toMatch(/"\(" is skipped: .*missing closing/);
  });

  it("is found even by a pattern on which a backtracking matcher would never finish", () => {
    const state = play([load("a".repeat(200))], new ClusterState({ mark5Patterns: "(a+)+b" }));
    expect([state.problems, state.nodes()[0].kind]).toEqual([[], "processor"]);
  });
});

describe("the operator's lists", () => {
  it("are plain data that give the same nodes another day", () => {
    const state = play([load("n1"), load("n2")]);
    state.setIgnored("N1.example.org", true);
    state.setIgnored("n2", true);
    state.setIgnored("n2", false);
    state.addNode({ name: "mark5spare", cores: 2 });
    state.addNode({ name: "mark5spare", cores: 12 });
    state.addNode({ name: "u1", kind: "mark5", modules: ["", "nrao+123"] });
    const again = play(
      [load("n1"), load("n2")],
      new ClusterState(JSON.parse(JSON.stringify(state.settings))),
    );
    expect(again.nodes()).toEqual(state.nodes());
    expect(each(again, "ignored")).toEqual({ mark5spare: false, n1: true, n2: false, u1: false });
    expect(again.node("mark5spare")).toMatchObject({ kind: "processor", cores: 12, added: true });
    expect(again.findModule("NRAO+123")).toMatchObject({ slot: "B", node: { name: "u1" } });
    expect([again.removeNode("u1"), again.removeNode("n2"), again.removeNode("n9")]).toEqual([
      true,
      true,
      false,
    ]);
    expect([names(again), again.settings.added.length]).toEqual([["mark5spare", "n1"], 1]);
  });

  it("do not make a node silent that has no daemon, though it has run a job", () => {
    const state = new ClusterState({ added: [{ name: "n1" }, { name: "n2" }] });
    expect(each(play([alert(rank("n1", 2, "job")), load("n2"), 999], state), "liveness")).toEqual({
      n1: "unmonitored",
      n2: "silent",
    });
  });

  it.each([
    [{ warningSecs: 5 }, /no cluster setting "warningSecs"/],
    [{ maxNode: 5 }, /did you mean maxNodes/],
    [{ warningSeconds: "60" }, /warningSeconds must be a number above 0, not "60"/],
    [{ errorSeconds: 30 }, /at least warningSeconds \(60\)/],
    [{ historyLength: 1e9 }, /from 0 to 100000/],
    [{ mark5Patterns: ["a"] }, /must be a text/],
    [{ ignored: "n1" }, /must be a list/],
    [{ added: [null] }, /must be a host name/],
    [{ added: [{ name: "a b" }] }, /must be a host name/],
    [{ added: [{ name: "a", kind: "mark7" }] }, /processor, mark5 or mark6/],
    [{ added: [{ name: "a", kind: "mark5", modules: ["X"] }] }, /8 characters/],
    [{ smartLimits: { 5: 1 } }, /S.M.A.R.T. limit "5"/],
    [JSON.parse('{"__proto__": {}}'), /no cluster setting/],
  ])("refuse %j, and stay as they were", (changes, message) => {
    const state = new ClusterState();
    expect(() => state.configure({ maxAlerts: 1, ...changes })).toThrow(message);
    expect(state.settings.maxAlerts).toBe(50);
  });
});

it("lists a cluster file's nodes, and knows each under the name that it reports", () => {
  const long = "correlator-node-07.site.example.org";
  const file = parseCluster(
    `version = 1\nn1, 2, 7\nn2, 0, 7\nu1, 1, 0, mark6:// file:///data\n${long}, 1, 3`,
  );
  const state = play(
    [load("N1.example.org"), load(long.slice(0, 31)), load(`other-${long}`.slice(0, 31))],
    new ClusterState({}, file),
  );
  expect(each(state, "hostName")).toEqual({
    ...{ [long.slice(0, 31)]: long, "N1.example.org": "n1", n2: "n2", u1: "u1" },
    "other-correlator-node-07.site.e": "other-correlator-node-07",
  });
  expect(state.node("u1")).toMatchObject({
    kind: "mark6",
    liveness: "unmonitored",
    listing: { dataPaths: ["/data"] },
  });
  expect(whyUnusable(state.node("n2"))).toBe("turned off in the cluster file");
  state.setClusterFile(undefined);
  expect([names(state).length, state.node("n1").listing]).toEqual([3, undefined]);
  expect([sameNode("n1", "n10"), sameNode("n1.a.org", "n1.b.org")]).toEqual([false, false]);
});

it("takes only so many nodes, and lets a newcomer replace the longest silent", () => {
  const state = new ClusterState({ maxNodes: 2, added: [{ name: "mine" }] });
  play([load("a"), 10, load("b"), load("c"), load("mine"), load("no name"), load("-x")], state);
  expect([names(state), state.refused]).toEqual([["a", "b", "mine"], 3]);
  expect(names(play([500, load("__proto__")], state))).toEqual(["__proto__", "b", "mine"]);
  state.configure({ maxNodes: 1 });
  expect(names(state)).toEqual(["__proto__", "mine"]);
});
