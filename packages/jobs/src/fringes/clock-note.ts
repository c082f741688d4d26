import type { V2dDocument } from "@difx/v2d";
import type { ClockSearch } from "./clock-search.js";

// The comment above a correction ends in two marks: one of the clock that the jobs had, and one of what was
// measured. They are how a later search knows that its jobs were correlated before that correction was made.

const TITLE = "difx clocks:";

/** FNV-1a. It only has to tell a few results apart. */
function markOf(value: unknown): string {
  let hash = 0x811c9dc5;
  for (const character of JSON.stringify(value)) hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

function modelMarks({ models }: ClockSearch, station: string): string[] {
  return models.flatMap(({ name, clock, clockMjd }) =>
    name === station ? markOf([name, clock, clockMjd]) : [],
  );
}

function dataMark({ clocks }: ClockSearch): string {
  return markOf(clocks.map(({ station, delayNs }) => [station, delayNs.toFixed(4)]));
}

/** `forcedTo`, the new deltaClock, tells a correction that is made again from the first. */
export function noteFor(
  search: ClockSearch,
  station: string,
  { us, rate }: { readonly us: number; readonly rate: number },
  forcedTo?: number,
): string {
  const [first, ...others] = search.jobs.filter(({ integrations }) => integrations > 0);
  const jobs = `${first?.name.slice(0, 60)}${others.length > 0 ? ` and ${others.length} more` : ""}`;
  const added = `${us} us${rate === 0 ? "" : ` and ${rate} us/s`}`;
  const forced = forcedTo === undefined ? "" : ` by force, making ${forcedTo}`;
  const marks = [...modelMarks(search, station).slice(0, 1), dataMark(search)].join(" ");
  const note = `${TITLE} ${station} added ${added}${forced}, against ${search.reference} in ${jobs} [${marks}]`;
  return note.replace(/[^ -~]/g, "?");
}

/** Whether the file has a correction to a station that the searched output cannot have had. */
export function isCorrectedSince(document: V2dDocument, search: ClockSearch, station: string): boolean {
  const marks = [...modelMarks(search, station), dataMark(search)];
  const outdated = search.jobs.some(({ inputIsNewer }) => inputIsNewer);
  return document
    .getComments(`${TITLE} ${station} added`)
    .some((note) => outdated || marks.some((mark) => note.includes(mark)));
}
