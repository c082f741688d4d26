import { posix } from "node:path";
import { messageOf } from "@difx/text";
import { CHANGE_VERSION, type DifxdbChange, readChange } from "./change.js";
import { Difxdb } from "./difxdb.js";
import { DifxdbError } from "./errors.js";
import type { DifxdbOptions } from "./types.js";

/** A durable first-in, first-out list. */
export interface Outbox {
  push(change: unknown): Promise<void>;
  /** The oldest, in order. */
  peek(limit: number): Promise<{ id: number; change: unknown }[]>;
  drop(ids: readonly number[]): Promise<void>;
  size(): Promise<number>;
}

export interface DifxdbSyncStatus {
  /** Whether the server let us in at the last attempt. */
  readonly connected: boolean;
  /** Changes waiting in the outbox. */
  readonly pending: number;
  /** Why they wait. It goes when an attempt succeeds. */
  readonly lastError: { readonly code: string; readonly message: string } | undefined;
  /** How many changes have been given up since the start. */
  readonly rejected: number;
  readonly lastRejection: DifxdbRejection | undefined;
}

export interface DifxdbRejection {
  readonly change: unknown;
  readonly message: string;
}

export interface DifxdbSyncOptions {
  readonly options: DifxdbOptions;
  readonly outbox: Outbox;
  /** Called whenever the status differs, and so once for each rejection. */
  readonly onStatus?: ((status: DifxdbSyncStatus) => void) | undefined;
  /** The wait after a failure doubles from the first to the longest. Default 1 s and 60 s. */
  readonly retry?: { readonly firstSeconds: number; readonly longestSeconds: number } | undefined;
}

interface Entry {
  readonly id: number;
  readonly stored: unknown;
  readonly change: DifxdbChange;
}

const BATCH = 500;

/**
 * A batch is sent again if we die between its commit and its leaving the outbox. Changes before a move or rename
 * would then bring the old name back, so those travel alone.
 */
function travelsAlone(change: DifxdbChange): boolean {
  if (change.kind === "move") return true;
  return "name" in change && change.name !== posix.basename(change.directory);
}

/** Whether waiting cannot help. Missing rights are waited for, but many sites withhold that to delete on purpose. */
function isForGood(error: unknown, entries: readonly Entry[]): boolean {
  if (!(error instanceof DifxdbError)) return false;
  if (error.code === "NOT_PERMITTED") return entries.some(({ change }) => change.kind === "delete");
  return error.code === "REJECTED";
}

