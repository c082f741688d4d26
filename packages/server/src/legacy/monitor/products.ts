import type { MonitorFrequency, MonitorProduct, MonitorScan } from "@difx/guiserver-protocol";
import { HostError } from "@difx/host/core";
import type { JobInput } from "@difx/job-files";
import { listProducts, productKey, type SwinProduct } from "@difx/visibilities";

/** A numbered product, and where its spectra are found. */
export interface Watchable extends MonitorProduct {
  readonly key: string;
  readonly phaseCentre: number;
  readonly pulsarBin: number;
  readonly bandwidthMHz: number;
}

/** How many times over a configuration writes each cross-correlation. */
export interface Copies {
  readonly phaseCentres: number;
  readonly pulsarBins: number;
}

/** A configuration's products, as a tree for the client and as a list by number. */
export interface Products extends Pick<MonitorScan, "baselines" | "autocorrelations"> {
  readonly byNumber: readonly Watchable[];
}

/** Each is at least two sub-packets, and a client takes the whole list into memory. */
export const MAX_PRODUCTS = 1_000_000;

export const tooManyProducts = (count: number): HostError =>
  new HostError("TOO_LARGE", `its scans have ${count} products or more, and the limit is ${MAX_PRODUCTS}`);

type Run = [SwinProduct, ...SwinProduct[]];

function runsOf(products: readonly SwinProduct[], keyOf: (product: SwinProduct) => unknown): Run[] {
  const runs: Run[] = [];
  for (const product of products) {
    const last = runs.at(-1);
    if (last && keyOf(last[0]) === keyOf(product)) last.push(product);
    else runs.push([product]);
  }
  return runs;
}

const times = <T>(length: number, make: (index: number) => T): T[] =>
  Array.from({ length }, (_, index) => make(index));

/** Where each band begins in mpifxcorr's results, which go by frequency first; and where the autocorrelations do. */
function offsetsOf(bands: readonly Run[], { phaseCentres, pulsarBins }: Copies): [Map<Run, number>, number] {
  const offsets = new Map<Run, number>();
  let [spectra, weights] = [0, 0];
  for (const band of bands.toSorted(([a], [b]) => a.frequency - b.frequency)) {
    offsets.set(band, spectra);
    spectra += phaseCentres * pulsarBins * band.length * band[0].channels;
    weights +=
      Math.ceil((pulsarBins * band.length) / 2) + (phaseCentres > 1 ? Math.ceil(phaseCentres / 2) : 0);
  }
  return [offsets, spectra + weights];
}

/** Numbers them as guiServer does: by baseline, frequency, phase centre, bin and polarisation, then autocorrelations. */
export function numberProducts(job: JobInput, configuration: number, copies: Copies): Products {
  const all = listProducts(job, configuration);
  const cross = all.filter(({ autocorrelation }) => !autocorrelation);
  const count = cross.length * copies.phaseCentres * copies.pulsarBins;
  if (count > MAX_PRODUCTS) throw tooManyProducts(count);
  const pairs = runsOf(cross, ({ datastreamA, datastreamB }) => `${datastreamA} ${datastreamB}`).map(
    (pair) => ({
      ...pair[0],
      bands: runsOf(pair, ({ frequency }) => frequency),
    }),
  );
  const [offsets, end] = offsetsOf(
    pairs.flatMap(({ bands }) => bands),
    copies,
  );

  const byNumber: Watchable[] = [];
  const nameOf = (telescope: number): string => job.telescopes[telescope]?.name ?? "";
  const mhzOf = ({ frequency }: SwinProduct): number => job.frequencies[frequency]?.frequency ?? 0;
  let offset = 0;
  const number = (product: SwinProduct, phaseCentre = 0, pulsarBin = 0): MonitorProduct => {
    const listed = { product: byNumber.length, offset, channels: product.channels };
    const bandwidthMHz = job.frequencies[product.frequency]?.bandwidth ?? 0;
    byNumber.push({ ...listed, key: productKey(product), phaseCentre, pulsarBin, bandwidthMHz });
    offset += product.channels;
    return listed;
  };
  const frequencyOf = (band: Run): MonitorFrequency => {
    offset = offsets.get(band) ?? 0;
    const products = times(copies.phaseCentres, (centre) =>
      times(copies.pulsarBins, (bin) => band.map((product) => number(product, centre, bin))),
    );
    return { mhz: mhzOf(band[0]), products };
  };

  const baselines = pairs.map(({ telescopeA, telescopeB, bands }) => ({
    stations: [nameOf(telescopeA), nameOf(telescopeB)] as const,
    frequencies: bands.map(frequencyOf),
  }));
  offset = end;
  const autocorrelations = all
    .slice(cross.length)
    .map((product) => ({ station: nameOf(product.telescopeA), mhz: mhzOf(product), ...number(product) }));
  return { baselines, autocorrelations, byNumber };
}
