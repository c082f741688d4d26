import type { DifxMessage } from "@difx/messages";
import { keep } from "./bounds.js";

interface Run {
  readonly name: string;
  /** It tells apart jobs of one name in two passes. Diagnostics lack it. */
  input: string | undefined;
  readonly nodes: Set<string>;
  readonly startedAt: number;
  heardAt: number;
  /** A silent run keeps its nodes in mind, since it may only be stalled. */
  phase: "running" | "silent" | "ended";
}

const JOB_KINDS = ["status", "alert", "diagnostic", "mark5Status", "mark6Activity"];
const NOT_JOBS = ["", "mk5daemon", "mk5dir", "mk5cp"];
const END_STATES = ["Done", "Terminated", "Aborting", "Crashed", "MpiDone"];
/** A job's ranks all send their first message within this time, and their last within it of the job's end. */
const SPREAD_MS = 5000;
const SILENT_MEMORY_MS = 3_600_000;
const MAX_RUNS = 1000;
const MAX_RUNS_ON_A_NODE = 16;

/**
 * Which jobs hold which nodes. A processing rank speaks only at a job's start and end, so it is the job's silence
 * that frees a node, and not the node's own.
 */
export class RunningJobs {
  /** Oldest first. */
  readonly #runs = new Set<Run>();
  readonly #byNode = new Map<string, Run[]>();
  readonly #changed: (node: string) => void;

  constructor(changed: (node: string) => void) {
    this.#changed = changed;
  }

  /** The names of the jobs that are running on a node, the newest last. */
  on(node: string): string[] {
    const running = this.#byNode.get(node)?.filter(({ phase }) => phase === "running") ?? [];
    return [...new Set(running.map(({ name }) => name))];
  }

  /** Whether a node has a part in a job that may still be running. */
  involves(node: string): boolean {
    return this.#byNode.get(node)?.some(({ phase }) => phase !== "ended") ?? false;
  }

  hear(node: string, message: DifxMessage, at: number): void {
    const { identifier, mpiProcessId, seqNumber } = message.header;
    if (!JOB_KINDS.includes(message.kind) || NOT_JOBS.includes(identifier)) return;
    const state = message.kind === "status" ? message.state : "";
    const ends = END_STATES.includes(state);
    if (mpiProcessId < 0 && !ends) return;

    const name = keep(identifier);
    const input = "input" in message && message.input ? keep(message.input, 1024) : undefined;
    let run = this.#find(node, name, input);
    if (ends) {
      // A launcher sends no path, so its word could be about either of two passes' jobs.
      if (!run || (!input && [...this.#runs].some((other) => other !== run && other.name === name))) return;
      run.heardAt = at;
      this.#move(run, "ended");
      return;
    }
    if (run && beginsAnew(run, seqNumber === 0, state === "Starting", at)) {
      this.#drop(run);
      run = undefined;
    }
    run ??= this.#begin(name, at);
    if (run.phase === "ended") return;
    run.input ??= input;
    run.heardAt = at;
    this.#move(run, "running");
    if (!run.nodes.has(node)) this.#join(run, node);
  }

  tick(now: number, silenceSeconds: number): void {
    for (const run of this.#runs) {
      const age = now - run.heardAt;
      if (run.phase === "running" && age >= silenceSeconds * 1000) this.#move(run, "silent");
      const memory = run.phase === "ended" ? SPREAD_MS : silenceSeconds * 1000 + SILENT_MEMORY_MS;
      if (age > memory) this.#drop(run);
    }
  }

  forget(node: string): void {
    for (const run of this.#byNode.get(node) ?? []) run.nodes.delete(node);
    this.#byNode.delete(node);
  }

  #find(node: string, name: string, input: string | undefined): Run | undefined {
    const fits = (run: Run): boolean => run.name === name && (!input || !run.input || run.input === input);
    return this.#byNode.get(node)?.findLast(fits) ?? [...this.#runs].findLast(fits);
  }

  #begin(name: string, at: number): Run {
    const [oldest] = this.#runs;
    if (oldest && this.#runs.size >= MAX_RUNS)
      this.#drop([...this.#runs].find(({ phase }) => phase !== "running") ?? oldest);
    const run: Run = {
      name,
      input: undefined,
      nodes: new Set(),
      startedAt: at,
      heardAt: at,
      phase: "running",
    };
    this.#runs.add(run);
    return run;
  }

  #join(run: Run, node: string): void {
    const runs = this.#byNode.get(node) ?? [];
    if (runs.length >= MAX_RUNS_ON_A_NODE) {
      const stale = runs.findIndex(({ phase }) => phase !== "running");
      runs.splice(Math.max(0, stale), 1)[0]?.nodes.delete(node);
    }
    this.#byNode.set(node, [...runs, run]);
    run.nodes.add(node);
    this.#changed(node);
  }

  #move(run: Run, phase: Run["phase"]): void {
    if (run.phase === phase) return;
    run.phase = phase;
    for (const node of run.nodes) this.#changed(node);
  }

  #drop(run: Run): void {
    this.#move(run, "ended");
    this.#runs.delete(run);
    for (const node of run.nodes) {
      const others = this.#byNode.get(node)?.filter((each) => each !== run) ?? [];
      if (others.length > 0) this.#byNode.set(node, others);
      else this.#byNode.delete(node);
    }
  }
}

/** Whether a message belongs to a later run of the same job, which may have other nodes. Each rank counts from 0. */
function beginsAnew(run: Run, isFirstOfRank: boolean, isStarting: boolean, at: number): boolean {
  if (run.phase === "ended") return isFirstOfRank || isStarting || at - run.heardAt > SPREAD_MS;
  return isFirstOfRank && at - run.startedAt > SPREAD_MS;
}
