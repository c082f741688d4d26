import { ServerConnection, type ServerEvent } from "@difx/guiserver-protocol";
import { messageOf } from "@difx/text";
import type { TcpConnection } from "@difx/transport-tcp";
import { EXTENSION_METHODS, type ExtensionHandler, serveExtension } from "./extension/index.js";
import { GuardedHost } from "./guard/guarded-host.js";
import type { Rules } from "./guard/rules.js";
import { LegacyClient } from "./legacy/client.js";
import type { Launches } from "./legacy/launches.js";
import type { Limits } from "./limits.js";
import type { Log } from "./log.js";
import type { ServerOptions } from "./options.js";
import { type Relay, Subscriber } from "./relay.js";
import type { Tasks } from "./waiting.js";

/** What the sessions of one server have in common. */
export interface Shared {
  readonly options: ServerOptions;
  readonly limits: Limits;
  readonly rules: Rules;
  readonly relay: Relay;
  readonly tasks: Tasks;
  readonly sessions: Set<Session>;
  readonly launches: Launches;
  /** Where a relative path starts. */
  readonly directory: string;
}

/** Reading pauses while this many requests wait for their turn. */
const MAX_WAITING = 1024;

/** One control connection: its bytes in, and its requests begun in the order in which they came. */
export class Session {
  readonly #socket: TcpConnection;
  readonly #shared: Shared;
  readonly #log: Log;
  readonly #connection: ServerConnection;
  readonly #host: GuardedHost;
  readonly #legacy: LegacyClient;
  readonly #extension: ExtensionHandler;
  readonly #subscriber: Subscriber;
  #queue: Promise<void> = Promise.resolve();
  #waiting = 0;
  #open = true;

  constructor(socket: TcpConnection, shared: Shared, log: Log) {
    const { token } = shared.options;
    this.#socket = socket;
    this.#shared = shared;
    this.#log = log;
    this.#connection = new ServerConnection({ write: socket.write, token, methods: EXTENSION_METHODS });
    this.#host = new GuardedHost(shared.rules, log, socket.remote.host);
    this.#extension = serveExtension(this.#host);
    this.#subscriber = new Subscriber(socket, this.#connection, shared.limits.relayBacklogBytes, log);
    const { limits, tasks, launches, directory } = shared;
    const own = { socket, connection: this.#connection, host: this.#host, log, signal: shared.rules.signal };
    this.#legacy = new LegacyClient({ ...own, limits, tasks, launches, directory });
  }

  /** Resolves when the client has gone, and all that it asked for has at least begun. */
  async run(): Promise<void> {
    const { sessions, relay, rules, limits } = this.#shared;
    let problem: string | undefined;
    const destroy = (): void => this.#socket.destroy();
    const timer = setTimeout(() => {
      if (this.#connection.admitted) return;
      problem = "the token was not given in time";
      destroy();
    }, limits.patienceMs);
    rules.signal.addEventListener("abort", destroy);
    sessions.add(this);
    this.#log("connect", "");
    problem = (await this.#read()) ?? problem;

    this.#open = false;
    clearTimeout(timer);
    rules.signal.removeEventListener("abort", destroy);
    sessions.delete(this);
    relay.subscribers.delete(this.#subscriber);
    const { dropped } = this.#subscriber;
    const remarks = [problem, dropped > 0 && `${dropped} relayed messages were lost`].filter(Boolean);
    const result = problem === undefined ? "ok" : this.#connection.admitted ? "failed" : "refused";
    this.#log("disconnect", "", result, remarks.join("; ") || undefined);
    // A script may ask for a mkdir and close at once.
    await this.#queue;
  }

  /** Resolves with what ended the connection, unless it simply closed. */
  async #read(): Promise<string | undefined> {
    try {
      for await (const chunk of this.#socket) {
        for (const event of this.#connection.receive(chunk)) this.#enqueue(event);
        await this.#connection.ready();
        if (this.#waiting > MAX_WAITING) await this.#queue;
      }
      this.#connection.end();
      return undefined;
    } catch (error) {
      this.#connection.end(error);
      return messageOf(error);
    }
  }

  #enqueue(event: ServerEvent): void {
    this.#waiting++;
    this.#queue = this.#queue.then(async () => {
      try {
        if (!this.#shared.rules.signal.aborted) await this.#handle(event);
      } catch (error) {
        this.#legacy.notify("error", messageOf(error));
      }
      this.#waiting--;
    });
  }

  /** Resolves when the next request may begin. */
  async #handle(event: ServerEvent): Promise<void> {
    switch (event.kind) {
      case "greeting": {
        const { base = "", user, versions, environment } = await this.#host.describe();
        const version = `difx serve ${this.#shared.options.version ?? ""}`.trim();
        return this.#connection.describe({ version, base, user, versions, environment });
      }
      case "settings":
        if (event.settings.prefix !== undefined) await this.#legacy.setPrefix(event.settings.prefix);
        if (event.settings.multicast) this.#explainGroup(event.settings.multicast);
        return event.settings.relay ? this.#subscribe() : undefined;
      case "conversation":
        return this.#legacy.converse(event.conversation);
      case "request":
        return this.#legacy.obey(event.request);
      case "message":
        return this.#host.sendMessage(event.datagram);
      case "call":
        return this.#shared.tasks.add(this.#extension(event.call));
      case "refused":
        return this.#log("request", "", "refused", event.reason);
      case "failed":
        return undefined;
    }
  }

  /** The connection itself knows whether the relay is on, and for which messages. */
  async #subscribe(): Promise<void> {
    const { relay } = this.#shared;
    if (this.#open) relay.subscribers.add(this.#subscriber);
    const problem = await relay.listen();
    if (problem) this.#legacy.notify("error", `No messages can be relayed: ${problem}`);
  }

  #explainGroup(wanted: { readonly group: string; readonly port: number }): void {
    const { group, port } = this.#shared.relay.address;
    if (wanted.group === group && wanted.port === port) return;
    const advice = "start it with -mg and -mp to change that";
    this.#legacy.notify("warning", `The server listens to ${group}:${port} for all its clients; ${advice}`);
  }
}
