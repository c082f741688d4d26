import { type Destination, isInLine, type ListedJob } from "@difx/jobs/core";
import { api, attempt } from "../../../live/api.js";
import { idsOf, listing } from "../model/listing.js";

export type Move =
  | "front"
  | "up"
  | "down"
  | "back"
  | { readonly id: number; readonly side: "before" | "after" };

export const isMovable: (job: ListedJob) => boolean = isInLine;

function destinationOf(ids: readonly number[], move: Move): Destination | undefined {
  if (move === "front" || move === "back") return move;
  const line = [...listing().positions.keys()];
  const moved = new Set(ids);
  const stays = (id: number): boolean => !moved.has(id);
  const beforeOneFrom = (index: number): Destination => {
    const before = line.slice(Math.max(0, index)).find(stays);
    return before === undefined ? "back" : { before };
  };
  if (move === "up") return beforeOneFrom(line.indexOf(ids[0] as number) - 1);
  if (move === "down") return beforeOneFrom(line.indexOf(ids.at(-1) as number) + 2);
  const index = line.indexOf(move.id);
  return index < 0 ? undefined : beforeOneFrom(index + Number(move.side === "after"));
}

/** Moves the waiting ones among the jobs, which keep their order. */
export async function moveJobs(jobs: readonly ListedJob[], move: Move): Promise<void> {
  const { positions } = listing();
  const place = (id: number): number => positions.get(id) ?? 0;
  const ids = idsOf(jobs)
    .filter(place)
    .sort((a, b) => place(a) - place(b));
  const to = ids.length > 0 && destinationOf(ids, move);
  if (to) await attempt("The line was not changed", () => api.post("/jobs/move", { ids, to }));
}
