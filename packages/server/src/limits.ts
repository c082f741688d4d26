import { DifxError } from "@difx/text";
import type { ServerLimits } from "./options.js";

export type Limits = { readonly [Name in keyof ServerLimits]-?: number };

const DEFAULTS: Limits = {
  clients: 256,
  programs: 16,
  relayBacklogBytes: 4 * 2 ** 20,
  patienceMs: 60_000,
  busyMs: 5000,
};

/** @throws `BAD_OPTION`. */
export function limitsOf(wanted: ServerLimits = {}): Limits {
  const entries = Object.entries(DEFAULTS).map(([name, usual]) => {
    const value = wanted[name as keyof Limits] ?? usual;
    if (Number.isInteger(value) && value > 0 && value < 2 ** 31) return [name, value];
    throw new DifxError("BAD_OPTION", `the limit "${name}" must be a whole number over 0, not ${value}`);
  });
  return Object.fromEntries(entries);
}
