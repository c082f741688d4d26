import { peerFault } from "../../errors.js";
import { BARE, type Bare, integers, type Payload, PROSE, row, type WithText } from "../../table.js";
import { SubPackets } from "../sub-packets.js";
import type { MonitorProduct } from "./items.js";

export type CountKind = "scans" | "baselines" | "frequencies" | "centres" | "bins" | "polarisations";
export type IndexKind = "scanIndex" | "baseline" | "centre" | "bin" | "polarisation";
export type TextKind =
  | "job"
  | "experiment"
  | "scanName"
  | "startMjd"
  | "endMjd"
  | "source"
  | "ra"
  | "dec"
  | "station1"
  | "station2"
  | "autocorrelation";

type WithValue<Kind extends string> = Kind extends string
  ? { readonly kind: Kind; readonly value: number }
  : never;

/** A server's sub-packets, but for spectra. Most are put together into a catalogue. */
export type Field =
  | WithText<"info" | "warning" | "error" | "scan" | TextKind>
  | WithValue<CountKind | IndexKind | "mhz">
  | ({ readonly kind: "product" } & MonitorProduct)
  | Bare<"catalogueStart" | "catalogueEnd" | "productEnd">;

export const PRODUCT: Payload<MonitorProduct> = integers("product", "offset", "channels");
const INTEGER = integers("value");

const DOUBLE: Payload<{ readonly value: number }> = {
  read(bytes): { value: number } {
    if (bytes.length < 8) throw peerFault("MALFORMED", "it ends inside a frequency");
    return { value: new DataView(bytes.buffer, bytes.byteOffset).getFloat64(0) };
  },
  write({ value }): Uint8Array {
    const bytes = new Uint8Array(8);
    new DataView(bytes.buffer).setFloat64(0, value);
    return bytes;
  },
};

export const FIELDS: SubPackets<Field> = new SubPackets<Field>({
  info: row(100, PROSE),
  warning: row(101, PROSE),
  error: row(102, PROSE),
  baselines: row(105, INTEGER),
  frequencies: row(106, INTEGER),
  baseline: row(107, INTEGER),
  mhz: row(108, DOUBLE),
  scans: row(109, INTEGER),
  scanIndex: row(110, INTEGER),
  station1: row(111, PROSE),
  station2: row(112, PROSE),
  catalogueStart: row(113, BARE),
  centres: row(114, INTEGER),
  centre: row(115, INTEGER),
  bins: row(116, INTEGER),
  bin: row(117, INTEGER),
  polarisations: row(118, INTEGER),
  polarisation: row(119, INTEGER),
  product: row(120, PRODUCT),
  autocorrelation: row(121, PROSE),
  productEnd: row(129, BARE),
  job: row(130, PROSE),
  experiment: row(131, PROSE),
  scanName: row(132, PROSE),
  startMjd: row(133, PROSE),
  endMjd: row(134, PROSE),
  source: row(135, PROSE),
  ra: row(136, PROSE),
  dec: row(137, PROSE),
  scan: row(138, PROSE),
  catalogueEnd: row(143, BARE),
});
