import { JOB_STATES, type ProcessStateMessage } from "./types/job.js";

// Any two words would fit `<identifier> <state>`, so one of them has to look the part.
const WORD = String.raw`[^\s<\p{Cc}]{1,31}`;
const KNOWN_STATE = new RegExp(String.raw`^(${WORD}) ((?:${JOB_STATES.join("|")})\b[^<\p{Cc}]*)$`, "iu");
const JOB_NAME = new RegExp(String.raw`^(${WORD}_\d+) (\p{L}+)$`, "u");

/** Reads the one datagram that DiFX sends as plain text, or gives `undefined`. */
export function readProcessState(text: string): ProcessStateMessage | undefined {
  const [, identifier, state] = KNOWN_STATE.exec(text) ?? JOB_NAME.exec(text) ?? [];
  if (identifier === undefined || state === undefined) return undefined;
  return { kind: "processState", header: { from: "", to: [], mpiProcessId: -1, identifier }, state };
}
