import { basename, join, resolve } from "node:path";
import type { JobBaseline, JobConfiguration, JobDatastream, JobInputDraft } from "@difx/job-files";
import { SECONDS_PER_DAY } from "@difx/time";
import { FrequencyTable, polarisationOf, productsOf } from "./bands.js";
import { clockAt } from "./clocks.js";
import { filesFor } from "./data.js";
import type { Job, Pass, Scan, Setup, Station } from "./pass.js";
import { channelsOf, type Resolution, resolutionOf, subintNsOf } from "./resolution.js";
import { type Stream, streamsOf } from "./streams.js";

/** The name that a station has in a job's files. */
export const nameOf = ({ antenna, code }: Station): string => antenna?.values.name ?? code;

interface Context {
  readonly job: Job;
  readonly setup: Setup;
  readonly resolution: Resolution;
  readonly table: FrequencyTable;
}

function datastreamOf(context: Context, telescope: number, stream: Stream): JobDatastream {
  const { job, setup, resolution, table } = context;
  const { supply, channels, ...format } = stream;
  const station = job.stations[telescope] as Station;
  const settings = station.antenna?.values;
  const bands = channels.map((channel) => ({
    frequency: table.indexOf({
      frequency: channel.skyFrequencyHz / 1e6,
      bandwidth: channel.bandwidthHz / 1e6,
      sideband: channel.sideband === "L" ? "L" : "U",
      ...channelsOf(setup, resolution, channel.bandwidthHz),
    }),
    polarisation: polarisationOf(station, channel),
    zoom: false,
  }));
  const network = supply.stream?.source.kind === "network" ? supply.stream.source : undefined;
  const port = Number(network?.port ?? 0);
  return {
    telescope,
    ...format,
    tsys: supply.stream?.tSys,
    source: supply.source,
    tcalFrequency: settings?.tcalFreq || undefined,
    phaseCalInterval: settings?.phaseCalInt ?? (channels[0]?.phaseCalIntervalHz ?? 0) / 1e6,
    recordedFrequencies: [...new Set(bands.map((band) => band.frequency))].map((frequency, place) => ({
      frequency,
      clockOffset: settings?.freqClockOffs[place]?.offset,
      clockOffsetDelta: settings?.freqClockOffs[place]?.delta || undefined,
      phaseOffset: settings?.freqClockOffs[place]?.phase || undefined,
      frequencyOffset: settings?.loOffsets[place],
    })),
    zoomFrequencies: [],
    bands,
    files: filesFor(supply, job),
    ...(Number.isInteger(port) ? { port } : { device: network?.port }),
    tcpWindow: network?.udpMtu ? -network.udpMtu : network?.windowSize,
  };
}

function baselinesOf({ v2d }: Pass, context: Context, datastreams: readonly JobDatastream[]): JobBaseline[] {
  const { job, setup, table } = context;
  const of = (telescope: number): [number, JobDatastream][] =>
    [...datastreams.entries()].filter(([, stream]) => stream.telescope === telescope);
  const baselines: JobBaseline[] = [];
  for (const [first, one] of job.stations.entries()) {
    for (const [second, other] of job.stations.entries()) {
      if (second <= first || !v2d.usesBaseline(one.code, other.code)) continue;
      for (const [datastreamA, a] of of(first)) {
        for (const [datastreamB, b] of of(second)) {
          const frequencies = productsOf(setup, table, a.bands, b.bands);
          if (frequencies.length > 0) baselines.push({ datastreamA, datastreamB, frequencies });
        }
      }
    }
  }
  return baselines;
}

/** The .input of a job whose scans share a mode and a setup. `stem` is its full path, less the extension. */
export function inputOf(pass: Pass, job: Job, stem: string): JobInputDraft {
  const globals = pass.v2d.globals.values;
  const { setup, vex } = job.scans[0] as Scan;
  const streams = job.stations.map((station) => streamsOf(pass, station, vex.mode));
  const widths = streams.flat().flatMap(({ channels }) => channels.map(({ bandwidthHz }) => bandwidthHz));
  const resolution = resolutionOf(setup, Math.min(...new Set(widths)));
  const context = { job, setup, resolution, table: new FrequencyTable() };
  const datastreams = streams.flatMap((own, telescope) =>
    own.map((stream) => datastreamOf(context, telescope, stream)),
  );
  const baselines = baselinesOf(pass, context, datastreams);
  const configuration: JobConfiguration = {
    name: `${vex.mode}_${setup.name}`,
    intTime: setup.values.tInt,
    subintNs: subintNsOf(setup, resolution, globals.tweakIntTime),
    guardNs: setup.values.guardNS,
    fringeRotationOrder: setup.values.fringeRotOrder,
    arrayStride: setup.values.strideLength,
    xmacStride: setup.values.xmacLength,
    bufferedFfts: setup.values.numBufferedFFTs,
    // vex2difx 3.1 reads doAuto, but asks for autocorrelations whatever it says.
    writeAutocorrs: true,
    datastreams: [...datastreams.keys()],
    baselines: [...baselines.keys()],
  };
  return {
    calcFile: `${stem}.calc`,
    threadsFile: resolve(globals.threadsFile ?? `${stem}.threads`),
    outputFile: `${globals.outPath ? join(globals.outPath, basename(stem)) : stem}.difx`,
    outputFormat: globals.outputFormat === "ASCII" ? "ASCII" : "SWIN",
    executeTime: job.to - job.from,
    startMjd: Math.floor(job.from / SECONDS_PER_DAY),
    startSeconds: job.from % SECONDS_PER_DAY,
    visBufferLength: globals.visBufferLength,
    dataBufferFactor: globals.dataBufferFactor,
    dataSegments: globals.nDataSegments,
    configurations: [configuration],
    rules: [],
    frequencies: context.table.rows,
    telescopes: job.stations.map((station) => ({ name: nameOf(station), ...clockAt(station, job.from) })),
    datastreams,
    baselines,
  };
}
