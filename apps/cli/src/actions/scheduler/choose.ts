import { resolve } from "node:path";
import { wildcardMatcher } from "@difx/host/core";
import type { SchedulerClient } from "@difx/scheduler/client";
import type { JobAnswer, JobsAnswer } from "@difx/scheduler/core";
import { DifxError } from "@difx/text";

const PAGE = 2000;

async function allJobs(client: SchedulerClient): Promise<JobAnswer[]> {
  const jobs: JobAnswer[] = [];
  for (;;) {
    const page = await client.get<JobsAnswer>("/jobs", { after: jobs.at(-1)?.id, limit: PAGE });
    jobs.push(...page.jobs);
    if (page.jobs.length < PAGE) return jobs;
  }
}

function jobsCalled(jobs: readonly JobAnswer[], word: string): JobAnswer[] {
  const path = resolve(word);
  const [isPath, isName] = [wildcardMatcher(path), wildcardMatcher(word)];
  const isThere = ({ input }: JobAnswer): boolean =>
    input === path || input === `${path}.input` || input.startsWith(`${path}/`) || isPath(input);
  const found = [jobs.filter(({ id }) => String(id) === word), jobs.filter(isThere)].find(
    ({ length }) => length > 0,
  );
  if (found) return found;
  const named = jobs.filter(({ name }) => isName(name));
  if (named.length === 0) throw new DifxError("NO_SUCH_JOB", `${word}: no such job is listed`);
  if (named.length > 1 && named.every(({ name }) => name === word)) {
    const choices = named.map(({ id, input }) => `${id} (${input})`).join(", ");
    throw new DifxError("AMBIGUOUS_JOB", `${word}: several jobs have this name; give one of ${choices}`);
  }
  return named;
}

/** The listed jobs that an operator's words stand for, each once; with no words, all. */
export async function chooseJobs(client: SchedulerClient, words: readonly string[]): Promise<JobAnswer[]> {
  const jobs = await allJobs(client);
  return words.length === 0 ? jobs : [...new Set(words.flatMap((word) => jobsCalled(jobs, word)))];
}
