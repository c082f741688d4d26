import { type PingAttempt, pingDifxdb } from "@difx/store/difxdb";
import { count, markFailed, printJson, say } from "../../output.js";
import { type DatabaseFlags, databaseSettings, withDatabase } from "./open.js";

export function test(flags: DatabaseFlags): Promise<void> {
  return withDatabase(flags, async (database, { use }) => {
    if (!flags.json) say(`trying ${database.address}`);
    const found = await database.test();
    if (flags.json) return printJson({ ...found, schemaVersion: found.schemaVersion ?? null, use });
    const tables = found.schemaVersion ? `difxdb ${found.schemaVersion}` : "difxdb of no recorded version";
    say(`connected: server ${found.serverVersion}, ${tables}, ${count(found.jobs, "job")}`);
    if (!use) say("runs are not recorded in it until `difx settings set database.use on`");
  });
}

export async function ping(flags: DatabaseFlags & { readonly count: number }): Promise<void> {
  const onAttempt = ({ attempt, message }: PingAttempt): void => say(`${attempt}: ${message}`);
  const result = await pingDifxdb(await databaseSettings(flags), {
    attempts: flags.count,
    timeoutSeconds: flags.timeout && Math.min(flags.timeout, 3600),
    onAttempt: flags.json ? undefined : onAttempt,
  });
  const { host, port, answered, attempts, meanMilliseconds } = result;
  if (answered === 0) markFailed();
  if (flags.json) return printJson(result);
  const mean = meanMilliseconds === undefined ? "" : `, in ${meanMilliseconds} ms on average`;
  say(`${host} port ${port}: ${answered} of ${count(attempts.length, "attempt")} answered${mean}`);
}
