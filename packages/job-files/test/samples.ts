import { DifxError } from "@difx/text";
import type { DelayModel, JobCalc, JobDatastream, JobInputDraft } from "../src/index.js";

/** What a call throws. */
export function faultOf(work: () => unknown) {
  try {
    work();
  } catch (error) {
    if (error instanceof DifxError) return error;
    throw error;
  }
  throw new Error("nothing was thrown");
}

/** Gives the first line of a key another value. */
export function withValue(text: string, key: string, value: string) {
  const lines = text.split("\n");
  lines[lineOf(text, key) - 1] = `${key}:`.padEnd(20) + value;
  return lines.join("\n");
}

export function lineOf(text: string, key: string) {
  const line = text.split("\n").findIndex((content) => content.startsWith(`${key}:`)) + 1;
  if (line === 0) throw new Error(`no ${key}`);
  return line;
}

function stream(telescope: number, rest: Partial<JobDatastream>): JobDatastream {
  return {
    telescope,
    format: "VDIF",
    bits: 2,
    frameSize: 1032,
    source: "FILE",
    recordedFrequencies: [{ frequency: 0 }],
    zoomFrequencies: [1],
    bands: [
      { frequency: 0, polarisation: "R", zoom: false },
      { frequency: 0, polarisation: "L", zoom: false },
      { frequency: 1, polarisation: "R", zoom: true },
    ],
    files: [],
    ...rest,
  };
}

/** Two stations and two configurations, the second on a zoom band. */
export function sampleJob(folder = "/corr/Sévérac"): JobInputDraft {
  const common = { subintNs: 40_000_000, writeAutocorrs: true, datastreams: [0, 1] };
  return {
    calcFile: `${folder}/ab_1.calc`,
    threadsFile: `${folder}/ab_1.threads`,
    outputFile: `${folder}/ab_1.difx`,
    outputFormat: "SWIN",
    executeTime: 4,
    startMjd: 60000,
    startSeconds: 3610,
    configurations: [
      { name: "wide", intTime: 1, baselines: [0], ...common },
      { name: "narrow", intTime: 2, baselines: [1], ...common },
    ],
    rules: [
      { configuration: "wide", scans: ["one", "three"], sources: ["QSO"] },
      { configuration: "narrow", scans: ["two"] },
    ],
    frequencies: [
      { frequency: 4990, bandwidth: 2, sideband: "U", channels: 64, channelsToAverage: 4, receiver: "6cm" },
      { frequency: 4990.5, bandwidth: 1, sideband: "U", channels: 32, channelsToAverage: 2 },
    ],
    telescopes: [
      { name: "AA", clockMjd: 60000, clock: [1.25, -3e-7] },
      { name: "BB", clockMjd: 60000, clock: [0] },
    ],
    datastreams: [
      stream(0, { files: ["/data/aa 1.vdif", "/data/aa:2.vdif"] }),
      stream(1, { files: ["/data/bb.vdif"] }),
    ],
    baselines: [
      {
        datastreamA: 0,
        datastreamB: 1,
        frequencies: [
          {
            products: [
              { bandA: 0, bandB: 0 },
              { bandA: 1, bandB: 1 },
            ],
          },
        ],
      },
      { datastreamA: 0, datastreamB: 1, frequencies: [{ products: [{ bandA: 2, bandB: 2 }] }] },
    ],
  };
}

const START = 60000 + 3610 / 86400;

export function sampleCalc(folder = "/corr/Sévérac"): JobCalc {
  return {
    jobId: 1,
    obsCode: "AB",
    difxVersion: "2.9.0",
    startMjd: START,
    imFile: `${folder}/ab_1.im`,
    flagFile: `${folder}/ab_1.flag`,
    telescopes: [
      { name: "AA", mount: "AZEL", axisOffset: 0.5, x: 4_000_000.125, y: -500_000, z: 4_900_000 },
      { name: "BB", mount: "EQUA", axisOffset: 0, x: 4_400_000, y: 900_000, z: 4_500_000 },
    ],
    sources: [
      { name: "QSO", ra: 1.5, dec: -0.25, calCode: "V" },
      { name: "OFFSET", ra: 1.5001, dec: -0.25 },
    ],
    scans: [
      { identifier: "one", start: 0, duration: 2, mode: "c", pointingSource: 0, phaseCentres: [1] },
      { identifier: "two", start: 2, duration: 2, mode: "c", pointingSource: 0, phaseCentres: [1] },
    ],
    eops: [-2, -1, 0, 1, 2].map((day) => ({
      mjd: 60000 + day,
      taiUtc: 37,
      ut1Utc: -0.01,
      xPole: 0.1,
      yPole: 0.3,
    })),
    spacecraft: [],
  };
}

/** The delay is `1000 + 100·source + 10·telescope + t/4 + t²/1024`, t counting from the start of a polynomial. */
export function sampleModel(): DelayModel {
  const terms = (source: number, telescope: number) => ({
    delay: [1000 + 100 * source + 10 * telescope, 0.25, 1 / 1024],
    u: [-1, 0, 0],
    v: [2, 0, 0],
    w: [0.1 + 0.2, 0, 0],
  });
  const sources = [0, 1].map((source) => [terms(source, 0), terms(source, 1)]);
  const scan = {
    pointingSource: "QSO",
    phaseCentres: ["OFFSET"],
    polynomials: [3600, 3720].map((seconds) => ({ mjd: 60000, seconds, sources })),
  };
  return {
    calcServer: "NONE",
    calcProgram: "TEST",
    calcVersion: "1",
    startMjd: START,
    order: 2,
    interval: 120,
    aberration: "EXACT",
    telescopes: ["AA", "BB"],
    scans: [scan, scan],
  };
}

