/** What the name of a recording format says about the data. */
export interface FormatName {
  readonly format: string;
  readonly known: boolean;
  readonly sampling: "real" | "complex" | "complex-dsb";
  readonly bits: number | undefined;
  readonly frameBytes: number | undefined;
  readonly threads: readonly number[];
}

const ALIASES = new Map([
  ["MARK4", "MKIV"],
  ["MK5B", "MARK5B"],
  ["LBA", "LBASTD"],
  ["VDIF_LEGACY", "VDIFL"],
]);
const PLAIN = new Set([
  "NONE",
  "MARK5B",
  "VLBA",
  "VLBN",
  "MKIV",
  "KVN5B",
  "LBASTD",
  "LBAVSOP",
  "S2",
  "VDIFL",
]);
const FRAMED = /^(?:INTERLACED)?(VDIFL|VDIF|CODIF)([CD]?)([\d/_-].*)?$/;
/** `VLBA1_4`, `MKIV1_2-128-8-2`, `KVN5B-1024-16-2`: a name, then a fan-out, then rate, channels and bits. */
const TRACKED = /^([A-Z][A-Z\d]*?)(?:1_\d+)?(?:-\d+-\d+-(\d+))?$/;
/** A lone number after the name is the bits up to here, and beyond it the frame size. */
const MOST_BITS = 32;

/** Reads spellings such as `Mark4`, `VDIF5032`, `VDIFC/8032/2` and `INTERLACEDVDIF/0,1,2,3/5032/2`. */
export function readFormatName(written: string): FormatName {
  const upper = written.slice(0, 4096).toUpperCase();
  const name = ALIASES.get(upper) ?? upper;
  const framed = FRAMED.exec(name);
  if (!framed) {
    const [, stem = name, bits] = TRACKED.exec(name) ?? [];
    const format = ALIASES.get(stem) ?? stem;
    return {
      format,
      known: PLAIN.has(format),
      sampling: "real",
      bits: positive(bits),
      frameBytes: undefined,
      threads: [],
    };
  }
  const [, format = "", letter, rest = ""] = framed;
  const parts = rest.replace(/^[/_-]/, "").split(/[/-]/);
  const [first, last] = [positive(parts[0]), positive(parts.at(-1))];
  const onlyBits = parts.length === 1 && (first ?? 0) <= MOST_BITS;
  const threadList = parts.length === 3 && format !== "CODIF" ? (parts[0] ?? "") : "";
  return {
    format,
    known: true,
    sampling: letter === "C" ? "complex" : letter === "D" ? "complex-dsb" : "real",
    bits: parts.length > 1 || onlyBits ? last : undefined,
    frameBytes: onlyBits ? undefined : parts.length === 3 ? positive(parts[1]) : first,
    threads: threadList.match(/\d+/g)?.map(Number) ?? [],
  };
}

function positive(text: string | undefined): number | undefined {
  return Number(text) > 0 ? Number(text) : undefined;
}

/** The bytes that a frame has beyond its data. */
export function headerBytes(format: string): number {
  return format === "VDIFL" ? 16 : 32;
}
