import { NO_BYTES } from "../bytes.js";
import { Inbox, iterate } from "../connection/inbox.js";
import { rejected } from "../connection/promises.js";
import { localFault, type ProtocolError, peerFault, requireLength } from "../errors.js";
import { ITEM_COST, LIMITS } from "../limits.js";
import { encodePacket } from "../packets/tables.js";
import type { Envelope, EnvelopeType } from "../packets/types.js";
import { readJson, writeJson } from "../table.js";
import { Outbox } from "./outbox.js";
import type { CallStream, Part, ReceivedPart } from "./types.js";

const RUN_BYTES = 256 * 1024;
/** A sender that does not await its parts may get this far ahead. */
const MAX_WAITING_BYTES = 8 * LIMITS.callWindow;

/** What a call needs of its connection. */
export interface CallContext {
  readonly id: number;
  readonly write: (packet: Uint8Array) => Promise<void>;
  /** Frees the call's number. */
  readonly onOver: () => void;
}

function envelopeOf(call: number, type: EnvelopeType, part: Part = {}): Envelope {
  const [head, body] = [writeJson(part.head), part.body ?? NO_BYTES];
  const limit = type === "request" ? LIMITS.callRequest : LIMITS.callPart;
  requireLength(`a call's ${type}`, head.length + body.length, limit);
  return { kind: "envelope", call, type, head, body };
}

export function packetOf(call: number, type: EnvelopeType, part?: Part): Uint8Array {
  return encodePacket("client", envelopeOf(call, type, part));
}

export function partOf({ call, head, body }: Envelope): ReceivedPart {
  try {
    return { head: readJson(head), body };
  } catch (error) {
    throw peerFault("MALFORMED", `a head in call ${call} is not JSON`, error);
  }
}

function costOf({ head, body }: Envelope): number {
  return head.length + body.length + ITEM_COST;
}

function cutRun(part: Part): Part[] {
  const { head, body } = part;
  if (head !== undefined || !body || body.length <= RUN_BYTES) return [part];
  return Array.from({ length: Math.ceil(body.length / RUN_BYTES) }, (_, at) => ({
    body: body.subarray(at * RUN_BYTES, (at + 1) * RUN_BYTES),
  }));
}

/** The two streams of a call, and their credit. */
export abstract class Call implements CallStream {
  protected readonly inbox: Inbox<ReceivedPart> = new Inbox((cost) => this.#repay(cost));
  protected readonly outbox: Outbox;
  /** Whether this end has sent, or queued, its last message. */
  protected ended = false;
  protected reading = false;
  readonly #over = new AbortController();
  /** What the peer may still send, and what it is due but has not been told of. */
  #allowed: number;
  #owed: number;

  /** A client starts with no credit, so that parts pile up at a server only for methods that read them. */
  constructor(
    readonly method: string,
    protected readonly context: CallContext,
    isClient: boolean,
  ) {
    this.outbox = new Outbox(isClient ? 0 : LIMITS.callWindow, context.write);
    this.#allowed = isClient ? LIMITS.callWindow : 0;
    this.#owed = LIMITS.callWindow - this.#allowed;
  }

  get signal(): AbortSignal {
    return this.#over.signal;
  }

  read(): Promise<ReceivedPart | undefined> {
    this.reading = true;
    this.#repay(0);
    return this.inbox.read();
  }

  [Symbol.asyncIterator](): AsyncIterator<ReceivedPart> {
    return iterate(
      () => this.read(),
      () => this.leave(),
    );
  }

  send(part: Part): Promise<void> {
    if (this.ended) throw localFault("WRONG_STATE", `this end of the ${this.method} call is complete`);
    if (this.outbox.waitingBytes > MAX_WAITING_BYTES)
      this.overflow(
        localFault("BUFFER_FULL", `parts of the ${this.method} call are sent faster than they are read`),
      );
    let sent = Promise.resolve();
    for (const each of cutRun(part)) {
      if (this.signal.aborted) return rejected(this.signal.reason);
      const envelope = envelopeOf(this.context.id, "part", each);
      sent = this.outbox.add(encodePacket("client", envelope), costOf(envelope));
    }
    return sent;
  }

  /** Takes a message from the peer. It throws if the peer has broken the rules, which ends the connection. */
  receive(envelope: Envelope): void {
    const part = partOf(envelope);
    if (envelope.type === "part") {
      if (this.#allowed <= 0) throw peerFault("MALFORMED", `a part of the ${this.method} call had no credit`);
      this.#allowed -= costOf(envelope);
      this.inbox.push(part, costOf(envelope));
    } else if (envelope.type === "credit" && typeof part.head === "number" && part.head > 0) {
      this.outbox.grant(part.head);
    } else if (!this.receiveEnding(envelope.type, part)) {
      throw peerFault("MALFORMED", `the ${this.method} call got a "${envelope.type}" that it cannot take`);
    }
  }

  /** Ends the call. Parts that have arrived can still be read, and then `error` is thrown unless they were all. */
  finish(error: Error): void {
    if (this.signal.aborted) return;
    this.inbox.end(error);
    this.outbox.abandon(error);
    this.context.onOver();
    this.#over.abort(error);
  }

  /** Whether the message is one that this end can be sent. */
  protected abstract receiveEnding(type: EnvelopeType, part: ReceivedPart): boolean;
  /** A loop over the parts was left early. */
  protected abstract leave(): void;
  protected abstract overflow(error: ProtocolError): void;

  #repay(cost: number): void {
    this.#owed += cost;
    if (this.#owed < LIMITS.callWindow / 2 || this.signal.aborted) return;
    const credit = this.#owed;
    this.#allowed += credit;
    this.#owed = 0;
    void this.context.write(packetOf(this.context.id, "credit", { head: credit }));
  }
}
