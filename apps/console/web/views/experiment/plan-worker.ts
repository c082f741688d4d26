import { type ExperimentDraft, type ExperimentPlan, planExperiment } from "@difx/jobs/core";
import { messageOf } from "@difx/text";

type Texts = Pick<ExperimentDraft, "schedule" | "template">;

/** The two texts are sent only when they change, since what is parsed from them is kept by their identity. */
export interface PlanRequest {
  readonly draft: Omit<ExperimentDraft, keyof Texts>;
  readonly texts: Texts | undefined;
}

/** A plan without the copies of the schedule. */
export interface LivePlan extends Omit<ExperimentPlan, "files"> {
  readonly v2dText: string | undefined;
  readonly written: readonly string[];
}

export type PlanReply = { readonly plan: LivePlan } | { readonly fault: string };

let texts: Texts;

function reply(request: PlanRequest): PlanReply {
  texts = request.texts ?? texts;
  try {
    const { files, ...plan } = planExperiment({ ...request.draft, ...texts });
    const written = [
      files?.original?.file,
      files?.vex.file,
      files?.v2d.file,
      ...plan.lists.map(({ path }) => path),
    ];
    return {
      plan: { ...plan, v2dText: files?.v2d.text, written: written.filter((path) => path !== undefined) },
    };
  } catch (error) {
    return { fault: messageOf(error) };
  }
}

addEventListener("message", ({ data }: MessageEvent<PlanRequest>) => postMessage(reply(data)));
