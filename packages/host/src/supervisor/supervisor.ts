import { messageOf } from "@difx/text";
import { jobFile } from "../core/job-paths.js";
import { layoutRanks } from "../core/layout.js";
import { concludeRun, failure, judgeRun, type RunOutcome } from "../core/outcome.js";
import type { OutputSummary } from "../core/output.js";
import { quoteOutput } from "../core/quote-output.js";
import type { StopCause } from "../core/run-events.js";
import { formatRecord, runFile } from "../core/run-record.js";
import { LocalFiles } from "../local/files.js";
import { planLaunch } from "../local/launch-plan.js";
import { killRunProcesses, RUN_ID } from "../local/processes.js";
import { runProgram } from "../local/programs.js";
import { SlurmLauncher } from "../slurm/slurm-launcher.js";
import type { Assignment, SlurmAssignment } from "./assignment.js";
import { Journal } from "./journal.js";
import { MessageRoute } from "./message-route.js";
import { clearOutput, passConfigCheck, warnOfFullDisk, writeLayout } from "./prepare.js";
import { type Launched, type LaunchOrder, launchHere, Ranks } from "./ranks.js";
import { keepWatch } from "./watch.js";

const NO_OUTPUT: OutputSummary = { exists: false, sizes: {}, bytes: 0, spans: [], torn: false };

/** Owns one run, from the check before it to the record of how it ended. */
export class Supervisor {
  readonly #files = new LocalFiles();
  readonly #assignment: Assignment;
  readonly #journal: Journal;
  readonly #slurm: SlurmLauncher | undefined;
  readonly #stopping = new AbortController();
  #route: MessageRoute;
  #ranks: Ranks | undefined;
  #output: OutputSummary | undefined;

  constructor(assignment: Assignment) {
    const environment = { ...assignment.launch.environment, [RUN_ID]: assignment.record.id };
    this.#assignment = { ...assignment, launch: { ...assignment.launch, environment } };
    this.#journal = new Journal(this.#assignment);
    this.#route = new MessageRoute(this.#assignment, this.#journal);
    this.#slurm =
      assignment.slurm && new SlurmLauncher(this.#files, assignment, assignment.slurm, this.#journal);
  }

  /** Never rejects: whatever goes wrong becomes the run's outcome. */
  async run(): Promise<void> {
    const endWatch = keepWatch(this.#files, this.#assignment, this.#journal, (cause) => this.stop(cause));
    const outcome = await this.#correlate().catch(async (error): Promise<RunOutcome> => {
      await killRunProcesses(this.#assignment.record.id);
      const stopped = this.#stopping.signal.aborted && !this.#ranks;
      const { job } = this.#assignment;
      return stopped ? judgeRun(job, this.#journal.state, NO_OUTPUT) : failure("launcher", messageOf(error));
    });
    await this.#slurm?.finish();
    endWatch();
    await this.#record(outcome);
  }

  stop(cause: StopCause): void {
    if (this.#stopping.signal.aborted) return;
    this.#stopping.abort();
    if (this.#journal.state.exit) return;
    this.#journal.add({ kind: "stopping", cause });
    void this.#ranks?.stop(cause === "request");
  }

  async #correlate(): Promise<RunOutcome> {
    const assignment = this.#assignment;
    await warnOfFullDisk(assignment, this.#journal);
    await writeLayout(this.#files, assignment, assignment.slurm && ".threads");
    const rejected = await passConfigCheck(assignment, this.#journal, this.#stopping.signal);
    if (rejected) return rejected;
    if (this.#slurm && assignment.slurm) return this.#throughSlurm(this.#slurm, assignment.slurm);
    return this.#launch(assignment, (order) => launchHere(order, assignment.launch.environment));
  }

  async #throughSlurm(slurm: SlurmLauncher, { planned }: SlurmAssignment): Promise<RunOutcome> {
    const { signal } = this.#stopping;
    for (let { earlierOutput } = this.#assignment; ; earlierOutput = "set-aside") {
      const refused = await slurm.acquire(signal);
      if (refused) return refused;
      const { record } = slurm;
      const launch = planLaunch(planned, record.layout, jobFile(planned.request.input, ".machines"));
      const placed = { ...this.#assignment, record, launch, earlierOutput };
      await writeLayout(this.#files, placed);
      this.#route = new MessageRoute(placed, this.#journal);
      const outcome = await slurm.review(await this.#launch(placed, (order) => slurm.launch(order)), signal);
      if (outcome) return outcome;
      this.#ranks = undefined;
      await this.#route.close();
    }
  }

  async #launch(assignment: Assignment, start: (order: LaunchOrder) => Launched): Promise<RunOutcome> {
    const journal = this.#journal;
    const { job, record } = assignment;
    const { signal } = this.#stopping;
    const spawning = `Spawning ${layoutRanks(record.layout).length} processes`;
    journal.log.status("Spawning", spawning);
    await this.#route.open(spawning);
    signal.throwIfAborted();
    await clearOutput(this.#files, assignment, journal);
    signal.throwIfAborted();

    this.#ranks = new Ranks(assignment, this.#route, journal, start);
    const exit = await this.#ranks.exited;
    await this.#route.drain();
    journal.add({ kind: "exit", ...exit });
    if (exit.code !== 0 || journal.state.reported !== "Done") await this.#ranks.sweep();

    const { outcome, output } = await concludeRun(this.#files, job, journal.state, record.restartSeconds);
    this.#output = output;
    if (output.exists) await this.#shareOutput();
    return outcome;
  }

  /** As startdifx does, gives the output to the group `DIFX_GROUP_ID`. */
  async #shareOutput(): Promise<void> {
    const { job, launch } = this.#assignment;
    const group = launch.environment.DIFX_GROUP_ID;
    if (!group || !job.output) return;
    for (const command of [
      ["chgrp", "-R", "--", group],
      ["chmod", "-R", "g+w"],
    ]) {
      const problem = await runProgram([...command, job.output], { env: launch.environment }).then(
        ({ code, output }) => code !== 0 && `${command[0]} failed${quoteOutput(output)}`,
        messageOf,
      );
      if (problem)
        return this.#journal.notice("warning", `cannot give the output to group ${group}: ${problem}`);
    }
  }

  async #record(judged: RunOutcome): Promise<void> {
    const { job } = this.#assignment;
    const { record } = this.#slurm ?? this.#assignment;
    const { log, events } = this.#journal;
    if (this.#ranks) log.status("MpiDone", "");
    log.verdict(judged);
    log.close();
    const warning = [judged.warning, log.problem].filter(Boolean).join("; ");
    const outcome = warning ? { ...judged, warning } : judged;

    // Older watchers take MpiDone for success, so it is announced only for that.
    const finished = outcome.state === "done" || outcome.state === "done-with-errors";
    const state = finished ? "MpiDone" : outcome.state === "stopped" ? "Terminated" : "Crashed";
    await this.#route.announce(state, outcome.reason);
    await this.#route.close().catch(() => undefined);

    const ended = formatRecord({ ...record, endedAt: Date.now(), outcome, output: this.#output?.sizes });
    await this.#files
      .writeFile(runFile(job.input, record.number, ".json"), ended)
      .catch((error) => this.#journal.notice("warning", `cannot record the outcome: ${messageOf(error)}`));
    this.#journal.add({ kind: "end", outcome });
    events.close();
  }
}
