import { type HostFiles, ignoreNotFound, jobFile, listRunNumbers } from "@difx/host/core";

const claimFile = (input: string): string => `${jobFile(input, ".runs")}/operator.json`;

/** Notes that a job's .machines and .threads are now the operator's, even if they say what an earlier run's did. */
export async function claimLayout(
  files: Pick<HostFiles, "readDirectory" | "writeFile">,
  input: string,
): Promise<void> {
  const [afterRun] = await listRunNumbers(files, input);
  if (afterRun !== undefined)
    await files.writeFile(claimFile(input), `${JSON.stringify({ format: 1, afterRun })}\n`);
}

/** The number of the last run before the operator claimed the job's layout; 0 if they never have. */
export async function lastRunBeforeClaim(files: Pick<HostFiles, "readFile">, input: string): Promise<number> {
  const bytes = await files.readFile(claimFile(input), { length: 1024 }).catch(ignoreNotFound);
  try {
    return Number(JSON.parse(new TextDecoder().decode(bytes)).afterRun) || 0;
  } catch {
    return 0;
  }
}
