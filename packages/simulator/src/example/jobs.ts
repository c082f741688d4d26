import { basename } from "node:path";
import type { CalcTelescope, DataSource, JobCalc, JobInputDraft } from "@difx/job-files";
import type { ModuleName } from "@difx/mark5";
import { SECONDS_PER_DAY } from "@difx/time";
import { DIFX_VERSION } from "../marks.js";

export const PASS = "demo";
export const FIRST_MJD = 60_700;
export const FIRST_SECOND = 12 * 3600;
export const EXPERIMENT = "DEMO";

const EARTH_RADIUS = 6_371_000;
const RADIANS = Math.PI / 180;
const BANDS = [0, 1];

/** One scan of the example pass. */
export interface ExampleJob {
  readonly number: number;
  /** The path of its files, less their extensions. */
  readonly stem: string;
  readonly mjd: number;
  readonly startSeconds: number;
  readonly seconds: number;
  readonly stations: readonly string[];
  /** One for each station. */
  readonly dataFiles: readonly string[];
  /** For each station, the module that it was recorded on, if it was. */
  readonly modules: readonly (ModuleName | undefined)[];
}

export const startMjdOf = ({ mjd, startSeconds }: ExampleJob): number => mjd + startSeconds / SECONDS_PER_DAY;

export const scanName = ({ number }: ExampleJob): string => `No${String(number).padStart(4, "0")}`;

/** Made-up sites a few hundred kilometres apart, far enough north that the source never sets. */
function telescope(name: string, index: number): CalcTelescope {
  const latitude = (42 + ((index * 5) % 17)) * RADIANS;
  const longitude = 4 * index * RADIANS;
  return {
    name,
    mount: "AZEL",
    axisOffset: 0,
    x: Math.round(EARTH_RADIUS * Math.cos(latitude) * Math.cos(longitude)),
    y: Math.round(EARTH_RADIUS * Math.cos(latitude) * Math.sin(longitude)),
    z: Math.round(EARTH_RADIUS * Math.sin(latitude)),
  };
}

export function exampleCalc(job: ExampleJob): JobCalc {
  const identifier = scanName(job);
  return {
    jobId: job.number,
    obsCode: EXPERIMENT,
    difxVersion: DIFX_VERSION,
    startMjd: startMjdOf(job),
    vexFile: `${job.stem.replace(/_\d+$/, "")}.vex`,
    imFile: `${job.stem}.im`,
    flagFile: `${job.stem}.flag`,
    telescopes: job.stations.map(telescope),
    sources: [{ name: "SIMULATED", ra: 270 * RADIANS, dec: 78 * RADIANS }],
    scans: [
      { identifier, start: 0, duration: job.seconds, mode: "demo", pointingSource: 0, phaseCentres: [0] },
    ],
    eops: [-2, -1, 0, 1, 2].map((days) => ({
      mjd: job.mjd + days,
      taiUtc: 37,
      ut1Utc: 0,
      xPole: 0,
      yPole: 0,
    })),
    spacecraft: [],
  };
}

/** A Mark5 stream names its module. A Mark6 stream names its scan, and only the schedule knows the module. */
function dataOf(file: string, module: ModuleName | undefined): { source: DataSource; files: string[] } {
  if (!module) return { source: "FILE", files: [file] };
  return module.kind === "mark5"
    ? { source: "MODULE", files: [module.name] }
    : { source: "MARK6", files: [basename(file)] };
}

/** Two 4 MHz bands of one polarisation, in 32 channels and 1 s integrations. */
export function exampleInput(job: ExampleJob): JobInputDraft {
  const indices = [...job.stations.keys()];
  const baselines = indices.flatMap((datastreamA) =>
    indices.slice(datastreamA + 1).map((datastreamB) => ({
      datastreamA,
      datastreamB,
      frequencies: BANDS.map((band) => ({ products: [{ bandA: band, bandB: band }] })),
    })),
  );
  return {
    calcFile: `${job.stem}.calc`,
    threadsFile: `${job.stem}.threads`,
    outputFile: `${job.stem}.difx`,
    outputFormat: "SWIN",
    executeTime: job.seconds,
    startMjd: job.mjd,
    startSeconds: job.startSeconds,
    configurations: [
      {
        name: "demo_default",
        intTime: 1,
        subintNs: 20_000_000,
        writeAutocorrs: true,
        datastreams: indices,
        baselines: [...baselines.keys()],
      },
    ],
    rules: [],
    frequencies: BANDS.map((band) => ({
      frequency: 4980 + 4 * band,
      bandwidth: 4,
      sideband: "U",
      channels: 128,
      channelsToAverage: 4,
    })),
    telescopes: job.stations.map((name) => ({
      name,
      clockMjd: FIRST_MJD + FIRST_SECOND / SECONDS_PER_DAY,
      clock: [0, 0],
    })),
    datastreams: job.dataFiles.map((file, index) => ({
      telescope: index,
      format: "VDIF",
      bits: 2,
      frameSize: 8032,
      ...dataOf(file, job.modules[index]),
      recordedFrequencies: BANDS.map((frequency) => ({ frequency })),
      zoomFrequencies: [],
      bands: BANDS.map((frequency) => ({ frequency, polarisation: "R", zoom: false })),
    })),
    baselines,
  };
}
