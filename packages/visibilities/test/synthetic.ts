import { formatInput, type JobInput, parseInput } from "@difx/job-files";
import {
  analyseOutput,
  encodeSwinRecord,
  followOutput,
  listProducts,
  type OutputFiles,
} from "../src/index.js";

export const MJD = 60_700;
export const FIRST_FILE = "DIFX_60700_000100.s0000.b0000";
export const upTo = (length: number) => Array.from({ length }, (_, index) => index);

/** Seeded normal numbers. */
export function gaussian(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const uniform = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (((mixed ^ (mixed >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

export const band = (frequency = 8400, channels = 16, sideband = "U", bandwidth = 8) => ({
  frequency,
  bandwidth,
  sideband,
  channels,
  channelsToAverage: 1,
});

/** The .input of a job that starts at second 100, with stations AA, BB and so on. */
export function inputText({
  stations = 2,
  bands = [band()],
  hands = "R",
  seconds = 1000,
  dir = "/pass",
} = {}) {
  const pairs = upTo(stations).flatMap((a) => upTo(stations).flatMap((b) => (a < b ? [[a, b]] : [])));
  const letters = [...hands];
  const bandsOf = (frequency: number) => letters.map((_, hand) => frequency * letters.length + hand);
  const rows = { datastreams: upTo(stations), baselines: upTo(pairs.length) };
  return formatInput({
    calcFile: `${dir}/job.calc`,
    threadsFile: `${dir}/job.threads`,
    outputFile: `${dir}/job.difx`,
    outputFormat: "SWIN",
    executeTime: seconds,
    startMjd: MJD,
    startSeconds: 100,
    configurations: [{ name: "all", intTime: 1, subintNs: 4e7, writeAutocorrs: true, ...rows }],
    rules: [{ configuration: "all" }],
    frequencies: bands,
    telescopes: upTo(stations).map((index) => ({ name: "ABCDEFGH"[index].repeat(2), clock: [0, 0] })),
    datastreams: upTo(stations).map((telescope) => ({
      ...{
        telescope,
        format: "VDIF",
        bits: 2,
        frameSize: 5032,
        source: "FAKE",
        files: [],
        zoomFrequencies: [],
      },
      recordedFrequencies: bands.map((_, frequency) => ({ frequency })),
      bands: bands.flatMap((_, frequency) =>
        letters.map((polarisation) => ({ frequency, polarisation, zoom: false })),
      ),
    })),
    baselines: pairs.map(([datastreamA, datastreamB]) => ({
      datastreamA,
      datastreamB,
      frequencies: bands.map((_, frequency) => ({
        targetFrequency: frequency,
        products: bandsOf(frequency).flatMap((bandA) =>
          bandsOf(frequency).map((bandB) => ({ bandA, bandB })),
        ),
      })),
    })),
  });
}

export const jobWith = (options = {}) => ({ definition: parseInput(inputText(options)) });

/**
 * The records of some seconds of a job, in noise of 1. Station n is `delaysNs[n]` late at the start, and drifts by
 * `ratesPsPerS[n]`. Each band has a phase of its own.
 */
export function visibilities(
  { definition }: { definition: JobInput },
  seconds: number[],
  { amplitude = 1, delaysNs = [], ratesPsPerS = [], seed = 1, header = () => ({}), change = () => {} } = {},
) {
  const noise = gaussian(seed);
  const products = listProducts(definition);
  const records = seconds.flatMap((second) =>
    products.map((product) => {
      const { frequency, bandwidth, sideband } = definition.frequencies[product.frequency];
      const late = (station: number) =>
        (delaysNs[station] ?? 0) + ((ratesPsPerS[station] ?? 0) * (second + 0.5)) / 1000;
      const delayUs = (late(product.telescopeB) - late(product.telescopeA)) / 1000;
      const size = /RL|LR/.test(product.polarisation) ? 0 : amplitude;
      const spectrum = new Float32Array(2 * product.channels);
      for (const channel of upTo(product.channels)) {
        const skyMHz = frequency + bandwidth * (channel / product.channels - (sideband === "L" ? 1 : 0));
        const angle = 2 * Math.PI * skyMHz * delayUs + product.frequency;
        spectrum.set([size * Math.cos(angle) + noise(), size * Math.sin(angle) + noise()], 2 * channel);
      }
      change(spectrum, second, product);
      const fixed = { mjd: MJD, configuration: 0, source: 0, pulsarBin: 0, weight: 1, uvw: [0, 0, 0] };
      return encodeSwinRecord(
        { ...product, ...fixed, seconds: 100.5 + second, ...header(second, product) },
        spectrum,
      );
    }),
  );
  return Buffer.concat(records);
}

/** A directory in memory, whose contents can be changed while it is followed. */
export function memoryFiles(contents: Record<string, Uint8Array>): OutputFiles & { bytesRead: number } {
  return {
    bytesRead: 0,
    async readDirectory() {
      const entries = Object.entries(contents).map(([name, { length }]) => ({
        path: `/out/${name}`,
        size: length,
      }));
      if (entries.length === 0) throw Object.assign(new Error("no such directory"), { code: "NOT_FOUND" });
      return entries;
    },
    async readStream(path, { offset, length }) {
      const bytes = contents[path.slice("/out/".length)].subarray(offset, offset + length);
      this.bytesRead += bytes.length;
      return {
        chunks: upTo(Math.ceil(length / 1000)).map((at) => bytes.subarray(1000 * at, 1000 * (at + 1))),
      };
    },
  };
}

export async function collect<T>(items: AsyncIterable<T>) {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

export const eventsIn = (job, bytes: Uint8Array, options = {}) =>
  collect(analyseOutput(followOutput(memoryFiles({ [FIRST_FILE]: bytes }), "/out", job), job, options));

export const fringesIn = async (job, bytes: Uint8Array, options = {}) =>
  (await eventsIn(job, bytes, options)).flatMap((event) => event.baselines ?? []);
