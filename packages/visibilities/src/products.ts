import type { JobBand, JobConfiguration, JobFrequency, JobInput } from "@difx/job-files";
import { DifxError } from "@difx/text";

/** One spectrum that a job writes in each integration. */
export interface SwinProduct {
  /** Whether it is a datastream with itself. Those go only to the file of phase centre 0 and pulsar bin 0. */
  readonly autocorrelation: boolean;
  /** A place among the active datastreams, as in the weights of a status message. */
  readonly datastreamA: number;
  readonly datastreamB: number;
  /** An index into the telescope table, as in a record's header. */
  readonly telescopeA: number;
  readonly telescopeB: number;
  /** An index into the frequency table. */
  readonly frequency: number;
  readonly polarisation: string;
  readonly channels: number;
}

const OTHER_HAND: Readonly<Record<string, string>> = { R: "L", L: "R", X: "Y" };

function rowOf<T>(table: readonly T[], index: number, noun: string): T {
  const row = table[index];
  if (row === undefined) throw new DifxError("BAD_INDEX", `the job has no ${noun} ${index}`);
  return row;
}

/** The same for two frequencies that cover the same piece of sky with the same channels, in either sideband. */
function coverageOf(band: JobFrequency): string {
  const bottom = band.frequency - (band.sideband === "L" ? band.bandwidth : 0);
  const { bandwidth, channels, channelsToAverage, oversampling = 1, decimation = 1 } = band;
  return [
    bottom.toFixed(6),
    bandwidth.toFixed(6),
    channels,
    channelsToAverage,
    oversampling,
    decimation,
  ].join();
}

/** Each pair of bands that the baseline table correlates. */
function* bandPairs(job: JobInput): Generator<[JobBand, JobBand]> {
  for (const { datastreamA, datastreamB, frequencies } of job.baselines) {
    const a = rowOf(job.datastreams, datastreamA, "datastream").bands;
    const b = rowOf(job.datastreams, datastreamB, "datastream").bands;
    for (const { bandA, bandB } of frequencies.flatMap(({ products }) => products)) {
      yield [rowOf(a, bandA, "band"), rowOf(b, bandB, "band")];
    }
  }
}

/** A lower sideband that is correlated against an upper one has its autocorrelations filed under the upper. */
function upperSidebandTwins(job: JobInput, coverages: readonly string[]): Map<number, number> {
  const isLower = (frequency: number): boolean => job.frequencies[frequency]?.sideband === "L";
  const uppers = new Map(
    coverages.flatMap((coverage, index) => (isLower(index) ? [] : [[coverage, index] as const])),
  );
  const twins = new Map<number, number>();
  for (const [a, b] of bandPairs(job)) {
    if (isLower(a.frequency) === isLower(b.frequency)) continue;
    const lower = isLower(a.frequency) ? a.frequency : b.frequency;
    twins.set(lower, uppers.get(coverages[lower] ?? "") ?? lower);
  }
  return twins;
}

function crossCorrelations(job: JobInput, configuration: JobConfiguration): SwinProduct[] {
  const places = new Map(configuration.datastreams.map((row, place) => [row, place]));
  const endOf = (row: number): { place: number; telescope: number; bands: readonly JobBand[] } => {
    const place = places.get(row);
    if (place === undefined)
      throw new DifxError("BAD_INDEX", `a baseline uses datastream ${row}, which is not active`);
    return { ...rowOf(job.datastreams, row, "datastream"), place };
  };
  return configuration.baselines.flatMap((index) => {
    const baseline = rowOf(job.baselines, index, "baseline");
    const a = endOf(baseline.datastreamA);
    const b = endOf(baseline.datastreamB);
    // mpifxcorr turns a baseline round if it is listed backwards.
    const [first, second] = a.telescope > b.telescope ? [b, a] : [a, b];

    // Several bands can be joined into one output band, which is written once.
    const outputs = new Map<number, string[]>();
    for (const { targetFrequency, products } of baseline.frequencies) {
      if (!products[0]) continue;
      const frequency = targetFrequency ?? rowOf(a.bands, products[0].bandA, "band").frequency;
      const polarisations = products.map(
        ({ bandA, bandB }) =>
          rowOf(a.bands, bandA, "band").polarisation + rowOf(b.bands, bandB, "band").polarisation,
      );
      if (!outputs.has(frequency)) outputs.set(frequency, polarisations);
    }
    // Versions of DiFX that name a target frequency write in the order of the frequency table.
    const targeted = baseline.frequencies.some(({ targetFrequency }) => targetFrequency !== undefined);
    return (targeted ? [...outputs].sort(([x], [y]) => x - y) : [...outputs]).flatMap(
      ([frequency, polarisations]) =>
        polarisations.map((polarisation) => ({
          autocorrelation: false,
          datastreamA: first.place,
          datastreamB: second.place,
          telescopeA: first.telescope,
          telescopeB: second.telescope,
          frequency,
          polarisation,
          channels: rowOf(job.frequencies, frequency, "frequency").outputChannels,
        })),
    );
  });
}

function autocorrelations(
  job: JobInput,
  configuration: JobConfiguration,
  cross: readonly SwinProduct[],
): SwinProduct[] {
  const coverages = job.frequencies.map(coverageOf);
  const written = new Set(cross.map(({ frequency }) => coverages[frequency]));
  const twins = upperSidebandTwins(job, coverages);
  const active = new Set(job.configurations.flatMap(({ baselines }) => baselines));
  const crossHands = [...active].some((index) =>
    rowOf(job.baselines, index, "baseline").frequencies.some(({ products }) => products.length > 2),
  );
  return configuration.datastreams.flatMap((row, place) => {
    const { telescope, bands } = rowOf(job.datastreams, row, "datastream");
    const kept = bands.filter(({ frequency }) => written.has(coverages[frequency]));
    return (crossHands ? [false, true] : [false]).flatMap((crossHand) =>
      kept.map(({ frequency, polarisation }) => ({
        autocorrelation: true,
        datastreamA: place,
        datastreamB: place,
        telescopeA: telescope,
        telescopeB: telescope,
        frequency: twins.get(frequency) ?? frequency,
        polarisation: polarisation + (crossHand ? (OTHER_HAND[polarisation] ?? "X") : polarisation),
        channels: rowOf(job.frequencies, frequency, "frequency").outputChannels,
      })),
    );
  });
}

/**
 * The records of one integration, in the order of the file: every baseline, then the autocorrelations.
 * A file lacks those whose weight was 0.
 * @throws `DifxError` with the code `BAD_INDEX` if one of the job's tables points outside another.
 */
export function listProducts(job: JobInput, configuration = 0): SwinProduct[] {
  const settings = rowOf(job.configurations, configuration, "configuration");
  const cross = crossCorrelations(job, settings);
  return settings.writeAutocorrs ? [...cross, ...autocorrelations(job, settings, cross)] : cross;
}
