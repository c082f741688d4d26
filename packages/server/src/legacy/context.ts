import type { ConversationKind, NoticeLevel, ServerConversation } from "@difx/guiserver-protocol";
import { type Host, HostError, type OutputLine, type ProgramChoice } from "@difx/host/core";
import { messageOf } from "@difx/text";
import type { Limits } from "../limits.js";
import type { Turns } from "../waiting.js";
import type { Launches } from "./launches.js";

/** What one of the original protocol's requests is answered with. */
export interface Context {
  /** The client's guarded host. */
  readonly host: Host;
  /** The prefix that the client had set when it asked. */
  readonly choice: ProgramChoice;
  /** Where a relative path starts. */
  readonly directory: string;
  readonly limits: Limits;
  readonly launches: Launches;
  /** Each download holds a buffer, so a client has only a few under way. */
  readonly downloads: Turns;
  /** Sends text for people, unless the client is far behind in reading. */
  readonly notify: (level: NoticeLevel, text: string) => void;
}

/**
 * Answers one kind of conversation, through to its ending. It rejects only if no ending can be sent, and the
 * conversation's socket is then closed, which is all that the protocol has for that.
 */
export type Handler<Kind extends ConversationKind> = (
  conversation: ServerConversation<Kind>,
  context: Context,
) => Promise<void>;

/** A `send` that does not mind if the client has gone, for work that must go on regardless. */
export function teller<Item>(conversation: {
  send(items: Item | readonly Item[]): Promise<void>;
}): (...items: Item[]) => Promise<void> {
  return (...items) => conversation.send(items).catch(() => undefined);
}

/** Passes a program's lines on as notices. Standard error is not a verdict, so it is only a warning. */
export function narrating(program: string, { notify }: Context): (line: OutputLine) => void {
  return ({ stream, text }) => {
    if (text.trim() !== "") notify(stream === "stdout" ? "info" : "warning", `${program}... ${text}`);
  };
}

export function codeOf(error: unknown): string | undefined {
  return error instanceof HostError ? error.code : undefined;
}

/** Why a path failed, in the manner of `strerror`, for the items that already name the path. */
export function reasonOf(error: unknown, path: string): string {
  const message = messageOf(error);
  if (!message.startsWith(`${path}: `)) return message;
  return message.slice(path.length + 2).replace(/^./, (letter) => letter.toUpperCase());
}
