import type { ConversationKind, ItemOf } from "../conversations/types.js";
import type { ProtocolError } from "../errors.js";
import type { ServerCall } from "../extension/types.js";
import type { RelaySelection } from "../packets/relay.js";
import type { ConversationRequest, FileOperationRequest, ReplyTo, StopRequest } from "../requests/types.js";

/**
 * Takes bytes for the peer: whole packets, which it must send in order and not change. If it gives a promise, each
 * `send` waits for that. A failure to write ends nothing, since there may still be input to read.
 */
export type Write = (bytes: Uint8Array) => unknown;

/** The reading side of a socket: `receive` each chunk, await `ready`, and at last call `end`. */
export interface Input<Result> {
  /** Takes a chunk that is cut anywhere. It keeps no reference to it, and does not throw for the peer's faults. */
  receive(chunk: Uint8Array): Result;
  /** Resolves when more can be received, and rejects once the peer's fault has ended the connection. */
  ready(): Promise<void>;
  /** Says that the socket has closed. What has arrived can still be read; what is incomplete fails with `CLOSED`. */
  end(cause?: unknown): void;
}

/** A request and the items that follow it. Iteration gives the peer's items, and throws if they are cut short. */
export interface Conversation<Kind extends ConversationKind, Incoming, Outgoing>
  extends AsyncIterable<Incoming> {
  readonly kind: Kind;
  readonly request: ConversationRequest<Kind>;
  /** In call-back mode, where the client says that it listens. The conversation then needs `attach`. */
  readonly callback: ReplyTo | undefined;
  /** Aborted when the conversation is over, for any reason. Items that have arrived can still be read. */
  readonly signal: AbortSignal;
  /** The peer's next item; `undefined` after the last. Leaving a loop early discards the rest, but sending goes on. */
  read(): Promise<Incoming | undefined>;
  /**
   * Sends items in one write. It resolves as that does, and rejects if the conversation has been cut short.
   * @throws At once, for an item that cannot be sent or is out of turn. The items before it are sent.
   */
  send(items: Outgoing | readonly Outgoing[]): Promise<void>;
  /** In call-back mode, joins the conversation to its own socket. */
  attach(write: Write): Input<void>;
  /** Gives the conversation up and frees its buffer. The protocol has no way to tell the peer. */
  close(): void;
}

/** A conversation as the client has it. */
export type ClientConversation<Kind extends ConversationKind = ConversationKind> = {
  [Each in Kind]: Conversation<Each, ItemOf<Each, "server">, ItemOf<Each, "client">>;
}[Kind];

/** A conversation as the server has it. Switch on `kind`. */
export type ServerConversation<Kind extends ConversationKind = ConversationKind> = {
  [Each in Kind]: Conversation<Each, ItemOf<Each, "client">, ItemOf<Each, "server">>;
}[Kind];

/** What a server says of itself in the handshake. */
export interface ServerDescription {
  /** The server's own version, such as `DEVELr7531`. */
  readonly version: string;
  /** The original never sends it. */
  readonly difxVersion?: string | undefined;
  /** The base directory of DiFX, or empty. */
  readonly base: string;
  readonly user?: string | undefined;
  /** The labels of the `bin/rungeneric.*` scripts in the base. */
  readonly versions: readonly string[];
  readonly environment: Readonly<Record<string, string>>;
}

/** What a client can set for its own connection. Fields that are absent stay as they were. */
export interface Settings {
  /** Whether DiFX's messages are relayed. At first they are not. */
  readonly relay?: boolean | undefined;
  /** At first `all`. */
  readonly selection?: RelaySelection | undefined;
  /** The words before every DiFX program, such as `rungeneric.DIFX-DEVEL`. */
  readonly prefix?: string | undefined;
  /** A version label, which the original stores and never uses. */
  readonly label?: string | undefined;
  /** Another multicast group for the server to listen to. */
  readonly multicast?: { readonly group: string; readonly port: number } | undefined;
}

/** The original also uses `warning` for progress, and `error` for all that a program writes to standard error. */
export type NoticeLevel = "info" | "warning" | "error";

/** The connection is of no further use, and its socket should be closed. */
export interface FailedEvent {
  readonly kind: "failed";
  readonly error: ProtocolError;
}

/** What a client learns outside its conversations and calls. */
export type ClientEvent =
  /** The server has answered a greeting, and requests can be made. */
  | { readonly kind: "handshake"; readonly server: ServerDescription }
  /** Text for people. It names no request. */
  | { readonly kind: "notice"; readonly level: NoticeLevel; readonly text: string }
  /** A relayed datagram, unparsed. */
  | { readonly kind: "message"; readonly datagram: Uint8Array }
  | FailedEvent;

/** What a client asks of a server, in the order in which it asked. */
export type ServerEvent =
  /** Answer with `describe`. */
  | { readonly kind: "greeting" }
  /** One setting has changed. The connection itself applies `relay` and `selection`. */
  | { readonly kind: "settings"; readonly settings: Settings }
  | { readonly kind: "conversation"; readonly conversation: ServerConversation }
  /** Old clients count on these being finished before any later request is begun. */
  | { readonly kind: "request"; readonly request: FileOperationRequest | StopRequest }
  /** A datagram to send to DiFX's group: unexamined bytes, or a `DifxCommand` as it came. */
  | { readonly kind: "message"; readonly datagram: Uint8Array }
  | { readonly kind: "call"; readonly call: ServerCall }
  /** A packet was refused, and the client has been told why. For the log. */
  | { readonly kind: "refused"; readonly reason: string }
  | FailedEvent;
