import { isAbsolute, relative } from "node:path";
import { printable } from "@difx/text";

/** Prints one line of the result. Text from files and messages cannot drive the terminal. */
export function say(line = ""): void {
  process.stdout.write(`${printable(line)}\n`);
}

/** Prints one line of progress or diagnosis. */
export function tell(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

let keptBack: unknown[] | undefined;

export function printJson(value: unknown): void {
  if (keptBack) keptBack.push(value);
  else process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** What a command would print for `--json`, for one that is made of several and may print only one value. */
export async function jsonOf(command: () => Promise<void>): Promise<unknown> {
  const values: unknown[] = [];
  keptBack = values;
  await command().finally(() => {
    keptBack = undefined;
  });
  return values[0];
}

/** Prints rows with their columns lined up. */
export function sayTable(rows: readonly (readonly string[])[]): void {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  for (const row of rows) {
    const cells = row.map((cell, column) => cell.padEnd(widths[column] ?? 0));
    say(cells.join("  ").trimEnd());
  }
}

/** A path as short as it can be written from the working directory without going up. */
export function shortPath(path: string): string {
  const short = relative(process.cwd(), path);
  return short === "" || short.startsWith("..") || isAbsolute(short) ? path : short;
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

/** Makes the command exit with 1 once it has printed all that it has to. */
export function markFailed(): void {
  process.exitCode = 1;
}
