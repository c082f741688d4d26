import { setMaxListeners } from "node:events";
import { availableParallelism, hostname, userInfo } from "node:os";
import type { UnitCommand } from "@difx/mark5";
import { messageAddress } from "@difx/messages";
import { listenUdp, openUdpSender } from "@difx/transport-udp";
import { HostError } from "../core/errors.js";
import type {
  ConfigCheck,
  FileListOptions,
  FileListResult,
  Host,
  HostInfo,
  MessageStream,
  ModelOptions,
  ProgramChoice,
  ProgramOptions,
  Run,
  StartRequest,
} from "../core/host.js";
import { type JobStatus, readJobStatus } from "../core/log-status.js";
import { checkCopyRequest, checkModulePlace, checkUnitCommand } from "../core/mark5/requests.js";
import type {
  CopiedFile,
  CopyRequest,
  DirectoryFile,
  DirectoryFileOptions,
  ModulePlace,
  UnitTarget,
} from "../core/mark5/units.js";
import { KeptAllocations } from "../slurm/kept-allocations.js";
import { runAfter } from "./after-step.js";
import { checkConfig, makeJobs, makeModel, probeNode } from "./difx-programs.js";
import { makeFileList } from "./file-list.js";
import { LocalFiles } from "./files.js";
import { chooseScript, type Installation, inspectInstallation, listVersions } from "./installation.js";
import { LocalRun } from "./local-run.js";
import { statusesInTails } from "./log-tails.js";
import { readDirectoryFile, runCopy } from "./modules.js";
import { inspectMpi, type Mpi } from "./mpirun.js";
import { type Environment, findProgram } from "./programs.js";
import { latestRun } from "./run-lock.js";
import { startRun } from "./start.js";
import { SupervisorPool } from "./supervisor-pool.js";
import { sendUnitCommand } from "./unit-command.js";

export interface LocalHostOptions {
  /** The environment that DiFX is found in and run with. By default this process's. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** Which variables a job's `.input.env` may set; a start that sets another is refused. By default all. */
  readonly allowJobVariable?: ((name: string) => boolean) | undefined;
}

/** How many logs `status` has open at once. */
const STATUS_BATCH = 64;

/** Remembers an answer, but not a failure, which the operator may be about to mend. */
function remember<T>(cache: Map<string, Promise<T>>, key: unknown, ask: () => Promise<T>): Promise<T> {
  const name = JSON.stringify(key);
  const answer = cache.get(name) ?? ask();
  cache.set(name, answer);
  answer.catch(() => cache.delete(name));
  return answer;
}

function userName(): string | undefined {
  try {
    return userInfo().username;
  } catch {
    return undefined;
  }
}

/** This machine as a `Host`. Each run gets a detached supervisor process, so it outlives this one. */
export class LocalHost extends LocalFiles implements Host {
  readonly #env: Environment;
  readonly #allowJobVariable: (name: string) => boolean;
  readonly #supervisors = new SupervisorPool();
  readonly #allocations = new KeptAllocations(this);
  readonly #installations = new Map<string, Promise<Installation>>();
  readonly #launchers = new Map<string, Promise<Mpi>>();
  readonly #closed = new AbortController();
  #choice: ProgramChoice = {};

