import { setImmediate as yieldTurn } from "node:timers/promises";
import { type HostFiles, ignoreNotFound, readJob } from "@difx/host/core";
import { droppedFinder } from "../passes/locate/locate.js";
import { readRebuilt } from "../passes/rebuild/note.js";
import type { ListedJob } from "./listed-job.js";
import type { Roster } from "./roster.js";

type Read = Pick<ListedJob, "details" | "rebuilt">;

const JOBS_IN_A_COMMIT = 50;

async function readDetails(
  files: HostFiles,
  input: string,
  droppedStations: readonly string[],
): Promise<Read> {
  const { facts, calc } = await readJob(files, input);
  const output = facts.output ? await files.readDirectory(facts.output).catch(ignoreNotFound) : undefined;
  const details = {
    scans: (calc?.scans ?? []).map((scan) => ({
      name: scan.identifier,
      source: calc?.sources[scan.pointingSource]?.name ?? "",
    })),
    stations: [...new Set(facts.stations)],
    droppedStations,
    startMjd: facts.startMjd,
    seconds: facts.seconds,
    output: facts.output,
    outputBytes: (output ?? []).reduce((sum, { size }) => sum + size, 0),
    difxVersion: calc?.difxVersion,
    dutyCycle: calc?.dutyCycle,
  };
  // A piece cut from a file's text keeps the whole text alive, and a copy does not.
  return structuredClone({ details, rebuilt: await readRebuilt(files, facts).catch(() => undefined) });
}

/** Reads the files of listed jobs in the background, a job at a time, so that adding thousands holds nothing up. */
export class DetailReader {
  readonly #wanted = new Set<number>();
  /** Asked for singly, as after a job's end, and so read before a long backlog. */
  readonly #urgent = new Set<number>();
  #working: Promise<void> | undefined;
  #closed = false;

  constructor(
    private readonly files: HostFiles,
    private readonly roster: Roster,
  ) {}

  read(ids: readonly number[]): void {
    for (const id of ids) (ids.length === 1 ? this.#urgent : this.#wanted).add(id);
    this.#working ??= this.#work();
  }

  close(): void {
    this.#closed = true;
  }

  async #work(): Promise<void> {
    await yieldTurn();
    const droppedFrom = droppedFinder(this.files);
    const read = new Map<number, Read>();
    while (!this.#closed) {
      const [id] = this.#urgent.size > 0 ? this.#urgent : this.#wanted;
      if (read.size >= JOBS_IN_A_COMMIT || (id === undefined && read.size > 0)) {
        // What cannot be saved now is read again at the next start.
        await this.#save(read).catch(() => undefined);
        read.clear();
        continue;
      }
      if (id === undefined) break;
      this.#urgent.delete(id);
      this.#wanted.delete(id);
      const input = this.roster.savedJob(id)?.input;
      if (input === undefined) continue;
      const reading = droppedFrom(input).then((dropped) => readDetails(this.files, input, dropped));
      read.set(id, await reading.catch(() => ({ details: null })));
    }
    this.#working = undefined;
  }

  async #save(read: ReadonlyMap<number, Read>): Promise<void> {
    await this.roster.transact(() => ({
      jobs: [...read].flatMap(([id, facts]) => {
        const job = this.roster.savedJob(id);
        return job ? { ...job, ...facts } : [];
      }),
    }));
  }
}
