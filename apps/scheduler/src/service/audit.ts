import { appendFileSync, renameSync, statSync } from "node:fs";
import { messageOf } from "@difx/text";
import type { Notices } from "./notices.js";

const LARGEST_BYTES = 32 * 2 ** 20;

/** Who did what, as lines of JSON. A full log is renamed with the time, and none is deleted. */
export class AuditLog {
  #size: number;

  constructor(
    private readonly file: string,
    private readonly notices: Notices,
  ) {
    this.#size = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
  }

  write(entry: object): void {
    const time = new Date().toISOString();
    const line = JSON.stringify({ ...entry, time });
    try {
      if (this.#size > LARGEST_BYTES) {
        this.#size = 0;
        renameSync(this.file, `${this.file}.${time.replace(/\W/g, "")}`);
      }
      appendFileSync(this.file, `${line}\n`, { mode: 0o600 });
      this.#size += line.length + 1;
    } catch (error) {
      // What was done must be on record somewhere.
      this.notices.tell("warning", `${this.file} cannot be written (${messageOf(error)}): ${line}`);
    }
  }
}
