import type { ExperimentDraft } from "@difx/jobs/core";
import type { AppliedAnswer, ExperimentReviewAnswer, PrepareProgress } from "@difx/scheduler/core";
import { messageOf } from "@difx/text";
import { api, tellDone } from "../../../live/api.js";
import { confirm } from "../../../ui/confirm.js";
import { formatCount } from "../../../ui/format.js";
import { baseName, sentence } from "../describe.js";
import type { Editing } from "../editing.js";
import { type Applying, currentSession, reset, update } from "../session.js";
import { remember } from "../starting.js";

const SHOWN_LINES = 8;
const SHOW_MS = 100;

function advance(old: Applying, progress: PrepareProgress): Applying {
  switch (progress.kind) {
    case "output":
      return { ...old, lines: [...old.lines, progress.line.text].slice(-SHOWN_LINES) };
    case "jobs":
      return {
        ...old,
        step: `${formatCount(progress.count, "job")} listed; making the delay models`,
        fraction: 0,
      };
    case "model":
      return {
        ...old,
        step: `Making the delay models: ${progress.done} of ${progress.total}`,
        fraction: progress.done / progress.total,
      };
    case "listing":
      return progress.done === progress.total
        ? { ...old, step: "Writing the pass and running vex2difx", fraction: undefined }
        : {
            ...old,
            step: `Listing ${baseName(progress.list)}: ${progress.done} of ${progress.total}`,
            fraction: progress.done / progress.total,
          };
  }
}

async function isConfirmed(
  { questions, replaces }: ExperimentReviewAnswer,
  { view, session }: Editing,
): Promise<boolean> {
  const names = questions.map(({ message }) => sentence(message));
  if (
    names.length > 0 &&
    !(await confirm({ title: "Apply all the same?", names, verb: "Go on", harmless: true }))
  )
    return false;
  if (!session.replace) return true;
  return confirm({
    title: `Replace ${view.paths.passName ?? "the experiment's files"}?`,
    text: "These files are renamed aside. So is each job that now comes out differently, with its model, log and output.",
    names: replaces,
    verb: "Replace",
  });
}

async function send(draft: ExperimentDraft, options: object): Promise<AppliedAnswer> {
  const ending = new AbortController();
  let applying: Applying = {
    step: "Writing the pass and running vex2difx",
    lines: [],
    cancel: () => ending.abort(),
  };
  update({ applying, outcome: undefined });
  // A program may print thousands of lines a second.
  const timer = setInterval(() => applying !== currentSession().applying && update({ applying }), SHOW_MS);
  const onProgress = (progress: PrepareProgress): void => {
    applying = advance(applying, progress);
  };
  try {
    return await api.work("/experiments/apply", { draft, ...options }, onProgress, ending.signal);
  } catch (error) {
    const message = ending.signal.aborted
      ? "It was cancelled. What was made by then stays, and applying again makes the rest."
      : messageOf(error);
    return {
      jobs: [],
      scheduled: 0,
      setAside: [],
      findings: [],
      output: [],
      failures: [{ code: "FAILED", message, output: [] }],
    };
  } finally {
    clearInterval(timer);
  }
}

/** It goes on while another view is open. The draft stays if anything fails. */
export async function apply(
  editing: Editing,
  review: ExperimentReviewAnswer,
  schedule: boolean,
): Promise<void> {
  if (!(await isConfirmed(review, editing))) return;
  const {
    draft,
    view,
    session: { replace, assumeData, opened },
  } = editing;
  // The files of a further pass are its own experiment's, and no start for the next one.
  if (!opened) remember(draft);
  const answer = await send(draft, {
    replace,
    assumeData,
    schedule,
    confirmed: review.questions.map(({ message }) => message),
  });
  const outcome = { ...answer, name: draft.name, directory: view.paths.directory };
  if (answer.failures.length > 0) return update({ applying: undefined, outcome });
  reset({ outcome });
  if (location.pathname !== "/experiment/apply")
    tellDone(`${draft.name} has ${formatCount(answer.jobs.length, "job")}`);
}
