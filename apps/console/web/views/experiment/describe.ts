import type { EopOrigin, Finding, StreamDraft } from "@difx/jobs/core";
import { dateFromMjd, formatUtc } from "@difx/time";
import { formatCount } from "../../ui/format.js";

export const EOP_NAMES: Readonly<Record<EopOrigin, string>> = {
  downloaded: "The downloaded table",
  template: "The template",
  schedule: "The schedule",
};

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function directoryOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** `2019-06-24 17:00:00`. A schedule may hold a time that cannot be read. */
export function formatMjd(mjd: number): string {
  return mjd >= 0 && mjd < 1e6 ? formatUtc(dateFromMjd(mjd)) : "unknown";
}

export function isError({ severity }: Finding): boolean {
  return severity === "error";
}

function describeStream({ source }: StreamDraft): string {
  switch (source?.kind) {
    case "files":
      return formatCount(source.files.length, "file");
    case "filelist":
      return `File list ${baseName(source.path)}`;
    case "module":
      return `Module ${source.vsn ?? "with no VSN"}`;
    case "network":
      return `Network port ${source.port ?? "not given"}`;
    case "schedule":
      return "The schedule's modules";
    case "fake":
      return "Fake data";
    case "none":
      return "Not recorded";
    case "sharedmemory":
      return "Shared memory";
    default:
      return "No data source";
  }
}

export function describeStreams(streams: readonly StreamDraft[]): string {
  return streams.map(describeStream).join(" + ");
}
