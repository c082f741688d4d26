import { basename, dirname } from "node:path";
import { type Host, HostError, type JobStatus, jobFile, jobName, readJobStatus } from "@difx/host/core";
import { mapSome } from "../waiting.js";
import { globWithin } from "./glob.js";
import { linksIn } from "./links.js";
import type { Scope } from "./scope.js";

const AT_ONCE = 64;

/** The last status of each matching job. A log that is closed to the client, or unreadable, shows none. */
export async function statusWithin(host: Host, scope: Scope, pattern: string): Promise<JobStatus[]> {
  const inputs = (await globWithin(host, scope, pattern)).filter((path) => path.endsWith(".input"));
  // One look at a directory tells which of a thousand logs are links, and only those need be followed.
  const links = new Map<string, Set<string> | undefined>();
  for (const directory of new Set(inputs.map(dirname))) {
    if (await scope.allows(directory, "scan")) links.set(directory, await linksIn(directory));
  }
  const known = await host.peekStatuses?.(inputs.filter((input) => links.has(dirname(input))));
  return mapSome(inputs, AT_ONCE, async (input) => {
    const status = known?.get(input);
    if (status) return status;
    const log = jobFile(input, ".difxlog");
    try {
      if (links.get(dirname(input))?.has(basename(log)) !== false) await scope.take(log, "read");
      return await readJobStatus(host, input);
    } catch (error) {
      if (!(error instanceof HostError) || error.code === "CLOSED") throw error;
      return { name: jobName(input), input, hasLog: true, last: undefined };
    }
  });
}
