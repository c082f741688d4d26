import * as C from "./characters.js";
import { Context } from "./context.js";
import { requireRoom } from "./limits.js";
import { parse } from "./parser.js";
import type { Block, Def, Node, Statement } from "./tree.js";

/** A scan or station line that is commented out. Its `node` is what it would be without its stars. */
export interface Dropped<T extends Node> {
  readonly node: T;
  /** From the first star to just after the last `;`. */
  readonly start: number;
  readonly end: number;
  /** The stars to take out to bring it back. */
  readonly stars: readonly number[];
}

const SCAN_START = /^[ \t]*scan[ \t]/;
const STATION_START = /^[ \t]*station[ \t]*=/;
const SCAN_END = /(?:^|;)[ \t]*endscan[ \t]*;/;
const IN_SCAN =
  /^[ \t]*(?:$|\*|scan[ \t]|endscan\b|(?:start|mode|source|station|data_transfer|intent|pointing_offset)[ \t]*(?:=|$))/;

/** Whether a comment, star included, looks like the start of a dropped scan or station. */
export function startsDropped(comment: string): boolean {
  return SCAN_START.test(comment.slice(1)) || STATION_START.test(comment.slice(1));
}

/** The commented-out scans of a `$SCHED` block that reaches to `limit`. */
export function droppedScans(block: Block, limit: number): Dropped<Def>[] {
  return inGaps(block.context, block.start, limit, block.defs, SCAN_START, SCAN_END, (code) => {
    const defs = parse(code, "SCHED").blocks[0]?.defs;
    return code.errorCount === 0 && defs?.length === 1 ? defs[0] : undefined;
  });
}

/** The commented-out station lines of a scan. */
export function droppedStations(scan: Def): Dropped<Statement>[] {
  if (!scan.context.text.slice(scan.start, scan.end).includes("*")) return [];
  return inGaps(scan.context, scan.start, scan.end, scan.peek(), STATION_START, /;/, (code) => {
    const statement = parse(code, "SCHED").blocks[0]?.statements[0];
    // A lone statement draws one error, for being in no scan.
    return code.errorCount === 1 ? statement : undefined;
  });
}

/** Looks through the comments between `nodes` for runs that go from `opening` to `closing`, and `read` as code. */
function inGaps<T extends Node>(
  context: Context,
  start: number,
  end: number,
  nodes: readonly Node[],
  opening: RegExp,
  closing: RegExp,
  read: (code: Context) => T | undefined,
): Dropped<T>[] {
  const { text } = context;
  const found: Dropped<T>[] = [];
  for (let index = 0; index <= nodes.length; index++) {
    const gapEnd = nodes[index]?.start ?? end;
    let stars: number[] = [];
    let midStatement = false;
    for (let star = nodes[index - 1]?.end ?? start; star < gapEnd; star++) {
      if (C.classAt(text, star) !== C.STAR) continue;
      const lineEnd = C.lineEnd(text, star);
      const line = text.slice(star + 1, lineEnd);
      if (opening.test(line)) stars = [star];
      // People who comment a scan out by hand leave its own comments as they are.
      else if (stars.length > 0 && (midStatement || IN_SCAN.test(line))) stars.push(star);

      if (stars.at(-1) === star) {
        const code = codeOf(line);
        if (code.trim() !== "") midStatement = !code.trimEnd().endsWith(";");
        const closer = closing.exec(code);
        if (closer) {
          const stop = star + 1 + closer.index + closer[0].length;
          const node = read(withoutStars(context, stars, stop));
          if (node) found.push({ node, start: stars[0] as number, end: stop, stars });
          requireRoom("dropped", found.length, context, star);
          stars = [];
        }
      }
      star = lineEnd;
    }
  }
  return found;
}

/** A line up to its comment, with quoted strings blanked out. */
function codeOf(line: string): string {
  const blank = (part: string): string => "_".repeat(part.length);
  const plain = line.includes('"') ? line.replace(/\\./g, blank).replace(/"[^"]*"/g, blank) : line;
  const star = plain.indexOf("*");
  return star < 0 ? plain : plain.slice(0, star);
}

/** The text from the first star to `end` with blanks for the stars, so that every place in it stays true. */
function withoutStars(context: Context, stars: readonly number[], end: number): Context {
  const code = stars
    .map((star, index) => ` ${context.text.slice(star + 1, stars[index + 1] ?? end)}`)
    .join("");
  return new Context(code, context.encoding, (offset) => context.locate((stars[0] as number) + offset));
}
