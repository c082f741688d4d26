import type { MessageOf } from "@difx/messages";
import type { ConversationKind, Conversations } from "../conversations/types.js";

/** Where a reply goes. In channelled mode the port is the channel, and the address is ignored. */
export interface ReplyTo {
  /** Dotted IPv4, or empty. */
  readonly address: string;
  readonly port: number;
}

/** The fields of a request in `@difx/messages`, without those that the connection fills in. */
export type FieldsOf<Message> = Omit<Message, "kind" | "header" | "address" | "port">;

/** The original gives both fields to a shell, and its clients rely on that for wildcards and quotes. */
export interface LsRequest {
  readonly path: string;
  /** Such as `-l -d`. */
  readonly options?: string | undefined;
}

/** The file on the server that is fetched or written. */
export interface TransferRequest {
  readonly path: string;
}

/** Asks for the last logged status of each matching .input. */
export interface JobStatusRequest {
  /** With shell wildcards. */
  readonly pattern: string;
  /** Asks for the long form, in which the original never finds a status. */
  readonly long?: boolean | undefined;
}

/** Has a list of data files and their times written. */
export interface FileListRequest {
  readonly paths: readonly string[];
  readonly destination: string;
  /** Begins `VDIF`, `MARK5B`, `MKIV` or `VLBA`. */
  readonly format: string;
  readonly referenceMjd: number;
}

/** A request that opens a conversation. */
export type ConversationRequest<Kind extends ConversationKind = ConversationKind> = {
  [Each in Kind]: { readonly kind: Each } & Conversations[Each]["request"];
}[Kind];

/** Changes files. The original reports neither success nor failure. */
export interface FileOperationRequest {
  readonly kind: "fileOperation";
  readonly operation: "mkdir" | "rmdir" | "touch" | "rm" | "mv" | "cp";
  readonly path: string;
  /** The options of `rm`, or the target of `mv` and `cp`. */
  readonly arg?: string | undefined;
}

/** Stops a job. */
export type StopRequest = { readonly kind: "stop" } & FieldsOf<MessageOf<"stop">>;

/** A command, such as `GetVSN`, that the server multicasts to the daemons of these hosts. */
export interface CommandRequest {
  readonly kind: "command";
  readonly to: readonly string[];
  readonly command: string;
}

/** A request that gets no reply. */
export type OneWayRequest = FileOperationRequest | StopRequest | CommandRequest;
