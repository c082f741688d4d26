import type {
  ConfigCheck,
  FileInfo,
  FileListOptions,
  FileListResult,
  FileStream,
  Host,
  HostInfo,
  HostUnits,
  JobStatus,
  LsOptions,
  MessageStream,
  ModelOptions,
  ProgramChoice,
  ProgramOptions,
  ReadFileOptions,
  Run,
  StartRequest,
  TransferOptions,
} from "@difx/host/core";
import type { Backend } from "./backend.js";
import { ClientError } from "./errors.js";
import { ExtendedHost } from "./extension/host.js";
import { LegacyHost } from "./legacy/host.js";
import type { ProbeOptions } from "./legacy/probe.js";
import type { Link } from "./link/link.js";
import { listen, type MessageOptions, type MulticastOptions } from "./messages/listen.js";
import { Relay } from "./messages/relay.js";
import { readWhole } from "./read-whole.js";

/** The Host interface over a link. Each call goes by whichever protocol the server there now speaks. */
export class RemoteHost implements Omit<Host, keyof HostUnits> {
  protected readonly link: Link;
  protected lastStarted: string | undefined;
  readonly #extended: ExtendedHost;
  readonly #legacy: LegacyHost;
  readonly #relay: Relay;
  readonly #multicast: MulticastOptions | undefined;
  #choice: ProgramChoice = {};

  constructor(link: Link, multicast: MulticastOptions | undefined) {
    this.link = link;
    this.#multicast = multicast;
    this.#relay = new Relay(link);
    this.#extended = new ExtendedHost(link);
    this.#legacy = new LegacyHost(link, (options) => this.messages(options));
  }

  readFile(path: string, options?: ReadFileOptions): Promise<Uint8Array> {
    return readWhole(this, path, options);
  }

  async readStream(path: string, options?: ReadFileOptions): Promise<FileStream> {
    return (await this.backend(options)).readStream(path, options);
  }

  async writeFile(
    path: string,
    data: Parameters<Host["writeFile"]>[1],
    options?: TransferOptions,
  ): Promise<void> {
    return (await this.backend(options)).writeFile(path, data, options);
  }

  async stat(path: string): Promise<FileInfo | undefined> {
    return (await this.backend()).stat(path);
  }

  async readDirectory(path: string): Promise<FileInfo[]> {
    return (await this.backend()).readDirectory(path);
  }

  async glob(pattern: string): Promise<string[]> {
    return (await this.backend()).glob(pattern);
  }

  async ls(pattern: string, options?: LsOptions): Promise<string[]> {
    return (await this.backend()).ls(pattern, options);
  }

  async mkdir(path: string): Promise<void> {
    return (await this.backend()).mkdir(path);
  }

  async rmdir(path: string): Promise<void> {
    return (await this.backend()).rmdir(path);
  }

  async remove(path: string, options?: Parameters<Host["remove"]>[1]): Promise<void> {
    return (await this.backend()).remove(path, options);
  }

  async move(from: string, to: string, options?: Parameters<Host["move"]>[2]): Promise<void> {
    return (await this.backend()).move(from, to, options);
  }

  async describe(): Promise<HostInfo> {
    const choice = this.#choice;
    const { server } = await this.link.channel({});
    return { ...(await (await this.backend()).describe(choice)), serverVersion: server.version };
  }

  async select({ version, executeScript }: ProgramChoice): Promise<void> {
    const choice = { version, executeScript };
    if (version !== undefined || executeScript !== undefined) await (await this.backend()).describe(choice);
    this.#choice = choice;
  }

  makeJobs(v2dFile: string, options: ProgramOptions = {}): Promise<string[]> {
    return this.#program(options, (host, chosen) => host.makeJobs(v2dFile, chosen));
  }

  makeFileList(
    files: readonly string[],
    destination: string,
    options: FileListOptions,
  ): Promise<FileListResult> {
    return this.#program(options, (host, chosen) => host.makeFileList(files, destination, chosen));
  }

  makeModel(calcFile: string, options: ModelOptions = {}): Promise<void> {
    return this.#program(options, (host, chosen) => host.makeModel(calcFile, chosen));
  }

  checkConfig(input: string, options: ProgramOptions = {}): Promise<ConfigCheck> {
    return this.#program(options, (host, chosen) => host.checkConfig(input, chosen));
  }

  probeNode(node: string, options: ProbeOptions = {}): Promise<boolean> {
    return this.#program(options, (host, chosen) => host.probeNode(node, chosen));
  }

  async start(request: StartRequest): Promise<Run> {
    if (request.slurm) {
      const advice = "run difx on a machine that can submit to Slurm, without --connect";
      throw new ClientError("UNSUPPORTED", `a server does not run jobs through Slurm: ${advice}`);
    }
    const frozen = structuredClone(this.withChoice(request));
    const run = await (await this.backend()).start(frozen);
    this.lastStarted = run.input;
    return run;
  }

  async attach(input: string): Promise<Run | undefined> {
    return (await this.backend()).attach(input);
  }

  runAfter(input: string, command: readonly string[], options: ProgramOptions = {}): Promise<void> {
    return this.#program(options, (host, chosen) => host.runAfter(input, command, chosen));
  }

  async status(pattern: string): Promise<JobStatus[]> {
    return (await this.backend()).status(pattern);
  }

  messages(options: MessageOptions = {}): Promise<MessageStream> {
    if (!this.#multicast) return this.#relay.open(options);
    const signal = AbortSignal.any([this.link.closed, ...(options.signal ? [options.signal] : [])]);
    return listen({ ...this.#multicast, ...options, signal });
  }

  async sendMessage(datagram: Uint8Array): Promise<void> {
    return (await this.backend()).sendMessage(datagram);
  }

  async close(): Promise<void> {
    if (this.link.current?.original) await this.#legacy.tidy();
    await this.link.close();
  }

  protected async backend(options?: { readonly signal?: AbortSignal | undefined }): Promise<Backend> {
    return (await this.link.channel({ signal: options?.signal })).extended ? this.#extended : this.#legacy;
  }

  /** Work keeps the DiFX that was chosen when it was asked for. */
  protected withChoice<Options extends ProgramChoice>(options: Options): Options {
    const hasOwn = options.version !== undefined || options.executeScript !== undefined;
    return hasOwn ? options : { ...options, ...this.#choice };
  }

  async #program<Options extends ProgramOptions, T>(
    options: Options,
    work: (host: Backend, options: Options) => Promise<T>,
  ): Promise<T> {
    const chosen = this.withChoice(options);
    return work(await this.backend(options), chosen);
  }
}
