import { dirname, resolve } from "node:path";
import type { Host } from "@difx/host";
import { MAX_FILE_BYTES, messageOf } from "@difx/text";
import { fixV2d, readV2d } from "@difx/v2d";
import { fixVex } from "@difx/vex";
import { type FileKind, isBinary } from "../file-kind.js";

/** What `--fix` did to one file, or why it could not. */
export interface Fix {
  readonly file: string;
  readonly changes: readonly string[];
  readonly failure?: string | undefined;
}

async function fixOne(host: Host, file: string, bytes: Uint8Array, kind: FileKind): Promise<Fix[]> {
  if (isBinary(bytes)) return [];
  // DiFX wants all its other text files stored as it wants a .v2d.
  const fixed = kind === "vex" ? fixVex(bytes, { file }) : fixV2d(bytes, { file });
  const changes = ("fixes" in fixed ? fixed.fixes : fixed.changes).map(({ message }) => message);
  if (changes.length === 0) return [];
  try {
    await host.writeFile(file, fixed.bytes);
    return [{ file, changes }];
  } catch (error) {
    return [{ file, changes: [], failure: messageOf(error).replace(`${file}: `, "") }];
  }
}

/** The schedule and file lists beside a .v2d. Those elsewhere may be shared, and are mended only when named. */
function companionsOf(file: string, bytes: Uint8Array): Map<string, FileKind> {
  const { globals, antennas, datastreams } = readV2d(bytes, { file });
  const lists = [...antennas, ...datastreams].flatMap(({ values }) => [
    ...values.filelist,
    ...values.mark6filelist,
  ]);
  const named = new Map<string, FileKind>(lists.map((list) => [resolve(dirname(file), list), "filelist"]));
  if (globals.values.vex) named.set(resolve(dirname(file), globals.values.vex), "vex");
  return new Map([...named].filter(([path]) => dirname(path) === dirname(file)));
}

/** Mends how a file is stored, and never what it says. */
export async function fixFile(host: Host, file: string, bytes: Uint8Array, kind: FileKind): Promise<Fix[]> {
  const fixes = await fixOne(host, file, bytes, kind);
  for (const [path, its] of kind === "v2d" ? companionsOf(file, bytes) : []) {
    // The check says why one cannot be read.
    const content = await host.readFile(path, { maxBytes: MAX_FILE_BYTES }).catch(() => undefined);
    if (content) fixes.push(...(await fixOne(host, path, content, its)));
  }
  return fixes;
}
