import { type HostFiles, ignoreNotFound, type JobFacts, jobName, readWith } from "@difx/host/core";
import { decodeText, printable, splitLines } from "@difx/text";
import { readTime, SECONDS_PER_DAY } from "@difx/time";
import { V2dDocument } from "@difx/v2d";
import { basename, dirname, join } from "pathe";
import { seriesOf } from "../series.js";

/** The stations that a job has been rebuilt without, over all its rebuilds. */
export interface Rebuilt {
  /** By the operator's choice. */
  readonly skipped: readonly string[];
  /** Because their data were missing. */
  readonly missing: readonly string[];
}

// The comments that open a rebuilt job's .v2d are the record of what it lacks.
const TITLE = "# Rebuilt job:";
const LABELS = { skipped: "# Stations skipped:", missing: "# Stations without data:" } as const;
const NOTE_BYTES = 4096;
/** A job's start is rounded to a whole second. */
const SLACK_DAYS = 1 / SECONDS_PER_DAY;

/** The usual name of a rebuilt job's .v2d, and the one that it gets if another file has that. */
export function rebuildV2dNames(input: string): readonly [usual: string, spare: string] {
  const name = jobName(input);
  const stem = join(
    dirname(input),
    (seriesOf(input).series === name ? `${name}-0` : name).replaceAll("_", "-"),
  );
  return [`${stem}.v2d`, `${stem}.rebuild.v2d`];
}

/** The text of a .v2d with this note in place of any that it had. */
export function withNote(text: string, input: string, source: string, rebuilt: Rebuilt): string {
  const isNote = (line: string): boolean =>
    [TITLE, ...Object.values(LABELS)].some((label) => line.startsWith(label));
  const lists = (["skipped", "missing"] as const).filter((key) => rebuilt[key].length > 0);
  const note = [
    `${TITLE} ${jobName(input)}, from ${basename(source)}`,
    ...lists.map((key) => `${LABELS[key]} ${rebuilt[key].join(" ")}`),
  ];
  return [...note.map(printable), ...text.split("\n").filter((line) => !isNote(line))].join("\n");
}

/** The note at the top of a file; `undefined` if the file is absent or has none. */
export async function readNote(
  files: Pick<HostFiles, "readFile">,
  path: string,
): Promise<Rebuilt | undefined> {
  const bytes = await files.readFile(path, { length: NOTE_BYTES }).catch(ignoreNotFound);
  const lines = splitLines(decodeText(bytes ?? new Uint8Array()).text);
  if (!lines.some((line) => line.startsWith(TITLE))) return undefined;
  const listed = (label: string): string[] =>
    lines
      .find((line) => line.startsWith(label))
      ?.slice(label.length)
      .match(/\S+/g) ?? [];
  return { skipped: listed(LABELS.skipped), missing: listed(LABELS.missing) };
}

async function describes(
  files: Pick<HostFiles, "readFile">,
  path: string,
  { skipped, missing }: Rebuilt,
  job: Pick<JobFacts, "telescopes" | "startMjd">,
): Promise<boolean> {
  if ([...skipped, ...missing].some((station) => job.telescopes.includes(station))) return false;
  const document = await readWith(files, path, (bytes, options) => new V2dDocument(bytes, options));
  const [start = 0, stop = 0] = ["mjdStart", "mjdStop"].map(
    (key) => readTime(document.getGlobal(key) ?? "")?.mjd,
  );
  return job.startMjd > start - SLACK_DAYS && job.startMjd < stop;
}

/** What a job has been rebuilt without; `undefined` if it never was, or vex2difx has since made it afresh. */
export async function readRebuilt(
  files: Pick<HostFiles, "readFile">,
  job: Pick<JobFacts, "input" | "telescopes" | "startMjd">,
): Promise<Rebuilt | undefined> {
  for (const path of rebuildV2dNames(job.input)) {
    // A file of that name which cannot be read is no reason to refuse the job.
    const note = await readNote(files, path).catch(() => undefined);
    if (note && (await describes(files, path, note, job))) return note;
  }
  return undefined;
}

/** Such as `rebuilt without FD (no data) and LA`. */
export function describeRebuilt({ skipped, missing }: Rebuilt): string {
  const parts = [missing.length > 0 && `${missing.join(", ")} (no data)`, skipped.join(", ")];
  return `rebuilt without ${parts.filter(Boolean).join(" and ")}`;
}
