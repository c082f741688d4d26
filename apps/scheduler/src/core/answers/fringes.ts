import type { ClockPlan, ClockSearch, FringeSummary, OutputParts } from "@difx/jobs/fringes/core";
import type { Curve, NamedProduct, ScanLabel, SpectraPeriod } from "@difx/visibilities";
import type { PrepareFailure } from "./experiments.js";

/** A job's `notes.fringes`. Every console holds one for each job, so it has nothing for each baseline. */
export interface FringeNote {
  /** The attempt that it is of, and when that ended. */
  readonly attempt: number;
  readonly endedAt?: number | undefined;
  /** How many baselines have data, and how many of them a fringe. */
  readonly baselines: number;
  readonly detected: number;
  /** The lowest and highest S/N of those fringes, and the delay that is furthest from zero. */
  readonly snr?: readonly [number, number] | undefined;
  readonly delay?: { readonly baseline: string; readonly ns: number } | undefined;
  readonly noFringe: readonly string[];
  readonly flagged?: true | undefined;
  /** Why the output could not be searched. */
  readonly problem?: string | undefined;
}

export interface ProductsAnswer extends OutputParts {
  /** The directory that a watch reads. */
  readonly output: string;
  /** Where a launch has mpifxcorr send its monitor stream, for other tools. A watch does not use it. */
  readonly monitor?: { readonly host: string; readonly port: number } | undefined;
  readonly stations: readonly string[];
  readonly products: readonly NamedProduct[];
  /** The most whose spectra one watch gives, and the most periods that it gives of those already written. */
  readonly mostProducts: number;
  readonly keptPeriods: number;
}

/** One accumulation period, counted from 1. Each curve is thinned to at most 256 points. */
export interface FringePeriod extends SpectraPeriod {
  /** Its middle, in milliseconds since 1970. */
  readonly at: number;
  readonly scan: ScanLabel;
}

/** S/N against delay in ns and against rate in ps/s, through a baseline's peak. */
export interface PeakCurves {
  readonly delay: Curve;
  readonly rate: Curve;
}

/** The progress of a watch. After `replaced`, all that came before is of another run. */
export type LiveFringeEvent =
  | { readonly kind: "waiting" | "reading" | "replaced" }
  | { readonly kind: "period"; readonly period: FringePeriod }
  | {
      readonly kind: "summary";
      readonly summary: FringeSummary;
      /** In the order of the summary's baselines, if they were asked for. */
      readonly curves?: readonly (PeakCurves | undefined)[] | undefined;
    };

/** What a clock search would do to a .v2d. */
export interface ClockPlanAnswer extends Omit<ClockPlan, "bytes"> {
  /** What `POST /clocks/apply` takes. */
  readonly id: string;
  readonly v2d: string;
  /** The change as in a unified diff: each line begins with a blank, a plus or a minus. */
  readonly hunks: readonly { readonly line: number; readonly lines: readonly string[] }[];
}

export interface ClockSearchAnswer {
  readonly search: ClockSearch;
  /** There is a plan, or the reason why there is none. */
  readonly plan?: ClockPlanAnswer | undefined;
  readonly problem?: string | undefined;
}

export interface ClockSearchProgress {
  readonly done: number;
  readonly total: number;
}

export interface RemadeAnswer {
  /** The ids of the jobs that came out differently, and of those that were put in line. */
  readonly made: readonly number[];
  readonly scheduled: readonly number[];
  readonly failures: readonly PrepareFailure[];
}
