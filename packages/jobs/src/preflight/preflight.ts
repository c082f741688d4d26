import {
  checkStart,
  type HostFiles,
  type Job,
  type Layout,
  readJob,
  type SlurmOptions,
} from "@difx/host/core";
import { formatThreads, type JobStream, jobStreams } from "@difx/job-files";
import { encodeText, messageOf } from "@difx/text";
import { basename, dirname } from "pathe";
import { covers, type Machines, sameNode } from "../allocation/cluster.js";
import { reviewLayout } from "../allocation/review.js";
import type { AllocationRules } from "../allocation/rules.js";
import { type Rebuilt, readRebuilt } from "../passes/rebuild/note.js";
import { checkData } from "./data-files.js";
import { judgeEarlierOutput, remarkWith } from "./earlier-output.js";
import { type FileEdit, PlannedEdits } from "./edits.js";
import type { JobOptions } from "./job-options.js";
import { findMove } from "./moved-pass.js";
import { findOwnLayout } from "./own-layout.js";
import { planPlainText } from "./plain-text.js";

export type RefusalCause =
  | "bad-job"
  | "moved"
  | "version"
  | "partial-output"
  | "missing-data"
  | "layout"
  | "vetoed";

export interface Refusal {
  readonly action: "refuse";
  readonly cause: RefusalCause;
  readonly reason: string;
  /** For `missing-data`. */
  readonly stations?: readonly string[] | undefined;
  /** For `partial-output`: the second at which a restart would carry on, if one can. */
  readonly resumeAt?: number | undefined;
}

export interface Clearance {
  readonly action: "run";
  readonly job: Job;
  /** To be done before the launch. */
  readonly edits: readonly FileEdit[];
  readonly makeModel: boolean;
  readonly existingOutput: "refuse" | "set-aside" | "delete";
  /** The operator's layout; without one, machines are to be chosen. */
  readonly layout: Layout | undefined;
  /** The stations that the job has been rebuilt without. */
  readonly rebuilt: Rebuilt | undefined;
  readonly warnings: readonly string[];
}

export type Preflight =
  | Clearance
  | Refusal
  | {
      readonly action: "skip";
      readonly reason: string;
      readonly rebuilt?: Rebuilt | undefined;
      /** A finished job is still relocated, since the programs that read its output follow the same paths. */
      readonly edits: readonly FileEdit[];
    };

export interface PreflightContext {
  readonly files: HostFiles;
  readonly hostName: string;
  /** The version that jobs must have been made for; without one, any will do. */
  readonly difxVersion?: string | undefined;
  readonly machines: Machines;
  readonly rules: AllocationRules;
  /** With these, Slurm chooses the nodes, and a job's own .machines is not looked at. */
  readonly slurm?: SlurmOptions | undefined;
  /** A further check of the caller's own. What it returns is the reason to refuse the job. */
  readonly veto?: ((job: Job, options: JobOptions) => Promise<string | undefined>) | undefined;
}

function refuse(cause: RefusalCause, reason: string): Refusal {
  return { action: "refuse", cause, reason };
}

function versionMismatch({ calc, calcFile }: Job, installed: string | undefined): string | undefined {
  const made = calc?.difxVersion;
  if (!made || !installed || made === installed) return undefined;
  return `${calcFile} was made for DiFX ${made}, but DIFX_VERSION is ${installed}`;
}

/** What a launch would only find out by aborting or hanging. */
async function missingPart(files: HostFiles, { calc, calcFile, facts }: Job): Promise<string | undefined> {
  if (calcFile && !calc) return `${calcFile}: no such file, though ${basename(facts.input)} names it`;
  const parent = facts.output && dirname(facts.output);
  return parent && !(await files.stat(parent))
    ? `${parent}: no such directory to put the output in`
    : undefined;
}

function capThreads(edits: PlannedEdits, job: Job, layout: Layout, cap = Number.POSITIVE_INFINITY): Layout {
  if (layout.processors.every(({ threads }) => threads <= cap)) return layout;
  const processors = layout.processors.map(({ node, threads }) => ({
    node,
    threads: Math.min(threads, cap),
  }));
  const bytes = encodeText(formatThreads(processors.map(({ threads }) => threads)));
  edits.add({ path: job.threadsFile, bytes, why: `threads capped at ${cap}` });
  return { ...layout, processors };
}

