import { resolve } from "node:path";
import {
  formatCalc,
  formatFlags,
  formatInput,
  formatJobList,
  formatNoData,
  type JobListEntry,
  type NoDataEntry,
} from "@difx/job-files";
import { mjdFromDate } from "@difx/time";
import { DIFX_VERSION, markJobFile, SIMULATED_VEX2DIFX } from "../marks.js";
import { calcOf, experimentOf } from "./calc.js";
import { flagsOf } from "./flags.js";
import { inputOf } from "./input.js";
import { type Job, mjdOf, type Pass } from "./pass.js";
import { machinesOf, threadsOf } from "./ranks.js";

/** All that a run writes. */
export interface PassFiles {
  readonly series: string;
  readonly jobNames: readonly string[];
  readonly noData: readonly NoDataEntry[];
  readonly noDataFile: string;
  /** By path, from the working directory. The .joblist comes last. */
  readonly texts: ReadonlyMap<string, string>;
}

export function filesOf(pass: Pass, jobs: readonly Job[], v2dFile: string): PassFiles {
  const { startSeries, invalidMask } = pass.v2d.globals.values;
  const threads = threadsOf(pass);
  const series = pass.v2d.jobSeries ?? "";
  const digits = String(startSeries + jobs.length - 1).length;
  const texts = new Map<string, string>();
  const entries: JobListEntry[] = [];
  const noData: NoDataEntry[] = [];
  for (const [index, job] of jobs.entries()) {
    const number = startSeries + index;
    const name = number === 0 ? series : `${series}_${String(number).padStart(digits, "0")}`;
    const calc = calcOf(pass, job, number, resolve(name));
    texts.set(`${name}.input`, markJobFile(formatInput(inputOf(pass, job, resolve(name)))));
    texts.set(`${name}.calc`, markJobFile(formatCalc(calc)));
    texts.set(`${name}.flag`, formatFlags(invalidMask === 0 ? [] : flagsOf(job)));
    const machines = machinesOf(pass, job);
    if (machines) texts.set(`${name}.machines`, machines);
    if (threads) texts.set(`${name}.threads`, threads);
    entries.push({
      name,
      startMjd: mjdOf(job.from),
      stopMjd: mjdOf(job.to),
      stations: job.stations.map(({ code }) => code),
      phaseCentres: calc.scans.reduce((most, scan) => Math.max(most, scan.phaseCentres.length), 0),
    });
    const stations = job.withoutData.map(({ code }) => code);
    if (stations.length > 0) noData.push({ job: number, stations });
  }
  const noDataFile = `${v2dFile.replace(/\.[^./]*$/, "")}.nodata`;
  if (noData.length > 0) texts.set(noDataFile, formatNoData(noData));
  const header = {
    exper: experimentOf(pass),
    v2d: v2dFile,
    pass: series,
    mjd: mjdFromDate(new Date()).toFixed(7),
    DiFX: DIFX_VERSION,
    vex2difx: SIMULATED_VEX2DIFX,
    vex: pass.vexPath,
  };
  texts.set(`${series}.joblist`, formatJobList({ header, jobs: entries }));
  return { series, jobNames: entries.map(({ name }) => name), noData, noDataFile, texts };
}
