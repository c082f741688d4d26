import type { SwinRecord } from "../decoder.js";
import type { SwinHeader } from "../header.js";
import { listProducts } from "../products.js";
import { type CorrelatedJob, type ScanLabel, scanLabeller, secondsIntoJob } from "./scans.js";

/** The records that a job wrote for one moment. */
export interface Integration {
  readonly kind: "integration";
  /** The whole day, and seconds from its 0h to the middle of the integration. */
  readonly mjd: number;
  readonly seconds: number;
  /** How long the integration lasts, in seconds. */
  readonly intTime: number;
  readonly configuration: number;
  readonly scan: ScanLabel;
  /** In file order. Products of no weight are absent. */
  readonly records: readonly SwinRecord[];
}

/** What identifies a product among the records of an integration. Both a header and a `SwinProduct` have it. */
export type ProductId = Pick<SwinHeader, "telescopeA" | "telescopeB" | "frequency" | "polarisation">;

/** A key for matching records to products. */
export function productKey({ telescopeA, telescopeB, frequency, polarisation }: ProductId): string {
  return `${telescopeA}-${telescopeB}/${frequency}/${polarisation}`;
}

/** Gathers records into integrations, across the files of one job. Where a restart overlaps, the first run counts. */
export class IntegrationGatherer {
  readonly #job: CorrelatedJob;
  readonly #labelScan: (header: SwinHeader) => ScanLabel;
  readonly #productCounts = new Map<number, number>();
  #records: SwinRecord[] = [];
  /** Seconds into the job: the latest integration given, and the latest of the files before this one. */
  #latest = Number.NEGATIVE_INFINITY;
  #covered = Number.NEGATIVE_INFINITY;

  constructor(job: CorrelatedJob) {
    this.#job = job;
    this.#labelScan = scanLabeller(job);
  }

  /** Why a record cannot be one of this job's, if it cannot. */
  refuse(header: SwinHeader): string | undefined {
    const { definition } = this.#job;
    const configuration = definition.configurations[header.configuration];
    if (!configuration) return `the job has no configuration ${header.configuration}`;
    const telescope = Math.max(header.telescopeA, header.telescopeB);
    if (telescope >= definition.telescopes.length) return `the job has no telescope ${telescope}`;
    const second = secondsIntoJob(definition, header);
    const slack = configuration.intTime + 1;
    if (second >= -slack && second <= definition.executeTime + slack) return undefined;
    return `the record's time, MJD ${header.mjd} second ${header.seconds}, is outside the job`;
  }

  /** Takes a record that was not refused, and gives the integration before it if this one opens the next. */
  add(record: SwinRecord): Integration | undefined {
    const first = this.#records[0]?.header;
    const { seconds, mjd, configuration } = record.header;
    const same = first?.seconds === seconds && first.mjd === mjd && first.configuration === configuration;
    // A file of one record over and over must not fill the memory.
    const fits = same && this.#records.length < 4 * this.#productCount(configuration);
    const done = fits ? undefined : this.flush();
    this.#records.push(record);
    return done;
  }

  /** The integration in hand, if it has every product. One that lacks some may still be being written. */
  flushIfWhole(): Integration | undefined {
    const first = this.#records[0]?.header;
    return first && this.#records.length >= this.#productCount(first.configuration)
      ? this.flush()
      : undefined;
  }

  /** The integration in hand, whole or not. */
  flush(): Integration | undefined {
    const records = this.#records;
    const header = records[0]?.header;
    this.#records = [];
    if (!header) return undefined;
    const { mjd, seconds, configuration } = header;
    const intTime = this.#job.definition.configurations[configuration]?.intTime ?? 0;
    const second = secondsIntoJob(this.#job.definition, header);
    if (second < this.#covered + intTime / 4) return undefined;
    this.#latest = Math.max(this.#latest, second);
    const scan = this.#labelScan(header);
    return { kind: "integration", mjd, seconds, intTime, configuration, scan, records };
  }

  /** Marks the start of another file. */
  nextFile(): void {
    this.#covered = this.#latest;
  }

  #productCount(configuration: number): number {
    const count =
      this.#productCounts.get(configuration) ?? listProducts(this.#job.definition, configuration).length;
    this.#productCounts.set(configuration, count);
    return count;
  }
}
