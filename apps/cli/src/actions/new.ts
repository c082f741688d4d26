import { jobName } from "@difx/host";
import {
  type AppliedExperiment,
  applyExperiment,
  type ExperimentPlan,
  planExperiment,
  type Question,
  reviewExperiment,
} from "@difx/jobs";
import { splitLines } from "@difx/text";
import { askYes } from "../confirm.js";
import { count, markFailed, printJson, say, shortPath, tell } from "../output.js";
import { type Session, withSession } from "../session.js";
import { draftOfFlags } from "./new-draft.js";
import type { NewFlags } from "./new-flags.js";
import { describePlan, planAsJson } from "./new-plan.js";
import { prepare, simulationGuard, tellFinding, tellModels, tellUpdate } from "./preparing.js";
import { runPaths } from "./run.js";
import type { RunFlags } from "./run-flags.js";

/** As `difx run` has it. */
const SILENCE_SECONDS = 1800;

async function confirm(questions: readonly Question[]): Promise<boolean> {
  if (!process.stdin.isTTY || !process.stderr.isTTY) {
    tell("--no-sanity-check goes on without asking");
    return false;
  }
  for (const { message } of questions) tell(`warning: ${message}`);
  return askYes("Go on?");
}

async function preview({ host }: Session, plan: ExperimentPlan, flags: NewFlags): Promise<void> {
  // Only the text is wanted, so a pass that is in its way does not matter.
  const options = { replace: flags.force || flags.printV2d, assumeData: flags.assumeData };
  const { findings, questions, replaces, coverage } = await reviewExperiment(host, plan, options);
  for (const finding of findings) tellFinding(finding);
  for (const { message } of questions) tell(`warning: ${message}`);
  if (findings.some(({ severity }) => severity === "error")) markFailed();
  if (flags.json)
    printJson({
      dryRun: true,
      plan: { ...planAsJson(plan), replaces },
      diagnostics: findings,
      questions,
      coverage,
      jobs: [],
    });
  else if (flags.printV2d) for (const line of splitLines(plan.files?.v2d.text ?? "")) say(line);
  else {
    for (const path of flags.force ? replaces : []) say(`${shortPath(path)} would be renamed aside`);
    say("nothing was changed");
  }
}

/** Whether every job has the model that it was to get. */
function reportModels({ models }: AppliedExperiment, flags: NewFlags): boolean {
  const absent = models.find(({ code }) => code === "PROGRAM_NOT_FOUND");
  // Jobs are often made on one machine and given their models on another.
  if (absent && !flags.calcProgram && !process.env.DIFX_CALC_PROGRAM && !flags.run) {
    tell(`warning: no delay model is made, which "difx calc" or "difx run" can do later: ${absent.reason}`);
    return true;
  }
  return tellModels(models, flags) === 0;
}

function describeJobs({ inputs, made }: AppliedExperiment, { paths }: ExperimentPlan): string[] {
  const names = made.map(jobName);
  const range = names.length > 2 ? `${names[0]} to ${names.at(-1)}` : names.join(", ");
  const kept = inputs.length > made.length ? `, ${inputs.length - made.length} up to date` : "";
  return [
    `${count(made.length, "job")} made${range && ` (${range})`}${kept}`,
    `to run the pass: difx run ${shortPath(paths.v2d)}`,
  ];
}

/** Makes, or with `--dry-run` plans, an experiment on the session's host. With `--run`, the plan goes to stderr. */
export async function makeExperiment(
  session: Session,
  name: string,
  flags: NewFlags,
  usage: (message: string) => never,
): Promise<readonly string[] | undefined> {
  const { draft, findings } = await draftOfFlags(session, name, flags, usage);
  const planned = planExperiment(draft);
  const plan = { ...planned, findings: [...findings, ...planned.findings] };
  const print = flags.run && !flags.dryRun ? tell : flags.json ? (): void => undefined : say;
  if (plan.files && !flags.printV2d)
    for (const line of describePlan(plan, draft.v2dText !== undefined)) print(line);
  if (flags.dryRun || flags.printV2d) return preview(session, plan, flags).then(() => undefined);

  const guard = await simulationGuard(session, plan.paths.v2d, flags);
  const applied = await prepare(flags, (options) =>
    applyExperiment(session.host, plan, {
      ...options,
      ...guard,
      confirm,
      replace: flags.force,
      assumeData: flags.assumeData,
      until: flags.jobs === false ? "files" : flags.model === false ? "jobs" : "models",
      program: flags.calcProgram,
      concurrency: flags.atOnce,
    }),
  );
  tellUpdate(applied, flags);
  const isReady = reportModels(applied, flags);
  if (!isReady) markFailed();
  const goesOn = flags.run && isReady && applied.inputs.length > 0;
  for (const line of describeJobs(applied, plan).slice(0, flags.run || !plan.span ? 1 : 2)) print(line);
  if (goesOn) return applied.inputs;
  if (!flags.json) return undefined;
  const made = new Set(applied.made);
  const jobs = applied.inputs.map((input, index) => ({
    name: jobName(input),
    input,
    made: made.has(input),
    model: applied.models[index]?.state ?? "not-tried",
  }));
  const { written, setAside, findings: diagnostics, coverage } = applied;
  printJson({ plan: planAsJson(plan), jobs, written, setAside, diagnostics, coverage });
  return undefined;
}

/** The options that `new` shares with `run`, and the settings that stand in for those that only `run` has. */
function runFlagsOf(flags: NewFlags & Omit<RunFlags, "jobs">): RunFlags {
  // These are the names of other options there.
  const { force, template, sources, jobs, ...shared } = flags;
  return { silenceTimeout: SILENCE_SECONDS, ...shared, jobs: flags.atOnce ?? 1 };
}

export function newExperiment(
  name: string,
  flags: NewFlags,
  usage: (message: string) => never,
): Promise<void> {
  const { assumeData = false } = flags;
  return withSession(
    flags,
    async (session) => {
      const inputs = await makeExperiment(session, name, flags, usage);
      if (inputs) await runPaths(session, inputs, runFlagsOf(flags));
    },
    { simulator: { assumeData } },
  );
}
