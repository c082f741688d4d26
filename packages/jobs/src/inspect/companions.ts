import type { FileKind } from "@difx/job-files/kinds";
import { readV2d } from "@difx/v2d";
import { dirname, resolve } from "pathe";

/** The schedule and file lists that a .v2d names. */
export function companionsOf(file: string, bytes: Uint8Array): Map<string, FileKind> {
  const { globals, antennas, datastreams } = readV2d(bytes, { file });
  const lists = [...antennas, ...datastreams].flatMap(({ values }) => [
    ...values.filelist,
    ...values.mark6filelist,
  ]);
  const named = new Map<string, FileKind>(lists.map((list) => [resolve(dirname(file), list), "filelist"]));
  if (globals.values.vex) named.set(resolve(dirname(file), globals.values.vex), "vex");
  return named;
}
