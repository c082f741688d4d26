import { basename } from "node:path";
import { DifxError, suggest } from "@difx/text";
import { FAULTS, type Fault } from "./faults.js";
import { type Fringes, formatFringe, parseFringe } from "./fringes.js";

/** Environment variables, such as `process.env`. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** How the stand-ins behave. Each setting is also a `DIFX_SIMULATE_*` variable. */
export interface SimulatorSettings {
  /** Observed seconds per second of wall time; `Infinity` never waits. By default a job takes half a second. */
  readonly speed?: number | undefined;
  /** What goes wrong, by job name. `"*"` stands for every job that is not named. */
  readonly faults?: Readonly<Record<string, Fault>> | undefined;
  /** Each station's true delay and rate. By default BB is 0.4 µs late and drifts by 2e-6 µs/s; if set, no other is. */
  readonly fringes?: Fringes | undefined;
  /** Absent data files act as present. */
  readonly assumeData?: boolean | undefined;
  /** The version of Open MPI that mpirun acts as. By default 4. */
  readonly openMpi?: 4 | 5 | undefined;
}

export function badSetting(name: string, value: unknown, expected: string): DifxError<"BAD_SETTING"> {
  return new DifxError("BAD_SETTING", `${name} is ${JSON.stringify(String(value))}, but must be ${expected}`);
}

function readSpeed(text: string): number {
  const speed = /^inf(inity)?$/i.test(text) ? Number.POSITIVE_INFINITY : Number(text);
  if (!(speed > 0)) throw badSetting("DIFX_SIMULATE_SPEED", text, "a number above 0, or Infinity");
  return speed;
}

function readAssumeData(text: string): boolean {
  if (/^(1|true|yes|on)$/i.test(text)) return true;
  if (/^(0|false|no|off)$/i.test(text)) return false;
  throw badSetting("DIFX_SIMULATE_ASSUME_DATA", text, "1 or 0");
}

function readOpenMpi(text: string): 4 | 5 {
  if (text !== "4" && text !== "5") throw badSetting("DIFX_SIMULATE_OPEN_MPI", text, "4 or 5");
  return text === "4" ? 4 : 5;
}

function readFault(text: string): Fault {
  const fault = FAULTS.find((name) => name === text.toLowerCase());
  if (fault) return fault;
  const near = suggest(text, FAULTS);
  const expected = near ? `a known fault: did you mean ${near}?` : `one of ${FAULTS.join(", ")}`;
  throw badSetting("a fault in DIFX_SIMULATE_FAULTS", text, expected);
}

function readFringe(text: string): Fringes[string] {
  const fringe = parseFringe(text);
  if (fringe) return fringe;
  const expected = "none, or microseconds[:microseconds per second[:MJD]], as in BB=0.4:2e-6";
  throw badSetting("a fringe in DIFX_SIMULATE_FRINGES", text, expected);
}

/** `name=value,name=value`; a value alone is for `*`. A comma in a name is `%2C`. */
function readTable<T>(text: string, readValue: (text: string) => T): Record<string, T> {
  const entries = text.split(",").filter((entry) => entry.trim() !== "");
  return Object.fromEntries(
    entries.map((entry) => {
      const equals = entry.lastIndexOf("=");
      const name = equals < 0 ? "*" : entry.slice(0, equals).trim();
      return [name.replace(/%2C|%25/gi, decodeURIComponent), readValue(entry.slice(equals + 1).trim())];
    }),
  );
}

function formatTable<T>(table: Readonly<Record<string, T>>, formatValue: (value: T) => string): string {
  return Object.entries(table)
    .map(([name, value]) => `${name.replace(/[%,]/g, encodeURIComponent)}=${formatValue(value)}`)
    .join(",");
}

/** @throws `DifxError` with the code `BAD_SETTING`. */
export function readSettings(env: Environment): SimulatorSettings {
  const read = <T>(name: string, parse: (text: string) => T): T | undefined => {
    const text = env[name]?.trim();
    return text ? parse(text) : undefined;
  };
  return {
    speed: read("DIFX_SIMULATE_SPEED", readSpeed),
    faults: read("DIFX_SIMULATE_FAULTS", (text) => readTable(text, readFault)),
    fringes: read("DIFX_SIMULATE_FRINGES", (text) => readTable(text, readFringe)),
    assumeData: read("DIFX_SIMULATE_ASSUME_DATA", readAssumeData),
    openMpi: read("DIFX_SIMULATE_OPEN_MPI", readOpenMpi),
  };
}

/** The variables for the settings that are given, and no others. */
export function settingsAsVariables(settings: SimulatorSettings): Record<string, string> {
  const { speed, faults, fringes, assumeData, openMpi } = settings;
  const variables: Record<string, string> = {};
  if (speed !== undefined) variables.DIFX_SIMULATE_SPEED = String(speed);
  if (assumeData !== undefined) variables.DIFX_SIMULATE_ASSUME_DATA = assumeData ? "1" : "0";
  if (openMpi !== undefined) variables.DIFX_SIMULATE_OPEN_MPI = String(openMpi);
  if (faults !== undefined) variables.DIFX_SIMULATE_FAULTS = formatTable(faults, String);
  // An empty variable would mean the default.
  if (fringes !== undefined) variables.DIFX_SIMULATE_FRINGES = formatTable(fringes, formatFringe) || "*=0";
  return variables;
}

export function jobNameOf(inputPath: string): string {
  return basename(inputPath, ".input");
}

export function faultFor({ faults = {} }: SimulatorSettings, inputPath: string): Fault | undefined {
  const job = jobNameOf(inputPath);
  return faults[Object.hasOwn(faults, job) ? job : "*"];
}
