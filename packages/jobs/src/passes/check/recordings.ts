import type { Location } from "@difx/text";
import type { V2dAntenna, V2dReference, V2dStream, V2dView } from "@difx/v2d";
import type { VexStation } from "@difx/vex";
import { dirname, resolve } from "pathe";
import type { JudgedList } from "./file-list.js";
import type { Interval } from "./selection.js";

/** A file or module that a datastream is said to have, or a source that needs neither. */
export interface Recording extends Interval {
  /** Where it is named. */
  readonly at: Location;
  /** For a file that can be looked for. */
  readonly path?: string | undefined;
  /** Whether it is a file with stated times. Of any other, nothing can be told before the run. */
  readonly timed: boolean;
}

const ALWAYS = { startMjd: 0, stopMjd: Number.POSITIVE_INFINITY };

/** Where a path in a .v2d leads: vex2difx is run in the file's directory. */
export function pathOf({ value, at }: V2dReference): string {
  return resolve(dirname(at.file), value);
}

export function listsOf({ source }: V2dStream): readonly V2dReference[] {
  return "filelists" in source ? source.filelists : [];
}

/** Every file list that a .v2d names. vex2difx reads them all, even those of stations that are not used. */
export function namedLists({ antennas, datastreams }: V2dView): V2dReference[] {
  return [...antennas, ...datastreams].flatMap(({ values, places }) =>
    (["filelist", "mark6filelist"] as const).flatMap((key) =>
      values[key].map((value, index) => ({ value, at: places[key][index] as Location })),
    ),
  );
}

function modulesOf(station: VexStation | undefined): Recording[] {
  return (station?.media ?? []).map(({ at, startMjd = ALWAYS.startMjd, stopMjd = ALWAYS.stopMjd }) => ({
    at,
    startMjd,
    stopMjd,
    timed: false,
  }));
}

function recordingsOf(
  stream: V2dStream,
  station: VexStation | undefined,
  lists: ReadonlyMap<string, JudgedList>,
): Recording[] {
  const { source, at } = stream;
  if (source.kind === "unspecified") return modulesOf(station);
  if (!("files" in source)) return [{ ...ALWAYS, at, timed: false }];
  // Mark6 recordings are spread over modules that only their own unit sees.
  const locate = (path: string): string | undefined =>
    source.kind === "file" ? resolve(dirname(at.file), path) : undefined;
  const named = source.files.map((file) => ({
    ...ALWAYS,
    at: file.at,
    path: locate(file.value),
    timed: false,
  }));
  const listed = source.filelists.map(pathOf).flatMap((list) =>
    (lists.get(list)?.files ?? []).map(({ path, line, startMjd, stopMjd }) => ({
      startMjd: startMjd ?? ALWAYS.startMjd,
      stopMjd: stopMjd ?? ALWAYS.stopMjd,
      at: { file: list, line },
      path: locate(path),
      timed: startMjd !== undefined && source.kind === "file",
    })),
  );
  return [...named, ...listed];
}

/** What each datastream of a station is said to have. A station with no section has the schedule's modules. */
export function streamsOf(
  antenna: V2dAntenna | undefined,
  station: VexStation | undefined,
  lists: ReadonlyMap<string, JudgedList>,
): Recording[][] {
  if (!antenna) return [modulesOf(station)];
  return antenna.streams
    .filter(({ source }) => source.kind !== "none")
    .map((stream) => recordingsOf(stream, station, lists));
}
