/** The ways in which a job can be told to go wrong. The README says what each does. */
export const FAULTS = [
  "data-file-deleted",
  "data-file-short",
  "no-data-file-key",
  "no-data-file-key-completes",
  "missing-im",
  "existing-output",
  "too-few-ranks",
  "sigterm",
  "sigint",
  "sigint-manager",
  "stop-message",
  "rank-killed",
  "rank-frozen",
  "mpirun-killed",
  "startdifx-no-wrapper",
  "no-output",
  "lose-datagrams",
  "lose-last-datagrams",
] as const;

/** One of {@link FAULTS}. */
export type Fault = (typeof FAULTS)[number];
