import type { OutputLine, ProgramChoice } from "@difx/host/core";
import { DifxError, messageOf } from "@difx/text";
import { type Finding, formatFinding, isError } from "./finding.js";

/** A step in preparing jobs. */
export type PrepareEvent =
  | { readonly kind: "finding"; readonly finding: Finding }
  | { readonly kind: "output"; readonly line: OutputLine }
  | { readonly kind: "listing"; readonly list: string; readonly done: number; readonly total: number }
  /** The jobs exist, and each can run once it has a model. */
  | { readonly kind: "jobs"; readonly inputs: readonly string[] }
  | { readonly kind: "model"; readonly input: string; readonly done: number; readonly total: number };

export interface PrepareOptions extends ProgramChoice {
  readonly signal?: AbortSignal | undefined;
  readonly onEvent?: ((event: PrepareEvent) => void) | undefined;
  /** Such as `Date.now`. With it, a job that another tool has launched also counts as running, and is left alone. */
  readonly clock?: (() => number) | undefined;
}

/** Why jobs were not prepared, with the findings or the program's own output that show it. */
export class PrepareError extends DifxError {
  override readonly name: string = "PrepareError";
  readonly findings: readonly Finding[];
  readonly output: readonly OutputLine[];

  constructor(
    code: string,
    message: string,
    details: { readonly findings?: readonly Finding[]; readonly output?: readonly OutputLine[] } = {},
  ) {
    super(code, message);
    this.findings = details.findings ?? [];
    this.output = details.output ?? [];
  }
}

/** Throws `CHECK_FAILED` if there is an error, and otherwise tells of each finding. */
export function stopAtErrors(
  findings: readonly Finding[],
  effect: string,
  { onEvent }: PrepareOptions,
): void {
  const [first, ...others] = findings.filter(isError);
  if (first) {
    const more = others.length > 0 ? ` (and ${others.length} more)` : "";
    throw new PrepareError("CHECK_FAILED", `${effect}: ${formatFinding(first)}${more}`, { findings });
  }
  for (const finding of findings) onEvent?.({ kind: "finding", finding });
}

const MOST_LINES = 2000;
const QUOTED_LINES = 2;

/** A host's message ends in a quotation of the output. With all of that at hand, only the lines that tell why are kept. */
function shorten(message: string, output: readonly OutputLine[]): string {
  const lines = output.map(({ text }) => text.trim()).filter(Boolean);
  const cut = Math.min(...lines.map((line) => message.indexOf(`: ${line}`)).filter((index) => index >= 0));
  if (!Number.isFinite(cut)) return message;
  const errors = lines.filter((line) => /\b(error|fatal)\b/i.test(line));
  const telling = errors.length > 0 ? errors.slice(0, QUOTED_LINES) : lines.slice(-QUOTED_LINES);
  return `${message.slice(0, cut)}: ${telling.join(" / ")}`;
}

/** Runs one of the host's programs and gives its last lines, on failure too. `reword` is applied to all that it says. */
export async function withOutput<T>(
  { onEvent, signal, version, executeScript }: PrepareOptions,
  run: (
    options: ProgramChoice & { signal: AbortSignal | undefined; onOutput: (line: OutputLine) => void },
  ) => Promise<T>,
  reword: (text: string) => string = (text) => text,
): Promise<{ result: T; output: OutputLine[] }> {
  const output: OutputLine[] = [];
  const onOutput = ({ stream, text }: OutputLine): void => {
    const line = { stream, text: reword(text) };
    if (output.push(line) > MOST_LINES) output.shift();
    onEvent?.({ kind: "output", line });
  };
  try {
    return { result: await run({ signal, version, executeScript, onOutput }), output };
  } catch (error) {
    if (!(error instanceof DifxError) || error.code !== "PROGRAM_FAILED") throw error;
    throw new PrepareError(error.code, shorten(reword(messageOf(error)), output), { output });
  }
}
