import {
  DifxError,
  encodeText,
  type Location,
  ParseError,
  type ReadOptions,
  readSource,
  type Source,
  type TextInput,
} from "@difx/text";
import { readFloat, readNumber } from "./numbers.js";
import { joinLines, present, quote, splitKeepingEnds, words } from "./rows.js";
import { refuse, writableNumber, writableWord } from "./writable.js";

/** The jobs of a pass. */
export interface JobList {
  /** `exper`, `v2d`, `pass`, `mjd`, `DiFX`, `vex2difx`, `vex` and sometimes `label`, as written. */
  readonly header: Readonly<Record<string, string>>;
  readonly jobs: readonly JobListEntry[];
}

/** One line of a .joblist. Older and hand-written lists lack some of the later columns. */
export interface JobListEntry {
  /** The job's files are this with `.input` and so on added. */
  readonly name: string;
  readonly startMjd: number;
  readonly stopMjd: number;
  readonly stations: readonly string[];
  /** How many stations. When writing, by default the length of `stations`. */
  readonly antennas?: number | undefined;
  readonly pulsarBins?: number | undefined;
  readonly phaseCentres?: number | undefined;
  /** vex2difx's estimate of the work, in 10¹² operations. */
  readonly teraOps?: number | undefined;
  readonly outputMegabytes?: number | undefined;
}

const HEADER = /^[A-Za-z_]\w*=/;

function readHeader(text: string): Record<string, string> {
  // Splitting only before a key lets a path hold blanks.
  const pairs = text.split(/\s(?=[A-Za-z_]\w*=)/).map((pair) => {
    const equals = pair.indexOf("=");
    return [pair.slice(0, equals), pair.slice(equals + 1).trim()];
  });
  return Object.fromEntries(pairs);
}

function readJob(text: string, at: Location): JobListEntry {
  const hash = text.indexOf("#");
  const [name = "", start = "", stop = "", ...rest] = words(hash < 0 ? text : text.slice(0, hash));
  const startMjd = readNumber(start);
  const stopMjd = readNumber(stop);
  const columns = rest.map(readFloat);
  if (startMjd === undefined || stopMjd === undefined || columns.includes(undefined)) {
    throw new ParseError(
      "BAD_LINE",
      at,
      `expected a job name, a start MJD, a stop MJD and numbers but found ${quote(text)}`,
    );
  }
  // Lists from before multiple phase centres have one column fewer.
  if (columns.length === 4 && hash >= 0) columns.splice(2, 0, undefined);
  const [antennas, pulsarBins, phaseCentres, teraOps, outputMegabytes] = columns;
  const stations = hash < 0 ? [] : words(text.slice(hash + 1));
  return {
    name,
    startMjd,
    stopMjd,
    stations,
    ...present({ antennas, pulsarBins, phaseCentres, teraOps, outputMegabytes }),
  };
}

function formatJob(job: JobListEntry): string {
  const {
    antennas = job.stations.length,
    pulsarBins = 0,
    phaseCentres = 1,
    teraOps = 0,
    outputMegabytes = 0,
  } = job;
  if (HEADER.test(job.name)) refuse("a job name", job.name, "it would read as the list's header");
  // vex2difx gives times to 12 significant digits.
  const times = [job.startMjd, job.stopMjd].map((mjd) => Number(mjd.toPrecision(12)));
  const numbers = [...times, antennas, pulsarBins, phaseCentres, teraOps, outputMegabytes];
  const columns = numbers.map((value) => writableNumber(`a column of job ${quote(job.name)}`, value));
  const stations = job.stations.map((station) => ` ${writableWord("a station", station)}`);
  return `${writableWord("a job name", job.name)} ${columns.join(" ")}  #${stations.join("")}`;
}

/** A .joblist for editing. Every line that is not changed keeps its bytes. */
export class JobListDocument implements JobList {
  readonly header: Readonly<Record<string, string>>;
  readonly #source: Source;
  readonly #parts: string[];
  readonly #jobs = new Map<number, JobListEntry>();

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
    this.header = header ?? {};
  }

  /** @throws `ParseError` for a line that is neither a header, a job nor a comment. */
  static parse(input: TextInput, options?: ReadOptions): JobListDocument {
    return new JobListDocument(readSource(input, options));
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
    }
    return this;
  }

  /** @throws `NO_SUCH_JOB`. */
  removeJob(name: string): this {
    for (const [part] of this.#linesOf(name)) {
      this.#parts.fill("", part, part + 2);
      this.#jobs.delete(part);
    }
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

  #linesOf(name: string): [number, JobListEntry][] {
    const lines = [...this.#jobs].filter(([, job]) => job.name === name);
    if (lines.length > 0) return lines;
    throw new DifxError("NO_SUCH_JOB", `${this.#source.file} has no job ${quote(name)}`);
  }
}

/** Reads a .joblist. A job that is commented out with `#` is left out. */
export function parseJobList(input: TextInput, options?: ReadOptions): JobList {
  const { header, jobs } = JobListDocument.parse(input, options);
  return { header, jobs };
}

/** The text of a .joblist. Times are rounded to 10⁻⁷ day, as vex2difx rounds them. */
export function formatJobList({ header, jobs }: JobList): string {
  const pairs = Object.entries(header).map(([key, value]) => {
    if (!/^[A-Za-z_]\w*$/.test(key)) refuse("a header key", key, "it must be one word");
    if (/[\p{Cc}\p{Cs}]|\s[A-Za-z_]\w*=|^\s|\s$/u.test(value))
      refuse(`the header's ${key}`, value, "it would not read back");
    return `${key}=${value}`;
  });
  if (pairs.length === 0) refuse("the header", "", "startdifx skips the first line, so it cannot hold a job");
  return joinLines([pairs.join("  "), ...jobs.map(formatJob)]);
}
