import { readSource, type Source, type TextInput } from "@difx/text";
import { checkAntennas } from "../check/antennas.js";
import { checkZooms } from "../check/bands.js";
import { baseName, checkFile, checkFileName, isVex } from "../check/file.js";
import { Findings, type V2dDiagnostic } from "../check/findings.js";
import { checkGlobals } from "../check/globals.js";
import { checkRules } from "../check/rules.js";
import { checkSetups } from "../check/setups.js";
import { checkEops, checkSources } from "../check/sources.js";
import { unendedLineStart } from "../syntax/lines.js";
import { tokenStart } from "../syntax/scan.js";
import { type Choices, choicesOf } from "./choices.js";
import { readContent, type SourceFilter } from "./content.js";
import { readSettings } from "./settings.js";
import type { V2dContent, V2dReadOptions, V2dSchedule, V2dView } from "./types.js";

function analyse(
  source: Source,
  schedule: V2dSchedule | undefined,
  findings: Findings,
  keeps: SourceFilter,
): [V2dContent, Choices] {
  const content = readContent(source, findings, keeps);
  const { values, places } = readSettings("SETUP", [], findings);
  const choices = choicesOf(content, { name: "default", at: { file: source.file, line: 1 }, values, places });
  checkGlobals(content, choices, schedule, findings);
  const usable = checkRules(content, choices, schedule, findings);
  checkSetups(content, choices, usable, schedule, findings);
  checkAntennas(content, choices, schedule, findings);
  checkZooms(content, findings);
  checkSources(content, findings);
  checkEops(content, findings);
  return [content, choices];
}

/**
 * vex2difx drops a last line that has no newline, so only the text before it decides what is an error.
 * What is wrong with that line is still worth knowing, and is kept as a warning.
 */
function withoutLastLine(
  source: Source,
  schedule: V2dSchedule | undefined,
  whole: Findings,
  into: Findings,
): void {
  const read = { ...source, text: source.text.slice(0, unendedLineStart(source.text)) };
  const findings = new Findings(read);
  analyse(read, schedule, findings, "faulty");
  const identify = ({ code, line, column }: V2dDiagnostic): string => `${code} ${line} ${column}`;
  const errors = findings.list().filter(({ severity }) => severity === "error");
  const fatal = new Set(errors.map(identify));
  for (const { code, message, severity: _, ...at } of errors) into.error(code, at, message);
  for (const finding of whole.list().filter((each) => !fatal.has(identify(each)))) {
    const { code, message, severity, ...at } = finding;
    into.add(severity === "error" ? "warning" : severity, code, at, message);
  }
}

function viewOf(input: TextInput, options: V2dReadOptions, keeps: SourceFilter): V2dView {
  const source = readSource(input, options);
  const { text } = source;
  const findings = new Findings(source);
  const lastLine = unendedLineStart(text);
  const dropsLastLine = tokenStart(text, lastLine) < text.length;
  // A schedule given by mistake gets one error, in place of one for each of its lines.
  const mistaken = isVex(text);
  const inner = dropsLastLine || mistaken ? new Findings(source) : findings;
  const [content, choices] = analyse(source, options.schedule, inner, keeps);
  if (mistaken) {
    findings.error("NOT_V2D", undefined, "this is a VEX file; give the .v2d file that names it");
  } else {
    if (options.file !== undefined) checkFileName(options.file, content.globals, findings);
    checkFile(source, findings);
    if (dropsLastLine) {
      findings.warn("NO_LAST_NEWLINE", lastLine, "vex2difx ignores this last line; end it with a newline");
      withoutLastLine(source, options.schedule, inner, findings);
    }
  }
  const { ruleFor, setupFor, antennaFor, usesAntenna, usesBaseline } = choices;
  const stem = options.file === undefined ? undefined : baseName(options.file).split(".")[0];
  return {
    ...content,
    jobSeries: content.globals.values.jobSeries ?? stem,
    diagnostics: findings.list(),
    ruleFor,
    setupFor,
    antennaFor,
    usesAntenna,
    usesBaseline,
  };
}

/**
 * What a .v2d file means to vex2difx, with its diagnostics. A fault in the file throws nothing.
 * @throws `ParseError` with the code `TOO_LARGE` or `BAD_ENCODING`.
 */
export function readV2d(input: TextInput, options: V2dReadOptions = {}): V2dView {
  return viewOf(input, options, "all");
}

/**
 * The faults of a .v2d file, in file order. An error is something at which `vex2difx -f` stops; a warning is
 * something that it goes on from, or that stops it only with some schedules.
 * @throws `ParseError` with the code `TOO_LARGE` or `BAD_ENCODING`.
 */
export function checkV2d(input: TextInput, options?: V2dReadOptions): V2dDiagnostic[] {
  return [...viewOf(input, options ?? {}, "faulty").diagnostics];
}
