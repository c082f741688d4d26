import type { JobDatastream, JobInput } from "@difx/job-files";
import { listProducts, productKey, type SwinProduct } from "@difx/visibilities";
import type { Job } from "./job.js";
import type { Integration } from "./schedule.js";

/** A spectrum of an integration, as it went to its file. */
export interface Written {
  readonly product: SwinProduct;
  readonly phaseCentre: number;
  readonly pulsarBin: number;
  readonly spectrum: Float32Array;
}

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** Plain numbers are packed two to a complex value. */
const paired = (values: number[]): number[] => (values.length % 2 === 0 ? values : [...values, 0]);

function groupsOf(
  products: readonly SwinProduct[],
  keyOf: (product: SwinProduct) => unknown,
): SwinProduct[][] {
  const groups = new Map(products.map((product) => [keyOf(product), [] as SwinProduct[]]));
  for (const product of products) groups.get(keyOf(product))?.push(product);
  return [...groups.values()];
}

/** A band with no tone in it still has room for one. */
function countTones({ frequencies }: JobInput, datastream: JobDatastream): number {
  const { phaseCalInterval = 0, phaseCalDivisor = 1, phaseCalBase = 0, bands } = datastream;
  if (!(phaseCalInterval > 0)) return 0;
  const step = phaseCalInterval / (phaseCalDivisor || 1);
  const recorded = bands.flatMap(({ zoom, frequency }) => (zoom ? [] : (frequencies[frequency] ?? [])));
  return recorded.reduce((sum, { frequency, bandwidth, sideband }) => {
    const edge = (sideband === "L" ? -1 : 1) * (frequency - phaseCalBase);
    return sum + Math.max(1, Math.floor((edge + bandwidth) / step) - Math.floor(edge / step));
  }, 0);
}

/**
 * What `-M` sends for an integration: its second, a count of complex values, and then the correlator's whole array of
 * results. Whatever went to no file is zero there.
 * @param weights - By datastream.
 */
export function monitorFrame(
  { input, pulsarBins }: Job,
  { configuration, phaseCentres, seconds, from }: Integration,
  written: readonly Written[],
  weights: readonly number[],
): Uint8Array {
  const spectra = new Map(
    written.map((each) => [
      `${productKey(each.product)} ${each.phaseCentre} ${each.pulsarBin}`,
      each.spectrum,
    ]),
  );
  const spectrumOf = (product: SwinProduct, centre = 0, bin = 0): Float32Array =>
    spectra.get(`${productKey(product)} ${centre} ${bin}`) ?? new Float32Array(2 * product.channels);
  const transformsOf = ({ datastreamA, datastreamB, frequency }: SwinProduct): number => {
    const { bandwidth = 0, channels = 1 } = input.frequencies[frequency] ?? {};
    return (
      (Math.min(weights[datastreamA] ?? 0, weights[datastreamB] ?? 0) * seconds * 1e6 * bandwidth) / channels
    );
  };

  // Autocorrelations are in the results even when they are not written.
  const configurations = input.configurations.map((each) => ({ ...each, writeAutocorrs: true }));
  const products = listProducts({ ...input, configurations }, configuration);
  const bands = groupsOf(
    products.filter(({ autocorrelation }) => !autocorrelation).sort((a, b) => a.frequency - b.frequency),
    ({ datastreamA, datastreamB, frequency }) => `${datastreamA} ${datastreamB} ${frequency}`,
  );
  const own = groupsOf(
    products.filter(({ autocorrelation }) => autocorrelation),
    ({ datastreamA }) => datastreamA,
  );
  const [centres, bins] = [range(phaseCentres.length), range(pulsarBins[configuration] ?? 1)];
  const datastreams = (configurations[configuration]?.datastreams ?? []).flatMap(
    (row) => input.datastreams[row] ?? [],
  );
  const blocks: ArrayLike<number>[] = [
    ...bands.flatMap((band) =>
      centres.flatMap((centre) =>
        bins.flatMap((bin) => band.map((product) => spectrumOf(product, centre, bin))),
      ),
    ),
    ...bands.map((band) => paired(bins.flatMap(() => band.map(transformsOf)))),
    ...(centres.length > 1 ? bands.map(() => paired(centres.map(() => 1))) : []),
    ...own.flat().map((product) => spectrumOf(product)),
    ...own.map((group) => paired(group.map(transformsOf))),
    ...datastreams.map((datastream) => new Float32Array(2 * countTones(input, datastream))),
  ];

  const frame = new Float32Array(blocks.reduce((sum, { length }) => sum + length, 2));
  new Int32Array(frame.buffer).set([Math.floor(from + 1e-9), frame.length / 2 - 1]);
  let at = 2;
  for (const block of blocks) {
    frame.set(block, at);
    at += block.length;
  }
  return new Uint8Array(frame.buffer);
}
