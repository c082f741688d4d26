import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { savedForms, tempDir } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as difx from "../src/index.js";

const job = {
  name: "a_1",
  input: "/p/a_1.input",
  output: "/p/a_1.difx",
  stations: ["AA", "BB", "BB"],
  telescopes: ["AA", "BB"],
  startMjd: 60000,
  firstSecond: 0,
  seconds: 10,
  intTime: 1,
  channels: [8],
  flags: [],
};
const output = (to) => ({
  exists: true,
  sizes: {},
  bytes: 1,
  spans: to ? [{ from: 0, to }] : [],
  torn: false,
});
const status = (state, weights = []) => ({
  kind: "status",
  state,
  text: "",
  visibilityMjd: 60000.00005,
  weights,
});
const fold = (events) =>
  events.reduce((state, event, at) => difx.reduceRun(job, state, { at, ...event }), difx.initialRunState);

const happenings = fc.array(
  fc.oneof(
    fc
      .constantFrom("Starting", "Ending", "Done", "Terminating", "Terminated", "MpiDone")
      .map((state) => status(state)),
    fc
      .array(fc.constantFrom(0, 1, 1, 1), { minLength: 3, maxLength: 3 })
      .map((weights) => status("Running", weights)),
    fc.record({ kind: fc.constant("alert"), severity: fc.nat(6), rank: fc.nat(5), text: fc.string() }),
    fc.record({ kind: fc.constant("stopping"), cause: fc.constantFrom("request", "silence") }),
  ),
  { maxLength: 6 },
);

describe("judging a run", () => {
  it("says done only with exit 0, whole output, no error and no empty station", () => {
    const endings = fc.tuple(happenings, fc.constantFrom(0, 0, 1, null), fc.constantFrom(0, 9, 10, 10));
    fc.assert(
      fc.property(endings, ([events, code, to]) => {
        const outcome = difx.judgeRun(
          job,
          fold([...events, { kind: "exit", code, signal: null }]),
          output(to),
        );
        const spoilt = events.some((event) => event.severity <= 2 || event.weights?.includes(0));
        if (spoilt || code !== 0 || to !== 10) expect(outcome.state).not.toBe("done");
        else if (!events.some((event) => event.cause || event.state?.startsWith("Termin")))
          expect(outcome.state).toBe("done");
        expect(outcome.reason === undefined).toBe(outcome.state === "done");
      }),
      { numRuns: 2000 },
    );
  });

  it("never goes back to Running", () => {
    fc.assert(
      fc.property(happenings, (events) => {
        expect(fold([status("Ending"), ...events]).reported).not.toMatch(/Running|Starting/);
      }),
    );
  });

  it("names a station once, whichever of its datastreams is empty", () => {
    const state = fold([
      status("Running", [1, 1, 0]),
      status("Done"),
      { kind: "exit", code: 0, signal: null },
    ]);
    expect(difx.judgeRun(job, state, output(10)).stationsWithoutData).toEqual(["BB"]);
  });

  it("measures silence from the last sign of life, and ends a FATAL run with no limit set", () => {
    const events = [{ kind: "launch" }, { kind: "activity", at: 5000 }];
    expect(difx.runDeadline(fold(events), undefined)).toBeUndefined();
    expect(difx.runDeadline(fold(events), 60)).toEqual({ at: 65_000, cause: "silence" });
    const fatal = difx.happeningOfLine({ stream: "stderr", text: "[head 0]   FATAL no model" });
    expect(difx.runDeadline(fold([...events, fatal]), undefined).cause).toBe("fatal");
  });

  it("grades a program's lines", () => {
    const level = (stream, text) => difx.happeningOfLine({ stream, text }).level;
    expect([level("stdout", "error"), level("stderr", "a WaRning"), level("stderr", "x")]).toEqual([
      "info",
      "warning",
      "error",
    ]);
  });
});

describe("a log's last status", () => {
  const line = (text) => `Sun Dec 20 04:30:52 2026   0 head ${text}\n`;
  const noise = line("INFO  the STATUS of things");

  async function lastOf(content) {
    const dir = tempDir();
    writeFileSync(join(dir, "a.difxlog"), content);
    const host = new difx.LocalHost();
    let bytesRead = 0;
    const readFile = (path, options) => {
      bytesRead += options.length;
      return host.readFile(path, options);
    };
    const { last } = await difx.readJobStatus(
      { stat: (path) => host.stat(path), readFile },
      join(dir, "a.input"),
    );
    writeFileSync(join(dir, "a.input"), "");
    expect(await host.status(join(dir, "*.input"))).toMatchObject([{ last }]);
    return { state: last?.state, bytesRead };
  }

  it("is found at any distance from the end", async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.oneof(fc.integer({ min: 255, max: 275 }), fc.nat(3000)),
        fc.nat(60),
        async (lines, pad) => {
          const log =
            line(" STATUS Running  ") + line(" STATUS Done  ") + noise.repeat(lines) + " ".repeat(pad);
          expect((await lastOf(log)).state).toBe("Done");
        },
      ),
      { numRuns: 50 },
    );
  });

  it("takes as few bytes from a long log as from a short one", async () => {
    const [short, long] = [1000, 100_000].map((lines) => noise.repeat(lines) + line(" STATUS Done  "));
    expect(await lastOf(long)).toEqual(await lastOf(short));
  });

  it("is read from a log in lower case", async () => {
    expect((await lastOf((noise + line(" STATUS Done  ") + noise).toLowerCase())).state).toBe("Done");
  });

  it.each(savedForms(noise.repeat(400) + line(" STATUS Done  ")))(
    "is read from a log saved with %s",
    async (_, bytes) => {
      expect((await lastOf(bytes)).state).toBe("Done");
    },
  );
});
