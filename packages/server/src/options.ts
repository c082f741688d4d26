import type { Host } from "@difx/host/core";
import type { LogEntry } from "./log.js";

/** What a server allows. Each list adds to a safe default, except `networks` and `nodes`, which replace it. */
export interface AllowLists {
  /** The clients' addresses, as `192.0.2.7` or `192.0.2.0/24`. By default loopback. */
  readonly networks?: readonly string[] | undefined;
  /** The nodes that a job may use, with shell wildcards. By default any. */
  readonly nodes?: readonly string[] | undefined;
  /** Programs that a client may name as the delay model, mpirun, mpifxcorr or step after a job, spelt as it will. */
  readonly programs?: readonly string[] | undefined;
  /** Execute scripts, each with all its words. */
  readonly prefixes?: readonly string[] | undefined;
  /** Options of mpirun, each with its values, such as `--mca btl_tcp_port_min_v4 10000`. */
  readonly mpiOptions?: readonly string[] | undefined;
  /** Variables that a job's `.input.env` may set. */
  readonly jobVariables?: readonly string[] | undefined;
  /** Variables of the host's environment that clients are shown. */
  readonly environment?: readonly string[] | undefined;
  /** Commands that a client may multicast to mk5daemon, such as `Reboot`, with shell wildcards. */
  readonly commands?: readonly string[] | undefined;
  /** Other messages that a client may multicast, by their kinds in `@difx/messages`, such as `parameter`. */
  readonly messages?: readonly string[] | undefined;
}

/** Limits that can be changed. */
export interface ServerLimits {
  /** Connections at once; by default 256. */
  readonly clients?: number | undefined;
  /** DiFX programs, other than jobs, that run at once for all clients. More wait. By default 16. */
  readonly programs?: number | undefined;
  /** A client that has this many bytes unread loses relayed messages; by default 4 MiB. */
  readonly relayBacklogBytes?: number | undefined;
  /** How long a client may take to give the token, or pause in an upload; by default 60 s. */
  readonly patienceMs?: number | undefined;
  /** How long a request waits for a file that another has in use; by default 5 s. */
  readonly busyMs?: number | undefined;
}

/** Options of {@link startServer}. */
export interface ServerOptions {
  /** What is offered. The server never closes it. Links are followed in this machine's file system. */
  readonly host: Host;
  /** The directories in which clients may read and write. Old clients' relative paths start at the first. */
  readonly roots: readonly string[];
  /** Further directories that they may only read, such as those of recordings. */
  readonly readRoots?: readonly string[] | undefined;
  /** Paths that are closed to clients even inside a root, such as the token's file. */
  readonly reserved?: readonly string[] | undefined;
  /** 0 takes any unused port. */
  readonly port: number;
  /** Where to listen; by default 127.0.0.1. */
  readonly address?: string | undefined;
  /** What a client must prove that it has. The original clients cannot, and are refused. */
  readonly token?: string | undefined;
  readonly allow?: AllowLists | undefined;
  readonly limits?: ServerLimits | undefined;
  /** The server's own version, for the handshake. */
  readonly version?: string | undefined;
  /** Told who did what. */
  readonly log?: ((entry: LogEntry) => void) | undefined;
}
