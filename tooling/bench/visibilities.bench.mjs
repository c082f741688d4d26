// Times are CPU time, which a busy machine stretches far less than it does the clock.
import { execFileSync } from "node:child_process";
import {
  closeSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readSync,
  rmSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LocalHost } from "../../packages/host/dist/index.js";
import { formatInput, parseInput } from "../../packages/job-files/dist/index.js";
import { readFringes, searchInWorker } from "../../packages/jobs/dist/fringes.js";
import {
  analyseOutput,
  encodeSwinRecord,
  followOutput,
  listProducts,
  SwinDecoder,
} from "../../packages/visibilities/dist/index.js";
import { median, report } from "./measure.mjs";

const SWIN_NAME = "DIFX_60700_000000.s0000.b0000";
const dir = mkdtempSync(join(tmpdir(), "difx-bench-"));
const upTo = (length) => Array.from({ length }, (_, index) => index);

async function cpuMs(work) {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** A job of 1 s integrations in which every baseline has every band. */
function jobOf(stations, bands, channels) {
  const pairs = upTo(stations).flatMap((a) => upTo(stations).flatMap((b) => (a < b ? [[a, b]] : [])));
  const text = formatInput({
    calcFile: join(dir, "bench.calc"),
    threadsFile: join(dir, "bench.threads"),
    outputFile: join(dir, "bench.difx"),
    outputFormat: "SWIN",
    executeTime: 86_000,
    startMjd: 60_700,
    startSeconds: 0,
    configurations: [
      {
        name: "all",
        intTime: 1,
        subintNs: 4e7,
        writeAutocorrs: false,
        datastreams: upTo(stations),
        baselines: upTo(pairs.length),
      },
    ],
    rules: [{ configuration: "all" }],
    frequencies: upTo(bands).map((band) => {
      return { frequency: 8200 + 32 * band, bandwidth: 32, sideband: "U", channels, channelsToAverage: 1 };
    }),
    telescopes: upTo(stations).map((index) => ({ name: `S${index}`, clockMjd: 60_700, clock: [0, 0] })),
    datastreams: upTo(stations).map((telescope) => ({
      telescope,
      format: "VDIF",
      bits: 2,
      frameSize: 5032,
      source: "FAKE",
      files: [],
      recordedFrequencies: upTo(bands).map((frequency) => ({ frequency })),
      zoomFrequencies: [],
      bands: upTo(bands).map((frequency) => ({ frequency, polarisation: "R", zoom: false })),
    })),
    baselines: pairs.map(([datastreamA, datastreamB]) => ({
      datastreamA,
      datastreamB,
      frequencies: upTo(bands).map((band) => ({
        targetFrequency: band,
        products: [{ bandA: band, bandB: band }],
      })),
    })),
  });
  return { text, definition: parseInput(text) };
}

/** Gives the bytes of any integration: a weak fringe in noise. */
function integrationsOf({ definition }) {
  const products = listProducts(definition);
  const noise = Float32Array.from({ length: 2 ** 20 }, (_, at) => Math.random() - (at % 2 ? 0.5 : 0.45));
  const common = { mjd: 60_700, configuration: 0, source: 0, pulsarBin: 0, weight: 1, uvw: [1, 2, 3] };
  return (second) =>
    Buffer.concat(
      products.map((product) => {
        const from = 2 * Math.floor(Math.random() * (noise.length / 2 - product.channels));
        const spectrum = noise.subarray(from, from + 2 * product.channels);
        return encodeSwinRecord({ ...product, ...common, seconds: second + 0.5 }, spectrum);
      }),
    );
}

function writeJob(job, seconds) {
  const integration = integrationsOf(job);
  writeFileSync(join(dir, "bench.input"), job.text);
  mkdirSync(join(dir, "bench.difx"), { recursive: true });
  const file = openSync(join(dir, "bench.difx", SWIN_NAME), "w");
  const bytes = upTo(seconds).reduce((sum, second) => sum + writeSync(file, integration(second)), 0);
  closeSync(file);
  return bytes;
}

const PARSE_DIFX = `
import sys, time, parseDiFX
times = []
for run in range(3):
    output = parseDiFX.DiFXFile(sys.argv[1])
    start, records = time.process_time(), 0
    while output.nextVisibilityRecord().isvalid():
        records += 1
    times.append(time.process_time() - start)
print(1000 * sorted(times)[1], records)`;

function parseDifx() {
  if (!process.env.DIFX_TEST_SOURCE) return undefined;
  const env = { ...process.env, PYTHONPATH: join(process.env.DIFX_TEST_SOURCE, "libraries/python") };
  const printed = execFileSync("python3", ["-B", "-c", PARSE_DIFX, join(dir, "bench.input")], { env });
  const [ms, records] = String(printed).trim().split("\n").at(-1).split(" ").map(Number);
  return { ms, records };
}

async function reading(channels) {
  const bytes = writeJob(jobOf(10, 16, channels), Math.ceil(64e6 / 720 / (74 + 8 * channels)));
  const chunk = new Uint8Array(65_536);
  let records = 0;
  const read = (reuse) => {
    const file = openSync(join(dir, "bench.difx", SWIN_NAME));
    const decoder = new SwinDecoder(() => channels, { reuse });
    records = 0;
    for (let size = readSync(file, chunk); size > 0; size = readSync(file, chunk)) {
      records += decoder.push(chunk.subarray(0, size)).length;
    }
    closeSync(file);
  };
  const theirs = parseDifx();
  for (const reuse of [false, true]) {
    const times = [];
    for (const _ of upTo(7)) times.push(await cpuMs(() => read(reuse)));
    const ms = median(times);
    if (theirs && theirs.records !== records)
      throw new Error(`parseDiFX read ${theirs.records} records of ${records}`);
    const what = reuse ? "  with reused memory" : `Reading a SWIN file of ${channels} channels`;
    report(
      what,
      bytes / 1000 / ms,
      "MB/s",
      theirs && `${(theirs.ms / ms).toFixed(1)} x parseDiFX; target 10`,
    );
  }
}

/** Follows a job that writes one integration between each two looks. Making the data is not counted. */
async function following(what, job, seconds, options, note) {
  const integration = integrationsOf(job);
  let [second, size, making, peak] = [0, 0, 0, 0];
  let chunk = new Uint8Array(0);
  const files = {
    readDirectory: async () => [{ path: SWIN_NAME, size }],
    readStream: async () => ({ chunks: [chunk] }),
  };
  const wait = async () => {
    making += await cpuMs(() => {
      chunk = integration(second++);
      size += chunk.length;
      if (!options.memory || second % 16) return;
      globalThis.gc();
      globalThis.gc();
      const { heapUsed, arrayBuffers } = process.memoryUsage();
      peak = Math.max(peak, heapUsed + arrayBuffers);
    });
    return second < seconds;
  };
  let detected = 0;
  const ms = await cpuMs(async () => {
    for await (const event of analyseOutput(followOutput(files, "", job, { wait }), job, options)) {
      if (event.kind === "fringes") detected = event.baselines.filter((each) => each.detected).length;
    }
  });
  if (detected !== job.definition.baselines.length) throw new Error(`only ${detected} fringes were found`);
  if (options.memory) report(`${what}, ${Math.round(size / 1e6)} MB`, peak / 1e6, "MB", note);
  else report(what, (ms - making) / seconds, "ms", note);
}

async function finished(job, seconds) {
  writeJob(job, seconds);
  const host = new LocalHost();
  const search = (options) => readFringes(host, join(dir, "bench.input"), options);
  const here = await cpuMs(() => search());
  report("45 baselines, 16 bands, 128 channels: each integration", here / seconds, "ms", "target: 250");
  const [start, loop] = [performance.now(), performance.eventLoopUtilization()];
  await search({ searcher: searchInWorker });
  const share = performance.eventLoopUtilization(loop).active / (performance.now() - start);
  report("  in a worker: share of the time that the main thread is busy", 100 * share, "%");
  await host.close();
}

try {
  for (const channels of [32, 128, 256, 1024, 4096]) await reading(channels);
  const zeros = new Uint8Array(32e6);
  const searched = await cpuMs(() => new SwinDecoder(() => 32).push(zeros));
  report("A file of zeros, searched for a sync word", zeros.length / 1000 / searched, "MB/s");

  const large = jobOf(10, 16, 128);
  await finished(large, 60);
  await following("  followed live, with the scan so far", large, 60, {}, "target: 250");
  await following(
    "  and each product's own fringe and spectra",
    large,
    60,
    { bands: true, spectra: true },
    "target: 250",
  );
  for (const seconds of [512, 4096]) {
    await following(
      "Memory held while following",
      jobOf(3, 8, 128),
      seconds,
      { memory: true },
      "target: level",
    );
  }
} finally {
  rmSync(dir, { recursive: true });
}
