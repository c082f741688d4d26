import type { Inside, VexDocument } from "../document.js";
import type { Findings } from "../findings.js";

/** What each group of checks is given. */
export interface Checking extends Inside {
  readonly document: VexDocument;
  readonly findings: Findings;
  usesScan(name: string): boolean;
}
