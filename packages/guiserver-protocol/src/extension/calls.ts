import { checkLength, localFault, peerFault } from "../errors.js";
import { LIMITS } from "../limits.js";
import type { Envelope } from "../packets/types.js";
import { fieldsOf } from "../table.js";
import { type Call, type CallContext, packetOf, partOf } from "./call.js";
import { OutgoingCall } from "./client-call.js";
import { failurePacket, IncomingCall } from "./server-call.js";
import type { ClientCall, Part, ServerCall } from "./types.js";

const TOO_MANY = `${LIMITS.open} calls are open already`;

/** The open calls of one connection. */
export class Calls {
  readonly #open = new Map<number, Call>();
  #lastId = 0;

  constructor(private readonly write: (packet: Uint8Array) => Promise<void>) {}

  /** At a client, makes a call. */
  start(method: string, { head, body }: Part): ClientCall {
    if (this.#open.size >= LIMITS.open) throw localFault("TOO_MANY", TOO_MANY);
    do this.#lastId = (this.#lastId + 1) | 0;
    while (this.#open.has(this.#lastId));
    const id = this.#lastId;
    const packet = packetOf(id, "request", { head: { method, head }, body });
    const call = new OutgoingCall(method, this.#context(id));
    this.#open.set(id, call);
    void this.write(packet);
    return call;
  }

  /** At a server, takes a request; gives `undefined` if it has been refused. */
  accept(envelope: Envelope, methods: readonly string[]): ServerCall | undefined {
    const id = envelope.call;
    checkLength("a call's request", envelope.head.length + envelope.body.length, LIMITS.callRequest);
    const { method, head } = fieldsOf(partOf(envelope).head);
    if (typeof method !== "string") throw peerFault("MALFORMED", `call ${id} names no method`);
    if (this.#open.has(id)) throw peerFault("MALFORMED", `call ${id} is open already`);
    if (!methods.includes(method)) return this.#refuse(id, "UNSUPPORTED", "the server has no such method");
    if (this.#open.size >= LIMITS.open) return this.#refuse(id, "TOO_MANY", TOO_MANY);
    const call = new IncomingCall(method, { head, body: envelope.body }, this.#context(id));
    this.#open.set(id, call);
    return call;
  }

  /** A message for no open call has crossed that call's end on the way, and is dropped. */
  receive(envelope: Envelope): void {
    this.#open.get(envelope.call)?.receive(envelope);
  }

  end(error: Error): void {
    for (const call of [...this.#open.values()]) call.finish(error);
  }

  #refuse(id: number, code: string, message: string): undefined {
    void this.write(failurePacket(id, { code, message }));
    return undefined;
  }

  #context(id: number): CallContext {
    return { id, write: this.write, onOver: () => this.#open.delete(id) };
  }
}
