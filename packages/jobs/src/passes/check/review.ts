import { type Diagnostic, hasErrors, type Location, type TextInput } from "@difx/text";
import { readV2d, type V2dReference, type V2dView } from "@difx/v2d";
import { checkVex, VexDocument } from "@difx/vex";
import { dirname } from "pathe";
import type { Coverage } from "./coverage.js";
import { surveyData } from "./data.js";
import { checkEop } from "./eop.js";
import { judgeFileList } from "./file-list.js";
import { Findings, type PassDiagnostic, shown } from "./findings.js";
import { checkLists } from "./lists.js";
import { checkNames } from "./names.js";
import { namedLists, pathOf } from "./recordings.js";
import { chooseScans, scheduleFor } from "./selection.js";
import { withStations } from "./stations.js";

/** The files of a pass, by their absolute paths. */
export interface PassFiles {
  /** The content of the .v2d, its schedule and its file lists. */
  readonly texts: ReadonlyMap<string, TextInput>;
  /** What is wrong with any file that cannot be used, such as `is empty`. A recording not in here is taken to exist. */
  readonly faults?: ReadonlyMap<string, string> | undefined;
}

export interface PassCheck {
  /** Those of the .v2d, then of the schedule, then of each file list. */
  readonly diagnostics: readonly PassDiagnostic[];
  /** Empty if the schedule cannot be read. */
  readonly coverage: Coverage;
}

const NO_COVERAGE: Coverage = { stations: [], scans: [] };

export function scheduleOf({ globals: { values, places } }: V2dView): V2dReference | undefined {
  return values.vex !== undefined && places.vex ? { value: values.vex, at: places.vex } : undefined;
}

/** The pulsar, phased-array and ephemeris files that a .v2d names. */
export function sideFilesOf({ setups, sources }: V2dView): V2dReference[] {
  const named = [
    ...setups.flatMap(({ values, places }) =>
      (["binConfig", "phasedArray"] as const).map((key) => ({ value: values[key], at: places[key] })),
    ),
    ...sources.map(({ values, places }) => ({ value: values.ephemFile, at: places.ephemFile })),
  ];
  return named.flatMap(({ value, at }) => (value !== undefined && at ? { value, at } : []));
}

function openSchedule(
  v2d: V2dView,
  { texts, faults }: PassFiles,
  findings: Findings,
): VexDocument | undefined {
  const named = scheduleOf(v2d);
  if (!named) return undefined;
  const file = pathOf(named);
  const text = texts.get(file);
  if (text === undefined) {
    const fault = faults?.get(file);
    const message = `the schedule ${shown(file)} ${fault ?? "does not exist"}, so nothing is checked against it`;
    findings.add("error", fault === undefined ? "VEX_NOT_FOUND" : "VEX_UNREADABLE", named.at, message);
    return undefined;
  }
  if (dirname(file) !== dirname(named.at.file)) {
    const message = `vex2difx writes the jobs beside the schedule, in ${dirname(file)}; copy it here to keep them with the pass`;
    findings.warn("VEX_ELSEWHERE", named.at, message);
  }
  return VexDocument.parse(text, { file });
}

function inOrder(diagnostics: readonly PassDiagnostic[], firstFiles: readonly string[]): PassDiagnostic[] {
  const files = new Set([...firstFiles, ...diagnostics.map(({ file }) => file)]);
  const ranks = new Map([...files].map((file, rank) => [file, rank]));
  const rank = ({ file }: Location): number => ranks.get(file) ?? 0;
  return diagnostics.toSorted(
    (a, b) => rank(a) - rank(b) || a.line - b.line || (a.column ?? 0) - (b.column ?? 0),
  );
}

/**
 * Checks a .v2d, its schedule and its file lists, each alone and against the others, with no I/O.
 * @throws `TOO_LARGE`.
 */
export function reviewPass(v2dFile: string, files: PassFiles): PassCheck {
  const { texts, faults = new Map<string, string>() } = files;
  const text = texts.get(v2dFile) ?? "";
  const v2d = readV2d(text, { file: v2dFile });
  const findings = new Findings();
  const vex = openSchedule(v2d, files, findings);
  const lists = new Map(
    [...new Set(namedLists(v2d).map(pathOf))].flatMap((file) => {
      const list = texts.get(file);
      return list === undefined ? [] : [[file, judgeFileList(list, { file })] as const];
    }),
  );
  for (const side of sideFilesOf(v2d)) {
    const fault = faults.get(pathOf(side));
    if (fault) findings.warn("BAD_SIDE_FILE", side.at, `${shown(pathOf(side))} ${fault}`);
  }

  // A schedule with no scans, or a file that is none, would only make every name in the .v2d look wrong.
  const usable = vex && vex.scans.length > 0 ? vex : undefined;
  checkLists(
    v2d,
    usable?.stations.map(({ code }) => code),
    lists,
    faults,
    findings,
  );
  let alone: readonly Diagnostic[] = [...v2d.diagnostics, ...(vex && !usable ? checkVex(vex) : [])];
  let coverage = NO_COVERAGE;
  if (usable) {
    const chosen = chooseScans(v2d, usable);
    const at = v2d.globals.places.vex ?? { file: v2dFile, line: 1 };
    alone = [
      ...readV2d(text, { file: v2dFile, schedule: scheduleFor(usable, chosen) }).diagnostics,
      ...checkVex(usable, { scans: chosen.map(({ scan }) => scan.name) }),
    ];
    checkNames(v2d, usable, findings);
    checkEop(v2d, usable, chosen, at, findings);
    // With nothing chosen and an error already found, that error is the reason.
    if (chosen.length > 0 || !hasErrors(alone)) {
      coverage = surveyData({ v2d, vex: usable, chosen, lists, faults, at }, findings);
    }
  }
  const all = [...withStations(alone, v2d, vex), ...findings.listed];
  return { diagnostics: inOrder(all, [v2dFile, vex?.file ?? v2dFile]), coverage };
}
