import { DifxError, type Location, ParseError } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import type { V2dAntenna, V2dSection, V2dView } from "@difx/v2d";
import type { VexDocument, VexScan, VexStation } from "@difx/vex";
import type { Span } from "../correlator/schedule.js";
import type { DataSupply } from "./data.js";

export type Setup = V2dSection<"SETUP">;

/** What the two files say. Every `Span` of a pass is in whole seconds since MJD 0. */
export interface Pass {
  readonly v2d: V2dView;
  readonly vex: VexDocument;
  readonly vexPath: string;
  /** The stations to correlate, in the order that jobs have them. */
  readonly stations: readonly Station[];
}

export interface Station {
  /** In upper case. */
  readonly code: string;
  readonly vex: VexStation;
  readonly antenna: V2dAntenna | undefined;
  /** One for each datastream that the .v2d gives it, and at least one. */
  readonly supplies: readonly DataSupply[];
}

/** A scan that is to be correlated, over the time for which it has enough stations. */
export interface Scan extends Span {
  readonly vex: VexScan;
  readonly setup: Setup;
  readonly parts: readonly Part[];
}

/** One station's time in a scan. */
export interface Part extends Span {
  readonly station: Station;
  readonly recording: boolean;
}

export interface Job extends Span {
  /** Cut to the job's time. */
  readonly scans: readonly Scan[];
  readonly stations: readonly Station[];
  /** Scheduled, but left out for want of data. */
  readonly withoutData: readonly Station[];
}

export const MAX_SCANS = 10_000;

export const ALWAYS: Span = { from: Number.NEGATIVE_INFINITY, to: Number.POSITIVE_INFINITY };

export const secondsOf = (mjd: number): number => Math.round(mjd * SECONDS_PER_DAY);
export const mjdOf = (seconds: number): number => seconds / SECONDS_PER_DAY;

/** A limit that is not given is no limit. */
export function spanOf(startMjd: number | undefined, stopMjd: number | undefined): Span {
  return { from: secondsOf(startMjd ?? ALWAYS.from), to: secondsOf(stopMjd ?? ALWAYS.to) };
}

export const overlaps = (a: Span, b: Span): boolean => Math.max(a.from, b.from) < Math.min(a.to, b.to);

export function clip<T extends Span>(span: T, limits: Span): T {
  return { ...span, from: Math.max(span.from, limits.from), to: Math.min(span.to, limits.to) };
}

/** Something that real vex2difx stops at too. */
export function refusal(at: Location | undefined, detail: string): DifxError {
  return at ? new ParseError("BAD_JOB", at, detail) : new DifxError("BAD_JOB", detail);
}

/** Something that only real vex2difx can do. */
export function notModelled(at: Location | undefined, what: string): DifxError {
  return refusal(at, `the simulator does not model ${what}; use real vex2difx`);
}
