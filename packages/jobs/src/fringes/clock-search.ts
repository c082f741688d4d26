import type { JobTelescope } from "@difx/job-files";
import { type ClockMeasurement, type ClockSolution, solveClocks } from "@difx/visibilities";
import { type FringeFiles, outputModified, readFringeJob } from "./locate.js";
import { type FringeOptions, searchJob } from "./search.js";
import { SharedChoice } from "./shared-choice.js";
import type { FringeSummary } from "./summary.js";

export interface ClockSearchOptions extends FringeOptions {
  /** In any letter case. By default the first station with fringes to the most others. */
  readonly reference?: string | undefined;
  /** Called as each job is done. */
  readonly onJob?: ((summary: FringeSummary, done: number, total: number) => void) | undefined;
}

/** Station clocks as measured from some jobs. Plain data. */
export interface ClockSearch extends ClockSolution {
  readonly jobs: readonly {
    readonly name: string;
    readonly input: string;
    readonly integrations: number;
    /** Whether the .input was written after the output, and so may not hold the clocks that made it. */
    readonly inputIsNewer: boolean;
  }[];
  /** Each different clock model with which a station gave a fringe. As a rule there is one to a station. */
  readonly models: readonly JobTelescope[];
}

/** Copying a pass writes its files in any order within a moment. */
const SAME_MOMENT_MS = 2000;

/**
 * Searches each job for fringes, and solves the station clocks from all of them together. A `choice` may name
 * what only some of the jobs have.
 * @throws `BAD_REFERENCE`, and what `readFringes` does.
 */
export async function searchClocks(
  files: FringeFiles,
  inputs: readonly string[],
  { reference, onJob, ...options }: ClockSearchOptions = {},
): Promise<ClockSearch> {
  const measurements: ClockMeasurement[] = [];
  const stations = new Set<string>();
  const models = new Map<string, JobTelescope>();
  const jobs: ClockSearch["jobs"][number][] = [];
  const shared = new SharedChoice(options.choice);
  for (const [index, input] of inputs.entries()) {
    const job = await readFringeJob(files, input);
    const choice = shared.within(job.definition);
    if (!choice) continue;
    for await (const event of searchJob(files, job, { ...options, choice })) {
      if (event.kind === "fringes") measurements.push(...event.baselines);
      if (event.kind !== "summary" || !event.final) continue;
      const { baselines, noFringe, integrations } = event.summary;
      for (const telescope of job.definition.telescopes) {
        const own = baselines.filter((baseline) => baseline.stations.includes(telescope.name));
        if (own.length > 0 || noFringe.includes(telescope.name)) stations.add(telescope.name);
        if (own.some(({ detected }) => detected)) models.set(JSON.stringify(telescope), telescope);
      }
      const made = (await files.stat(input))?.modified ?? 0;
      const inputIsNewer = made > ((await outputModified(files, job)) ?? made) + SAME_MOMENT_MS;
      jobs.push({ name: job.name, input, integrations, inputIsNewer });
      onJob?.(event.summary, index + 1, inputs.length);
    }
  }
  shared.refuseUnmet();
  const solution = solveClocks(measurements, { reference, stations: [...stations] });
  return { ...solution, jobs, models: [...models.values()] };
}
