/** An entry of `freqClockOffs`: microseconds, microseconds between the polarisations, and degrees. */
export interface V2dClockOffsets {
  readonly offset: number;
  readonly delta: number;
  readonly phase: number;
}

/** The types of plain values, and what each is read into. */
export interface V2dTypes {
  word: string;
  path: string;
  /** One character. */
  letter: string;
  /** Letters and digits only. */
  alphanumeric: string;
  /** `A-B`, where either may be `*`. */
  baseline: string;
  /** A recording format, such as `VDIF/5032/2`. */
  format: string;
  /** The name of a SPICE leap-second kernel. */
  kernel: string;
  integer: number;
  hex: number;
  number: number;
  /** A number, or numbers joined by `+` and `-`. */
  sum: number;
  numberOrAuto: number | "auto";
  /** False only if it starts with `0`, `f`, `F` or `-`. */
  boolean: boolean;
  /** True only for the parameter's `choices`. */
  strictBoolean: boolean;
  /** True whatever the value. */
  presence: boolean;
  /** An MJD, or a time in VEX, VLBA or ISO spelling; read into an MJD. */
  time: number;
  /** Read into radians. */
  rightAscension: number;
  /** Read into radians. */
  declination: number;
  /** `offset[:delta[:phase]]`. */
  clockOffsets: V2dClockOffsets;
}

/** A `choice` is one of the parameter's `choices` in any case; a `compound` is `key@value/key@value`. */
export type V2dType = keyof V2dTypes | "choice" | "compound";

/** Where a datastream's data come from. */
export type V2dDataSourceKind =
  | "none"
  | "module"
  | "file"
  | "network"
  | "fake"
  | "mark6"
  | "sharedmemory"
  | "unspecified";

/** What is known of one parameter. `Value` is its type in the typed view. */
export interface V2dParameter<Value = unknown> {
  readonly type: V2dType;
  readonly description: string;
  /** What holds when the file says nothing: `undefined` if vex2difx decides, `[]` for a list. */
  readonly default: Value;
  readonly aliases: readonly string[];
  /** Whether repeated values add up. Otherwise the last one wins. */
  readonly collects: boolean;
  /** Whether a value that is already in the list is left out. */
  readonly distinct?: boolean | undefined;
  readonly unit?: string | undefined;
  readonly choices?: readonly string[] | undefined;
  /** Whether vex2difx stops at a value that is none of the choices. */
  readonly strict?: boolean | undefined;
  /** vex2difx stops at a smaller value. */
  readonly minimum?: number | undefined;
  /** The case that vex2difx turns the value into. */
  readonly letterCase?: "upper" | "lower" | undefined;
  /** The kind of data source that setting this parameter chooses. */
  readonly selects?: V2dDataSourceKind | undefined;
  /** The keys of a compound value. */
  readonly parts?: V2dParameters | undefined;
}

/** The parameters of one place in a file, by their main names. */
export type V2dParameters = { readonly [name: string]: V2dParameter };

/** The typed values of a set of parameters. */
export type V2dValuesOf<Parameters extends V2dParameters> = {
  readonly [Name in keyof Parameters]: Parameters[Name]["default"];
};

type Extras = Partial<Omit<V2dParameter, "type" | "description" | "default" | "collects">>;

const NONE: readonly never[] = Object.freeze([]);

function define<Value>(
  type: V2dType,
  initial: Value,
  description: string,
  extras?: Extras,
): V2dParameter<Value> {
  const collects = initial === NONE;
  return Object.freeze({ type, description, default: initial, aliases: NONE, collects, ...extras });
}

/** A parameter with a default. */
export function one<Type extends keyof V2dTypes>(
  type: Type,
  initial: V2dTypes[Type],
  description: string,
  extras?: Extras,
): V2dParameter<V2dTypes[Type]> {
  return define(type, initial, description, extras);
}

/** A parameter without a default. */
export function optional<Type extends keyof V2dTypes>(
  type: Type,
  description: string,
  extras?: Extras,
): V2dParameter<V2dTypes[Type] | undefined> {
  return define(type, undefined, description, extras);
}

/** A parameter whose values add up. */
export function list<Type extends keyof V2dTypes>(
  type: Type,
  description: string,
  extras?: Extras,
): V2dParameter<readonly V2dTypes[Type][]> {
  return define(type, NONE, description, extras);
}

export function choice<const Choice extends string, Initial extends NoInfer<Choice> | undefined>(
  choices: readonly Choice[],
  initial: Initial,
  description: string,
  extras?: Extras,
): V2dParameter<Choice | Initial> {
  return define("choice", initial, description, { choices, ...extras });
}

/** A list of `key@value/key@value` entries. */
export function compound<Parts extends V2dParameters>(
  parts: Parts,
  description: string,
  extras?: Extras,
): V2dParameter<readonly V2dValuesOf<Parts>[]> {
  return define("compound", NONE, description, { parts, ...extras });
}
