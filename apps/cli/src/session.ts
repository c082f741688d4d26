import { resolve } from "node:path";
import type { Client } from "@difx/client";
import { type Host, LocalHost } from "@difx/host";
import type { SimulatorOptions } from "@difx/simulator";

/** The options that every command takes. */
export interface GlobalOptions {
  readonly json?: boolean;
  readonly simulate?: boolean;
  readonly difxVersion?: string;
  readonly executeScript?: string;
  /** What is left out takes its default. */
  readonly connect?: { readonly host?: string | undefined; readonly port?: number | undefined };
  readonly tokenFile?: string;
  readonly remoteDir?: string;
  readonly serverTimeout?: number;
  readonly reconnectTimeout?: number;
}

export interface Session {
  readonly host: Host;
  /** A path that the operator typed, as the host knows it. */
  readonly locate: (path: string) => string;
  /** Whether the host's programs are the simulator's stand-ins. */
  readonly simulated: boolean;
  /** With `--connect`, the host as a client. */
  readonly client?: Client | undefined;
}

export interface SessionOptions {
  readonly simulator?: SimulatorOptions;
  /** Variables to set over the environment's own. */
  readonly env?: Readonly<Record<string, string>>;
}

async function localSession(
  options: GlobalOptions,
  { simulator, env = {} }: SessionOptions,
): Promise<Session> {
  const simulated = options.simulate ?? false;
  const base = simulated ? (await import("@difx/simulator")).simulatorEnvironment(simulator) : process.env;
  return { host: new LocalHost({ env: { ...base, ...env } }), locate: (path) => resolve(path), simulated };
}

/** Does a command's work on the host that the options choose, and closes the host afterwards. */
export async function withSession<T>(
  options: GlobalOptions,
  work: (session: Session) => Promise<T>,
  settings: SessionOptions = {},
): Promise<T> {
  const session = options.connect
    ? await (await import("./actions/connect.js")).remoteSession(options, settings)
    : await localSession(options, settings);
  try {
    // An execute script would lead back to the real programs.
    if (!session.simulated)
      await session.host.select({ version: options.difxVersion, executeScript: options.executeScript });
    return await work(session);
  } finally {
    await session.host.close();
  }
}

/** Calls `handler` on Ctrl-C or SIGTERM while `work` runs, with how many there have been. */
export async function onInterrupt<T>(handler: (times: number) => void, work: () => Promise<T>): Promise<T> {
  let times = 0;
  let last = 0;
  const interrupted = (): void => {
    // npm and npx pass on a Ctrl-C that the terminal has already sent to the whole group.
    if (Date.now() - last < 300) return;
    last = Date.now();
    handler(++times);
  };
  process.on("SIGINT", interrupted).on("SIGTERM", interrupted);
  try {
    return await work();
  } finally {
    process.off("SIGINT", interrupted).off("SIGTERM", interrupted);
  }
}
