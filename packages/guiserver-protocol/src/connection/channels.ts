import { LIMITS } from "../limits.js";
import type { Frame, Side } from "../packets/types.js";
import type { ConversationRequest, ReplyTo } from "../requests/types.js";
import type { Budget } from "./budget.js";
import { OpenConversation } from "./conversation.js";
import type { Write } from "./types.js";

export const TOO_MANY_CONVERSATIONS: string = `${LIMITS.open} conversations are open already`;

/** The open conversations of one connection, and the sorting of frames among them. */
export class Channels {
  readonly #open = new Set<OpenConversation>();
  readonly #byChannel = new Map<number, OpenConversation>();
  /** Frames in a row for one channel. */
  #run: Uint8Array[] = [];
  #runChannel = 0;

  constructor(
    private readonly side: Side,
    private readonly budget: Budget,
  ) {}

  get full(): boolean {
    return this.#open.size >= LIMITS.open;
  }

  on(channel: number): OpenConversation | undefined {
    return this.#byChannel.get(channel);
  }

  /** With `write`, the control connection's, the conversation is channelled. */
  open(request: ConversationRequest, replyTo: ReplyTo, write: Write | undefined): OpenConversation {
    const onOver = (): void => {
      this.#open.delete(conversation);
      if (write) this.#byChannel.delete(replyTo.port);
    };
    const { side, budget } = this;
    const conversation = new OpenConversation(request, { side, replyTo, write, budget, onOver });
    this.#open.add(conversation);
    if (write) this.#byChannel.set(replyTo.port, conversation);
    return conversation;
  }

  /** The frame's bytes must stay as they are until `flush`. */
  add({ channel, bytes }: Frame): void {
    if (channel !== this.#runChannel) this.flush();
    this.#runChannel = channel;
    this.#run.push(bytes);
  }

  /** Frames for no open conversation are dropped. */
  flush(): void {
    if (this.#run.length === 0) return;
    const run = this.#run;
    this.#run = [];
    this.on(this.#runChannel)?.receive(run);
  }

  end(error: Error): void {
    for (const conversation of [...this.#open]) if (!conversation.attached) conversation.finish(error);
  }
}
