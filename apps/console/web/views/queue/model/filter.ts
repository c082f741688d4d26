import { type ListedJob, listedLabel, type OutsideJob, standingOf } from "@difx/jobs/core";
import type { Address } from "./address.js";
import { fringeWarning } from "./notes.js";
import { lookOfReported } from "./standings.js";

export interface Filter {
  readonly isOn: boolean;
  jobs(jobs: readonly ListedJob[]): readonly ListedJob[];
  outside(jobs: readonly OutsideJob[]): readonly OutsideJob[];
}

const texts = new WeakMap<ListedJob, string>();

function textOf(job: ListedJob): string {
  let text = texts.get(job);
  if (text === undefined) {
    const { name, experiment, pass, details, reason } = job;
    const scans = details?.scans.map((scan) => `${scan.name} ${scan.source}`) ?? [];
    const about = [
      name,
      experiment.name,
      pass?.name,
      pass?.type,
      listedLabel(job),
      reason,
      fringeWarning(job),
    ];
    text = [...about, ...scans, ...(details?.stations ?? job.stations)].join(" ").toLowerCase();
    texts.set(job, text);
  }
  return text;
}

/** Every word must be found. Only one with a slash is looked for in the path, most of which all jobs share. */
export function filterOf(
  { q, state, only }: Pick<Address, "q" | "state" | "only">,
  selected: ReadonlySet<number> | undefined,
): Filter {
  const words = q.toLowerCase().split(/\s+/).filter(Boolean);
  const isOn = words.length > 0 || state.length > 0 || only !== undefined;
  const keeps = (job: ListedJob): boolean =>
    (state.length === 0 || state.includes(standingOf(job))) &&
    (!only || selected?.has(job.id) === (only === "selected")) &&
    words.every((word) => (word.includes("/") ? job.input.toLowerCase() : textOf(job)).includes(word));
  const keepsOutside = ({ name, input = "", reported }: OutsideJob): boolean =>
    only !== "selected" &&
    (state.length === 0 || state.includes(lookOfReported(reported).standing)) &&
    words.every((word) => (word.includes("/") ? input : `${name} ${reported}`).toLowerCase().includes(word));
  // A pass that has not changed is the same array, and is not searched again.
  const found = new WeakMap<readonly ListedJob[], readonly ListedJob[]>();
  return {
    isOn,
    jobs: (jobs) => {
      const kept = isOn ? (found.get(jobs) ?? jobs.filter(keeps)) : jobs;
      found.set(jobs, kept);
      return kept;
    },
    outside: (jobs) => jobs.filter(keepsOutside),
  };
}
