import { localFault, type ProtocolError, peerFault } from "../errors.js";
import { LIMITS } from "../limits.js";
import type { EnvelopeType } from "../packets/types.js";
import { Call, type CallContext, packetOf } from "./call.js";
import type { Part, ReceivedPart, ServerCall } from "./types.js";

type Failure = Parameters<ServerCall["fail"]>[0];

/** Reporting a failure must not fail, so details that cannot be sent are left out. */
export function failurePacket(call: number, { code, message, details }: Failure): Uint8Array {
  const head = { code, message: message.slice(0, LIMITS.sentText) };
  try {
    return packetOf(call, "error", { head: { ...head, details } });
  } catch {
    return packetOf(call, "error", { head });
  }
}

export class IncomingCall extends Call implements ServerCall {
  constructor(
    method: string,
    readonly request: ReceivedPart,
    context: CallContext,
  ) {
    super(method, context, false);
  }

  reply(part?: Part): void {
    if (this.ended) throw localFault("WRONG_STATE", `the ${this.method} call has been answered already`);
    this.#answer(packetOf(this.context.id, "reply", part));
  }

  fail(error: Failure): void {
    if (!this.ended) this.#answer(failurePacket(this.context.id, error));
  }

  protected receiveEnding(type: EnvelopeType): boolean {
    if (type === "end") this.inbox.end();
    if (type === "cancel")
      this.finish(peerFault("CANCELLED", `the client cancelled the ${this.method} call`));
    return type === "end" || type === "cancel";
  }

  protected leave(): void {
    this.inbox.discard(localFault("WRONG_STATE", "the parts were discarded when a loop over them was left"));
  }

  protected overflow(error: ProtocolError): void {
    this.finish(error);
    void this.context.write(failurePacket(this.context.id, error));
  }

  #answer(packet: Uint8Array): void {
    this.ended = true;
    if (this.signal.aborted) return;
    void this.outbox.add(packet, 0, () =>
      this.finish(localFault("CLOSED", `the ${this.method} call has been answered`)),
    );
  }
}
