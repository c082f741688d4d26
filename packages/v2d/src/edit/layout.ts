import { detectLineEnding, type LineEnding } from "@difx/text";
import { quote } from "../quote.js";
import type { Container, Root } from "../syntax/nodes.js";
import { commentRanges } from "../syntax/scan.js";
import { hasComment, splitLead } from "./lead.js";
import { refuse } from "./validate.js";

const DEFAULT_HINTS = {
  global: "\n",
  sectionType: "\n\n",
  sectionName: " ",
  openBrace: " ",
  closeBrace: "\n",
  sectionParameter: "\n    ",
  equalSign: " ",
  value: " ",
};
const DEFAULT_PREFIX = "#  ";
const MAX_HINT_LENGTH = 64;

/** What a hint gives the white space before. */
export type Hint = keyof typeof DEFAULT_HINTS;

/** These come between two words, which would run together without them. */
const SEPARATORS: readonly Hint[] = ["global", "sectionType", "sectionName", "sectionParameter"];

function isUsable(hint: Hint, space: string): boolean {
  const separates = space !== "" || !SEPARATORS.includes(hint);
  return separates && space.length <= MAX_HINT_LENGTH && /^[ \t\n]*$/.test(space);
}

class Tally extends Map<string, number> {
  add(text: string, count = 1): void {
    this.set(text, (this.get(text) ?? 0) + count);
  }

  /** Of equally common texts, the first in the file. */
  commonest(): string | undefined {
    let best: string | undefined;
    let most = 0;
    for (const [text, count] of this) if (count > most) [best, most] = [text, count];
    return best;
  }
}

/** The spacing of a gap as it would be without comments and trailing blanks. */
function spacingOf(gap: string): string {
  const parts = hasComment(gap) ? splitLead(gap, false) : undefined;
  const lines = (parts ? parts.space + parts.indent : gap).split(/\r\n|\r|\n/);
  return "\n".repeat(lines.length - 1) + lines.at(-1);
}

function tallyGaps(container: Container, add: (hint: Hint, gap: string) => void): void {
  const atTop = container.kind === "root";
  for (const item of container.items) {
    // Nothing comes before the first item of a file, so its lead tells nothing.
    const counts = !atTop || item.previous !== undefined;
    if (item.kind === "param") {
      if (counts) add(atTop ? "global" : "sectionParameter", item.lead);
      add("equalSign", item.beforeEquals);
      if (item.value !== "") add("value", item.beforeValue);
    } else if (item.kind === "section" && item.type !== "COMMENT") {
      if (counts) add("sectionType", item.lead);
      add("sectionName", item.beforeName);
      add("openBrace", item.beforeOpen);
      if (item.closed) add("closeBrace", item.tail);
      tallyGaps(item, add);
    }
  }
}

function commonestHints(root: Root): Record<Hint, string> {
  const gaps = new Map<Hint, Tally>();
  tallyGaps(root, (hint, gap) => {
    if (!gaps.has(hint)) gaps.set(hint, new Tally());
    gaps.get(hint)?.add(gap);
  });
  const hints = { ...DEFAULT_HINTS };
  for (const [hint, tally] of gaps) {
    const spacings = new Tally();
    for (const [gap, count] of tally) {
      const spacing = spacingOf(gap);
      if (isUsable(hint, spacing)) spacings.add(spacing, count);
    }
    hints[hint] = spacings.commonest() ?? hints[hint];
  }
  return hints;
}

function commonestPrefix(text: string): string {
  const prefixes = new Tally();
  for (const [start, end] of commentRanges(text)) {
    // A bare "#" or a ruled line says nothing about how words are set off.
    const prefix = /^#[# \t]*(?=[^# \t])/.exec(text.slice(start, Math.min(end, start + MAX_HINT_LENGTH)));
    if (prefix) prefixes.add(prefix[0]);
  }
  return prefixes.commonest() ?? DEFAULT_PREFIX;
}

/** How new items are spaced: as the file was when it was read, unless the caller says otherwise. */
export class Layout {
  readonly lineEnding: LineEnding;
  readonly #hints: Record<Hint, string>;
  readonly #chosen = new Set<Hint>();
  #prefix: string;

  constructor(root: Root, text: string) {
    this.lineEnding = detectLineEnding(text);
    this.#hints = commonestHints(root);
    this.#prefix = commonestPrefix(text);
  }

  /** A hint, with LF for its line ends. */
  hint(hint: Hint): string {
    return this.#hints[hint];
  }

  setHint(hint: Hint, space: string): void {
    const plain = space.replace(/\r\n?/g, "\n");
    if (!isUsable(hint, plain)) {
      const count = `${SEPARATORS.includes(hint) ? 1 : 0} to ${MAX_HINT_LENGTH}`;
      refuse("BAD_HINT", `${quote(space)} cannot be this hint: give ${count} spaces, tabs and newlines`);
    }
    this.#hints[hint] = plain;
    this.#chosen.add(hint);
  }

  /** Whether the caller set this hint. */
  isChosen(hint: Hint): boolean {
    return this.#chosen.has(hint);
  }

  /** A hint as it is written to the file. */
  space(hint: Hint): string {
    return this.withLineEnds(this.#hints[hint]);
  }

  /** The indent for an item that is moved to a line of its own. */
  indent(hint: Hint): string {
    const space = this.#hints[hint].includes("\n") ? this.#hints[hint] : DEFAULT_HINTS[hint];
    return space.slice(space.lastIndexOf("\n") + 1);
  }

  withLineEnds(text: string): string {
    return text.replaceAll("\n", this.lineEnding);
  }

  get prefix(): string {
    return this.#prefix;
  }

  setPrefix(prefix: string): void {
    if (!/^#[ -~\t]*$/.test(prefix) || prefix.length > MAX_HINT_LENGTH) {
      const rule = `start it with "#" and keep it to ${MAX_HINT_LENGTH} ASCII characters on one line`;
      refuse("BAD_HINT", `${quote(prefix)} cannot be the comment prefix: ${rule}`);
    }
    this.#prefix = prefix;
  }
}
