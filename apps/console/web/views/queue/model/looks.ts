import { useMemo } from "react";
import { useRemembered } from "../../../ui/remembered.js";

/** How the operator likes the rows. */
export interface Looks {
  readonly weightPlots: boolean;
  readonly experimentTotals: boolean;
  readonly passTotals: boolean;
}

const USUAL: Looks = { weightPlots: true, experimentTotals: true, passTotals: true };

export function useLooks(): [Looks, (changes: Partial<Looks>) => void] {
  const [kept, keep] = useRemembered("queue.looks", USUAL);
  return [useMemo(() => ({ ...USUAL, ...kept }), [kept]), (changes) => keep({ ...kept, ...changes })];
}
