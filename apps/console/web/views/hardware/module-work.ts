import type { ModuleProgress } from "@difx/scheduler/core";
import { useSyncExternalStore } from "react";
import { api, attempt } from "../../live/api.js";
import { createStore } from "../../ui/store.js";
import { modulePath } from "./module-cells.js";

/** Long work on a module. It is kept here so that it goes on while the operator is in another view. */
export interface ModuleWork {
  readonly kind: "generate" | "copy";
  readonly progress?: ModuleProgress;
  readonly cancel: () => void;
}

const FAILURES = { generate: "The directory was not generated", copy: "The copy failed" };
const byModule = createStore<ReadonlyMap<string, ModuleWork>>(new Map());

/** Closing the page would stop the work. */
function holdPage(event: Event): void {
  event.preventDefault();
}

function publish(vsn: string, work: ModuleWork | undefined): void {
  const works = new Map(byModule.get());
  if (work) works.set(vsn, work);
  else works.delete(vsn);
  if (works.size > 0) addEventListener("beforeunload", holdPage);
  else removeEventListener("beforeunload", holdPage);
  byModule.set(works);
}

export function useModuleWork(vsn: string): ModuleWork | undefined {
  return useSyncExternalStore(byModule.subscribe, () => byModule.get().get(vsn));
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
