import { unitCommand } from "@difx/mark5";
import { decodeMessage, encodeMessage } from "@difx/messages";
import { describe, expect, it } from "vitest";
import { commandMessages } from "../src/index.js";
import { daemon, mark5, play, playback, rank, slot, smart } from "./messages.js";

const where = (state, module) => {
  const place = state.findModule(module);
  return place && `${place.node.name} ${place.slot}`;
};

describe("a Mark5 unit", () => {
  it("holds a module until it reports otherwise, or another unit claims it", () => {
    const state = play([mark5("u1", "NRAO+123", "NRAO+124"), 5, mark5("u2", "none", "NRAO+123")]);
    expect(["nrao+123/2000/1024", "NRAO+124", "none"].map((vsn) => where(state, vsn))).toEqual([
      "u2 B",
      "u1 B",
      undefined,
    ]);
    expect(where(play([9, mark5("u1")], state), "NRAO+124")).toBeUndefined();
  });

  it("keeps its modules while a job opens it, and notes when its state changes", () => {
    const header = rank("u1", 1, "ex_1");
    const state = play([
      mark5("u1", "NRAO+123"),
      5,
      mark5("u1", "none", "none", { header, state: "Opening" }),
    ]);
    expect(where(state, "NRAO+123")).toBe("u1 A");
    const playing = mark5("u1", "NRAO+123", "none", {
      header,
      state: "Play",
      activeBank: "A",
      scanNumber: 4,
    });
    expect(play([7, playing, 9, playing], state).node("u1")).toMatchObject({
      ...{ state: "Play", stateSince: 7000, jobs: ["ex_1"] },
      activity: { activeBank: "A", activeModule: "NRAO+123", scanNumber: 4 },
    });
  });
});

describe("a Mark6 unit", () => {
  const group = "ABC%0001:ABC%0002";
  const empty = { msn: "none", group: "", disks: 0, missingDisks: 0 };
  const slots = [{ msn: "ABC%0001", group, disks: 7, missingDisks: 1 }, empty, empty, empty];
  const answer = { kind: "mark6Status", header: daemon("m1"), slots, ...playback, state: "Opening" };

  it("has its slots from either message, expansion slots included, and knows a group that is split", () => {
    const state = play([
      slot("m1", 10, "ABC%0003"),
      slot("m1", 2, "ABC%0009"),
      slot("m1", 999, "ABC%0004"),
      answer,
    ]);
    expect(state.node("m1").slots.map((each) => each.slot)).toEqual(["1", "2", "3", "4", "10"]);
    expect([where(state, "ABC%0003"), where(state, "ABC%0009"), state.node("m1").state]).toEqual([
      "m1 10",
      undefined,
      "Idle",
    ]);
    expect(state.findModule("ABC%0001")).toMatchObject({
      disks: 7,
      missingDisks: 1,
      missingPartners: ["ABC%0002"],
    });
    expect(
      play([slot("m1", 2, "ABC%0002", { group })], state).findModule("ABC%0001").missingPartners,
    ).toEqual([]);
  });

  it("is not made idle by its daemon's reports while it plays, but is once that has stopped", () => {
    const activity = {
      kind: "mark6Activity",
      header: rank("m1", 1, "ex_1"),
      ...playback,
      state: "Play",
      activeVsn: "ABC%0001",
      statusWord: 0,
    };
    const state = play([activity, 5, answer, slot("m1", 2, "none")]);
    expect(state.node("m1")).toMatchObject({ state: "Play", activity: { activeModule: "ABC%0001" } });
    expect(play([40, slot("m1", 2, "none")], state).node("m1")).toMatchObject({
      state: "Idle",
      activity: undefined,
    });
  });
});

describe("a module's health", () => {
  it("has the latest of each drive from any unit, judged by the limits that are set", () => {
    const state = play([
      smart("u1", "NRAO+123", 3, 5, 9),
      smart("u1", "NRAO+123", 0, 194, 55),
      smart("u1", "none", 0, 5, 1),
    ]);
    expect(state.moduleHealth("nrao+123").level).toBe("error");
    play([8, smart("u2", "NRAO+123", 3, 5, 0)], state);
    expect(state.moduleHealth("NRAO+123")).toMatchObject({
      node: "u2",
      level: "ok",
      smart: [
        { slot: 0, at: 0 },
        { slot: 3, at: 8000 },
      ],
    });
    state.configure({ smartLimits: { 194: { warning: 50 } } });
    expect(state.changesSince().modules.map(({ level }) => level)).toEqual(["warning"]);
  });

  it("is kept for the 1,000 modules last reported on", () => {
    const report = (index) => smart("u1", `ABC+${String(index).padStart(4, "0")}`, 0, 5, 0);
    const state = play([
      ...Array.from({ length: 1000 }, (_, index) => report(index)),
      report(0),
      report(1000),
    ]);
    expect(["ABC+0000", "ABC+0001", "ABC+1000"].map((vsn) => state.moduleHealth(vsn) !== undefined)).toEqual([
      true,
      false,
      true,
    ]);
  });
});

describe("a command", () => {
  const reboot = unitCommand("Reboot");

  it("goes to any number of nodes, in datagrams that DiFX has room for", () => {
    const nodes = Array.from({ length: 300 }, (_, index) => `n${index}.`.padEnd(31, "x"));
    const sent = commandMessages(reboot, nodes, "head").map(
      (message) => decodeMessage(encodeMessage(message)).message,
    );
    expect(sent.map(({ command }) => command)).toEqual(["Reboot", "Reboot", "Reboot"]);
    expect(sent.flatMap(({ header }) => header.to)).toEqual(nodes);
    expect(commandMessages(reboot, [], "head")).toEqual([]);
  });

  it("reaches a whole group only when that is asked for", () => {
    expect(commandMessages(reboot, { group: "processor" }, "head")[0].header.to).toEqual(["swc"]);
    expect(() => commandMessages(reboot, ["n1", "Mark5"], "head")).toThrow(
      /"Mark5" would address a whole group/,
    );
    expect(() => commandMessages(reboot, [""], "head")).toThrow(/is not a host name/);
  });
});
