import { jobName } from "@difx/host/core";
import { DifxError } from "@difx/text";
import { inBatches } from "../passes/batches.js";
import { type PassHost, refuseRunning } from "../passes/running.js";
import { some } from "./finding.js";
import { PrepareError, type PrepareOptions } from "./progress.js";

/** Throws `ALREADY_RUNNING`, naming them, if any of the jobs are running. */
export async function requireIdle(
  host: PassHost,
  inputs: readonly string[],
  effect: string,
  { clock }: Pick<PrepareOptions, "clock">,
): Promise<void> {
  const running = await inBatches(inputs, (input) =>
    refuseRunning(host, input, { now: clock?.() }).then(
      () => [],
      (error) => {
        if (error instanceof DifxError && error.code === "ALREADY_RUNNING") return [jobName(input)];
        throw error;
      },
    ),
  );
  const names = running.flat();
  if (names.length === 0) return;
  const message = `${some(names)} ${names.length > 1 ? "are" : "is"} running, so ${effect}; wait for the end, or stop the run`;
  throw new PrepareError("ALREADY_RUNNING", message);
}
