import type { Job } from "@difx/host/core";
import { DifxError } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import type { V2dView } from "@difx/v2d";
import type { VexDocument, VexScan } from "@difx/vex";
import { type Interval, type Part, partsOf, secondsInCommon } from "../check/selection.js";

/** What a rebuilt job is to hold. Stations are named as in the job. */
export interface Scope extends Interval {
  readonly stations: readonly string[];
  readonly scans: readonly string[];
  /** The job's scans that are left with too few stations. */
  readonly lostScans: readonly string[];
  /** The scans of other subarrays during the job, which must be kept out of it. */
  readonly otherScans: readonly string[];
  readonly minSubarray: number;
}

/** A .calc holds this much of a scan's name. */
const NAME_LENGTH = 31;

/** The schedule's code for a station, which a .v2d may have renamed in the job. */
export function codeOf(v2d: V2dView, station: string): string {
  const name = station.toUpperCase();
  return v2d.antennas.find(({ values }) => values.name?.toUpperCase() === name)?.name ?? name;
}

/** The time range from which vex2difx would make this job again. */
function spanOf({ calc, definition, facts }: Job, v2d: V2dView): Interval {
  const { mjdStart, mjdStop, simFXCORR } = v2d.globals.values;
  // The job's times are rounded. They stand for whole seconds, unless the pass's own limit cut the job.
  const restore = (mjd: number, limit = 0): number =>
    Math.abs(limit - mjd) * SECONDS_PER_DAY < 0.99
      ? limit
      : Math.round(mjd * SECONDS_PER_DAY) / SECONDS_PER_DAY;
  const stopMjd = restore(
    calc?.jobStopMjd ?? facts.startMjd + definition.executeTime / SECONDS_PER_DAY,
    mjdStop,
  );
  // simFXCORR delays the start that the job's files give, but its scans still count whole seconds from the true one.
  const last = simFXCORR ? calc?.scans.at(-1) : undefined;
  const second = last && Math.floor(stopMjd * SECONDS_PER_DAY + 0.01) - last.start - last.duration;
  return { startMjd: restore(second ? second / SECONDS_PER_DAY : facts.startMjd, mjdStart), stopMjd };
}

/** vex2difx keeps a scan from when its `least`th station starts until only fewer than that are left. */
function survives(parts: readonly Part[], least: number): boolean {
  const startMjd = parts.map((part) => part.startMjd).sort((a, b) => a - b)[least - 1];
  const stopMjd = parts.map((part) => part.stopMjd).sort((a, b) => b - a)[least - 1];
  return startMjd !== undefined && stopMjd !== undefined && (stopMjd - startMjd) * SECONDS_PER_DAY > 0.05;
}

function ownScans(job: Job, v2d: V2dView, vex: VexDocument, during: readonly VexScan[]): VexScan[] {
  const names = new Set(job.calc?.scans.map(({ identifier }) => identifier));
  const own = during.filter(({ name }) => names.has(name.slice(0, NAME_LENGTH)));
  const usable = new Set(
    own.filter((scan) => v2d.setupFor(scan)).map(({ name }) => name.slice(0, NAME_LENGTH)),
  );
  const absent = [...names].find((name) => !usable.has(name));
  if (absent === undefined) return own;
  const message = `${job.facts.input}: ${vex.file} and its .v2d no longer give the job's scan ${absent}; have they changed?`;
  throw new DifxError("PASS_CHANGED", message);
}

/**
 * What is left of a job with only the `wanted` stations.
 * @throws `TOO_FEW_STATIONS` or `PASS_CHANGED`.
 */
export function scopeOf(job: Job, v2d: V2dView, vex: VexDocument, wanted: readonly string[]): Scope {
  const span = spanOf(job, v2d);
  const during = vex.scans.filter((scan) => secondsInCommon(scan, span) > 0);
  const own = new Set(ownScans(job, v2d, vex, during));
  const codes = new Set(wanted.map((station) => codeOf(v2d, station)));
  const partsIn = (scan: VexScan): Part[] => partsOf(scan, span, (code) => codes.has(code));

  // The pass's minSubarray holds as far as it can. Stations marked as not recording do not count towards it.
  const recording = [...own].map((scan) => partsIn(scan).filter(({ line }) => line.recording).length);
  const asked = v2d.globals.values.minSubarray;
  const minSubarray = Math.max(
    1,
    Math.min(
      asked,
      recording.reduce((most, count) => Math.max(most, count), 0),
    ),
  );
  const kept = new Set(
    [...own].filter((scan) => survives(partsIn(scan), Math.max(minSubarray, Math.min(asked, 2)))),
  );
  const present = new Set([...kept].flatMap((scan) => partsIn(scan).map(({ station }) => station)));
  const stations = wanted.filter((station) => present.has(codeOf(v2d, station)));
  if (stations.length < 2) {
    const message = `${job.facts.input}: no scan of it would have two stations at once, with only ${wanted.join(", ")}`;
    throw new DifxError("TOO_FEW_STATIONS", message);
  }
  if (!stations.some((a) => stations.some((b) => a !== b && v2d.usesBaseline(a, b)))) {
    const message = `${job.facts.input}: none of the .v2d's baselines joins two of ${stations.join(", ")}`;
    throw new DifxError("TOO_FEW_STATIONS", message);
  }
  const namesOf = (scans: Iterable<VexScan>): string[] => Array.from(scans, ({ name }) => name);
  const intrudes = (scan: VexScan): boolean =>
    !kept.has(scan) && v2d.setupFor(scan) !== undefined && partsIn(scan).length >= minSubarray;
  return {
    ...span,
    stations,
    scans: namesOf(kept),
    lostScans: namesOf([...own].filter((scan) => !kept.has(scan))),
    otherScans: namesOf(during.filter(intrudes)),
    minSubarray,
  };
}
