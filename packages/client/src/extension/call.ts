import type { ClientCall } from "@difx/guiserver-protocol";
import type { DirectoryFileOptions, FileListOptions, FileListResult, OutputLine } from "@difx/host/core";
import { ClientError, isLoss } from "../errors.js";
import type { Channel, WaitOptions } from "../link/channel.js";
import type { AttemptOptions, Link } from "../link/link.js";

const MAX_RESULT_BYTES = 256 * 1024 * 1024;

/** For a call that may take any time, and for one that also must not be made twice. */
export const SLOW = { endless: true } as const;
export const SLOW_CHANGE = { endless: true, once: true } as const;

interface Report {
  readonly output?: OutputLine;
  readonly path?: string;
  readonly progress?: { done: number; total: number; entry?: FileListResult["entries"][number] };
}

export interface CallOptions extends Omit<WaitOptions, "what"> {
  readonly body?: Uint8Array | undefined;
  /** Sends the call's own parts. */
  readonly send?: ((call: ClientCall) => Promise<void>) | undefined;
  /** Takes each report of progress. */
  readonly onReport?: ((head: unknown) => void) | undefined;
}

/** What a time-out says was waited for. */
function describeCall(method: string, args: object): string {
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

/** Makes a call on the link's present channel, and again on the next unless it is to be made only `once`. */
export function callOn<T>(
  link: Link,
  method: string,
  args: object,
  options: CallOptions & AttemptOptions = {},
): Promise<T> {
  const call = async (channel: Channel): Promise<T> => {
    try {
      return await channel.calls.pass(() => callMethod<T>(channel, method, args, options));
    } catch (thrown) {
      const error = channel.explain(thrown);
      if (!isLoss(error) || !options.once) throw error;
      throw new ClientError(error.code, `${error.message}, so it is not known whether ${method} was done`);
    }
  };
  return link.attempt(call, options);
}

/** A call that runs one of DiFX's programs, whose reports go to the caller's callbacks. */
export function callProgram<T>(
  link: Link,
  method: string,
  args: object,
  {
    version,
    executeScript,
    signal,
    onOutput,
    onProgress,
    onPath,
  }: Partial<FileListOptions & DirectoryFileOptions>,
  options: CallOptions & AttemptOptions,
): Promise<T> {
  const onReport = (head: unknown): void => {
    const { output, progress, path } = head as Report;
    if (output) onOutput?.(output);
    if (path) onPath?.(path);
    if (progress) onProgress?.(progress.done, progress.total, progress.entry);
  };
  return callOn(link, method, { ...args, version, executeScript }, { ...options, signal, onReport });
}
