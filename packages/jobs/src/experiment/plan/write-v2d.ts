import { V2D_PARAMETERS, V2dDocument, type V2dParameters } from "@difx/v2d";
import { basename, dirname } from "pathe";
import { stationOf } from "../draft/draft.js";
import { templateOf } from "../draft/template.js";
import { TUNING_KEYS } from "../draft/tuning.js";
import type { ExperimentDraft, StationDraft } from "../draft/types.js";
import type { DraftView } from "../draft/view.js";
import { type Finding, note, some, warning } from "../finding.js";
import { prepareRules, RULE_NAME } from "./template-rules.js";
import { type PlannedList, put, type Writing, writeStations } from "./write-stations.js";

const SCANS_PER_LINE = 10;
/** So long that time alone never splits a job. */
const JOB_LIMITS = { maxGap: 180_000, maxLength: 360_000 } as const;
/** vex2difx lets each of these channel counts overrule the resolution. */
const RIVALS: Readonly<Record<string, string>> = { specRes: "nChan", FFTSpecRes: "nFFTChan" };

function writeGlobals(
  { document, template, view }: Writing,
  draft: ExperimentDraft,
  used: readonly StationDraft[],
): Finding[] {
  const { values, places } = template.view.globals;
  document.setGlobal("vex", basename(view.paths.vex));
  for (const key of ["maxGap", "maxLength"] as const)
    if (!places[key]) document.setGlobal(key, JOB_LIMITS[key]);
  document.setGlobal("singleScan", draft.singleScan);
  if (draft.jobSeries === undefined) document.deleteGlobal("jobSeries");
  else document.setGlobal("jobSeries", draft.jobSeries);
  document.setGlobal("startSeries", draft.startSeries);
  // With sortAntennas off, the template's order is that of the output.
  const codes = new Set(used.map(({ code }) => code.toUpperCase()));
  const antennas = [...new Set([...values.antennas.filter((code) => codes.has(code)), ...codes])];
  if (antennas.length > 0) document.setGlobalAll("antennas", [antennas]);
  else document.deleteGlobal("antennas");

  const { mjdStart = 0, mjdStop = Number.POSITIVE_INFINITY } = values;
  if (!view.scans.some((scan) => scan.used && (scan.stopMjd <= mjdStart || scan.startMjd >= mjdStop)))
    return [];
  document.deleteGlobal("mjdStart");
  document.deleteGlobal("mjdStop");
  const message =
    "the template's mjdStart and mjdStop are left out, since scans that are chosen lie outside them";
  return [{ ...warning("TEMPLATE_TIMES", message), ...(places.mjdStart ?? places.mjdStop) }];
}

function writeTuning({ document, template }: Writing, { tuning }: ExperimentDraft, setup: string): void {
  const { values, places } = template.mainSetup ?? {};
  document.createSection("SETUP", setup);
  for (const key of TUNING_KEYS) {
    const { apply, value } = tuning[key];
    const now = places?.[key] && values?.[key];
    put(document, ["SETUP", setup], key, apply ? value : undefined, now);
    if (apply && value !== now && RIVALS[key]) document.deleteSectionParam("SETUP", setup, RIVALS[key]);
  }
}

function writeRule({ document, view }: Writing, draft: ExperimentDraft, setup: string): void {
  const names = view.scans.flatMap(({ name, used }) => (used ? name : []));
  const listed = !draft.excise && view.scans.some(({ used, commented }) => !used && !commented);
  const lines = Array.from({ length: listed ? Math.ceil(names.length / SCANS_PER_LINE) : 0 }, (_, line) =>
    names.slice(line * SCANS_PER_LINE, (line + 1) * SCANS_PER_LINE),
  );
  if (lines.length > 0) document.setSectionParamAll("RULE", RULE_NAME, "scan", lines);
  else document.deleteSectionParam("RULE", RULE_NAME, "scan");
  for (const key of ["source", "mode"]) document.deleteSectionParam("RULE", RULE_NAME, key);
  // A rule that names no scan matches them all.
  document.setSectionParam("RULE", RULE_NAME, "setup", names.length > 0 ? setup : "SKIP");
}

function writeEop({ document, view }: Writing): void {
  if (view.eop?.origin === "template") return;
  for (const name of new Set(document.getSectionsOfType("EOP"))) document.deleteSection("EOP", name);
  for (const { mjd, taiUtc, ut1Utc, xPole, yPole } of view.eop?.origin === "downloaded"
    ? view.eop.days
    : []) {
    for (const [key, value] of Object.entries({ tai_utc: taiUtc, ut1_utc: ut1Utc, xPole, yPole })) {
      document.setSectionParam("EOP", String(mjd), key, value);
    }
  }
}

/** The files that a template names beside itself are still there, and not beside the new .v2d. */
function anchorPaths({ document, template, view }: Writing): void {
  if (dirname(template.source.file) === view.paths.passDirectory) return;
  const keys = { SETUP: ["binConfig", "phasedArray"], SOURCE: ["ephemFile", "naifFile"] };
  for (const [type, names] of Object.entries(keys)) {
    for (const section of document.getSectionsOfType(type)) {
      for (const key of names) {
        const path = document.getSectionParam(type, section, key);
        if (path !== undefined) put(document, [type, section], key, template.locate(path), path);
      }
    }
  }
}

function knows(parameters: V2dParameters, key: string): boolean {
  return Object.entries(parameters).some(([name, { aliases }]) => name === key || aliases.includes(key));
}

function writeExtras(
  { document }: Writing,
  draft: ExperimentDraft,
  used: readonly StationDraft[],
  setup: string,
): void {
  for (const { key, value, station } of draft.extras) {
    if (station !== undefined) {
      for (const { code } of used.filter((each) => station === "*" || each === stationOf(draft, station))) {
        document.setSectionParamAll("ANTENNA", code.toUpperCase(), key, [value]);
      }
    } else if (knows(V2D_PARAMETERS.SETUP, key)) document.setSectionParamAll("SETUP", setup, key, [value]);
    else document.setGlobalAll(key, [value]);
  }
}

/**
 * The .v2d of a draft, written over its template so that all else in that is kept.
 * @throws a `DifxError` for a value that a .v2d cannot hold, such as a path with a blank.
 */
export function writeV2d(
  draft: ExperimentDraft,
  view: DraftView,
): { text: string; lists: PlannedList[]; findings: Finding[] } {
  const template = templateOf(draft.template);
  const { text, setupName, ruleParameters } = prepareRules(template);
  const writing: Writing = { document: new V2dDocument(text), template, view, lists: [] };
  const used = draft.stations.filter((_, index) => view.stations[index]?.scans);

  const findings = writeGlobals(writing, draft, used);
  writeTuning(writing, draft, setupName);
  writeRule(writing, draft, setupName);
  for (const [key, value] of ruleParameters) writing.document.addSectionParam("RULE", RULE_NAME, key, value);
  const foreign = writeStations(writing, draft, used);
  if (foreign.length > 0) {
    findings.push(
      note(
        "TEMPLATE_STATIONS",
        `the template's sections for ${some(foreign)} are left out: the schedule has no such station`,
      ),
    );
  }
  writeEop(writing);
  anchorPaths(writing);
  writeExtras(writing, draft, used, setupName);
  return { text: writing.document.output(), lists: writing.lists, findings };
}
