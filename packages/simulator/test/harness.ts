import { spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import {
  formatCalc,
  formatIm,
  formatInput,
  type JobCalc,
  type JobInput,
  type JobInputDraft,
  parseCalc,
  parseInput,
} from "@difx/job-files";
import { type DifxMessage, decodeMessage } from "@difx/messages";
import { tempDir } from "@difx/testing";
import { listenUdp } from "@difx/transport-udp";
import { SwinDecoder } from "@difx/visibilities";
import { onTestFinished } from "vitest";
import {
  type ExamplePassOptions,
  type SimulatorOptions,
  simulatorEnvironment,
  writeExamplePass,
} from "../src/index.js";
import { sibling } from "../src/marks.js";
import { simulateDelayModel } from "../src/model/delay-model.js";

export { sibling };

export async function exampleJob(options: ExamplePassOptions = {}) {
  const dir = tempDir();
  const { inputs, dataFiles } = await writeExamplePass(dir, { jobs: 1, ...options });
  return { dir, input: inputs[0], dataFiles };
}

/** Changes a job's .input and .calc, and makes its model again. */
export function editJob(
  input: string,
  editInput: (job: JobInput) => Partial<JobInputDraft>,
  editCalc: (calc: JobCalc) => Partial<JobCalc> = () => ({}),
) {
  const job = parseInput(readFileSync(input));
  writeFileSync(input, formatInput({ ...job, ...editInput(job) }));
  const before = parseCalc(readFileSync(sibling(input, ".calc")));
  const calc = { ...before, ...editCalc(before) };
  writeFileSync(sibling(input, ".calc"), formatCalc(calc));
  writeFileSync(sibling(input, ".im"), formatIm(simulateDelayModel(calc)));
}

export function start(
  [program, ...args]: string[],
  env: NodeJS.ProcessEnv = simulatorEnvironment(),
  cwd?: string,
) {
  const child = spawn(program, args, { env, cwd });
  const text = { stdout: "", stderr: "" };
  child.stdout.on("data", (chunk) => (text.stdout += chunk));
  child.stderr.on("data", (chunk) => (text.stderr += chunk));
  onTestFinished(() => void child.kill());
  const ended = new Promise<typeof text & { exit: number | string }>((resolve, reject) => {
    child.on("error", reject).on("close", (code, signal) => resolve({ ...text, exit: code ?? signal ?? "" }));
  });
  return { child, text, ended };
}

export const run = (...args: Parameters<typeof start>) => start(...args).ended;

export const hostOf = (rank: number) => `node${rank}`;

export interface LaunchOptions extends SimulatorOptions {
  ranks?: number;
  wrapper?: string[];
  args?: string[];
  env?: NodeJS.ProcessEnv;
}

/** Starts a job as startdifx does, with a listener on its port. */
export async function launch(input: string, options: LaunchOptions = {}) {
  const {
    ranks = parseInput(readFileSync(input)).activeDatastreams + 2,
    wrapper = [],
    args = ["--nocommandthread"],
  } = options;
  const listener = await listenUdp({ address: "127.0.0.1", port: 0 });
  const messages: DifxMessage[] = [];
  const heard = (async () => {
    for await (const { bytes } of listener) {
      const decoded = decodeMessage(bytes);
      if (!decoded.ok || decoded.repaired) throw new Error(`a bad datagram: ${bytes}`);
      messages.push(decoded.message);
    }
  })();
  const machines = sibling(input, ".machines");
  writeFileSync(machines, Array.from({ length: ranks }, (_, rank) => `${hostOf(rank)}\n`).join(""));
  const mpirun = [
    "mpirun",
    "-np",
    `${ranks}`,
    "--hostfile",
    machines,
    "--mca",
    "mpi_yield_when_idle",
    "1",
    "--mca",
    "rmaps",
    "seq",
  ];
  const env = {
    ...simulatorEnvironment({ speed: Number.POSITIVE_INFINITY, port: listener.port, ...options }),
    ...options.env,
  };
  const { child, text, ended } = start(
    [...mpirun, ...wrapper, "mpifxcorr", input, ...args],
    env,
    dirname(input),
  );

  const statuses = () => messages.filter((message) => message.kind === "status");
  const states = () => statuses().map(({ state }) => state);
  const errors = () =>
    messages.filter((message) => message.kind === "alert").filter(({ severity }) => severity <= 2);
  const finished = ended.then(async (end) => {
    await listener.flush();
    await listener.close();
    await heard;
    const running = statuses().filter(({ state }) => state === "Running");
    const weights = running.map((status) => status.weights.map(({ weight }) => weight));
    return {
      ...end,
      messages,
      states: states(),
      errors: errors(),
      running,
      weights,
      sizes: outputSizes(input),
    };
  });
  return { child, text, port: listener.port, states, errors, finished };
}

export const correlate = async (input: string, options?: LaunchOptions) =>
  (await launch(input, options)).finished;

const swinFiles = (folder: string) =>
  readdirSync(folder)
    .filter((name) => name.startsWith("DIFX_"))
    .sort();

/** The size of each visibility file, or null without a .difx folder. */
export function outputSizes(input: string) {
  const folder = sibling(input, ".difx");
  return existsSync(folder) ? swinFiles(folder).map((name) => statSync(join(folder, name)).size) : null;
}

export function readRecords(input: string, folder = sibling(input, ".difx")) {
  const { frequencies } = parseInput(readFileSync(input));
  return swinFiles(folder).flatMap((file) => {
    const decoder = new SwinDecoder((frequency) => frequencies[frequency]?.outputChannels);
    return [...decoder.push(readFileSync(join(folder, file))), ...decoder.end()].map((item) => {
      if (item.kind !== "record") throw new Error(`${file}: ${item.reason}`);
      return { file, ...item.header, spectrum: item.spectrum };
    });
  });
}

/** All of a record that does not depend on the voltages. */
export const outline = ({
  weight: _,
  spectrum,
  seconds,
  uvw,
  ...rest
}: ReturnType<typeof readRecords>[number]) =>
  JSON.stringify({
    ...rest,
    seconds: seconds.toFixed(6),
    uvw: uvw.map((metres) => metres.toFixed(2)),
    numbers: spectrum.length,
  });

/** Linux only: the state, process group and session of a process that has not ended. */
export function inspect(pid: number) {
  try {
    const [state, , group, session] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
    return state === "Z" ? undefined : { state, group: Number(group), session: Number(session) };
  } catch {
    return undefined;
  }
}

/** A wrapper for mpirun that notes each rank's process id, and a way to read them back in rank order. */
export function pidNotes(dir: string) {
  const script = join(dir, "note-pid");
  writeFileSync(script, '#!/bin/sh\necho $$ > "$0.$OMPI_COMM_WORLD_RANK"\nexec "$@"\n', { mode: 0o755 });
  const pids = (ranks: number) =>
    Array.from({ length: ranks }, (_, rank) => Number(readFileSync(`${script}.${rank}`, "utf8")));
  return { wrapper: [script], pids };
}
