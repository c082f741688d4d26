import { checkSmartLimits, moduleKey, type SmartLimits } from "@difx/mark5";
import { DifxError, printable, suggest } from "@difx/text";
import { isHostName } from "./names.js";
import type { NodeKind } from "./types.js";

/** A node that runs no daemon, entered by hand. */
export interface AddedNode {
  readonly name: string;
  /** By default `processor`. */
  readonly kind?: NodeKind | undefined;
  readonly cores?: number | undefined;
  /** A recorder's modules, from bank A or slot 1; `""` for an empty one. They stand until it reports its own. */
  readonly modules?: readonly string[] | undefined;
}

/** Plain data, to be saved and given back. */
export interface ClusterSettings {
  /** Seconds of silence after which a node is `late` (60), and `silent` (180). */
  readonly warningSeconds: number;
  readonly errorSeconds: number;
  /** A job with no message from any of its ranks for this long no longer holds its nodes. 60. */
  readonly jobSilenceSeconds: number;
  /** Whole-name regular expressions, parted by commas or blanks; empty for none. `mark5.*` and `mark6.*`. */
  readonly mark5Patterns: string;
  readonly mark6Patterns: string;
  /** The nodes to keep out of allocation. */
  readonly ignored: readonly string[];
  readonly added: readonly AddedNode[];
  readonly smartLimits: SmartLimits;
  /** The loads kept for each node (360), and about how far apart they are (10). */
  readonly historyLength: number;
  readonly historyStepSeconds: number;
  /** The errors and warnings kept for each node. As many informative alerts are kept beside them. 50. */
  readonly maxAlerts: number;
  /** The most nodes that are taken from messages, besides those that are listed or added. 5,000. */
  readonly maxNodes: number;
}

/** Some of the settings. */
export type SettingsChanges = { readonly [Key in keyof ClusterSettings]?: ClusterSettings[Key] | undefined };

export const DEFAULT_CLUSTER_SETTINGS: ClusterSettings = {
  warningSeconds: 60,
  errorSeconds: 180,
  jobSilenceSeconds: 60,
  mark5Patterns: "mark5.*",
  mark6Patterns: "mark6.*",
  ignored: [],
  added: [],
  smartLimits: {},
  historyLength: 360,
  historyStepSeconds: 10,
  maxAlerts: 50,
  maxNodes: 5000,
};

export const MAX_CORES = 65_536;
export const MAX_SLOTS = 32;
const MAX_COUNT = 100_000;
const MAX_PATTERNS_LENGTH = 4096;

function refuse(what: string, value: unknown, expected: string): never {
  const found = printable(String(JSON.stringify(value)).slice(0, 80));
  throw new DifxError("BAD_SETTING", `${what} must be ${expected}, not ${found}`);
}

function checkCount(what: string, value: unknown, most: number): void {
  if (!Number.isInteger(value) || Number(value) < 0 || Number(value) > most)
    refuse(what, value, `a whole number from 0 to ${most}`);
}

function checkList(what: string, value: unknown, most: number): void {
  if (!Array.isArray(value) || value.length > most) refuse(what, value, `a list of at most ${most}`);
}

function checkAdded(node: AddedNode): void {
  if (!isHostName(node?.name)) refuse("an added node's name", node?.name, "a host name");
  const { name, kind = "processor", cores = 0, modules = [] } = node;
  if (!["processor", "mark5", "mark6"].includes(kind))
    refuse(`the kind of ${name}`, kind, "processor, mark5 or mark6");
  checkCount(`the cores of ${name}`, cores, MAX_CORES);
  checkList(`the modules of ${name}`, modules, { processor: 0, mark5: 2, mark6: MAX_SLOTS }[kind]);
  for (const module of modules) {
    if (typeof module !== "string" || (moduleKey(module)?.length ?? 8) !== 8)
      refuse(`a module of ${name}`, module, "a name of 8 characters");
  }
}

/** The settings with these changes. They come from files and forms, so each is checked. */
export function changeSettings(old: ClusterSettings, changes: SettingsChanges): ClusterSettings {
  const known = Object.keys(DEFAULT_CLUSTER_SETTINGS);
  const stated = Object.entries(changes).filter(([, value]) => value !== undefined);
  for (const [key] of stated.filter(([each]) => !known.includes(each))) {
    const near = suggest(key, known);
    const hint = near ? `; did you mean ${near}?` : "";
    throw new DifxError("BAD_SETTING", `there is no cluster setting "${printable(key.slice(0, 60))}"${hint}`);
  }
  const settings: ClusterSettings = { ...old, ...structuredClone(Object.fromEntries(stated)) };
  for (const key of ["warningSeconds", "errorSeconds", "jobSilenceSeconds", "historyStepSeconds"] as const) {
    if (!Number.isFinite(settings[key]) || settings[key] <= 0) refuse(key, settings[key], "a number above 0");
  }
  if (settings.errorSeconds < settings.warningSeconds)
    refuse("errorSeconds", settings.errorSeconds, `at least warningSeconds (${settings.warningSeconds})`);
  for (const key of ["historyLength", "maxAlerts", "maxNodes"] as const)
    checkCount(key, settings[key], MAX_COUNT);
  for (const key of ["mark5Patterns", "mark6Patterns"] as const) {
    if (typeof settings[key] !== "string" || settings[key].length > MAX_PATTERNS_LENGTH)
      refuse(key, settings[key], `a text of at most ${MAX_PATTERNS_LENGTH} characters`);
  }
  for (const key of ["ignored", "added"] as const) checkList(key, settings[key], MAX_COUNT);
  for (const name of settings.ignored) if (!isHostName(name)) refuse("an ignored node", name, "a host name");
  for (const node of settings.added) checkAdded(node);
  checkSmartLimits(settings.smartLimits);
  return settings;
}
