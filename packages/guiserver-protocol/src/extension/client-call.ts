import { deferred } from "../connection/promises.js";
import { CallError, localFault, type ProtocolError, peerFault } from "../errors.js";
import type { EnvelopeType } from "../packets/types.js";
import { fieldsOf } from "../table.js";
import { Call, type CallContext, packetOf } from "./call.js";
import type { ClientCall, ReceivedPart } from "./types.js";

export class OutgoingCall extends Call implements ClientCall {
  readonly #reply = deferred<ReceivedPart>();

  constructor(method: string, context: CallContext) {
    super(method, context, true);
  }

  end(): void {
    if (!this.ended && !this.signal.aborted) void this.outbox.add(packetOf(this.context.id, "end"), 0);
    this.ended = true;
  }

  reply(): Promise<ReceivedPart> {
    if (!this.reading)
      this.inbox.discard(localFault("WRONG_STATE", "the parts were discarded when the reply was asked for"));
    return this.#reply.promise;
  }

  cancel(): void {
    this.overflow(localFault("CANCELLED", `the ${this.method} call was cancelled`));
  }

  override finish(error: Error): void {
    this.#reply.reject(error);
    super.finish(error);
  }

  protected receiveEnding(type: EnvelopeType, part: ReceivedPart): boolean {
    if (type === "reply") {
      this.#reply.resolve(part);
      this.inbox.end();
      this.finish(peerFault("CLOSED", `the ${this.method} call has been answered`));
      return true;
    }
    const { code, message, details } = fieldsOf(part.head);
    if (type !== "error" || typeof code !== "string" || typeof message !== "string") return false;
    this.finish(new CallError(code, message, details));
    return true;
  }

  protected leave(): void {
    this.cancel();
  }

  protected overflow(error: ProtocolError): void {
    if (this.signal.aborted) return;
    this.finish(error);
    this.inbox.discard(error);
    void this.context.write(packetOf(this.context.id, "cancel"));
  }
}
