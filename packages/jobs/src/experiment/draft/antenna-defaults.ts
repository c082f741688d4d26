import type { HostFiles } from "@difx/host/core";
import { ParseError, type ReadOptions, readSource, splitLines, type TextInput } from "@difx/text";
import { basename, isAbsolute, join } from "pathe";
import { type Finding, warning } from "../finding.js";
import { editDraft } from "./draft.js";
import type { ExperimentDraft, StationDraft, StreamDraft } from "./types.js";

/** Where a site usually keeps a station's data. */
export interface AntennaDefault {
  /** A station's code in any letter case, or `$ANT` for any station that has no row of its own. */
  readonly station: string;
  readonly kind: "files" | "module" | "network";
  /** A path, in which `$EXP` and `$ANT` are filled in. For a module, a VSN or a node; for a network, a port or a node. */
  readonly path: string;
  readonly isFileList?: boolean | undefined;
}

type Files = Pick<HostFiles, "stat" | "glob" | "readDirectory">;

const KINDS = new Map<string, Pick<AntennaDefault, "kind" | "isFileList">>([
  ["files", { kind: "files" }],
  ["filelist", { kind: "files", isFileList: true }],
  ["module", { kind: "module" }],
  ["network", { kind: "network" }],
]);
/** A Mark5 module's name has eight characters. */
export const MARK5_VSN = /^(?=.{8}$)[A-Z]{2,6}[+-]\d+$/;

/**
 * Reads lines of `STATION KIND PATH`, where the kind is `files`, `filelist`, `module` or `network`.
 * @throws `ParseError` with the code `BAD_LINE` or `TOO_LARGE`.
 */
export function parseAntennaDefaults(input: TextInput, options?: ReadOptions): AntennaDefault[] {
  const { file, text } = readSource(input, options);
  return splitLines(text).flatMap((line, index) => {
    const [station, word = "", path = "", extra] = (line.split(/(?:^|\s)#/, 1)[0] ?? "")
      .trim()
      .split(/\s+/, 4);
    if (!station) return [];
    const kind = KINDS.get(word.toLowerCase());
    if (kind && extra === undefined && (path || kind.kind !== "files")) return { station, ...kind, path };
    const detail = `expected a station, one of ${[...KINDS.keys()].join(", ")}, and a path or node with no blank in it`;
    throw new ParseError("BAD_LINE", { file, line: index + 1 }, detail);
  });
}

/** A path for one station: with its code as given, in lower case, and in upper case. */
function candidates(path: string, experiment: string, code: string): string[] {
  const spellings = new Set([code, code.toLowerCase(), code.toUpperCase()]);
  const filled = [...spellings].map((each) =>
    path.replace(/\$(EXP|ANT)/g, (_, name) => (name === "EXP" ? experiment : each)),
  );
  return [...new Set(filled)];
}

/** The files that a path with wildcards matches. A directory stands for the files in it, hidden ones aside. */
export async function findRecordings(files: Files, pattern: string): Promise<string[]> {
  const found: string[][] = [];
  for (const path of await files.glob(pattern)) {
    const info = await files.stat(path);
    const entries = info?.kind === "directory" ? await files.readDirectory(path) : info ? [info] : [];
    const shown = entries.filter((entry) => entry === info || !/\/\.[^/]*$/.test(entry.path));
    found.push(shown.flatMap((entry) => (entry.kind === "file" ? entry.path : [])));
  }
  return [...new Set(found.flat())];
}

/** What one row gives a station's stream; `undefined` if its path leads to nothing. */
export async function resolveAntennaDefault(
  files: Files,
  { kind, path, isFileList }: Omit<AntennaDefault, "station">,
  experiment: string,
  code: string,
): Promise<StreamDraft | undefined> {
  const paths = candidates(path, experiment, code);
  const [word = ""] = paths;
  const node = word ? { machine: word } : {};
  if (kind === "module")
    return MARK5_VSN.test(word) ? { source: { kind, vsn: word } } : { source: { kind }, ...node };
  if (kind === "network")
    return /^\d+$/.test(word) ? { source: { kind, port: word } } : { source: { kind }, ...node };
  for (const each of paths.filter((candidate) => isAbsolute(candidate))) {
    if (isFileList && (await files.stat(each))?.kind === "file")
      return { source: { kind: "filelist", path: each } };
    const found = isFileList ? [] : await findRecordings(files, each);
    if (found.length > 0) return { source: { kind: "files", files: found, generateList: true } };
  }
  return undefined;
}

/**
 * A station's recordings in a place that is given for all stations: what the path matches if it holds `$ANT`, else the
 * station's own directory there, else the files there that are named like `r1900_ef_no0001.vdif`.
 */
export async function findStationRecordings(
  files: Files,
  path: string,
  experiment: string,
  code: string,
): Promise<readonly string[]> {
  const at = async (place: string): Promise<readonly string[]> => {
    const { source } =
      (await resolveAntennaDefault(files, { kind: "files", path: place }, experiment, code)) ?? {};
    return source?.kind === "files" ? source.files : [];
  };
  if (path.includes("$ANT")) return at(path);
  const own = await at(join(path, "$ANT"));
  if (own.length > 0) return own;
  return (await at(path)).filter((file) =>
    basename(file).toUpperCase().split(/[_.]/).includes(code.toUpperCase()),
  );
}

/** As `applyAntennaDefaults`, for an editor that holds only the stations and the experiment's name. */
export async function fillStations(
  files: Files,
  { name, stations }: Pick<ExperimentDraft, "name" | "stations">,
  rows: readonly AntennaDefault[],
): Promise<{ stations: StationDraft[]; findings: (Finding & { readonly station: string })[] }> {
  const rowFor = (code: string): AntennaDefault | undefined =>
    rows.find(({ station }) => station.toUpperCase() === code.toUpperCase());
  const findings = [];
  const filled = [...stations];
  for (const [index, station] of stations.entries()) {
    const { code, streams } = station;
    const row = rowFor(code) ?? rowFor("$ANT");
    if (!row) continue;
    const stream = await resolveAntennaDefault(files, row, name, code);
    if (!stream) {
      const tried = candidates(row.path, name, code).join(", ");
      findings.push({
        ...warning("DEFAULT_NOT_FOUND", `the default for ${code} finds nothing at ${tried}`),
        station: code,
      });
      continue;
    }
    const [first, ...others] = streams;
    // A row that names only the unit leaves the choice of module as it was.
    const unitOnly = stream.source?.kind === "module" && !stream.source.vsn;
    const source =
      unitOnly && ["schedule", "module"].includes(first?.source?.kind ?? "") ? first?.source : stream.source;
    filled[index] = { ...station, streams: [{ ...first, ...stream, source }, ...others] };
  }
  return { stations: filled, findings };
}

/**
 * Fills in each station's first stream from the first row that has its code, or else the first `$ANT` row.
 * A station whose path leads to nothing stays as it was, and gets a warning.
 */
export async function applyAntennaDefaults(
  files: Files,
  draft: ExperimentDraft,
  rows: readonly AntennaDefault[],
): Promise<{ draft: ExperimentDraft; findings: (Finding & { readonly station: string })[] }> {
  const { stations, findings } = await fillStations(files, draft, rows);
  const isChanged = stations.some((station, index) => station !== draft.stations[index]);
  return { draft: isChanged ? editDraft(draft, { stations }) : draft, findings };
}
