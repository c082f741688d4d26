import { limitLines, type ReadOptions, readSource, type Source, type TextInput } from "@difx/text";

/** DiFX itself reads no more than 8,190 characters of a line. */
export const LONGEST_LINE: number = 2 ** 20;

/** The lines of a list, which has one for each job, rank, flag or recording. */
export const MOST_ROWS = 500_000;

/** The lines of a .input, .calc, .im or log. A .input has some for each band of each baseline. */
export const MOST_LINES = 2_000_000;

export function readList(input: TextInput, options: ReadOptions | undefined): Source {
  return limitLines(readSource(input, options), { lines: MOST_ROWS, length: LONGEST_LINE });
}

export function readKeyValues(input: TextInput, options: ReadOptions | undefined): Source {
  return limitLines(readSource(input, options), { lines: MOST_LINES, length: LONGEST_LINE });
}
