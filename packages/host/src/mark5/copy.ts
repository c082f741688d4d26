import type { Mark5StatusMessage } from "@difx/messages";
import { basename } from "pathe";
import { HostError } from "../core/errors.js";
import type { Host, OutputLine, ProgramOptions } from "../core/host.js";
import type { CopiedFile } from "../core/mark5/units.js";
import type { CopyPlan, PlannedCopy } from "./copy-plan.js";
import { followUnit } from "./follow.js";

export interface CopyProgress {
  readonly scan: number;
  /** Of that scan. */
  readonly percent: number;
  /** Of the whole copy. Both are 0 for a range of times or bytes. */
  readonly bytes: number;
  readonly totalBytes: number;
}

export interface CopyOptions extends ProgramOptions {
  /** From the unit's status messages. */
  readonly onProgress?: ((progress: CopyProgress) => void) | undefined;
}

export interface CopyResult {
  readonly files: readonly CopiedFile[];
  /** Why there is only mk5cp's word that the files are whole, if that is so. */
  readonly warning: string | undefined;
}

const QUOTED_LINES = 5;
/** The original guiServer cuts a list of scans here. */
const MAX_SCAN_LIST = 31;

function progressOf({ files }: CopyPlan, { scanNumber, scanName }: Mark5StatusMessage): CopyProgress {
  const percent = Math.min(100, Number(/\[(\d+)%\]$/.exec(scanName)?.[1] ?? 0));
  let [bytes, totalBytes] = [0, 0];
  for (const { number, size } of files) {
    totalBytes += size;
    bytes += number < scanNumber ? size : number === scanNumber ? Math.floor((size * percent) / 100) : 0;
  }
  return { scan: scanNumber, percent, bytes, totalBytes };
}

/** mk5cp reads a module in words of 8 bytes. */
function isShort(size: number | undefined, planned: PlannedCopy): boolean {
  return size === undefined || size <= planned.size - 8;
}

/** What mk5cp printed. */
interface Account {
  readonly lastWords: string[];
  /** The bytes that it says it read of each scan. */
  readonly read: Map<number, number>;
}

/** mk5cp exits 0 whatever happened, so the files decide. */
function judge(plan: CopyPlan, written: readonly CopiedFile[], { lastWords, read }: Account): CopyResult {
  const fail = (fault: string): never => {
    const quoted = lastWords.length > 0 ? `: ${lastWords.join(" / ")}` : "";
    throw new HostError("PROGRAM_FAILED", `mk5cp on ${plan.unit} ${fault}${quoted}`);
  };
  if (written.length === 0) fail(`wrote nothing in ${plan.destination}`);
  if (plan.files.length === 0) return { files: written, warning: undefined };

  const sizes = new Map(written.map(({ path, size }) => [basename(path), size]));
  const sizeOf = ({ path }: PlannedCopy): number | undefined => sizes.get(basename(path));
  const describe = (file: PlannedCopy): string =>
    `${file.path} ${sizeOf(file) === undefined ? "was not written" : `has ${sizeOf(file)} of ${file.size} bytes`}`;
  const short = plan.files.filter((file) => isShort(sizeOf(file), file));
  // A scan that was read to its end can still make a smaller file, as when mk5cp mends Mark5B frames.
  const lost = short.filter((file) => sizeOf(file) === undefined || isShort(read.get(file.number), file));
  if (lost[0]) fail(`did not copy ${lost.length} of ${plan.files.length} scans (${describe(lost[0])})`);
  return {
    files: plan.files.map((file) => ({ path: file.path, size: sizeOf(file) ?? 0 })),
    warning: short[0] && `mk5cp read every scan whole, but ${describe(short[0])}`,
  };
}

/** A list of numbers in pieces that every host takes. */
function piecesOf(scans: string): string[] {
  const pieces: string[] = [];
  for (const part of scans.split(",")) {
    const joined = `${pieces.at(-1)},${part}`;
    if (pieces.length > 0 && joined.length <= MAX_SCAN_LIST) pieces[pieces.length - 1] = joined;
    else pieces.push(part);
  }
  return pieces;
}

/** Runs mk5cp, and checks that each file is there and whole. An abort sends `stopcopy`, and leaves what was written. */
export async function applyCopy(
  host: Host,
  plan: CopyPlan,
  { onProgress, ...options }: CopyOptions = {},
): Promise<CopyResult> {
  const { unit, vsn, scans, destination } = plan;
  const account: Account = { lastWords: [], read: new Map() };
  const onOutput = (line: OutputLine): void => {
    const text = line.text.trim();
    if (text !== "" && account.lastWords.push(text) > QUOTED_LINES) account.lastWords.shift();
    const [, scan, bytes] = /Copied scan (\d+)\. (\d+) bytes total/.exec(text) ?? [];
    if (scan) account.read.set(Number(scan), Number(bytes));
    options.onOutput?.(line);
  };
  const onStatus = (status: Mark5StatusMessage): void => {
    if (status.state === "Copy" && status.scanNumber > 0) onProgress?.(progressOf(plan, status));
  };
  const following = { unit, stop: "stopcopy", onStatus: onProgress && onStatus } as const;
  const written = await followUnit(host, following, options, async (signal) => {
    const runs: (CopiedFile[] | undefined)[] = [];
    for (const piece of piecesOf(scans)) {
      // stopcopy ends only the run that is under way.
      options.signal?.throwIfAborted();
      runs.push(
        await host.runCopy({ unit, vsn, scans: piece, destination }, { ...options, onOutput, signal }),
      );
    }
    return runs.some(Boolean) ? runs.flatMap((files) => files ?? []) : undefined;
  });
  if (written) return judge(plan, written, account);
  const warning = `the host does not see ${destination} as ${unit} does, so no file was checked`;
  return { files: plan.files.map(({ path, size }) => ({ path, size })), warning };
}
