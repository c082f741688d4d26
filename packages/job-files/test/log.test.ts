import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formatLogEntry, parseLog, parseLogLine } from "../src/index.js";

const stamp = "Sat Mar  4 05:06:07 2023";
const origin = { time: new Date(2023, 2, 4, 5, 6, 7), rank: -1, host: "n1" };

describe("a .difxlog", () => {
  it.each([
    [
      `${stamp}  -1 n1 SEVERE  disk  STATUS gone`,
      { kind: "alert", severity: 1, level: "SEVERE", text: "disk  STATUS gone" },
    ],
    [`${stamp}  -1 n1  STATUS Running  `, { kind: "status", state: "Running", text: "" }],
    [`${stamp}  -1 n1  WEIGHTS 1.00-1.00 0.5012.00`, { kind: "weights", weights: [1, -1, 0.5, 12] }],
  ] as const)("reads and writes %j", (line, body) => {
    expect(parseLogLine(line)).toEqual({ stamp, ...origin, ...body });
    expect(formatLogEntry({ ...origin, ...body })).toBe(line);
  });

  it("reads errormon2's layout", () => {
    expect(
      parseLogLine("2023-03-04 05:06:07,250 DiFXAlert VERBOSE MPI[12] n1   ab_1 ab_1.inputHello there\r"),
    ).toEqual({
      kind: "alert",
      stamp: "2023-03-04 05:06:07,250",
      time: new Date(2023, 2, 4, 5, 6, 7, 250),
      rank: 12,
      host: "n1",
      job: "ab_1",
      severity: 5,
      level: "VERBOSE",
      text: "Hello there",
    });
  });

  it.each(["toLowerCase", "toUpperCase"] as const)("reads lines in other letter case (%s)", (recase) => {
    const bodies = ["n1  STATUS MpiDone ", "n1 WARNING  slow", "n1  WEIGHTS 1.00 0.50", "info1  STATUS Done"];
    const errormon = "2023-03-04 05:06:07,250 DiFXAlert ERROR MPI[12] n1   ab_1 bad";
    const text = [...bodies.map((body) => `${stamp}  -1 ${body}`), errormon].join("\n");
    expect(parseLog(text[recase]())).toMatchObject([
      { time: origin.time, state: "MpiDone" },
      { level: "WARNING", severity: 3 },
      { weights: [1, 0.5] },
      { state: "Done" },
      { level: "ERROR", rank: 12 },
    ]);
  });

  it("does not take an alert's first word for its level in a line with no host", () => {
    expect(parseLogLine(`${stamp}   0 INFO  error rate is 0`)).toMatchObject({ host: "", level: "INFO" });
  });

  it("skips lines of other kinds", () => {
    const text = `Transient event\n${stamp} 0 n1 ERRORS x\n${stamp} 0 n1 STATUS\n${stamp} 0 n1 WEIGHTS 1 x\n${stamp} 0 n1 STATUS Done\n${stamp}`;
    expect(parseLog(text)).toMatchObject([{ state: "Done" }]);
  });

  it("writes a verbose alert as INFO, as difxlog does", () => {
    expect(formatLogEntry({ ...origin, kind: "alert", severity: 5, text: "x" })).toBe(
      `${stamp}  -1 n1 INFO  x`,
    );
  });

  it.each([
    [undefined, " 0.12 0.38 1.00"],
    ["%.4f", "0.12500.37501.0000"],
    ["%-6.1f", "0.1   0.4   1.0   "],
    ["%+06.1f", "+000.1+000.4+001.0"],
    ["%.2e", "1.25e-013.75e-011.00e+00"],
    ["%6g,", " 0.125, 0.375,     1,"],
    ["%s", " 0.12 0.38 1.00"],
    ["%5.2f\n", " 0.12 0.38 1.00"],
  ])("prints weights in the format %j, and reads them back", (weightsFormat, printed) => {
    const line = formatLogEntry(
      { ...origin, kind: "weights", weights: [0.125, 0.375, 1] },
      { weightsFormat },
    );
    expect(line.split("WEIGHTS")[1]).toBe(printed);
    expect(parseLogLine(line)).toMatchObject({
      weights: [expect.closeTo(0.125, 1), expect.closeTo(0.375, 1), 1],
    });
  });

  it("lets no text forge another line or another kind of entry", () => {
    const text = fc
      .array(
        fc.constantFrom(
          "\n",
          "\r",
          "\u2028",
          "\x1b",
          " ",
          "x",
          "STATUS",
          "FATAL",
          `${stamp}   0 n1  STATUS Done`,
        ),
      )
      .map((parts) => parts.join(""));
    fc.assert(
      fc.property(text, text, (host, message) => {
        const line = formatLogEntry({ ...origin, host, kind: "alert", severity: 3, text: message });
        expect(line).not.toMatch(/[\p{Cc}\u2028]/u);
        expect(parseLog(line)).toMatchObject([{ kind: "alert", severity: 3 }]);
      }),
    );
  });
});
