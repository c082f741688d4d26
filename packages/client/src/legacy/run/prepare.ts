import { posix } from "node:path";
import {
  HostError,
  ignoreNotFound,
  type Job,
  jobFile,
  type Layout,
  layoutRanks,
  nextSuffix,
  type RunRecord,
  runFile,
  type StartRequest,
} from "@difx/host/core";
import { formatMachines, formatThreads } from "@difx/job-files";
import { unsupported } from "../../errors.js";
import type { Context } from "../context.js";
import { plain, quoted, requireFit } from "../shell.js";
import type { Trace } from "./trace.js";

/** Everything that is settled before a run is claimed. */
export interface Launch {
  readonly job: Job;
  readonly request: StartRequest;
  readonly layout: Layout;
  /** The server's own name, for `localhost` in a layout. */
  readonly hostName: string;
}

const DEFAULT_OPTIONS = ["--mca", "mpi_yield_when_idle", "1", "--mca", "rmaps", "seq"];
const MONITOR = "localhost:9999";

/** The command that the original makes of a start. */
export function commandOf({ job, request, layout }: Launch, script: readonly string[]): string[] {
  return [
    ...[
      request.mpirun ?? "mpirun",
      "-np",
      String(layoutRanks(layout).length),
      "--bynode",
      "--hostfile",
      job.machinesFile,
    ],
    ...(request.mpirunOptions?.length ? request.mpirunOptions : DEFAULT_OPTIONS),
    ...[
      ...script,
      request.program ?? "mpifxcorr",
      job.facts.input,
      ...(request.monitor ? [`-M${MONITOR}`] : []),
    ],
  ];
}

/** @throws For a start that the original would get wrong. */
export function checkLaunch(launch: Launch, script: readonly string[]): void {
  const { job, request } = launch;
  const { input, output } = job.facts;
  if (request.restartSeconds) {
    throw unsupported(input, "cannot restart a job, since it puts -r where mpifxcorr expects the .input");
  }
  if (
    request.monitor &&
    `${request.monitor.host.replace("127.0.0.1", "localhost")}:${request.monitor.port}` !== MONITOR
  ) {
    throw unsupported(input, `sends a monitor stream only to ${MONITOR}`);
  }
  const { outputFile, calcFile, threadsFile } = job.definition;
  const relative = [outputFile, calcFile, threadsFile, job.calc?.imFile].find(
    (path) => path && !path.startsWith("/"),
  );
  if (relative)
    throw unsupported(input, `does not run a job in its directory, so ${relative} would not be found there`);
  for (const path of [input, output, job.threadsFile]) if (path) plain(path);
  requireFit(input, ...commandOf(launch, script).map(quoted), "  ");
}

/**
 * Writes .machines and .threads, keeping different ones with the run's record. The server's own way to write them
 * takes a thread from the head node, and can miscount. A job's own .machines stays unless it would be misread:
 * the server starts a rank for every line, comments too, and Open MPI cannot map `localhost` line by line.
 */
export async function writeLayout(
  { files }: Context,
  launch: Launch,
  record: RunRecord | undefined,
): Promise<void> {
  const { job, layout, request, hostName } = launch;
  const ranks = layoutRanks(layout).map((node) =>
    /^(localhost|127\.0\.0\.1)$/i.test(node) ? hostName : node,
  );
  const machines = formatMachines(ranks);
  const threads = formatThreads(layout.processors.map((processor) => processor.threads));
  const write = async (path: string, extension: string, text: string, isOwnKept: boolean): Promise<void> => {
    const old = await files.readFile(path).catch(ignoreNotFound);
    if (old && (isOwnKept || Buffer.from(text).equals(old))) return;
    if (old && record)
      await files.move(path, runFile(job.facts.input, record.number, `.replaced${extension}`));
    await files.writeFile(path, text);
  };
  await Promise.all([
    write(job.machinesFile, ".machines", machines, !record && !request.layout),
    write(job.threadsFile, ".threads", threads, !request.layout),
  ]);
}

/** The server is never asked to force a start, which would delete the output with no word of how that went. */
export async function clearOutput({ files }: Context, { job, request }: Launch, trace: Trace): Promise<void> {
  const { input, output = jobFile(input, ".difx") } = job.facts;
  const earlier = await files.stat(output);
  if (!earlier) return;
  const name = posix.basename(output);
  if (request.existingOutput === "delete") {
    await files.remove(output, { recursive: true });
    return trace.notice("info", `deleted the earlier ${name}`);
  }
  // The server refuses even an empty directory.
  if (earlier.kind === "directory" && (await files.readDirectory(output)).length === 0)
    return files.rmdir(output);
  if (job.facts.output === undefined && request.existingOutput !== "set-aside") {
    throw new HostError("OUTPUT_EXISTS", `${output} exists already`);
  }
  const aside = output + (await nextSuffix(files, input, [output]));
  await files.move(output, aside);
  trace.notice("info", `the earlier output is now ${posix.basename(aside)}`);
}
