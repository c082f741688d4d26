import type { Inside, VexDocument } from "../document.js";
import type { Findings } from "../findings.js";
import type { Def } from "../syntax/tree.js";
import type { VexScan } from "../view/scans.js";

/** What each group of checks is given. */
export interface Checking extends Inside {
  readonly document: VexDocument;
  readonly findings: Findings;
  usesScan(name: string): boolean;
}

/** A check that is shown the scans one at a time, so that they need not all be in memory, and then reports. */
export interface ScanCheck {
  see(scan: VexScan, def: Def): void;
  report(): void;
}
