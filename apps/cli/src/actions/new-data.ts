import { dirname, isAbsolute, join } from "node:path";
import { readWith } from "@difx/host";
import {
  applyAntennaDefaults,
  type ExperimentDraft,
  editStation,
  type Finding,
  findStationRecordings,
  parseAntennaDefaults,
  resolveAntennaDefault,
  type StationDraft,
  type StreamDraft,
  type StreamSource,
  stationOf,
  viewDraft,
} from "@difx/jobs";
import { DifxError } from "@difx/text";
import type { Session } from "../session.js";
import type { DataFlags, ForStation } from "./new-flags.js";

type Target = Pick<ForStation<unknown>, "station" | "stream">;

/** What is for every station comes first, so that a station's own value wins wherever it was typed. */
function generalFirst<T extends Target>(values: readonly T[] = []): T[] {
  return values.toSorted((a, b) => Number(a.station !== undefined) - Number(b.station !== undefined));
}

function targets(draft: ExperimentDraft, { station }: Target): readonly StationDraft[] {
  return station === undefined ? draft.stations : [stationOf(draft, station)];
}

/** Changes one stream, adding it and any before it if need be, or with no number every stream. */
function editStreams(draft: ExperimentDraft, target: Target, change: StreamDraft): ExperimentDraft {
  return targets(draft, target).reduce((edited, { code, streams }) => {
    const all = Array.from({ length: Math.max(streams.length, (target.stream ?? 0) + 1) }, (_, index) =>
      (target.stream ?? index) === index ? { ...streams[index], ...change } : (streams[index] ?? {}),
    );
    return editStation(edited, code, { streams: all });
  }, draft);
}

async function find(
  { host, locate }: Session,
  draft: ExperimentDraft,
  code: string,
  { station, value }: ForStation<string>,
  isFileList: boolean,
): Promise<StreamSource | undefined> {
  const path = locate(value);
  if (station !== undefined || value.includes("$ANT"))
    return (await resolveAntennaDefault(host, { kind: "files", path, isFileList }, draft.name, code))?.source;
  if (isFileList)
    throw new DifxError("BAD_DATA_SOURCE", `--filelist ${value}: put STATION= before it, or $ANT in it`);
  const files = await findStationRecordings(host, path, draft.name, code);
  return files.length > 0 ? { kind: "files", files, generateList: true } : undefined;
}

type Assignment = Target & { readonly source: StreamSource };

/** The sources that `--data` or `--filelist` finds. Several `--data` for one stream add up. */
async function findAll(
  session: Session,
  draft: ExperimentDraft,
  flags: DataFlags,
  general: boolean,
): Promise<Assignment[]> {
  const found = new Map<string, Assignment>();
  for (const option of ["data", "filelist"] as const) {
    for (const given of flags[option]?.filter(({ station }) => (station === undefined) === general) ?? []) {
      let isFound = false;
      for (const { code } of targets(draft, given)) {
        let source = await find(session, draft, code, given, option === "filelist");
        if (!source) continue;
        const { stream = 0 } = given;
        const earlier = found.get(`${option} ${code} ${stream}`)?.source;
        if (source.kind === "files") {
          const files = [...new Set([...(earlier?.kind === "files" ? earlier.files : []), ...source.files])];
          source = { kind: "files", files, generateList: flags.filelists ?? true };
        }
        found.set(`${option} ${code} ${stream}`, { station: code, stream, source });
        isFound = true;
      }
      if (isFound) continue;
      const whose = given.station ?? `any of ${draft.stations.map(({ code }) => code).join(", ")}`;
      throw new DifxError("NOT_FOUND", `--${option} ${given.value}: no file is there for ${whose}`);
    }
  }
  return [...found.values()];
}

function refuseTwoKinds(draft: ExperimentDraft, assignments: readonly Assignment[]): void {
  const seen = new Set<string>();
  for (const { station = "", stream = 0 } of assignments) {
    const { code } = stationOf(draft, station);
    if (seen.has(`${code}:${stream}`)) {
      throw new DifxError(
        "BAD_DATA_SOURCE",
        `${code} is given two data sources; for a second stream, write ${code}:2=…`,
      );
    }
    seen.add(`${code}:${stream}`);
  }
}

async function withDefaults(
  { host, locate }: Session,
  draft: ExperimentDraft,
  { defaults: file, saved }: DataFlags,
): ReturnType<typeof applyAntennaDefaults> {
  const path = file && locate(file);
  const rows = path ? await readWith(host, path, parseAntennaDefaults) : (saved?.antennaDefaults ?? []);
  const anchored = rows.map((row) =>
    row.kind === "files" && !isAbsolute(row.path)
      ? { ...row, path: join(dirname(path ?? ""), row.path) }
      : row,
  );
  return applyAntennaDefaults(host, draft, anchored);
}

function withSettings(start: ExperimentDraft, flags: DataFlags): ExperimentDraft {
  let draft = start;
  for (const given of generalFirst(flags.format)) draft = editStreams(draft, given, { format: given.value });
  const settings = {
    phaseCalInt: flags.phaseCal,
    toneSelection: flags.tones,
    deltaClock: flags.deltaClock,
    position: flags.position,
  };
  for (const [key, values] of Object.entries(settings)) {
    for (const given of generalFirst<ForStation<unknown>>(values)) {
      for (const { code } of targets(draft, given)) draft = editStation(draft, code, { [key]: given.value });
    }
  }
  return draft;
}

/** Gives the stations their data: the defaults overrule the template, an option for all overrules those, and a station's own wins. */
export async function withData(
  session: Session,
  start: ExperimentDraft,
  flags: DataFlags,
): Promise<{ draft: ExperimentDraft; findings: Finding[] }> {
  const defaults = await withDefaults(session, start, flags);
  const fake = { kind: "fake" } as const;
  const own: Assignment[] = [
    ...(await findAll(session, start, flags, false)),
    ...(flags.module ?? []).map(({ station, stream = 0, value }) => ({
      station,
      stream,
      source: { kind: "module", vsn: value } as const,
    })),
    ...(flags.network ?? []).map(({ station, stream = 0, value }) => ({
      station,
      stream,
      source: { kind: "network", ...value } as const,
    })),
    ...(flags.fake === true ? [] : (flags.fake ?? [])).map((station) => ({
      station,
      stream: undefined,
      source: fake,
    })),
  ];
  refuseTwoKinds(start, own);
  const assignments: Assignment[] = [
    ...(flags.fake === true ? [{ station: undefined, stream: undefined, source: fake }] : []),
    ...(await findAll(session, start, flags, true)),
    ...own,
  ];
  const draft = assignments.reduce(
    (edited, { source, ...target }) => editStreams(edited, target, { source }),
    defaults.draft,
  );

  const given = new Set(assignments.flatMap((target) => targets(draft, target).map(({ code }) => code)));
  const used = new Set(viewDraft(draft).stations.flatMap(({ code, scans }) => (scans > 0 ? code : [])));
  return {
    draft: withSettings(draft, flags),
    findings: defaults.findings.filter(({ station }) => used.has(station) && !given.has(station)),
  };
}
