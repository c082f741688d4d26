import type { Container, Item } from "../syntax/nodes.js";
import { lineEnd, lineStart } from "../syntax/scan.js";
import { gapBefore, setGapBefore } from "./gaps.js";
import { hasComment, type LeadParts, splitLead } from "./lead.js";

/** About how much of a long gap's end is kept at hand. */
const FOOT_LENGTH = 256;

/** What was last stored before each item, or at the end of each container. */
const stored = new WeakMap<Item | Container, Pile>();

/**
 * A gap in which the comments of removed items pile up. Reading any part of a joined string copies all of it, so
 * the two ends, which are all that a removal looks at, are held apart from the middle, which is only ever joined.
 */
export class Pile {
  readonly text: string;

  private constructor(
    /** All of a short gap. Of a long one, at least its first comment and that line's end. */
    readonly head: string,
    private readonly middle = "",
    /** Empty for a short gap, and otherwise from a line end on. */
    private readonly foot = "",
  ) {
    this.text = head + middle + foot;
  }

  static of(text: string): Pile {
    if (text.length < 4 * FOOT_LENGTH) return new Pile(text);
    const [from, to] = [headEnd(text), footStart(text)];
    return from < to ? new Pile(text.slice(0, from), text.slice(from, to), text.slice(to)) : new Pile(text);
  }

  /** The gap before an item, or with none, after the last. */
  static before(container: Container, item: Item | undefined): Pile {
    const [text, known] = [gapBefore(container, item), stored.get(item ?? container)];
    return known?.text === text ? known : Pile.of(text);
  }

  get lastCharacter(): string {
    return (this.foot || this.head).slice(-1);
  }

  storeBefore(container: Container, item: Item | undefined): void {
    setGapBefore(container, item, this.text);
    if (this.foot !== "") stored.set(item ?? container, this);
  }

  /** `change` may touch only the white space before the first comment. */
  withStart(change: (start: string) => string): Pile {
    return new Pile(change(this.head), this.middle, this.foot);
  }

  join(next: Pile): Pile {
    if (this.foot === "" && next.foot === "") return Pile.of(this.head + next.head);
    if (next.foot === "") {
      const end = this.foot + next.head;
      const cut = footStart(end);
      return new Pile(this.head, this.middle + end.slice(0, cut), end.slice(cut));
    }
    if (this.foot !== "")
      return new Pile(this.head, this.middle + this.foot + next.head + next.middle, next.foot);
    const start = this.head + next.head;
    const cut = headEnd(start);
    return new Pile(start.slice(0, cut), start.slice(cut) + next.middle, next.foot);
  }

  /** As `splitLead`. */
  split(opensFile: boolean): Omit<LeadParts, "kept"> & { readonly kept: Pile } {
    const end = splitLead(this.foot, false);
    // With a comment that stays, the foot holds all that is the item's own.
    if (hasComment(end.kept)) return { ...end, kept: new Pile(this.head, this.middle, end.kept) };
    const whole = splitLead(this.text, opensFile);
    return { ...whole, kept: Pile.of(whole.kept) };
  }
}

function headEnd(text: string): number {
  const comment = text.search(/[#\0]/);
  return comment < 0 ? text.length : lineEnd(text, comment) + 1;
}

/** The last line end that leaves enough after it, or 0. */
function footStart(text: string): number {
  return Math.max(lineStart(text, text.length - FOOT_LENGTH) - 1, 0);
}
