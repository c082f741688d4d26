import { readFile } from "node:fs/promises";
import { type DataSource, parseFileList } from "@difx/job-files";
import { SECONDS_PER_DAY } from "@difx/time";
import type { V2dAntenna, V2dStream } from "@difx/v2d";
import type { VexStation } from "@difx/vex";
import type { Span } from "../correlator/schedule.js";
import { ALWAYS, overlaps, refusal, spanOf } from "./pass.js";

/** A file or a module, and the time that it covers. */
export interface Recording extends Span {
  readonly name: string;
}

/** Where one datastream's data come from. */
export interface DataSupply {
  readonly stream: V2dStream | undefined;
  readonly source: DataSource;
  readonly recordings: readonly Recording[];
}

async function readList(file: string): Promise<Recording[]> {
  const bytes = await readFile(file).catch(() => console.error(`Note: cannot open filelist file: ${file}`));
  if (!bytes) return [];
  const { entries, diagnostics } = parseFileList(bytes, { file });
  const unended = diagnostics.find(({ code }) => code === "NO_STOP_TIME");
  if (unended) throw refusal(unended, unended.message);
  // After any other damage vex2difx goes on, without the list.
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) {
    console.error(`Error: ${file}:${error.line}: ${error.message}; the list is not used`);
    return [];
  }
  if (diagnostics.some(({ code }) => code === "NO_TIMES")) {
    console.log(`Warning: Filelist file ${file} has no start and stop times, so every job lists all of it.`);
  }
  // Rounding to the millisecond keeps a file that ends just as a job starts out of that job.
  const seconds = (mjd: number): number => Math.round(mjd * SECONDS_PER_DAY * 1000) / 1000;
  return entries.map(({ path, startMjd = ALWAYS.from, stopMjd = ALWAYS.to }) => ({
    name: path,
    from: seconds(startMjd),
    to: seconds(stopMjd),
  }));
}

async function readSupply(station: VexStation, stream: V2dStream | undefined): Promise<DataSupply> {
  const given = stream?.source ?? { kind: "unspecified" };
  if (given.kind === "file" || given.kind === "mark6") {
    const listed = await Promise.all(given.filelists.map(({ value }) => readList(value)));
    const recordings = [...given.files.map(({ value }) => ({ name: value, ...ALWAYS })), ...listed.flat()];
    return { stream, source: given.kind === "file" ? "FILE" : "MARK6", recordings };
  }
  if (given.kind === "module" && given.vsn) {
    return { stream, source: "MODULE", recordings: [{ name: given.vsn.value, ...ALWAYS }] };
  }
  if (given.kind === "module" || given.kind === "unspecified") {
    const recordings = station.media.map((each) => ({
      name: each.vsn,
      ...spanOf(each.startMjd, each.stopMjd),
    }));
    return { stream, source: recordings.length > 0 ? "MODULE" : "NONE", recordings };
  }
  return { stream, source: given.kind.toUpperCase() as DataSource, recordings: [] };
}

export function readSupplies(station: VexStation, antenna: V2dAntenna | undefined): Promise<DataSupply[]> {
  return Promise.all((antenna?.streams ?? [undefined]).map((stream) => readSupply(station, stream)));
}

export function filesFor({ recordings, source, stream }: DataSupply, job: Span): string[] {
  const names = recordings.filter((recording) => overlaps(recording, job)).map(({ name }) => name);
  if (source === "MODULE" && names.length > 1) {
    throw refusal(
      stream?.at,
      `a job would need the modules ${names.join(" and ")}; add a break between them`,
    );
  }
  return names;
}

export function hasData({ source, recordings }: DataSupply, job: Span): boolean {
  return (
    source === "FAKE" || source === "NETWORK" || recordings.some((recording) => overlaps(recording, job))
  );
}
