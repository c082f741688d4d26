import type { V2dDocument, V2dValue } from "@difx/v2d";
import { basename, dirname } from "pathe";
import type { Template } from "../draft/template.js";
import type { ExperimentDraft, StationDraft, StreamDraft, StreamSource } from "../draft/types.js";
import type { DraftView } from "../draft/view.js";

/** A file list that applying will generate. */
export interface PlannedList {
  readonly station: string;
  readonly path: string;
  readonly files: readonly string[];
  readonly format: string;
  readonly referenceMjd: number | undefined;
}

export interface Writing {
  readonly document: V2dDocument;
  readonly template: Template;
  readonly view: DraftView;
  readonly lists: PlannedList[];
}

type Place = readonly [type: string, name: string];
type Values = Partial<Record<(typeof STREAM_KEYS)[number], readonly (V2dValue | undefined)[]>>;

const STREAM_KEYS = [
  "source",
  "fake",
  "file",
  "filelist",
  "mark6file",
  "mark6filelist",
  "vsn",
  "networkPort",
  "windowSize",
  "UDP_MTU",
  "format",
  "machine",
] as const;

/** Sets or deletes a parameter. One that has the value already keeps its spelling, such as a sum of offsets. */
export function put(
  document: V2dDocument,
  place: Place,
  key: string,
  value: V2dValue | undefined,
  now: unknown,
): void {
  if (value === undefined) document.deleteSectionParam(...place, key);
  else if (value !== now) document.setSectionParam(...place, key, value);
}

function sourceValues(source: StreamSource | undefined, shorten: (path: string) => string): Values {
  switch (source?.kind) {
    case "files":
      return { [source.mark6 ? "mark6file" : "file"]: source.files };
    case "filelist":
      return { [source.mark6 ? "mark6filelist" : "filelist"]: [shorten(source.path)] };
    case "module":
      return source.vsn ? { vsn: [source.vsn] } : { source: ["module"] };
    case "network":
      return { networkPort: [source.port], windowSize: [source.windowSize], UDP_MTU: [source.udpMtu] };
    case "schedule":
    case undefined:
      return {};
    default:
      return { source: [source?.kind] };
  }
}

function writeStream({ document, view }: Writing, place: Place, stream: StreamDraft): void {
  // vex2difx runs in the pass's directory, and a bare name stays true when that is moved.
  const shorten = (path: string): string =>
    dirname(path) === view.paths.passDirectory ? basename(path) : path;
  const values: Values = {
    ...sourceValues(stream.source, shorten),
    format: [stream.format],
    machine: [stream.machine],
  };
  for (const key of STREAM_KEYS) {
    const given = values[key]?.filter((value): value is V2dValue => value !== undefined) ?? [];
    if (given.length > 0) document.setSectionParamAll(...place, key, given);
    else document.deleteSectionParam(...place, key);
  }
}

function copySection(document: V2dDocument, type: string, from: string, to: string): void {
  document.createSection(type, to);
  for (const [key, value] of document.getSectionParams(type, from) ?? [])
    document.addSectionParam(type, to, key, value);
}

/** Turns the streams whose files are to be listed into streams that read those lists. */
function withLists({ view, lists }: Writing, { code, streams }: StationDraft): StreamDraft[] {
  const formats = view.stations.find((station) => station.code === code)?.listFormats;
  return streams.map((stream, index) => {
    const { source } = stream;
    const format = formats?.[index];
    if (source?.kind !== "files" || !source.generateList || source.mark6 || !format) return stream;
    const tag = code.toLowerCase().replace(/[^a-z0-9]/g, "-") + (streams.length > 1 ? `.${index + 1}` : "");
    const path = `${view.paths.v2d.slice(0, -".v2d".length)}.${tag}.filelist`;
    lists.push({ station: code, path, files: source.files, format, referenceMjd: view.middleMjd });
    return { ...stream, source: { kind: "filelist", path } };
  });
}

/** `claimed` holds the DATASTREAM sections that earlier stations use. */
function writeStreams(writing: Writing, station: StationDraft, claimed: Set<string>): void {
  const { document } = writing;
  const name = station.code.toUpperCase();
  const streams = withLists(writing, station);
  const [only = {}] = streams;
  const inline = streams.length <= 1 && only.section === undefined;
  writeStream(writing, ["ANTENNA", name], inline ? only : {});
  const sections = (inline ? [] : streams).map((stream, index) => {
    let section = stream.section;
    if (section === undefined || claimed.has(section)) {
      section = `${name}-${index + 1}`;
      while (document.getSectionParams("DATASTREAM", section)) section += "b";
      copySection(document, "DATASTREAM", stream.section ?? section, section);
    }
    claimed.add(section);
    document.createSection("DATASTREAM", section);
    writeStream(writing, ["DATASTREAM", section], stream);
    return section;
  });
  if (inline) document.deleteSectionParam("ANTENNA", name, "datastreams");
  else document.setSectionParamAll("ANTENNA", name, "datastreams", [sections]);
}

function writeSettings({ document, template, view }: Writing, station: StationDraft): void {
  const place = ["ANTENNA", station.code.toUpperCase()] as const;
  const { values, places } = template.view.antennaFor(station.code) ?? {};
  put(document, place, "phaseCalInt", station.phaseCalInt, values?.phaseCalInt);
  put(
    document,
    place,
    "toneSelection",
    station.toneSelection,
    places?.toneSelection && values?.toneSelection,
  );
  put(document, place, "deltaClock", station.deltaClock || undefined, values?.deltaClock);
  const { position } = station;
  const site = view.stations.find(({ code }) => code === station.code)?.position;
  const moved = position && (position.x !== site?.x || position.y !== site.y || position.z !== site.z);
  // vex2difx takes the three together or not at all.
  put(document, place, "X", moved ? position.x : undefined, values?.X);
  put(document, place, "Y", moved ? position.y : undefined, values?.Y);
  put(document, place, "Z", moved ? position.z : undefined, values?.Z);
}

/** Gives each station in use its own ANTENNA. Returns the template's stations that the schedule lacks, which go. */
export function writeStations(
  writing: Writing,
  draft: ExperimentDraft,
  used: readonly StationDraft[],
): string[] {
  const { document, template } = writing;
  const known = new Set(draft.stations.map(({ code }) => code.toUpperCase()));
  const claimed = new Set<string>();
  for (const station of used) {
    const name = station.code.toUpperCase();
    // vex2difx does not merge ANTENNA DEFAULT into a station's own section.
    if (!document.getSectionParams("ANTENNA", name)) copySection(document, "ANTENNA", "DEFAULT", name);
    writeStreams(writing, station, claimed);
    writeSettings(writing, station);
  }
  const foreign = template.view.antennas.map(({ name }) => name).filter((name) => !known.has(name));
  for (const name of foreign) document.deleteSection("ANTENNA", name);
  const wanted = new Set(
    [...known].flatMap((name) => document.getSectionParamItems("ANTENNA", name, "datastreams")),
  );
  for (const name of template.view.antennas.flatMap(({ values }) => values.datastreams)) {
    if (!wanted.has(name)) document.deleteSection("DATASTREAM", name);
  }
  return foreign.filter((name) => name !== "DEFAULT");
}
