import { isBinary, kindByContent } from "@difx/job-files/kinds";
import { DifxError, formatDiagnostic, suggest } from "@difx/text";
import { checkV2d, V2D_PARAMETERS, type V2dDiagnosticCode, V2dDocument, type V2dPair } from "@difx/v2d";
import { markFailed, printJson, say, tell } from "../output.js";
import type { GlobalOptions } from "../session.js";
import { readText } from "./read-text.js";

export interface SectionName {
  readonly type: string;
  readonly name: string;
}

export interface V2dFlags extends GlobalOptions {
  readonly section?: SectionName;
}

/** The faults after which what is shown may not be what was meant. */
const OF_SYNTAX: readonly V2dDiagnosticCode[] = [
  "BAD_SECTION",
  "MISSING_KEY",
  "MISSING_VALUE",
  "STRAY_TOKEN",
  "UNCLOSED_SECTION",
];

export const SECTION_TYPES: readonly string[] = [
  ...Object.keys(V2D_PARAMETERS).filter((scope) => scope !== "global"),
  "COMMENT",
];

/** A document takes any text, so a file of another kind has to be turned away here. */
export function openV2d(bytes: Uint8Array, file: string): V2dDocument {
  const kind = isBinary(bytes) ? "binary" : (kindByContent(bytes) ?? "v2d");
  if (kind === "v2d") return new V2dDocument(bytes, { file });
  const what = kind === "vex" ? "a VEX schedule" : kind === "binary" ? "a binary file" : `a .${kind} file`;
  throw new DifxError("NOT_V2D", `${file}:1: this is ${what}, not a .v2d`);
}

/** A type may be typed in any letter case, though the file must have it in upper case. */
export function sectionIn(document: V2dDocument, { type, name }: SectionName): SectionName {
  const isAsTyped = document.getSectionTypes().includes(type) || !SECTION_TYPES.includes(type.toUpperCase());
  return { type: isAsTyped ? type : type.toUpperCase(), name };
}

export const describeSection = ({ type, name }: SectionName): string => `${type} ${name}`.trim();

export function didYouMean(word: string, known: readonly string[]): string {
  const near = suggest(word, known);
  return near === undefined ? "" : `; did you mean ${near}?`;
}

const oneLine = (value: string): string => value.replace(/\s*[\r\n]\s*/g, " ");

/** Says whether there were any. */
function reportSyntaxErrors(bytes: Uint8Array, file: string): boolean {
  const errors = checkV2d(bytes, { file }).filter(
    ({ severity, code }) => severity === "error" && OF_SYNTAX.includes(code),
  );
  for (const error of errors) tell(formatDiagnostic(error));
  return errors.length > 0;
}

export async function showV2d(file: string, options: GlobalOptions): Promise<void> {
  const bytes = await readText(file, options);
  const summary = openV2d(bytes, file).summary();
  if (reportSyntaxErrors(bytes, file)) markFailed();
  if (options.json) return printJson(summary);
  const sayAll = (params: readonly V2dPair[], indent: string): void => {
    for (const [key, value] of params) say(`${indent}${key} = ${oneLine(value)}`);
  };
  sayAll(summary.globals, "");
  for (const section of summary.sections) {
    say(describeSection(section));
    sayAll(section.params, "    ");
  }
}

function whyAbsent(document: V2dDocument, key: string, section: SectionName | undefined): string {
  if (!section) return `${key} is not set outside the sections${didYouMean(key, document.getGlobalNames())}`;
  const name = describeSection(section);
  const keys = document.getSectionParams(section.type, section.name)?.map(([each]) => each);
  if (keys) return `${key} is not set in ${name}${didYouMean(key, keys)}`;
  const names = document.getSections().map((each) => each.join(" "));
  return `there is no ${name}${didYouMean(name, names)}`;
}

export async function getV2d(
  file: string,
  key: string,
  flags: V2dFlags & { readonly all?: boolean },
): Promise<void> {
  const bytes = await readText(file, flags);
  const document = openV2d(bytes, file);
  const section = flags.section && sectionIn(document, flags.section);
  const [value, all] = section
    ? [
        document.getSectionParam(section.type, section.name, key),
        document.getSectionParamAll(section.type, section.name, key),
      ]
    : [document.getGlobal(key), document.getGlobalAll(key)];
  if (value === undefined) {
    // A syntax error may be what hides it.
    reportSyntaxErrors(bytes, file);
    tell(`difx: ${file}: ${whyAbsent(document, key, section)}`);
    markFailed();
  }
  if (flags.json) return printJson({ key, section, value: value ?? null, all });
  for (const each of flags.all || value === undefined ? all : [value]) say(oneLine(each));
}
