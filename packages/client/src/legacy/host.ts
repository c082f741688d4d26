import type { Finding } from "@difx/host";
import {
  alreadyRunning,
  type ConfigCheck,
  checkStart,
  type FileListOptions,
  type FileListResult,
  HostError,
  type HostInfo,
  ignoreNotFound,
  type JobStatus,
  type ModelOptions,
  type ProgramChoice,
  type ProgramOptions,
  type Run,
  readJob,
  readLayout,
  resolveLayout,
  type StartRequest,
} from "@difx/host/core";
import type { Backend } from "../backend.js";
import { unsupported } from "../errors.js";
import type { Channel } from "../link/channel.js";
import type { Link } from "../link/link.js";
import { checkConfig } from "./config-check.js";
import type { Context } from "./context.js";
import { diagnoseOriginal } from "./diagnose.js";
import { makeFileList } from "./file-list.js";
import { LegacyFiles } from "./files.js";
import { describeServer, inspectMachine, scriptOf } from "./installation.js";
import { notFound } from "./listing.js";
import { type ProbeOptions, probeNode } from "./probe.js";
import { JoinedRun } from "./run/joined-run.js";
import { visibilityBytes } from "./run/judge.js";
import { OwnRun } from "./run/own-run.js";
import { checkLaunch } from "./run/prepare.js";
import { claimRun, sightRun } from "./run/records.js";
import type { LegacyRun } from "./run/run.js";
import { jobStatuses, serverTime } from "./status.js";
import { makeJobs, makeModel } from "./vex2difx.js";

/** The host behind a server that has only the original protocol. */
export class LegacyHost extends LegacyFiles implements Backend {
  readonly #context: Context;
  /** The runs that are being followed, by .input. */
  readonly #runs = new Map<string, LegacyRun>();
  #machine: (Pick<HostInfo, "name" | "cores"> & { readonly address: string }) | undefined;

  constructor(link: Link, messages: Context["messages"]) {
    super(link);
    this.#context = { link, files: this, messages };
  }

  describe(choice: ProgramChoice): Promise<HostInfo> {
    return this.link.attempt(async (channel) =>
      describeServer(channel, await this.#machineOf(channel), choice),
    );
  }

  diagnose(info: HostInfo): Promise<Finding[]> {
    return diagnoseOriginal(this, info);
  }

  time(): Promise<string> {
    return serverTime(this.#context);
  }

  makeJobs(v2dFile: string, options: ProgramOptions = {}): Promise<string[]> {
    return makeJobs(this.#context, v2dFile, options);
  }

  makeModel(calcFile: string, options: ModelOptions = {}): Promise<void> {
    return makeModel(this.#context, calcFile, options);
  }

  makeFileList(
    recordings: readonly string[],
    destination: string,
    options: FileListOptions,
  ): Promise<FileListResult> {
    return makeFileList(this.#context, { recordings, destination }, options);
  }

  async checkConfig(input: string, options: ProgramOptions = {}): Promise<ConfigCheck> {
    if (!(await this.stat(input))) throw notFound(input);
    return checkConfig(this.link, input, options);
  }

  probeNode(node: string, options: ProbeOptions = {}): Promise<boolean> {
    return probeNode(this.#context, node, options);
  }

  async runAfter(_input: string, [program = ""]: readonly string[]): Promise<void> {
    throw unsupported(program, "has no way to run a program after a job");
  }

  status(pattern: string): Promise<JobStatus[]> {
    return jobStatuses(this.#context, pattern);
  }

  sendMessage(datagram: Uint8Array): Promise<void> {
    return this.link.attempt(async (channel) => channel.connection.sendMessage(datagram));
  }

  async start(request: StartRequest): Promise<Run> {
    const context = this.#context;
    const { input } = request;
    const job = await readJob(this, input);
    checkStart(job, request);
    const layout = await resolveLayout(this, job, request.layout);
    const launch = { job, request, layout, hostName: (await this.describe(request)).name };
    const channel = await this.link.channel();
    checkLaunch(launch, scriptOf(channel, request));

    const { number, state } = await sightRun(context, input);
    if (state !== "over" || this.#runs.get(input) instanceof OwnRun) throw alreadyRunning(input);
    const { output } = job.facts;
    const earlier = (output && (await this.readDirectory(output).catch(ignoreNotFound))) || [];
    if (visibilityBytes(earlier) > 0 && (request.existingOutput ?? "refuse") === "refuse") {
      throw new HostError("OUTPUT_EXISTS", `${output} already holds visibilities`);
    }
    const run = { number: number + 1, layout, wroteLayout: request.layout !== undefined };
    return this.#follow(
      new OwnRun(context, launch, channel.original ? await claimRun(context, input, run) : undefined),
    );
  }

  async attach(input: string): Promise<Run | undefined> {
    const known = this.#runs.get(input);
    if (known) return known;
    const sighting = await sightRun(this.#context, input);
    if (sighting.state === "over") return undefined;
    const job = await readJob(this, input);
    const layout = sighting.record?.layout ?? (await readLayout(this, job));
    return layout && this.#follow(new JoinedRun(this.#context, job.facts, layout, sighting));
  }

  async #follow(run: LegacyRun): Promise<Run> {
    await run.begin();
    this.#runs.set(run.input, run);
    void run
      .wait()
      .catch(() => undefined)
      .then(() => this.#runs.get(run.input) === run && this.#runs.delete(run.input));
    return run;
  }

  async #machineOf(channel: Channel): Promise<Pick<HostInfo, "name" | "cores">> {
    const { host, port } = this.link.status;
    const address = `${host} ${port}`;
    if (this.#machine?.address !== address) {
      const found = await inspectMachine(channel, this, host);
      // A name that could not be read because the server had gone is not to be remembered.
      channel.lost.throwIfAborted();
      this.#machine = { ...found, address };
    }
    return { name: this.#machine.name, cores: this.#machine.cores };
  }
}
