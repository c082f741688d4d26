import type { AnalysisEvent } from "@difx/visibilities";
import type { FringeJob } from "./locate.js";
import type { FringeRequest } from "./search.js";

/** What a worker is started with. */
export interface WorkerTask {
  readonly job: FringeJob;
  readonly request: FringeRequest;
  readonly follows: boolean;
}

/** What a worker asks of its parent. It waits for the answer to each, so nothing piles up on either side. */
export type WorkerCall =
  | { readonly call: "list"; readonly path: string }
  | { readonly call: "open"; readonly path: string; readonly offset: number; readonly length: number }
  /** Answered with the next chunk of the file last opened, or with nothing at its end. */
  | { readonly call: "read" }
  | { readonly call: "wait" }
  | { readonly call: "event"; readonly event: AnalysisEvent }
  | { readonly call: "end" };

/** A failure crosses as its code alone, which is all that the reader goes by. The parent keeps the error itself. */
export type WorkerAnswer = { readonly value: unknown } | { readonly code: unknown };
