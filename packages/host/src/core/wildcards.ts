import { HostError } from "./errors.js";

// Glob libraries compile a pattern to a regular expression, which a client could make take for ever.

/** A test of one character, or a star. */
type Step = ((character: string) => boolean) | "*";

const MAX_ALTERNATIVES = 4096;
const PIECE = /\\.|\[[!^]?\]?(?:\[:[a-z]{5}:\]|[^\]]){0,255}?\]|./gsu;
const NAMED_SETS: Readonly<Record<string, string>> = {
  digit: "0-9",
  lower: "a-z",
  upper: "A-Z",
  alpha: "a-zA-Z",
  alnum: "a-zA-Z0-9",
};

/** Whether text has anything that is special in a pattern. */
export function hasWildcards(text: string): boolean {
  return /[*?[{\\]/.test(text);
}

export function escapeWildcards(text: string): string {
  return text.replace(/[*?[\]{},\\]/g, "\\$&");
}

function setOf(piece: string): Step {
  const negated = /^\[[!^]/.test(piece);
  const body = piece.slice(negated ? 2 : 1, -1).replace(/\[:(\w+):\]/g, (_, name) => NAMED_SETS[name] ?? "");
  const ranges = [...body.matchAll(/(.)(?:-(.))?/gsu)].map(([, low = "", high = low]) => ({ low, high }));
  return (character) => ranges.some(({ low, high }) => low <= character && character <= high) !== negated;
}

function stepOf(piece: string): Step {
  if (piece === "*") return "*";
  if (piece === "?") return () => true;
  if (piece.length > 2 && piece.startsWith("[")) return setOf(piece);
  const literal = piece.length > 1 && piece.startsWith("\\") ? piece.slice(1) : piece;
  return (character) => character === literal;
}

/** A test of names against `*`, `?` and `[…]`, which takes at most the product of the two lengths. */
export function wildcardMatcher(pattern: string): (name: string) => boolean {
  const steps = (pattern.match(PIECE) ?? []).map(stepOf);
  return (name) => {
    const characters = /[\ud800-\udfff]/.test(name) ? [...name] : name;
    let [step, star, afterStar] = [0, -1, 0];
    for (let at = 0; at < characters.length; ) {
      const test = steps[step];
      if (test === "*") {
        star = step++;
        afterStar = at;
      } else if (test?.(characters[at] as string)) {
        step++;
        at++;
      } else if (star < 0) {
        return false;
      } else {
        step = star + 1;
        at = ++afterStar;
      }
    }
    while (steps[step] === "*") step++;
    return step === steps.length;
  };
}

/** A pair of braces, and the places of the commas directly inside it. */
interface Group {
  readonly marks: number[];
}

/** The pairs of braces in a pattern, each after those that it holds. */
function* groupsOf(pattern: string): Generator<Group> {
  const open: Group[] = [];
  for (const { 0: mark, index } of pattern.matchAll(/\\.|[{},]/gs)) {
    if (mark === "{") open.push({ marks: [index] });
    else if (mark.length === 1) open.at(-1)?.marks.push(index);
    const closed = mark === "}" && open.pop();
    if (closed) yield closed;
  }
}

function tooMany(pattern: string): HostError {
  return new HostError("TOO_LARGE", `${pattern}: its braces stand for over ${MAX_ALTERNATIVES} names`);
}

/** What `{a,b}` or `{08..11}` stands for; nothing for other braces, which are text. */
function choicesOf(pattern: string, { marks }: Group): string[] {
  const parts = marks.slice(1).map((end, at) => pattern.slice((marks[at] ?? 0) + 1, end));
  if (parts.length > 1) return parts;
  const [, first, last] = /^(\d{1,9})\.\.(\d{1,9})$/.exec(parts[0] ?? "") ?? [];
  if (first === undefined || last === undefined) return [];
  const [low, length] = [Math.min(Number(first), Number(last)), Math.abs(Number(last) - Number(first)) + 1];
  if (length > MAX_ALTERNATIVES) throw tooMany(pattern);
  const width = [first, last].some((end) => /^0\d/.test(end)) ? Math.max(first.length, last.length) : 0;
  return Array.from({ length }, (_, at) => String(low + at).padStart(width, "0"));
}

function expandOnce(pattern: string): string[] | undefined {
  for (const group of groupsOf(pattern)) {
    const choices = choicesOf(pattern, group);
    if (choices.length === 0) continue;
    const [before, after] = [pattern.slice(0, group.marks[0]), pattern.slice((group.marks.at(-1) ?? 0) + 1)];
    return choices.map((choice) => before + choice + after);
  }
  return undefined;
}

/** The patterns that one with braces stands for. @throws `TOO_LARGE`. */
export function expandBraces(pattern: string): string[] {
  const expanded = new Set<string>();
  const pending = [pattern];
  let steps = 0;
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const choices = expandOnce(next);
    if (choices) pending.push(...choices.reverse());
    else expanded.add(next);
    if (++steps > 2 * MAX_ALTERNATIVES || expanded.size + pending.length > MAX_ALTERNATIVES)
      throw tooMany(pattern);
  }
  return [...expanded];
}

/** Cuts a pattern at its first slash outside braces. The rest is `undefined` if there is no such slash. */
export function firstSegment(pattern: string): [segment: string, rest: string | undefined] {
  let cut = pattern.indexOf("/");
  for (const { marks } of groupsOf(pattern)) {
    const end = marks.at(-1) ?? 0;
    if (marks.length > 2 && (marks[0] ?? 0) < cut && cut < end) cut = pattern.indexOf("/", end);
  }
  return cut < 0 ? [pattern, undefined] : [pattern.slice(0, cut), pattern.slice(cut + 1)];
}