function isReadElsewhere(context: PreflightContext, layout: Layout | undefined, stream: JobStream): boolean {
  const holds = (path: string): boolean => covers(path, stream.files[0] ?? "");
  const holders = [
    ...context.machines.nodes.filter((node) => node.dataPaths?.some(holds)).map(({ name }) => name),
    ...(context.rules.pathNodes ?? []).filter(({ path }) => holds(path)).map(({ node }) => node),
  ];
  const readers = layout ? layout.datastreams.slice(stream.index, stream.index + 1) : holders;
  return readers.some((node) => node !== "localhost" && !sameNode(node, context.hostName));
}

/** Settles the operator's layout and looks for the data, once the job is known to be worth running. */
async function clear(
  context: PreflightContext,
  draft: Omit<Clearance, "layout" | "edits">,
  edits: PlannedEdits,
  options: JobOptions,
): Promise<Preflight> {
  const { files, machines } = context;
  const { job } = draft;
  const warnings = [...draft.warnings];
  const policy = context.slurm ? "choose" : (options.machines ?? "auto");
  const own = options.layout ? {} : await findOwnLayout(files, job, machines, policy);
  if (own.note) warnings.push(own.note);
  if (own.layout) await planPlainText(edits, [job.machinesFile, job.threadsFile]);
  const layout = own.layout ? capThreads(edits, job, own.layout, context.rules.maxThreads) : options.layout;
  if (layout) {
    const review = reviewLayout(layout, job.facts.stations, machines);
    if (review.error)
      return refuse("layout", `${own.layout ? job.machinesFile : "the layout"}: ${review.error}`);
    warnings.push(...review.warnings);
  } else if (policy === "keep") {
    return refuse("layout", `${job.machinesFile}: no such file`);
  }

  const streams = options.assumeData ? [] : jobStreams(job.definition);
  const data = await checkData(
    files,
    job.facts.input,
    streams,
    (stream) => !context.slurm && isReadElsewhere(context, layout, stream),
  );
  if (data.missing.length > 0) {
    const stations = [...new Set(data.missing.map(({ station }) => station))];
    const problems = data.missing.map(({ station, problem }) => `${station}: ${problem}`).join("; ");
    return { ...refuse("missing-data", `no data for ${stations.join(", ")} (${problems})`), stations };
  }
  return { ...draft, layout, edits: edits.list(), warnings: [...warnings, ...data.warnings] };
}

async function examine(context: PreflightContext, input: string, options: JobOptions): Promise<Preflight> {
  const { files } = context;
  const edits = new PlannedEdits(files);
  const move = options.moved === "ignore" ? undefined : await findMove(files, input);
  if (move && options.moved !== "relocate") {
    const effect = "DiFX would read and write there";
    return refuse(
      "moved",
      `${move.where}: the job has been moved: its paths point to ${move.from}, and ${effect}`,
    );
  }
  for (const edit of move?.edits ?? []) edits.add(edit);

  const job = await readJob(edits, input);
  const vetoed = await context.veto?.(job, options);
  if (vetoed) return refuse("vetoed", vetoed);
  const rebuilt = await readRebuilt(files, job.facts);
  const earlier =
    options.configTest || options.restartSeconds ? undefined : await judgeEarlierOutput(files, job.facts);
  if (earlier?.state === "finished" && !options.force) {
    return { action: "skip", reason: remarkWith(earlier, rebuilt), rebuilt, edits: edits.list() };
  }
  if (earlier?.state === "partial" && !options.force && !options.redoPartial) {
    const reason = `${job.facts.output} holds a partial output: ${earlier.remark}`;
    return { ...refuse("partial-output", reason), resumeAt: earlier.resumeAt };
  }

  checkStart(job, { ...options, slurm: options.configTest ? undefined : context.slurm });
  const missing = await missingPart(files, job);
  if (missing) return refuse("bad-job", missing);
  const mismatch = versionMismatch(job, context.difxVersion);
  if (mismatch && !options.overrideVersion) return refuse("version", mismatch);

  await planPlainText(edits, [input, job.calcFile, job.imFile]);
  const replacing = earlier !== undefined && earlier.state !== "none";
  const draft = {
    action: "run",
    job,
    rebuilt,
    makeModel: job.imFile !== undefined && !(await files.stat(job.imFile))?.size,
    existingOutput: replacing ? (options.deleteOutput ? "delete" : "set-aside") : "refuse",
    warnings: mismatch ? [mismatch] : [],
  } as const;
  return options.configTest
    ? { ...draft, layout: undefined, edits: edits.list() }
    : clear(context, draft, edits, options);
}

/** Decides whether a job is to be run, skipped or refused, and what must be done first. It changes nothing. */
export function preflight(
  context: PreflightContext,
  input: string,
  options: JobOptions = {},
): Promise<Preflight> {
  return examine(context, input, options).catch((error) => refuse("bad-job", messageOf(error)));
}
