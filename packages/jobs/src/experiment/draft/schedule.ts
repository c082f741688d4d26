import { encodeText, type Source } from "@difx/text";
import { fixVex, VexDocument, type VexScan, type VexSetup, type VexStation } from "@difx/vex";

/** What a draft needs of its schedule. */
export interface Schedule {
  /** Mended so that vex2difx can read it. */
  readonly document: VexDocument;
  readonly fixes: readonly string[];
  /** In file order, with those that are commented out. */
  readonly scans: readonly (VexScan & { readonly commented: boolean })[];
  /** The stations that have a line in any scan, by upper-case code. */
  readonly stations: ReadonlyMap<string, ScheduleStation>;
}

export interface ScheduleStation {
  readonly code: string;
  readonly definition: VexStation | undefined;
  /** One for each mode in which it has a scan. */
  readonly setups: readonly VexSetup[];
  /** Whether any of its lines is not commented out. */
  readonly live: boolean;
}

// An editor asks for a view after every click, and the schedule is the same object throughout.
const schedules = new WeakMap<Source, Schedule>();

function stationsOf(document: VexDocument, scans: Schedule["scans"]): Schedule["stations"] {
  const seen = new Map<string, { code: string; modes: Set<string>; live: boolean }>();
  for (const scan of scans) {
    for (const [index, { code }] of [...scan.stations, ...scan.droppedStations].entries()) {
      const station = seen.get(code.toUpperCase()) ?? { code, modes: new Set(), live: false };
      station.modes.add(scan.mode);
      station.live ||= !scan.commented && index < scan.stations.length;
      seen.set(code.toUpperCase(), station);
    }
  }
  const defined = new Map(document.stations.map((station) => [station.code.toUpperCase(), station]));
  return new Map(
    [...seen]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([key, { code, modes, live }]) => {
        const setups = [...modes].flatMap((mode) => document.setup(mode, code) ?? []);
        return [key, { code: defined.get(key)?.code ?? code, definition: defined.get(key), setups, live }];
      }),
  );
}

export function scheduleOf(source: Source): Schedule {
  const known = schedules.get(source);
  if (known) return known;
  const { file } = source;
  const { bytes, fixes } = fixVex(encodeText(source.text, source), { file, comments: true });
  const document = VexDocument.parse(bytes, { file });
  const scans = [
    ...document.scans.map((scan) => ({ ...scan, commented: false })),
    ...document.droppedScans.map((scan) => ({ ...scan, commented: true })),
  ].sort((a, b) => a.at.line - b.at.line);
  const stations = stationsOf(document, scans);
  const schedule = { document, fixes: fixes.map(({ message }) => message), scans, stations };
  schedules.set(source, schedule);
  return schedule;
}

export interface TimeSpan {
  readonly startMjd: number;
  readonly stopMjd: number;
}

/** From the first start to the last stop; `undefined` if no time can be read. */
export function spanOf(spans: readonly TimeSpan[]): TimeSpan | undefined {
  const known = spans.filter(({ startMjd, stopMjd }) => Number.isFinite(startMjd + stopMjd));
  if (known.length === 0) return undefined;
  return {
    startMjd: known.reduce((first, { startMjd }) => Math.min(first, startMjd), Number.POSITIVE_INFINITY),
    stopMjd: known.reduce((last, { stopMjd }) => Math.max(last, stopMjd), 0),
  };
}

/** The format to give `Host.makeFileList` for one of a station's streams; `undefined` if no program lists it. */
export function listFormat(
  station: ScheduleStation | undefined,
  index: number,
  given?: string,
): string | undefined {
  const streams = station?.setups.find((setup) => setup.streams.length > 0)?.streams ?? [];
  const stream = streams[index] ?? streams[0];
  const name = (given ?? stream?.format ?? "").toUpperCase().replace("MARK4", "MKIV");
  if (/^(INTERLACED)?VDIF/.test(name)) return "VDIF";
  if (name.startsWith("MARK5B")) return "Mark5B";
  if (/^(MKIV|VLBA)1_\d(-\d+){3}$/.test(name)) return name;
  const { fanout, sampleRateHz, bits, channels = [] } = stream ?? {};
  if (!/^(MKIV|VLBA)$/.test(name) || !fanout || !sampleRateHz || !bits) return undefined;
  return `${name}1_${fanout}-${Math.round((sampleRateHz * bits * channels.length) / 1e6)}-${channels.length}-${bits}`;
}
