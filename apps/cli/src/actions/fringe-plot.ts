import { resolve } from "node:path";
import { LocalHost } from "@difx/host";
import type { FringeSummary } from "@difx/jobs/fringes";
import {
  type NamedProduct,
  type ProductSpectra,
  plotFringes,
  plotSpectra,
  type SpectraPeriod,
  type SpectrumView,
  thinSpectrum,
} from "@difx/visibilities";

const KEPT_PERIODS = 100;

function periodOf(
  number: number,
  products: readonly ProductSpectra[],
  shorten: (view: SpectrumView) => SpectrumView,
): SpectraPeriod {
  return {
    number,
    products: products.map(({ product, weight, latest, mean }) => ({
      ...{ product: product.number, weight },
      ...{ latest: shorten(latest), mean: shorten(mean) },
    })),
  };
}

const figuresOf = (view: SpectrumView): SpectrumView => ({ ...view, amplitude: [], phase: [], lags: [] });

/** The spectra of the last period, and the delay and S/N of some before it. */
export class RecentSpectra {
  last: readonly ProductSpectra[] | undefined;
  readonly #earlier: SpectraPeriod[] = [];
  #count = 0;

  add(products: readonly ProductSpectra[]): void {
    if (this.last) this.#earlier.push(periodOf(this.#count, this.last, figuresOf));
    if (this.#earlier.length >= KEPT_PERIODS) this.#earlier.shift();
    this.last = products;
    this.#count++;
  }

  get periods(): SpectraPeriod[] {
    return this.last ? [...this.#earlier, periodOf(this.#count, this.last, thinSpectrum)] : [];
  }
}

/** The file is on this machine, even with `--connect`. It is replaced atomically, since a viewer may have it open. */
export async function plot(
  file: string,
  { name: title, baselines }: FringeSummary,
  products: readonly NamedProduct[],
  { periods }: RecentSpectra,
): Promise<void> {
  const svg =
    periods.length > 0
      ? plotSpectra(products, periods, { title, channelSummary: products.length > 1 })
      : plotFringes(baselines, { title });
  const local = new LocalHost();
  await local.writeFile(resolve(file), svg).finally(() => local.close());
}
