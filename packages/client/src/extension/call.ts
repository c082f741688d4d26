import type { ClientCall } from "@difx/guiserver-protocol";
import { ClientError } from "../errors.js";
import type { Channel, WaitOptions } from "../link/channel.js";

const MAX_RESULT_BYTES = 256 * 1024 * 1024;

export interface CallOptions extends Omit<WaitOptions, "what"> {
  readonly body?: Uint8Array | undefined;
  /** Sends the call's own parts. */
  readonly send?: ((call: ClientCall) => Promise<void>) | undefined;
  /** Takes each report of progress. */
  readonly onReport?: ((head: unknown) => void) | undefined;
}

/** What a time-out says was waited for. */
export function describeCall(method: string, args: object): string {
  const subject = Object.values(args).find((value) => typeof value === "string");
  return subject === undefined ? method : `${method} of ${subject}`;
}

async function readResult(
  channel: Channel,
  call: ClientCall,
  options: CallOptions & WaitOptions,
): Promise<unknown> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const next = (): ReturnType<ClientCall["read"]> => channel.wait(call.read(), options);
  for (let part = await next(); part; part = await next()) {
    if (part.head !== undefined) options.onReport?.(part.head);
    else if (part.body.length > 0) pieces.push(part.body);
    size += part.body.length;
    if (size > MAX_RESULT_BYTES) {
      throw new ClientError("BAD_REPLY", `the answer to ${options.what} is over ${MAX_RESULT_BYTES} bytes`);
    }
  }
  try {
    return size === 0 ? undefined : JSON.parse(Buffer.concat(pieces).toString());
  } catch (cause) {
    throw new ClientError("BAD_REPLY", `the answer to ${options.what} is not JSON`, { cause });
  }
}

/** Calls one of the server's methods, which are the Host interface's with their arguments by name. */
export async function callMethod<T>(
  channel: Channel,
  method: string,
  args: object,
  options: CallOptions = {},
): Promise<T> {
  options.signal?.throwIfAborted();
  const call = channel.connection.call(method, { head: args, body: options.body });
  try {
    const result = readResult(channel, call, { ...options, what: describeCall(method, args) });
    // Once the call is over, its answer says more than the failure to send does.
    const sent = options.send?.(call).catch((error) => {
      if (!call.signal.aborted) throw error;
    });
    await (sent && Promise.race([result, sent]));
    return (await result) as T;
  } finally {
    call.cancel();
  }
}
