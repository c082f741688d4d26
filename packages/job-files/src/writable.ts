import { DifxError, quote } from "@difx/text";

/** Refuses a value that the file cannot hold. */
export function refuse(what: string, value: string | number, why: string): never {
  throw new DifxError("BAD_VALUE", `${what} cannot be ${quote(String(value))}: ${why}`);
}

/** A text that fills one blank-separated column. */
export function writableWord(what: string, value: string): string {
  if (value === "") refuse(what, value, "it is empty");
  if (/[\s#\p{Cc}\p{Cs}]/u.test(value)) {
    refuse(what, value, "the file has no way to hold a blank, a # or a control character");
  }
  return value;
}

export function writableNumber(what: string, value: number): number {
  if (!Number.isFinite(value)) refuse(what, value, "it must be a finite number");
  return value;
}

export function writableCount(what: string, value: number, least = 0): number {
  if (!Number.isSafeInteger(value) || value < least) {
    refuse(what, value, `it must be a whole number, ${least} or more`);
  }
  return value;
}
