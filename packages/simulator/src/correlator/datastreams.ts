import { stat } from "node:fs/promises";
import { type JobInput, type JobStream, jobStreams } from "@difx/job-files";
import { SECONDS_PER_DAY } from "@difx/time";
import { SIMULATED_CLUSTER, simulatedNode } from "../cluster/description.js";
import type { Fault } from "../faults.js";
import { type Alert, ERROR, INFO, SEVERE } from "./alerts.js";
import type { Job } from "./job.js";
import type { Integration, Span } from "./schedule.js";

/** What a datastream rank would find. No voltages are read: any file that is not empty is good. */
export interface Datastream {
  readonly rank: number;
  /** What it says when it opens its data. */
  readonly alerts: readonly Alert[];
  /** When it has no data, in order of start. */
  readonly gaps: readonly Span[];
  readonly bytesPerSecond: number;
}

type Finding = Pick<Datastream, "alerts" | "gaps">;

const ALWAYS: Span = { from: Number.NEGATIVE_INFINITY, to: Number.POSITIVE_INFINITY };
const NO_VALID_DATA: Alert = { severity: SEVERE, text: "Couldn't find any valid data" };
const MAX_FILES_REPORTED = 10;
/** A short file ends just after the middle of the job, so that one integration has a little data. */
const SHORT_FILE_FRACTION = 0.5018;

const cannotOpen = (file: string): Alert => ({
  severity: ERROR,
  text: `Cannot open baseband data file ${file}`,
});

async function isGood(file: string): Promise<boolean> {
  const stats = await stat(file).catch(() => undefined);
  return stats !== undefined && !stats.isDirectory() && stats.size > 0;
}

async function findData({ source, files }: JobStream, assumeData: boolean): Promise<Finding> {
  const nothingNamed = source === "NONE" || (source === "FILE" && files.length === 0);
  if (nothingNamed) return { alerts: [NO_VALID_DATA], gaps: [ALWAYS] };
  if (source !== "FILE" || assumeData) return { alerts: [], gaps: [] };
  const good = await Promise.all(files.map(isGood));
  const alerts = files
    .filter((_, index) => !good[index])
    .slice(0, MAX_FILES_REPORTED)
    .map(cannotOpen);
  return good.includes(true) ? { alerts, gaps: [] } : { alerts: [...alerts, NO_VALID_DATA], gaps: [ALWAYS] };
}

/** A module of the simulated cluster plays only in its own unit. Any other is taken to be where its rank is. */
function missModule({ source, files: [vsn = ""] }: JobStream, host: string): Finding | undefined {
  const holder = SIMULATED_CLUSTER.find(({ modules }) => modules.includes(vsn.toUpperCase()));
  if (source !== "MODULE" || !holder || holder === simulatedNode(host)) return undefined;
  return { alerts: [{ severity: ERROR, text: `Module ${vsn} not found in unit ${host}` }], gaps: [ALWAYS] };
}

/** What a fault does to the data of this datastream, if anything. */
function spoilData(input: JobInput, stream: JobStream, fault: Fault | undefined): Finding | undefined {
  const file = stream.files[0] ?? `of ${stream.station}`;
  if (stream.index === Math.min(2, input.activeDatastreams - 1)) {
    if (fault === "data-file-deleted") return { alerts: [cannotOpen(file), NO_VALID_DATA], gaps: [ALWAYS] };
    const from = input.startSeconds + SHORT_FILE_FRACTION * input.executeTime;
    if (fault === "data-file-short") return { alerts: [], gaps: [{ ...ALWAYS, from }] };
  }
  if (stream.index !== 0 || !fault?.startsWith("no-data-file-key")) return undefined;
  const alerts = [
    { severity: INFO, text: `File ${file} ends before the job starts` },
    { severity: SEVERE, text: "lockSlot(1, 2) : slot already owned" },
  ];
  return { alerts: fault === "no-data-file-key" ? alerts : [...alerts, NO_VALID_DATA], gaps: [ALWAYS] };
}

function dataRate({ datastreams, frequencies }: JobInput, row: number): number {
  const { bands = [], bits = 2 } = datastreams[row] ?? {};
  const recorded = bands.filter(({ zoom }) => !zoom);
  const megahertz = recorded.reduce(
    (sum, { frequency }) => sum + (frequencies[frequency]?.bandwidth ?? 0),
    0,
  );
  return (2e6 * megahertz * bits) / 8;
}

export function openDatastreams(
  { input, flags }: Job,
  hosts: readonly string[],
  assumeData: boolean,
  fault: Fault | undefined,
): Promise<Datastream[]> {
  const secondsAt = (mjd: number): number => (mjd - input.startMjd) * SECONDS_PER_DAY;
  return Promise.all(
    jobStreams(input).map(async (stream) => {
      const { alerts, gaps } =
        spoilData(input, stream, fault) ??
        missModule(stream, hosts[stream.index + 1] ?? "") ??
        (await findData(stream, assumeData));
      const flagged = flags
        .filter(({ antenna }) => antenna === stream.telescope)
        .map(({ startMjd, stopMjd }) => ({ from: secondsAt(startMjd), to: secondsAt(stopMjd) }));
      return {
        rank: stream.index + 1,
        alerts,
        gaps: [...gaps, ...flagged].sort((a, b) => a.from - b.from),
        bytesPerSecond: dataRate(input, stream.datastream),
      };
    }),
  );
}

/** The fraction of a full integration for which there are data, to three decimals as in a status message. */
export function weightOf({ gaps }: Datastream, { from, to, seconds }: Integration): number {
  let good = 0;
  let reached = from;
  for (const gap of gaps) {
    good += Math.max(0, Math.min(gap.from, to) - reached);
    reached = Math.max(reached, gap.to);
  }
  good += Math.max(0, to - reached);
  return Math.round((1000 * good) / seconds) / 1000;
}
