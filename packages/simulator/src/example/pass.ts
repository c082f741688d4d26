import { mkdir, readdir, writeFile } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import {
  formatCalc,
  formatFlags,
  formatIm,
  formatInput,
  formatJobList,
  formatThreads,
} from "@difx/job-files";
import { parseModuleName } from "@difx/mark5";
import { DifxError } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import { DIFX_VERSION, SIMULATED_VEX2DIFX } from "../marks.js";
import { simulateDelayModel } from "../model/delay-model.js";
import { TOKEN_DATA } from "../recordings/token.js";
import { badSetting } from "../settings.js";
import {
  EXPERIMENT,
  type ExampleJob,
  exampleCalc,
  exampleInput,
  FIRST_MJD,
  FIRST_SECOND,
  PASS,
  startMjdOf,
} from "./jobs.js";
import { exampleVex } from "./schedule.js";

/** The size of an example pass. */
export interface ExamplePassOptions {
  /** By default 4, and at most 100,000; in an experiment, 10,000. */
  readonly jobs?: number | undefined;
  /** How many, from 2 to 26; by default 4. They are named AA, BB, CC and so on. */
  readonly stations?: number | undefined;
  /** The length of each job, at most 86,400; by default 10. */
  readonly seconds?: number | undefined;
}

/** An example pass, and where its data are. */
export interface ExampleSourceOptions extends ExamplePassOptions {
  /** The stations that were recorded on a module and not in files, as in `{ AA: "SIM+0001", BB: "SIM%0001" }`. */
  readonly modules?: Readonly<Record<string, string>> | undefined;
}

/** The full paths of what was written. */
export interface ExamplePass {
  readonly joblist: string;
  readonly inputs: string[];
  /** Job by job, one for each station in turn that is not on a module. */
  readonly dataFiles: string[];
}

const SLEW_SECONDS = 20;

function wholeNumber(name: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw badSetting(name, value, `a whole number from ${least} to ${most}`);
}

export function planJobs(folder: string, options: ExampleSourceOptions, mostJobs = 100_000): ExampleJob[] {
  const seconds = wholeNumber("seconds", options.seconds ?? 10, 1, SECONDS_PER_DAY);
  const stations = Array.from({ length: wholeNumber("stations", options.stations ?? 4, 2, 26) }, (_, index) =>
    String.fromCharCode(65 + index).repeat(2),
  );
  const stranger = Object.keys(options.modules ?? {}).find((station) => !stations.includes(station));
  if (stranger !== undefined)
    throw badSetting("a station in modules", stranger, `one of ${stations.join(", ")}`);
  const modules = stations.map((station) => {
    const name = options.modules?.[station];
    return name === undefined ? undefined : parseModuleName(name);
  });
  return Array.from({ length: wholeNumber("jobs", options.jobs ?? 4, 1, mostJobs) }, (_, index) => {
    const name = `${PASS}_${index + 1}`;
    const start = FIRST_SECOND + index * (seconds + SLEW_SECONDS);
    return {
      number: index + 1,
      stem: join(folder, name),
      mjd: FIRST_MJD + Math.floor(start / SECONDS_PER_DAY),
      startSeconds: start % SECONDS_PER_DAY,
      seconds,
      stations,
      modules,
      dataFiles: stations.map((station) => join(folder, "data", `${name}_${station}.vdif`)),
    };
  });
}

const create = (path: string, text: string): Promise<void> => writeFile(path, text, { flag: "wx" });

const filesOf = (job: ExampleJob): string[] => job.dataFiles.filter((_, index) => !job.modules[index]);

async function writeJob(job: ExampleJob): Promise<void> {
  const calc = exampleCalc(job);
  const texts = {
    input: formatInput(exampleInput(job)),
    calc: formatCalc(calc),
    flag: formatFlags([]),
    threads: formatThreads([1]),
    im: formatIm(simulateDelayModel(calc)),
  };
  await Promise.all([
    ...Object.entries(texts).map(([extension, text]) => create(`${job.stem}.${extension}`, text)),
    ...filesOf(job).map((file) => create(file, TOKEN_DATA)),
  ]);
}

function jobListOf(jobs: readonly ExampleJob[]): string {
  return formatJobList({
    header: {
      exper: EXPERIMENT,
      v2d: `${PASS}.v2d`,
      pass: PASS,
      mjd: `${FIRST_MJD}`,
      DiFX: DIFX_VERSION,
      vex2difx: SIMULATED_VEX2DIFX,
    },
    jobs: jobs.map((job) => ({
      name: basename(job.stem),
      startMjd: Number(startMjdOf(job).toFixed(7)),
      stopMjd: Number((startMjdOf(job) + job.seconds / SECONDS_PER_DAY).toFixed(7)),
      stations: job.stations,
      pulsarBins: 0,
      phaseCentres: 1,
    })),
  });
}

/**
 * Writes a small made-up pass that is ready to run: `demo.joblist`, the .input, .calc, .flag, .im and .threads of
 * `demo_1`, `demo_2` and so on, and token data files under `data`. With a Mark6 module it also writes `demo.vex`,
 * which says where the scans are. The folder is made if need be.
 * @throws `DifxError` with the code `BAD_SETTING`, `BAD_MODULE_NAME`, or `EXISTS` if the folder holds such a pass already.
 */
export async function writeExamplePass(
  dir: string,
  options: ExampleSourceOptions = {},
): Promise<ExamplePass> {
  const folder = resolve(dir);
  const jobs = planJobs(folder, options);
  await mkdir(folder, { recursive: true });
  const vex = jobs[0]?.modules.some((module) => module?.kind === "mark6") ? `${PASS}.vex` : undefined;
  const taken = (await readdir(folder)).find(
    (name) => name === vex || /^demo(\.joblist|_\d+\.(input|calc|flag|im|threads))$/.test(name),
  );
  if (taken)
    throw new DifxError("EXISTS", `${join(folder, taken)} exists; choose another folder for the example`);

  await mkdir(join(folder, "data"), { recursive: true });
  if (vex) await create(join(folder, vex), exampleVex(jobs));
  for (const job of jobs) await writeJob(job);
  const joblist = join(folder, `${PASS}.joblist`);
  await create(joblist, jobListOf(jobs));
  return {
    joblist,
    inputs: jobs.map(({ stem }) => `${stem}.input`),
    dataFiles: jobs.flatMap(filesOf),
  };
}
