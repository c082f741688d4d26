import { appendFileSync, closeSync, fstatSync, futimesSync, openSync, readSync } from "node:fs";
import { messageOf } from "@difx/text";

/** A file of lines that never throws: a full disk must not keep a supervisor from ending its ranks. */
export class AppendFile {
  /** The first failure, if any line was lost. */
  problem: string | undefined;
  readonly #path: string;
  #descriptor: number | undefined;

  constructor(path: string) {
    this.#path = path;
  }

  append(line: string): void {
    this.#attempt((descriptor) => appendFileSync(descriptor, `${line}\n`));
  }

  touch(): void {
    this.#attempt((descriptor) => futimesSync(descriptor, new Date(), new Date()));
  }

  close(): void {
    if (this.#descriptor !== undefined) this.#attempt(closeSync);
    this.#descriptor = undefined;
  }

  #attempt(work: (descriptor: number) => void): void {
    try {
      this.#descriptor ??= this.#open();
      work(this.#descriptor);
    } catch (error) {
      this.problem ??= `cannot write ${this.#path}: ${messageOf(error)}`;
    }
  }

  /** An earlier writer may have died in the middle of a line. */
  #open(): number {
    const descriptor = openSync(this.#path, "a+");
    const { size } = fstatSync(descriptor);
    const last = Buffer.from("\n");
    if (size > 0) readSync(descriptor, last, 0, 1, size - 1);
    if (last.toString() !== "\n") appendFileSync(descriptor, "\n");
    return descriptor;
  }
}
