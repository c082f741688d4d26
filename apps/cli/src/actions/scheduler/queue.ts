import { posix } from "node:path";
import { isEndState, type ListedJob } from "@difx/jobs/core";
import { followEvents, type SchedulerClient } from "@difx/scheduler/client";
import type { JobAnswer, QueueAnswer } from "@difx/scheduler/core";
import { DifxError } from "@difx/text";
import { tell } from "../../output.js";
import { printAttempts, printJobs, printQueue } from "../../report/queue.js";
import { printSummary } from "../../report/summary.js";
import { jobOptionsOf, type RunFlags } from "../run-flags.js";
import { chooseJobs } from "./choose.js";
import { readStartTime } from "./start-time.js";

interface Flags extends RunFlags {
  readonly priority?: number;
  readonly at?: string;
  readonly retries?: number;
  readonly hold?: boolean;
  readonly stopAfter?: boolean;
  readonly schedule?: boolean;
  readonly wait?: boolean;
  readonly only?: readonly string[];
  readonly log?: boolean;
  readonly back?: boolean;
  readonly before?: string;
  readonly cancel?: boolean;
}

type Action = (client: SchedulerClient, words: readonly string[], flags: Flags) => Promise<void>;
type Jobs = { readonly jobs: readonly JobAnswer[] };

const idsOf = (jobs: readonly JobAnswer[]): number[] => jobs.map(({ id }) => id);
const onHost = (paths: readonly string[], { remoteDir = process.cwd() }: Flags): string[] =>
  paths.map((path) => posix.resolve(remoteDir, path));

async function chooseOne(client: SchedulerClient, word: string): Promise<JobAnswer> {
  const [job, ...others] = await chooseJobs(client, [word]);
  if (job && others.length === 0) return job;
  throw new DifxError("AMBIGUOUS_JOB", `${word}: this is ${others.length + 1} jobs; give one`);
}

/** An action that sends one request about the jobs that were named, and prints them as they then are. */
function onJobs(method: string, path: string, more: (flags: Flags) => object = () => ({})): Action {
  return async (client, words, flags) => {
    const body = { ...more(flags), ids: idsOf(await chooseJobs(client, words)) };
    printJobs((await client.call<Jobs>(method, path, { body })).jobs, flags);
  };
}

function onQueue(body: object): Action {
  return async (client, _, flags) => printQueue(await client.call("PATCH", "/queue", { body }), flags);
}

/** It outlasts a restart of the scheduler. */
async function waitFor(client: SchedulerClient, ids: readonly number[], flags: Flags): Promise<void> {
  const over = new AbortController();
  let ended: ListedJob[] | undefined;
  await followEvents(client, {
    signal: over.signal,
    onConnection: (connection) => connection === "refused" && tell("the scheduler refuses the token"),
    onState: (state) => {
      const jobs = ids.flatMap((id) => state.jobs.get(id) ?? []);
      if (!jobs.every((job) => isEndState(job.state))) return;
      ended = jobs;
      over.abort();
    },
  });
  if (!ended) throw new DifxError("NO_TOKEN", "the jobs could not be followed to their ends");
  printSummary(ended, flags);
}

export const add: Action = async (client, words, flags) => {
  const { priority, retries, hold: held, stopAfter, schedule, at } = flags;
  const notBefore = at === undefined ? undefined : readStartTime(at, Date.now());
  const request = { priority, retries, held, stopAfter, notBefore, schedule, options: jobOptionsOf(flags) };
  const { jobs } = await client.post<Jobs>("/jobs", { ...request, paths: onHost(words, flags) });
  return flags.wait ? waitFor(client, idsOf(jobs), flags) : printJobs(jobs, flags);
};

export const list: Action = async (client, words, flags) => {
  const jobs = await chooseJobs(client, words);
  printJobs(
    jobs.filter(({ state }) => flags.only?.includes(state) ?? true),
    flags,
  );
};

export const show: Action = async (client, [word = ""], flags) => {
  const job = await chooseOne(client, word);
  printAttempts(job, await client.get(`/jobs/${job.id}/attempts`), flags);
};

export const status: Action = async (client, _, flags) => printQueue(await client.get("/queue"), flags);

export const wait: Action = async (client, words, flags) => {
  const jobs = await chooseJobs(client, words);
  const meant = words.length > 0 ? jobs : jobs.filter(({ state, held }) => !isEndState(state) && !held);
  await waitFor(client, idsOf(meant), flags);
};

export const set: Action = onJobs("PATCH", "/jobs", ({ priority, retries, at }) => ({
  priority,
  retries,
  notBefore: at === undefined ? undefined : (readStartTime(at, Date.now()) ?? null),
}));

export const move: Action = async (client, words, flags) => {
  const to = flags.before
    ? { before: (await chooseOne(client, flags.before)).id }
    : flags.back
      ? "back"
      : "front";
  await onJobs("POST", "/jobs/move", () => ({ to }))(client, words, flags);
};

export const hold: Action = onJobs("PATCH", "/jobs", () => ({ held: true }));
export const release: Action = onJobs("PATCH", "/jobs", () => ({ held: false }));
export const unschedule: Action = onJobs("POST", "/jobs/unschedule");
export const stop: Action = onJobs("POST", "/jobs/stop");
export const pause: Action = onQueue({ paused: true });
export const resume: Action = onQueue({ paused: false });

export const remove: Action = async (client, words, flags) => {
  const jobs = await chooseJobs(client, words);
  await client.post("/jobs/remove", { ids: idsOf(jobs) });
  printJobs(
    jobs.map((job) => ({ ...job, label: "Removed", reason: undefined })),
    flags,
  );
};

export const stopAfter: Action = async (client, [word], flags) => {
  const meant = (job: JobAnswer): boolean => (flags.cancel ? job.stopAfter : job.begun !== undefined);
  const jobs = word ? [await chooseOne(client, word)] : (await chooseJobs(client, [])).filter(meant);
  if (!flags.cancel && !jobs.some(({ state }) => !isEndState(state))) {
    throw new DifxError(
      "NOT_WAITING",
      `${word ? `${word} has ended` : "no job is running"}; "difx queue pause" stops the queue now`,
    );
  }
  const body = { ids: idsOf(jobs), stopAfter: !flags.cancel };
  printJobs((await client.call<Jobs>("PATCH", "/jobs", { body })).jobs, flags);
};

export const watch: Action = async (client, words, flags) => {
  const queue = await client.get<QueueAnswer>("/queue");
  if (words.length === 0 && !flags.cancel) return printQueue(queue, flags);
  const patterns = onHost(words, flags);
  const others = queue.watches.filter(({ pattern }) => patterns.length > 0 && !patterns.includes(pattern));
  const watches = flags.cancel ? others : [...others, ...patterns.map((pattern) => ({ pattern }))];
  await onQueue({ watches })(client, words, flags);
};
