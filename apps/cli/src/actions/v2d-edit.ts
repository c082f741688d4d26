import { DifxError, formatDiagnostic, MAX_FILE_BYTES } from "@difx/text";
import { checkV2d, type V2dDiagnostic, type V2dDocument } from "@difx/v2d";
import { printJson, tell } from "../output.js";
import { withSession } from "../session.js";
import {
  describeSection,
  didYouMean,
  openV2d,
  SECTION_TYPES,
  type SectionName,
  sectionIn,
  type V2dFlags,
} from "./v2d-read.js";

type Edit = (document: V2dDocument, section: SectionName | undefined) => void;

/** The findings that an edit has brought about. Lines move, so they are told apart by what they say. */
function newFindings(before: Uint8Array, after: Uint8Array, file: string): V2dDiagnostic[] {
  const identify = ({ code, message }: V2dDiagnostic): string =>
    `${code} ${message.replace(/line \d+/g, "")}`;
  const known = new Set(checkV2d(before, { file }).map(identify));
  return checkV2d(after, { file }).filter((finding) => !known.has(identify(finding)));
}

/** The host writes atomically and keeps the mode; the document keeps the encoding and the line ends. */
function editInPlace(file: string, flags: V2dFlags, edit: Edit): Promise<boolean> {
  return withSession(flags, async ({ host, locate }) => {
    const before = await host.readFile(locate(file), { maxBytes: MAX_FILE_BYTES });
    const document = openV2d(before, file);
    try {
      edit(document, flags.section && sectionIn(document, flags.section));
    } catch (error) {
      throw error instanceof DifxError ? new DifxError(error.code, `${file}: ${error.message}`) : error;
    }
    const after = document.toBytes();
    const changed = Buffer.compare(before, after) !== 0;
    const diagnostics = changed ? newFindings(before, after, file) : [];
    if (changed) await host.writeFile(locate(file), after);
    // A file may have to pass through a faulty state between two edits, so these fail nothing.
    for (const finding of diagnostics) tell(formatDiagnostic(finding));
    if (flags.json) printJson({ file, changed, diagnostics });
    return changed;
  });
}

export async function setV2d(
  file: string,
  key: string,
  value: string,
  flags: V2dFlags & { readonly add?: boolean; readonly comment?: string },
): Promise<void> {
  const { add, comment } = flags;
  await editInPlace(file, flags, (document, section) => {
    if (!section)
      return add ? document.addGlobal(key, value, comment) : document.setGlobal(key, value, comment);
    const { type, name } = section;
    if (![...SECTION_TYPES, ...document.getSectionTypes()].includes(type)) {
      throw new DifxError(
        "BAD_NAME",
        `vex2difx knows no section type ${type}${didYouMean(type, SECTION_TYPES)}`,
      );
    }
    if (add) document.addSectionParam(type, name, key, value, comment);
    else document.setSectionParam(type, name, key, value, comment);
  });
}

export async function deleteFromV2d(file: string, key: string | undefined, flags: V2dFlags): Promise<void> {
  const changed = await editInPlace(file, flags, (document, section) => {
    if (!section) document.deleteGlobal(key ?? "");
    else if (key === undefined) document.deleteSection(section.type, section.name);
    else document.deleteSectionParam(section.type, section.name, key);
  });
  const what = [key, flags.section && describeSection(flags.section)].filter(Boolean).join(" in ");
  if (!changed) tell(`${file}: there is no ${what}, so nothing was changed`);
}
