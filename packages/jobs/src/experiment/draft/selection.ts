import { suggest } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import { error, type Finding } from "../finding.js";
import type { Schedule, TimeSpan } from "./schedule.js";
import type { Choice } from "./types.js";

/** One station in one scan: a bar of the timeline. */
export interface ScanStationView extends TimeSpan {
  readonly code: string;
  /** Whether its line ends in `-1`, and whether the schedule has it commented out. */
  readonly flagged: boolean;
  readonly commented: boolean;
  /** Why it is not in the scan: the `-1`, the comment, the station being off altogether, or a narrower choice. */
  readonly dropped: "flagged" | "commented" | "station" | "choice" | undefined;
}

export interface ScanView extends TimeSpan {
  readonly name: string;
  readonly source: string;
  readonly mode: string;
  readonly commented: boolean;
  readonly selected: boolean;
  /** Selected, and left with at least two stations. */
  readonly used: boolean;
  readonly stations: readonly ScanStationView[];
}

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };
type Cell = Mutable<ScanStationView>;
type Row = Mutable<Omit<ScanView, "used" | "stations">> & { readonly stations: Cell[] };

/** An MJD that was typed with five decimals is this far from the second that was meant. */
const SLACK_DAYS = 0.5 / SECONDS_PER_DAY;

function reaches({ startMjd, stopMjd }: TimeSpan, { fromMjd, toMjd }: Choice): boolean {
  return (
    (fromMjd === undefined || stopMjd > fromMjd + SLACK_DAYS) &&
    (toMjd === undefined || startMjd < toMjd - SLACK_DAYS)
  );
}

function hasBaseline({ stations }: Row): boolean {
  return new Set(stations.flatMap(({ code, dropped }) => (dropped ? [] : code))).size >= 2;
}

function startingRows({ scans, stations }: Schedule, dropFlagged: boolean): Row[] {
  return scans.map(({ name, source, mode, startMjd, stopMjd, commented, ...scan }) => {
    const cells = [...scan.stations, ...scan.droppedStations].map((line, index): Cell => {
      const isComment = index >= scan.stations.length;
      return {
        code: stations.get(line.code.toUpperCase())?.code ?? line.code,
        startMjd: line.startMjd,
        stopMjd: line.stopMjd,
        flagged: line.flagged,
        commented: isComment,
        dropped: line.flagged && dropFlagged ? "flagged" : isComment ? "commented" : undefined,
      };
    });
    return { name, source, mode, startMjd, stopMjd, commented, selected: !commented, stations: cells };
  });
}

/** Plays the operator's choices in order over the schedule's scans. */
class Selector {
  readonly findings: Finding[] = [];
  readonly rows: Row[];
  readonly #schedule: Schedule;
  readonly #indexes: Map<string, number>;
  readonly #sources: Set<string>;

  constructor(schedule: Schedule, dropFlagged: boolean) {
    this.#schedule = schedule;
    this.rows = startingRows(schedule, dropFlagged);
    this.#indexes = new Map(this.rows.map(({ name }, index) => [name, index]));
    this.#sources = new Set(this.rows.map(({ source }) => source));
  }

  play(choice: Choice): void {
    const sources = choice.sources && new Set(choice.sources);
    for (const source of sources ?? [])
      if (!this.#sources.has(source)) this.#unknown("source", source, this.#sources);
    const codes = choice.stations && new Set(choice.stations.flatMap((code) => this.#station(code) ?? []));
    for (const row of choice.scans?.flatMap((name) => this.#named(name)) ?? this.rows) {
      if (sources && !sources.has(row.source)) continue;
      if (!codes) this.#playOnScan(row, choice);
      else for (const cell of row.stations) if (codes.has(cell.code)) this.#playOnStation(row, cell, choice);
    }
  }

  #playOnScan(row: Row, choice: Choice): void {
    if (!reaches(row, choice) || (row.commented && !choice.scans && choice.use)) return;
    row.selected = choice.use;
    // The scan is wanted now, so earlier choices may not keep it empty. A station that is off altogether stays off.
    if (!choice.use || hasBaseline(row)) return;
    for (const cell of row.stations) if (cell.dropped === "choice") cell.dropped = undefined;
  }

  #playOnStation(row: Row, cell: Cell, choice: Choice): void {
    if (!reaches(cell, choice)) return;
    const narrow = (choice.scans ?? choice.sources ?? choice.fromMjd ?? choice.toMjd) !== undefined;
    if (!choice.use) {
      if (!cell.dropped || (cell.dropped === "choice" && !narrow))
        cell.dropped = narrow ? "choice" : "station";
      return;
    }
    // What the schedule itself leaves out comes back only by the scan's name, unless that is all of the station.
    const marked =
      cell.dropped === "flagged" ||
      (cell.dropped === "commented" && this.#schedule.stations.get(cell.code.toUpperCase())?.live);
    if (marked && !choice.scans) return;
    cell.dropped = undefined;
    if (narrow && (choice.scans || !row.commented)) row.selected = true;
  }

  #station(code: string): string | undefined {
    const { stations } = this.#schedule;
    return stations.get(code.toUpperCase())?.code ?? this.#unknown("station", code, stations.keys());
  }

  #named(text: string): Row[] {
    const ends = this.#indexes.has(text) ? [text] : text.split("..", 2);
    const [first, last = first] = ends.map(
      (name) => this.#indexes.get(name) ?? this.#unknown("scan", name, this.#indexes.keys()) ?? -1,
    );
    if (first === undefined || last === undefined || first < 0 || last < 0) return [];
    return this.rows.slice(Math.min(first, last), Math.max(first, last) + 1);
  }

  #unknown(kind: string, name: string, known: Iterable<string>): undefined {
    if (this.findings.length >= 20) return;
    const near = kind === "station" ? undefined : suggest(name, known);
    const hint =
      kind === "station" ? `; it has ${[...known].join(", ")}` : near ? `; did you mean ${near}?` : "";
    const message = `no scan of the schedule ${kind === "scan" ? "is called" : `has the ${kind}`} "${name}"${hint}`;
    if (this.findings.every((each) => each.message !== message))
      this.findings.push(error(`UNKNOWN_${kind.toUpperCase()}`, message));
  }
}

/** The scans as the choices leave them, and an error for each name in the choices that the schedule lacks. */
export function select(
  schedule: Schedule,
  choices: readonly Choice[],
  dropFlagged: boolean,
): { scans: ScanView[]; findings: Finding[] } {
  const selector = new Selector(schedule, dropFlagged);
  for (const choice of choices) selector.play(choice);
  const scans = selector.rows.map((row) => ({ ...row, used: row.selected && hasBaseline(row) }));
  return { scans, findings: selector.findings };
}
