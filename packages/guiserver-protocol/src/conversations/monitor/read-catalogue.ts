import { peerFault } from "../../errors.js";
import type { Parser } from "../../feeder.js";
import { LIMITS } from "../../limits.js";
import { readSubHeader } from "../sub-packets.js";
import { type CountKind, FIELDS, type Field, type IndexKind, type TextKind } from "./fields.js";
import type {
  MonitorAutocorrelation,
  MonitorBaseline,
  MonitorCatalogue,
  MonitorFrequency,
  MonitorItem,
  MonitorProduct,
  MonitorScan,
} from "./items.js";
import { readNumber } from "./spectra.js";

/** A long sub-packet counts once for each this many bytes, so that the limit of number bounds memory too. */
const BYTES_PER_COUNT = 32;

/** Reads what follows the start of a catalogue. Notices among its sub-packets are emitted as they come. */
export class CatalogueReader {
  #ahead: Field | undefined;
  #count = 0;

  constructor(private readonly emit: (item: MonitorItem) => void) {}

  *read(): Parser<MonitorCatalogue> {
    const count = (yield* this.#take("scans")).value;
    const job = yield* this.#text("job");
    const experiment = yield* this.#text("experiment");
    const scans: MonitorScan[] = [];
    while (scans.length < count) scans.push(yield* this.#scan());
    yield* this.#take("catalogueEnd");
    return { kind: "catalogue", job, experiment, scans };
  }

  *#scan(): Parser<MonitorScan> {
    yield* this.#take("scanIndex");
    return {
      name: yield* this.#text("scanName"),
      startMjd: readNumber(yield* this.#text("startMjd")),
      endMjd: readNumber(yield* this.#text("endMjd")),
      source: yield* this.#text("source"),
      ra: readNumber(yield* this.#text("ra")),
      dec: readNumber(yield* this.#text("dec")),
      baselines: yield* this.#list("baselines", "baseline", () => this.#baseline()),
      autocorrelations: yield* this.#autocorrelations(),
    };
  }

  *#baseline(): Parser<MonitorBaseline> {
    return {
      stations: [yield* this.#text("station1"), yield* this.#text("station2")],
      frequencies: yield* this.#list("frequencies", undefined, () => this.#frequency()),
    };
  }

  *#frequency(): Parser<MonitorFrequency> {
    return {
      mhz: (yield* this.#take("mhz")).value,
      products: yield* this.#list("centres", "centre", () =>
        this.#list("bins", "bin", () => this.#list("polarisations", "polarisation", () => this.#product())),
      ),
    };
  }

  *#product(): Parser<MonitorProduct> {
    const { product, offset, channels } = yield* this.#take("product");
    return { product, offset, channels };
  }

  /** These alone have no count. */
  *#autocorrelations(): Parser<MonitorAutocorrelation[]> {
    const found: MonitorAutocorrelation[] = [];
    while ((yield* this.#peek()).kind === "autocorrelation") {
      const station = yield* this.#text("autocorrelation");
      found.push({ station, mhz: (yield* this.#take("mhz")).value, ...(yield* this.#product()) });
    }
    return found;
  }

  *#list<Entry>(count: CountKind, index: IndexKind | undefined, entry: () => Parser<Entry>): Parser<Entry[]> {
    const { value } = yield* this.#take(count);
    const entries: Entry[] = [];
    while (entries.length < value) {
      if (index) yield* this.#take(index);
      entries.push(yield* entry());
    }
    return entries;
  }

  *#text(kind: TextKind): Parser<string> {
    return (yield* this.#take(kind)).text;
  }

  *#take<Kind extends Field["kind"]>(kind: Kind): Parser<Extract<Field, { readonly kind: Kind }>> {
    const field = yield* this.#peek();
    if (field.kind !== kind)
      throw peerFault("MALFORMED", `the list of products has "${field.kind}" where "${kind}" is due`);
    this.#ahead = undefined;
    return field as Extract<Field, { readonly kind: Kind }>;
  }

  *#peek(): Parser<Field> {
    while (!this.#ahead) {
      const header = yield* readSubHeader();
      const field = yield* FIELDS.read(header);
      this.#count += 1 + Math.floor(header.length / BYTES_PER_COUNT);
      if (this.#count > LIMITS.catalogue)
        throw peerFault("TOO_LARGE", `the list of products has over ${LIMITS.catalogue} sub-packets`);
      if (
        field.kind === "info" ||
        field.kind === "warning" ||
        field.kind === "error" ||
        field.kind === "unknown"
      )
        this.emit(field);
      else this.#ahead = field;
    }
    return this.#ahead;
  }
}
