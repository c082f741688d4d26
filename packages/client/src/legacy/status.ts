import { posix } from "node:path";
import { HostError, type JobStatus, jobName, readJobStatus } from "@difx/host/core";
import type { Channel } from "../link/channel.js";
import type { Context } from "./context.js";
import { glob } from "./listing.js";
import { patternWord } from "./patterns.js";
import { quoted } from "./shell.js";
import { talk } from "./talk.js";

/** Where the server cuts a state and its message. */
const CUT_BYTES = 75;

export interface Statuses {
  readonly jobs: JobStatus[];
  /** The .input of each job whose text may have been cut. */
  readonly cut: Set<string>;
}

/** Asks in the short form, since the long one never finds a status. The pattern is already quoted. */
export async function askStatus(channel: Channel, pattern: string): Promise<Statuses> {
  const jobs: JobStatus[] = [];
  const cut = new Set<string>();
  let input = "";
  const add = (hasLog: boolean, last?: JobStatus["last"]): void =>
    void jobs.push({ name: jobName(input), input, hasLog, last });
  for await (const item of talk(
    channel,
    { kind: "jobStatus", pattern },
    { what: `the status of ${pattern}`, endless: true },
  )) {
    if (item.kind === "job") input = item.text;
    else if (item.kind === "noLog") add(false);
    else if (item.kind === "noStatus" || item.kind === "logUnreadable") add(true);
    else if (item.kind === "status") {
      const [, state = "", text = ""] = /^(\S*)\s*(.*)$/s.exec(item.text.trim()) ?? [];
      add(true, { state, text, stamp: item.time });
      if (Buffer.byteLength(item.text) >= CUT_BYTES - 1) cut.add(input);
    } else if (item.kind === "failed" || item.kind === "terminated") {
      throw new HostError("IO_ERROR", `${pattern}: the server could not list the jobs`);
    }
  }
  return { jobs, cut };
}

/** A pattern can match anything, and a short name in its listing crashes the original. So it is asked for .input files alone. */
export async function jobStatuses({ link, files }: Context, pattern: string): Promise<JobStatus[]> {
  const inputs = (await link.attempt((channel) => glob(channel, pattern))).filter((path) =>
    path.endsWith(".input"),
  );
  const patterns =
    inputs.length === 1
      ? inputs.map(quoted)
      : inputs.map((path) => patternWord(posix.dirname(path), "/*.input"));
  const known = new Map<string, JobStatus>();
  for (const each of new Set(patterns)) {
    const { jobs, cut } = await link.attempt((channel) => askStatus(channel, each));
    for (const job of jobs) if (!cut.has(job.input)) known.set(job.input, job);
    // Where the log cannot be fetched, the cut text is better than none.
    const whole = jobs.filter(({ input }) => cut.has(input) && inputs.includes(input));
    for (const job of await Promise.all(
      whole.map((part) => readJobStatus(files, part.input).catch(() => part)),
    )) {
      known.set(job.input, job);
    }
  }
  return Promise.all(inputs.map((input) => known.get(input) ?? readJobStatus(files, input)));
}

/** A status begins with the time, whatever it is asked about. */
export function serverTime({ link }: Pick<Context, "link">): Promise<string> {
  return link.attempt(async (channel) => {
    let time = "";
    for await (const item of talk(
      channel,
      { kind: "jobStatus", pattern: "/dev/null/none.input" },
      { what: "the time" },
    )) {
      if (item.kind === "time") time = item.text;
    }
    return time;
  });
}
