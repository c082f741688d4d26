import { jobLabel, jobProgress, type QueuedJob } from "@difx/jobs";
import { printable } from "@difx/text";
import { describeRemaining, describeWeights } from "./wording.js";

const BAR_WIDTH = 16;

export function barLine(job: QueuedJob, now: number): string {
  const filled = Math.round(job.fraction * BAR_WIDTH);
  const bar = "█".repeat(filled) + "░".repeat(BAR_WIDTH - filled);
  const percent = `${jobProgress(job, now).percent}%`.padStart(4);
  const state = job.state === "running" ? describeRemaining(job, now) : "";
  return `${job.name} ${bar} ${percent} ${(state || jobLabel(job)).padEnd(12)} ${job.reason ?? describeWeights(job)}`;
}

/** A block of lines at the foot of a terminal that is drawn again and again, under lines that stay. */
export class LiveBlock {
  readonly #terminal: NodeJS.WriteStream;
  #height = 0;

  constructor(terminal: NodeJS.WriteStream) {
    this.#terminal = terminal;
  }

  draw(lasting: readonly string[], live: readonly string[]): void {
    const { columns, rows } = this.#terminal;
    // A line that wrapped, or a block taller than the screen, could not be wiped again.
    const fitted = live
      .slice(-((rows || 24) - 1))
      .map((line) => printable(line).slice(0, (columns || 80) - 1));
    const wipe = this.#height > 0 ? `\r\x1b[${this.#height}A\x1b[J` : "";
    const lines = [...lasting.map(printable), ...fitted];
    this.#terminal.write(wipe + lines.map((line) => `${line}\n`).join(""));
    this.#height = fitted.length;
  }
}
