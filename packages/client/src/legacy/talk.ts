import type { ClientConversation, ConversationKind, Conversations, ItemOf } from "@difx/guiserver-protocol";
import type { Channel, WaitOptions } from "../link/channel.js";

/** The server's items, each within the time-out. Leaving the loop gives the conversation up. */
export async function* itemsOf<Kind extends ConversationKind>(
  channel: Channel,
  conversation: ClientConversation<Kind>,
  waiting: WaitOptions,
): AsyncGenerator<ItemOf<Kind, "server">> {
  const read = (): Promise<ItemOf<Kind, "server"> | undefined> =>
    channel.wait(conversation.read() as Promise<ItemOf<Kind, "server"> | undefined>, waiting);
  try {
    for (let item = await read(); item; item = await read()) yield item;
  } finally {
    conversation.close();
  }
}

/** Sends a request, and gives the server's items. */
export function talk<Kind extends ConversationKind>(
  channel: Channel,
  request: { readonly kind: Kind } & Conversations[Kind]["request"],
  waiting: WaitOptions,
): AsyncGenerator<ItemOf<Kind, "server">> {
  waiting.signal?.throwIfAborted();
  return itemsOf<Kind>(channel, channel.open<Kind>(request).conversation, waiting);
}

/** The original sleeps for a while after some replies, and then crashes if the client has gone. */
export function keepOpen(channel: Channel, ms: number): void {
  channel.keepUntil = Math.max(channel.keepUntil, Date.now() + ms);
}
