import type { Location, Source } from "@difx/text";

/** A line that holds something, without its comment and outer blanks. */
export interface Row {
  readonly text: string;
  readonly at: Location;
}

/** The lines of a file in which `#` starts a comment, less the empty ones. None is kept once it is passed on. */
export function* contentRows({ text, file }: Source): Generator<Row> {
  const ending = /[\r\n]/g;
  for (let start = 0, line = 1; start < text.length; line++) {
    ending.lastIndex = start;
    const end = ending.test(text) ? ending.lastIndex - 1 : text.length;
    const whole = text.slice(start, end);
    const hash = whole.indexOf("#");
    const content = (hash < 0 ? whole : whole.slice(0, hash)).trim();
    if (content !== "") yield { text: content, at: { file, line } };
    start = end + (text.startsWith("\r\n", end) ? 2 : 1);
  }
}

/** The words of a text, or the first `most` of them. */
export function words(text: string, most?: number): string[] {
  const trimmed = text.trim();
  return trimmed === "" ? [] : trimmed.split(/\s+/, most);
}

export function joinLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}

/** Lines at the even places and their ends at the odd ones, so that joining them gives the text back. */
export function splitKeepingEnds(text: string): string[] {
  return text.split(/(\r\n|\r|\n)/);
}

type Present<T> = { [K in keyof T]?: Exclude<T[K], undefined> };

/** The properties that have a value, for spreading into a result whose absent fields should be absent. */
export function present<T extends object>(values: T): Present<T> {
  const result: Partial<T> = {};
  for (const key in values) if (values[key] !== undefined) result[key] = values[key];
  return result as Present<T>;
}
