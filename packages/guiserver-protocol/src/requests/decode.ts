import { type DifxMessage, decodeMessage, messageType } from "@difx/messages";
import { printable } from "@difx/text";
import type { ClientPacket } from "../packets/types.js";
import type { ConversationRequest, FileOperationRequest, OneWayRequest, ReplyTo } from "./types.js";

/** The packets that carry requests. */
export type RequestPacket = Extract<
  ClientPacket,
  { readonly kind: "command" | "monitor" | "jobStatus" | "fileList" }
>;

/** A request, or why a packet holds none. */
export type DecodedRequest =
  | { readonly kind: "conversation"; readonly request: ConversationRequest; readonly replyTo: ReplyTo }
  | { readonly kind: "oneWay"; readonly request: OneWayRequest }
  | { readonly kind: "unreadable"; readonly reason: string };

const OPERATIONS: readonly FileOperationRequest["operation"][] = [
  "mkdir",
  "rmdir",
  "touch",
  "rm",
  "mv",
  "cp",
];

function unknown(what: string, text: string): DecodedRequest {
  return { kind: "unreadable", reason: `"${printable(text.slice(0, 80))}" is not ${what}` };
}

function conversation(
  request: ConversationRequest,
  { address = "", port = 0 }: Partial<ReplyTo>,
): DecodedRequest {
  if (port !== (port | 0)) return unknown("a port or channel", String(port));
  return { kind: "conversation", request, replyTo: { address, port } };
}

function fromMessage(message: DifxMessage): DecodedRequest {
  switch (message.kind) {
    case "fileOperation": {
      const { path, arg } = message;
      if (message.operation === "ls") return conversation({ kind: "ls", path, options: arg }, message);
      const operation = OPERATIONS.find((each) => each === message.operation);
      if (!operation) return unknown("a file operation", message.operation);
      return { kind: "oneWay", request: { kind: "fileOperation", operation, path, arg } };
    }
    case "fileTransfer":
      if (message.direction === "from DiFX")
        return conversation({ kind: "download", path: message.origin }, message);
      if (message.direction === "to DiFX")
        return conversation({ kind: "upload", path: message.destination }, message);
      return unknown("a direction of transfer", message.direction);
    case "vex2difxRun":
    case "machinesDefinition":
    case "start":
    case "getDirectory":
    case "mk5Control":
    case "mark5Copy": {
      const { header: _header, address, port, ...request } = message;
      return conversation(request, { address, port });
    }
    case "stop": {
      const { header: _header, ...request } = message;
      return { kind: "oneWay", request };
    }
    case "command":
      return {
        kind: "oneWay",
        request: { kind: "command", to: message.header.to, command: message.command },
      };
    default:
      return unknown("a type of request", messageType(message));
  }
}

/** Reads a request. Unlike the original, it gives nothing for XML that is broken part of the way through. */
export function decodeRequest(packet: RequestPacket): DecodedRequest {
  if (packet.kind === "monitor") return conversation({ kind: "monitor" }, packet);
  if (packet.kind !== "command") {
    const { address, port, ...request } = packet;
    return conversation(request, { address, port });
  }
  const result = decodeMessage(packet.bytes);
  if (result.ok) return fromMessage(result.message);
  return { kind: "unreadable", reason: `the request cannot be read: ${result.reason}` };
}
