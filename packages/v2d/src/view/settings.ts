import type { Location } from "@difx/text";
import { didYouMean, type Findings } from "../check/findings.js";
import type { V2dParameter, V2dParameters } from "../parameters/define.js";
import { byAnyName, V2D_PARAMETERS, type V2dScope } from "../parameters/table.js";
import { clip, quote } from "../quote.js";
import type { Complain } from "../values/complain.js";
import { readValue } from "../values/read.js";
import type { Assignment } from "./blocks.js";
import type { V2dSettings } from "./types.js";

/** An assignment that vex2difx acts on, with its main name and typed value. */
export interface Entry {
  readonly name: string;
  readonly parameter: V2dParameter;
  readonly value: unknown;
  readonly at: Location;
}

interface Fields {
  readonly values: Record<string, unknown>;
  readonly places: Record<string, Location | Location[] | undefined>;
}

/** Settings, and the order in which they were made, on which some of vex2difx's behaviour hangs. */
export interface Reading<Scope extends V2dScope> extends V2dSettings<Scope> {
  readonly entries: readonly Entry[];
}

const blanks = new WeakMap<V2dParameters, Fields>();

function blankFields(parameters: V2dParameters): Fields {
  let blank = blanks.get(parameters);
  if (!blank) {
    const all = Object.entries(parameters);
    blank = {
      values: Object.fromEntries(all.map(([name, each]) => [name, each.default])),
      places: Object.fromEntries(
        all.map(([name, each]) => [name, each.collects ? (each.default as []) : undefined]),
      ),
    };
    blanks.set(parameters, blank);
  }
  return { values: { ...blank.values }, places: { ...blank.places } };
}

function unknownKey(key: string, parameters: V2dParameters, where: string): string {
  const homes = Object.entries(V2D_PARAMETERS).filter(([, each]) => byAnyName(each).has(key));
  const names = homes.map(([scope]) => (scope === "global" ? "the globals" : scope));
  const advice =
    homes.length > 0 ? `; it belongs in ${names.join(" or ")}` : didYouMean(key, byAnyName(parameters));
  return `${quote(key)} is no parameter of ${where}${advice}`;
}

/** The `key@value` pieces of a compound value, as assignments. A piece with no "@" is its own value. */
function piecesOf({ text, at }: Assignment): Assignment[] {
  let keyAt = at;
  // No line that vex2difx can read holds more pieces than this.
  return text.split("/", 4096).map((piece) => {
    const split = piece.indexOf("@");
    const key = split < 0 ? piece : piece.slice(0, split);
    const assignment = { key, keyAt, text: piece.slice(split + 1), at: keyAt + split + 1 };
    keyAt += piece.length + 1;
    return assignment;
  });
}

function typedValue(assignment: Assignment, parameter: V2dParameter, findings: Findings): unknown {
  const { key, text, at } = assignment;
  if (parameter.type === "compound")
    return readFields(piecesOf(assignment), parameter.parts ?? {}, key, findings).values;
  const complain: Complain = (severity, code, predicate) =>
    findings.add(severity, code, at, `${clip(key)} = ${quote(text)} ${predicate}`);
  if (text.includes("#") && (parameter.type !== "path" || text.startsWith("#") || text.endsWith("#"))) {
    complain("warning", "GLUED_COMMENT", 'holds a "#", which starts a comment only after a blank');
  }
  return readValue(parameter.type, text, parameter, complain);
}

function readFields(
  assignments: readonly Assignment[],
  parameters: V2dParameters,
  where: string,
  findings: Findings,
): Fields & { entries: Entry[] } {
  const { values, places } = blankFields(parameters);
  const entries: Entry[] = [];
  const index = byAnyName(parameters);
  let listed: Set<string> | undefined;
  let previousKeyAt = -1;
  for (const assignment of assignments) {
    const { key, keyAt } = assignment;
    const inSameList = keyAt === previousKeyAt;
    previousKeyAt = keyAt;
    const known = index.get(key);
    if (!known) {
      if (!inSameList) findings.warn("UNKNOWN_PARAMETER", keyAt, () => unknownKey(key, parameters, where));
      continue;
    }
    const { name, parameter } = known;
    const value = typedValue(assignment, parameter, findings);
    if (value === undefined) continue;
    const at = findings.locate(assignment.at);
    entries.push({ name, parameter, value, at });
    if (parameter.distinct) {
      listed ??= new Set();
      if (listed.size === listed.add(`${name}=${value}`).size) continue;
    }
    const earlier = places[name];
    if (!Array.isArray(earlier)) {
      if (earlier) {
        const cause = inSameList ? "takes one value, not a list" : `was set on line ${earlier.line} already`;
        findings.warn("REPEATED_PARAMETER", at, `${key} ${cause}; only the last value counts`);
      }
      [values[name], places[name]] = [value, at];
    } else if (earlier.length === 0) {
      [values[name], places[name]] = [[value], [at]];
    } else {
      (values[name] as unknown[]).push(value);
      earlier.push(at);
    }
  }
  return { values, places, entries };
}

/** Types the assignments of one block by the table of parameters, and reports what is wrong with each. */
export function readSettings<Scope extends V2dScope>(
  scope: Scope,
  assignments: readonly Assignment[],
  findings: Findings,
): Reading<Scope> {
  const where = scope === "global" ? "the globals" : scope;
  // The fields are made from the same table as the type.
  return readFields(assignments, V2D_PARAMETERS[scope], where, findings) as unknown as Reading<Scope>;
}
