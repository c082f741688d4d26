import { randomInt } from "node:crypto";
import { setMaxListeners } from "node:events";
import {
  ClientConnection,
  type ClientConversation,
  type ClientEvent,
  type ConversationKind,
  type Conversations,
  type NoticeLevel,
  type ServerDescription,
} from "@difx/guiserver-protocol";
import type { TcpConnection } from "@difx/transport-tcp";
import { ClientError } from "../errors.js";
import { Patience } from "./patience.js";
import { translate } from "./translate.js";
import { Change, Gate, pause, unlessAborted } from "./waiting.js";

/** Text for people from a server. It names no request, and the original's levels mean little. */
export interface Notice {
  readonly level: NoticeLevel;
  readonly text: string;
}

export interface ChannelOptions {
  /** The server's address, for messages. */
  readonly name: string;
  readonly token: string | undefined;
  readonly extension: boolean;
  readonly timeoutMs: number;
  readonly onNotice: (notice: Notice) => void;
  readonly onDatagram: (datagram: Uint8Array) => void;
  readonly onDoubt: (inDoubt: boolean) => void;
  readonly onTimeout: (error: ClientError) => void;
}

export interface WaitOptions {
  /** What is waited for, to complete "no answer to". */
  readonly what: string;
  /** It may take any time, as long as the server is alive. */
  readonly endless?: boolean | undefined;
  readonly signal?: AbortSignal | undefined;
}

const GREET_AGAIN_MS = 400;
/** A write of this size has to wait for the peer, so that its end is a sign of life. */
const LARGE_WRITE = 64 * 1024;

/** One TCP connection with a server. */
export class Channel {
  readonly connection: ClientConnection;
  readonly patience: Patience;
  server: ServerDescription = { version: "", base: "", versions: [], environment: {} };
  /** The original starts a thread and a shell for each listing and transfer. */
  readonly fileWork: Gate = new Gate(8);
  readonly calls: Gate = new Gate(256);
  /** vex2difx and the delay models. */
  readonly passWork: Gate = new Gate(1);
  /** A connection has one execute script at a time, which the original reads whenever it runs a program. */
  readonly scripts: Gate = new Gate(Number.POSITIVE_INFINITY);
  /** The original uses a connection's memory for a while after some replies, so it is kept open until this time. */
  keepUntil = 0;
  readonly #socket: TcpConnection;
  readonly #options: ChannelOptions;
  readonly #lost = new AbortController();
  readonly #handshakes = new Change();
  #nextNumber = randomInt(2 ** 20, 2 ** 30);
  #lastError = "";

