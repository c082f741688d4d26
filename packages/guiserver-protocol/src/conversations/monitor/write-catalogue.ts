import type { CountKind, Field, IndexKind } from "./fields.js";
import type {
  MonitorBaseline,
  MonitorCatalogue,
  MonitorFrequency,
  MonitorProduct,
  MonitorScan,
} from "./items.js";

function* list<Entry>(
  count: CountKind,
  index: IndexKind | undefined,
  entries: readonly Entry[],
  fields: (entry: Entry) => Iterable<Field>,
): Iterable<Field> {
  yield { kind: count, value: entries.length };
  for (const [value, entry] of entries.entries()) {
    if (index) yield { kind: index, value };
    yield* fields(entry);
  }
}

function* productFields(product: MonitorProduct): Iterable<Field> {
  yield { ...product, kind: "product" };
}

function* frequencyFields({ mhz, products }: MonitorFrequency): Iterable<Field> {
  yield { kind: "mhz", value: mhz };
  yield* list("centres", "centre", products, (bins) =>
    list("bins", "bin", bins, (bin) => list("polarisations", "polarisation", bin, productFields)),
  );
}

function* baselineFields({ stations, frequencies }: MonitorBaseline): Iterable<Field> {
  yield { kind: "station1", text: stations[0] };
  yield { kind: "station2", text: stations[1] };
  yield* list("frequencies", undefined, frequencies, frequencyFields);
}

function* scanFields(scan: MonitorScan): Iterable<Field> {
  yield { kind: "scanName", text: scan.name };
  yield { kind: "startMjd", text: scan.startMjd.toFixed(7) };
  yield { kind: "endMjd", text: scan.endMjd.toFixed(7) };
  yield { kind: "source", text: scan.source };
  yield { kind: "ra", text: scan.ra.toFixed(15) };
  yield { kind: "dec", text: scan.dec.toFixed(15) };
  yield* list("baselines", "baseline", scan.baselines, baselineFields);
  for (const autocorrelation of scan.autocorrelations) {
    yield { kind: "autocorrelation", text: autocorrelation.station };
    yield { kind: "mhz", value: autocorrelation.mhz };
    yield* productFields(autocorrelation);
  }
}

/** The sub-packets of a catalogue, in order. */
export function* catalogueFields({ job, experiment, scans }: MonitorCatalogue): Iterable<Field> {
  yield { kind: "catalogueStart" };
  yield { kind: "scans", value: scans.length };
  yield { kind: "job", text: job };
  yield { kind: "experiment", text: experiment };
  for (const [value, scan] of scans.entries()) {
    yield { kind: "scanIndex", value };
    yield* scanFields(scan);
  }
  yield { kind: "catalogueEnd" };
}
