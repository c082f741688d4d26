import type { HostFiles } from "../core/files.js";
import { jobFile } from "../core/job-paths.js";
import type { RunOutcome } from "../core/outcome.js";
import { formatRecord, type RunRecord, runFile } from "../core/run-record.js";
import { Mailbox } from "../slurm/mailbox.js";
import { TurnFiles } from "../slurm/turn-files.js";
import { JobLog } from "../supervisor/job-log.js";

/** Closes the books of a run whose supervisor could not. A watcher that may not write still learns the outcome. */
export async function recordOrphanEnd(
  files: HostFiles,
  input: string,
  record: RunRecord,
  outcome: RunOutcome,
): Promise<RunOutcome> {
  if (record.slurm) {
    // An allocation that is still to begin then finds nothing to wait for.
    await new TurnFiles(input, record.number).stop();
    await new Mailbox(record.slurm.folder).release();
  }
  const ended = formatRecord({ ...record, endedAt: Date.now(), outcome });
  await files.writeFile(runFile(input, record.number, ".json"), ended).catch(() => undefined);
  const log = new JobLog(jobFile(input, ".difxlog"));
  log.verdict(outcome);
  log.close();
  return outcome;
}
