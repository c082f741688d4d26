import { boxed, Refusal } from "./refusal.js";

export interface MpirunArguments {
  /** Print this and start nothing. */
  query?: "version" | "help";
  ranks?: number;
  hostfile?: string;
  /** From `--host`, each as `name` or `name:slots`. */
  readonly hosts: string[];
  readonly mca: Map<string, string>;
  /** From `-x NAME=value`. */
  readonly variables: Map<string, string>;
  /** The policy of `--map-by`, without its modifiers. */
  mapBy?: string;
  oversubscribe: boolean;
  directory?: string;
  /** The program, or a wrapper and then the program, with the arguments. */
  command: string[];
}

interface Option {
  readonly names: string;
  readonly values?: number;
  readonly apply?: (parsed: MpirunArguments, first: string, second: string) => void;
}

const MAPPINGS = /^(|slot|node|seq|core|hwthread|l[123]cache|socket|package|numa|board|ppr|dist|rankfile)$/;

function setRanks(parsed: MpirunArguments, count: string): void {
  if (!/^\d+$/.test(count))
    throw new Refusal(boxed(`The number of processes must be a whole number, not "${count}".`));
  parsed.ranks = Number(count);
}

function setMapping(parsed: MpirunArguments, mapping: string): void {
  const [policy = "", ...modifiers] = mapping.toLowerCase().split(/[:,]/);
  if (!MAPPINGS.test(policy)) throw new Refusal(boxed(`The mapping policy "${policy}" is unrecognized.`));
  if (policy) parsed.mapBy = policy;
  if (modifiers.includes("oversubscribe")) parsed.oversubscribe = true;
}

function setMca(parsed: MpirunArguments, name: string, value: string): void {
  if (name === "rmaps_base_oversubscribe") parsed.oversubscribe = /^(1|true)$/i.test(value);
  parsed.mca.set(name, value);
}

function setVariable(parsed: MpirunArguments, setting: string): void {
  // A bare name asks for a variable to be passed on, and here all of them are.
  const equals = setting.indexOf("=");
  if (equals > 0) parsed.variables.set(setting.slice(0, equals), setting.slice(equals + 1));
}

const OPTIONS: readonly Option[] = [
  { names: "V version", apply: (parsed) => Object.assign(parsed, { query: "version" }) },
  { names: "h help", apply: (parsed) => Object.assign(parsed, { query: "help" }) },
  { names: "np n c", values: 1, apply: setRanks },
  {
    names: "hostfile machinefile",
    values: 1,
    apply: (parsed, hostfile) => Object.assign(parsed, { hostfile }),
  },
  { names: "H host", values: 1, apply: (parsed, list) => parsed.hosts.push(...list.split(",")) },
  { names: "mca gmca prtemca pmixmca", values: 2, apply: setMca },
  { names: "x", values: 1, apply: setVariable },
  { names: "map-by", values: 1, apply: setMapping },
  { names: "bynode", apply: (parsed) => setMapping(parsed, "node") },
  { names: "byslot", apply: (parsed) => setMapping(parsed, "slot") },
  { names: "oversubscribe", apply: (parsed) => setMapping(parsed, ":oversubscribe") },
  { names: "wdir wd", values: 1, apply: (parsed, directory) => Object.assign(parsed, { directory }) },
  // The rest change nothing that can be seen on one machine.
  { names: "bind-to rank-by prefix N npernode cpus-per-proc cpus-per-rank cpu-set cpu-list", values: 1 },
  { names: "stdin tmpdir display output launch-agent", values: 1 },
  {
    names:
      "allow-run-as-root nooversubscribe use-hwthread-cpus report-bindings display-map display-allocation",
  },
  {
    names:
      "bycore bind-to-core bind-to-socket nolocal noprefix tag-output timestamp-output q quiet v verbose",
  },
];

/** Reads options up to the first word that is not one. As in Open MPI, each takes one dash or two. */
export function parseMpirunArguments(args: readonly string[]): MpirunArguments {
  const parsed: MpirunArguments = {
    hosts: [],
    mca: new Map(),
    variables: new Map(),
    oversubscribe: false,
    command: [],
  };
  let at = 0;
  for (let word = args[at]; word?.startsWith("-"); word = args[at]) {
    at++;
    if (word === "--") break;
    const name = word.replace(/^--?/, "");
    const option = OPTIONS.find(({ names }) => names.split(" ").includes(name));
    if (!option) throw new Refusal(`mpirun: Error: unknown option "${word}"\n`);
    const { values = 0, apply } = option;
    if (at + values > args.length)
      throw new Refusal(`mpirun: Error: option "${word}" needs ${values} value(s)\n`);
    apply?.(parsed, args[at] ?? "", args[at + 1] ?? "");
    at += values;
  }
  parsed.command = args.slice(at);
  return parsed;
}

export function listOptions(): string {
  const dashed = (name: string): string => (name.length === 1 ? `-${name}` : `--${name}`);
  const lines = OPTIONS.map(
    ({ names, values = 0 }) => `  ${names.split(" ").map(dashed).join(", ")}${" VALUE".repeat(values)}`,
  );
  return lines.join("\n");
}
