import { copiedFileName, formatScanSelection, parseScanSelection, selectionOfScans } from "@difx/mark5";
import { printable } from "@difx/text";
import { basename, join } from "pathe";
import { HostError } from "../core/errors.js";
import type { Host, ProgramOptions } from "../core/host.js";
import { checkCopyRequest } from "../core/mark5/requests.js";
import type { CopiedFile, CopyRequest } from "../core/mark5/units.js";
import { requireDirectory } from "./directory.js";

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

/** Works out from the module's directory which files a copy makes. Nothing is changed. */
export async function planCopy(
  host: Host,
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
