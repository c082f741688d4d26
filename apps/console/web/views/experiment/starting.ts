import {
  createDraft,
  type ExperimentDraft,
  editDraft,
  type LoadedText,
  PRESET_TUNING,
  type RememberedChoices,
  rememberChoices,
  type Tuning,
  viewDraft,
} from "@difx/jobs/core";
import type { ExperimentAnswer, ListsAnswer, NextExperimentAnswer } from "@difx/scheduler/core";
import type { Settings } from "@difx/settings/core";
import { encodeText, type Source } from "@difx/text";
import { api, attempt } from "../../live/api.js";
import { liveState } from "../../live/state.js";
import { baseName } from "./describe.js";
import { act, currentSession, type Edited, reset } from "./session.js";

const KEY = "difx.experiment.last";

/** The choices of the last experiment that was applied in this browser. */
export function lastChoices(): Partial<RememberedChoices> {
  try {
    return JSON.parse(localStorage.getItem(KEY) ?? "{}") ?? {};
  } catch {
    return {};
  }
}

/** A file from the operator's own machine has only a name, and cannot be read again. */
export function remember(draft: ExperimentDraft): void {
  const { schedule, template, tuning } = rememberChoices(draft);
  const findable = (file: string | undefined): string | undefined => (file?.includes("/") ? file : undefined);
  localStorage.setItem(
    KEY,
    JSON.stringify({ schedule: findable(schedule), template: findable(template), tuning }),
  );
}

export function loadedOf(source: Source): LoadedText {
  return { file: source.file, content: encodeText(source.text, source) };
}

export async function fetchText(location: string, what: "schedule" | "template"): Promise<LoadedText> {
  return loadedOf(await api.post<Source>("/experiments/load", { location, what }));
}

export function siteTuning({ tuning }: Settings): Tuning {
  const set = Object.entries(tuning).flatMap(([key, value]) =>
    value == null ? [] : [[key, { value, apply: true }]],
  );
  return { ...PRESET_TUNING, ...Object.fromEntries(set) };
}

/** The site's settings, but for those of which a template has its own. */
function withPresets(draft: ExperimentDraft, { experiment }: Settings): ExperimentDraft {
  const { singleScan, dropFlagged, excise, sanityCheck, phaseCalInt, toneSelection } = experiment;
  const stations = draft.stations.map((station) => ({
    ...station,
    phaseCalInt: phaseCalInt ?? station.phaseCalInt,
    toneSelection: toneSelection ?? station.toneSelection,
  }));
  return editDraft(draft, {
    dropFlagged,
    excise,
    sanityCheck,
    ...(!draft.template && { singleScan, stations }),
  });
}

function automaticOf({ stations }: Pick<ExperimentDraft, "stations">): Edited["automatic"] {
  return stations.map(({ code, streams }) => ({ code, streams }));
}

async function startDraft(schedule: LoadedText, settings: Settings): Promise<void> {
  const { opened } = currentSession();
  const last = lastChoices();
  const next = await api.get<NextExperimentAnswer>("/experiments/next");
  const location = last.template;
  const template = location
    ? await attempt("The last template was not loaded", () => fetchText(location, "template"))
    : undefined;
  const draft = editDraft(
    withPresets(createDraft({ ...next, name: opened?.name, schedule, template }), settings),
    {
      tuning: last.tuning ?? (template ? {} : siteTuning(settings)),
      directory: opened?.directory,
      record: opened?.record ?? { inDatabase: liveState().service.database !== undefined, status: "unknown" },
    },
  );
  reset({ draft, automatic: automaticOf(draft), opened });
}

/** Starts a draft, or gives the one in hand another schedule. Stations that both have keep their settings. */
export async function takeSchedule(schedule: LoadedText, settings: Settings): Promise<void> {
  const { draft: old, automatic, opened } = currentSession();
  if (!old) return startDraft(schedule, settings);
  // A further schedule of an experiment is kept beside the others, under its own name.
  const isFurther = opened && schedule.file !== old.schedule.file;
  const vexName = baseName(schedule.file).replace(/[^\w.+-]/g, "_");
  const draft = editDraft(old, { schedule, ...(isFurther && { origin: undefined, vexName }) });
  const has = ({ stations }: ExperimentDraft, code: string): boolean =>
    stations.some((each) => each.code === code);
  const added = automaticOf(draft).filter(({ code }) => !has(old, code));
  act(() => draft, {
    automatic: [...automatic.filter(({ code }) => has(draft, code)), ...added],
    scheduleText: undefined,
  });
}

export function takeTemplate(template: LoadedText | undefined, settings: Settings): void {
  const { draft: old } = currentSession();
  if (!old) return;
  const { dropFlagged, excise, sanityCheck } = old;
  const tuning = template ? {} : siteTuning(settings);
  const draft = editDraft(withPresets(editDraft(old, { template }), settings), {
    dropFlagged,
    excise,
    sanityCheck,
    tuning,
  });
  act(() => draft, { automatic: automaticOf(draft) });
}

/** The first type of pass that the experiment lacks, or else a numbered one. */
async function withFreePass(draft: ExperimentDraft, v2dFiles: readonly string[]): Promise<ExperimentDraft> {
  const { passTypes } = await api.get<ListsAnswer>("/database/lists");
  const passes = [
    ...["production", ...passTypes].map((type) => ({ type })),
    ...v2dFiles.map((_, index) => ({ type: "production", name: `Pass ${index + 2}` })),
  ];
  const pass = passes.find((each) => {
    const { passDirectory } = viewDraft({ ...draft, pass: each }).paths;
    return !v2dFiles.some((path) => path.startsWith(`${passDirectory}/`));
  });
  return editDraft(draft, { pass });
}

/** Opens an experiment on the host: for a new pass, for one `like` a pass that it has, or to `edit` that pass. */
export async function openExperiment(
  directory: string,
  settings: Settings,
  from?: { readonly v2d: string; readonly as: "like" | "edit" },
): Promise<void> {
  const { draft: read, ...opened } = await api.get<ExperimentAnswer>("/experiments", {
    directory,
    v2d: from?.v2d,
  });
  if (!read || from?.as === "edit") return reset({ opened, draft: read });
  const tuning = lastChoices().tuning ?? siteTuning(settings);
  const start = from
    ? editDraft(read, { origin: { directory: opened.directory } })
    : editDraft(withPresets(read, settings), { tuning });
  const draft = await withFreePass(start, opened.v2dFiles);
  reset({ opened, draft, automatic: from ? [] : automaticOf(draft) });
}
