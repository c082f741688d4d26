import { basename, dirname, resolve } from "node:path";
import { parseCalc, parseIm, parseJobList } from "@difx/job-files";
import { compareNames, messageOf } from "@difx/text";
import { HostError } from "../core/errors.js";
import { type HostFiles, readWith } from "../core/files.js";
import type { ConfigCheck, ModelOptions, ProgramOptions } from "../core/host.js";
import { quoteOutput } from "../core/quote-output.js";
import type { Installation } from "./installation.js";
import { rootConsent } from "./mpirun.js";
import { type Environment, findProgram, notInstalled, runProgram, splitWords } from "./programs.js";

const PROBE_TIMEOUT_MS = 15_000;

/** The bare name of a file for vex2difx or a delay model, which hand it to a shell of their own unquoted. */
function asArgument(path: string): string {
  if (/^\w[\w.+@-]*$/.test(basename(path))) return basename(path);
  const rule = "DiFX gives this name to a shell, so it may hold only letters, digits and _.+@-";
  throw new HostError("BAD_REQUEST", `${path}: ${rule}`);
}

/** Runs checkmpifxcorr in the job's directory. */
export async function checkConfig(
  { script, environment }: Pick<Installation, "script" | "environment">,
  input: string,
  options: ProgramOptions,
): Promise<ConfigCheck> {
  if (!findProgram("checkmpifxcorr", environment)) return { result: "unavailable", output: [] };
  const command = [...script, "checkmpifxcorr", input];
  const { code, output } = await runProgram(command, { ...options, env: environment, cwd: dirname(input) });
  return { result: code === 0 ? "passed" : "failed", output };
}

/** vex2difx writes its .joblist beside the .v2d, but its jobs beside the schedule, which may be elsewhere. */
async function inputsAmong(files: HostFiles, written: readonly string[]): Promise<string[]> {
  const inputs = written.filter((path) => path.endsWith(".input"));
  const joblist = written.find((path) => path.endsWith(".joblist"));
  if (inputs.length > 0 || !joblist) return inputs;
  const { header, jobs } = await readWith(files, joblist, parseJobList);
  const listed = jobs.map(({ name }) =>
    resolve(dirname(joblist), dirname(header.vex ?? "."), `${name}.input`),
  );
  return (await Promise.all(listed.map((path) => files.stat(path)))).flatMap((info) => info?.path ?? []);
}

/** vex2difx takes only a bare file name, and can exit 0 having made nothing. */
export async function makeJobs(
  files: HostFiles,
  { script, environment }: Installation,
  v2dFile: string,
  options: ProgramOptions,
): Promise<string[]> {
  if (!(await files.stat(v2dFile))) throw new HostError("NOT_FOUND", `${v2dFile}: no such file or directory`);
  if (!findProgram("vex2difx", environment)) throw notInstalled("vex2difx");
  const cwd = dirname(v2dFile);
  const before = new Map((await files.readDirectory(cwd)).map(({ path, modified }) => [path, modified]));
  const command = [...script, "vex2difx", "-f", asArgument(v2dFile)];
  const { code, signal, output } = await runProgram(command, { ...options, env: environment, cwd });
  const changed = (await files.readDirectory(cwd)).filter(
    ({ path, modified }) => before.get(path) !== modified,
  );
  const made =
    code === 0
      ? await inputsAmong(
          files,
          changed.map(({ path }) => path),
        )
      : [];
  if (made.length > 0) return made.sort(compareNames);
  const how = code === 0 ? "made no job from" : `failed with ${signal ?? `code ${code}`} on`;
  throw new HostError("PROGRAM_FAILED", `vex2difx ${how} ${v2dFile}${quoteOutput(output)}`);
}

/** The delay-model program and its options; `undefined` if none is configured or installed. */
export function modelCommand(env: Environment, program?: string): string[] | undefined {
  const named =
    program || env.DIFX_CALC_PROGRAM || ["calcif2", "difxcalc"].find((name) => findProgram(name, env));
  if (!named) return undefined;
  const options = splitWords(env.DIFX_CALC_OPTIONS ?? "", "DIFX_CALC_OPTIONS");
  return [...splitWords(named, "the delay-model program"), ...options];
}

/** The programs can exit 0 having written nothing, so only a new .im that reads counts as success. */
export async function makeModel(
  files: HostFiles,
  { script, environment }: Installation,
  calcFile: string,
  options: ModelOptions,
): Promise<void> {
  const [program, ...rest] = modelCommand(environment, options.program) ?? [];
  if (!program || !findProgram(program, environment)) throw notInstalled(program ?? "calcif2 or difxcalc");
  const cwd = dirname(calcFile);
  const named = (await readWith(files, calcFile, parseCalc)).imFile;
  const imFile = named?.startsWith("/")
    ? named
    : `${cwd}/${named ?? basename(calcFile, ".calc").concat(".im")}`;
  const command = [...script, program, ...rest, "-f", asArgument(calcFile)];
  const earlier = (await files.stat(imFile)) && `${imFile}.${process.pid}.old`;
  if (earlier) await files.move(imFile, earlier, { overwrite: true });
  try {
    const { code, output } = await runProgram(command, { ...options, env: environment, cwd });
    const unusable = await readWith(files, imFile, parseIm).then(() => undefined, messageOf);
    if (code !== 0 || unusable) {
      const how =
        code === 0 ? `left no usable model (${unusable})` : `failed on ${calcFile} with code ${code}`;
      throw new HostError("PROGRAM_FAILED", `${program} ${how}${quoteOutput(output)}`);
    }
  } catch (error) {
    if (earlier) await files.move(earlier, imFile, { overwrite: true });
    else if (await files.stat(imFile)) await files.remove(imFile);
    throw error;
  }
  if (earlier) await files.remove(earlier);
}

export async function probeNode(env: Environment, node: string, signal?: AbortSignal): Promise<boolean> {
  if (!/^\w[\w.@-]*$/.test(node)) throw new HostError("BAD_REQUEST", `"${node}" is not a host name`);
  const timeout = AbortSignal.timeout(PROBE_TIMEOUT_MS);
  try {
    const { code } = await runProgram(["mpirun", "-np", "1", "--host", node, "true"], {
      env: { ...rootConsent(), ...env },
      signal: signal ? AbortSignal.any([signal, timeout]) : timeout,
    });
    return code === 0;
  } catch (error) {
    if (timeout.aborted) return false;
    throw error;
  }
}
