import { ParseError } from "@difx/text";
import type { Context } from "./context.js";

/** Each costs far more memory than its text: 64 MiB of `$IF;` would otherwise take gigabytes. */
const LIMITS = {
  nodes: [500_000, "blocks, defs and scans"],
  statements: [4_000_000, "statements"],
  dropped: [100_000, "scans or stations that are commented out"],
} as const;

/** @throws `ParseError` with the code `TOO_LARGE` if `count` is over the limit. */
export function requireRoom(
  what: keyof typeof LIMITS,
  count: number,
  context: Context,
  offset: number,
): void {
  const limit = LIMITS[what];
  if (count <= limit[0]) return;
  throw new ParseError(
    "TOO_LARGE",
    context.locate(offset),
    `the file holds more than the limit of ${limit.join(" ")}`,
  );
}
