import { readFileSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { decodeMessage } from "@difx/messages";
import { dataPath, hasTestData, recordedDatagrams, until } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { FAULTS, type Fault } from "../src/index.js";
import { exampleJob, launch, sibling } from "./harness.js";

const running = (count: number) => Array<string>(count).fill("Running");
const COMPLETE = ["Starting", ...running(9), "Ending", "Running", "Done"];
const CUT_OFF = ["Starting", ...running(3)];
const STOPPED = [...CUT_OFF, "Terminating", "Running", "Terminated"];

interface Ending {
  exit: number | string;
  states: string[];
  sizes: number[] | null;
  /** The severities of the error alerts, each once. */
  errors?: number[];
  stderr?: RegExp;
  /** It must be ended by SIGTERM, once it has said all this. */
  hangs?: true;
}

// The example job has the shape of the recorded one: 6,600 bytes an integration, or 3,960 less one station.
const ENDINGS: Record<Fault, Ending> = {
  "data-file-deleted": { exit: 0, states: COMPLETE, sizes: [39600], errors: [1, 2] },
  "data-file-short": { exit: 0, states: COMPLETE, sizes: [55440] },
  "no-data-file-key": { exit: 1, states: ["Starting"], sizes: [0], errors: [1], hangs: true },
  "no-data-file-key-completes": { exit: 0, states: COMPLETE, sizes: [39600], errors: [1] },
  "missing-im": {
    exit: 1,
    states: [],
    sizes: null,
    errors: [0],
    stderr: /FATAL Error opening IM file/,
    hangs: true,
  },
  "existing-output": {
    exit: 1,
    states: ["Starting"],
    sizes: null,
    errors: [0],
    stderr: /FATAL Output DIFX file .* already exists/,
  },
  "too-few-ranks": {
    exit: 1,
    states: [],
    sizes: null,
    errors: [0],
    stderr: /4\] {3}FATAL Must be invoked with at least 6/,
  },
  sigterm: { exit: 1, states: CUT_OFF, sizes: [19800] },
  sigint: { exit: 1, states: CUT_OFF, sizes: [19800] },
  "sigint-manager": { exit: 0, states: STOPPED, sizes: [26400] },
  "stop-message": { exit: 0, states: STOPPED, sizes: [26400] },
  "rank-killed": {
    exit: 137,
    states: CUT_OFF,
    sizes: [19800],
    stderr: /process rank 5 .* exited on signal 9/,
  },
  "rank-frozen": { exit: 1, states: CUT_OFF, sizes: [19800], hangs: true },
  "mpirun-killed": { exit: "SIGKILL", states: CUT_OFF, sizes: [19800] },
  "startdifx-no-wrapper": {
    exit: 134,
    states: [],
    sizes: null,
    stderr: /unable to find the specified executable/,
  },
  "no-output": { exit: 0, states: COMPLETE, sizes: [0] },
  "lose-datagrams": { exit: 0, states: [], sizes: [66000] },
  "lose-last-datagrams": { exit: 0, states: ["Starting", ...running(9)], sizes: [66000] },
};

const severitiesOf = (alerts: { severity: number }[]) =>
  [...new Set(alerts.map(({ severity }) => severity))].sort();

describe("a job that is told to fail", () => {
  it.each(FAULTS)("ends as %s does", async (fault) => {
    const { hangs, errors = [], stderr = /^$/, ...expected } = ENDINGS[fault];
    const job = await launch((await exampleJob()).input, { faults: { demo_1: fault, "*": "too-few-ranks" } });
    if (hangs) {
      await until(
        () => job.states().length === expected.states.length && job.errors().length >= errors.length,
      );
      await sleep(150);
      expect(job.child.exitCode).toBeNull();
      job.child.kill("SIGTERM");
    }
    const result = await job.finished;
    expect(result).toMatchObject(expected);
    expect(severitiesOf(result.errors)).toEqual(errors);
    expect(result.stderr).toMatch(stderr);
  });
});

describe.skipIf(!hasTestData)("those endings", () => {
  const recorded = FAULTS.filter((fault) => !/^(lose-|no-output|startdifx)/.test(fault));
  /** Where a recording differs, for a reason that is not the fault. */
  const differences: Partial<Record<Fault, object>> = {
    // One more integration was finished while mpirun was ending the ranks.
    sigterm: { states: [...CUT_OFF, "Running"], sizes: [26400] },
    // One station had no weight in the first integration.
    "stop-message": { sizes: [26400 - 6600 + 3960] },
    // The fault needs no earlier run, and the recording had one.
    "existing-output": { sizes: [66000] },
    // An ERROR follows the FATAL.
    "missing-im": { errors: [0, 2] },
  };

  it.each(recorded)("are as real DiFX's %s", (fault) => {
    const { steps } = JSON.parse(readFileSync(dataPath("recorded/tst01/cases", fault, "case.json"), "utf8"));
    const real = steps.find((step: { states?: unknown }) => step.states);
    const alerts = recordedDatagrams(fault)
      .map(({ bytes }) => decodeMessage(bytes))
      .flatMap((decoded) => (decoded.ok && decoded.message.kind === "alert" ? decoded.message : []));
    const { hangs: _, stderr = /^$/, ...ending } = ENDINGS[fault];
    expect({
      exit: real.exitCode === -9 ? "SIGKILL" : real.exitCode,
      states: real.states,
      sizes: real.output && Object.values(real.output),
      errors: severitiesOf(alerts.filter(({ severity }) => severity <= 2)),
    }).toEqual({ errors: [], ...ending, ...differences[fault] });
    expect(real.stderr).toMatch(stderr);
  });
});

it("hangs after an error from every rank but the manager when the .threads is absent", async () => {
  const { input } = await exampleJob({ stations: 2 });
  rmSync(sibling(input, ".threads"));
  const job = await launch(input);
  await until(() => job.errors().length === 3);
  await sleep(200);
  expect(job.child.exitCode).toBeNull();
  job.child.kill();
  expect(await job.finished).toMatchObject({ exit: 1, states: [], sizes: null });
});
