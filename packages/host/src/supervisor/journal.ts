import { jobFile } from "../core/job-paths.js";
import type { RunEvent, RunHappening } from "../core/run-events.js";
import { EVENTS, runFile } from "../core/run-record.js";
import { initialRunState, type RunState, reduceRun } from "../core/run-state.js";
import { AppendFile } from "./append-file.js";
import type { Assignment } from "./assignment.js";
import { JobLog, type Sender } from "./job-log.js";

const ACTIVITY_INTERVAL_MS = 1000;

/** Takes each happening of a run three ways: into the evidence, the .difxlog, and the file that watchers follow. */
export class Journal {
  state: RunState = initialRunState;
  readonly log: JobLog;
  readonly events: AppendFile;
  readonly #assignment: Assignment;
  #publishedAt = 0;

  constructor(assignment: Assignment) {
    const { job, record, launch } = assignment;
    this.#assignment = assignment;
    this.log = new JobLog(jobFile(job.input, ".difxlog"), launch.environment.DIFX_WEIGHTS_FORMAT);
    this.events = new AppendFile(runFile(job.input, record.number, EVENTS));
  }

  add(happening: RunHappening, sender?: Sender): void {
    if (happening.kind === "output" && happening.text.trim() === "") return;
    const event: RunEvent = { ...happening, at: Date.now() };
    this.state = reduceRun(this.#assignment.job, this.state, event);
    this.log.event(event, sender);
    // Informative alerts are most of a run's traffic, and are in the log; watchers get a sign of life for them.
    const routine = event.kind === "activity" || (event.kind === "alert" && event.severity > 3);
    if (routine && event.at - this.#publishedAt < ACTIVITY_INTERVAL_MS) return;
    this.#publishedAt = event.at;
    this.events.append(JSON.stringify(routine ? { kind: "activity", at: event.at } : event));
  }

  notice(level: "info" | "warning", text: string): void {
    this.add({ kind: "notice", level, text });
  }
}