/** Lines separated by `|` or a line break, with each value moved to column 21. */
const laidOut = (text: string) =>
  text
    .trimStart()
    .replaceAll(" | ", "\n")
    .replace(/^([^:\n]+:) /gm, (_, key) => key.padEnd(20));

const oldStream = (
  telescope: number,
  source: string,
) => `TELESCOPE INDEX: ${telescope} | TSYS: 30 | DATA FORMAT: MKV | FANOUT: 4
QUANTISATION BITS: 2 | FILTERBANK USED: FALSE | ${source} | NUM FREQS: 1 | FREQ TABLE INDEX 0: ${telescope}
CLK OFFSET 0 (us): 0.5 | NUM POLS 0: 1 | INPUT BAND 0 POL: L | INPUT BAND 0 INDEX: 0`;

export const OLD_INPUT = laidOut(`
# COMMON SETTINGS ##!
DELAY FILENAME: old.delay | UVW FILENAME: old.uvw | CORE CONF FILENAME: threads | EXECUTE TIME (SEC): 90
START MJD: 54000 | START SECONDS: 600 | ACTIVE DATASTREAMS: 1 | ACTIVE BASELINES: 1 | DATA HEADER O/RIDE: FALSE
OUTPUT FORMAT: RPFITS | OUTPUT FILENAME: old.rpf
# CONFIGURATIONS ###!
NUM CONFIGURATIONS: 2
CONFIG SOURCE: DEFAULT | INT TIME (SEC): 2 | NUM CHANNELS: 128 | BLOCKS PER SEND: 100 | WRITE AUTOCORRS: TRUE
PULSAR BINNING: FALSE | DATASTREAM 0 INDEX: 0 | BASELINE 0 INDEX: 0
CONFIG SOURCE: MASER | INT TIME (SEC): 1 | NUM CHANNELS: 1024 | CHANNELS TO AVERAGE:4 | WRITE AUTOCORRS: FALSE
PULSAR BINNING: TRUE | PULSAR CONFIG FILE: bins | DATASTREAM 0 INDEX: 1 | BASELINE 0 INDEX: 0
# FREQ TABLE #######!
FREQ ENTRIES: 2 | FREQ (MHZ) 0: 1650 | BW (MHZ) 0: 16 | SIDEBAND 0: U
FREQ (MHZ) 1: 1666 | BW (MHZ) 1: 16 | SIDEBAND 1: LOWER
# TELESCOPE TABLE ##!
TELESCOPE ENTRIES: 2 | TELESCOPE NAME 0: NORTH | CLOCK DELAY (us) 0: 3.5 | CLOCK RATE(us/s) 0: -1e-6
TELESCOPE NAME 1: SOUTH | CLOCK DELAY (us) 1: 0 | CLOCK RATE(us/s) 1: 0
# DATASTREAM TABLE #!
DATASTREAM ENTRIES: 2 | DATA BUFFER FACTOR: 32 | NUM DATA SEGMENTS: 8
${oldStream(0, "READ FROM FILE: TRUE")}
${oldStream(1, "READ FROM FILE: FALSE")}
# BASELINE TABLE ###!
BASELINE ENTRIES: 1 | D/STREAM A INDEX 0: 0 | D/STREAM B INDEX 0: 1 | NUM FREQS 0: 1 | POL PRODUCTS 0/0: 1
D/STREAM A BAND 0: 0 | D/STREAM B BAND 0: 0
# DATA TABLE #######
D/STREAM 0 FILES: 1 | FILE 0/0: north.m5a | D/STREAM 1 FILES: 0
# NETWORK TABLE ####!
PORT NUM 0: 0 | TCP WINDOW (KB) 0: 0 | PORT NUM 1: 4000 | TCP WINDOW (KB) 1: 256
`);

const oldScan = (index: number) => `SCAN ${index} POINTS: 30 | SCAN ${index} START PT: ${index * 30}
SCAN ${index} SRC NAME: SETUP${index} | SCAN ${index} REAL NAME: QSO | SCAN ${index} SRC RA: 1 | SCAN ${index} SRC DEC: -0.5`;

export const OLD_CALC = laidOut(`
JOB ID: 7 | JOB END TIME: 54000.5 | OBSCODE: OLD | START YEAR: 2006 | START MONTH: 9 | START DAY: 22
START HOUR: 6 | START MINUTE: 0 | START SECOND: 0 | INCREMENT (SECS): 2 | NUM TELESCOPES: 1 | SPECTRAL AVG: 2
TELESCOPE 0 NAME: NORTH | TELESCOPE 0 MOUNT: azel | TELESCOPE 0 OFFSET (m):1.5
TELESCOPE 0 X (m): 1 | TELESCOPE 0 Y (m): 2 | TELESCOPE 0 Z (m): 3
NUM SCANS: 2 | ${oldScan(0)} | ${oldScan(1)}
NUM EOP: 0 | DELAY FILENAME: old.delay | UVW FILENAME: old.uvw
`);
