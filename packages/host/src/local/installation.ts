import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { HostError } from "../core/errors.js";
import type { ProgramChoice } from "../core/host.js";
import { quoteOutput } from "../core/quote-output.js";
import { type Environment, findProgram, runProgram, splitWords } from "./programs.js";

/** One DiFX, as reached through its execute script. */
export interface Installation {
  /** The words put before every DiFX program. */
  readonly script: readonly string[];
  /** What those programs see. */
  readonly environment: Environment;
  /** Whether the script sets the message address itself, over whatever it is given. */
  readonly setsMessageAddress: boolean;
}

const SCRIPT_PREFIX = "rungeneric.";
const PROBE_TIMEOUT_MS = 60_000;
/** An address that no site uses, to see whether a script passes one through. */
const PROBE_ADDRESS = { DIFX_MESSAGE_GROUP: "127.0.0.254", DIFX_MESSAGE_PORT: "65534" };

/** The labels of the scripts `$DIFX_BASE/bin/rungeneric.<label>`. */
export async function listVersions(env: Environment): Promise<string[]> {
  const names = env.DIFX_BASE ? await readdir(join(env.DIFX_BASE, "bin")).catch(() => []) : [];
  return names
    .filter((name) => name.startsWith(SCRIPT_PREFIX) && !/\.c?sh$/.test(name))
    .map((name) => name.slice(SCRIPT_PREFIX.length))
    .sort();
}

function findVersionScript(name: string, env: Environment): string | undefined {
  return findProgram(name, { PATH: `${env.DIFX_BASE ? join(env.DIFX_BASE, "bin") : ""}:${env.PATH ?? ""}` });
}

/** With no choice made, the script of the environment's own version is used if there is one. */
export async function chooseScript(env: Environment, choice: ProgramChoice): Promise<string[]> {
  const versions = choice.version === undefined ? [] : await listVersions(env);
  if (choice.version !== undefined && !versions.includes(choice.version)) {
    const found =
      versions.length > 0 ? versions.join(", ") : "none, since $DIFX_BASE/bin has no rungeneric script";
    throw new HostError(
      "UNKNOWN_VERSION",
      `DiFX version "${choice.version}" is not installed; found: ${found}`,
    );
  }
  if (choice.executeScript !== undefined) {
    const [first, ...rest] = splitWords(choice.executeScript, "the execute script");
    return first === undefined ? [] : [findVersionScript(first, env) ?? first, ...rest];
  }
  const labels = choice.version === undefined ? [env.DIFX_LABEL, env.DIFX_VERSION] : [choice.version];
  return labels
    .flatMap((label) => (label && findVersionScript(SCRIPT_PREFIX + label, env)) || [])
    .slice(0, 1);
}

/** An execute script sets up a whole DiFX, with its own PATH and version, so it is asked what it sets. */
export async function inspectInstallation(
  env: Environment,
  script: readonly string[],
): Promise<Installation> {
  if (script.length === 0) return { script, environment: env, setsMessageAddress: false };
  const { code, output } = await runProgram([...script, "env", "-0"], {
    env: { ...env, ...PROBE_ADDRESS },
    signal: AbortSignal.timeout(PROBE_TIMEOUT_MS),
  });
  if (code !== 0) {
    throw new HostError(
      "PROGRAM_FAILED",
      `the execute script ${script.join(" ")} fails${quoteOutput(output)}`,
    );
  }
  const text = output.flatMap((line) => (line.stream === "stdout" ? line.text : [])).join("\n");
  // A banner that the script prints comes before the first variable.
  const pairs = text.split("\0").flatMap((entry) => {
    const [, name, value = ""] = /(?:^|\n)(\w+)=(.*)$/s.exec(entry) ?? [];
    return name === undefined ? [] : [[name, value] as const];
  });
  const passed = Object.entries(PROBE_ADDRESS).map((pair) => pair.join("="));
  const own = pairs.filter((pair) => !passed.includes(pair.join("=")));
  return {
    script,
    environment: { ...env, ...Object.fromEntries(own) },
    setsMessageAddress: own.some(([name]) => name in PROBE_ADDRESS),
  };
}
