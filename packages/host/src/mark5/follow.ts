import { type DifxMessage, decodeMessage, type Mark5StatusMessage } from "@difx/messages";
import { DifxError, messageOf } from "@difx/text";
import type { Host, MessageStream, ProgramOptions } from "../core/host.js";

/** How long a program has to obey `stopdir` or `stopcopy` before it is ended from here. */
const STOP_PATIENCE_MS = 3000;
/** DiFX cuts a sender's name here. */
const MAX_REPORTED_NAME = 31;

/** Whether a message is from this unit, which may be named with or without its domain. */
function isFrom(unit: string, { header }: DifxMessage): boolean {
  const [from = "", name = ""] = [header.from, unit].map((each) =>
    each.toLowerCase().slice(0, MAX_REPORTED_NAME),
  );
  return from === name || from.startsWith(`${name}.`) || name.startsWith(`${from}.`);
}

export async function* messagesFrom(unit: string, stream: MessageStream): AsyncGenerator<DifxMessage> {
  for await (const datagram of stream) {
    const decoded = decodeMessage(datagram);
    if (decoded.ok && isFrom(unit, decoded.message)) yield decoded.message;
  }
}

export interface Following {
  readonly unit: string;
  /** The command that ends the work. */
  readonly stop: "stopdir" | "stopcopy";
  readonly onStatus?: ((status: Mark5StatusMessage) => void) | undefined;
}

/** Does long work on a unit. An abort first asks the unit to stop, since only that reaches it through every host. */
export async function followUnit<T>(
  host: Host,
  { unit, stop, onStatus }: Following,
  { signal, version, executeScript }: ProgramOptions,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  // The work does not depend on its progress being heard.
  const stream = onStatus && (await host.messages().catch(() => undefined));
  const listen = async (): Promise<void> => {
    if (!stream) return;
    for await (const message of messagesFrom(unit, stream))
      if (message.kind === "mark5Status") onStatus(message);
  };
  const listening = listen().catch(() => undefined);

  const ending = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stopping: Promise<string | undefined> | undefined;
  const cancel = (): void => {
    timer = setTimeout(() => ending.abort(signal?.reason), STOP_PATIENCE_MS);
    stopping = host
      .sendUnitCommand(stop, [unit], { version, executeScript })
      .then(() => undefined, messageOf);
  };
  signal?.addEventListener("abort", cancel);
  try {
    signal?.throwIfAborted();
    const result = await work(ending.signal);
    signal?.throwIfAborted();
    return result;
  } catch (error) {
    const unsent = await stopping;
    if (unsent)
      throw new DifxError("NOT_STOPPED", `${unit} may still be at work: ${stop} was not sent: ${unsent}`);
    throw signal?.aborted ? signal.reason : error;
  } finally {
    signal?.removeEventListener("abort", cancel);
    clearTimeout(timer);
    await stream?.close();
    await listening;
  }
}
