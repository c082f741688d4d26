import { CallError, ProtocolError } from "@difx/guiserver-protocol";
import { HostError, type HostErrorCode } from "@difx/host/core";
import { type Location, ParseError } from "@difx/text";
import { ClientError } from "../errors.js";

function fromServer({ code, message, details }: CallError): Error {
  const { at, detail } = (details ?? {}) as { at?: Location; detail?: unknown };
  return typeof at?.file === "string" && typeof detail === "string"
    ? new ParseError(code, at, detail)
    : new HostError(code as HostErrorCode, message);
}

/** The protocol's errors as callers know them: the host's own failures look as they do on the host itself. */
export function translate(error: unknown, server: string): unknown {
  if (error instanceof CallError) return fromServer(error);
  if (!(error instanceof ProtocolError)) return error;
  const { code, fault, message } = error;
  const options = { cause: error };
  if (code === "TOKEN_REQUIRED" || code === "TOKEN_REFUSED" || code === "UNSUPPORTED") {
    return new ClientError(code, `${server}: ${message}`, options);
  }
  if (code === "CLOSED") {
    return new ClientError("CONNECTION_LOST", `the connection with ${server} was lost`, options);
  }
  if (fault === "local") return new HostError(code === "TOO_LARGE" ? code : "BAD_REQUEST", message, options);
  return new ClientError("BAD_REPLY", `${server} does not answer as a guiServer does: ${message}`, options);
}
