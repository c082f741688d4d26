import { describe, expect, it } from "vitest";
import { judgeDriveStats, smartTable } from "../src/index.js";

const drive = (slot, values) => ({
  slot,
  values: Object.entries(values).map(([id, value]) => ({ id: Number(id), value })),
});
const levels = ({ rows }, slot) => Object.fromEntries(rows.map(({ id, cells }) => [id, cells[slot]?.level]));

describe("a S.M.A.R.T. table", () => {
  const drives = [
    drive(2, { 5: 9 }),
    drive(0, { 5: 0, 194: 38 }),
    drive(2, { 2: 80, 5: 3, 194: 55, 197: 1, 240: 7 }),
  ];

  it("has a row for each attribute and a column for each slot, and explains what is past a limit", () => {
    const table = smartTable(drives);
    expect([table.slots.length, table.level]).toEqual([8, "error"]);
    expect(levels(table, 2)).toEqual({ 2: "ok", 5: "error", 194: "ok", 197: "warning", 240: "ok" });
    expect(table.rows[1]).toMatchObject({ name: "Reallocated sectors", better: "low" });
    expect(table.rows[1].cells.slice(0, 3)).toEqual([
      { value: 0, level: "ok" },
      null,
      {
        value: 3,
        level: "error",
        explanation: expect.stringMatching(/is 3, over the limit of 0: the surface/),
      },
    ]);
    expect(table.rows.at(-1).name).toBe("Attribute 240");
    expect(smartTable([]).level).toBe("ok");
  });

  it("takes other limits, from below where high is better", () => {
    const table = smartTable(drives, {
      2: { warning: 100 },
      5: { error: 3 },
      194: { warning: 50, error: 60 },
      197: {},
    });
    expect([table.level, levels(table, 2)]).toEqual([
      "warning",
      { 2: "warning", 5: "ok", 194: "warning", 197: "ok", 240: "ok" },
    ]);
  });

  it.each([[[]], [{ heat: {} }], [{ 5: 1 }], [{ 5: { error: "1" } }], [{ 5: { red: 1 } }]])(
    "refuses the limits %j",
    (limits) => {
      expect(() => smartTable(drives, limits)).toThrow(expect.objectContaining({ code: "BAD_LIMIT" }));
    },
  );
});

it("finds the drive that lags behind the others on the same work", () => {
  const stats = (slot, slow, statsType = "read") => ({
    slot,
    statsType,
    bins: [10_000 - slow, 0, 0, 0, 0, slow, 0, 0],
  });
  const drives = [
    stats(3, 500),
    stats(0, 4),
    stats(1, 6),
    stats(2, 20),
    stats(4, 900, "write"),
    { slot: 5, bins: [] },
  ];
  const lagging = (options) =>
    judgeDriveStats(drives, options).flatMap(({ slot, lagging }) => (lagging ? slot : []));
  expect(judgeDriveStats(drives)[3]).toMatchObject({
    slot: 3,
    operations: 10_000,
    slow: 500,
    slowShare: 0.05,
  });
  expect([lagging(), lagging({ lagFactor: 2 }), lagging({ slowMs: 36 }), lagging({ minSlow: 501 })]).toEqual([
    [3],
    [2, 3],
    [],
    [],
  ]);
});
