import { formatIsoTime } from "@difx/time";
import { scheduleOf } from "../draft/schedule.js";
import { startingChoices, templateOf } from "../draft/template.js";
import type { ExperimentDraft, StreamDraft } from "../draft/types.js";
import { type DraftView, EOP_DAYS, type EopSet, type StationView } from "../draft/view.js";
import { error, type Finding, isError, note, some, warning } from "../finding.js";

/** Faults of a template's shape, over which nothing can safely be written. */
const BROKEN_TEMPLATE =
  /^(NOT_V2D|BAD_SECTION|UNCLOSED_SECTION|UNKNOWN_SECTION|STRAY_TOKEN|MISSING_(KEY|VALUE)|DUPLICATE_SECTION)$/;

/** Why the schedule or the template cannot be planned from at all. */
export function checkInputs(draft: ExperimentDraft): Finding[] {
  const { document, scans } = scheduleOf(draft.schedule);
  const template = templateOf(draft.template);
  const faults: Finding[] = template.view.diagnostics.filter(
    (each) => isError(each) && BROKEN_TEMPLATE.test(each.code),
  );
  if (/^\s*</.test(template.source.text.slice(0, 1000))) {
    const message = "this is a web page or XML, not a .v2d file";
    faults.splice(0, faults.length, { ...error("NOT_V2D", message), file: template.source.file, line: 1 });
  }
  if (scans.length > 0) return faults;
  const empty = { ...error("NO_SCANS", "the schedule has no scans"), file: document.file, line: 1 };
  return [...(document.syntaxErrors.length > 0 ? document.syntaxErrors : [empty]), ...faults];
}

function streamFault({ source }: StreamDraft, station: StationView): string | undefined {
  if (source?.kind === "files" && source.files.length === 0) return "has no file ticked";
  if (source?.kind === "filelist" && source.path === "") return "has no path for its file list";
  if (source?.kind === "schedule" && station.modules.length === 0) return "has no module in the schedule";
  if (source?.kind !== "network") return undefined;
  const { port, windowSize, udpMtu } = source;
  if (!port) return "has no network port";
  if (/^\d+$/.test(port) && !(Number(port) > 0 && Number(port) < 65_536))
    return `cannot use the port ${port}`;
  return windowSize !== undefined && udpMtu !== undefined
    ? "has both a TCP window and a UDP packet size"
    : undefined;
}

/** Each stream of the stations in use, with a name for it in messages. */
export function usedStreams(
  draft: ExperimentDraft,
  view: DraftView,
): { stream: StreamDraft; station: StationView; index: number; label: string }[] {
  return view.stations.flatMap((station, at) => {
    const given = draft.stations[at]?.streams ?? [];
    const streams = station.scans === 0 ? [] : given.length > 0 ? given : [{}];
    return streams.map((stream, index) => {
      return {
        stream,
        station,
        index,
        label: streams.length > 1 ? `${station.code}:${index + 1}` : station.code,
      };
    });
  });
}

export function checkSources(draft: ExperimentDraft, view: DraftView): Finding[] {
  const streams = usedStreams(draft, view);
  const lacking = streams.flatMap(({ stream, label }) => (stream.source ? [] : label));
  const findings = streams.flatMap(({ stream, station, index, label }) => {
    const fault = streamFault(stream, station);
    if (fault) return error("BAD_DATA_SOURCE", `${label} ${fault}`);
    const { source } = stream;
    if (source?.kind !== "files" || !source.generateList || station.listFormats[index]) return [];
    return note(
      "NOT_LISTABLE",
      `no program finds the times of ${label}'s format, so every job will name all its files`,
    );
  });
  if (lacking.length === 0) return findings;
  return [
    error(
      "NO_DATA_SOURCE",
      `no data source is given for ${some(lacking, 40)}; give one, or leave the station out`,
    ),
    ...findings,
  ];
}

function whyUnavailable({ origin, days }: EopSet): string {
  const whose = origin === "downloaded" ? "the table" : `the ${origin}`;
  if (days.length < EOP_DAYS) return `${whose} gives ${days.length || "none"}`;
  return `${whose} gives MJD ${days[0]?.mjd} to ${days.at(-1)?.mjd}`;
}

export function checkEop({ eopOrigin }: ExperimentDraft, { eop, eopSets, span }: DraftView): Finding[] {
  const when = span
    ? ` around ${formatIsoTime(span.startMjd).slice(0, 10)} (MJD ${Math.floor(span.startMjd)})`
    : "";
  const wanted = `${EOP_DAYS} days of Earth orientation${when} are needed`;
  const tried = eopSets.filter(({ origin, days }) =>
    eopOrigin ? origin === eopOrigin : origin !== "template" || days.length > 0,
  );
  if (!eop && span && Math.ceil(span.stopMjd) - Math.floor(span.startMjd) >= EOP_DAYS) {
    const message = `the scans reach from MJD ${Math.floor(span.startMjd)} to ${Math.ceil(span.stopMjd)}, which is more than ${EOP_DAYS} days of Earth orientation can cover; make a pass of each part`;
    return [error("NO_EOP", message)];
  }
  if (!eop) return [error("NO_EOP", `${wanted}, but ${tried.map(whyUnavailable).join(" and ")}`)];
  const passedOver = tried.find(
    ({ origin, days, available }) => origin === "downloaded" && days.length > 0 && !available,
  );
  return passedOver
    ? [
        warning(
          "EOP_NOT_COVERED",
          `${wanted}, but ${whyUnavailable(passedOver)}; the ${eop.origin}'s are used`,
        ),
      ]
    : [];
}

/** What happens without having been asked for, and is easily missed. */
export function remarks(draft: ExperimentDraft, view: DraftView): Finding[] {
  const schedule = scheduleOf(draft.schedule);
  const template = templateOf(draft.template);
  const findings = schedule.fixes.map((fix) => note("MENDED", `in the copy of the schedule: ${fix}`));
  const unusedScans = new Set(view.scans.flatMap(({ name, used }) => (used ? [] : name)));
  for (const { stations = [], scans = [] } of startingChoices(schedule, template)) {
    const left = [
      ...stations.filter((code) => view.stations.some((each) => each.code === code && each.scans === 0)),
      ...scans.filter((name) => unusedScans.has(name)),
    ];
    if (left.length > 0) findings.push(note("TEMPLATE_CHOICE", `the template leaves out ${some(left)}`));
  }
  const { values, places } = template.view.globals;
  if (values.outPath?.startsWith("/") && template.source.file !== view.paths.v2d) {
    const message = `output goes to ${values.outPath}, where the template's own pass puts its output too`;
    findings.push({ ...warning("SHARED_OUTPUT", message), ...places.outPath });
  }
  return findings;
}
