import { DifxError, encodeText, type Source } from "@difx/text";
import { readV2d, type V2dSchedule } from "@difx/v2d";
import { checkVex, VexDocument } from "@difx/vex";
import { basename, dirname, join } from "pathe";
import { MARK5_VSN } from "../draft/antenna-defaults.js";
import { checkNames, type DraftPaths } from "../draft/paths.js";
import type { TimeSpan } from "../draft/schedule.js";
import { templateOf } from "../draft/template.js";
import type { ExperimentDraft, ExperimentRecord, StreamDraft } from "../draft/types.js";
import { type DraftView, type EopSet, viewDraft } from "../draft/view.js";
import { error, type Finding, isError, some, traceBack } from "../finding.js";
import { checkEop, checkInputs, checkSources, remarks, usedStreams } from "./check-draft.js";
import { repointV2d } from "./repoint.js";
import type { PlannedList } from "./write-stations.js";
import { writeV2d } from "./write-v2d.js";
import { writeVex } from "./write-vex.js";

/** Something doubtful, which the operator must confirm before the plan is applied. */
export interface Question {
  readonly code: "NO_STATION" | "NO_VSN" | "NO_MODULE_DIRECTORY";
  readonly message: string;
}

/** All that applying a draft will do. Plain data. */
export interface ExperimentPlan {
  readonly name: string;
  readonly record: ExperimentRecord;
  readonly paths: DraftPaths;
  /** The directory from which the experiment is moved first. */
  readonly moveFrom: string | undefined;
  /** Where the schedule was loaded from, which is never modified. `undefined` for the copy of a pass being edited. */
  readonly source: string | undefined;
  /** The texts to write, each with its path as `file`. `undefined` if errors left nothing to write. */
  readonly files:
    | {
        readonly v2d: Source;
        readonly vex: Source;
        /** The schedule as it was loaded, for the experiment's directory. It never replaces a file. */
        readonly original: Source | undefined;
      }
    | undefined;
  readonly lists: readonly PlannedList[];
  readonly jobSeries: string | undefined;
  /** The stations in use, and how many scans each is in. */
  readonly stations: readonly {
    readonly code: string;
    readonly scans: number;
    readonly streams: readonly StreamDraft[];
  }[];
  /** The scans that are used, and those that are not. */
  readonly scans: readonly string[];
  readonly unusedScans: readonly string[];
  readonly span: TimeSpan | undefined;
  /** `undefined` if there is none, or the operator's own text has it. */
  readonly eop: EopSet | undefined;
  /** A plan with an error is not applied. */
  readonly findings: readonly Finding[];
  readonly questions: readonly Question[];
  /** The Mark5 modules whose directory files the sanity check looks for. */
  readonly modules: readonly string[];
}

type Written = Pick<ExperimentPlan, "files" | "lists" | "jobSeries" | "findings">;

function sanity(draft: ExperimentDraft, view: DraftView): Pick<ExperimentPlan, "questions" | "modules"> {
  if (!draft.sanityCheck) return { questions: [], modules: [] };
  const streams = usedStreams(draft, view);
  const unnamed = streams.flatMap(({ stream: { source }, label }) =>
    source?.kind === "module" && !source.vsn ? label : [],
  );
  const modules = streams.flatMap(({ stream: { source }, station }) => {
    if (source?.kind === "schedule") return station.modules.filter((vsn) => MARK5_VSN.test(vsn));
    return (source?.kind === "module" && source.vsn) || [];
  });
  const questions: Question[] = [];
  if (streams.length === 0) {
    questions.push({
      code: "NO_STATION",
      message: "no scan is left with two stations, so no job will be made",
    });
  }
  if (unnamed.length > 0)
    questions.push({ code: "NO_VSN", message: `no VSN is given for the module of ${some(unnamed)}` });
  return { questions, modules: [...new Set(modules)] };
}

function factsOf(vex: VexDocument): V2dSchedule {
  const scans = vex.scans.map(({ name, source, mode, startMjd, stopMjd }) => {
    return { name, source, mode, mjdStart: startMjd, mjdStop: stopMjd };
  });
  return { scans, stations: vex.summary().stations };
}

