import { posix } from "node:path";
import { messageOf } from "@difx/text";
import { HostError } from "../core/errors.js";
import type { ProgramOptions } from "../core/host.js";
import type {
  CopiedFile,
  CopyRequest,
  DirectoryFile,
  DirectoryFileOptions,
  ModulePlace,
} from "../core/mark5/units.js";
import { quoteOutput } from "../core/quote-output.js";
import type { Installation } from "./installation.js";
import { rootConsent } from "./mpirun.js";
import { runProgram } from "./programs.js";

// A unit need share no disk with this machine, so its files too are looked at through mpirun.

const MAX_DIRECTORY_BYTES = 32 * 1024 * 1024;
const ANSWER_TIMEOUT_MS = 120_000;
/** Long enough for mpirun to pass the signal on, and for the program to free the unit's StreamStor card. */
const GRACE_MS = 5000;

interface UnitFile extends CopiedFile {
  /** Seconds since 1970, to the nanosecond. */
  readonly modified: string;
}

/** Runs programs on one unit. */
class Unit {
  constructor(
    private readonly installation: Installation,
    private readonly name: string,
    private readonly signal: AbortSignal | undefined,
  ) {}

  /** Runs one of DiFX's programs, for as long as it takes, and returns its last words. */
  work(words: readonly string[], onOutput: ProgramOptions["onOutput"]): Promise<string> {
    return this.#run(this.installation.script, words, { signal: this.signal, onOutput });
  }

  /** The lines that a quick program prints. */
  async ask(words: readonly string[], script: readonly string[] = []): Promise<string[]> {
    const lines: string[] = [];
    const timeout = AbortSignal.timeout(ANSWER_TIMEOUT_MS);
    const signal = this.signal ? AbortSignal.any([this.signal, timeout]) : timeout;
    try {
      await this.#run(script, words, {
        signal,
        onOutput: ({ stream, text }) => stream === "stdout" && lines.push(text),
        quiet: true,
      });
    } catch (error) {
      if (error !== timeout.reason) throw error;
      throw new HostError("PROGRAM_FAILED", `${this.name} did not answer in ${ANSWER_TIMEOUT_MS / 1000} s`);
    }
    return lines;
  }

  /** As mk5dir sees it, after the execute script. */
  async directoryPath(): Promise<string> {
    const lines = await this.ask(["env"], this.installation.script);
    const path = lines.map((line) => /^MARK5_DIR_PATH=(.+)$/.exec(line)?.[1]).find(Boolean);
    if (!path) throw new HostError("NOT_FOUND", `MARK5_DIR_PATH is not set on ${this.name}`);
    if (path.startsWith("/")) return path;
    throw new HostError("BAD_REQUEST", `MARK5_DIR_PATH on ${this.name} is not an absolute path: ${path}`);
  }

  /** Unlike ls, find succeeds when nothing matches, which tells an absent file from a failure. */
  async files(directory: string, pattern: string): Promise<UnitFile[]> {
    const tests = ["-maxdepth", "1", "-name", pattern, "-type", "f"];
    const find = ["env", "LC_ALL=C", "find", "-L", directory, ...tests, "-printf", "file %s %T@ %f\n"];
    const lines = await this.ask(find).catch((error) => {
      if (messageOf(error).includes(`find: '${directory}': No such file`)) return [];
      throw error;
    });
    return lines.flatMap((line) => {
      const [, size, modified = "", name] = /^file (\d+) ([\d.]+) (.+)$/.exec(line) ?? [];
      return name ? { path: posix.join(directory, name), size: Number(size), modified } : [];
    });
  }

  async #run(
    script: readonly string[],
    words: readonly string[],
    { quiet, ...options }: ProgramOptions & { readonly quiet?: boolean },
  ): Promise<string> {
    const command = ["mpirun", "-np", "1", "--host", this.name, ...script, ...words];
    const env = { ...rootConsent(), ...this.installation.environment };
    const { code, signal, output } = await runProgram(command, { ...options, env, graceMs: GRACE_MS });
    // A question's answer can hold the unit's secrets, and Open MPI's boxed epilogue would crowd out the cause.
    const shown = output.filter(({ stream }) => !quiet || stream === "stderr");
    const epilogue = shown.findIndex(({ text }) => /^Primary job +terminated/.test(text));
    const lastWords = quoteOutput(
      (epilogue < 0 ? shown : shown.slice(0, epilogue)).filter(({ text }) => !/^-{20,}$/.test(text)),
    );
    if (code === 0) return lastWords;
    const program = words.find((word) => word !== "env" && !word.includes("=")) ?? "env";
    const how = `failed on ${this.name} with ${signal ?? `code ${code}`}`;
    throw new HostError("PROGRAM_FAILED", `${program} ${how}${lastWords}`);
  }
}

/** mk5dir exits 0 when it could not read the module, so only a new file counts as success. */
export async function readDirectoryFile(
  installation: Installation,
  { unit: name, vsn }: ModulePlace,
  { generate, signal, onOutput, onPath }: DirectoryFileOptions,
): Promise<DirectoryFile> {
  const unit = new Unit(installation, name, signal);
  const directory = await unit.directoryPath();
  const path = posix.join(directory, `${vsn}.dir`);
  onPath?.(path);
  let [file] = await unit.files(directory, `${vsn}.dir`);
  if (generate) {
    const before = file?.modified;
    const lastWords = await unit.work(["mk5dir", "-n", "-f", vsn], onOutput);
    [file] = await unit.files(directory, `${vsn}.dir`);
    if (!file || file.modified === before)
      throw new HostError("PROGRAM_FAILED", `mk5dir did not write ${path} on ${name}${lastWords}`);
  }
  if (!file) return { path, bytes: undefined };
  if (file.size > MAX_DIRECTORY_BYTES)
    throw new HostError("TOO_LARGE", `${path}: a directory has at most ${MAX_DIRECTORY_BYTES} bytes`);
  // mpirun passes on lines of text, and the file's bytes are wanted as they are.
  const bytes = Buffer.from((await unit.ask(["base64", path])).join(""), "base64");
  if (bytes.length === file.size) return { path, bytes, modified: Number(file.modified) * 1000 };
  throw new HostError("IO_ERROR", `${path}: ${bytes.length} of its ${file.size} bytes came from ${name}`);
}

export async function runCopy(
  installation: Installation,
  { unit: name, vsn, scans, destination }: CopyRequest,
  { signal, onOutput }: ProgramOptions,
): Promise<CopiedFile[]> {
  const unit = new Unit(installation, name, signal);
  await unit.ask(["mkdir", "-p", destination]);
  const before = new Map((await unit.files(destination, "*")).map(({ path, modified }) => [path, modified]));
  await unit.work(["mk5cp", "-f", vsn, scans, destination], onOutput);
  return (await unit.files(destination, "*"))
    .filter(({ path, modified }) => before.get(path) !== modified)
    .map(({ path, size }) => ({ path, size }))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}
