import * as files from "../../../packages/job-files/dist/index.js";
import * as samples from "../../../packages/job-files/test/samples.ts";
import { listProducts, MonitorDecoder } from "../../../packages/visibilities/dist/index.js";
import { attempt, insist, sameBytes, sawDiagnostics } from "../checks.mjs";
import { abridged, fixtures, realFiles } from "../seeds.mjs";

/** A reader, with what else is done to what it reads: its writer, its check, and any further `use`. */
function reader(parse, seeds, { kind, format, use, weight = 0.5 } = {}) {
  const run = (bytes, saw) => {
    const value = attempt(saw, () => parse(bytes));
    const diagnostics = kind && files.checkJobFile(bytes, kind);
    sawDiagnostics(saw, diagnostics ?? value?.diagnostics);
    if (value === undefined) {
      insist(
        diagnostics?.some(({ severity }) => severity === "error") ?? true,
        "the check passes an unreadable file",
      );
      return;
    }
    attempt(saw, () => use?.(value, bytes));
    const written = format && attempt(saw, () => format(value));
    if (written !== undefined) attempt(saw, () => parse(written));
  };
  return { run, seeds, weight };
}

const printsBack = (Document) => (_, bytes) =>
  insist(sameBytes(Document.parse(bytes).toBytes(), bytes), "the document does not print back");

const small = (name, pattern) => () => [
  ...fixtures(name),
  ...realFiles(pattern).map((bytes) => abridged(bytes)),
];
const sampled = (texts, pattern) => () => [...texts, ...texts, ...texts, ...realFiles(pattern)];

export const JOB_FILE_TARGETS = {
  input: reader(
    files.parseInput,
    sampled([files.formatInput(samples.sampleJob()), samples.OLD_INPUT], /\.input$/),
    {
      kind: "input",
      format: files.formatInput,
      use: (job, bytes) => {
        printsBack(files.KeyValueDocument)(job, bytes);
        return [
          files.summariseInput(job),
          files.jobStreams(job),
          listProducts(job),
          new MonitorDecoder({ definition: job }),
        ];
      },
      weight: 3,
    },
  ),
  calc: reader(
    files.parseCalc,
    sampled([files.formatCalc(samples.sampleCalc()), samples.OLD_CALC], /\.calc$/),
    {
      kind: "calc",
      format: files.formatCalc,
      weight: 2,
    },
  ),
  im: reader(files.parseIm, sampled([files.formatIm(samples.sampleModel())], /\.im$/), {
    kind: "im",
    format: files.formatIm,
    weight: 2,
  }),
  flag: reader(files.parseFlags, small("flag", /\.flag$/), { format: files.formatFlags }),
  joblist: reader(files.parseJobList, small("joblist", /\.joblist$/), {
    format: files.formatJobList,
    use: printsBack(files.JobListDocument),
  }),
  nodata: reader(files.parseNoData, small("nodata", /\.nodata$/), { format: files.formatNoData }),
  machines: reader(files.parseMachines, small("machines", /[-.]machines?$/), {
    kind: "machines",
    format: files.formatMachines,
  }),
  threads: reader(files.parseThreads, small("threads", /[-.]threads?1?$/), {
    kind: "threads",
    format: files.formatThreads,
  }),
  env: reader(files.parseJobEnv, () => fixtures("env")),
  cluster: reader(files.parseCluster, small("cluster", /^corpus\/cluster\//), {
    format: files.formatCluster,
  }),
  filelist: reader(files.parseFileList, small("filelist", /^corpus\/filelist\//), {
    format: ({ entries }) => files.formatFileList(entries),
  }),
  difxlog: reader(files.parseLog, small("difxlog", /\.difxlog$/), { weight: 1 }),
};
