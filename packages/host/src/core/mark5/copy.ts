import { copiedFileName, formatScanSelection, parseScanSelection, selectionOfScans } from "@difx/mark5";
import type { Mark5StatusMessage } from "@difx/messages";
import { printable } from "@difx/text";
import { basename, join } from "pathe";
import { HostError } from "../errors.js";
import type { Host, OutputLine, ProgramOptions } from "../host.js";
import { requireDirectory } from "./directory.js";
import { followUnit } from "./follow.js";
import { checkCopyRequest } from "./requests.js";
import type { CopiedFile, CopyRequest, HostUnits } from "./units.js";

/** The file that mk5cp is to make of one scan. */
export interface PlannedCopy extends CopiedFile {
  readonly number: number;
  readonly name: string;
}

export interface CopyPlan extends CopyRequest {
  /** Empty for a range of times or bytes, whose files mk5cp names and sizes by itself. */
  readonly files: readonly PlannedCopy[];
  /** Those of them that are there already, as far as the host can see. mk5cp writes over them. */
  readonly existing: readonly string[];
}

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

/** Works out from the module's directory which files a copy makes. Nothing is changed. */
export async function planCopy(
  host: Host & HostUnits,
  given: CopyRequest,
  options: ProgramOptions = {},
): Promise<CopyPlan> {
  const request = checkCopyRequest(given);
  const { path, directory } = await requireDirectory(host, request, options);
  const selection = parseScanSelection(request.scans);
  const numbers = new Set(directory.select(selection));
  const scans = directory.scans.filter(({ number }) => numbers.has(number));
  const odd = scans.find(({ name }) => name.includes("/"));
  if (odd)
    throw new HostError("BAD_REQUEST", `${path}:${odd.line}: "${printable(odd.name)}" cannot name a file`);
  if (scans.length < numbers.size)
    throw new HostError(
      "BAD_REQUEST",
      `${path}: a chosen scan's line is damaged; generate the directory again`,
    );
  if (selection.kind === "times" || selection.kind === "bytes")
    return { ...request, files: [], existing: [] };

  const files = scans.map(({ number, name, bytes = 0 }) => {
    const file = join(request.destination, copiedFileName(request.vsn, { number, name }));
    return { number, name, path: file, size: bytes };
  });
  const there = await host.readDirectory(request.destination).catch(() => []);
  const taken = new Set(there.map((file) => basename(file.path)));
  return {
    ...request,
    scans: formatScanSelection(selectionOfScans(numbers)),
    files,
    existing: files.map((file) => file.path).filter((file) => taken.has(basename(file))),
  };
}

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

/** Runs mk5cp, and checks that each file is there and whole. An abort sends `stopcopy`, and leaves what was written. */
export async function applyCopy(
  host: Host & HostUnits,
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
  const written = await followUnit(host, following, options, (signal) =>
    host.runCopy({ unit, vsn, scans, destination }, { ...options, onOutput, signal }),
  );
  if (written) return judge(plan, written, account);
  const warning = `the host does not see ${destination} as ${unit} does, so no file was checked`;
  return { files: plan.files.map(({ path, size }) => ({ path, size })), warning };
}
