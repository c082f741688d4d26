import { setMaxListeners } from "node:events";
import type { FileInfo, Host, MessageStream } from "@difx/host/core";
import { GuardedHost } from "./guard/guarded-host.js";
import { openRules } from "./guard/rules.js";
import { limitsOf } from "./limits.js";
import { logFor } from "./log.js";
import type { ServerOptions } from "./options.js";

/** Options of {@link confineHost}. */
export interface ConfineOptions
  extends Pick<ServerOptions, "host" | "roots" | "readRoots" | "reserved" | "allow" | "limits" | "log"> {
  /** A host to which jobs may send their monitor stream, beside localhost. */
  readonly monitorHost?: string | undefined;
  /** Ends the programs that are running, but no job. */
  readonly signal: AbortSignal;
}

/** Two views of one host. Closing them does nothing. */
export interface ConfinedHosts {
  /** For work on a client's behalf. */
  readonly host: Host;
  /** For a queue: the same, but `stat` works everywhere, since a job's recordings may be anywhere. */
  readonly queueHost: Host;
}

class ListeningHost extends GuardedHost {
  override messages(options?: { readonly signal?: AbortSignal | undefined }): Promise<MessageStream> {
    return this.rules.host.messages(options);
  }
}

class QueueHost extends ListeningHost {
  override stat(path: string): Promise<FileInfo | undefined> {
    return this.rules.host.stat(path);
  }
}

/**
 * Puts the server's roots and allow-lists round a host, for a service of another kind.
 * @throws `BAD_OPTION` unless there is a root, and each is a directory.
 */
export async function confineHost(options: ConfineOptions): Promise<ConfinedHosts> {
  const { host, signal, monitorHost = "localhost" } = options;
  setMaxListeners(0, signal);
  const context = { info: await host.describe(), limits: limitsOf(options.limits), signal };
  const rules = await openRules({ ...options, port: 0 }, context);
  return {
    host: new ListeningHost(rules, logFor("client", options.log), monitorHost),
    queueHost: new QueueHost(rules, logFor("queue", options.log), monitorHost),
  };
}
