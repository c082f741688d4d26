import { readdir, readFile, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname } from "node:path";
import { HostError } from "../core/errors.js";
import { HEARTBEAT_LOST_MS, runFile } from "../core/run-record.js";
import type { Grant } from "../core/slurm/nodes.js";
import { writeAtomically } from "../local/atomic-write.js";

const KINDS = ["ready", "command", "stdout", "stderr", "stop", "exit"] as const;
type Kind = (typeof KINDS)[number];

/** The files, beside a run's record, through which it and an allocation's worker talk. */
export class TurnFiles {
  readonly stem: string;

  constructor(input: string, number: number) {
    this.stem = runFile(input, number, ".slurm");
  }

  path(kind: Kind): string {
    return `${this.stem}.${kind}`;
  }

  /** What the allocation holds, once its worker waits for this run's command. */
  async grant(): Promise<(Grant & { readonly job: string }) | undefined> {
    const [job, nodes = "", tasks = "", cpus = ""] = (await this.#read("ready"))?.split("\n") ?? [];
    return job === undefined ? undefined : { job, nodes, tasks, cpus };
  }

  async command(directory: string, words: readonly string[]): Promise<void> {
    const odd = [directory, ...words].find((word) => /[\n\0]/.test(word));
    if (odd)
      throw new HostError("BAD_REQUEST", `${JSON.stringify(odd)}: a line break cannot be passed to Slurm`);
    await writeAtomically(this.path("command"), `${[directory, ...words].join("\n")}\n`);
  }

  /** The worker sends SIGTERM to the command, or stops waiting for one. */
  async stop(): Promise<void> {
    await writeFile(this.path("stop"), "").catch(() => undefined);
  }

  async exitCode(): Promise<number | undefined> {
    const text = await this.#read("exit");
    return text === undefined ? undefined : Number(text);
  }

  /** Whether the command is still running, by the worker's heartbeat. */
  async isRunning(): Promise<boolean> {
    const touched = (await stat(this.path("command")).catch(() => undefined))?.mtimeMs ?? 0;
    return Date.now() - touched < HEARTBEAT_LOST_MS && (await this.exitCode()) === undefined;
  }

  async remove(): Promise<void> {
    await Promise.all(KINDS.map((kind) => rm(this.path(kind), { force: true }).catch(() => undefined)));
  }

  /** By way of a listing, since NFS remembers for a minute that a name was not there. */
  async #read(kind: Kind): Promise<string | undefined> {
    const names: string[] = await readdir(dirname(this.stem)).catch(() => []);
    if (!names.includes(basename(this.path(kind)))) return undefined;
    return readFile(this.path(kind), "utf8").catch(() => undefined);
  }
}