  constructor(options: LocalHostOptions = {}) {
    super();
    const defined = Object.entries(options.env ?? process.env).filter(([, value]) => value !== undefined);
    this.#env = Object.fromEntries(defined) as Environment;
    this.#allowJobVariable = options.allowJobVariable ?? (() => true);
    setMaxListeners(0, this.#closed.signal);
  }

  async describe(): Promise<HostInfo> {
    const { script, environment } = await this.#installation({});
    return {
      name: hostname(),
      user: userName(),
      cores: availableParallelism(),
      base: this.#env.DIFX_BASE,
      versions: await listVersions(this.#env),
      executeScript: script,
      environment,
    };
  }

  async select(choice: ProgramChoice): Promise<void> {
    await chooseScript(this.#env, choice);
    this.#choice = { version: choice.version, executeScript: choice.executeScript };
  }

  async makeJobs(v2dFile: string, options: ProgramOptions = {}): Promise<string[]> {
    return makeJobs(this, await this.#installation(options), v2dFile, options);
  }

  async makeFileList(
    files: readonly string[],
    destination: string,
    options: FileListOptions,
  ): Promise<FileListResult> {
    return makeFileList(this, await this.#installation(options), { files, destination }, options);
  }

  async makeModel(calcFile: string, options: ModelOptions = {}): Promise<void> {
    return makeModel(this, await this.#installation(options), calcFile, options);
  }

  async checkConfig(input: string, options: ProgramOptions = {}): Promise<ConfigCheck> {
    if (!(await this.stat(input))) throw new HostError("NOT_FOUND", `${input}: no such file or directory`);
    return checkConfig(await this.#installation(options), input, options);
  }

  async probeNode(
    node: string,
    options: { readonly signal?: AbortSignal | undefined } = {},
  ): Promise<boolean> {
    return probeNode((await this.#installation({})).environment, node, options.signal);
  }

  async start(request: StartRequest): Promise<Run> {
    this.#closed.signal.throwIfAborted();
    const installation = await this.#installation(request);
    const mpi = await this.#mpi(request, installation);
    const record = await startRun(
      {
        files: this,
        supervisors: this.#supervisors,
        allocations: this.#allocations,
        allowJobVariable: this.#allowJobVariable,
        installation,
        mpi,
      },
      request,
    );
    return new LocalRun(this, request.input, record, this.#closed.signal);
  }

  async attach(input: string): Promise<Run | undefined> {
    const { record, active } = await latestRun(this, input);
    if (record) await this.#allocations.inherit(input, record);
    return active && new LocalRun(this, input, active, this.#closed.signal);
  }

  async runAfter(input: string, command: readonly string[], options: ProgramOptions = {}): Promise<void> {
    return runAfter(this, await this.#installation(options), { input, command }, options);
  }

  releaseAllocations(options: { readonly idleOnly?: boolean | undefined } = {}): Promise<void> {
    return this.#allocations.release(options.idleOnly);
  }

  async status(pattern: string): Promise<JobStatus[]> {
    const inputs = (await this.glob(pattern)).filter((path) => path.endsWith(".input"));
    const known = await this.peekStatuses(inputs);
    const statuses: JobStatus[] = [];
    for (let start = 0; start < inputs.length; start += STATUS_BATCH) {
      const batch = inputs.slice(start, start + STATUS_BATCH);
      statuses.push(
        ...(await Promise.all(batch.map((input) => known.get(input) ?? readJobStatus(this, input)))),
      );
    }
    return statuses;
  }

  peekStatuses(inputs: readonly string[]): Promise<Map<string, JobStatus>> {
    return statusesInTails(inputs);
  }

  async messages(options: { readonly signal?: AbortSignal | undefined } = {}): Promise<MessageStream> {
    const signal = AbortSignal.any([this.#closed.signal, ...(options.signal ? [options.signal] : [])]);
    const listener = await listenUdp({ ...(await this.#messageEndpoint()), signal });
    return {
      get dropped(): number {
        return listener.dropped;
      },
      close: () => listener.close(),
      async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
        for await (const { bytes } of listener) yield bytes;
      },
    };
  }

  async sendMessage(datagram: Uint8Array): Promise<void> {
    const sender = await openUdpSender(await this.#messageEndpoint());
    await sender.send(datagram).finally(() => sender.close());
  }

  async sendUnitCommand(
    command: UnitCommand | string,
    nodes: UnitTarget,
    options: ProgramOptions = {},
  ): Promise<void> {
    return sendUnitCommand(
      this,
      await this.#installation(options),
      checkUnitCommand(command, nodes),
      options,
    );
  }

  async readDirectoryFile(module: ModulePlace, options: DirectoryFileOptions = {}): Promise<DirectoryFile> {
    return readDirectoryFile(await this.#installation(options), checkModulePlace(module), options);
  }

  async runCopy(request: CopyRequest, options: ProgramOptions = {}): Promise<CopiedFile[]> {
    return runCopy(await this.#installation(options), checkCopyRequest(request), options);
  }

  async close(): Promise<void> {
    this.#closed.abort(new HostError("CLOSED", "the host has been closed"));
    this.#supervisors.close();
    await this.#allocations.release();
  }

  async #mpi(
    { mpirun = "mpirun", slurm }: StartRequest,
    { script, environment }: Installation,
  ): Promise<Mpi> {
    const inspect = (): Promise<Mpi> =>
      remember(this.#launchers, [mpirun, script], () => inspectMpi(mpirun, environment));
    if (!slurm) return inspect();
    // It is looked for in the allocation, whose script may load one that is not here.
    const isHere = slurm.launcher !== "srun" && findProgram(mpirun, environment);
    return { ...(isHere ? await inspect() : { family: "open-mpi", version: undefined }), path: mpirun };
  }

  async #messageEndpoint(): Promise<{ address: string; port: number }> {
    const { group, port } = messageAddress((await this.#installation({})).environment);
    return { address: group, port };
  }

  async #installation({ version, executeScript }: ProgramChoice): Promise<Installation> {
    const choice =
      version === undefined && executeScript === undefined ? this.#choice : { version, executeScript };
    const script = await chooseScript(this.#env, choice);
    return remember(this.#installations, script, () => inspectInstallation(this.#env, script));
  }
}
