import type { EopDay } from "@difx/eop";
import type { VexVector } from "@difx/vex";
import type { Finding } from "../finding.js";
import { type DraftPaths, pathsOf } from "./paths.js";
import { listFormat, scheduleOf, spanOf, type TimeSpan } from "./schedule.js";
import { type ScanView, select } from "./selection.js";
import { templateOf } from "./template.js";
import type { EopOrigin, ExperimentDraft } from "./types.js";

export const EOP_DAYS = 5;
/** Five days around the middle of a longer schedule would not reach both its ends. */
const LONGEST_SPAN_DAYS = 3;

export interface StationView {
  readonly code: string;
  /** How many of the scans that are used have it. It is in use if any does. */
  readonly scans: number;
  /** The schedule's position and modules. */
  readonly position: VexVector | undefined;
  readonly modules: readonly string[];
  /** For each stream, the format in which its files can be listed; `undefined` if they cannot. */
  readonly listFormats: readonly (string | undefined)[];
}

export interface EopSet {
  readonly origin: EopOrigin;
  readonly days: readonly EopDay[];
  /** Whether it has five days, which bracket the scans that are used. Only then can it be chosen. */
  readonly available: boolean;
}

/** What an editor shows of a draft. */
export interface DraftView {
  readonly paths: DraftPaths;
  readonly scans: readonly ScanView[];
  readonly stations: readonly StationView[];
  /** Each source's scans, and those of them that are not used. */
  readonly sources: readonly {
    readonly name: string;
    readonly scans: readonly string[];
    readonly dropped: readonly string[];
  }[];
  /** Of the scans that are used. */
  readonly span: TimeSpan | undefined;
  /** The time around which Earth orientation is wanted. */
  readonly middleMjd: number | undefined;
  /** In order of preference. */
  readonly eopSets: readonly EopSet[];
  /** The set that will be used; `undefined` if the one chosen, or every one, is unavailable. */
  readonly eop: EopSet | undefined;
  /** Names in the choices that the schedule lacks. */
  readonly findings: readonly Finding[];
}

function eopSetsOf(draft: ExperimentDraft, span: TimeSpan | undefined): EopSet[] {
  const inTemplate = templateOf(draft.template).view.eops.map(({ mjd, values }) => {
    return { mjd, xPole: values.xPole, yPole: values.yPole, taiUtc: values.tai_utc, ut1Utc: values.ut1_utc };
  });
  const sets: [EopOrigin, readonly EopDay[]][] = [
    ["downloaded", draft.downloadedEop ?? []],
    ["template", inTemplate],
    ["schedule", scheduleOf(draft.schedule).document.eop.map(({ at: _, ...day }) => day)],
  ];
  return sets.map(([origin, days]) => {
    const brackets =
      !span || (days.some(({ mjd }) => mjd <= span.startMjd) && days.some(({ mjd }) => mjd >= span.stopMjd));
    return { origin, days, available: brackets && new Set(days.map(({ mjd }) => mjd)).size >= EOP_DAYS };
  });
}

function stationsOf(draft: ExperimentDraft, used: readonly ScanView[]): StationView[] {
  const counts = new Map<string, number>();
  for (const { code, dropped } of used.flatMap((scan) => scan.stations)) {
    if (!dropped) counts.set(code, (counts.get(code) ?? 0) + 1);
  }
  return draft.stations.map(({ code, streams }) => {
    const station = scheduleOf(draft.schedule).stations.get(code.toUpperCase());
    return {
      code,
      scans: counts.get(code) ?? 0,
      position: station?.definition?.site?.position,
      modules: [...new Set(station?.definition?.media.map(({ vsn }) => vsn))],
      listFormats: streams.map(({ format }, index) => listFormat(station, index, format)),
    };
  });
}

function sourcesOf(scans: readonly ScanView[]): DraftView["sources"] {
  const sources = new Map<string, { name: string; scans: string[]; dropped: string[] }>();
  for (const scan of scans) {
    const source = sources.get(scan.source) ?? { name: scan.source, scans: [], dropped: [] };
    source.scans.push(scan.name);
    if (!scan.used) source.dropped.push(scan.name);
    sources.set(scan.source, source);
  }
  return [...sources.values()];
}

/** The draft's paths, and its scans, stations, sources and Earth orientation as the choices leave them. */
export function viewDraft(draft: ExperimentDraft): DraftView {
  const { scans, findings } = select(scheduleOf(draft.schedule), draft.choices, draft.dropFlagged);
  const used = scans.filter((scan) => scan.used);
  const span = spanOf(used);
  const whole = spanOf(scans.filter((scan) => scan.used || !scan.commented));
  const centred = whole && whole.stopMjd - whole.startMjd > LONGEST_SPAN_DAYS ? (span ?? whole) : whole;
  const eopSets = eopSetsOf(draft, span ?? whole);
  return {
    paths: pathsOf(draft),
    scans,
    stations: stationsOf(draft, used),
    sources: sourcesOf(scans),
    span,
    middleMjd: centred && (centred.startMjd + centred.stopMjd) / 2,
    eopSets,
    eop: eopSets.find(({ origin, available }) => available && origin === (draft.eopOrigin ?? origin)),
    findings,
  };
}
