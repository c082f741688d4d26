import { type DirectorySource, generateDirectory, type LoadedDirectory, loadDirectory } from "@difx/host";
import { type DirectoryScan, moduleKey, scanFormatName } from "@difx/mark5";
import { formatDiagnostic, hasErrors } from "@difx/text";
import { formatIsoTime } from "@difx/time";
import { count, markFailed, printJson, say, sayTable, shortPath, tell } from "../../output.js";
import {
  cancellable,
  type ModuleFlags,
  progressTeller,
  requireUnit,
  withSource,
  withUnits,
} from "./session.js";

interface DirectoryFlags extends ModuleFlags {
  readonly scans?: string;
  readonly long?: boolean;
}

type Column = readonly [title: string, cell: (scan: DirectoryScan) => string | number | undefined];

/** The years that have four digits. A bad scan can hold any time. */
const LAST_MJD = 2_973_483;

const COLUMNS: readonly Column[] = [
  ["scan", (scan) => scan.number],
  ["name", (scan) => scan.name],
  [
    "start (UTC)",
    ({ startMjd }) => (startMjd > 0 && startMjd < LAST_MJD ? formatIsoTime(startMjd) : undefined),
  ],
  ["seconds", (scan) => scan.duration.toFixed(1)],
  ["bytes", (scan) => scan.bytes],
  ["format", ({ format }) => (format === undefined ? undefined : scanFormatName(format))],
];
const MORE_COLUMNS: readonly Column[] = [
  ["start byte", (scan) => scan.startByte],
  ["MJD", (scan) => scan.mjd],
  ["second", (scan) => Math.floor(scan.second)],
  ["frame", (scan) => scan.frame],
  ["frames/s", (scan) => scan.framesPerSecond],
  ["frame bytes", (scan) => scan.frameBytes],
  ["offset", (scan) => scan.frameOffset],
  ["tracks", (scan) => scan.tracks],
  ["note", (scan) => scan.error ?? (scan.threads && `threads ${scan.threads.join(",")}`)],
];

function scanRows(scans: readonly DirectoryScan[], long = false): string[][] {
  const columns = long ? [...COLUMNS, ...MORE_COLUMNS] : COLUMNS;
  return [
    columns.map(([title]) => title),
    ...scans.map((scan) => columns.map(([, cell]) => String(cell(scan) ?? "-"))),
  ];
}

/** An error in the file fails the command, but all that can be read is listed. */
function show(source: DirectorySource, { path, directory }: LoadedDirectory, flags: DirectoryFlags): void {
  const asked = "vsn" in source ? source : undefined;
  const where = asked?.unit ? `${path} on ${asked.unit}` : path;
  const { diagnostics = [], header } = directory ?? {};
  const chosen = flags.scans === undefined ? undefined : new Set(directory?.select(flags.scans));
  const scans = directory?.scans.filter(({ number }) => chosen?.has(number) ?? true) ?? [];
  const vsn = header?.vsn ?? header?.parameters?.msn ?? moduleKey(asked?.vsn ?? "") ?? null;

  for (const diagnostic of diagnostics) tell(formatDiagnostic({ ...diagnostic, file: shortPath(path) }));
  if (!directory) tell(`${where}: no such file${asked ? `; "difx mark5 generate ${vsn}" makes it` : ""}`);
  if (!directory || hasErrors(diagnostics)) markFailed();
  if (flags.json) {
    const file = { path, unit: asked?.unit ?? null, exists: Boolean(directory), form: directory?.form };
    printJson({ ...header, vsn, ...file, scans, diagnostics });
  } else if (directory) {
    say(`${vsn ?? "no module"}: ${count(directory.scans.length, "scan")} in ${where}`);
    sayTable(scanRows(scans, flags.long));
  }
}

export function dir(text: string, flags: DirectoryFlags): Promise<void> {
  return withSource(text, flags, async ({ host }, source) =>
    show(
      source,
      await cancellable("interrupted", (signal) => loadDirectory(host, source, { signal })),
      flags,
    ),
  );
}

export function generate(vsn: string, flags: DirectoryFlags): Promise<void> {
  return withUnits(flags, async (session) => {
    const place = { vsn, unit: await requireUnit(session, vsn, flags) };
    const progress = progressTeller();
    const made = await cancellable(`cancelled; stopdir was sent to ${place.unit}`, (signal) => {
      tell(`reading the directory of ${vsn} on ${place.unit}`);
      return generateDirectory(session.host, place, {
        signal,
        onProgress: (scans, total) => progress(`scan ${scans} of ${total}`),
        onOutput: flags.verbose ? ({ text }): void => tell(`  | ${text}`) : undefined,
      });
    });
    show(place, made, flags);
  });
}
