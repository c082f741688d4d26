import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";

/** A holder renews its lock far more often, so an older one was left by a process whose id has been reused. */
const STALE_MS = 10_000;

/** A claim that one process at a time can have, and that ends with the process. */
export class Lock {
  readonly #folder: string;
  readonly #path: string;
  /** Tells apart two claims of one process. */
  readonly #token = `${process.pid} ${randomUUID()}`;

  constructor(folder: string, name: string) {
    this.#folder = folder;
    this.#path = join(folder, `${name}.lock`);
  }

  /** The id of the process that has it. */
  holder(): number | undefined {
    try {
      const pid = Number.parseInt(fs.readlinkSync(this.#path), 10);
      process.kill(pid, 0);
      return Date.now() - fs.lstatSync(this.#path).mtimeMs < STALE_MS ? pid : undefined;
    } catch {
      return undefined;
    }
  }

  /** Takes it or renews it, unless somebody else has it. */
  take(): boolean {
    if (this.#isMine()) {
      fs.lutimesSync(this.#path, new Date(), new Date());
      return true;
    }
    fs.mkdirSync(this.#folder, { recursive: true });
    if (this.#create()) return true;
    if (this.holder() !== undefined) return false;
    try {
      fs.unlinkSync(this.#path);
    } catch {
      // Another process has cleared it first.
    }
    return this.#create();
  }

  release(): void {
    if (this.#isMine()) fs.unlinkSync(this.#path);
  }

  /** A link gets its name and its content in one step. */
  #create(): boolean {
    try {
      fs.symlinkSync(this.#token, this.#path);
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
      throw error;
    }
  }

  #isMine(): boolean {
    try {
      return fs.readlinkSync(this.#path) === this.#token;
    } catch {
      return false;
    }
  }
}
