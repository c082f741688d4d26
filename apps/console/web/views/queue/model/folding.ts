import { type Context, createContext, useMemo, useState } from "react";
import { useRemembered } from "../../../ui/remembered.js";
import { withMembers } from "../../../ui/store.js";
import { listing } from "./listing.js";
import { ELSEWHERE } from "./rows.js";

export interface Folding {
  readonly folded: ReadonlySet<string>;
  fold(key: string, isFolded: boolean): void;
  foldAll(isFolded: boolean): void;
}

export const Folds: Context<Folding | undefined> = createContext<Folding | undefined>(undefined);

const NONE: readonly string[] = [];

function everyKey(): string[] {
  const { experiments } = listing().tree;
  return [ELSEWHERE, ...experiments.flatMap(({ key, passes }) => [key, ...passes.map((pass) => pass.key)])];
}

/** Each search starts unfolded, so that it hides no match, and leaves the remembered folds as they were. */
export function useFolding(search: string): Folding {
  const [remembered, remember] = useRemembered("queue.folded", NONE);
  const [passing, setPassing] = useState({ search, keys: NONE });
  const keys = !search ? remembered : passing.search === search ? passing.keys : NONE;
  return useMemo(() => {
    const save = (next: readonly string[]): void =>
      search ? setPassing({ search, keys: next }) : remember(next);
    return {
      folded: new Set(keys),
      fold: (key, isFolded) => {
        const next = withMembers(keys, [key], isFolded);
        save(everyKey().filter((each) => next.has(each)));
      },
      foldAll: (isFolded) => save(isFolded ? everyKey() : NONE),
    };
  }, [keys, search, remember]);
}