/** Carries changes to the database in order, through an outbox, so that nobody waits for the server. It starts at once. */
export class DifxdbSync {
  readonly #database: Difxdb;
  readonly #outbox: Outbox;
  readonly #onStatus: DifxdbSyncOptions["onStatus"];
  readonly #retry: NonNullable<DifxdbSyncOptions["retry"]>;
  #status: DifxdbSyncStatus = {
    connected: false,
    pending: 0,
    lastError: undefined,
    rejected: 0,
    lastRejection: undefined,
  };
  /** The outbox is used by one caller at a time, which keeps the order and the count right. */
  #turn: Promise<unknown> = Promise.resolve();
  #attempt: Promise<void> | undefined;
  #again = false;
  #timer: NodeJS.Timeout | undefined;
  #failures = 0;
  #closed = false;

  constructor({ options, outbox, onStatus, retry }: DifxdbSyncOptions) {
    this.#database = new Difxdb(options);
    this.#outbox = outbox;
    this.#onStatus = onStatus;
    this.#retry = retry ?? { firstSeconds: 1, longestSeconds: 60 };
    void this.#start();
  }

  get status(): DifxdbSyncStatus {
    return this.#status;
  }

  /** Resolves once the change is in the outbox. It never rejects: a change that cannot be stored counts as rejected. */
  async record(change: DifxdbChange): Promise<void> {
    const stored = { version: CHANGE_VERSION, ...change };
    try {
      await this.#inTurn(async () => {
        await this.#outbox.push(stored);
        this.#report({ pending: this.#status.pending + 1 });
      });
    } catch (error) {
      this.#reject(stored, `it could not be stored: ${messageOf(error)}`);
    }
    if (!this.#timer) void this.#start();
  }

  /** Tries now. Resolves when all that was recorded has been sent, or the attempt has failed: see `pending`. */
  async flush(): Promise<DifxdbSyncStatus> {
    await this.#turn;
    await this.#start();
    return this.#status;
  }

  /** Stops without waiting for the server. What is unsent stays in the outbox; call `flush` first to send it. */
  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    await this.#database.close();
    await this.#attempt;
    await this.#turn;
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => undefined);
    return result;
  }

  #start(): Promise<void> | undefined {
    if (this.#closed) return undefined;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#again = true;
    this.#attempt ??= this.#drain();
    return this.#attempt;
  }

  async #drain(): Promise<void> {
    try {
      await this.#inTurn(async () => this.#report({ pending: await this.#outbox.size() }));
      if (!this.#status.connected || this.#status.lastError) await this.#database.apply([]);
      while (this.#again && !this.#closed) {
        this.#again = false;
        const waiting = await this.#inTurn(() => this.#outbox.peek(BATCH));
        await this.#sendAll(waiting);
        if (waiting.length > 0) this.#again = true;
      }
      this.#succeeded();
    } catch (error) {
      if (!this.#closed) this.#failed(error);
    } finally {
      this.#attempt = undefined;
    }
  }

  async #sendAll(waiting: readonly { id: number; change: unknown }[]): Promise<void> {
    const batch: Entry[] = [];
    for (const { id, change: stored } of waiting) {
      let change: DifxdbChange;
      try {
        change = readChange(stored);
      } catch (error) {
        await this.#drop([id]);
        this.#reject(stored, messageOf(error));
        continue;
      }
      if (travelsAlone(change)) await this.#send(batch.splice(0));
      batch.push({ id, stored, change });
      if (travelsAlone(change)) await this.#send(batch.splice(0));
    }
    await this.#send(batch);
  }

  /** Halves a batch that is refused until the changes at fault stand alone. */
  async #send(entries: readonly Entry[]): Promise<void> {
    const [first] = entries;
    if (!first) return;
    try {
      await this.#database.apply(entries.map(({ change }) => change));
    } catch (error) {
      if (!isForGood(error, entries)) throw error;
      if (entries.length > 1) {
        await this.#send(entries.slice(0, entries.length >> 1));
        return this.#send(entries.slice(entries.length >> 1));
      }
      await this.#drop([first.id]);
      return this.#reject(first.stored, messageOf(error));
    }
    await this.#drop(entries.map(({ id }) => id));
    this.#succeeded();
  }

  #drop(ids: readonly number[]): Promise<void> {
    return this.#inTurn(async () => {
      await this.#outbox.drop(ids);
      this.#report({ pending: Math.max(0, this.#status.pending - ids.length) });
    });
  }

  #succeeded(): void {
    this.#failures = 0;
    this.#report({ connected: true, lastError: undefined });
  }

  #failed(error: unknown): void {
    const code = String((error as { code?: unknown } | undefined)?.code ?? "INTERNAL");
    const lastError = { code, message: messageOf(error) };
    const connected =
      error instanceof DifxdbError
        ? !["NO_CONNECTION", "ACCESS_DENIED", "NO_DATABASE"].includes(code)
        : this.#status.connected;
    const seconds = Math.min(this.#retry.longestSeconds, this.#retry.firstSeconds * 2 ** this.#failures++);
    this.#timer = setTimeout(() => void this.#start(), seconds * 1000).unref();
    const known = this.#status.lastError;
    this.#report({ connected, lastError: known?.message === lastError.message ? known : lastError });
  }

  #reject(change: unknown, message: string): void {
    this.#report({ rejected: this.#status.rejected + 1, lastRejection: { change, message } });
  }

  #report(news: Partial<DifxdbSyncStatus>): void {
    if (Object.entries(news).every(([key, value]) => Reflect.get(this.#status, key) === value)) return;
    this.#status = { ...this.#status, ...news };
    try {
      this.#onStatus?.(this.#status);
    } catch {
      // A listener's fault must not pass for the outbox's or the server's.
    }
  }
}
