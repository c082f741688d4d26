import type { JobPlan } from "@difx/jobs";
import { formatDuration } from "@difx/time";
import { count, markFailed, printJson, say } from "../output.js";
import { adviceFor, describeLayout } from "./wording.js";

function detailsOf(plan: JobPlan): (string | undefined)[] {
  const { layout } = plan;
  const processors = layout?.processors.map(({ node, threads }) => `${node}:${threads}`);
  return [
    plan.reason,
    adviceFor(plan),
    ...plan.steps,
    layout &&
      `head ${layout.manager}; data ${layout.datastreams.join(" ")}; processors ${processors?.join(" ")}`,
    ...plan.warnings.map((warning) => `warning: ${warning}`),
  ];
}

/** Prints what a run would do. It fails if any job would be refused. */
export function printPlans(plans: readonly JobPlan[], options: { readonly json?: boolean }): void {
  const number = (action: JobPlan["action"]): number => plans.filter((plan) => plan.action === action).length;
  if (number("refuse") > 0) markFailed();
  if (options.json) {
    // Nothing is run, so the state is all that a real run could already say.
    const jobs = plans.map((plan) => ({ ...plan, state: plan.action === "refuse" ? "failed" : "skipped" }));
    printJson({ dryRun: true, jobs });
    return;
  }
  for (const plan of plans) {
    const how = plan.layout ? ` with ${describeLayout(plan.layout)}` : "";
    const time = plan.estimate === undefined ? "" : `, in about ${formatDuration(plan.estimate)}`;
    say(`${plan.name}: ${plan.action}${how}${time}`);
    for (const detail of detailsOf(plan)) if (detail) say(`    ${detail}`);
  }
  const totals = `${number("run") + number("follow")} to run, ${number("skip")} to skip, ${number("refuse")} refused`;
  say(`${count(plans.length, "job")}: ${totals}; nothing was changed`);
}
