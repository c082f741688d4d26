import { type DecodedSwin, type SwinDamage, SwinDecoder } from "../decoder.js";
import { parseSwinFileName } from "../file-name.js";
import { swinRecordBytes } from "../header.js";
import { type Integration, IntegrationGatherer } from "./integrations.js";
import type { CorrelatedJob } from "./scans.js";

/** An entry of an output directory. */
export interface OutputEntry {
  readonly path: string;
  readonly size: number;
  /** Changes when another file takes this one's place. */
  readonly identity?: string | undefined;
}

/** The little that {@link followOutput} needs of a file system. A `Host` is one. */
export interface OutputFiles {
  /** Rejects with the `code` `NOT_FOUND` while the directory is not there. */
  readDirectory(path: string): Promise<readonly OutputEntry[]>;
  readStream(
    path: string,
    options: { readonly offset: number; readonly length: number; readonly signal?: AbortSignal | undefined },
  ): Promise<{ readonly chunks: AsyncIterable<Uint8Array> }>;
}

export interface FollowOptions {
  /**
   * Called whenever all the output so far has been given. Resolve to `true`, after a pause, while more may come,
   * and to `false` when the job has ended: the files are then read one last time. Without it they are read once.
   */
  readonly wait?: (() => Promise<boolean>) | undefined;
  /** Which of the job's files to read; by default 0 and 0, which also hold the autocorrelations. */
  readonly phaseCentre?: number | undefined;
  readonly pulsarBin?: number | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** Bytes of `file` that were passed over. */
export interface OutputDamage extends SwinDamage {
  readonly file: string;
}

/**
 * What {@link followOutput} gives. `caught-up` comes before each wait. `replaced` says that the output read so far
 * has been removed or begun again, and that what follows is from the start of another run.
 */
export type OutputEvent =
  | Integration
  | OutputDamage
  | { readonly kind: "caught-up" }
  | { readonly kind: "replaced" };

const isNotFound = (error: unknown): boolean => (error as { code?: unknown } | null)?.code === "NOT_FOUND";

/** The reading of one run's files, restarts included, in the order of their names. */
class RunReader {
  readonly #files: OutputFiles;
  readonly #job: CorrelatedJob;
  readonly #gatherer: IntegrationGatherer;
  /** Each file begun, with the bytes read as its size. */
  readonly #read = new Map<string, OutputEntry>();
  #open: { path: string; decoder: SwinDecoder } | undefined;

  constructor(files: OutputFiles, job: CorrelatedJob) {
    this.#files = files;
    this.#job = job;
    this.#gatherer = new IntegrationGatherer(job);
  }

  /** Whether everything that has been read is still there. */
  continuesIn(entries: readonly OutputEntry[]): boolean {
    return [...this.#read.values()].every((read) =>
      entries.some(
        ({ path, size, identity }) => path === read.path && size >= read.size && identity === read.identity,
      ),
    );
  }

  async *readMore(entries: readonly OutputEntry[], signal?: AbortSignal): AsyncGenerator<OutputEvent> {
    for (const entry of entries) {
      const { path } = entry;
      let offset = this.#read.get(path)?.size ?? 0;
      if (entry.size === offset || (offset > 0 && path !== this.#open?.path)) continue;
      if (path !== this.#open?.path) yield* this.closeFile();
      const { frequencies } = this.#job.definition;
      this.#open ??= { path, decoder: new SwinDecoder((index) => frequencies[index]?.outputChannels) };
      const { chunks } = await this.#files.readStream(path, { offset, length: entry.size - offset, signal });
      for await (const chunk of chunks) {
        signal?.throwIfAborted();
        offset += chunk.length;
        this.#read.set(path, { ...entry, size: offset });
        yield* this.#gather(path, this.#open.decoder.push(chunk));
      }
    }
    const whole = this.#gatherer.flushIfWhole();
    if (whole) yield whole;
  }

  *closeFile(): Generator<OutputEvent> {
    if (this.#open) yield* this.#gather(this.#open.path, this.#open.decoder.end());
    const last = this.#gatherer.flush();
    if (last) yield last;
    this.#gatherer.nextFile();
    this.#open = undefined;
  }

  #gather(file: string, decoded: readonly DecodedSwin[]): OutputEvent[] {
    const events: OutputEvent[] = [];
    for (const item of decoded) {
      if (item.kind === "malformed") {
        events.push({ ...item, file });
        continue;
      }
      const reason = this.#gatherer.refuse(item.header);
      const event: OutputEvent | undefined = reason
        ? {
            kind: "malformed",
            file,
            offset: item.offset,
            length: swinRecordBytes(item.spectrum.length / 2),
            reason,
          }
        : this.#gatherer.add(item);
      if (event) events.push(event);
    }
    return events;
  }
}

/**
 * The integrations in a job's output directory, in order, as they are written. The directory need not exist yet.
 * Each byte is read once, and no more than one integration is held.
 * @throws `DifxError` with the code `BAD_INDEX` if the job's tables disagree; and what `files` throws.
 */
export async function* followOutput(
  files: OutputFiles,
  directory: string,
  job: CorrelatedJob,
  { wait, phaseCentre = 0, pulsarBin = 0, signal }: FollowOptions = {},
): AsyncGenerator<OutputEvent, void> {
  const list = async (): Promise<OutputEntry[]> => {
    const entries = await files.readDirectory(directory).catch((error) => {
      if (isNotFound(error)) return [];
      throw error;
    });
    return entries
      .filter(({ path }) => {
        const name = parseSwinFileName(path.slice(path.lastIndexOf("/") + 1));
        return name?.phaseCentre === phaseCentre && name.pulsarBin === pulsarBin;
      })
      .sort((a, b) => (a.path < b.path ? -1 : 1));
  };

  let reader = new RunReader(files, job);
  for (let more = wait !== undefined; ; more = (await wait?.()) ?? false) {
    signal?.throwIfAborted();
    const entries = await list();
    if (!reader.continuesIn(entries)) {
      reader = new RunReader(files, job);
      yield { kind: "replaced" };
    }
    try {
      yield* reader.readMore(entries, signal);
    } catch (error) {
      // A file that went between the listing and the reading is seen to be gone at the next listing.
      if (!(more && isNotFound(error))) throw error;
    }
    if (!more) break;
    yield { kind: "caught-up" };
  }
  yield* reader.closeFile();
}
