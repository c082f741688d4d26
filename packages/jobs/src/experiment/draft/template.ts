import { encodeText, readSource, type Source } from "@difx/text";
import { fixV2d, readV2d, type V2dSection, type V2dStream, type V2dView } from "@difx/v2d";
import { dirname, isAbsolute, resolve } from "pathe";
import type { Schedule, ScheduleStation } from "./schedule.js";
import type { Choice, StationDraft, StreamSource } from "./types.js";

export const SETUP_NAME = "normalSetup";

/** A template, mended as vex2difx needs it stored. With no template, an empty one. */
export interface Template {
  readonly source: Source;
  readonly view: V2dView;
  /** The setup that the tuning controls stand for. */
  readonly mainSetup: V2dSection<"SETUP"> | undefined;
  /** A path in it, taken from the template's own directory if it has one. */
  locate(path: string): string;
}

const NO_TEMPLATE: Source = readSource("");
const templates = new WeakMap<Source, Template>();

export function templateOf(given: Source = NO_TEMPLATE): Template {
  const known = templates.get(given);
  if (known) return known;
  const { file } = given;
  const source = readSource(fixV2d(encodeText(given.text, given), { file }).bytes, { file });
  const view = readV2d(source.text, { file });
  const named = (name: string | undefined): V2dSection<"SETUP"> | undefined =>
    view.setups.find((setup) => setup.name === name);
  // No real name is empty, so this is what a scan gets when no rule singles it out.
  const general = view.setupFor({ name: "", source: "", mode: "" });
  const lastUsed = view.rules.findLast(({ values }) => named(values.setup));
  const template: Template = {
    source,
    view,
    mainSetup: named(general?.name) ?? named(SETUP_NAME) ?? named(lastUsed?.values.setup) ?? view.setups[0],
    locate: (path) => (isAbsolute(file) ? resolve(dirname(file), path) : path),
  };
  templates.set(given, template);
  return template;
}

function sourceOf({ source }: V2dStream, { locate }: Template): StreamSource | undefined {
  switch (source.kind) {
    case "file":
    case "mark6": {
      const mark6 = source.kind === "mark6" || undefined;
      const [list] = source.filelists;
      if (list) return { kind: "filelist", path: locate(list.value), mark6 };
      const files = source.files.map(({ value }) => locate(value));
      return files.length > 0 ? { kind: "files", files, mark6 } : undefined;
    }
    case "module":
      return source.vsn && { kind: "module", vsn: source.vsn.value };
    case "unspecified":
      return undefined;
    case "network":
      return source;
    default:
      return { kind: source.kind };
  }
}

/** The schedule's own spacing of tones where it gives one, else 1 MHz. If its modes differ, no one value will do. */
function presetPhaseCal({ setups }: ScheduleStation): number | undefined {
  const stated = setups.flatMap(({ channels }) =>
    channels.flatMap((channel) => channel.phaseCalIntervalHz || []),
  );
  return new Set(stated).size > 1 ? undefined : (stated[0] ?? 1e6) / 1e6;
}

/** A station's settings before the operator has touched them. */
export function startingStation(station: ScheduleStation, template: Template): StationDraft {
  const { code, definition, setups } = station;
  const logged: StreamSource | undefined = definition?.media.length ? { kind: "schedule" } : undefined;
  const recorded = setups.reduce((most, { streams }) => Math.max(most, streams.length), 1);
  const blank = Array.from({ length: recorded }, () => ({ source: logged }));
  const antenna = template.view.antennaFor(code);
  if (!antenna) return { code, streams: blank, phaseCalInt: presetPhaseCal(station), toneSelection: "smart" };

  const { values, places } = antenna;
  const streams = antenna.streams.map((stream) => ({
    source: sourceOf(stream, template) ?? logged,
    format: stream.format,
    machine: stream.machine,
    section: stream.name,
  }));
  const site = definition?.site?.position;
  const [x = site?.x, y = site?.y, z = site?.z] = [values.X, values.Y, values.Z];
  const placed = (places.X ?? places.Y ?? places.Z) && x !== undefined && y !== undefined && z !== undefined;
  const [first] = streams;
  return {
    code,
    // vex2difx refuses a station that has fewer streams in the .v2d than in the schedule.
    streams: streams.length > 1 || first?.section ? streams : blank.map(() => ({ ...first })),
    phaseCalInt: values.phaseCalInt,
    toneSelection: places.toneSelection && values.toneSelection,
    deltaClock: places.deltaClock && values.deltaClock,
    position: placed ? { x, y, z } : undefined,
  };
}

/** The stations and scans that a template leaves out. A selection that was made for another schedule is ignored. */
export function startingChoices(schedule: Schedule, { view }: Template): Choice[] {
  const choices: Choice[] = [];
  const listed = view.globals.values.antennas;
  if (listed.length >= 2 && listed.every((code) => schedule.stations.has(code))) {
    const stations = [...schedule.stations.values()].flatMap(({ code }) =>
      view.usesAntenna(code) ? [] : code,
    );
    if (stations.length > 0) choices.push({ use: false, stations });
  }
  const { mjdStart = 0, mjdStop = Number.POSITIVE_INFINITY } = view.globals.values;
  const live = schedule.scans.filter(({ commented }) => !commented);
  const unmatched = live.filter((scan) => !view.setupFor(scan));
  const outside = live.filter((scan) => scan.stopMjd <= mjdStart || scan.startMjd >= mjdStop);
  for (const left of [unmatched, outside]) {
    if (left.length > 0 && left.length < live.length)
      choices.push({ use: false, scans: left.map(({ name }) => name) });
  }
  return choices;
}
