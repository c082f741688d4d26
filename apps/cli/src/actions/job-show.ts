import { readWith } from "@difx/host";
import { jobStreams, parseInput, summariseInput } from "@difx/job-files";
import { formatDuration, formatIsoTime, SECONDS_PER_DAY } from "@difx/time";
import { count, printJson, say, sayTable } from "../output.js";
import { type GlobalOptions, withSession } from "../session.js";

export function showJob(file: string, options: GlobalOptions): Promise<void> {
  return withSession(options, async ({ host, locate }) => {
    const job = await readWith(host, locate(file), parseInput);
    if (options.json) return printJson(summariseInput(job));

    const start = job.startMjd + job.startSeconds / SECONDS_PER_DAY;
    const distinct = (values: readonly number[]): string => [...new Set(values)].join(", ");
    const bandwidths = distinct(job.frequencies.map(({ bandwidth }) => bandwidth));
    const channels = distinct(job.frequencies.map(({ outputChannels }) => outputChannels));
    sayTable([
      ["start", `${formatIsoTime(start)} UTC (MJD ${job.startMjd}, second ${job.startSeconds})`],
      ["length", formatDuration(job.executeTime)],
      ["telescopes", job.telescopes.map(({ name }) => name).join(" ")],
      ["baselines", String(job.activeBaselines)],
      ["frequencies", `${job.frequencies.length}, of ${bandwidths} MHz and ${channels} channels`],
      ["integration", `${distinct(job.configurations.map(({ intTime }) => intTime))} s`],
      ["output", job.outputFile],
    ]);
    say();
    sayTable([
      ["rank", "station", "format", "source", "data"],
      ...jobStreams(job).map(({ index, station, format, source, files, port }) => {
        const more = files.length > 1 ? ` and ${count(files.length - 1, "more file")}` : "";
        return [
          String(index + 1),
          station,
          format,
          source,
          port ? `port ${port}` : (files[0] ?? "none") + more,
        ];
      }),
    ]);
  });
}
