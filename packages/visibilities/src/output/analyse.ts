import { FringeSearch, type FringeSearchOptions } from "../fringe/search.js";
import { ScanMean, type SpectrumView, viewSpectrum } from "../fringe/spectrum.js";
import type { BaselineFringe } from "../fringe/types.js";
import { chooseProducts, type NamedProduct, type ProductChoice } from "../select.js";
import type { OutputDamage, OutputEvent } from "./follow.js";
import { type Integration, productKey } from "./integrations.js";
import { type CorrelatedJob, type ScanLabel, secondsIntoJob } from "./scans.js";

/** Plain data, so that it can be sent to another thread. */
export interface AnalysisOptions extends FringeSearchOptions {
  readonly choice?: ProductChoice | undefined;
  /** Gives a `spectra` event for each integration. These are large: choose a few products. */
  readonly spectra?: boolean | undefined;
}

/** One product in one integration, and over the scan so far. */
export interface ProductSpectra {
  readonly product: NamedProduct;
  readonly weight: number;
  readonly latest: SpectrumView;
  readonly mean: SpectrumView;
}

/** What {@link analyseOutput} gives. Plain data; switch on `kind`. */
export type AnalysisEvent =
  | {
      readonly kind: "spectra";
      /** The whole day, and seconds from its 0h to the middle of the integration. */
      readonly mjd: number;
      readonly seconds: number;
      readonly scan: ScanLabel;
      readonly products: readonly ProductSpectra[];
    }
  /** Unless `final`, these are of a scan so far, and the next such event takes their place. */
  | { readonly kind: "fringes"; readonly final: boolean; readonly baselines: readonly BaselineFringe[] }
  /** How many integrations have been read, and the seconds from the start of the job to the end of the last. */
  | { readonly kind: "progress"; readonly integrations: number; readonly seconds: number }
  | OutputDamage
  | { readonly kind: "replaced" };

/** What is forgotten when the output is replaced. */
interface RunState {
  readonly search: FringeSearch;
  readonly means: Map<string, ScanMean>;
  integrations: number;
  seconds: number;
  /** The integrations that the last `progress` counted. */
  reported: number;
}

function spectraOf(
  { mjd, seconds, scan, records }: Integration,
  products: ReadonlyMap<string, NamedProduct>,
  means: Map<string, ScanMean>,
): AnalysisEvent {
  const views = records.flatMap(({ header, spectrum }) => {
    const key = productKey(header);
    const product = products.get(key);
    if (!product) return [];
    const mean = (means.get(key) ?? new ScanMean()).add(scan.index, spectrum, header.weight);
    means.set(key, mean);
    const [latest, soFar] = [spectrum, mean.spectrum].map((each) => viewSpectrum(each, product.bandwidthMHz));
    return { product, weight: header.weight, latest: latest as SpectrumView, mean: soFar as SpectrumView };
  });
  return { kind: "spectra", mjd, seconds, scan, products: views };
}

/**
 * Turns what `followOutput` gives into fringes: those of each scan as it ends, and of the scan so far whenever the
 * reading has caught up. `progress` comes then too, and last of all.
 * @throws `DifxError` with the code `BAD_CHOICE`.
 */
export async function* analyseOutput(
  output: AsyncIterable<OutputEvent>,
  { definition }: CorrelatedJob,
  options: AnalysisOptions = {},
): AsyncGenerator<AnalysisEvent, void> {
  const products = new Map(
    chooseProducts(definition, options.choice).map((each) => [productKey(each), each]),
  );
  const begin = (): RunState => ({
    search: new FringeSearch(definition, options),
    means: new Map<string, ScanMean>(),
    integrations: 0,
    seconds: 0,
    reported: 0,
  });
  let run = begin();
  const fringes = (baselines: BaselineFringe[], final: boolean): AnalysisEvent[] =>
    baselines.length > 0 ? [{ kind: "fringes", final, baselines }] : [];
  const progress = (): AnalysisEvent => ({
    kind: "progress",
    integrations: run.integrations,
    seconds: run.seconds,
  });

  for await (const event of output) {
    if (event.kind === "integration") {
      const records = event.records.filter(({ header }) => products.has(productKey(header)));
      yield* fringes(run.search.add({ ...event, records }), true);
      if (options.spectra) yield spectraOf(event, products, run.means);
      run.integrations++;
      run.seconds = secondsIntoJob(definition, event) + event.intTime / 2;
    } else if (event.kind !== "caught-up") {
      if (event.kind === "replaced") run = begin();
      yield event;
    } else if (run.integrations > run.reported) {
      run.reported = run.integrations;
      yield* fringes(run.search.preview(), false);
      yield progress();
    }
  }
  yield* fringes(run.search.end(), true);
  yield progress();
}
