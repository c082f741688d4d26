import { basename } from "pathe";

const SCRATCH = /^difxtmp[0-9a-f]{12}(?:[._]|$)/;

/** A stem for temporary files in a pass that nothing else has. vex2difx takes only letters and digits. */
export function scratchName(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(6));
  return `difxtmp${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

/** Whether a file has such a name. Another process may be using it, or may have been killed; it is no job to run. */
export function isScratch(path: string): boolean {
  return SCRATCH.test(basename(path));
}
