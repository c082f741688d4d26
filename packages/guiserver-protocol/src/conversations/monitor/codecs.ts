import { toExactBytes, toText } from "../../bytes.js";
import { localFault, peerFault } from "../../errors.js";
import type { Parser } from "../../feeder.js";
import { LIMITS } from "../../limits.js";
import { BARE, type Bare, integers, row } from "../../table.js";
import type { Codec, Piece } from "../codec.js";
import { readSubHeader, SubPackets } from "../sub-packets.js";
import { FIELDS, PRODUCT } from "./fields.js";
import type { MonitorCommand, MonitorItem, MonitorProduct } from "./items.js";
import { CatalogueReader } from "./read-catalogue.js";
import { readSpectrum, writeSpectrum } from "./spectra.js";
import { catalogueFields } from "./write-catalogue.js";

function* readItem(emit: (item: MonitorItem) => void): Parser<MonitorItem> {
  const header = yield* readSubHeader();
  const spectrum = yield* readSpectrum(header);
  if (spectrum) return spectrum;
  const field = yield* FIELDS.read(header);
  switch (field.kind) {
    case "catalogueStart":
      return yield* new CatalogueReader(emit).read();
    case "info":
    case "warning":
    case "error":
    case "scan":
    case "source":
    case "productEnd":
    case "unknown":
      return field;
    default:
      throw peerFault("MALFORMED", `sub-packet ${header.id} belongs in a list of products`);
  }
}

function writeItem(item: MonitorItem): Piece[] {
  switch (item.kind) {
    case "catalogue":
      return [...catalogueFields(item)].flatMap((field) => FIELDS.write(field));
    case "amplitude":
    case "phase":
    case "lags":
      return writeSpectrum(item);
    default:
      return FIELDS.write(item);
  }
}

export const MONITOR: Codec<MonitorItem> = {
  *parse(emit): Parser {
    for (;;) emit(yield* readItem(emit));
  },
  encoder: () => (item) => ({ pieces: writeItem(item), last: false }),
};

type CommandField =
  | Exclude<MonitorCommand, { readonly kind: "select" | "unknown" }>
  | ({ readonly kind: "product" } & MonitorProduct)
  | Bare<"selectionStart" | "selectionEnd">;

const COMMANDS = new SubPackets<CommandField>(
  {
    input: row(103, {
      read: (bytes) => ({ path: toText(bytes) }),
      write: ({ path }) => toExactBytes(path),
    }),
    close: row(104, BARE),
    product: row(122, PRODUCT),
    selectionStart: row(123, BARE),
    selectionEnd: row(124, BARE),
    fftSize: row(139, integers("size")),
  },
  LIMITS.setting,
);

const TOO_MANY = `a selection has over ${LIMITS.selectedProducts} products`;

function writeCommand(item: MonitorCommand): Piece[] {
  if (item.kind !== "select") return COMMANDS.write(item);
  if (item.products.length > LIMITS.selectedProducts) throw localFault("TOO_LARGE", TOO_MANY);
  return [
    ...COMMANDS.write({ kind: "selectionStart" }),
    ...item.products.flatMap((product) => COMMANDS.write({ ...product, kind: "product" })),
    ...COMMANDS.write({ kind: "selectionEnd" }),
  ];
}

export const MONITOR_COMMANDS: Codec<MonitorCommand> = {
  *parse(emit): Parser {
    let products: MonitorProduct[] = [];
    for (;;) {
      const field = yield* COMMANDS.read();
      if (field.kind === "product") {
        if (products.length === LIMITS.selectedProducts) throw peerFault("TOO_LARGE", TOO_MANY);
        products.push({ product: field.product, offset: field.offset, channels: field.channels });
      } else if (field.kind === "selectionStart" || field.kind === "selectionEnd") {
        if (field.kind === "selectionEnd") emit({ kind: "select", products });
        products = [];
      } else {
        emit(field);
        if (field.kind === "close") return;
      }
    }
  },
  encoder: () => (item) => ({ pieces: writeCommand(item), last: item.kind === "close" }),
};
