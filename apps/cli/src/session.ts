import { resolve } from "node:path";
import { type Host, LocalHost } from "@difx/host";
import type { SimulatorOptions } from "@difx/simulator";

/** The options that every command takes. */
export interface GlobalOptions {
  readonly json?: boolean;
  readonly simulate?: boolean;
  readonly difxVersion?: string;
  readonly executeScript?: string;
}

export interface Session {
  readonly host: Host;
  /** A path that the operator typed, as the host knows it. */
  readonly locate: (path: string) => string;
}

export interface SessionOptions {
  readonly simulator?: SimulatorOptions;
  /** Variables to set over the environment's own. */
  readonly env?: Readonly<Record<string, string>>;
}

/** Does a command's work on the host that the options choose, and closes the host afterwards. */
export async function withSession<T>(
  options: GlobalOptions,
  work: (session: Session) => Promise<T>,
  { simulator, env = {} }: SessionOptions = {},
): Promise<T> {
  const base = options.simulate
    ? (await import("@difx/simulator")).simulatorEnvironment(simulator)
    : process.env;
  const host = new LocalHost({ env: { ...base, ...env } });
  try {
    // An execute script would lead back to the real programs.
    if (!options.simulate)
      await host.select({ version: options.difxVersion, executeScript: options.executeScript });
    return await work({ host, locate: (path) => resolve(path) });
  } finally {
    await host.close();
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
