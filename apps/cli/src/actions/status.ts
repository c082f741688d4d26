import type { Host, JobStatus } from "@difx/host";
import { findInputs } from "@difx/jobs";
import { compareNames } from "@difx/text";
import { markFailed, printJson, sayTable, shortPath, tell } from "../output.js";
import { type GlobalOptions, withSession } from "../session.js";

async function statusesAt(host: Host, path: string): Promise<JobStatus[]> {
  const direct = await host.status(path);
  if (direct.length > 0) return direct;
  const statuses: JobStatus[] = [];
  const inputs = await findInputs(host, [path]).catch((error) => {
    if (error.code !== "NO_JOBS") throw error;
    return [];
  });
  for (const input of inputs) statuses.push(...(await host.status(input)));
  return statuses;
}

export function status(patterns: readonly string[], options: GlobalOptions): Promise<void> {
  return withSession(options, async ({ host, locate }) => {
    const found = new Map<string, JobStatus>();
    const unmatched: string[] = [];
    for (const pattern of patterns) {
      const statuses = await statusesAt(host, locate(pattern));
      for (const each of statuses) found.set(each.input, each);
      if (statuses.length === 0) unmatched.push(pattern);
    }
    for (const pattern of unmatched) {
      // A shell's `*` brings a pass's other files along; they are no mistake.
      if (found.size > 0 && (await host.stat(locate(pattern)))) continue;
      tell(`difx: ${pattern}: no .input file matches`);
      markFailed();
    }

    const statuses = [...found.values()].sort((a, b) => compareNames(a.input, b.input));
    if (options.json) {
      const jobs = statuses.map(({ name, input, hasLog, last }) => {
        return { name, input, status: last?.state ?? null, text: last?.text, time: last?.stamp, hasLog };
      });
      return printJson({ jobs });
    }
    sayTable(
      statuses.map(({ input, hasLog, last }) => [
        shortPath(input),
        ...(last ? [last.state, last.stamp, last.text] : [hasLog ? "no status in the log" : "no log"]),
      ]),
    );
  });
}
