import { type Host, HostError, type HostFiles, jobFile, jobName, readJobStatus } from "@difx/host/core";

/** A host, as far as is needed to change a job that is not running. */
export type PassHost = HostFiles & Pick<Host, "attach">;

export interface ClockOptions {
  /**
   * The time, in milliseconds since 1970. With it, a job that another tool has launched also counts as running,
   * for as long as its log says so and is being written.
   */
  readonly now?: number | undefined;
}

const UNDER_WAY = ["Spawning", "Starting", "Running", "Ending"];
const LOG_FRESH_MS = 120_000;

/** @throws `ALREADY_RUNNING`. */
export async function refuseRunning(host: PassHost, input: string, { now }: ClockOptions): Promise<void> {
  const name = jobName(input);
  if (await host.attach(input))
    throw new HostError("ALREADY_RUNNING", `${input}: ${name} is running; stop it first`);
  const log = now === undefined ? undefined : await host.stat(jobFile(input, ".difxlog"));
  if (now === undefined || !log || Math.abs(now - log.modified) > LOG_FRESH_MS) return;
  const { last } = await readJobStatus(host, input);
  if (!last || !UNDER_WAY.includes(last.state)) return;
  const evidence = `its log says ${last.state} and has changed in the last ${LOG_FRESH_MS / 1000} s`;
  throw new HostError(
    "ALREADY_RUNNING",
    `${input}: ${name} seems to be running: ${evidence}; stop it, or wait`,
  );
}
