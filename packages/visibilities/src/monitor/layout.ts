import type { JobInput } from "@difx/job-files";
import { listProducts, type SwinProduct } from "../products.js";

/** Where a product lies in a frame, in floats from the start of its data. */
export interface Slot {
  readonly product: SwinProduct;
  readonly spectrumAt: number;
  readonly weightAt: number;
  /** The transforms in a whole integration, since that is what the stream's weights count. */
  readonly fullWeight: number;
}

export interface FrameLayout {
  readonly configuration: number;
  /** In the order of a SWIN file. */
  readonly slots: readonly Slot[];
  /** The floats that those need. Pulse cal follows. */
  readonly floats: number;
}

const even = (floats: number): number => floats + (floats % 2);

/** A frequency that a pair of datastreams correlates, and the output band that it goes to. */
interface CorrelatedBand {
  readonly pair: string;
  readonly input: number;
  readonly output: number;
  readonly hands: number;
}

/** In the order of the stream's weights. */
function correlatedBands(job: JobInput, configuration: number): CorrelatedBand[] {
  const { baselines = [], datastreams = [] } = job.configurations[configuration] ?? {};
  return baselines
    .flatMap((index) => job.baselines[index] ?? [])
    .flatMap(({ datastreamA, datastreamB, frequencies }) =>
      frequencies.flatMap(({ products, targetFrequency }) => {
        const input = products[0] && job.datastreams[datastreamA]?.bands[products[0].bandA]?.frequency;
        if (input === undefined) return [];
        const ends = [datastreams.indexOf(datastreamA), datastreams.indexOf(datastreamB)];
        return { pair: ends.sort().join(), input, output: targetFrequency ?? input, hands: products.length };
      }),
    )
    .sort((a, b) => a.input - b.input);
}

/** The first phase centre and pulsar bin of a frame. The others are stepped over. */
export function frameLayout(
  job: JobInput,
  configuration: number,
  centres: number,
  bins: number,
): FrameLayout {
  const products = listProducts(job, configuration);
  const intTime = job.configurations[configuration]?.intTime ?? 0;
  const fullWeightOf = (frequency: number): number => {
    const { bandwidth = 0, channels = 1 } = job.frequencies[frequency] ?? {};
    return (intTime * bandwidth * 1e6) / channels;
  };
  const groupBy = (
    some: SwinProduct[],
    key: (product: SwinProduct) => string,
  ): Map<string, SwinProduct[]> => {
    const groups = new Map<string, SwinProduct[]>();
    for (const product of some) groups.set(key(product), [...(groups.get(key(product)) ?? []), product]);
    return groups;
  };

  let at = 0;
  const spectra = new Map<SwinProduct, number>();
  const weights = new Map<SwinProduct, { weightAt: number; fullWeight: number }>();
  const place = (group: readonly SwinProduct[], copies: number): void => {
    const start = at;
    for (const product of group) {
      spectra.set(product, at);
      at += 2 * product.channels;
    }
    at = start + copies * (at - start);
  };

  const cross = groupBy(
    products.filter((each) => !each.autocorrelation).sort((a, b) => a.frequency - b.frequency),
    ({ datastreamA, datastreamB, frequency }) => `${[datastreamA, datastreamB].sort()}/${frequency}`,
  );
  for (const group of cross.values()) place(group, centres * bins);
  const bands = correlatedBands(job, configuration);
  for (const { pair, input, output, hands } of bands) {
    for (const [hand, product] of (cross.get(`${pair}/${output}`) ?? []).entries()) {
      if (!weights.has(product))
        weights.set(product, { weightAt: at + hand, fullWeight: fullWeightOf(input) });
    }
    at += even(bins * hands);
  }
  if (centres > 1) at += bands.length * even(centres);

  // Where bands are joined, the stream has the autocorrelations of the pieces, which are not products.
  const joined = bands.some(({ input, output }) => input !== output);
  const own = groupBy(
    joined ? [] : products.filter((each) => each.autocorrelation),
    (each) => `${each.datastreamA}`,
  );
  for (const group of own.values()) place(group, 1);
  for (const place of own.size > 0 ? (job.configurations[configuration]?.datastreams.keys() ?? []) : []) {
    const group = own.get(`${place}`) ?? [];
    for (const [index, product] of group.entries()) {
      weights.set(product, { weightAt: at + index, fullWeight: fullWeightOf(product.frequency) });
    }
    at += Math.max(2, even(group.length));
  }

  const slots = products.flatMap((product) => {
    const [spectrumAt, weight] = [spectra.get(product), weights.get(product)];
    return spectrumAt === undefined || !weight ? [] : { product, spectrumAt, ...weight };
  });
  return { configuration, slots, floats: at };
}
