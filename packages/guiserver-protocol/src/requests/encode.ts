import { type DifxMessage, encodeMessage } from "@difx/messages";
import { DifxError, messageOf } from "@difx/text";
import { localFault } from "../errors.js";
import type { ClientPacket } from "../packets/types.js";
import { noSuchKind } from "../table.js";
import type { ConversationRequest, OneWayRequest, ReplyTo } from "./types.js";

const header = { from: "client", to: [], mpiProcessId: -1, identifier: "client" };

function command(message: DifxMessage): ClientPacket {
  try {
    return { kind: "command", bytes: encodeMessage(message, { request: true }) };
  } catch (error) {
    const tooLong = error instanceof DifxError && error.code === "MESSAGE_TOO_LONG";
    throw localFault(tooLong ? "TOO_LARGE" : "BAD_VALUE", messageOf(error), error);
  }
}

/**
 * The packet that carries a request.
 * @throws `BAD_VALUE` or `TOO_LARGE`.
 */
export function encodeRequest(
  request: ConversationRequest | OneWayRequest,
  replyTo: ReplyTo = { address: "", port: 0 },
): ClientPacket {
  const common = { header, ...replyTo };
  const transfer = { ...common, kind: "fileTransfer", origin: "", destination: "" } as const;
  switch (request.kind) {
    case "monitor":
      return { kind: "monitor", port: replyTo.port };
    case "jobStatus":
    case "fileList":
      return { ...request, ...replyTo };
    case "ls":
      return command({
        ...common,
        kind: "fileOperation",
        operation: "ls",
        path: request.path,
        arg: request.options,
      });
    case "download":
      return command({ ...transfer, direction: "from DiFX", origin: request.path });
    case "upload":
      return command({ ...transfer, direction: "to DiFX", destination: request.path });
    case "command":
      return command({ kind: "command", header: { ...header, to: request.to }, command: request.command });
    case "vex2difxRun":
    case "machinesDefinition":
    case "start":
    case "getDirectory":
    case "mk5Control":
    case "mark5Copy":
    case "fileOperation":
    case "stop":
      return command({ ...request, ...common });
    default:
      throw noSuchKind(request);
  }
}
