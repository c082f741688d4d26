import type { ConversationRequest, StartItem } from "@difx/guiserver-protocol";
import { type OutputLine, type Run, type RunOutcome, readJob, type StartRequest } from "@difx/host/core";
import { messageOf } from "@difx/text";
import { type Context, codeOf, type Handler, teller } from "./context.js";
import type { Launch } from "./launches.js";
import { plainWords } from "./words.js";

type Request = ConversationRequest<"start">;
type Tell = (...items: StartItem[]) => Promise<void>;

/** What DiFX's messages have room for, less the longest extension that a job's files have. */
const MAX_INPUT_NAME = 1012;

function refusalOf({ input, manager, datastreams, processes }: Request): StartItem | undefined {
  if (input === "") return { kind: "noInput" };
  if (input.length > MAX_INPUT_NAME) return { kind: "inputNameTooLong" };
  if (manager === "") return { kind: "noManager" };
  if (datastreams.length === 0) return { kind: "noDatastreams" };
  return processes.some(({ nodes }) => nodes.length > 0) ? undefined : { kind: "noProcessors" };
}

/** Says whether the job is to be launched. If not, the conversation has been ended. */
async function check(request: Request, { host, choice, notify }: Context, tell: Tell): Promise<boolean> {
  await tell({ kind: "checkingConfig" });
  const { result, output } = await host.checkConfig(request.input, choice);
  const itemOf = ({ stream, text }: OutputLine): StartItem => ({
    kind: stream === "stdout" ? "output" : "warning",
    text,
  });
  await tell(...output.filter(({ text }) => text !== "").map(itemOf));
  if (result === "unavailable") await tell({ kind: "checkerMissing" });
  const failed = result === "failed";
  if (failed) notify("error", `${request.input} failed the configuration check`);
  await tell({ kind: failed ? "configFailed" : "configPassed" });
  if (request.function !== "CONFIG_ONLY" && !(failed && request.function === "BAIL_ON_CONFIG_FAIL"))
    return true;
  if (failed) await tell({ kind: "error", text: "Execution stopped" });
  await tell({ kind: "stoppedAfterCheck" });
  return false;
}

/**
 * The request's nodes are not used: as in the original, the job's own .machines and .threads decide. `RUN_MONITOR`
 * adds nothing to the launch, since a monitor is served from the job's output.
 */
function startRequestOf(request: Request, context: Context): StartRequest {
  const options = plainWords(request.mpiOptions ?? "");
  return {
    ...context.choice,
    input: request.input,
    existingOutput: request.force ? "set-aside" : "refuse",
    restartSeconds: Math.floor(request.restartSeconds ?? 0) || undefined,
    ignoreConfigCheck: request.function !== "BAIL_ON_CONFIG_FAIL",
    mpirun: request.mpiWrapper?.trim() || undefined,
    mpirunOptions: options.length > 0 ? options : undefined,
    program: request.difxProgram?.trim() || undefined,
  };
}

/** Resolves with the run, or with nothing once the conversation has been ended. */
async function launchJob(
  request: Request,
  launch: Launch,
  context: Context,
  tell: Tell,
): Promise<Run | undefined> {
  const { host, notify } = context;
  const refuse = async (error: unknown, item: StartItem): Promise<undefined> => {
    notify("error", `${request.input} was not started: ${messageOf(error)}`);
    await tell(item, { kind: "terminated" });
    return undefined;
  };
  await tell({ kind: "started" }, { kind: "checking" });
  const refusal = refusalOf(request);
  if (refusal) return refuse("the request lacks its input or nodes, or the name is too long", refusal);
  try {
    await host.readFile(request.input, { length: 0 });
  } catch (error) {
    return refuse(error, { kind: "inputUnreadable" });
  }
  try {
    if (!(await check(request, context, tell))) return undefined;
    await tell({ kind: "checked" });
    const wanted = startRequestOf(request, context);
    const { output } = (await readJob(host, request.input)).facts;
    // If the output cannot be looked at, the start says why.
    const earlier = output && !wanted.restartSeconds && (await host.stat(output).catch(() => undefined));
    if (launch.cancelled) return tell({ kind: "terminated" }).then(() => undefined);
    const run = await host.start(wanted);
    launch.settle();
    if (earlier) await tell({ kind: "deletingOutput" });
    return run;
  } catch (error) {
    const exists = codeOf(error) === "OUTPUT_EXISTS";
    return refuse(error, exists ? { kind: "outputExists" } : { kind: "error", text: messageOf(error) });
  }
}

function endingOf({ state, reason = "", warning }: RunOutcome): StartItem[] {
  const remarks: StartItem[] = warning ? [{ kind: "warning", text: warning }] : [];
  switch (state) {
    case "done":
      return [...remarks, { kind: "programComplete" }, { kind: "done" }];
    case "done-with-errors":
      return [
        ...remarks,
        { kind: "error", text: reason },
        { kind: "programComplete" },
        { kind: "doneWithErrors" },
      ];
    case "failed":
      return [...remarks, { kind: "error", text: reason }, { kind: "failed" }];
    case "stopped":
      return [...remarks, { kind: "terminated" }];
  }
}

/** Checks a job, launches it and follows it. The job goes on whether or not the client stays. */
export const start: Handler<"start"> = async (conversation, context) => {
  const tell = teller<StartItem>(conversation);
  // Another client's stop waits for the launch, so the launch must not wait for this client to read.
  const post: Tell = async (...items) => void tell(...items);
  const run = await launchJob(conversation.request, context.launches.begin(conversation), context, post);
  if (!run) return;
  let launched = false;
  try {
    for await (const event of run.events({ signal: conversation.signal })) {
      if (event.kind === "launch") {
        launched = true;
        context.notify("info", `executing: ${event.command.join(" ")}`);
        await tell({ kind: "launching" });
      } else if (event.kind === "output" && launched) {
        // What comes before the launch is from the host's own check, and has been sent once already.
        await tell({ kind: event.level === "info" ? "output" : event.level, text: event.text });
      } else if (event.kind === "notice") {
        context.notify(event.level, `${run.input}: ${event.text}`);
      } else if (event.kind === "end") {
        return await tell(...endingOf(event.outcome));
      }
    }
  } catch (error) {
    await tell(
      { kind: "error", text: `the job can no longer be followed: ${messageOf(error)}` },
      { kind: "failed" },
    );
  }
};
