import { setImmediate as yieldTurn } from "node:timers/promises";
import { escapeWildcards, type HostFiles, ignoreNotFound, readJob } from "@difx/host/core";
import { type LocatedJob, locateJobs } from "../passes/locate/locate.js";
import type { JobDetails, ListedJob } from "./listed-job.js";
import type { Roster } from "./roster.js";

const JOBS_AT_ONCE = 50;

async function readDetails(files: HostFiles, input: string, located?: LocatedJob): Promise<JobDetails> {
  const { facts, calc } = await readJob(files, input);
  const output = facts.output ? await files.readDirectory(facts.output).catch(ignoreNotFound) : undefined;
  return {
    scans: (calc?.scans ?? []).map((scan) => ({
      name: scan.identifier,
      source: calc?.sources[scan.pointingSource]?.name ?? "",
    })),
    stations: [...new Set(facts.stations)],
    droppedStations: located?.droppedStations ?? [],
    startMjd: facts.startMjd,
    seconds: facts.seconds,
    output: facts.output,
    outputBytes: (output ?? []).reduce((sum, { size }) => sum + size, 0),
    difxVersion: calc?.difxVersion,
    dutyCycle: calc?.dutyCycle,
  };
}

/** Reads the files of listed jobs in the background, a job at a time, so that adding thousands holds nothing up. */
export class DetailReader {
  readonly #wanted = new Set<number>();
  #working: Promise<void> | undefined;
  #closed = false;

  constructor(
    private readonly files: HostFiles,
    private readonly roster: Roster,
  ) {}

  read(ids: Iterable<number>): void {
    for (const id of ids) this.#wanted.add(id);
    this.#working ??= this.#work();
  }

  async settled(): Promise<void> {
    await this.#working;
  }

  close(): void {
    this.#closed = true;
  }

  async #work(): Promise<void> {
    await yieldTurn();
    while (this.#wanted.size > 0 && !this.#closed) {
      const some: ListedJob[] = [];
      for (const id of this.#wanted) {
        this.#wanted.delete(id);
        const job = this.roster.savedJob(id);
        if (job && some.push(job) >= JOBS_AT_ONCE) break;
      }
      // What cannot be saved now is read again at the next start.
      await this.#readSome(some).catch(() => undefined);
    }
    this.#working = undefined;
  }

  async #readSome(jobs: readonly ListedJob[]): Promise<void> {
    const { files, roster } = this;
    const located = await locateJobs(
      files,
      jobs.map(({ input }) => escapeWildcards(input)),
    ).catch(() => []);
    const read = new Map<number, Pick<ListedJob, "details" | "rebuilt">>();
    for (const { id, input } of jobs) {
      const found = located.find((each) => each.input === input);
      const details = await readDetails(files, input, found).catch(() => null);
      if (this.#closed) return;
      read.set(id, { details, rebuilt: found?.rebuilt });
    }
    await roster.transact(() => ({
      jobs: [...read].flatMap(([id, facts]) => {
        const job = roster.savedJob(id);
        return job ? { ...job, ...facts } : [];
      }),
    }));
  }
}
