import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeMessage } from "@difx/messages";
import { copyRecordedPass, dataPath, hasTestData, recordedDatagrams, tempDir } from "@difx/testing";
import { describe, expect, it } from "vitest";
import * as difx from "../src/index.js";

const files = new difx.LocalHost();
const readCase = (name) =>
  JSON.parse(readFileSync(dataPath("recorded/tst01/cases", name, "case.json"), "utf8"));

/** Puts the files that a recorded launch left in place. Where its output was not kept, the pass's is cut to size. */
function restore(name, launch, jobName) {
  const dir = tempDir();
  copyRecordedPass(dir);
  const kept = dataPath("recorded/tst01/cases", name.replace("-completes", ""), `${jobName}.input`);
  if (existsSync(kept)) {
    writeFileSync(
      join(dir, `${jobName}.input`),
      readFileSync(kept, "utf8").replaceAll("/data/corr/tst01", dir),
    );
    rmSync(join(dir, `${jobName}.calc`));
  }
  mkdirSync(join(dir, `${jobName}.difx`));
  const whole = dataPath("recorded/tst01/pass", `${jobName}.difx`);
  for (const [file, size] of Object.entries(launch.output ?? {})) {
    const [own, to] = [
      dataPath("recorded/tst01/cases", name, `${jobName}.difx`, file),
      join(dir, `${jobName}.difx`, file),
    ];
    if (existsSync(own)) cpSync(own, to);
    else
      writeFileSync(
        to,
        readFileSync(join(whole, readdirSync(whole)[0])).subarray(size ? -size : 0, size ? undefined : 0),
      );
  }
  return join(dir, `${jobName}.input`);
}

/** Plays a recorded launch through the fold and the watchdog, as a supervisor would have lived it. */
async function replay(name, { messages = name, weStopped = false, deaf = false } = {}) {
  const launches = readCase(name).steps.filter((step) => step.states);
  const launch = launches.find((step) => step.messages === `messages/${messages}.jsonl`) ?? launches[0];
  const jobName = /tst01_\d/.exec(launch.command)[0];
  const { facts } = await difx.readJob(files, restore(name, launch, jobName));
  const recordedJob = { name: jobName, input: `/data/corr/tst01/${jobName}.input` };
  const heard = (deaf || !launch.messages ? [] : recordedDatagrams(messages)).flatMap(({ t, bytes }) => {
    const { message } = decodeMessage(bytes);
    return difx.isMessageOfJob(message, recordedJob)
      ? { ...difx.happeningOfMessage(message), at: t * 1000 }
      : [];
  });
  const printed = ["stdout", "stderr"].flatMap((stream) =>
    launch[stream]
      .split("\n")
      .map((text) => ({ ...difx.happeningOfLine({ stream, text }), at: heard.at(-1)?.at ?? 0 })),
  );
  let state = difx.initialRunState;
  const fold = (event) => {
    state = difx.reduceRun(facts, state, event);
  };
  const lastMoment = { kind: "notice", at: launch.seconds * 1000 };
  for (const event of [{ kind: "launch", command: [], at: 0 }, ...heard, ...printed, lastMoment]) {
    // With no message at all, a supervisor goes by the growth of the output, which was not recorded.
    const deadline = difx.runDeadline(state, heard.length > 0 ? 10 : undefined);
    if (deadline && deadline.at < event.at) fold({ kind: "stopping", ...deadline });
    fold(event);
  }
  if (weStopped) fold({ kind: "stopping", cause: "request", at: 0 });
  const killed = launch.exitCode < 0;
  fold({ kind: "exit", code: killed ? null : launch.exitCode, signal: killed ? "SIGKILL" : null, at: 0 });
  const restartSeconds = Number(/ -r(\d+)/.exec(launch.command)?.[1] ?? 0);
  return (await difx.concludeRun(files, facts, state, restartSeconds)).outcome;
}

describe.skipIf(!hasTestData)("a run recorded from DiFX 2.9.0", () => {
  it.each([
    ["success", {}, { state: "done" }],
    ["success", { messages: "success-three-stations" }, { state: "done" }],
    ["startdifx", {}, { state: "done" }],
    ["monitor", {}, { state: "done" }],
    ["no-messages", {}, { state: "done" }],
    ["unicast", {}, { state: "done" }],
    ["unicast", { messages: "unicast-nocommandthread" }, { state: "done" }],
    ["restart", {}, { state: "done", warning: "the restart leaves 3 to 5 s without output" }],
    ["data-file-deleted", {}, { state: "done-with-errors", stationsWithoutData: ["LA"] }],
    ["data-file-short", {}, { state: "done-with-errors", reason: "LA has no data in 4 of 10 integrations" }],
    ["data-file-short", { deaf: true }, { state: "done-with-errors", stationsWithoutData: ["LA"] }],
    ["no-data-file-key-completes", {}, { state: "done-with-errors", stationsWithoutData: ["FD"] }],
    ["no-data-file-key", {}, { state: "failed", cause: "silence" }],
    ["missing-im", {}, { state: "failed", cause: "fatal", reason: expect.stringContaining("IM file") }],
    ["existing-output", {}, { state: "failed", cause: "fatal" }],
    ["too-few-ranks", {}, { state: "failed", cause: "fatal" }],
    ["sigterm", {}, { state: "failed", cause: "exit" }],
    ["sigterm", { weStopped: true }, { state: "stopped" }],
    ["sigint", { weStopped: true }, { state: "stopped" }],
    ["sigint-manager", {}, { state: "stopped" }],
    ["sigint-manager", { deaf: true }, { state: "failed", cause: "incomplete" }],
    ["stop-message", {}, { state: "stopped" }],
    ["rank-killed", {}, { state: "failed", reason: expect.stringContaining("rank 5") }],
    ["rank-frozen", {}, { state: "failed", cause: "silence" }],
    ["mpirun-killed", {}, { state: "failed", cause: "exit" }],
    ["startdifx", { messages: "startdifx-no-wrapper" }, { state: "failed", cause: "no-output" }],
  ])("%s %j ends as %j", async (name, options, outcome) => {
    expect(await replay(name, options)).toMatchObject(outcome);
  });

  it.each(["nz001", "zb001", "zb003", "zb004"])("takes the real output of %s for complete", async (name) => {
    const dir = tempDir();
    const output = "DIFX_58876_063000.s0000.b0000";
    cpSync(dataPath(`corpus/swin/vierds-${name}--${output}`), join(dir, output));
    const { facts } = await difx.readJob(files, dataPath(`corpus/input/vierds-${name}--sim_1.input`));
    const summary = await difx.summariseOutput(files, { ...facts, output: dir });
    expect([summary.torn, difx.outputGaps(facts, summary)]).toEqual([false, []]);
  });
});
