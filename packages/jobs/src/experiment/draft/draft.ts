import { DifxError, readSource, type Source } from "@difx/text";
import { basename } from "pathe";
import { scheduleOf } from "./schedule.js";
import { startingChoices, startingStation, templateOf } from "./template.js";
import { PRESET_TUNING, type Tuning, tuningOfSetup } from "./tuning.js";
import type { Choice, ExperimentDraft, LoadedText, StationDraft } from "./types.js";

/** What an editor keeps from one experiment to the next: where its two files came from, and its tuning. */
export interface RememberedChoices {
  readonly schedule: string;
  readonly template: string | undefined;
  readonly tuning: Tuning;
}

export interface DraftOptions {
  /** By default `Experiment_<nextId>`. */
  readonly name?: string | undefined;
  readonly nextId?: number | undefined;
  readonly workingDirectory: string;
  readonly schedule: LoadedText;
  readonly template?: LoadedText | undefined;
  /** In place of the presets. A template overrules it. */
  readonly tuning?: Tuning | undefined;
}

/** A new schedule rebuilds the choices, and a new template the starting values too. */
export interface DraftChanges extends Partial<Omit<ExperimentDraft, "schedule" | "template" | "tuning">> {
  readonly schedule?: LoadedText;
  readonly template?: LoadedText | undefined;
  readonly tuning?: Partial<Tuning>;
}

function decode({ file, content }: LoadedText): Source {
  return readSource(content, { file });
}

function withSchedule(draft: ExperimentDraft, kept: readonly StationDraft[]): ExperimentDraft {
  const schedule = scheduleOf(draft.schedule);
  const template = templateOf(draft.template);
  const earlier = new Map(kept.map((station) => [station.code, station]));
  const stations = [...schedule.stations.values()].map(
    (station) => earlier.get(station.code) ?? startingStation(station, template),
  );
  return { ...draft, stations, choices: startingChoices(schedule, template) };
}

function withTemplate(draft: ExperimentDraft): ExperimentDraft {
  const { view, mainSetup, source } = templateOf(draft.template);
  const { values, places } = view.globals;
  // Jobs that are named after the template's experiment would be misnamed in this one.
  const ownNames = [source.file, values.vex ?? ""].map((path) => basename(path).split(".")[0]?.toLowerCase());
  const started = {
    ...draft,
    tuning: draft.template ? tuningOfSetup(draft.tuning, mainSetup) : draft.tuning,
    singleScan: places.singleScan ? values.singleScan : true,
    jobSeries: ownNames.includes(values.jobSeries?.toLowerCase()) ? undefined : values.jobSeries,
    startSeries: values.startSeries,
  };
  return withSchedule(started, []);
}

/**
 * Starts a production pass of every scan and station. Faults in the two files are for `planExperiment` to report.
 * @throws `TOO_LARGE`.
 */
export function createDraft(options: DraftOptions): ExperimentDraft {
  return withTemplate({
    name: options.name ?? `Experiment_${options.nextId ?? 1}`,
    workingDirectory: options.workingDirectory,
    pass: { type: "production" },
    record: { inDatabase: false, status: "unknown" },
    schedule: decode(options.schedule),
    template: options.template && decode(options.template),
    tuning: options.tuning ?? PRESET_TUNING,
    extras: [],
    stations: [],
    choices: [],
    dropFlagged: true,
    excise: false,
    singleScan: true,
    startSeries: 1,
    sanityCheck: true,
  });
}

/** The draft with some fields changed. Unless `v2dText` is among them, the .v2d is generated afresh. */
export function editDraft(draft: ExperimentDraft, changes: DraftChanges): ExperimentDraft {
  const { schedule, template, tuning, ...fields } = changes;
  let next: ExperimentDraft = schedule ? { ...draft, schedule: decode(schedule) } : draft;
  if ("template" in changes) next = withTemplate({ ...next, template: template && decode(template) });
  else if (schedule) next = withSchedule(next, draft.stations);
  const { id, created } = draft.record;
  // Confirming or waiving the questions has no bearing on the text.
  const keepsText = Object.keys(changes).every((key) => key === "sanityCheck" || key === "record");
  return {
    ...next,
    v2dText: keepsText ? draft.v2dText : undefined,
    ...fields,
    tuning: { ...next.tuning, ...tuning },
    record: { id, created, ...(fields.record ?? draft.record), ...(id === undefined ? {} : { id, created }) },
  };
}

/**
 * The draft with one station's settings changed.
 * @throws `UNKNOWN_STATION`.
 */
export function editStation(
  draft: ExperimentDraft,
  code: string,
  changes: Partial<Omit<StationDraft, "code">>,
): ExperimentDraft {
  const station = stationOf(draft, code);
  const stations = draft.stations.map((each) => (each === station ? { ...each, ...changes } : each));
  return editDraft(draft, { stations });
}

/**
 * The settings of a station, in any letter case.
 * @throws `UNKNOWN_STATION`.
 */
export function stationOf({ stations }: ExperimentDraft, code: string): StationDraft {
  const station = stations.find((each) => each.code.toUpperCase() === code.toUpperCase());
  if (station) return station;
  const known = stations.map((each) => each.code).join(", ") || "none";
  throw new DifxError(
    "UNKNOWN_STATION",
    `no scan of the schedule has the station "${code}"; it has ${known}`,
  );
}

/** The draft after further choices of stations, sources, scans or times. */
export function choose(draft: ExperimentDraft, ...choices: readonly Choice[]): ExperimentDraft {
  return editDraft(draft, { choices: [...draft.choices, ...choices] });
}

export function rememberChoices({ schedule, template, tuning }: ExperimentDraft): RememberedChoices {
  return { schedule: schedule.file, template: template?.file, tuning };
}
