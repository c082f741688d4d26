import { DifxError, quote } from "@difx/text";
import { type SmartAttribute, smartAttribute } from "./smart-attributes.js";

export type SmartLevel = "ok" | "warning" | "error";

/** A raw value is past a limit when it is above it or, where high is better, below it. */
export interface SmartLimit {
  readonly warning?: number | undefined;
  readonly error?: number | undefined;
}

/** Limits by attribute id. Each replaces the default for its id, and `{}` turns that off. */
export type SmartLimits = Readonly<Record<number, SmartLimit>>;

/** Errors where the DiFX GUI shows red, and warnings where only mk5daemon complains. */
export const DEFAULT_SMART_LIMITS: SmartLimits = {
  1: { warning: 0 },
  5: { error: 0 },
  10: { warning: 0 },
  196: { error: 0 },
  197: { warning: 0 },
  198: { warning: 0 },
  201: { warning: 0 },
};

/** The values of one drive. A decoded `smart` message is one. */
export interface DriveSmart {
  readonly slot: number;
  readonly values: readonly { readonly id: number; readonly value: number }[];
}

export interface SmartCell {
  readonly value: number;
  readonly level: SmartLevel;
  /** One sentence, for a value that is past a limit. */
  readonly explanation?: string | undefined;
}

export interface SmartRow extends SmartAttribute {
  /** One for each of the table's slots; `null` where that drive did not report the attribute. */
  readonly cells: readonly (SmartCell | null)[];
}

/** A row for each attribute and a column for each drive. Plain data. */
export interface SmartTable {
  /** 0 to 7, and any other that reported. */
  readonly slots: readonly number[];
  readonly rows: readonly SmartRow[];
  /** That of the worst cell. */
  readonly level: SmartLevel;
}

const MODULE_SLOTS = [0, 1, 2, 3, 4, 5, 6, 7];

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * Checks limits that come from a file or a form.
 * @throws `BAD_LIMIT`.
 */
export function checkSmartLimits(limits: unknown): asserts limits is SmartLimits {
  const isBound = ([level, bound]: [string, unknown]): boolean =>
    (level === "warning" || level === "error") && (bound === undefined || Number.isFinite(bound));
  const example = 'as in {"194": {"warning": 50, "error": 60}}';
  if (!isRecord(limits)) throw new DifxError("BAD_LIMIT", `S.M.A.R.T. limits go by attribute id, ${example}`);
  for (const [id, limit] of Object.entries(limits)) {
    if (/^[1-9]\d{0,2}$/.test(id) && isRecord(limit) && Object.entries(limit).every(isBound)) continue;
    throw new DifxError("BAD_LIMIT", `the S.M.A.R.T. limit ${quote(id)} needs an id and numbers, ${example}`);
  }
}

function judge({ id, name, better, meaning }: SmartAttribute, value: number, limits: SmartLimits): SmartCell {
  const limit = limits[id] ?? DEFAULT_SMART_LIMITS[id];
  for (const level of ["error", "warning"] as const) {
    const bound = limit?.[level];
    if (bound === undefined || (better === "high" ? value >= bound : value <= bound)) continue;
    const fact = `${name} is ${value}, ${better === "high" ? "under" : "over"} the limit of ${bound}`;
    return { value, level, explanation: meaning ? `${fact}: ${meaning}` : fact };
  }
  return { value, level: "ok" };
}

/**
 * Lays out and judges a module's values. Of several reports for one slot, the last stands.
 * @throws `BAD_LIMIT`.
 */
export function smartTable(drives: readonly DriveSmart[], limits: SmartLimits = {}): SmartTable {
  checkSmartLimits(limits);
  const bySlot = new Map(
    drives.map(({ slot, values }) => [slot, new Map(values.map((v) => [v.id, v.value]))]),
  );
  const rising = (numbers: number[]): number[] => [...new Set(numbers)].sort((a, b) => a - b);
  const slots = rising([...MODULE_SLOTS, ...bySlot.keys()]);
  const rows = rising([...bySlot.values()].flatMap((values) => [...values.keys()])).map((id): SmartRow => {
    const attribute = smartAttribute(id);
    const values = slots.map((slot) => bySlot.get(slot)?.get(id));
    return {
      ...attribute,
      cells: values.map((value) => (value === undefined ? null : judge(attribute, value, limits))),
    };
  });
  const has = (level: SmartLevel): boolean =>
    rows.some(({ cells }) => cells.some((cell) => cell?.level === level));
  return { slots, rows, level: has("error") ? "error" : has("warning") ? "warning" : "ok" };
}
