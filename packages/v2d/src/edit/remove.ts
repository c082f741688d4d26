import type { Container, Item } from "../syntax/nodes.js";
import { close, opensFile, requireNoClash } from "./gaps.js";
import type { Layout } from "./layout.js";
import { hasComment, hasLineEnd, trailOf, withoutLeadingBlankLines } from "./lead.js";
import { Pile } from "./pile.js";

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
function gapLeftBy(container: Container, { before, items, after }: Run): Pile {
  let gap = Pile.of("");
  /** The white space before a removed item that began its line. What is left of that line moves up to it. */
  let vacated: string | undefined;
  const keep = (piece: Pile, sharesLine: boolean): void => {
    const moves = sharesLine && vacated !== undefined;
    gap = gap.join(moves ? piece.withStart((start) => vacated + start.trimStart()) : piece);
  };
  for (const item of items) {
    const first = opensFile(container, item);
    const lead = Pile.before(container, item);
    const { kept, space, indent, startsLine } = lead.split(first);
    keep(kept, !first && hasComment(trailOf(lead.head)));
    if (startsLine) vacated = space + indent;
  }
  const next = Pile.before(container, after);
  keep(next, !hasLineEnd(next.head) || hasComment(trailOf(next.head)));
  if (container.kind === "root" && !before) return gap.withStart(withoutLeadingBlankLines);
  return gap.text === "" && after ? Pile.of(" ") : gap;
}

/** Removes items, given in file order, each with the white space before it and its own comments. */
export function remove(container: Container, doomed: readonly Item[], layout: Layout): void {
  const { items } = container;
  const runs = runsOf(doomed);
  for (const { before, after } of runs) requireNoClash(before, after);
  for (const run of runs) {
    close(run.before, layout);
    gapLeftBy(container, run).storeBefore(container, run.after);
  }
  for (const item of doomed.toReversed()) items.remove(item);
}
