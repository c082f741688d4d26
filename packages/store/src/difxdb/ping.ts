import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "@difx/text";
import { portOf } from "./errors.js";
import type { DifxdbOptions } from "./types.js";

/** `refused` is a host that is up with nothing on that port. */
export type PingOutcome = "answered" | "refused" | "no-answer" | "no-network" | "unknown-name";

export interface PingAttempt {
  /** Counts from 1. */
  readonly attempt: number;
  readonly outcome: PingOutcome;
  readonly address: string | undefined;
  /** How long an answer took. */
  readonly milliseconds: number | undefined;
  readonly message: string;
}

export interface PingResult {
  readonly host: string;
  readonly port: number;
  readonly attempts: readonly PingAttempt[];
  readonly answered: number;
  readonly meanMilliseconds: number | undefined;
}

export interface PingOptions {
  /** Default 6. */
  readonly attempts?: number | undefined;
  /** For each look-up and each connection. Default 2. */
  readonly timeoutSeconds?: number | undefined;
  /** Default 0.2. */
  readonly intervalSeconds?: number | undefined;
  readonly onAttempt?: ((attempt: PingAttempt) => void) | undefined;
  readonly signal?: AbortSignal | undefined;
  /** In place of the system's resolver and sockets. They fail with Node's error codes. */
  readonly lookup?: ((host: string) => Promise<readonly string[]>) | undefined;
  readonly connect?: ((address: string, port: number, signal: AbortSignal) => Promise<void>) | undefined;
}

type Finding = Omit<PingAttempt, "attempt">;

async function addressesOf(host: string): Promise<string[]> {
  return (await lookup(host, { all: true })).map(({ address }) => address);
}

async function knock(address: string, port: number, signal: AbortSignal): Promise<void> {
  const socket = connect(port, address).on("error", () => undefined);
  try {
    await once(socket, "connect", { signal });
  } finally {
    socket.destroy();
  }
}

async function within<T>(seconds: number, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const over = new AbortController();
  const late = sleep(seconds * 1000, undefined, { signal: over.signal }).then(() => {
    throw Object.assign(new Error(`nothing in ${seconds} s`), { code: "ETIMEDOUT" });
  });
  try {
    return await Promise.race([late, work(over.signal)]);
  } finally {
    over.abort();
  }
}

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? messageOf(error);

function failure(error: unknown, address: string, port: number): Finding {
  const code = codeOf(error);
  const found = { address, milliseconds: undefined };
  if (code === "ECONNREFUSED")
    return { ...found, outcome: "refused", message: `${address} is up, but nothing listens on port ${port}` };
  if (["ENETUNREACH", "ENETDOWN", "EADDRNOTAVAIL", "EAFNOSUPPORT"].includes(code))
    return { ...found, outcome: "no-network", message: `no network leads to ${address} (${code})` };
  return { ...found, outcome: "no-answer", message: `no answer from ${address} port ${port} (${code})` };
}

async function tryOnce(host: string, port: number, options: PingOptions): Promise<Finding> {
  const seconds = options.timeoutSeconds ?? 2;
  const nowhere = { address: undefined, milliseconds: undefined };
  let addresses: readonly string[] = [];
  try {
    addresses = await within(seconds, () => (options.lookup ?? addressesOf)(host));
  } catch (error) {
    if (!["ENOTFOUND", "ENODATA", "EINVAL"].includes(codeOf(error)))
      return {
        ...nowhere,
        outcome: "no-network",
        message: `no name server answers for ${host} (${codeOf(error)})`,
      };
  }
  const failures: Finding[] = [];
  for (const address of addresses) {
    const start = performance.now();
    try {
      await within(seconds, (signal) => (options.connect ?? knock)(address, port, signal));
      const milliseconds = Number((performance.now() - start).toFixed(1));
      return {
        outcome: "answered",
        address,
        milliseconds,
        message: `${address} port ${port} answered in ${milliseconds} ms`,
      };
    } catch (error) {
      failures.push(failure(error, address, port));
    }
  }
  // A name often has an IPv6 address that cannot be reached beside an IPv4 one that can.
  const telling = failures.find(({ outcome }) => outcome !== "no-network") ?? failures[0];
  return telling ?? { ...nowhere, outcome: "unknown-name", message: `the name ${host} is not known` };
}

/** Tries the database's port over TCP, without logging in. A failure is a result, not an error. */
export async function pingDifxdb(
  database: Pick<DifxdbOptions, "system" | "host" | "port">,
  options: PingOptions = {},
): Promise<PingResult> {
  const [host, port] = [database.host, portOf(database)];
  const attempts: PingAttempt[] = [];
  for (let attempt = 1; attempt <= (options.attempts ?? 6); attempt++) {
    if (attempt > 1)
      await sleep((options.intervalSeconds ?? 0.2) * 1000, undefined, { signal: options.signal });
    const found = { attempt, ...(await tryOnce(host, port, options)) };
    attempts.push(found);
    options.onAttempt?.(found);
  }
  const times = attempts.flatMap(({ milliseconds }) => milliseconds ?? []);
  const total = times.reduce((sum, time) => sum + time, 0);
  const meanMilliseconds = times.length > 0 ? Number((total / times.length).toFixed(1)) : undefined;
  return { host, port, attempts, answered: times.length, meanMilliseconds };
}
