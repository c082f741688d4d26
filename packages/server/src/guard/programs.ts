import type { HostInfo, ProgramChoice, StartRequest } from "@difx/host/core";
import { wildcardMatcher } from "@difx/host/core";
import type { AllowLists } from "../options.js";
import { Refusal } from "./refusal.js";

/** Each is allowed only in its own place: mpirun, named as the delay model, could be made to run anything. */
const PROGRAMS = {
  "delay model": ["calcif2", "difxcalc", "calcifMixed"],
  "MPI launcher": ["mpirun", "mpiexec"],
  correlator: ["mpifxcorr"],
  "step after a job": ["difx2fits"],
} as const;

/** Options of the delay models that name no file, program or server. */
const MODEL_OPTIONS =
  /^(-[fv]|--force|--verbose|--override-version|-dry|-wet|-uncorr|-approx|-exact|-noatmo)$/;

const MCA_KEYS =
  "mpi_yield_when_idle|rmaps|rmaps_base_oversubscribe|btl|pml|mtl|(btl|oob)_tcp_if_(in|ex)clude";
/** Options of mpirun that only place the ranks or choose their network, with a pattern for each word. */
const MPI_OPTIONS: readonly (readonly RegExp[])[] = [
  [/^--?(oversubscribe|nooversubscribe|use-hwthread-cpus|report-bindings|bynode|byslot|q|quiet)$/],
  [/^--?(map-by|rank-by|bind-to)$/, /^(?!.*(file|list))[a-z][\w:=,-]*$/i],
  [/^--?mca$/, new RegExp(`^(${MCA_KEYS})$`), /^\^?\w[\w,./:]*$/],
];

/** What mpifxcorr and its libraries read. None of them names a program or library. */
const JOB_VARIABLES = [
  "DIFX_FILE_CHECK_LEVEL",
  "DIFX_MONITOR_TCPWINDOW",
  "DIFX_MTU",
  "DIFX_UDP_UPDATE",
  "MARK6_ROOT",
  "MARK6_META_ROOT",
  "OMP_NUM_THREADS",
  "SYMMETRIC_8_BIT_VDIF",
];

const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);

/** Which variables a job's `.input.env` may set on a server. Give it to `LocalHost` as `allowJobVariable`. */
export function jobVariableRule(allow: AllowLists = {}): (name: string) => boolean {
  return (name) => JOB_VARIABLES.includes(name) || (allow.jobVariables?.includes(name) ?? false);
}

export function checkProgram(role: keyof typeof PROGRAMS, name: string | undefined, allow: AllowLists): void {
  const listed = [...PROGRAMS[role], ...(allow.programs ?? [])];
  if (name === undefined || listed.includes(name)) return;
  throw new Refusal(`the server does not run "${name}" as the ${role}; it allows ${listed.join(", ")}`);
}

/** The program may come with options, as `calcif2 --override-version`. */
export function checkModelCommand(command: string | undefined, info: HostInfo, allow: AllowLists): void {
  if (!command || command === info.environment.DIFX_CALC_PROGRAM || allow.programs?.includes(command)) return;
  const [program = "", ...options] = wordsOf(command);
  checkProgram("delay model", program, allow);
  const odd = options.find((option) => !MODEL_OPTIONS.test(option));
  if (odd) throw new Refusal(`the server does not give ${program} the option "${odd}"`);
}

/** Whether a job file may name this delay model. calcif2 gives the name to a shell. */
export function isAllowedModel(value: string, allow: AllowLists): boolean {
  const program = value.replace(/\+(VMF|Met)$/i, "");
  return /^(calcserver|VMF|Met)$/i.test(program) || ["difxcalc", ...(allow.programs ?? [])].includes(program);
}

function checkMpiOptions(words: readonly string[], allow: AllowLists): void {
  const shapes = [...MPI_OPTIONS, ...(allow.mpiOptions ?? []).map(wordsOf)].filter(
    ({ length }) => length > 0,
  );
  for (let at = 0; at < words.length; ) {
    const fits = (part: RegExp | string, index: number): boolean =>
      typeof part === "string" ? part === words[at + index] : part.test(words[at + index] ?? "");
    const length = Math.max(0, ...shapes.filter((shape) => shape.every(fits)).map((shape) => shape.length));
    if (length === 0) {
      throw new Refusal(`the server does not allow the MPI option "${words.slice(at, at + 3).join(" ")}"`);
    }
    at += length;
  }
}

export function checkNodes(nodes: readonly string[], allow: AllowLists): void {
  const listed = allow.nodes?.map((pattern) => wildcardMatcher(pattern.toLowerCase()));
  const odd = listed && nodes.find((node) => !listed.some((matches) => matches(node.toLowerCase())));
  if (odd !== undefined) throw new Refusal(`the server does not run anything on the node "${odd}"`);
}

/** Checks the programs and options of a start. `peer` is the address of the client that asks. */
export function checkLaunch(request: StartRequest, allow: AllowLists, peer: string): void {
  // No client can ask for Slurm, whose options can run anything: only a service's own queue, from its settings.
  if (request.slurm && allow.nodes)
    throw new Refusal("Slurm chooses a job's nodes, so they cannot be kept to a list");
  checkProgram("MPI launcher", request.mpirun, allow);
  checkProgram("correlator", request.program, allow);
  checkMpiOptions(request.mpirunOptions ?? [], allow);
  if (request.monitor && !["localhost", "127.0.0.1", peer].includes(request.monitor.host)) {
    throw new Refusal(`a job's monitor stream goes only to localhost or to ${peer}, which asked for it`);
  }
}

/** The choice to give the host, in which a version's own script has become that version. */
export function allowedChoice(choice: ProgramChoice, info: HostInfo, allow: AllowLists): ProgramChoice {
  const { version, executeScript } = choice;
  const script = executeScript?.trim();
  if (!script || allow.prefixes?.includes(script)) return { version, executeScript: script };
  if (script === info.executeScript.join(" ")) return { version };
  const names = (label: string): string[] =>
    ["", `${info.base}/bin/`].map((dir) => `${dir}rungeneric.${label}`);
  const label = info.versions.find((each) => names(each).includes(script));
  if (label !== undefined) return { version: label };
  const listed = [...info.versions.map((each) => `rungeneric.${each}`), ...(allow.prefixes ?? []), "none"];
  throw new Refusal(`the server does not run the execute script "${script}"; it allows ${listed.join(", ")}`);
}
