import { judgeDriveStats, smartTable } from "@difx/mark5";
import { decodeMessage } from "@difx/messages";
import { corpusFiles, hasTestData, readData, recordedDatagrams } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { ClusterState } from "../src/index.js";
import { each, play } from "./messages.js";

const recording = (name) =>
  recordedDatagrams(name).flatMap(({ t, bytes }) => {
    const decoded = decodeMessage(bytes);
    return decoded.ok ? { at: t * 1000, message: decoded.message } : [];
  });

describe.skipIf(!hasTestData)("datagrams from DiFX's own library", () => {
  const first = (count) =>
    play(
      recording("all-types")
        .slice(0, count)
        .map(({ message }) => message),
    );

  it("give a node's load, and a Mark5 unit's banks and versions", () => {
    expect(first(2).node("node01")).toMatchObject({
      ...{ kind: "mark5", cores: 16, state: "Play", slots: [{ module: "NRAO+123" }, { module: undefined }] },
      load: { cpuPercent: 20.375, usedMemory: 1234567, receiveMbps: (3e9 * 8) / 2 ** 20 },
      activity: {
        activeBank: "A",
        scanNumber: 12,
        position: 123456789012345,
        playRate: 2048.125,
        statusWord: 0x02300011,
      },
    });
    expect(first(5).findModule("NRAO+123")).toBeUndefined();
    expect(first(5).node("node01").versions).toMatchObject({
      boardType: "AMAZON-VP",
      daughterBoard: { channels: 2 },
    });
  });

  it("give a Mark6 unit's slots and activity", () => {
    expect(first(9).findModule("MPI%0002")).toMatchObject({
      ...{
        slot: "2",
        group: ["MPI%0001", "MPI%0002"],
        missingPartners: [],
        missingDisks: 1,
        remark: "one disk missing",
      },
      node: { kind: "mark6", state: "Play", activity: { activeModule: "MPI%0001", playRate: 4096 } },
    });
  });

  it("give a module's health, and a rank's diagnostics", () => {
    const state = first(19);
    const { smart, driveStats } = state.moduleHealth("NRAO+123");
    expect(smartTable(smart).rows.map(({ cells }) => cells[5].level)).toEqual([
      "ok",
      "error",
      "ok",
      "ok",
      "warning",
    ]);
    expect(judgeDriveStats(driveStats)).toMatchObject([
      { statsType: "condition", slow: 1 },
      { statsType: "read", startByte: 8e9 },
    ]);
    expect(state.node("node01").diagnostics).toEqual([
      {
        ...{ job: "tst01_1", rank: 3, bufferElements: 8, bufferStart: 3, bufferActive: 6, subintsLost: 7 },
        ...{
          processingMicroseconds: 1234.5,
          memoryBytes: 6442450944,
          bytesConsumed: 24153600,
          bytesPerSecond: 2012800.25,
        },
      },
    ]);
  });

  it.each([
    ["success", true],
    ["startdifx", true],
    ["stop-message", true],
    ["sigterm", false],
    ["rank-killed", false],
  ])("hold a node for each rank of the run %s until it ends or falls silent", (name, saysSo) => {
    const state = new ClusterState({
      jobSilenceSeconds: 5,
      added: [0, 1, 2, 3, 4, 5].map((id) => ({ name: `n${id}` })),
    });
    const held = () => state.nodes().filter(({ jobs }) => jobs.length > 0).length;
    const datagrams = recording(name);
    const whileRunning = new Set();
    for (const { at, message } of datagrams) {
      state.tick(at);
      state.apply(
        { ...message, header: { ...message.header, from: `n${Math.max(0, message.header.mpiProcessId)}` } },
        at,
      );
      if (message.state === "Running") whileRunning.add(held());
    }
    expect([[...whileRunning], held()]).toEqual([[6], saysSo ? 0 : 6]);
    state.tick(datagrams.at(-1).at + 5001);
    expect(held()).toBe(0);
  });

  it("fold with the samples of DiFX's operator interface", () => {
    const messages = corpusFiles("difxmessage").flatMap(
      (file) => decodeMessage(readData("corpus", file)).message ?? [],
    );
    const state = play(messages);
    expect(each(state, "kind")).toMatchObject({ mark5fx02: "mark5", mark5fx18: "mark5", mark5fx24: "mark5" });
    expect(state.findModule("NRAO+263")).toMatchObject({ slot: "B", node: { name: "mark5fx02" } });
  });
});
