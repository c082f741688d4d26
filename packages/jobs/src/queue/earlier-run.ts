import {
  failure,
  type Host,
  type Run,
  type RunEvent,
  type RunOutcome,
  type RunRecord,
  readRuns,
  runFile,
} from "@difx/host/core";

const UNSEEN = "its supervisor died (killed, or the machine went down), so nobody saw how mpirun ended";

function replayed(input: string, record: RunRecord): Run {
  const outcome: RunOutcome = record.outcome ?? failure("launcher", UNSEEN);
  return {
    input,
    layout: record.layout,
    launchedElsewhere: false,
    async *events(): AsyncGenerator<RunEvent> {
      if (record.output) yield { kind: "launch", command: [], at: record.startedAt };
      yield { kind: "end", outcome, at: record.endedAt ?? Date.now() };
    },
    wait: async () => outcome,
    stop: async () => outcome,
  };
}

/** A launcher that dies just after taking the job's lock leaves a record of a run in which nothing happened. */
async function neverBegan(
  host: Host,
  input: string,
  { number, outcome, output }: RunRecord,
): Promise<boolean> {
  if (output || (outcome && outcome.cause !== "launcher")) return false;
  return (await host.stat(runFile(input, number, ".events.jsonl")))?.size === 0;
}

/** The run of a job that came after run number `after`, whether it is going on or has ended. */
export async function findRunAfter(host: Host, input: string, after: number): Promise<Run | undefined> {
  const running = await host.attach(input);
  if (running) {
    // A supervisor that was never given its run is alive for a moment longer than its launcher.
    for await (const event of running.events()) {
      if (event.kind !== "end") return running;
      break;
    }
  }
  for await (const record of readRuns(host, input)) {
    if (record.number <= after) break;
    if (!(await neverBegan(host, input, record))) return replayed(input, record);
  }
  return undefined;
}
