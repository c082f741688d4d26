import { randomBytes } from "node:crypto";
import type { Writable } from "node:stream";
import type { Change, Snapshot } from "../core/events.js";
import { type PackedSnapshot, packJobs } from "../core/packed.js";
import type { Service } from "./service.js";

const BATCH_MS = 250;
/** Nodes and traffic go out in every fourth batch. */
const SLOW_EVERY = 4;
/** The changes that are kept for listeners to resume from. */
const HISTORY_BYTES = 8 * 2 ** 20;
/** A listener that is this far behind, beyond its snapshot, is dropped. It resumes when it can. */
const BACKLOG_BYTES = 16 * 2 ** 20;
export const MAX_LISTENERS = 200;

/** The name of the event that opens a stream. */
export type SnapshotForm = "snapshot" | "packed-snapshot";

function frame(id: string, event: string, data: Snapshot | PackedSnapshot | Change): Buffer {
  return Buffer.from(`id: ${id}\nevent: ${event}\ndata: ${JSON.stringify(data)}\n\n`);
}

/**
 * The one event stream. Changes are gathered into batches, and each batch is written out once for all listeners.
 * An id names the service's start as well as the batch, so a listener from before a restart gets a new snapshot.
 */
export class EventHub {
  readonly #epoch = randomBytes(6).toString("hex");
  /** Each with the most that it may have unread. */
  readonly #listeners = new Map<Writable, number>();
  readonly #changedJobs = new Set<number>();
  readonly #history: Buffer[] = [];
  readonly #timer: NodeJS.Timeout;
  #historyBytes = 0;
  #sequence = 0;
  #ticks = 0;
  /** One snapshot of each form serves all who come at about the same time, as after a restart. */
  readonly #snapshots = new Map<SnapshotForm, { sequence: number; at: number; frame: Buffer }>();
  #sent = { service: "", queue: "", outside: {} as unknown, notice: 0, cluster: 0 };

  constructor(private readonly service: Service) {
    service.schedule.subscribe((event) => {
      if (event.kind === "change") for (const id of event.ids) this.#changedJobs.add(id);
    });
    this.#timer = setInterval(() => this.#flush(++this.#ticks % SLOW_EVERY === 0), BATCH_MS);
  }

  get listeners(): number {
    return this.#listeners.size;
  }

  /** Sends what came after `lastId` if that is still kept, or else a snapshot; and then each change. */
  add(listener: Writable, lastId: string | undefined, form: SnapshotForm): void {
    this.#flush(false);
    const [epoch, sequence] = lastId?.split(".") ?? [];
    const missed =
      epoch === this.#epoch && /^\d+$/.test(sequence ?? "") ? this.#since(Number(sequence)) : undefined;
    const frames = missed ?? this.#fromSnapshot(form);
    for (const each of frames) listener.write(each);
    this.#listeners.set(listener, BACKLOG_BYTES + frames.reduce((sum, { length }) => sum + length, 0));
    listener.once("close", () => this.#listeners.delete(listener));
  }

  close(): void {
    clearInterval(this.#timer);
    for (const listener of this.#listeners.keys()) listener.end();
    this.#listeners.clear();
  }

  #since(sequence: number): Buffer[] | undefined {
    const missed = this.#sequence - sequence;
    return missed >= 0 && missed <= this.#history.length
      ? this.#history.slice(this.#history.length - missed)
      : undefined;
  }

  #fromSnapshot(form: SnapshotForm): Buffer[] {
    const kept = this.#snapshots.get(form);
    const since = kept && this.#since(kept.sequence);
    if (kept && since) return [kept.frame, ...since];
    const { schedule, messages, machines, notices } = this.service;
    const snapshot: Snapshot = {
      now: Date.now(),
      service: this.service.info(),
      queue: schedule.status,
      jobs: schedule.list(),
      outside: messages.outside,
      cluster: machines.cluster.changesSince(),
      notices: notices.between(0, this.#sent.notice),
      traffic: messages.traffic,
    };
    const data = form === "snapshot" ? snapshot : { ...snapshot, jobs: packJobs(snapshot.jobs) };
    const made = frame(`${this.#epoch}.${this.#sequence}`, form, data);
    this.#snapshots.set(form, { sequence: this.#sequence, at: this.#ticks, frame: made });
    return [made];
  }

  #gather(isSlow: boolean): Omit<Change, "now"> {
    const { schedule, messages, machines, notices } = this.service;
    const [service, queue, before] = [this.service.info(), schedule.status, this.#sent];
    const cluster = isSlow ? machines.cluster.changesSince(before.cluster) : undefined;
    const ids = [...this.#changedJobs];
    this.#changedJobs.clear();
    this.#sent = {
      service: JSON.stringify(service),
      queue: JSON.stringify(queue),
      outside: isSlow ? messages.outside : before.outside,
      notice: notices.lastId,
      cluster: cluster?.revision ?? before.cluster,
    };
    return {
      ...(this.#sent.service !== before.service && { service }),
      ...(this.#sent.queue !== before.queue && { queue }),
      ...(ids.length > 0 && {
        jobs: ids.flatMap((id) => schedule.get(id) ?? []),
        removed: ids.filter((id) => !schedule.get(id)),
      }),
      ...(this.#sent.outside !== before.outside && { outside: messages.outside }),
      ...(this.#sent.cluster !== before.cluster && { cluster }),
      ...(notices.lastId > before.notice && { notices: notices.between(before.notice) }),
      ...(isSlow && { traffic: [messages.sample(Date.now())] }),
    };
  }

  #flush(isSlow: boolean): void {
    for (const [form, { at }] of this.#snapshots)
      if (this.#ticks - at > 2 * SLOW_EVERY) this.#snapshots.delete(form);
    const change = this.#gather(isSlow);
    if (Object.keys(change).length === 0) return;
    const batch = frame(`${this.#epoch}.${++this.#sequence}`, "change", { now: Date.now(), ...change });
    this.#history.push(batch);
    this.#historyBytes += batch.length;
    while (this.#historyBytes > HISTORY_BYTES || this.#history.length > 2000) {
      this.#historyBytes -= this.#history.shift()?.length ?? 0;
    }
    for (const [listener, allowed] of this.#listeners) {
      if (listener.writableLength > allowed) listener.destroy();
      else listener.write(batch);
    }
  }
}
