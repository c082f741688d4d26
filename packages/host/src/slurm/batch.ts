import { createHash } from "node:crypto";
import { readSource, splitLines } from "@difx/text";
import { quote } from "shlex";
import { HostError } from "../core/errors.js";
import type { HostFiles } from "../core/files.js";
import type { SlurmOptions } from "../core/slurm/options.js";
import type { Installation } from "../local/installation.js";
import { RUN_ID } from "../local/processes.js";
import { type Environment, findProgram } from "../local/programs.js";
import { TICKS_PER_SECOND } from "./worker.js";

/** What is submitted for a run. Plain data. */
export interface Batch {
  readonly options: SlurmOptions;
  readonly name: string;
  readonly tasks: number;
  readonly template: string;
  /** That of Slurm's commands, which sbatch hands on to the allocation. */
  readonly environment: Environment;
  /** Equal for runs that can share an allocation, if it is large enough. */
  readonly key: string;
}

const SLURM_PROGRAMS: readonly string[] = ["sbatch", "squeue", "scancel"];

const PLAIN_TEMPLATE = "#!/bin/sh\nexec {run}\n";
const MAX_TEMPLATE_BYTES = 1024 * 1024;
/** `${name}` is the shell's own. */
const PLACEHOLDER = /(?<!\$)\{(run|name|tasks|threads)\}/g;

/** Filters that would hide a job or ask a question, and what describes an allocation that this process runs in. */
const UNWANTED =
  /^(SQUEUE_|SCANCEL_|SBATCH_(WAIT|ARRAY_INX)$|SLURM_(JOB|STEP|N[A-Z]|TASK|CPU|MEM_|PROCID|LOCALID|HOSTFILE|DISTRIBUTION))/;

/** Reads a site's script as sbatch needs it: plain text with LF line ends. */
async function readTemplate(files: Pick<HostFiles, "readFile">, file: string): Promise<string> {
  const bytes = await files.readFile(file, { maxBytes: MAX_TEMPLATE_BYTES });
  const lines = splitLines(readSource(bytes, { file }).text.trimStart());
  if (!lines[0]?.startsWith("#!"))
    throw new HostError(
      "BAD_REQUEST",
      `${file}:1: a batch script must begin with a line such as #!/bin/bash`,
    );
  const runs = lines.flatMap((line, index) => (/^(?!\s*#).*(?<!\$)\{run\}/.test(line) ? index + 1 : []));
  if (runs.length === 0)
    throw new HostError("BAD_REQUEST", `${file}: no line has {run}, which stands for running the jobs`);
  if (runs.length > 1) throw new HostError("BAD_REQUEST", `${file}:${runs[1]}: {run} may stand only once`);
  return `${lines.join("\n")}\n`;
}

/** @throws If Slurm is not installed, or the template cannot work. */
export async function planBatch(
  files: Pick<HostFiles, "readFile">,
  installation: Pick<Installation, "script" | "environment">,
  job: { readonly name: string; readonly tasks: number },
  options: SlurmOptions,
): Promise<Batch> {
  const absent = SLURM_PROGRAMS.find((name) => !findProgram(name, installation.environment));
  if (absent)
    throw new HostError("PROGRAM_NOT_FOUND", `${absent} is not on PATH, so Slurm cannot be used here`);
  const template = options.template ? await readTemplate(files, options.template) : PLAIN_TEMPLATE;
  const kept = Object.entries(installation.environment).filter(
    ([name]) => name !== RUN_ID && !UNWANTED.test(name),
  );
  const environment = Object.fromEntries(kept);
  const same = [siteOptions(options), options.threads ?? 1, template, installation.script, environment.PATH];
  return {
    options,
    name: (options.shareAllocation ? job.name.replace(/(?<=.)_\d+$/, "") : job.name).replace(
      /[^\w.+-]/g,
      "_",
    ),
    tasks: job.tasks,
    template,
    environment,
    key: createHash("sha256").update(JSON.stringify(same)).digest("hex"),
  };
}

function siteOptions({ partition, account, timeLimit, options = [] }: SlurmOptions): string[] {
  const named = Object.entries({ partition, account, time: timeLimit });
  return [...named.flatMap(([name, value]) => (value ? `--${name}=${value}` : [])), ...options];
}

/** The size goes first among the directives, so that a template's own, and the options, overrule it. */
export function batchScript(
  { options, name, tasks, template }: Batch,
  worker: string,
  folder: string,
): string {
  const { threads = 1, idleSeconds = 60 } = options;
  const idle = String(Math.ceil(idleSeconds * TICKS_PER_SECOND));
  const run = ["/bin/sh", worker, folder, idle].map(quote).join(" ");
  const values: Record<string, string | number> = { run, name, tasks, threads };
  const [first, ...rest] = template.replace(PLACEHOLDER, (_, key: string) => String(values[key])).split("\n");
  const directives = [`--job-name=${name}`, `--ntasks=${tasks}`, `--cpus-per-task=${threads}`];
  return [first, ...directives.map((each) => `#SBATCH ${each}`), ...rest].join("\n");
}

/** A requeued job would start again with nobody to give it work. */
export function sbatchCommand({ options }: Batch, script: string, output: string): string[] {
  const own = [
    "--parsable",
    "--no-requeue",
    "--open-mode=append",
    `--output=${output.replaceAll("%", "%%")}`,
  ];
  return ["sbatch", ...own, ...siteOptions(options), script];
}
