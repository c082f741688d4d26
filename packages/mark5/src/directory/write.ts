import { DifxError, quote } from "@difx/text";
import { parseModuleName } from "../module-name.js";
import type { DirectoryHeader, DirectoryScan, Mark5Recording } from "./types.js";

/** A scan to write. The fraction of its `second` is not written: `frame` gives that. */
export type ScanDraft = Mark5Recording &
  Pick<DirectoryScan, "name" | "mjd" | "second" | "duration" | "error" | "threads">;

const VDIF = 3;

function refuse(what: string, value: unknown, why: string): never {
  throw new DifxError("BAD_VALUE", `${what} cannot be ${quote(String(value))}: ${why}`);
}

function whole(what: string, value: number, width = 0): string {
  if (!Number.isSafeInteger(value)) refuse(what, value, "it must be a whole number");
  return String(value).padStart(width);
}

function formatHeader(header: Partial<DirectoryHeader>, count: number): string {
  const { vsn = "", bank = "A", signature, version, subversion, realtime, fast, synthetic } = header;
  if (!/^[AB]$/.test(bank)) refuse("the bank", bank, "it must be A or B");
  const flags = [realtime ? "RT" : "NORMAL", ...(fast ? ["Fast"] : []), ...(synthetic ? ["Synth"] : [])];
  // The numbers are known by their places, so each needs the ones before it.
  const numbers = [signature, version, subversion];
  const given = numbers.slice(0, numbers.findLastIndex((value) => value !== undefined) + 1);
  const oldest = given.length === 0 && flags.join() === "NORMAL";
  const columns = (given.length > 0 ? given : [0]).map((value = 0) => whole("a number of the header", value));
  return [parseModuleName(vsn).name, count, bank, ...(oldest ? [] : [...columns, ...flags])].join(" ");
}

function formatScan(scan: ScanDraft): string {
  const { name, duration, format, error, threads = [] } = scan;
  if (!/^[!-~]{1,63}$/.test(name))
    refuse("a scan's name", name, "it needs 1 to 63 ASCII characters, and no blank");
  if (!/^[ -&(-~]{0,50}$/.test(error ?? ""))
    refuse("a scan's error", error, "it must be short, with no quote");
  if (!(Math.abs(duration) < 1e15))
    refuse(`the duration of ${name}`, duration, "it must be a number of seconds");
  const column = (key: keyof Mark5Recording | "mjd", width = 0): string =>
    whole(`the ${key} of ${name}`, scan[key], width);
  const columns = [
    ...[column("startByte", 14), column("bytes", 14), column("mjd", 5)],
    whole(`the second of ${name}`, Math.floor(scan.second)),
    ...[column("frame"), column("framesPerSecond"), duration.toFixed(6).padStart(12)],
    ...[column("frameBytes", 6), column("frameOffset", 6), column("tracks", 2), column("format"), name],
  ];
  const threadList = threads.map((thread) => whole(`a thread of ${name}`, thread)).join(",");
  const tail = [error && ` Error='${error}'`, format === VDIF && " ", threadList && ` Threads=${threadList}`];
  return columns.join(" ") + tail.filter(Boolean).join("");
}

/**
 * The text of a new .dir, in mk5dir's columns. The count is that of `scans`.
 * @throws `BAD_MODULE_NAME` or `BAD_VALUE`.
 */
export function formatModuleDirectory(header: Partial<DirectoryHeader>, scans: readonly ScanDraft[]): string {
  return `${[formatHeader(header, scans.length), ...scans.map(formatScan)].join("\n")}\n`;
}
