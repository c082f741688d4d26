import type { JobStatusItem } from "@difx/guiserver-protocol";
import type { JobStatus } from "@difx/host/core";
import { messageOf } from "@difx/text";
import { formatCtime } from "@difx/time";
import type { Handler } from "./context.js";
import { readField } from "./operands.js";

const JOBS_PER_WRITE = 1000;

function itemsOf({ input, hasLog, last }: JobStatus): JobStatusItem[] {
  const job = { kind: "job", text: input } as const;
  if (last) return [job, { kind: "status", time: last.stamp, text: `${last.state} ${last.text}` }];
  return [job, { kind: hasLog ? "noStatus" : "noLog" }];
}

/** The last logged status of each matching job. The long form has no items of its own, so it gets the same. */
export const jobStatus: Handler<"jobStatus"> = async (conversation, context) => {
  await conversation.send([{ kind: "started" }, { kind: "time", text: formatCtime(new Date()) }]);
  let jobs: JobStatus[] = [];
  try {
    const { operands } = await readField(conversation.request.pattern, context);
    for (const { pattern } of operands) jobs = jobs.concat(await context.host.status(pattern));
  } catch (error) {
    context.notify("error", `No status: ${messageOf(error)}`);
    return conversation.send({ kind: "failed" });
  }
  for (let at = 0; at < jobs.length; at += JOBS_PER_WRITE) {
    await conversation.send(jobs.slice(at, at + JOBS_PER_WRITE).flatMap(itemsOf));
  }
  await conversation.send({ kind: "done" });
};
