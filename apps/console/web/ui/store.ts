import { useSyncExternalStore } from "react";

/** State that outlives the view, and that event handlers can read. */
export interface Store<Value> {
  get(): Value;
  set(value: Value): void;
  subscribe(listener: () => void): () => void;
}

export function createStore<Value>(initial: Value): Store<Value> {
  let value = initial;
  const listeners = new Set<() => void>();
  return {
    get: () => value,
    set: (next) => {
      value = next;
      for (const listener of listeners) listener();
    },
    subscribe: (listener) => {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

export function useStore<Value>({ subscribe, get }: Store<Value>): Value {
  return useSyncExternalStore(subscribe, get);
}

/** A copy of a set, with some members put in or taken out. */
export function withMembers<Item>(set: Iterable<Item>, items: Iterable<Item>, isIn: boolean): Set<Item> {
  const next = new Set(set);
  for (const item of items) next[isIn ? "add" : "delete"](item);
  return next;
}
