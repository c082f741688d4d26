import type { FileListRequest, JobStatusRequest, ReplyTo } from "../requests/types.js";
import type { Bare, WithText } from "../table.js";

/** One of the two ends of a connection. */
export type Side = "client" | "server";

/** A packet 22, or as much of one as has arrived: an upload's frame can be 2 GiB long. */
export interface Frame {
  readonly kind: "frame";
  readonly channel: number;
  /** From a reader, a view of its input. */
  readonly bytes: Uint8Array;
  /** How many bytes of this frame are still to come. Absent or 0 in its last piece. */
  readonly more?: number | undefined;
}

/** A packet that a reader passed over. */
export interface SkippedPacket {
  readonly kind: "skipped";
  readonly id: number;
  readonly length: number;
  /** What was wrong with it. Absent if its id is merely unknown. */
  readonly reason?: string | undefined;
}

/** What an {@link Envelope} does to its call. */
export type EnvelopeType = "request" | "part" | "end" | "reply" | "error" | "cancel" | "credit";

/** One message of a call. */
export interface Envelope {
  readonly kind: "envelope";
  readonly call: number;
  readonly type: EnvelopeType;
  /** JSON, or empty. */
  readonly head: Uint8Array;
  readonly body: Uint8Array;
}

/** What a client can send. */
export type ClientPacket =
  | { readonly kind: "relay"; readonly on: boolean }
  | { readonly kind: "datagram"; readonly bytes: Uint8Array }
  | { readonly kind: "command"; readonly bytes: Uint8Array }
  | { readonly kind: "multicast"; readonly group: string; readonly port: number }
  | Bare<"greeting" | "channelsOn" | "channelsOff">
  | WithText<"prefix" | "label" | "selection">
  | { readonly kind: "monitor"; readonly port: number }
  | ({ readonly kind: "fileList" } & FileListRequest & ReplyTo)
  | ({ readonly kind: "jobStatus" } & JobStatusRequest & ReplyTo)
  | { readonly kind: "ask"; readonly versions: readonly number[] }
  | { readonly kind: "proof"; readonly bytes: Uint8Array }
  | Envelope
  | Frame;

/** What a server can send. */
export type ServerPacket =
  | { readonly kind: "datagram"; readonly bytes: Uint8Array }
  | WithText<"info" | "warning" | "error">
  | WithText<"version" | "difxVersion" | "availableVersion" | "base" | "variable" | "user">
  | Bare<"channelsOffered" | "denied">
  | { readonly kind: "channelOpen"; readonly channel: number }
  | { readonly kind: "challenge"; readonly bytes: Uint8Array }
  | { readonly kind: "offer"; readonly version: number; readonly methods: readonly string[] }
  | Envelope
  | Frame;

/** What one side can send. */
export type PacketFrom<From extends Side> = { client: ClientPacket; server: ServerPacket }[From];
