import { DifxError } from "@difx/text";
import { printJson, sayTable, tell } from "../output.js";
import { type GlobalOptions, onInterrupt, type Session } from "../session.js";

/**
 * With `--simulate`, keeps the simulated nodes reporting while `work` runs. Behind `--connect` they belong on the
 * server's machine, where `difx simulate` runs them.
 */
export async function withSimulatedNodes<T>(
  session: Session,
  options: GlobalOptions,
  work: () => Promise<T>,
): Promise<T> {
  if (!options.simulate || session.client) return work();
  const { startSimulatedNodes } = await import("@difx/simulator");
  const nodes = await startSimulatedNodes((await session.host.describe()).environment);
  try {
    return await work();
  } finally {
    await nodes.close();
  }
}

interface SimulateFlags extends GlobalOptions {
  readonly port?: number;
  readonly seconds?: number;
}

export async function simulate(flags: SimulateFlags): Promise<void> {
  if (flags.connect)
    throw new DifxError("BAD_REQUEST", "simulate cannot use --connect; run it on the server's machine");
  const { SIMULATED_CLUSTER, simulatorEnvironment, startSimulatedNodes } = await import("@difx/simulator");
  const env = simulatorEnvironment({ port: flags.port });
  const nodes = await startSimulatedNodes(env);
  const stop = new AbortController();
  const stopped = new Promise((resolve) => stop.signal.addEventListener("abort", resolve));
  const end = (): void => stop.abort();
  // A longer delay would overflow, and fire at once.
  const timer = setTimeout(end, Math.min((flags.seconds ?? Number.POSITIVE_INFINITY) * 1000, 2 ** 31 - 1));
  if (flags.seconds === undefined) clearTimeout(timer);
  await onInterrupt(end, () => {
    if (flags.json) printJson({ port: nodes.port, nodes: SIMULATED_CLUSTER });
    else sayTable(SIMULATED_CLUSTER.map(({ name, kind, modules }) => [name, kind, modules.join(" ")]));
    tell(`simulated nodes are reporting to 127.0.0.1:${nodes.port}`);
    return stopped;
  });
  clearTimeout(timer);
  await nodes.close();
}
