import { ANTENNA, DATASTREAM } from "./antenna.js";
import type { V2dParameter, V2dParameters, V2dValuesOf } from "./define.js";
import { GLOBAL } from "./global.js";
import { EOP, OUTPUTBAND, RULE, SETUP, SOURCE, ZOOM } from "./sections.js";

/** Every parameter of vex2difx in DiFX 2.9, by section type and main name. */
export const V2D_PARAMETERS = Object.freeze({
  global: GLOBAL,
  SETUP,
  RULE,
  SOURCE,
  ANTENNA,
  DATASTREAM,
  ZOOM,
  OUTPUTBAND,
  EOP,
});

/** `global`, or a type of section that holds parameters. */
export type V2dScope = keyof typeof V2D_PARAMETERS;

/** The typed values of the globals or of one type of section, by main name. */
export type V2dValues<Scope extends V2dScope> = V2dValuesOf<(typeof V2D_PARAMETERS)[Scope]>;

export interface Known {
  readonly name: string;
  readonly parameter: V2dParameter;
}

const indexes = new WeakMap<V2dParameters, Map<string, Known>>();

/** A set of parameters by all of their names. */
export function byAnyName(parameters: V2dParameters): ReadonlyMap<string, Known> {
  let index = indexes.get(parameters);
  if (index) return index;
  index = new Map();
  for (const [name, parameter] of Object.entries(parameters)) {
    const known = { name, parameter };
    for (const each of [name, ...parameter.aliases]) index.set(each, known);
  }
  indexes.set(parameters, index);
  return index;
}

export function isScope(word: string): word is V2dScope {
  return Object.hasOwn(V2D_PARAMETERS, word);
}

/** The parameter that a key stands for in a section type or in `global`; `undefined` if there is none. */
export function findParameter(scope: string, key: string): Known | undefined {
  return isScope(scope) ? byAnyName(V2D_PARAMETERS[scope]).get(key) : undefined;
}

/** vex2difx upper-cases the names of antennas, and calls a nameless OUTPUTBAND `default`. */
export function effectiveName(type: string, name: string): string {
  if (type === "ANTENNA") return name.toUpperCase();
  return type === "OUTPUTBAND" && name === "" ? "default" : name;
}
