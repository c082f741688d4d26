import { concat } from "../bytes.js";
import { closerOf } from "../conversations/codecs.js";
import { ConversationReader } from "../conversations/reader.js";
import type { ConversationKind, ItemOf } from "../conversations/types.js";
import { ConversationWriter } from "../conversations/writer.js";
import { localFault, ProtocolError, peerFault } from "../errors.js";
import { ITEM_COST } from "../limits.js";
import type { Side } from "../packets/types.js";
import type { ConversationRequest, ReplyTo } from "../requests/types.js";
import type { Budget } from "./budget.js";
import { Inbox, iterate } from "./inbox.js";
import { rejected, writeTo } from "./promises.js";
import type { Input, Write } from "./types.js";

type Item = ItemOf<ConversationKind, Side>;

/** A conversation with no more than this unread is not to blame for a full buffer. */
const SPARED_BYTES = 64 * 1024;

/** What a conversation needs of its connection. */
export interface ConversationContext {
  readonly side: Side;
  readonly replyTo: ReplyTo;
  /** The control connection, in channelled mode. */
  readonly write: Write | undefined;
  readonly budget: Budget;
  /** Frees the conversation's number. */
  readonly onOver: () => void;
}

/** Either end of a conversation. The connections give it out under the type for its kind and side. */
export class OpenConversation {
  readonly kind: ConversationKind;
  readonly callback: ReplyTo | undefined;
  readonly #context: ConversationContext;
  readonly #peer: Side;
  readonly #reader: ConversationReader<ConversationKind, Side>;
  readonly #writer: ConversationWriter<ConversationKind, Side>;
  readonly #inbox = new Inbox<Item>((cost) => this.#charge(-cost));
  readonly #over = new AbortController();
  #write: Write | undefined;
  #charged = 0;
  #bytesRead = 0;

  constructor(
    readonly request: ConversationRequest,
    context: ConversationContext,
  ) {
    const { side, replyTo, write } = context;
    this.kind = request.kind;
    this.callback = write ? undefined : replyTo;
    this.#context = context;
    this.#write = write;
    this.#peer = side === "client" ? "server" : "client";
    this.#writer = new ConversationWriter(this.kind, side, write ? replyTo.port : undefined);
    this.#reader = new ConversationReader(this.kind, this.#peer, (item) => this.#queue(item));
    if (this.#reader.done) this.#inbox.end();
  }

  get signal(): AbortSignal {
    return this.#over.signal;
  }

  /** Whether it has a socket of its own, and so can outlive the control connection. */
  get attached(): boolean {
    return this.callback !== undefined && this.#write !== undefined;
  }

  read(): Promise<Item | undefined> {
    return this.#inbox.read();
  }

  [Symbol.asyncIterator](): AsyncIterator<Item> {
    return iterate(
      () => this.read(),
      () => this.#inbox.discard(localFault("WRONG_STATE", "the items were discarded when a loop was left")),
    );
  }

  send(items: Item | readonly Item[]): Promise<void> {
    if (this.signal.aborted && !this.#writer.done) return rejected(this.signal.reason);
    const write = this.#write;
    if (!write) throw localFault("WRONG_STATE", `the ${this.kind} conversation has no call-back socket yet`);
    let written: Promise<void>;
    try {
      for (const item of "kind" in items ? [items] : items) this.#writer.add(item);
    } finally {
      if (this.#writer.done) this.#complete(this.#context.side);
      written = writeTo(write, this.#writer.take());
    }
    return written;
  }

  attach(write: Write): Input<void> {
    if (this.#write) throw localFault("WRONG_STATE", `the ${this.kind} conversation has its socket already`);
    this.#write = write;
    return {
      receive: (chunk) => this.receive([chunk]),
      ready: () => (this.signal.aborted ? Promise.resolve() : this.#context.budget.ready()),
      end: (cause) => {
        // A client that has said all it has to may shut its half of the socket and still wait for the answer.
        if (this.#reader.done && cause === undefined) return;
        this.finish(
          peerFault("CLOSED", `the ${this.#peer} left before the ${this.kind} conversation ended`, cause),
        );
      },
    };
  }

  close(): void {
    const error = localFault("CANCELLED", `the ${this.kind} conversation was closed`);
    this.#inbox.discard(error);
    this.finish(error);
  }

  /** Takes the peer's bytes. Joining them is the one copy, and makes one item of a file's many small frames. */
  receive(pieces: readonly Uint8Array[]): void {
    if (this.signal.aborted || this.#reader.done) return;
    if (this.#context.budget.overrun && this.#charged > SPARED_BYTES) {
      const error = localFault(
        "BUFFER_FULL",
        `the ${this.kind} conversation is received faster than it is read`,
      );
      this.#inbox.discard(error);
      this.finish(error);
      return;
    }
    try {
      this.#reader.push(concat(pieces));
    } catch (error) {
      if (!(error instanceof ProtocolError)) throw error;
      this.finish(error);
    }
    if (!this.#reader.done) return;
    this.#inbox.end();
    this.#complete(this.#peer);
  }

  /** Ends the conversation. Items that have arrived can still be read, and then `error` is thrown unless they were all. */
  finish(error: Error): void {
    if (this.signal.aborted) return;
    this.#inbox.end(error);
    // No more can come, so what is unread now lives only as long as the caller's handle.
    this.#charge(-this.#charged);
    this.#context.onOver();
    this.#over.abort(error);
  }

  /** One side's stream is complete. */
  #complete(side: Side): void {
    if (side !== closerOf(this.kind)) return;
    // A monitor's data have no end of their own. An upload that is answered early, though, has been cut short.
    if (this.kind === "monitor") this.#inbox.end();
    const fault = side === this.#peer ? "peer" : "local";
    this.finish(new ProtocolError("CLOSED", fault, `the ${side} has ended the ${this.kind} conversation`));
  }

  #queue(item: Item): void {
    const cost = ITEM_COST + this.#reader.bytesRead - this.#bytesRead;
    this.#bytesRead = this.#reader.bytesRead;
    this.#charge(cost);
    this.#inbox.push(item, cost);
  }

  #charge(cost: number): void {
    if (this.signal.aborted) return;
    this.#charged += cost;
    this.#context.budget.add(cost);
  }
}
