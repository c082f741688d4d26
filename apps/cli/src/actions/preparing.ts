import { basename } from "node:path";
import { jobFile, type OutputLine } from "@difx/host";
import {
  type Finding,
  formatFinding,
  type JobsUpdate,
  jobsStatus,
  type ModelResult,
  PrepareError,
  type PrepareEvent,
  type PrepareOptions,
  type UpdateOptions,
} from "@difx/jobs";
import { DifxError } from "@difx/text";
import { count, shortPath, tell } from "../output.js";
import { type GlobalOptions, onInterrupt, type Session } from "../session.js";
import { simulatedFilesOf } from "./simulated-files.js";

const MOST_WARNINGS = 20;
const MOST_LINES = 50;
const PROGRESS_MS = 2000;

export function tellFinding(finding: Finding): void {
  tell(formatFinding({ ...finding, file: finding.file && shortPath(finding.file) }));
}

/** Prints what a program said, unless the message that follows quotes all of it. */
function tellOutput(output: readonly OutputLine[], message: string): void {
  const lines = output.map(({ text }) => text).filter((text) => text.trim() !== "");
  if (lines.every((text) => message.includes(text.trim()))) return;
  if (lines.length > MOST_LINES)
    tell(`  | (${lines.length - MOST_LINES} earlier lines; --verbose shows all)`);
  for (const text of lines.slice(-MOST_LINES)) tell(`  | ${text}`);
}

function progressPrinter(verbose: boolean): (event: PrepareEvent) => void {
  let last = Date.now();
  return (event) => {
    if (event.kind === "finding") return tellFinding(event.finding);
    if (event.kind === "output") return verbose ? tell(`  | ${event.line.text}`) : undefined;
    if (event.kind === "jobs") return;
    if (Date.now() - last < PROGRESS_MS && event.done < event.total) return;
    last = Date.now();
    tell(
      `${event.kind === "listing" ? `listing ${basename(event.list)}` : "delay models"}: ${event.done} of ${event.total}`,
    );
  };
}

/** Runs a step of preparation with its progress on stderr. Ctrl-C ends its programs, and a failure shows their output. */
export async function prepare<T>(
  { verbose = false }: { readonly verbose?: boolean },
  work: (options: PrepareOptions) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const options = { signal: controller.signal, onEvent: progressPrinter(verbose), clock: Date.now };
  try {
    return await onInterrupt(
      () => controller.abort(new DifxError("INTERRUPTED", "interrupted")),
      () => work(options),
    );
  } catch (error) {
    if (!(error instanceof PrepareError)) throw error;
    if (!verbose) tellOutput(error.output, error.message);
    for (const finding of error.findings) tellFinding(finding);
    if (error.findings.some(({ code }) => code === "EXISTS"))
      tell("--pass NAME adds a pass, and --force replaces this one");
    throw error;
  }
}

/** Tells what vex2difx warned of, and what was renamed. */
export function tellUpdate(
  { output, setAside }: JobsUpdate,
  { verbose }: { readonly verbose?: boolean },
): void {
  const warnings = verbose
    ? []
    : [...new Set(output.map(({ text }) => text.trim()).filter((text) => /^(warning|error)\b/i.test(text)))];
  for (const text of warnings.slice(0, MOST_WARNINGS)) tell(`vex2difx: ${text}`);
  if (warnings.length > MOST_WARNINGS)
    tell(`vex2difx: ${warnings.length - MOST_WARNINGS} more warnings; --verbose shows all`);
  const [first] = setAside;
  if (first) tell(`${count(setAside.length, "earlier file")} renamed aside, such as ${shortPath(first)}`);
}

/** Tells why models failed, and gives the number of jobs that did not get theirs. */
export function tellModels(
  models: readonly ModelResult[],
  { verbose }: { readonly verbose?: boolean },
): number {
  const failed = models.filter(({ state }) => state === "failed");
  for (const { name, reason = "", output = [] } of failed) {
    if (!verbose) tellOutput(output, reason);
    tell(`${name}: ${reason}`);
  }
  const untried = models.filter(({ state }) => state === "not-tried").length;
  if (untried > 0) tell(`${count(untried, "further job")} not tried`);
  return failed.length + untried;
}

/** Keeps the two worlds apart: a real run remakes jobs that the simulator made, and the simulator displaces no real output. */
export async function simulationGuard(
  session: Session,
  v2d: string,
  { simulate }: GlobalOptions,
): Promise<Pick<UpdateOptions, "remake" | "beforeReplacing">> {
  const { host } = session;
  if (!simulate && !session.simulated) {
    const [first] = (await host.stat(v2d)) ? (await jobsStatus(host, v2d)).inputs : [];
    return { remake: first !== undefined && (await simulatedFilesOf(session, first)).includes(first) };
  }
  const beforeReplacing = async (inputs: readonly string[]): Promise<void> => {
    for (const input of inputs) {
      const output = jobFile(input, ".difx");
      if ((await host.stat(output)) && !(await simulatedFilesOf(session, input)).includes(output)) {
        throw new DifxError(
          "REAL_OUTPUT",
          `${output} is real output, so the simulator will not replace its job`,
        );
      }
    }
  };
  return { beforeReplacing };
}
