import type { JobInput } from "@difx/job-files";
import { DifxError } from "@difx/text";
import { chooseProducts, type ProductChoice } from "@difx/visibilities";

function refusalOf(job: JobInput, choice: ProductChoice): DifxError | undefined {
  try {
    chooseProducts(job, choice);
    return undefined;
  } catch (error) {
    if (error instanceof DifxError && error.code === "BAD_CHOICE") return error;
    throw error;
  }
}

/** One choice of products for several jobs, which need not all have every station or band that it names. */
export class SharedChoice {
  readonly #lists: readonly (readonly [key: string, items: readonly (string | number)[]])[];
  /** For each item, and under "" for the whole, why no job so far has met it. */
  readonly #refusals = new Map<string, DifxError | undefined>();

  constructor(choice: ProductChoice = {}) {
    this.#lists = Object.entries(choice).filter(([, items]) => items?.length > 0);
  }

  /** As much of the choice as a job has; `undefined` if that leaves nothing to search. */
  within(job: JobInput): ProductChoice | undefined {
    const lists = this.#lists.map(
      ([key, items]) =>
        [key, items.filter((item) => this.#meets(job, `${key} ${item}`, { [key]: [item] }))] as const,
    );
    const choice = Object.fromEntries(lists);
    return lists.every(([, items]) => items.length > 0) && this.#meets(job, "", choice) ? choice : undefined;
  }

  /** @throws `BAD_CHOICE` for what none of the jobs had. */
  refuseUnmet(): void {
    for (const refusal of this.#refusals.values()) if (refusal) throw refusal;
  }

  #meets(job: JobInput, id: string, choice: ProductChoice): boolean {
    const refusal = refusalOf(job, choice);
    if (!refusal || !this.#refusals.has(id)) this.#refusals.set(id, refusal);
    return !refusal;
  }
}
