import { type DriveSmart, moduleKey } from "@difx/mark5";
import type { SmartMessage } from "@difx/messages";
import type { Host, ProgramOptions } from "../core/host.js";
import { messagesFrom } from "./follow.js";

export interface SmartOptions extends ProgramOptions {
  /** How long the unit has to answer; by default 2. */
  readonly seconds?: number | undefined;
}

/** One module's answer, for `smartTable` of `@difx/mark5`. */
export interface ModuleSmart {
  readonly vsn: string;
  /** When the daemon last read the values, which is not when it was asked. */
  readonly mjd: number;
  readonly drives: readonly DriveSmart[];
}

/** A module can have fewer than 8 drives, so only a pause shows that the answer is whole. */
const PAUSE_MS = 500;
/** Far more than a unit has. A sender that goes on and on is not waited for. */
const MAX_DRIVES = 256;

/** Sends `getsmart` to a unit, and collects what it reports of each module. No answer is an empty list. */
export async function askSmart(
  host: Host,
  unit: string,
  { seconds = 2, ...options }: SmartOptions = {},
): Promise<ModuleSmart[]> {
  const stream = await host.messages({ signal: options.signal });
  const close = (): void => void stream.close();
  const modules = new Map<string, Map<number, SmartMessage>>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let heard = 0;
  try {
    await host.sendUnitCommand("getsmart", [unit], options);
    timer = setTimeout(close, seconds * 1000);
    for await (const message of messagesFrom(unit, stream)) {
      const vsn = message.kind === "smart" && moduleKey(message.vsn);
      if (!vsn) continue;
      const isRepeat = modules.get(vsn)?.has(message.slot);
      modules.set(vsn, (modules.get(vsn) ?? new Map()).set(message.slot, message));
      if (isRepeat) continue;
      if (++heard === MAX_DRIVES) break;
      clearTimeout(timer);
      timer = setTimeout(close, PAUSE_MS);
    }
  } finally {
    clearTimeout(timer);
    await stream.close();
  }
  options.signal?.throwIfAborted();
  return [...modules].map(([vsn, bySlot]) => {
    const reports = [...bySlot.values()].sort((a, b) => a.slot - b.slot);
    const drives = reports.map(({ slot, values }) => ({ slot, values }));
    return { vsn, mjd: Math.max(...reports.map(({ mjd }) => mjd)), drives };
  });
}
