import type { ServerDescription } from "@difx/guiserver-protocol";
import type { Finding } from "@difx/host";
import type {
  Host,
  JobStatus,
  Layout,
  MessageStream,
  ReadFileOptions,
  RunOutcome,
  StartRequest,
} from "@difx/host/core";
import type { ClientError } from "./errors.js";
import type { Notice } from "./link/channel.js";
import type { ConnectionStatus } from "./link/link.js";
import type { DefineOptions } from "./machines.js";
import type { MessageOptions, MulticastOptions } from "./messages/listen.js";
import type { Monitor, MonitorOptions } from "./monitor.js";

/** Options of {@link connect}. */
export interface ConnectOptions {
  /** By default `DIFX_CONTROL_HOST`, else localhost. */
  readonly host?: string | undefined;
  /** By default `DIFX_CONTROL_PORT`, else `DIFX_MESSAGE_PORT`, else 50200. */
  readonly port?: number | undefined;
  /** For a server that requires one. Only a proof of it is sent. */
  readonly token?: string | undefined;
  /** How long a call waits for the server's next word; by default 5 s, and 0 for ever. Programs and jobs may take any time while the server answers pings. */
  readonly timeoutMs?: number | undefined;
  /** For how long after a break calls wait for the server to come back; by default 30 s. */
  readonly reconnectMs?: number | undefined;
  /** The pause between attempts to connect; by default 1 s. */
  readonly retryMs?: number | undefined;
  /** Resolves at once, and goes on trying. By default `connect` fails if its first attempt does. */
  readonly keepTrying?: boolean | undefined;
  /** Hears messages from DiFX's group on this machine, in place of the server's relay. */
  readonly multicast?: MulticastOptions | undefined;
  /** `false` uses only the original protocol, whatever the server, and so allows no token. */
  readonly extension?: boolean | undefined;
  /** Gives up the first attempt. */
  readonly signal?: AbortSignal | undefined;
}

/** What a server says of itself on connecting. */
export interface ServerInfo extends ServerDescription {
  /** Whether calls are in use. If not, the limits of the original guiServer apply. */
  readonly extended: boolean;
}

/** What {@link Client.on} reports. */
export interface ClientEvents {
  connection: ConnectionStatus;
  notice: Notice;
  /** A call has given up waiting. It rejects with the same error. */
  timeout: ClientError;
}

/** The jobs that match a pattern, and when they were looked at. */
export interface StatusReport {
  /** The server's local time, as `Sun Dec 20 04:29:09 2026`. */
  readonly time: string;
  readonly jobs: readonly JobStatus[];
}

/** A host on the far side of a guiServer connection, and what scripts need besides. */
export interface Client extends Host {
  /** From the latest handshake; `undefined` before the first. */
  readonly server: ServerInfo | undefined;
  readonly connection: ConnectionStatus;
  /** Subscribes to an event, until the returned function is called. */
  on<Name extends keyof ClientEvents>(name: Name, listener: (value: ClientEvents[Name]) => void): () => void;
  /** Connects to another server. */
  setAddress(address: { readonly host: string; readonly port: number }): void;

  /** The server's variables, or only those that start with `DIFX`. */
  environment(options?: { readonly difxOnly?: boolean | undefined }): Promise<Record<string, string>>;
  /** Looks at the DiFX, MPI and message settings of the server. */
  diagnose(): Promise<Finding[]>;
  /** A file as text, in whichever encoding it was saved. */
  readText(path: string, options?: ReadFileOptions): Promise<string>;
  /** Copies a file on the server to a path where nothing is. */
  copy(from: string, to: string): Promise<void>;
  touch(path: string): Promise<void>;

  /** What a job's .machines and .threads say; `undefined` without a .machines. */
  readMachines(input: string): Promise<Layout | undefined>;
  /** Writes them, and gives the layout that they now hold. */
  defineMachines(input: string, layout: Layout, options?: DefineOptions): Promise<Layout>;
  /** Starts a job, and waits for its end. */
  run(request: StartRequest): Promise<RunOutcome>;
  /** Stops a job, by default the one last started here. `undefined` if it is not running. */
  stop(input?: string): Promise<RunOutcome | undefined>;
  jobStatus(pattern: string): Promise<StatusReport>;

  messages(options?: MessageOptions): Promise<MessageStream>;
  /** Lists a job's products. Their data come once the job is started with `monitor`. */
  monitor(input: string, options?: MonitorOptions): Promise<Monitor>;
}
