// What the targets share. A target throws if a rule is broken, and tells `saw` what the reader made of the input.
import { DifxError } from "../../packages/text/dist/index.js";

export function insist(condition, rule) {
  if (!condition) throw new Error(rule);
}

export const sameBytes = (a, b) => Buffer.compare(a, b) === 0;

const MAX_MESSAGE_LENGTH = 4000;

function sawFault(saw, { code, message }, { line, column = 1 } = { line: 1 }) {
  insist(Number.isInteger(line) && line >= 1 && column >= 1, `${code} has no place`);
  insist(message.length <= MAX_MESSAGE_LENGTH, `${code} quotes its input at any length`);
  saw(`${code} ${message.slice(-12).replace(/[^a-z ]+/g, "")}`);
}

/** What `work` returns, or `undefined` if it refuses with a `DifxError`. Any other exception is a finding. */
export function attempt(saw, work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof DifxError)) throw error;
    sawFault(saw, error, error.at);
    return undefined;
  }
}

export function sawDiagnostics(saw, diagnostics = []) {
  for (const diagnostic of diagnostics) sawFault(saw, diagnostic, diagnostic);
}

/** The bytes in chunks of random sizes. */
export function cut(bytes, random) {
  const most = random.pick([3, 20, 3000]) * Math.ceil(bytes.length / 4000);
  const chunks = [];
  for (let at = 0; at < bytes.length; at += chunks.at(-1).length)
    chunks.push(bytes.subarray(at, at + 1 + random.below(most)));
  return chunks;
}
