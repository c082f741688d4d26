import type { JobInput } from "@difx/job-files";
import { DifxError } from "@difx/text";
import type { BandLabel } from "./fringe/types.js";
import { type ProductId, productKey } from "./output/integrations.js";
import { listProducts } from "./products.js";

/** Which of a job's products are wanted. One must pass every list that is given. Letter case does not matter. */
export interface ProductChoice {
  /** Baselines with one of these at either end. */
  readonly stations?: readonly string[] | undefined;
  /** Pairs such as `FD-PT`, in either order. The same station twice means its autocorrelations. */
  readonly baselines?: readonly string[] | undefined;
  /** Indices into the frequency table, or else sky frequencies in MHz that lie in the band. */
  readonly frequencies?: readonly number[] | undefined;
  readonly polarisations?: readonly string[] | undefined;
  /** The `number` of each product. Autocorrelations are chosen only here, or in `baselines`. */
  readonly products?: readonly number[] | undefined;
}

/** A product in the operator's terms. Plain data. */
export interface NamedProduct extends ProductId, BandLabel {
  /** Its place in `listProducts`. Those that only later configurations have are numbered on from there. */
  readonly number: number;
  readonly stations: readonly [string, string];
  readonly channels: number;
}

export function bandLabel(job: JobInput, { frequency, polarisation }: ProductId): BandLabel {
  const { frequency: frequencyMHz = 0, bandwidth = 0, sideband = "U" } = job.frequencies[frequency] ?? {};
  return { frequency, frequencyMHz, bandwidthMHz: bandwidth, sideband, polarisation };
}

/** Every product of a job, in all its configurations, autocorrelations included. */
export function nameProducts(job: JobInput): NamedProduct[] {
  const all = job.configurations.flatMap((_, configuration) => listProducts(job, configuration));
  const name = (telescope: number): string => job.telescopes[telescope]?.name ?? String(telescope);
  const distinct = new Map(all.map((product) => [productKey(product), product]));
  return [...distinct.values()].map((product, number) => {
    const { telescopeA, telescopeB, channels } = product;
    const stations = [name(telescopeA), name(telescopeB)] as const;
    return { number, stations, telescopeA, telescopeB, ...bandLabel(job, product), channels };
  });
}

const same = (a: string, b: string): boolean => a.toUpperCase() === b.toUpperCase();

function covers({ frequencyMHz, bandwidthMHz, sideband }: BandLabel, skyMHz: number): boolean {
  const into = sideband === "L" ? frequencyMHz - skyMHz : skyMHz - frequencyMHz;
  return into > -1e-6 && into < bandwidthMHz - 1e-6;
}

/**
 * The products that a choice picks; by default every cross-correlation.
 * @throws `DifxError` with the code `BAD_CHOICE` for an item that matches no product, or if nothing is left.
 */
export function chooseProducts(job: JobInput, choice: ProductChoice = {}): NamedProduct[] {
  const all = nameProducts(job);
  const known = (value: (product: NamedProduct) => string | readonly string[]): string =>
    [...new Set(all.flatMap(value))].join(", ");
  let chosen = all;
  const narrow = <T>(
    items: readonly T[] | undefined,
    noun: string,
    matches: (product: NamedProduct, item: T) => boolean,
    choices: string,
  ): void => {
    if (!items?.length) return;
    const unknown = items.find((item) => !all.some((product) => matches(product, item)));
    if (unknown !== undefined) {
      throw new DifxError("BAD_CHOICE", `the job has no ${noun} ${unknown}; it has ${choices}`);
    }
    chosen = chosen.filter((product) => items.some((item) => matches(product, item)));
  };

  const names = known(({ stations }) => stations);
  narrow(
    choice.stations,
    "station",
    ({ stations }, name) => stations.some((each) => same(each, name)),
    names,
  );
  narrow(
    choice.baselines,
    "baseline",
    ({ stations: [a, b] }, pair) => same(`${a}-${b}`, pair) || same(`${b}-${a}`, pair),
    `the stations ${names}`,
  );
  narrow(
    choice.frequencies,
    "frequency",
    (product, value) => (job.frequencies[value] ? product.frequency === value : covers(product, value)),
    known(({ frequency, frequencyMHz, sideband }) => `${frequency} (${frequencyMHz} MHz ${sideband})`),
  );
  const hands = known(({ polarisation }) => polarisation);
  narrow(choice.polarisations, "polarisation", ({ polarisation }, pair) => same(polarisation, pair), hands);
  narrow(choice.products, "product", ({ number }, wanted) => number === wanted, `0 to ${all.length - 1}`);
  if (!choice.baselines?.length && !choice.products?.length) {
    chosen = chosen.filter(({ telescopeA, telescopeB }) => telescopeA !== telescopeB);
  }
  const { stations, baselines, frequencies, polarisations, products } = choice;
  if (
    chosen.length === 0 &&
    [stations, baselines, frequencies, polarisations, products].some((list) => list?.length)
  ) {
    throw new DifxError("BAD_CHOICE", "no product of the job meets all of the choices");
  }
  return chosen;
}
