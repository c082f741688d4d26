import type { Standing } from "@difx/jobs/core";
import { useMemo } from "react";
import { navigate, useSearch } from "wouter/use-browser-location";
import { STANDINGS } from "./standings.js";

/** What the queue keeps in its URL. */
export interface Address {
  readonly view: "tree" | "line" | "grid";
  readonly q: string;
  /** With none, all are shown. */
  readonly state: readonly Standing[];
  readonly only: "selected" | "unselected" | undefined;
  /** The id of a job in the pass that the grid shows. */
  readonly pass: number | undefined;
  readonly locate: "disk" | "database" | undefined;
}

export function useAddress(): Address {
  const search = useSearch();
  return useMemo(() => {
    const params = new URLSearchParams(search);
    const oneOf = <Word extends string>(name: string, ...words: Word[]): Word | undefined =>
      words.find((word) => word === params.get(name));
    const states = params.get("state")?.split(",") ?? [];
    return {
      view: oneOf("view", "line", "grid") ?? "tree",
      q: params.get("q") ?? "",
      state: STANDINGS.map(({ standing }) => standing).filter((each) => states.includes(each)),
      only: oneOf("only", "selected", "unselected"),
      pass: Number(params.get("pass")) || undefined,
      locate: oneOf("locate", "disk", "database"),
    };
  }, [search]);
}

/** Back undoes it, unless it is only typing. */
export function go(changes: Partial<Address>, { replace = false } = {}): void {
  const url = new URL(location.href);
  for (const [name, value] of Object.entries(changes)) {
    const text = name === "view" && value === "tree" ? "" : String(value ?? "");
    if (text) url.searchParams.set(name, text);
    else url.searchParams.delete(name);
  }
  navigate(url, { replace });
}

export function clearFilters(): void {
  go({ q: "", state: [], only: undefined });
}
