import { type HostFiles, ignoreNotFound, JOB_EXTENSIONS } from "@difx/host/core";
import { decodeText, encodeText, MAX_FILE_BYTES } from "@difx/text";
import { basename, dirname, extname } from "pathe";

/** The files of vex2difx's that decide what a job computes. The .input, by which a job is found, comes last. */
const DEFINING = [".calc", ".flag", ".channelflags", ".input"];
/** Those that it writes only if asked, and that a run may write again. */
export const LAYOUT = [".machines", ".threads"];

/** Every file of a job, the results first. */
export const ALL_EXTENSIONS = [
  ...new Set([".difx", ".im", ...JOB_EXTENSIONS.filter((each) => !DEFINING.includes(each)), ...DEFINING]),
];

/** A job's files by extension. */
export type JobTexts = ReadonlyMap<string, Uint8Array>;

export async function digest(content: string | Uint8Array): Promise<string> {
  const bytes = new Uint8Array(typeof content === "string" ? encodeText(content) : content);
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(hash.subarray(0, 16), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function readOptional(
  files: Pick<HostFiles, "readFile">,
  path: string,
): Promise<Uint8Array | undefined> {
  return files.readFile(path, { maxBytes: MAX_FILE_BYTES }).catch(ignoreNotFound);
}

/** `stem` is a job's path without an extension. */
export async function readJobTexts(files: Pick<HostFiles, "readFile">, stem: string): Promise<JobTexts> {
  const texts = new Map<string, Uint8Array>();
  for (const extension of [...LAYOUT, ...DEFINING]) {
    const bytes = await readOptional(files, stem + extension);
    if (bytes) texts.set(extension, bytes);
  }
  return texts;
}

export function jobValue(texts: JobTexts, key: "CALC FILENAME" | "OUTPUT FILENAME"): string {
  const { text } = decodeText(texts.get(".input") ?? new Uint8Array());
  return new RegExp(`^${key}:(.*)$`, "m").exec(text)?.[1]?.trim() ?? "";
}

/** Equal for two jobs that compute the same, wherever their directory is and whichever DiFX made them. */
export function jobDigest(texts: JobTexts, { withVersion = false } = {}): Promise<string> {
  const own = `${dirname(jobValue(texts, "CALC FILENAME"))}/`;
  const parts = DEFINING.map((extension) => {
    const text = decodeText(texts.get(extension) ?? new Uint8Array()).text.replaceAll(own, "");
    return withVersion ? text : text.replace(/^DIFX (VERSION|LABEL):.*\n/gm, "");
  });
  return digest(parts.join("\0"));
}

/** Whether a name is that of a job in a series. Job number 0 has the series' name alone. */
export function isOfSeries(name: string, series: string): boolean {
  return name.startsWith(series) && /^(_\d+)?$/.test(name.slice(series.length));
}

/** Whether a path is one of the files of a job in a series, such as `r1_04.im`. */
export function isJobFile(path: string, series: string): boolean {
  const extension = extname(path);
  return ALL_EXTENSIONS.includes(extension) && isOfSeries(basename(path, extension), series);
}
