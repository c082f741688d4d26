import type { HostFiles } from "../core/files.js";
import { type RunRecord, readRunRecord } from "../core/run-record.js";
import type { SlurmPlace } from "../core/slurm/options.js";
import { isAlive } from "../local/processes.js";
import { ranHere } from "../local/run-lock.js";
import { Mailbox } from "./mailbox.js";

interface Holder {
  readonly input: string;
  readonly number: number;
  /** What it was offered, which is still free if it ends before it asks Slurm for anything. */
  readonly offered: SlurmPlace | undefined;
}

/** The shared allocations of one host, known by the latest run in each. The runs' records say the rest. */
export class KeptAllocations {
  readonly #files: HostFiles;
  readonly #holders = new Map<string, Holder>();

  constructor(files: HostFiles) {
    this.#files = files;
  }

  add(input: string, { id, number }: RunRecord, offered?: SlurmPlace): void {
    if (!this.#holders.has(id)) this.#holders.set(id, { input, number, offered });
  }

  /** Takes over the allocation of a launcher that has died, if this is the last run that it was given. */
  async inherit(input: string, record: RunRecord): Promise<void> {
    const { slurm, launcher } = record;
    if (!slurm?.shared || !ranHere(record) || isAlive(launcher)) return;
    if (await new Mailbox(slurm.folder).isFree(slurm.turn + 1)) this.add(input, record);
  }

  /** An allocation whose run has ended. It is given to one caller only. */
  async take(): Promise<SlurmPlace | undefined> {
    for (const [id, holder] of this.#holders) {
      const record = await this.#recordOf(holder);
      if (record && !record.outcome) continue;
      const place = record?.slurm ?? holder.offered;
      if (this.#holders.delete(id) && place) return place;
    }
    return undefined;
  }

  /** Each is given back now or, if it has a job, when that ends. */
  async release(idleOnly = false): Promise<void> {
    for (const [id, holder] of [...this.#holders]) {
      const record = await this.#recordOf(holder);
      const place = record?.slurm ?? holder.offered;
      if (!record || record.outcome) this.#holders.delete(id);
      else if (idleOnly) continue;
      if (place) await new Mailbox(place.folder).release();
    }
  }

  #recordOf({ input, number }: Holder): Promise<RunRecord | undefined> {
    return readRunRecord(this.#files, input, number).catch(() => undefined);
  }
}
