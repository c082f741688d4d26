import { homedir } from "node:os";
import { join } from "node:path";
import type { EopSelection } from "@difx/eop";
import { EopTables, type TableCopy } from "@difx/jobs";
import { formatDuration } from "@difx/time";
import { count, tell } from "../output.js";

export interface TableFlags {
  readonly eop?: readonly string[];
  readonly leapSeconds?: readonly string[];
  readonly taiUtc?: number;
  readonly offline?: boolean;
  readonly downloadTimeout?: number;
  readonly dryRun?: boolean;
}

export interface TableOrigin {
  readonly source: string;
  readonly cached: boolean;
  readonly ageSeconds: number;
}

function originOf({ source, cached, readAt }: TableCopy<unknown>): TableOrigin {
  const ageSeconds = Math.max(0, Math.round((Date.now() - readAt) / 1000));
  const age =
    ageSeconds < 2 * 86_400 ? formatDuration(ageSeconds) : count(Math.floor(ageSeconds / 86_400), "day");
  if (cached) tell(`warning: using the copy of ${source} that was downloaded ${age} ago`);
  return { source, cached, ageSeconds };
}

/** Reads the tables that the options name, tells of each source that fails, and picks the days around a time. */
export async function daysAround(
  mjd: number,
  flags: TableFlags,
): Promise<EopSelection & { eop: TableOrigin | undefined; leapSeconds: TableOrigin | undefined }> {
  const tables = new EopTables({
    eop: flags.eop,
    leapSeconds: flags.taiUtc ?? flags.leapSeconds,
    offline: flags.offline,
    timeoutSeconds: flags.downloadTimeout,
    cacheDirectory: join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "difx", "tables"),
    readOnlyCache: flags.dryRun,
  });
  const failures = await tables.update({ mjd });
  const selection = tables.select(mjd);
  const used = [tables.eop?.source, tables.leapSeconds?.source];
  for (const { code, message } of failures) {
    // What is lacking in a table that is used after all is among the selection's diagnostics.
    if (code !== "INCOMPLETE" || !used.some((source) => message.startsWith(`${source}: `)))
      tell(`warning: ${message}`);
  }
  return {
    ...selection,
    eop: tables.eop && originOf(tables.eop),
    leapSeconds: tables.leapSeconds && originOf(tables.leapSeconds),
  };
}
