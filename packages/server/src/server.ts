import { setMaxListeners } from "node:events";
import { resolve } from "node:path";
import { messageAddress } from "@difx/messages";
import { DifxError, messageOf } from "@difx/text";
import { formatAddress, listenTcp, type TcpListener } from "@difx/transport-tcp";
import { admitting } from "./admission.js";
import { openRules } from "./guard/rules.js";
import { relativeSearchPaths } from "./guard/search-paths.js";
import { Launches } from "./legacy/launches.js";
import { limitsOf } from "./limits.js";
import { logFor } from "./log.js";
import type { ServerOptions } from "./options.js";
import { Relay } from "./relay.js";
import { Session, type Shared } from "./session.js";
import { Tasks, within } from "./waiting.js";

/** A server that is listening. */
export interface Server {
  readonly address: string;
  readonly port: number;
  /** How many clients are connected. */
  readonly clients: number;
  /** How many relayed messages have been lost, by the listener or by clients that did not read them in time. */
  readonly dropped: number;
  /** Drops the clients and ends their transfers and programs. It stops no job, and leaves the host open. */
  close(): Promise<void>;
}

/** A client that reads nothing for this long, while there is much for it, is gone. */
const WRITE_TIMEOUT_MS = 600_000;
/** Room, beyond the relay's backlog, for replies to a client that asks without reading. */
const UNSENT_BYTES = 60 * 2 ** 20;
/** A stop that is under way is not waited for: the job's supervisor finishes it. */
const CLOSE_PATIENCE_MS = 2000;

async function accept(
  listener: TcpListener,
  shared: Shared,
  admits: (address: string) => boolean,
): Promise<void> {
  for await (const socket of listener) {
    const log = logFor(formatAddress(socket.remote), shared.options.log);
    if (admits(socket.remote.host)) {
      shared.tasks.add(new Session(socket, shared, log).run());
    } else {
      log("connect", "", "refused", "the address is not in an allowed network");
      socket.destroy();
    }
  }
}

/**
 * Offers a host over the guiServer protocol.
 * @throws `BAD_OPTION`, `BAD_MESSAGE_ADDRESS` or `LISTEN_FAILED`.
 */
export async function startServer(options: ServerOptions): Promise<Server> {
  if (options.token?.trim() === "") throw new DifxError("BAD_OPTION", "the token is empty");
  const admits = admitting(options.allow?.networks);
  const limits = limitsOf(options.limits);
  const log = logFor("server", options.log);
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);

  const info = await options.host.describe();
  const { group, port } = messageAddress(info.environment);
  const rules = await openRules(options, { info, limits, signal: closing.signal });
  const listener = await listenTcp({
    host: options.address,
    port: options.port,
    maxConnections: limits.clients,
    writeTimeoutMs: WRITE_TIMEOUT_MS,
    maxQueuedBytes: Math.min(limits.relayBacklogBytes + UNSENT_BYTES, 2 ** 31 - 1),
  });
  log("listen", formatAddress(listener));
  for (const name of relativeSearchPaths(info.environment)) {
    log("examine", name, "failed", "it has a relative entry, so DiFX could run what a client uploads");
  }
  const relay = new Relay(options.host, { group, port }, log);
  await relay.listen();

  const tasks = new Tasks((error) => log("serve", "", "failed", messageOf(error)));
  const sessions = new Set<Session>();
  const directory = resolve(options.roots[0] ?? "");
  const launches = new Launches();
  tasks.add(
    accept(listener, { options, limits, rules, relay, tasks, sessions, launches, directory }, admits),
  );
  return {
    address: listener.host,
    port: listener.port,
    get clients(): number {
      return sessions.size;
    },
    get dropped(): number {
      return relay.dropped;
    },
    async close(): Promise<void> {
      closing.abort(new DifxError("CLOSED", "the server is closing"));
      await Promise.all([listener.close(), relay.close()]);
      await within(CLOSE_PATIENCE_MS, tasks.settled(), () => undefined);
    },
  };
}
