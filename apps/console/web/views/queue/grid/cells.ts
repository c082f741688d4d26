import { type ListedJob, standingOf, stationWeights } from "@difx/jobs/core";
import { fringeNote } from "../model/notes.js";
import { judgeWeight } from "../model/weight-history.js";

/** What can become of a station in a scan, from the least in need of attention to the most. */
export const OUTCOMES = [
  { id: "good", sign: "✓", word: "Correlated" },
  { id: "waiting", sign: "○", word: "To be run" },
  { id: "running", sign: "▸", word: "Running" },
  { id: "dropped", sign: "–", word: "Left out" },
  { id: "low", sign: "▾", word: "Low weight" },
  { id: "no-fringe", sign: "≁", word: "No fringe" },
  { id: "failed", sign: "!", word: "Job failed" },
  { id: "missing", sign: "×", word: "Data missing" },
] as const;

export type Outcome = (typeof OUTCOMES)[number];

export interface Cell {
  readonly outcome: Outcome;
  readonly weight: number | undefined;
}

/** One scan. DiFX reports weights by job, so the scans of a job share its cells. */
export interface ScanRow {
  readonly key: string;
  readonly job: ListedJob;
  readonly name: string;
  readonly source: string;
  /** By station, in capitals. */
  readonly cells: ReadonlyMap<string, Cell>;
}

function cellsOf(job: ListedJob): Map<string, Cell> {
  const cells = new Map<string, Cell>();
  const mark = (stations: readonly string[] | undefined, id: Outcome["id"], weight?: number): void => {
    const outcome = OUTCOMES.find((each) => each.id === id) as Outcome;
    for (const station of stations ?? []) cells.set(station.toUpperCase(), { outcome, weight });
  };
  const standing = standingOf(job);
  const usual = (
    {
      complete: "good",
      running: "running",
      failed: "failed",
      scheduled: "waiting",
      "not-run": "waiting",
    } as const
  )[standing];
  mark(job.details?.droppedStations, "dropped");
  mark(job.rebuilt?.skipped, "dropped");
  mark(job.rebuilt?.missing, "missing");
  mark(job.details?.stations ?? job.stations, usual);
  mark(fringeNote(job)?.noFringe, "no-fringe");
  for (const [station, weight] of usual === "good" || usual === "running" ? stationWeights(job) : []) {
    const judged = judgeWeight(weight);
    const { id = usual } = cells.get(station.toUpperCase())?.outcome ?? {};
    mark(
      [station],
      judged === "none" ? "missing" : judged === "low" && id !== "no-fringe" ? "low" : id,
      weight,
    );
  }
  mark(job.stationsWithoutData, "missing");
  return cells;
}

const known = new WeakMap<ListedJob, readonly ScanRow[]>();

function rowsOf(job: ListedJob): readonly ScanRow[] {
  let rows = known.get(job);
  if (!rows) {
    const cells = cellsOf(job);
    const scans = job.details?.scans.length ? job.details.scans : [{ name: "", source: "" }];
    rows = scans.map((scan, index) => ({ ...scan, key: `${job.id} ${index}`, job, cells }));
    known.set(job, rows);
  }
  return rows;
}

/** The scans in the order of their observation, and all their stations. */
export function gridOf(jobs: readonly ListedJob[]): {
  readonly rows: ScanRow[];
  readonly stations: string[];
} {
  const startOf = ({ details }: ListedJob): number => details?.startMjd ?? Number.MAX_VALUE;
  const stations = new Set<string>();
  const rows = jobs
    .toSorted((a, b) => startOf(a) - startOf(b))
    .flatMap((job) => {
      const own = rowsOf(job);
      for (const station of own[0]?.cells.keys() ?? []) stations.add(station);
      return own;
    });
  return { rows, stations: [...stations].sort() };
}
