import type { HostFiles } from "@difx/host/core";
import { type FileKind, isBinary } from "@difx/job-files/kinds";
import { MAX_FILE_BYTES, messageOf, ParseError } from "@difx/text";
import { fixV2d } from "@difx/v2d";
import { fixVex } from "@difx/vex";
import { dirname } from "pathe";
import { companionsOf } from "./companions.js";

/** What was mended in one file, or why it could not be. */
export interface FileFix {
  readonly file: string;
  readonly changes: readonly string[];
  readonly failure?: string | undefined;
}

/** A file that its reader refuses is left as it is, and the check says why. */
function unlessRefused<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

async function fixOne(host: HostFiles, file: string, bytes: Uint8Array, kind: FileKind): Promise<FileFix[]> {
  if (isBinary(bytes)) return [];
  // DiFX wants all its other text files stored as it wants a .v2d.
  const fixed = unlessRefused(() => (kind === "vex" ? fixVex(bytes, { file }) : fixV2d(bytes, { file })));
  if (!fixed) return [];
  const changes = ("fixes" in fixed ? fixed.fixes : fixed.changes).map(({ message }) => message);
  if (changes.length === 0) return [];
  try {
    await host.writeFile(file, fixed.bytes);
    return [{ file, changes }];
  } catch (error) {
    return [{ file, changes: [], failure: messageOf(error).replace(`${file}: `, "") }];
  }
}

/** Mends how a file is stored, and never what it says. */
export async function fixFile(
  host: HostFiles,
  file: string,
  bytes: Uint8Array,
  kind: FileKind,
): Promise<FileFix[]> {
  const fixes = await fixOne(host, file, bytes, kind);
  const companions = kind === "v2d" ? unlessRefused(() => companionsOf(file, bytes)) : undefined;
  for (const [path, its] of companions ?? []) {
    // Those elsewhere may be shared, and are mended only when named.
    if (dirname(path) !== dirname(file)) continue;
    // The check says why one cannot be read.
    const content = await host.readFile(path, { maxBytes: MAX_FILE_BYTES }).catch(() => undefined);
    if (content) fixes.push(...(await fixOne(host, path, content, its)));
  }
  return fixes;
}
