import type { JobInput } from "@difx/job-files";
import { SECONDS_PER_DAY } from "@difx/time";
import { type Integration, productKey } from "../output/integrations.js";
import { bandLabel } from "../select.js";
import type { Sample } from "./band.js";
import { type BaselineSamples, type Interval, type SearchOptions, searchBaseline } from "./baseline.js";
import type { BandLabel, BaselineFringe } from "./types.js";

export interface FringeSearchOptions extends SearchOptions {
  /** The most integrations to search as one. A longer scan is searched in parts. By default 256. */
  readonly maxIntegrations?: number | undefined;
  /** The most bytes of spectra to hold, which also ends a part. By default 128 MiB. */
  readonly maxBytes?: number | undefined;
}

/** Of one product. Its grid has 4 to 16 cells for each. */
const MAX_VALUES = 2 ** 20;
/** What an array and its sample take beside the numbers. */
const OVERHEAD_BYTES = 200;
/** So little takes a few hundredths of a second to search. */
const SMALL_BYTES = 2 ** 21;

interface Baseline extends BaselineSamples {
  readonly products: Map<string, { label: BandLabel; samples: Sample[] }>;
}

/** Searches each baseline of a job in delay and rate, a scan at a time. */
export class FringeSearch {
  readonly #job: JobInput;
  readonly #options: FringeSearchOptions;
  #interval: (Interval & { readonly configuration: number }) | undefined;
  #baselines = new Map<number, Baseline>();
  #lastRow = 0;
  #bytes = 0;
  #previewed: { bytes: number; fringes: BaselineFringe[] } = { bytes: 0, fringes: [] };

  constructor(job: JobInput, options: FringeSearchOptions = {}) {
    this.#job = job;
    this.#options = options;
  }

  /** Takes the next integration. If it opens a new scan or part, returns the fringes of the one before. */
  add(integration: Integration): BaselineFringe[] {
    const closed = this.#fits(integration) ? [] : this.end();
    const { scan, mjd, seconds, intTime, configuration } = integration;
    this.#interval ??= { scan, mjd, seconds, intTime, configuration };
    const row = this.#rowOf(integration, this.#interval);
    this.#lastRow = row;
    for (const { header, spectrum } of integration.records) {
      const { telescopeA, telescopeB, weight } = header;
      const label = bandLabel(this.#job, header);
      // A weight is a fraction, so a large one is damage.
      if (telescopeA === telescopeB || !(weight > 0 && weight < 100 && label.bandwidthMHz > 0)) continue;
      const { products } = this.#baseline(telescopeA, telescopeB);
      const key = productKey(header);
      const product = products.get(key) ?? { label, samples: [] };
      products.set(key, product);
      product.samples.push({ row, weight, spectrum: spectrum.slice() });
      this.#bytes += spectrum.byteLength + OVERHEAD_BYTES;
    }
    return closed;
  }

  /**
   * The fringes of the scan so far. Gives none if too little has come since the last time: a large job's scan must
   * have grown by a third, which keeps the cost of each integration level however long the scan.
   */
  preview(): BaselineFringe[] {
    const growth = this.#bytes < SMALL_BYTES ? 1 : 4 / 3;
    if (this.#bytes <= growth * this.#previewed.bytes) return [];
    this.#previewed = { bytes: this.#bytes, fringes: this.#search() };
    return this.#previewed.fringes;
  }

  /** The fringes of what is in hand, which is then let go. */
  end(): BaselineFringe[] {
    const fringes = this.#previewed.bytes === this.#bytes ? this.#previewed.fringes : this.#search();
    this.#interval = undefined;
    this.#baselines = new Map();
    this.#bytes = 0;
    this.#previewed = { bytes: 0, fringes: [] };
    return fringes;
  }

  #search(): BaselineFringe[] {
    const interval = this.#interval;
    if (!interval) return [];
    return [...this.#baselines]
      .sort(([a], [b]) => a - b)
      .flatMap(([, baseline]) => searchBaseline(baseline, interval, this.#options) ?? []);
  }

  #baseline(a: number, b: number): Baseline {
    const name = (index: number): string => this.#job.telescopes[index]?.name ?? String(index);
    const baseline = this.#baselines.get(256 * a + b) ?? {
      stations: [name(a), name(b)],
      products: new Map(),
    };
    this.#baselines.set(256 * a + b, baseline);
    return baseline;
  }

  /** A restart can begin half way through an integration, so rounding must not turn on a half. */
  #rowOf({ mjd, seconds }: Integration, interval: Interval): number {
    return Math.floor(
      ((mjd - interval.mjd) * SECONDS_PER_DAY + seconds - interval.seconds) / interval.intTime + 0.4,
    );
  }

  #fits(integration: Integration): boolean {
    const interval = this.#interval;
    if (interval?.scan.index !== integration.scan.index) return false;
    if (interval.configuration !== integration.configuration) return false;
    const { maxIntegrations = 256, maxBytes = 2 ** 27 } = this.#options;
    const row = this.#rowOf(integration, interval);
    const widest = integration.records.reduce((most, { spectrum }) => Math.max(most, spectrum.length / 2), 0);
    return (
      row >= this.#lastRow && row < maxIntegrations && row * widest < MAX_VALUES && this.#bytes < maxBytes
    );
  }
}
