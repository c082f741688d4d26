import { DifxError } from "@difx/text";
import { getOrMake } from "../collections.js";
import { shown } from "../findings.js";
import type { VexEdit } from "./types.js";

export type Fate = "keep" | "comment" | "excise";

interface Wish {
  readonly order: number;
  readonly fate: Fate;
}

function latest(...wishes: (Wish | undefined)[]): Fate | undefined {
  return wishes.reduce((a, b) => (b && (!a || b.order > a.order) ? b : a))?.fate;
}

/** A list of edits, folded so that the last word on any scan or station line is found at once. */
export class Wishes {
  removeEop = false;
  readonly scans: Map<string, Wish> = new Map();
  /** By scan and then by upper-case code. */
  readonly inScan: Map<string, Map<string, Wish>> = new Map();
  readonly everywhere: Map<string, Wish> = new Map();
  #flagged: Wish | undefined;
  #unused: Wish | undefined;

  constructor(edits: readonly VexEdit[]) {
    edits.forEach((edit, order) => {
      const dropped = "excise" in edit && edit.excise ? "excise" : "comment";
      this.#note(edit, { order, fate: String(edit.action).startsWith("restore") ? "keep" : dropped });
    });
  }

  /** Whether any edit can touch a station line of this scan. */
  concernsStationsOf(scan: string): boolean {
    return this.everywhere.size > 0 || this.#flagged !== undefined || this.inScan.has(scan);
  }

  forStation(scan: string, code: string, flagged: boolean): Fate | undefined {
    return latest(
      this.inScan.get(scan)?.get(code),
      this.everywhere.get(code),
      flagged ? this.#flagged : undefined,
    );
  }

  forScan(scan: string, isUnused: () => boolean): Fate | undefined {
    return latest(this.scans.get(scan), this.#unused && isUnused() ? this.#unused : undefined);
  }

  #note(edit: VexEdit, wish: Wish): void {
    switch (edit.action) {
      case "drop-station":
      case "restore-station": {
        const wishes =
          edit.scan === undefined ? this.everywhere : getOrMake(this.inScan, edit.scan, () => new Map());
        wishes.set(edit.station.toUpperCase(), wish);
        break;
      }
      case "drop-scan":
      case "restore-scan":
        this.scans.set(edit.scan, wish);
        break;
      case "drop-flagged":
        this.#flagged = wish;
        break;
      case "drop-unused-scans":
        this.#unused = wish;
        break;
      case "remove-eop":
        this.removeEop = true;
        break;
      default:
        throw new DifxError(
          "BAD_EDIT",
          `"${shown(String((edit as VexEdit).action))}" is not a kind of VEX edit`,
        );
    }
  }
}
