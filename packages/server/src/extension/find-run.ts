import {
  type Host,
  HostError,
  ignoreNotFound,
  jobFile,
  type Run,
  type RunEvent,
  type RunOutcome,
  type RunRecord,
  readRuns,
} from "@difx/host/core";

/** What a client can do with a run that it holds. */
export type FoundRun = Pick<Run, "events" | "stop">;

const UNSEEN: RunOutcome = {
  state: "failed",
  cause: "launcher",
  reason: "its supervisor died (killed, or the machine went down), so nobody saw how mpirun ended",
};

export async function latestRecord(host: Host, input: string): Promise<RunRecord | undefined> {
  for await (const record of readRuns(host, input)) return record;
  return undefined;
}

async function* journalOf(host: Host, path: string): AsyncGenerator<RunEvent> {
  const decoder = new TextDecoder();
  let rest = "";
  for await (const chunk of (await host.readStream(path).catch(ignoreNotFound))?.chunks ?? []) {
    const lines = decoder.decode(chunk, { stream: true }).split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    for (const line of lines) {
      try {
        yield JSON.parse(line);
      } catch {
        // A line that a full disk cut short was passed over the first time too, so the count of events holds.
      }
    }
  }
}

function endedRun(host: Host, input: string, record: RunRecord): FoundRun {
  const outcome = record.outcome ?? UNSEEN;
  return {
    async *events(): AsyncGenerator<RunEvent> {
      for await (const event of journalOf(host, `${jobFile(input, ".runs")}/${record.number}.events.jsonl`)) {
        yield event;
        if (event.kind === "end") return;
      }
      yield { kind: "end", outcome, at: record.endedAt ?? Date.now() };
    },
    stop: async () => outcome,
  };
}

/**
 * Finds a run again from its record, for a client that has reconnected. Nothing has to be remembered for that, so it
 * works after the server has been restarted too, and a later run of the same job is never taken for it.
 */
export async function findRun(host: Host, input: string, id: string): Promise<FoundRun> {
  const active = await host.attach(input);
  let latest = true;
  for await (const record of readRuns(host, input)) {
    if (record.id === id) return latest && active && !record.outcome ? active : endedRun(host, input, record);
    latest = false;
  }
  throw new HostError("NOT_FOUND", `${input}: there is no record of the run that was being followed`);
}
