import { mkdir, readdir, writeFile } from "node:fs/promises";
import { dirname, join, relative, resolve } from "node:path";
import { formatFileList } from "@difx/job-files";
import { DifxError } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import { ignoreAbsent } from "../marks.js";
import { formatToken, type RecordedTime } from "../recordings/token.js";
import { MAX_SCANS } from "../vex2difx/pass.js";
import { type ExampleJob, PASS, scanName, startMjdOf } from "./jobs.js";
import { type ExamplePassOptions, planJobs } from "./pass.js";
import { exampleVex } from "./schedule.js";

/** The full paths of what was written. */
export interface ExampleExperiment {
  readonly vex: string;
  readonly v2d: string;
  /** Scan by scan, one for each station in turn. */
  readonly dataFiles: string[];
}

interface Recording extends RecordedTime {
  readonly station: string;
  readonly path: string;
}

const listName = (station: string): string => `${PASS}.${station.toLowerCase()}.filelist`;

function exampleV2d(stations: readonly string[]): string {
  const section = (head: string, lines: readonly string[]): string =>
    `${head}\n{\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
  return [
    `# A made-up pass from @difx/simulator: one job for each scan.
vex = ${PASS}.vex
antennas = ${stations.join(", ")}
singleScan = true
jobSeries = ${PASS}
startSeries = 1
`,
    section("SETUP default", ["tInt = 1", "specRes = 0.125", "FFTSpecRes = 0.03125", "subintNS = 20000000"]),
    ...stations.map((station) => section(`ANTENNA ${station}`, [`filelist = ${listName(station)}`])),
  ].join("\n");
}

function recordingOf(folder: string, job: ExampleJob, station: string): Recording {
  const name = `${PASS}_${station}_${scanName(job)}.vdif`.toLowerCase();
  const startMjd = Number(startMjdOf(job).toFixed(8));
  const stopMjd = Number((startMjdOf(job) + job.seconds / SECONDS_PER_DAY).toFixed(8));
  return { station, path: join(folder, "data", station, name), startMjd, stopMjd };
}

/**
 * Writes a small made-up experiment that is ready for vex2difx: `demo.vex`, `demo.v2d`, a file list for each
 * station, and token recordings under `data/AA`, `data/BB` and so on. Each of `options.jobs` is a scan. The
 * folder is made if need be.
 * @throws `DifxError` with the code `BAD_SETTING`, or `EXISTS` if one of the files is there already.
 */
export async function writeExampleExperiment(
  dir: string,
  options: ExamplePassOptions = {},
): Promise<ExampleExperiment> {
  const folder = resolve(dir);
  const jobs = planJobs(folder, options, MAX_SCANS);
  const { stations } = jobs[0] as ExampleJob;
  const recordings = jobs.flatMap((job) => stations.map((station) => recordingOf(folder, job, station)));
  const [vex, v2d] = [join(folder, `${PASS}.vex`), join(folder, `${PASS}.v2d`)];
  const texts = new Map([
    [vex, exampleVex(jobs)],
    [v2d, exampleV2d(stations)],
  ]);
  for (const station of stations) {
    const entries = recordings
      .filter((recording) => recording.station === station)
      .map((entry) => ({ ...entry, path: listedPath(folder, entry.path) }));
    texts.set(join(folder, listName(station)), formatFileList(entries));
  }
  for (const recording of recordings) texts.set(recording.path, formatToken(recording));

  const folders = new Set([...texts.keys()].map((path) => dirname(path)));
  for (const each of folders) {
    const names = (await readdir(each).catch(ignoreAbsent)) ?? [];
    const taken = names.map((name) => join(each, name)).find((path) => texts.has(path));
    if (taken) throw new DifxError("EXISTS", `${taken} exists; choose another folder for the example`);
  }
  for (const each of folders) await mkdir(each, { recursive: true });
  for (const [path, text] of texts) await writeFile(path, text, { flag: "wx" });
  return { vex, v2d, dataFiles: recordings.map(({ path }) => path) };
}

/** A list cannot hold a blank, a `#` or a very long path. From such a folder, files are named relative to it. */
function listedPath(folder: string, path: string): string {
  return /^[^\s#]{1,200}$/.test(path) ? path : relative(folder, path);
}
