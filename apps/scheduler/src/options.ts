import type { Host } from "@difx/host/core";
import type { QueueOptions } from "@difx/jobs";
import type { LoadOptions } from "@difx/settings";
import type { Notice } from "./core/events.js";

/** Options of {@link startScheduler}. The address, port, TLS and much else are settings. */
export interface SchedulerOptions {
  /** What runs the jobs. The service closes it. */
  readonly host: Host;
  /** The folder of the queue, the tokens and the audit log. */
  readonly state: string;
  /** Where jobs and their files may be. */
  readonly roots: readonly string[];
  /** Where the settings come from. Changes are saved to its file. */
  readonly settings?: LoadOptions | undefined;
  /** The operator's token. It is made if the file is not there. By default `token` in the state folder. */
  readonly tokenFile?: string | undefined;
  /** The built console, to be served at `/`. */
  readonly consoleDirectory?: string | undefined;
  /** For a host behind a guiServer. */
  readonly remote?: { readonly address: string; readonly isConnected: () => boolean } | undefined;
  /** Runs every job on the host alone, whatever nodes there are. */
  readonly local?: boolean | undefined;
  /** Whether the host's programs are stand-ins. The console says so, and the site's database and Slurm are left alone. */
  readonly simulated?: boolean | undefined;
  readonly veto?: QueueOptions["veto"];
  readonly version?: string | undefined;
  /** Told of the service's own notices, such as each job's end. */
  readonly log?: ((notice: Notice) => void) | undefined;
  /** Checks each answer against its schema in the API's description. For tests, since it is slow. */
  readonly checkAnswers?: boolean | undefined;
}