/** Checks the two texts as vex2difx will read them, and points at the originals where a fault comes from those. */
function checkTexts(draft: ExperimentDraft, files: NonNullable<ExperimentPlan["files"]>): Finding[] {
  const vex = VexDocument.parse(encodeText(files.vex.text, files.vex), { file: files.vex.file });
  const schedule = factsOf(vex);
  const v2d = readV2d(files.v2d.text, { file: files.v2d.file, schedule });
  const scans = schedule.scans.filter((scan) => v2d.setupFor(scan)).map(({ name }) => name);
  const { text, file } = draft.schedule;
  return [
    ...traceBack(checkVex(vex, { scans }), () => checkVex(text, { file, scans })),
    ...traceBack(v2d.diagnostics, () =>
      draft.template && !draft.v2dText ? templateOf(draft.template).view.diagnostics : [],
    ),
  ];
}

function write(draft: ExperimentDraft, view: DraftView, moveFrom: string | undefined): Written {
  const { paths } = view;
  const generated = writeV2d(draft, view);
  const vex = writeVex(draft, view, readV2d(generated.text));
  const text =
    draft.v2dText ?? (moveFrom ? repointV2d(generated.text, moveFrom, paths.directory) : generated.text);
  const original = join(paths.directory, basename(paths.vex));
  const isKept =
    paths.passName === undefined ||
    draft.origin !== undefined ||
    dirname(draft.schedule.file) === paths.directory;
  const files = {
    v2d: { file: paths.v2d, text, encoding: "utf-8", bom: false },
    vex: { file: paths.vex, text: vex.toString(), ...vex.form },
    original: isKept ? undefined : { ...draft.schedule, file: original },
  } as const;
  return {
    files,
    lists: generated.lists.filter(({ path }) => text.includes(basename(path))),
    jobSeries: readV2d(text, { file: paths.v2d }).jobSeries,
    findings: [...generated.findings, ...(view.span ? checkTexts(draft, files) : [])],
  };
}

function hasOwnEop({ v2dText }: ExperimentDraft): boolean {
  return v2dText !== undefined && readV2d(v2dText).eops.length > 0;
}

function tryToWrite(draft: ExperimentDraft, view: DraftView, moveFrom: string | undefined): Written {
  const faults = [...checkNames(draft), ...checkInputs(draft)];
  const nothing = { files: undefined, lists: [], jobSeries: undefined };
  if (faults.some(isError)) return { ...nothing, findings: faults };
  // The operator's own text answers for its data sources and its Earth orientation.
  const ownText = draft.v2dText !== undefined;
  const findings = [
    ...view.findings,
    ...(ownText ? [] : checkSources(draft, view)),
    ...(hasOwnEop(draft) ? [] : checkEop(draft, view)),
    ...remarks(draft, view),
  ];
  try {
    const written = write(draft, view, moveFrom);
    return { ...written, findings: [...findings, ...written.findings] };
  } catch (thrown) {
    if (!(thrown instanceof DifxError)) throw thrown;
    return { ...nothing, findings: [...findings, error(thrown.code, thrown.message)] };
  }
}

/** Works out the files of a draft and what is wrong with it. It touches nothing, and throws for no fault of a draft. */
export function planExperiment(given: ExperimentDraft): ExperimentPlan {
  // A text of the operator's that has no EOP sections leaves them to the schedule.
  const draft = given.v2dText === undefined ? given : { ...given, eopOrigin: "schedule" as const };
  const view = viewDraft(draft);
  const from = draft.origin?.directory;
  const moveFrom = from === view.paths.directory ? undefined : from;
  const names = (used: boolean): string[] =>
    view.scans.flatMap((scan) => (scan.used === used ? scan.name : []));
  return {
    name: draft.name,
    record: draft.record,
    paths: view.paths,
    moveFrom,
    source: draft.origin?.v2d ? undefined : draft.schedule.file,
    ...tryToWrite(draft, view, moveFrom),
    stations: draft.stations
      .map(({ code, streams }, index) => ({ code, streams, scans: view.stations[index]?.scans ?? 0 }))
      .filter(({ scans }) => scans > 0),
    scans: names(true),
    unusedScans: names(false),
    span: view.span,
    eop: hasOwnEop(draft) ? undefined : view.eop,
    ...sanity(draft, view),
  };
}
