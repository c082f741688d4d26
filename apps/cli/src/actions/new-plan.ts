import { basename } from "node:path";
import type { ExperimentPlan, StreamDraft } from "@difx/jobs";
import { formatIsoTime } from "@difx/time";
import { count, shortPath } from "../output.js";

function describeStream({ source, format }: StreamDraft): string {
  const suffix = format ? ` as ${format}` : "";
  switch (source?.kind) {
    case "files":
      return count(source.files.length, "file") + suffix;
    case "filelist":
      return shortPath(source.path) + suffix;
    case "module":
      return `module ${source.vsn ?? "with no VSN"}${suffix}`;
    case "network":
      return `network port ${source.port ?? "not given"}${suffix}`;
    case "schedule":
      return `the schedule's modules${suffix}`;
    default:
      return (source?.kind ?? "no data source") + suffix;
  }
}

/** The plan in a few lines. `ownText` is for a .v2d that was given whole, of which the stations' settings say nothing. */
export function describePlan(plan: ExperimentPlan, ownText: boolean): string[] {
  const { paths, span, eop, files, scans } = plan;
  const total = scans.length + plan.unusedScans.length;
  const when = span ? `, ${formatIsoTime(span.startMjd)} to ${formatIsoTime(span.stopMjd)}` : "";
  const written = [paths.vex, paths.v2d, ...plan.lists.map(({ path }) => path)].map((path) => basename(path));
  const rows = [
    ["Experiment", `${plan.name}, in ${shortPath(paths.directory)}`],
    paths.passName && ["Pass", `${paths.passName}, in ${shortPath(paths.passDirectory)}`],
    ["Scans", `${scans.length} of ${total}${when}`],
    ...plan.stations.map(({ code, scans, streams }, index) => [
      index === 0 ? "Stations" : "",
      `${code}: ${count(scans, "scan")}${ownText ? "" : `, ${streams.map(describeStream).join(" + ")}`}`,
    ]),
    eop && [
      "EOP",
      `MJD ${eop.days[0]?.mjd} to ${eop.days.at(-1)?.mjd}, from the ${eop.origin === "downloaded" ? "table" : eop.origin}`,
    ],
    files && ["Files", written.join(", ")],
  ];
  return rows.flatMap((row) => (row ? `${row[0]?.padEnd(12)}${row[1]}` : []));
}

/** The plan for `--json`: the .v2d's text, and of the schedule only the path. */
export function planAsJson({ files, findings: _, ...plan }: ExperimentPlan): object {
  return { ...plan, v2dText: files?.v2d.text };
}
