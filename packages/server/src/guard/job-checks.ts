import { basename, dirname, join } from "node:path";
import {
  HostError,
  type HostFiles,
  ignoreNotFound,
  jobFile,
  layoutRanks,
  readJob,
  readLayout,
  type StartRequest,
} from "@difx/host/core";
import { parseJobEnv } from "@difx/job-files";
import { MAX_FILE_BYTES } from "@difx/text";
import { CALC_READS, INPUT_READS, INPUT_RUN, type Uses, V2D } from "./key-uses.js";
import { linksIn } from "./links.js";
import { keyedValues, type NamedValue, v2dValues } from "./named-values.js";
import { checkNodes, isAllowedModel, jobVariableRule } from "./programs.js";
import { Refusal } from "./refusal.js";
import type { Rules } from "./rules.js";
import type { Scope } from "./scope.js";

const MAX_NAMED_PATHS = 4096;
/** vex2difx, calcif2 and difxcalc give the name of their file to a shell. */
const PLAIN_NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_.+@-]*$/u;
/** And mpifxcorr does so with the name of each Mark6 recording. */
const PLAIN_RECORDING = /^[\w./*?+=,:@%[\] -]*\r?$/;
const VEX2DIFX_OUTPUT = /\.(input|calc|flag|threads|machines|channelflags|joblist|nodata|params)$/;

/** Looks into the files that tell DiFX's programs what to write and run, and holds them while a program starts. */
export class JobChecks {
  constructor(
    private readonly rules: Rules,
    private readonly scope: Scope,
  ) {}

  async forConfigCheck(input: string): Promise<void> {
    await this.#input(input, INPUT_READS);
  }

  /** For a program that reads a job's output. Returns the directories that the .input names for that. */
  async forOutput(input: string): Promise<string[]> {
    const { bytes, named } = await this.#input(input, { ...INPUT_READS, "OUTPUT FILENAME": "scan" });
    this.#checkNames(input, bytes);
    for (const { value } of named.filter(({ key }) => key === "CALC FILENAME")) {
      const calcFile = beside(input, value);
      const codes = keyedValues(calcFile, await this.#sealed(calcFile), ["OBSCODE", "SESSION"]);
      const odd = codes.find((each) => /[/![(:]/.test(each.value));
      if (odd) throw refusalAt(calcFile, odd, "it becomes part of a file's name, so it must be a plain word");
    }
    return named.flatMap(({ key, value }) => (key === "OUTPUT FILENAME" ? beside(input, value) : []));
  }

  async forStart(request: StartRequest): Promise<void> {
    const { scope, rules } = this;
    const { input } = request;
    const { bytes, named } = await this.#input(input, INPUT_RUN);
    this.#checkNames(input, bytes);
    await scope.take(dirname(input), "make");
    await scope.take(jobFile(input, ".runs"), "fill");
    await scope.take(jobFile(input, ".difxlog"), "write");
    await scope.take(jobFile(input, ".machines"), "make");
    await scope.take(jobFile(input, ".machines"), "seal");

    const files: Pick<HostFiles, "readFile"> = {
      readFile: async (path, options) => {
        await scope.take(path, "read");
        return rules.host.readFile(path, options);
      },
    };
    const job = await readJob(files, input);
    for (const path of [job.threadsFile, job.facts.output]) if (path) await scope.take(path, "write");
    // A restart appends to the files that are there.
    const outputs = request.restartSeconds ? named.filter(({ key }) => key === "OUTPUT FILENAME") : [];
    for (const directory of [jobFile(input, ".runs"), ...outputs.map(({ value }) => beside(input, value))]) {
      for (const name of (await linksIn(directory)) ?? []) await scope.take(`${directory}/${name}`, "write");
    }
    const layout = request.layout ?? (await readLayout(files, job));
    if (layout) checkNodes(layoutRanks(layout), rules.allow);
    await this.#jobVariables(`${input}.env`);
  }

  async forModel(calcFile: string): Promise<void> {
    const bytes = await this.#sealed(calcFile);
    checkPlainName(calcFile);
    // Given any other name, the programs would read a file that has not been checked.
    if (!/^(?:(?!\.calc).)+\.calc$/.test(basename(calcFile))) {
      throw new HostError("BAD_REQUEST", `${calcFile}: the name must have .calc at its end, and only there`);
    }
    await this.scope.take(calcFile.replace(/calc$/, "im"), "write");
    const values = keyedValues(calcFile, bytes, ["IM FILENAME", "DELAY MODEL"]);
    await this.#takeNamed(calcFile, values, { "IM FILENAME": "write" });
    this.#checkModels(calcFile, values, "DELAY MODEL");
  }

  async forVex2difx(v2dFile: string): Promise<void> {
    const bytes = await this.#sealed(v2dFile);
    checkPlainName(v2dFile);
    const directory = dirname(v2dFile);
    await this.scope.take(directory, "fill");
    const values = v2dValues(bytes, [...Object.keys(V2D), "delayModel", "jobSeries", "pass"]);
    await this.#takeNamed(v2dFile, values, V2D);
    this.#checkModels(v2dFile, values, "delayModel");

    const series = values.filter(({ key }) => key === "jobSeries" || key === "pass");
    const odd = series.find(({ value }) => !PLAIN_NAME.test(value));
    if (odd) throw refusalAt(v2dFile, odd, "it must be only letters and digits");
    const stems = [basename(v2dFile).replace(/\..*/, ""), "main", ...series.map(({ value }) => value)];
    const links = await linksIn(directory);
    for (const { path } of await this.rules.host.readDirectory(directory)) {
      const name = basename(path);
      const replaced = VEX2DIFX_OUTPUT.test(name) && stems.some((stem) => hasStem(name, stem));
      // vex2difx writes through a link, and over files that another request may have sealed.
      if (replaced && (links?.has(name) !== false || /\.(input|calc)$/.test(name))) {
        await this.scope.take(join(directory, name), "write");
      }
    }
  }

  async #sealed(path: string): Promise<Uint8Array> {
    await this.scope.take(path, "seal");
    if (path.includes("\\")) throw new Refusal(`${path}: the path of a job's file cannot hold a backslash`);
    return this.rules.host.readFile(path, { maxBytes: MAX_FILE_BYTES });
  }

  async #input(input: string, uses: Uses): Promise<{ bytes: Uint8Array; named: NamedValue[] }> {
    const bytes = await this.#sealed(input);
    const named = keyedValues(input, bytes, Object.keys(uses));
    await this.#takeNamed(input, named, uses);
    for (const { value } of named.filter(({ key }) => key === "CALC FILENAME")) {
      const calcFile = beside(input, value);
      const calc = await this.#sealed(calcFile).catch(ignoreNotFound);
      const values = calc ? keyedValues(calcFile, calc, Object.keys(CALC_READS)) : [];
      // The programs run in the .input's directory, wherever the .calc is.
      await this.#takeNamed(calcFile, values, CALC_READS, input);
    }
    return { bytes, named };
  }

  async #takeNamed(file: string, values: readonly NamedValue[], uses: Uses, from = file): Promise<void> {
    if (values.length > MAX_NAMED_PATHS) throw new Refusal(`${file}: it names over ${MAX_NAMED_PATHS} paths`);
    for (const each of values) {
      const use = uses[each.key];
      if (!use) continue;
      // Some readers take a backslash for a slash, and bytes that are not UTF-8 cannot be looked up.
      if (/[\\\ufffd\0]/.test(each.value)) throw refusalAt(file, each, "it cannot be told where this leads");
      await this.scope.take(beside(from, each.value), use).catch((error) => {
        throw error instanceof Refusal
          ? new Refusal(`${file}:${each.line}: ${each.key}: ${error.message}`)
          : error;
      });
    }
  }

  #checkNames(input: string, bytes: Uint8Array): void {
    const values = keyedValues(input, bytes, ["TELESCOPE NAME", "DATA SOURCE", "FILE "]);
    const mark6 = values.some(({ key, value }) => key === "DATA SOURCE" && /M(AR)?K6/i.test(value));
    for (const each of values) {
      if (each.key === "TELESCOPE NAME" && each.value.includes("/")) {
        throw refusalAt(input, each, "it becomes part of a file's name, so it cannot hold a slash");
      }
      if (each.key === "FILE " && mark6 && !PLAIN_RECORDING.test(each.value)) {
        throw refusalAt(input, each, "mpifxcorr gives the name of a Mark6 recording to a shell");
      }
    }
  }

  #checkModels(file: string, values: readonly NamedValue[], key: string): void {
    const { allow } = this.rules;
    const odd = values.find((each) => each.key === key && !isAllowedModel(each.value.trim(), allow));
    if (odd) throw refusalAt(file, odd, "the server does not run this delay model");
  }

  async #jobVariables(path: string): Promise<void> {
    const bytes = await this.#sealed(path).catch(ignoreNotFound);
    const names = Object.keys(bytes ? parseJobEnv(bytes, { file: path }) : {});
    const barred = names.find((name) => !jobVariableRule(this.rules.allow)(name));
    if (barred) throw new Refusal(`${path}: a job may not set ${barred} on this server`);
  }
}

/** Joined but not tidied, so that a `..` is still there to be checked. */
export function beside(file: string, path: string): string {
  return path.startsWith("/") ? path : `${dirname(file)}/${path}`;
}

function hasStem(name: string, stem: string): boolean {
  return name.startsWith(stem) && /[._]/.test(name.charAt(stem.length));
}

function refusalAt(file: string, { line, key, value }: NamedValue, why: string): Refusal {
  return new Refusal(`${file}:${line}: ${key.trim()} is "${value.slice(0, 200)}": ${why}`);
}

function checkPlainName(path: string): void {
  if (PLAIN_NAME.test(basename(path))) return;
  throw new Refusal(`${path}: DiFX gives this name to a shell, so it must be only letters, digits and _.+@-`);
}
