import type { AnalysisEvent, BaselineFringe, NamedProduct, OutputDamage } from "@difx/visibilities";

/** A baseline's best fringe in a job: the strongest that was detected, or else the highest peak of its noise. */
export interface BestFringe extends BaselineFringe {
  /** How many scans, or parts of scans, were searched, and how many of them had a fringe. */
  readonly searches: number;
  readonly detections: number;
}

/** The fringes of one job. Plain data, of a size that does not depend on the job's length. */
export interface FringeSummary {
  readonly name: string;
  readonly input: string;
  readonly integrations: number;
  /** Those that have data, in the job's order. */
  readonly baselines: readonly BestFringe[];
  /** The stations with a fringe on none of their baselines. */
  readonly noFringe: readonly string[];
  /** Those of them that have no data either. */
  readonly noData: readonly string[];
  /** How many runs of bytes could not be read, and the first few. */
  readonly damaged: number;
  readonly damage: readonly Omit<OutputDamage, "kind">[];
}

const MAX_DAMAGE_LISTED = 20;

const keyOf = ({ stations }: Pick<NamedProduct, "stations">): string => stations.join(" ");

function withFringes(
  best: ReadonlyMap<string, BestFringe | undefined>,
  fringes: readonly BaselineFringe[],
): Map<string, BestFringe | undefined> {
  const merged = new Map(best);
  for (const fringe of fringes) {
    const old = merged.get(keyOf(fringe));
    const better = !old || (fringe.detected === old.detected ? fringe.snr > old.snr : fringe.detected);
    merged.set(keyOf(fringe), {
      ...(better ? fringe : old),
      searches: (old?.searches ?? 0) + 1,
      detections: (old?.detections ?? 0) + Number(fringe.detected),
    });
  }
  return merged;
}

/** Folds the events of one run into its summary. */
export class SummaryFold {
  readonly #job: Pick<FringeSummary, "name" | "input">;
  readonly #stations: readonly string[];
  #best: ReadonlyMap<string, BestFringe | undefined>;
  #pending: readonly BaselineFringe[] = [];
  #integrations = 0;
  #damaged = 0;
  readonly #damage: Omit<OutputDamage, "kind">[] = [];

  constructor({ name, input }: Pick<FringeSummary, "name" | "input">, products: readonly NamedProduct[]) {
    const cross = products.filter(({ telescopeA, telescopeB }) => telescopeA !== telescopeB);
    this.#job = { name, input };
    this.#stations = [...new Set(cross.flatMap(({ stations }) => stations))];
    this.#best = new Map(cross.map((product) => [keyOf(product), undefined]));
  }

  add(event: AnalysisEvent): void {
    if (event.kind === "progress") this.#integrations = event.integrations;
    if (event.kind === "fringes") {
      this.#pending = event.final ? [] : event.baselines;
      if (event.final) this.#best = withFringes(this.#best, event.baselines);
    }
    if (event.kind === "malformed" && ++this.#damaged <= MAX_DAMAGE_LISTED) {
      const { file, offset, length, reason } = event;
      this.#damage.push({ file, offset, length, reason });
    }
  }

  get summary(): FringeSummary {
    const baselines = [...withFringes(this.#best, this.#pending).values()].flatMap((each) => each ?? []);
    const lacking = (some: readonly BestFringe[]): string[] =>
      this.#stations.filter((station) => !some.some(({ stations }) => stations.includes(station)));
    return {
      ...this.#job,
      integrations: this.#integrations,
      baselines,
      noFringe: lacking(baselines.filter(({ detected }) => detected)),
      noData: lacking(baselines),
      damaged: this.#damaged,
      damage: [...this.#damage],
    };
  }
}
