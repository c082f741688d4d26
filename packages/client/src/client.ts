import type { Finding } from "@difx/host";
import {
  type CopiedFile,
  type CopyRequest,
  type DirectoryFile,
  type DirectoryFileOptions,
  HostError,
  type HostUnits,
  type Layout,
  type ModulePlace,
  type ProgramOptions,
  type ReadFileOptions,
  type RunOutcome,
  readJob,
  readLayout,
  type StartRequest,
  type UnitTarget,
} from "@difx/host/core";
import { decodeText, MAX_FILE_BYTES } from "@difx/text";
import { serverAddress } from "./address.js";
import { ExtendedUnits } from "./extension/units.js";
import { copy, touch } from "./legacy/changes.js";
import { notFound } from "./legacy/listing.js";
import { LegacyUnits } from "./legacy/units.js";
import { type ConnectionStatus, Link, type LinkEvents } from "./link/link.js";
import { type DefineOptions, defineMachines } from "./machines.js";
import { type Monitor, type MonitorOptions, openMonitor } from "./monitor.js";
import { RemoteHost } from "./remote-host.js";
import type { Client, ClientEvents, ConnectOptions, ServerInfo, StatusReport } from "./types.js";

class ScriptingClient extends RemoteHost implements Client {
  server: ServerInfo | undefined;

  constructor(link: Link, options: ConnectOptions) {
    super(link, options.multicast);
    link.events.on("channel", ({ server, extended }) => {
      this.server = { ...server, extended };
    });
  }

  get connection(): ConnectionStatus {
    return this.link.status;
  }

  on<Name extends keyof ClientEvents>(name: Name, listener: (value: ClientEvents[Name]) => void): () => void {
    return this.link.events.on(name, listener as (value: LinkEvents[Name]) => void);
  }

  setAddress(address: { readonly host: string; readonly port: number }): void {
    this.link.setAddress(serverAddress(address, {}));
  }

  async environment(options?: { readonly difxOnly?: boolean | undefined }): Promise<Record<string, string>> {
    const variables = Object.entries((await this.link.channel()).server.environment);
    return Object.fromEntries(variables.filter(([name]) => !options?.difxOnly || name.startsWith("DIFX")));
  }

  async diagnose(): Promise<Finding[]> {
    return (await this.backend()).diagnose(await this.describe());
  }

  async readText(path: string, options?: ReadFileOptions): Promise<string> {
    return decodeText(
      await this.readFile(path, { ...options, maxBytes: options?.maxBytes ?? MAX_FILE_BYTES }),
    ).text;
  }

  copy(from: string, to: string): Promise<void> {
    return copy(this.link, from, to);
  }

  touch(path: string): Promise<void> {
    return touch(this.link, path);
  }

  async readMachines(input: string): Promise<Layout | undefined> {
    return readLayout(this, await readJob(this, input));
  }

  defineMachines(input: string, layout: Layout, options?: DefineOptions): Promise<Layout> {
    const probe = (node: string, directory: string): Promise<boolean> => this.probeNode(node, { directory });
    return defineMachines(this, { input, layout }, options?.testProcessors ? probe : undefined);
  }

  async run(request: StartRequest): Promise<RunOutcome> {
    return (await this.start(request)).wait();
  }

  async stop(input: string | undefined = this.lastStarted): Promise<RunOutcome | undefined> {
    if (input === undefined) throw new HostError("BAD_REQUEST", "no job is named, and none has been started");
    return (await this.attach(input))?.stop();
  }

  async jobStatus(pattern: string): Promise<StatusReport> {
    const [time, jobs] = await Promise.all([(await this.backend()).time(), this.status(pattern)]);
    return { time, jobs };
  }

  async sendUnitCommand(
    command: Parameters<HostUnits["sendUnitCommand"]>[0],
    nodes: UnitTarget,
    options: ProgramOptions = {},
  ): Promise<void> {
    const chosen = this.withChoice(options);
    return (await this.#units(options)).sendUnitCommand(command, nodes, chosen);
  }

  async readDirectoryFile(module: ModulePlace, options: DirectoryFileOptions = {}): Promise<DirectoryFile> {
    const chosen = this.withChoice(options);
    return (await this.#units(options)).readDirectoryFile(module, chosen);
  }

  async runCopy(request: CopyRequest, options: ProgramOptions = {}): Promise<CopiedFile[] | undefined> {
    const chosen = this.withChoice(options);
    return (await this.#units(options)).runCopy(request, chosen);
  }

  async #units({ signal }: ProgramOptions): Promise<HostUnits> {
    const { extended } = await this.link.channel({ signal });
    return extended ? new ExtendedUnits(this.link) : new LegacyUnits(this.link, this);
  }

  async monitor(input: string, options: MonitorOptions = {}): Promise<Monitor> {
    if (!(await this.stat(input))) throw notFound(input);
    return this.link.attempt((channel) => openMonitor(channel, input, options), {
      signal: options.signal,
      once: true,
    });
  }
}

function milliseconds(name: string, value: number): number {
  if (value >= 0) return Math.min(Math.ceil(value), 2 ** 31 - 1);
  throw new HostError("BAD_REQUEST", `${name} must be a number of milliseconds, not ${value}`);
}

/**
 * Connects to a guiServer, ours or the original. If the connection breaks later, it is made again.
 * @throws `CONNECT_FAILED`, `TOKEN_REQUIRED`, `TOKEN_REFUSED` or `BAD_ADDRESS`.
 */
export async function connect(options: ConnectOptions = {}): Promise<Client> {
  options.signal?.throwIfAborted();
  const link = new Link({
    address: serverAddress(options, process.env),
    token: options.token || undefined,
    extension: options.extension ?? true,
    timeoutMs: milliseconds("timeoutMs", options.timeoutMs ?? 5000),
    reconnectMs: milliseconds("reconnectMs", options.reconnectMs ?? 30_000),
    retryMs: milliseconds("retryMs", options.retryMs || 1000),
  });
  const client = new ScriptingClient(link, options);
  if (options.keepTrying) return client;
  try {
    await link.first(options.signal);
    return client;
  } catch (error) {
    await link.close();
    throw error;
  }
}
