import { DifxError } from "@difx/text";
import { getOrMake } from "../collections.js";
import { shown } from "../findings.js";
import type { VexEdit } from "./types.js";

export type Fate = "keep" | "comment" | "excise";

/** The place of an edit in the list. */
type Wish = number;
const NONE: Wish = -1;
const FEW_STATIONS = 32;

/** A list of edits, folded so that the last word on any scan or station line is found at once. */
export class Wishes {
  removeEop = false;
  readonly #edits: readonly VexEdit[];
  readonly #scans = new Map<string, Wish>();
  /** By upper-case code and then by scan, as there are few stations and many scans. */
  readonly #inScan = new Map<string, Map<string, Wish>>();
  readonly #everywhere = new Map<string, Wish>();
  #flagged = NONE;
  #unused = NONE;

  constructor(edits: readonly VexEdit[]) {
    this.#edits = edits;
    edits.forEach((edit, wish) => {
      this.#note(edit, wish);
    });
  }

  /** Whether any edit can touch a station line of this scan. With many stations named, a look is quicker. */
  concernsStationsOf(scan: string): boolean {
    if (this.#everywhere.size > 0 || this.#flagged !== NONE || this.#inScan.size > FEW_STATIONS) return true;
    for (const wishes of this.#inScan.values()) if (wishes.has(scan)) return true;
    return false;
  }

  get concernsScans(): boolean {
    return this.#scans.size > 0 || this.#unused !== NONE;
  }

  restoresScan(scan: string): boolean {
    return this.#fateOf(this.#scans.get(scan) ?? NONE) === "keep";
  }

  forStation(scan: string, code: string, flagged: boolean): Fate | undefined {
    const here = this.#inScan.get(code)?.get(scan) ?? NONE;
    return this.#fateOf(Math.max(here, this.#everywhere.get(code) ?? NONE, flagged ? this.#flagged : NONE));
  }

  forScan(scan: string, isUnused: () => boolean): Fate | undefined {
    const unused = this.#unused !== NONE && isUnused() ? this.#unused : NONE;
    return this.#fateOf(Math.max(this.#scans.get(scan) ?? NONE, unused));
  }

  #fateOf(wish: Wish): Fate | undefined {
    if (wish === NONE) return undefined;
    const edit = this.#edits[wish] as VexEdit;
    if (edit.action.startsWith("restore")) return "keep";
    return "excise" in edit && edit.excise ? "excise" : "comment";
  }

  #note(edit: VexEdit, wish: Wish): void {
    switch (edit.action) {
      case "drop-station":
      case "restore-station": {
        const code = edit.station.toUpperCase();
        if (edit.scan === undefined) this.#everywhere.set(code, wish);
        else getOrMake(this.#inScan, code, () => new Map()).set(edit.scan, wish);
        break;
      }
      case "drop-scan":
      case "restore-scan":
        this.#scans.set(edit.scan, wish);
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