  constructor(socket: TcpConnection, options: ChannelOptions) {
    const { token, extension, timeoutMs, onDoubt } = options;
    this.#socket = socket;
    this.#options = options;
    setMaxListeners(0, this.#lost.signal);
    const write = (bytes: Uint8Array): Promise<void> =>
      bytes.length < LARGE_WRITE
        ? socket.write(bytes)
        : socket.write(bytes).then(() => this.patience.heard());
    this.connection = new ClientConnection({ write, token, extension, firstChannel: this.#nextNumber });
    this.patience = new Patience({
      timeoutMs,
      onDoubt,
      ping: () => void this.roundTrip().catch(() => undefined),
      onDead: (ms) => this.#fail(this.#loss(`: nothing has come from it for ${ms / 1000} s`)),
    });
    void this.#pump();
  }

  /** Aborted, with the cause, when the connection is over. */
  get lost(): AbortSignal {
    return this.#lost.signal;
  }

  /** Whether the server offers the Host interface through calls. */
  get extended(): boolean {
    return this.connection.methods?.includes("describe") ?? false;
  }

  /** Whether the server is DiFX's own. Ours says so in its version, even to a client that makes no calls. */
  get original(): boolean {
    return this.connection.methods === undefined && !/difx[-/ ]serve/.test(this.server.version);
  }

  /** The original can miss the first packets, so the greeting is repeated until it is answered. */
  async greet(): Promise<void> {
    const answered = this.wait(this.#handshakes.wait(), { what: "the greeting", endless: true });
    const timer = setInterval(() => this.lost.aborted || this.connection.greet(), GREET_AGAIN_MS);
    this.connection.greet();
    await answered.finally(() => clearInterval(timer));
  }

  /** Resolves once the server has read all that was sent before. */
  async roundTrip(): Promise<void> {
    const waiting = { what: "a ping", endless: true };
    if (this.extended) return void (await this.wait(this.connection.call("ping").reply(), waiting));
    const answered = this.wait(this.#handshakes.wait(), waiting);
    if (!this.lost.aborted) this.connection.greet();
    await answered;
  }

  /** Sends a request, and gives its conversation and that one's channel number. */
  open<Kind extends ConversationKind>(
    request: { readonly kind: Kind } & Conversations[Kind]["request"],
  ): { readonly conversation: ClientConversation<Kind>; readonly number: number } {
    return { conversation: this.connection.open(request), number: this.#nextNumber++ };
  }

  /** Waits for something from the server, for no longer than the time-out. */
  async wait<T>(work: Promise<T>, { what, endless, signal }: WaitOptions): Promise<T> {
    let done: (() => void) | undefined;
    const inTime = new Promise<T>((resolve, reject) => {
      const late = (ms: number): void => {
        const error = new ClientError(
          "TIMEOUT",
          `${this.#options.name}: no answer to ${what} in ${ms / 1000} s`,
        );
        reject(error);
        this.#options.onTimeout(error);
      };
      done = this.patience.expect(endless ? undefined : late);
      // What arrived before the connection ended is still read, and so comes first.
      const onLost = (): void => void setImmediate(() => reject(this.lost.reason));
      if (this.lost.aborted) onLost();
      this.lost.addEventListener("abort", onLost);
      const stopExpecting = done;
      done = (): void => {
        stopExpecting();
        this.lost.removeEventListener("abort", onLost);
      };
      work.then(resolve, (error) => reject(this.explain(error)));
    });
    return unlessAborted(inTime, signal).finally(done);
  }

  explain(error: unknown): unknown {
    const known = translate(error, this.#options.name);
    const isEnd = known !== error && known instanceof ClientError && known.code === "CONNECTION_LOST";
    return isEnd && this.lost.aborted ? this.lost.reason : known;
  }

  async close(reason: Error): Promise<void> {
    this.#end(reason);
    const linger = this.keepUntil - Date.now();
    if (linger > 0 && this.original) {
      const gone = new AbortController();
      void this.#socket.closed.then(() => gone.abort());
      await pause(linger, gone.signal).catch(() => undefined);
    }
    await this.#socket.close();
  }

  #loss(detail: string): ClientError {
    return new ClientError("CONNECTION_LOST", `the connection with ${this.#options.name} was lost${detail}`);
  }

  #end(reason: unknown): void {
    this.#lost.abort(reason);
    this.patience.close();
    this.connection.end(reason);
  }

  #fail(reason: unknown): void {
    this.#end(reason);
    this.#socket.destroy();
  }

  #take(event: ClientEvent): void {
    if (event.kind === "message") this.#options.onDatagram(event.datagram);
    else if (event.kind === "failed") this.#fail(translate(event.error, this.#options.name));
    else if (event.kind === "handshake") {
      this.server = event.server;
      this.#handshakes.announce();
    } else {
      const notice = { level: event.level, text: event.text.trimEnd() };
      // A server that turns a client away says why, and closes.
      if (notice.level === "error" && this.server.version === "") this.#lastError = `: ${notice.text}`;
      this.#options.onNotice(notice);
    }
  }

  async #pump(): Promise<void> {
    try {
      for await (const chunk of this.#socket) {
        if (this.lost.aborted) continue;
        this.patience.heard();
        for (const event of this.connection.receive(chunk)) this.#take(event);
        // While a download waits for its reader, the silence is of our own making.
        const stalled = setImmediate(
          () => void this.patience.excuse(() => this.connection.ready().catch(() => {})),
        );
        await this.connection.ready().finally(() => clearImmediate(stalled));
      }
    } catch {
      // A reset is one more way for the connection to end.
    }
    this.#fail(this.#loss(this.#lastError));
  }
}
