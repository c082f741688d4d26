import type { Container, Item } from "../syntax/nodes.js";
import { close, gapAt, opensFile, requireNoClash, setGap } from "./gaps.js";
import type { Layout } from "./layout.js";
import { hasComment, hasLineEnd, splitLead, trailOf, withoutLeadingBlankLines } from "./lead.js";

/** Neighbouring items that go together, from `start` up to but not including `end`. */
interface Run {
  readonly start: number;
  end: number;
}

function runsOf(container: Container, doomed: readonly Item[]): Run[] {
  const runs: Run[] = [];
  let index = -1;
  for (const item of doomed) {
    index = container.items.indexOf(item, index + 1);
    const last = runs.at(-1);
    if (last?.end === index) last.end++;
    else runs.push({ start: index, end: index + 1 });
  }
  return runs;
}

/** What is left between the neighbours of a run: the comments that belonged to none of its items. */
function gapLeftBy(container: Container, { start, end }: Run): string {
  let gap = "";
  /** The white space before a removed item that began its line. What is left of that line moves up to it. */
  let vacated: string | undefined;
  const keep = (piece: string, sharesLine: boolean): void => {
    gap += sharesLine && vacated !== undefined ? vacated + piece.trimStart() : piece;
  };
  for (const item of container.items.slice(start, end)) {
    const first = opensFile(container, item);
    const { kept, space, indent, startsLine } = splitLead(item.lead, first);
    keep(kept, !first && hasComment(trailOf(item.lead)));
    if (startsLine) vacated = space + indent;
  }
  const next = gapAt(container, end);
  keep(next, !hasLineEnd(next) || hasComment(trailOf(next)));
  if (container.kind === "root" && start === 0) return withoutLeadingBlankLines(gap);
  return gap === "" && end < container.items.length ? " " : gap;
}

/** Removes items, given in file order, each with the white space before it and its own comments. */
export function remove(container: Container, doomed: readonly Item[], layout: Layout): void {
  const { items } = container;
  const runs = runsOf(container, doomed);
  for (const { start, end } of runs) requireNoClash(items[start - 1], items[end]);
  for (const run of runs) {
    close(items[run.start - 1], layout);
    setGap(container, run.end, gapLeftBy(container, run));
  }
  const [only] = runs;
  if (only && runs.length === 1) {
    items.splice(only.start, only.end - only.start);
  } else {
    const gone = new Set(doomed);
    container.items = items.filter((item) => !gone.has(item));
  }
}
