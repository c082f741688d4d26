import {
  DifxError,
  encodeText,
  ParseError,
  quote,
  type ReadOptions,
  type Source,
  type TextInput,
} from "@difx/text";
import { readList } from "../limits.js";
import { present, splitKeepingEnds } from "../rows.js";
import { formatJob, HEADER, readHeader, readJob } from "./lines.js";
import type { JobList, JobListEntry } from "./types.js";

/** A last line with no end that stops before the stations, when the job above it has them, was cut. */
function isCutShort(last: JobListEntry, above: JobListEntry | undefined): boolean {
  return above !== undefined && above.stations.length > 0 && last.stations.length < (last.antennas ?? 1);
}

/** A .joblist for editing. Every line that is not changed keeps its bytes. */
export class JobListDocument implements JobList {
  readonly header: Readonly<Record<string, string>>;
  readonly #source: Source;
  readonly #parts: string[];
  readonly #jobs = new Map<number, JobListEntry>();
  /** The parts that hold each job, which are found at the first edit. */
  #places: Map<string, Set<number>> | undefined;

  private constructor(source: Source) {
    const { file } = source;
    this.#source = source;
    this.#parts = splitKeepingEnds(source.text);
    let header: Record<string, string> | undefined;
    for (let part = 0; part < this.#parts.length; part += 2) {
      const text = (this.#parts[part] as string).trim();
      if (text === "" || text.startsWith("#")) continue;
      // Lists joined with cat have a header for each pass. The first one stands.
      if (HEADER.test(text)) header ??= readHeader(text);
      else this.#jobs.set(part, readJob(text, { file, line: part / 2 + 1 }));
    }
    if (!header && this.#jobs.size === 0)
      throw new ParseError("EMPTY", { file, line: 1 }, "the file holds no header and no jobs");
    const last = this.#jobs.get(this.#parts.length - 1);
    if (last && isCutShort(last, this.jobs.at(-2))) {
      const at = { file, line: (this.#parts.length + 1) / 2 };
      throw new ParseError("TRUNCATED", at, `the file is cut short in the line of ${quote(last.name)}`);
    }
    this.header = header ?? {};
  }

  /** @throws `ParseError` for a line that is neither a header, a job nor a comment. */
  static parse(input: TextInput, options?: ReadOptions): JobListDocument {
    return new JobListDocument(readList(input, options));
  }

  /** The jobs as they now stand, in file order. */
  get jobs(): readonly JobListEntry[] {
    return [...this.#jobs.values()];
  }

  /**
   * Rewrites the line of one job. New `stations` also set the count of antennas.
   * @throws `NO_SUCH_JOB`, `BAD_VALUE` or `UNENCODABLE`.
   */
  setJob(name: string, changes: Partial<JobListEntry>): this {
    for (const [part, job] of this.#linesOf(name)) {
      const text = formatJob({
        ...job,
        ...present({ antennas: changes.stations?.length }),
        ...present(changes),
      });
      encodeText(text, this.#source);
      if (text === formatJob(job)) continue;
      this.#jobs.set(part, readJob(text, { file: this.#source.file, line: part / 2 + 1 }));
      this.#parts[part] = text;
      this.#places?.get(name)?.delete(part);
      this.#place(part, changes.name ?? name);
    }
    return this;
  }

  /** @throws `NO_SUCH_JOB`. */
  removeJob(name: string): this {
    for (const [part] of this.#linesOf(name)) {
      this.#parts.fill("", part, part + 2);
      this.#jobs.delete(part);
    }
    this.#places?.delete(name);
    return this;
  }

  /** The text, without any byte-order mark. */
  toString(): string {
    return this.#parts.join("");
  }

  /** The file, in the encoding that it came in. */
  toBytes(): Uint8Array {
    return encodeText(this.toString(), this.#source);
  }

  #place(part: number, name: string): void {
    this.#places?.set(name, (this.#places.get(name) ?? new Set<number>()).add(part));
  }

  #linesOf(name: string): [number, JobListEntry][] {
    if (!this.#places) {
      this.#places = new Map();
      for (const [part, job] of this.#jobs) this.#place(part, job.name);
    }
    const parts = [...(this.#places.get(name) ?? [])];
    if (parts.length > 0) return parts.map((part) => [part, this.#jobs.get(part) as JobListEntry]);
    throw new DifxError("NO_SUCH_JOB", `${this.#source.file} has no job ${quote(name)}`);
  }
}

/** Reads a .joblist. A job that is commented out with `#` is left out. */
export function parseJobList(input: TextInput, options?: ReadOptions): JobList {
  const { header, jobs } = JobListDocument.parse(input, options);
  return { header, jobs };
}
