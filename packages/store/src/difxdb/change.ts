import { posix } from "node:path";
import { DifxdbError } from "./errors.js";

/** Changes outlive the program in an outbox. Raise this when an older reader would misread one. */
export const CHANGE_VERSION = 1;

/** Creates an experiment, or sets what is given on the one that has this directory. */
export interface ExperimentChange {
  readonly kind: "experiment";
  readonly directory: string;
  /** A new one is named after its directory. */
  readonly name?: string | undefined;
  readonly number?: number | undefined;
  readonly status?: string | undefined;
  readonly vexFile?: string | undefined;
}

/** Creates a pass, or sets what is given. */
export interface PassChange {
  readonly kind: "pass";
  readonly directory: string;
  /** The experiment's directory for a new pass, if that is not the one above. */
  readonly experiment?: string | undefined;
  readonly name?: string | undefined;
  /** A new one is `production`. */
  readonly type?: string | undefined;
}

/** Creates a job, or sets what is given. `null` clears what an earlier run left. Times are ISO 8601 with a zone. */
export interface JobChange {
  readonly kind: "job";
  readonly input: string;
  /** The experiment's directory for a new pass, if that is not the one above the pass. */
  readonly experiment?: string | undefined;
  /** Stock: unknown (as a new job is), queued, running, complete, killed, failed. */
  readonly status?: string | undefined;
  /** A new job takes the number that ends its name. */
  readonly number?: number | undefined;
  readonly priority?: number | undefined;
  readonly startMjd?: number | undefined;
  readonly durationSeconds?: number | undefined;
  readonly difxVersion?: string | undefined;
  readonly antennas?: number | undefined;
  readonly foreignAntennas?: number | undefined;
  readonly dutyCycle?: number | null | undefined;
  readonly queuedAt?: string | undefined;
  readonly startedAt?: string | null | undefined;
  readonly endedAt?: string | null | undefined;
  readonly speedUp?: number | null | undefined;
  readonly outputFile?: string | null | undefined;
  readonly outputBytes?: number | null | undefined;
}

/** Follows a directory or .input that has been renamed or moved, with all that lies under it. */
export interface MoveChange {
  readonly kind: "move";
  readonly what: "experiment" | "pass" | "job";
  readonly from: string;
  readonly to: string;
}

/** Deletes a row and those under it. */
export interface DeleteChange {
  readonly kind: "delete";
  readonly what: "experiment" | "pass" | "job";
  readonly path: string;
}

/** One write, as plain JSON keyed by absolute paths. Applying it twice is the same as applying it once. */
export type DifxdbChange = (ExperimentChange | PassChange | JobChange | MoveChange | DeleteChange) & {
  /** `DifxdbSync` fills this in as it stores the change. */
  readonly version?: 1;
};

const isText = (value: unknown): value is string =>
  typeof value === "string" && !/[\0\p{Surrogate}]/u.test(value);
const ISO_TIME = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/;

const VALUES = {
  "an absolute path": (value: unknown) => isText(value) && value.startsWith("/"),
  "a name": (value: unknown) => isText(value) && value.trim() !== "",
  text: isText,
  "a number": Number.isFinite,
  "a whole number": Number.isSafeInteger,
  "an ISO time with a zone": (value: unknown) =>
    isText(value) && ISO_TIME.test(value) && !Number.isNaN(Date.parse(value)),
  "experiment, pass or job": (value: unknown) =>
    value === "experiment" || value === "pass" || value === "job",
};

type Rule = readonly [keyof typeof VALUES, ("required" | "nullable")?];
type Rules<Change> = Record<Exclude<keyof Change, "kind">, Rule>;

const KEY: Rule = ["an absolute path", "required"];
const WHAT: Rule = ["experiment, pass or job", "required"];
const RULES: { [Change in DifxdbChange as Change["kind"]]: Rules<Omit<Change, "version">> } = {
  experiment: {
    directory: KEY,
    name: ["a name"],
    number: ["a whole number"],
    status: ["a name"],
    vexFile: ["text"],
  },
  pass: { directory: KEY, experiment: ["an absolute path"], name: ["a name"], type: ["a name"] },
  job: {
    input: KEY,
    experiment: ["an absolute path"],
    status: ["a name"],
    number: ["a whole number"],
    priority: ["a whole number"],
    startMjd: ["a number"],
    durationSeconds: ["a number"],
    difxVersion: ["text"],
    antennas: ["a whole number"],
    foreignAntennas: ["a whole number"],
    dutyCycle: ["a number", "nullable"],
    queuedAt: ["an ISO time with a zone"],
    startedAt: ["an ISO time with a zone", "nullable"],
    endedAt: ["an ISO time with a zone", "nullable"],
    speedUp: ["a number", "nullable"],
    outputFile: ["text", "nullable"],
    outputBytes: ["a whole number", "nullable"],
  },
  move: { what: WHAT, from: KEY, to: KEY },
  delete: { what: WHAT, path: KEY },
};

/** The one spelling by which paths are compared. */
export function tidyPath(path: string): string {
  return posix.normalize(path).replace(/(?<=.)\/$/, "");
}

/** Checks a change, and gives it with tidy paths and without unset fields. @throws `BAD_CHANGE` */
export function readChange(value: unknown): DifxdbChange {
  const refuse = (why: string): never => {
    throw new DifxdbError("BAD_CHANGE", why);
  };
  if (typeof value !== "object" || value === null) return refuse("a change must be an object");
  const { version = CHANGE_VERSION, kind, ...fields } = value as Record<string, unknown>;
  if (version !== CHANGE_VERSION)
    refuse(`the change has version ${JSON.stringify(version)}, and this release reads ${CHANGE_VERSION}`);
  if (typeof kind !== "string" || !Object.hasOwn(RULES, kind))
    refuse(`${JSON.stringify(kind)} is not a kind of change`);
  const rules: Record<string, Rule> = RULES[kind as keyof typeof RULES];
  const change: Record<string, unknown> = { version, kind };
  for (const name of Object.keys(fields)) {
    if (!Object.hasOwn(rules, name)) refuse(`a change of kind ${kind} has no field ${name}`);
  }
  for (const [name, [wanted, presence]] of Object.entries(rules)) {
    const field = fields[name];
    if (field === undefined && presence !== "required") continue;
    if (!VALUES[wanted](field) && !(field === null && presence === "nullable"))
      refuse(`${name} must be ${wanted}, not ${JSON.stringify(field)}`);
    change[name] = wanted === "an absolute path" ? tidyPath(field as string) : field;
  }
  return change as unknown as DifxdbChange;
}
