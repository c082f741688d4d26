import { mkdir, readdir, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { writeAtomically } from "../local/atomic-write.js";
import { onPath } from "../local/file-errors.js";
import { WORKER } from "./worker.js";

/** What one run tells the next about an allocation. */
export interface About {
  /** Equal for runs that would have submitted the same job but for its size. */
  readonly key: string;
  readonly tasks: number;
  /** The file of the batch script's own output. */
  readonly output: string;
  readonly longestRunSeconds: number;
}

/** The folder through which an allocation's worker is given its jobs. The worker removes it as it leaves. */
export class Mailbox {
  readonly worker: string;

  constructor(readonly folder: string) {
    this.worker = `${folder}/worker.sh`;
  }

  async create(about: About): Promise<void> {
    await onPath(this.folder, async () => {
      await mkdir(this.folder);
      await writeFile(this.worker, WORKER);
      await this.describe(about);
    });
  }

  describe(about: About): Promise<void> {
    return writeAtomically(`${this.folder}/about.json`, JSON.stringify(about));
  }

  /** `undefined` once the worker has left. */
  about(): Promise<About | undefined> {
    return readFile(`${this.folder}/about.json`, "utf8")
      .then(JSON.parse)
      .catch(() => undefined);
  }

  async isFree(turn: number): Promise<boolean> {
    const names: string[] = await readdir(this.folder).catch(() => []);
    return names.includes("worker.sh") && !names.includes(String(turn));
  }

  /** Takes a turn for the run whose files begin with `stem`. Only one run, or the worker as it leaves, can have it. */
  claim(turn: number, stem: string): Promise<void> {
    return onPath(this.folder, () => symlink(stem, `${this.folder}/${turn}`));
  }

  /** Has the worker leave as soon as it has no job. */
  async release(): Promise<void> {
    await writeFile(`${this.folder}/release`, "").catch(() => undefined);
  }

  /** An allocation that has not begun then ends as soon as it does. */
  async remove(): Promise<void> {
    await rm(this.folder, { recursive: true, force: true }).catch(() => undefined);
  }
}
