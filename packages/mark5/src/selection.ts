import { DifxError, quote } from "@difx/text";
import type { DirectoryScan } from "./directory/types.js";
import { parseModuleName } from "./module-name.js";

/** What mk5cp can be asked to copy. */
export type ScanSelection =
  | { readonly kind: "all" }
  | { readonly kind: "last" }
  /** `1,3,6-9`. Each range takes in both its ends. */
  | { readonly kind: "numbers"; readonly ranges: readonly (readonly [first: number, last: number])[] }
  /** `54321.112_54321.113`, or within one scan `36_54321.112_54321.113`. */
  | {
      readonly kind: "times";
      readonly startMjd: number;
      readonly stopMjd: number;
      readonly scan?: number | undefined;
    }
  /** `38612201536_38619201536` or `38612201536+7000000`. */
  | { readonly kind: "bytes"; readonly startByte: number; readonly bytes: number }
  /** The scans whose names start with this, in any letter case. */
  | { readonly kind: "name"; readonly prefix: string };

const MAX_SCAN = 999_999;
const MAX_TEXT = 1_000_000;
/** mk5cp tells times from bytes by these bounds alone. */
const isMjd = (value: number): boolean => value >= 10_000 && value <= 100_000;
const isScan = (value: number): boolean => Number.isInteger(value) && value >= 1 && value <= MAX_SCAN;

function refuse(text: string, why: string): never {
  throw new DifxError("BAD_SELECTION", `${quote(text)} is not a selection of scans: ${why}`);
}

/** Why mk5cp would not take this selection as it is meant. */
function faultOf(selection: ScanSelection): string | undefined {
  switch (selection.kind) {
    case "numbers":
      return selection.ranges.length > 0 &&
        selection.ranges.every(([a, b]) => isScan(a) && isScan(b) && a <= b)
        ? undefined
        : `scans count from 1 to ${MAX_SCAN}, and a range must rise`;
    case "times": {
      const { startMjd, stopMjd, scan = 1 } = selection;
      if (!isScan(scan)) return "scans count from 1";
      return isMjd(startMjd) && isMjd(stopMjd) && startMjd < stopMjd
        ? undefined
        : "the times must be MJDs from 10000 to 100000, the earlier first";
    }
    case "bytes": {
      const { startByte, bytes } = selection;
      return [startByte, bytes, startByte + bytes].every(Number.isSafeInteger) && startByte >= 0 && bytes > 0
        ? undefined
        : "a range of bytes must be of whole numbers, and rise";
    }
    case "name":
      return /^(?!all$|last$)[a-z_][\w.+%-]{0,62}$/i.test(selection.prefix)
        ? undefined
        : "give numbers like 1,3,6-9, all, last, MJD_MJD, BYTE+LENGTH, or the start of a name that begins with a letter";
    default:
      return undefined;
  }
}

function readSelection(text: string): ScanSelection {
  const word = text.toLowerCase();
  if (word === "all" || word === "last") return { kind: word };
  const [, scan, from, to] =
    /^(?:(\d{1,9})_)?(\d{1,16}(?:\.\d{1,20})?)_(\d{1,16}(?:\.\d{1,20})?)$/.exec(text) ?? [];
  if (from !== undefined) {
    const [start, stop] = [Number(from), Number(to)];
    return scan || text.includes(".") || (isMjd(start) && isMjd(stop))
      ? { kind: "times", startMjd: start, stopMjd: stop, ...(scan && { scan: Number(scan) }) }
      : { kind: "bytes", startByte: start, bytes: stop - start };
  }
  const [, start, length] = /^(\d{1,16})\+(\d{1,16})$/.exec(text) ?? [];
  if (start !== undefined) return { kind: "bytes", startByte: Number(start), bytes: Number(length) };
  const ranges = text.split(",").map((part) => /^(\d{1,9})(?: ?- ?(\d{1,9}))?$/.exec(part.trim()));
  if (!ranges.every((range) => range !== null)) return { kind: "name", prefix: text };
  return { kind: "numbers", ranges: ranges.map(([, first, last = first]) => [Number(first), Number(last)]) };
}

/**
 * Reads a selection in any of mk5cp's forms. What mk5cp would half read, such as `3x` or `9-6`, is refused.
 * @throws `BAD_SELECTION`.
 */
export function parseScanSelection(text: string): ScanSelection {
  if (text.length > MAX_TEXT) refuse(text, `it is over ${MAX_TEXT} characters long`);
  const selection = readSelection(text.trim());
  const fault = faultOf(selection);
  return fault ? refuse(text, fault) : selection;
}

function spell(selection: ScanSelection): string {
  switch (selection.kind) {
    case "numbers":
      return selection.ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(",");
    case "times":
      return [selection.scan, selection.startMjd, selection.stopMjd]
        .filter((part) => part !== undefined)
        .join("_");
    case "bytes":
      // With an underscore, small offsets would be read as MJDs.
      return `${selection.startByte}+${selection.bytes}`;
    case "name":
      return selection.prefix;
    default:
      return selection.kind;
  }
}

/**
 * The one word that mk5cp takes for a selection. It holds nothing that a shell would act on.
 * @throws `BAD_SELECTION`.
 */
export function formatScanSelection(selection: ScanSelection): string {
  const [text, fault] = [spell(selection), faultOf(selection)];
  return fault ? refuse(text, fault) : text;
}

/** The shortest selection of exactly these scans: 7, 1, 2 and 3 give `1-3,7`. */
export function selectionOfScans(numbers: Iterable<number>): ScanSelection {
  const ranges: [number, number][] = [];
  for (const number of [...new Set(numbers)].sort((a, b) => a - b)) {
    const range = ranges.at(-1);
    if (range?.[1] === number - 1) range[1] = number;
    else ranges.push([number, number]);
  }
  return { kind: "numbers", ranges };
}

/** A test for each of `count` scans. `scan` is `undefined` for a damaged line, which only a number can name. */
export function isSelected(
  selection: ScanSelection,
  count: number,
): (number: number, scan: DirectoryScan | undefined) => boolean {
  switch (selection.kind) {
    case "all":
      return () => true;
    case "last":
      return (number) => number === count;
    case "numbers": {
      // Sorted, so that no scan is marked twice however many ranges repeat it.
      const marked = new Uint8Array(count + 1);
      let reached = 0;
      for (const [first, last] of selection.ranges.toSorted((a, b) => a[0] - b[0])) {
        marked.fill(1, Math.max(first, reached), last + 1);
        reached = Math.max(reached, last);
      }
      return (number) => marked[number] === 1;
    }
    case "times":
      return (number, scan) =>
        scan !== undefined &&
        (selection.scan ?? number) === number &&
        (scan.bytes ?? 1) > 0 &&
        scan.startMjd < selection.stopMjd &&
        scan.stopMjd > selection.startMjd;
    case "bytes":
      return (_, scan) =>
        scan?.startByte !== undefined &&
        scan.startByte < selection.startByte + selection.bytes &&
        scan.startByte + (scan.bytes ?? 0) > selection.startByte;
    case "name":
      return (_, scan) => scan?.name.toLowerCase().startsWith(selection.prefix.toLowerCase()) ?? false;
  }
}

/**
 * The name of the file to which mk5cp copies a whole scan.
 * @throws `BAD_MODULE_NAME`.
 */
export function copiedFileName(
  vsn: string,
  { number, name }: Pick<DirectoryScan, "number" | "name">,
): string {
  return `${parseModuleName(vsn).name}_${String(number).padStart(4, "0")}_${name}`;
}
