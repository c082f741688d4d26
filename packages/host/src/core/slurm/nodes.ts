import { HostError } from "../errors.js";
import { type Layout, layoutProblem } from "../layout.js";

/** What an allocation holds, in the words of its environment. */
export interface Grant {
  /** `SLURM_JOB_NODELIST`, such as `head,n[01-03,07]`. */
  readonly nodes: string;
  /** `SLURM_TASKS_PER_NODE`, such as `2(x3),1`. */
  readonly tasks: string;
  /** `SLURM_CPUS_PER_TASK`, which may be empty. */
  readonly cpus: string;
}

const MOST_RANKS = 100_000;

function unusable(why: string): HostError {
  return new HostError("PROGRAM_FAILED", `Slurm's allocation cannot be used: ${why}`);
}

function expandName(name: string, room: number): string[] {
  const [, before, ranges, after = ""] = /^([^[]*)\[([^\]]*)\](.*)$/.exec(name) ?? [];
  if (ranges === undefined) return [name];
  const endings = expandName(after, room);
  const names: string[] = [];
  for (const range of ranges.split(",")) {
    const [, first, last = first] = /^(\d{1,15})(?:-(\d{1,15}))?$/.exec(range) ?? [];
    const count = Number(last) - Number(first) + 1;
    if (!first || !(count >= 1) || names.length + count * endings.length > room)
      throw unusable(`"${name}" is not a list of up to ${MOST_RANKS} nodes`);
    for (let number = Number(first); number <= Number(last); number++)
      for (const ending of endings) names.push(before + String(number).padStart(first.length, "0") + ending);
  }
  return names;
}

/** The names in one of Slurm's host lists, in order. */
export function expandNodeList(list: string): string[] {
  const names: string[] = [];
  for (const name of list.match(/(?:[^,[]|\[[^\]]*\]?)+/g) ?? [])
    for (const each of expandName(name, MOST_RANKS - names.length)) names.push(each);
  return names;
}

/** The node of each task. */
function taskNodes({ nodes, tasks }: Grant): string[] {
  const names = expandNodeList(nodes);
  const misfit = unusable(`the tasks "${tasks}" do not fit the nodes "${nodes}"`);
  const counts = tasks.split(",").flatMap((entry) => {
    const [, count, times = "1"] = /^(\d{1,5})(?:\(x(\d{1,5})\))?$/.exec(entry) ?? [];
    if (count === undefined) throw misfit;
    return Array<number>(Number(times)).fill(Number(count));
  });
  if (counts.length !== names.length || counts.reduce((sum, count) => sum + count) > MOST_RANKS) throw misfit;
  return names.flatMap((name, index) => Array<string>(counts[index] ?? 0).fill(name));
}

/** Gives every task of an allocation a rank: the manager, the datastreams, and as many processors as are left. */
export function layoutOfGrant(grant: Grant, datastreams: number): Layout {
  const [manager = "", ...rest] = taskNodes(grant);
  if (rest.length <= datastreams)
    throw unusable(`it has ${rest.length + 1} tasks, and the job needs at least ${datastreams + 2}`);
  const threads = Number(grant.cpus) || 1;
  const layout = {
    manager,
    datastreams: rest.slice(0, datastreams),
    processors: rest.slice(datastreams).map((node) => ({ node, threads })),
  };
  const problem = layoutProblem(layout, datastreams);
  if (problem) throw unusable(problem);
  return layout;
}
