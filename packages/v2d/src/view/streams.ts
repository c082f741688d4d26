import type { Location } from "@difx/text";
import type { Findings } from "../check/findings.js";
import type { V2dDataSourceKind } from "../parameters/define.js";
import { clip } from "../quote.js";
import type { Entry } from "./settings.js";
import type { V2dDataSource, V2dReference, V2dSection, V2dStream } from "./types.js";

/** What one section says about where its data are. */
export interface Data {
  kind: V2dDataSourceKind;
  kindAt: Location | undefined;
  files: V2dReference[];
  filelists: V2dReference[];
  vsn: V2dReference | undefined;
  port: string | undefined;
  /** As in a .input file: the TCP window, or minus the UDP packet size. */
  window: number;
}

/** A DATASTREAM section, or the datastream that a `filelist` in an ANTENNA makes. */
export interface OwnStream {
  readonly section: V2dSection<"DATASTREAM">;
  readonly data: Data;
  readonly implied: boolean;
}

/** Follows the data-source parameters of a section in order: each switches to its own kind. */
export function readData(
  type: "ANTENNA" | "DATASTREAM",
  entries: readonly Entry[],
  findings: Findings,
): Data {
  const data: Data = {
    kind: "unspecified",
    kindAt: undefined,
    files: [],
    filelists: [],
    vsn: undefined,
    port: undefined,
    window: 0,
  };
  let listsFile = false;
  for (const { name, parameter, value, at } of entries) {
    const kind =
      name === "source" ? (value === "mark5" ? "module" : (value as V2dDataSourceKind)) : parameter.selects;
    if (kind === undefined) continue;
    // Of a second module, vex2difx warns by naming the section's first file, whether there is one or not.
    if (name === "vsn" && data.kind === "module" && !listsFile) {
      const message = "vex2difx crashes on a vsn that follows another vsn or source = module; keep one";
      findings.error("CONFLICT", at, message);
    } else if (data.kind !== kind && data.kind !== "unspecified") {
      const message = `this switches the data source from ${data.kind} (line ${data.kindAt?.line}) to ${kind}; keep one kind`;
      findings.warn("CONFLICT", at, message);
    }
    [data.kind, data.kindAt] = [kind, at];
    // In a DATASTREAM, the value of fake takes the place of the files.
    const replacesFiles = name === "fake" && type === "DATASTREAM";
    if (replacesFiles) [data.files, data.filelists] = [[], []];
    listsFile ||= replacesFiles || parameter.type === "path";
    const reference = { value: String(value), at };
    if (name === "file" || name === "mark6file") data.files.push(reference);
    else if (name === "filelist" || name === "mark6filelist") data.filelists.push(reference);
    else if (name === "vsn") data.vsn = reference;
    else if (name === "networkPort") data.port = reference.value;
    else if (name === "windowSize") data.window = Number(value);
    else if (name === "UDP_MTU") data.window = -Number(value);
  }
  return data;
}

function sourceOf(kind: V2dDataSourceKind, { files, filelists, vsn, port, window }: Data): V2dDataSource {
  if (kind === "file" || kind === "mark6") return { kind, files, filelists };
  if (kind === "module") return { kind, vsn };
  if (kind !== "network") return { kind };
  return {
    kind,
    port,
    windowSize: window > 0 ? window : undefined,
    udpMtu: window < 0 ? -window : undefined,
  };
}

/** The place of data that an ANTENNA may not give once it has datastreams of this kind. */
function ownDataAt(kind: V2dDataSourceKind, data: Data): Location | undefined {
  if (kind === "file" || kind === "mark6") return data.files[0]?.at;
  if (kind === "module") return data.vsn?.at;
  return kind === "network" && ((data.port ?? "0") !== "0" || data.window !== 0) ? data.kindAt : undefined;
}

function checkMerge(
  antenna: V2dSection<"ANTENNA">,
  data: Data,
  own: OwnStream,
  kind: V2dDataSourceKind,
  findings: Findings,
): void {
  const { section } = own;
  const other = `${own.implied ? "the filelist" : `DATASTREAM ${clip(section.name)}`} on line ${section.at.line}`;
  const conflict = (at: Location | undefined, what: string): void =>
    findings.error("CONFLICT", at, `ANTENNA ${clip(antenna.name)} ${what} ${other}; keep one`);
  if (kind !== own.data.kind && own.data.kind !== "unspecified") {
    conflict(data.kindAt, `has the data source ${kind}, against ${own.data.kind} from`);
  } else if (ownDataAt(kind, data)) {
    conflict(ownDataAt(kind, data), "names data of its own, and takes a datastream from");
  } else if (kind === "mark6" && data.filelists[0]) {
    const message = `ANTENNA ${clip(antenna.name)} has a mark6filelist of its own, and takes a datastream from ${other}`;
    findings.stopsIf("the list is not empty", "CONFLICT", data.filelists[0].at, message);
  }
  for (const key of ["format", "sampling", "machine"] as const) {
    const [mine, theirs] = [antenna.values[key], section.values[key]];
    // A machine may not be given twice even if it is the same one.
    const clash = mine !== undefined && theirs !== undefined && (mine !== theirs || key === "machine");
    if (clash) conflict(antenna.places[key], `sets ${key} to ${clip(mine)}, against ${clip(theirs)} from`);
  }
}

/** The datastream that comes of an antenna's settings and, if it has one, the datastream's own. */
export function mergeStream(
  antenna: V2dSection<"ANTENNA">,
  data: Data,
  own: OwnStream | undefined,
  findings: Findings,
): V2dStream {
  const overrides = own !== undefined && (data.kind === "unspecified" || own.data.kind === "none");
  const kind = overrides ? own.data.kind : data.kind;
  if (own) checkMerge(antenna, data, own, kind, findings);
  const values = own?.section.values;
  return {
    name: own?.implied === false ? own.section.name : undefined,
    at: (own?.section ?? antenna).at,
    source: sourceOf(kind, own?.data ?? data),
    format: antenna.values.format ?? values?.format,
    sampling: antenna.values.sampling ?? values?.sampling,
    machine: antenna.values.machine ?? values?.machine,
    nBand: values?.nBand,
    nBit: values?.nBit,
    frameSize: values?.frameSize,
    tSys: values?.tSys ?? 0,
    threadsAbsent: values?.threadsAbsent ?? [],
    threadsIgnore: values?.threadsIgnore ?? [],
  };
}
