import {
  type Diagnostic,
  DifxError,
  ParseError,
  quote,
  type ReadOptions,
  type Source,
  splitLines,
  type TextInput,
} from "@difx/text";
import { parseCalc } from "../calc/read.js";
import { parseIm } from "../im/read.js";
import { parseInput } from "../input/read.js";
import { readKeyValues, readList } from "../limits.js";
import { parseMachines, parseThreads } from "../machines.js";
import { Cursor } from "./cursor.js";
import { Findings } from "./findings.js";
import { walkInput } from "./input-layout.js";
import { walkCalc, walkIm } from "./model-layout.js";
import { walkMachines, walkThreads } from "./rank-files.js";

/** The files that DiFX reads when it starts a job, by their extensions. */
export type JobFileKind = "input" | "calc" | "im" | "threads" | "machines";

interface Kind {
  readonly read: (input: TextInput, options?: ReadOptions) => unknown;
  readonly walk: (cursor: Cursor, ended: boolean) => void;
  /** Whether a CR before each LF does no harm. */
  readonly takesCrlf?: boolean;
}

const KINDS = new Map<JobFileKind, Kind>([
  ["input", { read: parseInput, walk: walkInput }],
  ["calc", { read: parseCalc, walk: walkCalc }],
  ["im", { read: parseIm, walk: walkIm }],
  ["threads", { read: parseThreads, walk: walkThreads, takesCrlf: true }],
  ["machines", { read: parseMachines, walk: walkMachines }],
]);

function checkForm({ text, encoding, bom }: Source, kind: Kind, findings: Findings): void {
  if (encoding.startsWith("utf-16"))
    findings.error("ENCODING", 1, "DiFX cannot read UTF-16; save the file as UTF-8");
  else if (bom)
    findings.error("ENCODING", 1, "DiFX takes the byte-order mark for text; save the file without one");
  const offset = text.search(kind.takesCrlf ? /\r(?!\n)/ : /\r/);
  if (offset < 0) return;
  const line = text.slice(0, offset).split("\n").length;
  findings.error("LINE_ENDS", line, "DiFX takes carriage returns for text; save the file with LF line ends");
}

/**
 * Lists what would make DiFX 2.9 fail on a file or misread it, in line order. The readers here forgive much that
 * DiFX does not: carriage returns, blank lines, keys out of place, a value that does not start in column 21.
 * Whatever they would throw is listed too. A layout that suits an earlier DiFX is the warning `OLD_LAYOUT`.
 */
export function checkJobFile(input: TextInput, kind: JobFileKind, options: ReadOptions = {}): Diagnostic[] {
  const rules = KINDS.get(kind);
  if (!rules)
    throw new DifxError("BAD_VALUE", `${quote(String(kind))} is not one of ${[...KINDS.keys()].join(", ")}`);
  const findings = new Findings(options.file ?? "<text>");
  try {
    const source = (kind === "threads" || kind === "machines" ? readList : readKeyValues)(input, options);
    checkForm(source, rules, findings);
    const cursor = new Cursor(splitLines(source.text), findings);
    cursor.attempt(() => rules.walk(cursor, /[\r\n]$/.test(source.text)));
    rules.read(input, options);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    findings.list.push(error.toDiagnostic());
  }
  return findings.list.sort((a, b) => a.line - b.line);
}
