/** The milliseconds at which each of the eight bins begins, with the ranges that DiFX's programs set by default. */
const DRIVE_STATS_BINS_MS: readonly number[] = [0, 1.125, 2.25, 4.5, 9, 18, 36, 72];

/** How quickly one drive answered. A decoded `driveStats` message is one. */
export interface DriveCounts {
  readonly slot: number;
  /** Operations in each bin, from the quickest to the slowest. */
  readonly bins: readonly number[];
  /** The kind of work, such as `read` or `condition`. Drives are compared only on the same kind. */
  readonly statsType?: string | undefined;
}

export interface DriveStatsOptions {
  /** An operation is slow if its bin begins at or above this. By default 18. */
  readonly slowMs?: number | undefined;
  /** A drive lags if its share of slow operations is over this many times the others' median. By default 10. */
  readonly lagFactor?: number | undefined;
  /** Fewer slow operations than this never make a drive lag. By default 10. */
  readonly minSlow?: number | undefined;
}

export interface DriveVerdict {
  readonly operations: number;
  readonly slow: number;
  /** `slow / operations`; 0 for a drive that did nothing. */
  readonly slowShare: number;
  /** Whether it is far slower than the module's other drives. A module plays at the pace of its slowest. */
  readonly lagging: boolean;
}

function sum(counts: readonly number[]): number {
  return counts.reduce((total, count) => total + Math.max(0, count), 0);
}

/** Adds totals to the statistics of one module's drives, and compares each with the others. In slot order. */
export function judgeDriveStats<Drive extends DriveCounts>(
  drives: readonly Drive[],
  { slowMs = 18, lagFactor = 10, minSlow = 10 }: DriveStatsOptions = {},
): (Drive & DriveVerdict)[] {
  const totals = drives.map((drive) => {
    const operations = sum(drive.bins);
    const slow = sum(drive.bins.filter((_, bin) => (DRIVE_STATS_BINS_MS[bin] ?? slowMs) >= slowMs));
    return { ...drive, operations, slow, slowShare: operations > 0 ? slow / operations : 0 };
  });
  const byShare = totals.filter(({ operations }) => operations > 0).sort((a, b) => a.slowShare - b.slowShare);
  return totals
    .map((drive) => {
      const others = byShare.filter(
        ({ slot, statsType }) => slot !== drive.slot && statsType === drive.statsType,
      );
      const usual = others[(others.length - 1) >> 1]?.slowShare ?? Number.POSITIVE_INFINITY;
      return { ...drive, lagging: drive.slow >= minSlow && drive.slowShare > lagFactor * usual };
    })
    .sort((a, b) => a.slot - b.slot);
}
