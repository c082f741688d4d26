import { InvalidArgumentError } from "commander";

function numberWhere(valid: (value: number) => boolean, wanted: string): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? Number.NaN : Number(text);
    if (!valid(value)) throw new InvalidArgumentError(`It must be ${wanted}.`);
    return value;
  };
}

export const positiveInteger = numberWhere(
  (value) => Number.isInteger(value) && value > 0,
  "a whole number over 0",
);
export const integer = numberWhere(Number.isSafeInteger, "a whole number");
export const wholeNumber = numberWhere(
  (value) => Number.isSafeInteger(value) && value >= 0,
  "a whole number",
);
export const positiveNumber = numberWhere((value) => value > 0, "a number over 0");
export const seconds = numberWhere((value) => Number.isFinite(value) && value >= 0, "a number of seconds");
export const port = numberWhere(
  (value) => Number.isInteger(value) && value > 0 && value < 65_536,
  "a port number",
);

/** For an option that may be repeated, or given a list with commas. */
export function list(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(",").flatMap((item) => item.trim() || [])];
}

/** For an option that may be repeated, whose values may hold commas. */
export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

export function hostAndPort(text: string): { host: string; port: number } {
  const [, host, number] = /^([\w.-]+):(\d+)$/.exec(text) ?? [];
  if (!host || !number) throw new InvalidArgumentError("It must be HOST:PORT.");
  return { host, port: port(number) };
}
