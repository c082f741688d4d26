import type { ModuleProgress } from "@difx/scheduler/core";
import { useSyncExternalStore } from "react";
import { api, attempt } from "../../live/api.js";
import { modulePath } from "./module-cells.js";

/** Long work on a module. It is kept here so that it goes on while the operator is in another view. */
export interface ModuleWork {
  readonly kind: "generate" | "copy";
  readonly progress?: ModuleProgress;
  readonly cancel: () => void;
}

const FAILURES = { generate: "The directory was not generated", copy: "The copy failed" };
const works = new Map<string, ModuleWork>();
const listeners = new Set<() => void>();

/** Closing the page would stop the work. */
function holdPage(event: Event): void {
  event.preventDefault();
}

function publish(vsn: string, work: ModuleWork | undefined): void {
  if (work) works.set(vsn, work);
  else works.delete(vsn);
  if (works.size > 0) addEventListener("beforeunload", holdPage);
  else removeEventListener("beforeunload", holdPage);
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useModuleWork(vsn: string): ModuleWork | undefined {
  return useSyncExternalStore(subscribe, () => works.get(vsn));
}

/** Resolves to `undefined` if the work fails or is cancelled. */
export async function startWork<Result>(
  vsn: string,
  kind: ModuleWork["kind"],
  body: object,
): Promise<Result | undefined> {
  const ending = new AbortController();
  const work = { kind, cancel: (): void => ending.abort() };
  publish(vsn, work);
  const onProgress = (progress: ModuleProgress): void => publish(vsn, { ...work, progress });
  const result = await attempt(FAILURES[kind], () =>
    api.work<Result, ModuleProgress>(modulePath(vsn, kind), body, onProgress, ending.signal),
  );
  publish(vsn, undefined);
  return result;
}
