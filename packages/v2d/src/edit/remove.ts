import type { Container, Item } from "../syntax/nodes.js";
import { close, gapBefore, opensFile, requireNoClash, setGapBefore } from "./gaps.js";
import type { Layout } from "./layout.js";
import { hasComment, hasLineEnd, splitLead, trailOf, withoutLeadingBlankLines } from "./lead.js";

/** Items that go together, and the two that they stand between. */
interface Run {
  readonly before: Item | undefined;
  readonly items: Item[];
  after: Item | undefined;
}

function runsOf(doomed: readonly Item[]): Run[] {
  const runs: Run[] = [];
  for (const item of doomed) {
    const last = runs.at(-1);
    if (last?.after === item) {
      last.items.push(item);
      last.after = item.next;
    } else {
      runs.push({ before: item.previous, items: [item], after: item.next });
    }
  }
  return runs;
}

/** What is left between the neighbours of a run: the comments that belonged to none of its items. */
function gapLeftBy(container: Container, { before, items, after }: Run): string {
  let gap = "";
  /** The white space before a removed item that began its line. What is left of that line moves up to it. */
  let vacated: string | undefined;
  const keep = (piece: string, sharesLine: boolean): void => {
    gap += sharesLine && vacated !== undefined ? vacated + piece.trimStart() : piece;
  };
  for (const item of items) {
    const first = opensFile(container, item);
    const { kept, space, indent, startsLine } = splitLead(item.lead, first);
    keep(kept, !first && hasComment(trailOf(item.lead)));
    if (startsLine) vacated = space + indent;
  }
  const next = gapBefore(container, after);
  keep(next, !hasLineEnd(next) || hasComment(trailOf(next)));
  if (container.kind === "root" && !before) return withoutLeadingBlankLines(gap);
  return gap === "" && after ? " " : gap;
}

/** Removes items, given in file order, each with the white space before it and its own comments. */
export function remove(container: Container, doomed: readonly Item[], layout: Layout): void {
  const { items } = container;
  const runs = runsOf(doomed);
  for (const { before, after } of runs) requireNoClash(before, after);
  for (const run of runs) {
    close(run.before, layout);
    setGapBefore(container, run.after, gapLeftBy(container, run));
  }
  for (const item of doomed.toReversed()) items.remove(item);
}
