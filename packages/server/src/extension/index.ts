import type { ServerCall } from "@difx/guiserver-protocol";
import { type Host, HostError, type Run } from "@difx/host/core";
import { DifxError, messageOf, ParseError } from "@difx/text";
import { FILE_METHODS } from "./files.js";
import { MARK5_METHODS } from "./mark5.js";
import type { Method } from "./method.js";
import { PROGRAM_METHODS } from "./programs.js";
import { RUN_METHODS } from "./runs.js";

// The Host interface as calls. A call's head holds its arguments by name. Parts with a head report progress or
// events. The result is JSON, sent as a run of bytes so that it can have any length, and the reply is empty.

const METHODS: ReadonlyMap<string, Method> = new Map(
  Object.entries({ ...FILE_METHODS, ...PROGRAM_METHODS, ...MARK5_METHODS, ...RUN_METHODS }),
);
const RESULT_PIECE_BYTES = 256 * 1024;

/** The methods to offer in the handshake. */
export const EXTENSION_METHODS: readonly string[] = [...METHODS.keys()];

/** Answers one call. It never rejects, and resolves with what made the call fail, if anything did, for the log. */
export type ExtensionHandler = (call: ServerCall) => Promise<unknown>;

async function sendResult(call: ServerCall, result: unknown): Promise<void> {
  if (result === undefined) return;
  const bytes = Buffer.from(JSON.stringify(result));
  for (let at = 0; at < bytes.length; at += RESULT_PIECE_BYTES) {
    await call.send({ body: bytes.subarray(at, at + RESULT_PIECE_BYTES) });
  }
}

/**
 * Offers a host through one connection's calls. `host` is that connection's own view, which enforces the server's
 * rules: `select` is called on it, and `close` never is.
 */
export function serveExtension(host: Host): ExtensionHandler {
  const runs = new Map<string, Run>();
  return async (call) => {
    try {
      const method = METHODS.get(call.method);
      if (!method) throw new HostError("BAD_REQUEST", `there is no method ${call.method}`);
      await sendResult(call, await method({ host, call, runs }));
      call.reply();
      return undefined;
    } catch (error) {
      call.fail({
        code: error instanceof DifxError ? error.code : "IO_ERROR",
        message: messageOf(error),
        details: error instanceof ParseError ? { at: error.at, detail: error.detail } : undefined,
      });
      return error;
    }
  };
}
