import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { encodeMessage, type LoadMessage } from "@difx/messages";
import { DifxError, printable } from "@difx/text";
import { isHostName, MAX_REPORTED_NAME } from "../core/names.js";
import { LoadSampler, type SamplerOptions } from "./sampler.js";

export interface AgentOptions extends SamplerOptions {
  /** Sends one datagram, as `UdpSender.send` and `Host.sendMessage` do. */
  readonly send: (datagram: Uint8Array) => void | Promise<void>;
  /** From 0.01 to 3600. By default 1, so that even a brief listener hears the node. mk5daemon's is 10. */
  readonly intervalSeconds?: number | undefined;
  /** At most 31 characters. By default the host's name, less its domain if that would not fit. */
  readonly name?: string | undefined;
  /** Ends the reports. */
  readonly signal?: AbortSignal | undefined;
  /** Called after each report is sent. */
  readonly onReport?: ((message: LoadMessage) => void) | undefined;
  /** Called for each report that fails, after which the agent carries on. */
  readonly onError?: ((error: unknown) => void) | undefined;
}

function ownName(): string {
  const full = hostname();
  return full.length <= MAX_REPORTED_NAME
    ? full
    : (full.split(".", 1)[0] ?? full).slice(0, MAX_REPORTED_NAME);
}

/**
 * Reports this machine's load at once and then at an interval, and resolves when `signal` is aborted. It listens to
 * nothing, so it obeys no command.
 * @throws `BAD_OPTION`, or what the first sample throws. A failure to send never ends it: networks come back.
 */
export async function runAgent(options: AgentOptions): Promise<void> {
  const { send, intervalSeconds = 1, name = ownName(), signal, onReport, onError } = options;
  if (!(intervalSeconds >= 0.01 && intervalSeconds <= 3600))
    throw new DifxError(
      "BAD_OPTION",
      `the interval must be from 0.01 to 3600 seconds, not ${intervalSeconds}`,
    );
  if (!isHostName(name) || name.length > MAX_REPORTED_NAME) {
    const rule = `a host name of at most ${MAX_REPORTED_NAME} characters`;
    throw new DifxError("BAD_OPTION", `the node's name must be ${rule}, not "${printable(String(name))}"`);
  }
  const sampler = new LoadSampler(options);
  const first = await sampler.sample();
  for (let seqNumber = 0; !signal?.aborted; seqNumber++) {
    const due = performance.now() + intervalSeconds * 1000;
    try {
      // DiFX reads the number into a signed 32-bit integer.
      const header = {
        from: name,
        to: [],
        mpiProcessId: -1,
        identifier: "difxagent",
        seqNumber: seqNumber % 2 ** 31,
      };
      const message: LoadMessage = {
        kind: "load",
        header,
        ...(seqNumber === 0 ? first : await sampler.sample()),
      };
      await send(encodeMessage(message));
      onReport?.(message);
    } catch (error) {
      onError?.(error);
    }
    await sleep(Math.max(0, due - performance.now()), undefined, { signal }).catch(() => undefined);
  }
}
