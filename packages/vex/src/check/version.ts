import { shown } from "../findings.js";
import type { VexField } from "../syntax/types.js";
import { eachIn } from "../view/catalog.js";
import type { Checking } from "./checking.js";

/** A field that one version needs filled, or that one needs empty. */
interface Difference {
  readonly block: string;
  readonly keyword: string;
  readonly index: number;
  readonly what: string;
  /** Whether it must be filled in VEX 1 and in VEX 2; `undefined` where either will do. */
  readonly filled: readonly [boolean | undefined, boolean | undefined];
}

const DIFFERENCES: readonly Difference[] = [
  { block: "SCHED", keyword: "station", index: 4, what: "tape pass", filled: [undefined, false] },
  { block: "IF", keyword: "if_def", index: 1, what: "physical IF name", filled: [true, false] },
  { block: "ANTENNA", keyword: "pointing_sector", index: 7, what: "sector name", filled: [false, true] },
  { block: "FREQ", keyword: "chan_def", index: 4, what: "channel link", filled: [true, undefined] },
];

function isFilled(field: VexField | undefined): boolean {
  return field !== undefined && (field.link || field.value !== "");
}

/** Statements in the form of the other version, which is what changing only `VEX_rev` leaves behind. */
export function checkVersion({ catalog, document, findings }: Checking): void {
  const { version } = document;
  if (version === undefined) return;
  for (const { block, keyword, index, what, filled } of DIFFERENCES) {
    const wanted = filled[version.startsWith("1") ? 0 : 1];
    if (wanted === undefined) continue;
    for (const statement of eachIn(catalog.defs(block), keyword)) {
      if (isFilled(statement.fields[index]) === wanted) continue;
      const change = wanted ? "give it" : "take it out";
      const message = `in VEX ${shown(version)}, ${keyword} ${wanted ? "needs a" : "takes no"} ${what} (field ${index + 1}); ${change}, or correct VEX_rev`;
      findings.add("error", "WRONG_VERSION", statement.at, message);
    }
  }
}
