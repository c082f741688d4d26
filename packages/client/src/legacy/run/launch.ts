import type { StartItem } from "@difx/guiserver-protocol";
import { happeningOfLine, jobFile } from "@difx/host/core";
import type { Channel } from "../../link/channel.js";
import { ANY_NODES } from "../config-check.js";
import { scriptOf, withScript } from "../installation.js";
import { quoted } from "../shell.js";
import { keepOpen, talk } from "../talk.js";
import { commandOf, type Launch } from "./prepare.js";
import type { Trace } from "./trace.js";

/** How the conversation of a start ended. Whether the server calls the job a success is left out: it goes by standard error. */
export type Ending =
  | { readonly kind: "refused"; readonly reason: string }
  | { readonly kind: "ended" | "terminated" };

function refusalOf(item: StartItem, input: string): string | undefined {
  switch (item.kind) {
    case "inputUnreadable":
      return `it cannot read ${input}`;
    case "inputNameTooLong":
      return "the path is too long";
    case "outputExists":
      return `${jobFile(input, ".difx")} exists`;
    case "error":
      return item.text;
    default:
      return undefined;
  }
}

/** Has the server launch a job, and adds the programs' output to the trace until it has ended. */
export async function converse(channel: Channel, launch: Launch, trace: Trace): Promise<Ending> {
  const { request, job } = launch;
  const { input } = job.facts;
  const start = {
    kind: "start",
    input,
    ...ANY_NODES,
    force: false,
    // The job has been checked already, and these run it whatever the server's second check says.
    function: request.monitor ? "RUN_MONITOR" : "USNO",
    mpiWrapper: request.mpirun && quoted(request.mpirun),
    mpiOptions: request.mpirunOptions?.map(quoted).join(" "),
    difxProgram: request.program && quoted(request.program),
  } as const;

  let items: AsyncGenerator<StartItem> | undefined;
  let reason = "it gives no reason";
  const untilLaunch = async (): Promise<boolean> => {
    items = talk(channel, start, { what: `the run of ${input}`, endless: true });
    for (let next = await items.next(); !next.done; next = await items.next()) {
      if (next.value.kind === "launching") return true;
      reason = refusalOf(next.value, input) ?? reason;
      // The original sends nothing more if it cannot examine the job's directory, so the watch begins here.
      if (next.value.kind === "checked")
        trace.add({ kind: "launch", command: commandOf(launch, scriptOf(channel, request)) });
    }
    return false;
  };
  if (!(await withScript(channel, request, () => channel.patience.excuse(untilLaunch))))
    return { kind: "refused", reason };

  let ending: Ending = { kind: "ended" };
  for await (const item of items ?? []) {
    if (item.kind === "terminated") ending = { kind: "terminated" };
    if (item.kind !== "output" && item.kind !== "warning" && item.kind !== "error") continue;
    trace.add(happeningOfLine({ stream: item.kind === "output" ? "stdout" : "stderr", text: item.text }));
  }
  keepOpen(channel, 200);
  return ending;
}
