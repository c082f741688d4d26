import type { ExperimentDraft } from "@difx/jobs/core";
import { useEffect, useState } from "react";
import type { LivePlan, PlanReply, PlanRequest } from "./plan-worker.js";

export interface Planned {
  /** The draft that it is the plan of. */
  readonly of?: ExperimentDraft | undefined;
  readonly plan?: LivePlan | undefined;
  readonly fault?: string | undefined;
}

/** Plans on another thread, one draft at a time, and passes over those that a later one has overtaken. */
class Planner {
  readonly #worker = new Worker(new URL("./plan-worker.ts", import.meta.url), { type: "module" });
  #wanted: ExperimentDraft | undefined;
  #sent: ExperimentDraft | undefined;
  #isBusy = false;

  constructor(onPlan: (planned: Planned) => void) {
    this.#worker.addEventListener("message", ({ data }: MessageEvent<PlanReply>) => {
      this.#isBusy = false;
      onPlan({ ...data, of: this.#sent });
      this.#send();
    });
    this.#worker.addEventListener("error", () =>
      onPlan({ fault: "the planner cannot be loaded; reload the page" }),
    );
  }

  plan(draft: ExperimentDraft): void {
    this.#wanted = draft;
    this.#send();
  }

  close(): void {
    this.#worker.terminate();
  }

  #send(): void {
    if (this.#isBusy || !this.#wanted || this.#wanted === this.#sent) return;
    const { schedule, template, ...draft } = this.#wanted;
    const isKnown = schedule === this.#sent?.schedule && template === this.#sent.template;
    this.#worker.postMessage({
      draft,
      texts: isKnown ? undefined : { schedule, template },
    } satisfies PlanRequest);
    [this.#sent, this.#isBusy] = [this.#wanted, true];
  }
}

/** The latest plan, which for a long schedule lags a moment behind the draft. */
export function usePlan(draft: ExperimentDraft | undefined): Planned {
  const [planned, setPlanned] = useState<Planned>({});
  const [planner, setPlanner] = useState<Planner>();
  useEffect(() => {
    const made = new Planner(setPlanned);
    setPlanner(made);
    return () => made.close();
  }, []);
  useEffect(() => (draft ? planner?.plan(draft) : setPlanned({})), [planner, draft]);
  return planned;
}
