import { type Datastream, weightOf } from "./datastreams.js";
import type { Reporter } from "./reporter.js";
import type { Integration } from "./schedule.js";

const INTERVAL_MS = 1000;

/** The three measurements that each datastream reports about once a second. */
export class Diagnostics {
  /** When the next are due, by `performance.now()`. */
  due = 0;
  #progress = 0;
  readonly #consumed = new Map<Datastream, number>();

  constructor(
    private readonly reporter: Reporter,
    private readonly datastreams: readonly Datastream[],
    private readonly bufferElements: number,
  ) {}

  sendIfDue(integration: Integration): void {
    if (performance.now() < this.due) return;
    const { reporter, bufferElements } = this;
    for (const datastream of this.datastreams) {
      const { rank, bytesPerSecond } = datastream;
      const reading = weightOf(datastream, integration) > 0;
      const read = reading ? Math.round(bytesPerSecond * (integration.progress - this.#progress)) : 0;
      const bytes = read + (this.#consumed.get(datastream) ?? 0);
      this.#consumed.set(datastream, bytes);
      reporter.diagnostic(rank, {
        diagnosticType: "BufferStatus",
        threadId: 0,
        bufferElements,
        bufferStart: integration.index % bufferElements,
        bufferActive: reading ? Math.ceil(bufferElements / 2) : 0,
      });
      reporter.diagnostic(rank, { diagnosticType: "InputDatarate", bytesPerSecond: read });
      reporter.diagnostic(rank, { diagnosticType: "DataConsumed", bytes });
    }
    this.#progress = integration.progress;
    this.due = performance.now() + INTERVAL_MS;
  }
}
