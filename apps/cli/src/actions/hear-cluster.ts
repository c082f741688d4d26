import { ClusterState, commandMessages, type SettingsChanges } from "@difx/cluster/core";
import { readWith } from "@difx/host";
import { parseCluster } from "@difx/job-files";
import { unitCommand } from "@difx/mark5";
import { decodeMessage, encodeMessage, messageAddress } from "@difx/messages";
import { count, tell } from "../output.js";
import { type GlobalOptions, onInterrupt, type Session } from "../session.js";
import type { SavedFlags } from "./settings/saved.js";

export interface HearingFlags extends GlobalOptions, SavedFlags {
  readonly cluster?: string;
  readonly listen?: number;
}

/** mk5daemon reports every 10 s, and no command gets its load sooner. */
const ROUND_SECONDS = 11;
/** Simulated nodes report several times in this. */
const SIMULATED_ROUND_SECONDS = 1;
const CHECK_MS = 100;

/** A state that knows the cluster file, if there is one. */
export async function listedCluster(
  { host, locate }: Session,
  flags: HearingFlags,
  settings?: SettingsChanges,
): Promise<ClusterState> {
  const file = flags.cluster ?? (await host.describe()).environment.DIFX_MACHINES;
  const typed = Object.entries(settings ?? {}).filter(([, value]) => value !== undefined);
  return new ClusterState(
    { ...flags.saved?.cluster, ...Object.fromEntries(typed) },
    file ? await readWith(host, locate(file), parseCluster) : undefined,
  );
}

export function listenSeconds({ simulated }: Session, { listen }: HearingFlags): number {
  return listen ?? (simulated ? SIMULATED_ROUND_SECONDS : ROUND_SECONDS);
}

/**
 * Folds messages into the state for some seconds, or until `isOver`, which is asked several times a second.
 * @returns false if Ctrl-C cut it short.
 */
export async function hearCluster(
  { host }: Session,
  state: ClusterState,
  seconds: number,
  isOver: () => boolean = () => false,
): Promise<boolean> {
  if (seconds === 0) return true;
  const { name, environment } = await host.describe();
  const { group, port } = messageAddress(environment);
  const stream = await host.messages();
  const end = performance.now() + seconds * 1000;
  const timer = setInterval(() => {
    state.tick(Date.now());
    if (isOver() || performance.now() >= end) void stream.close();
  }, CHECK_MS);
  let interrupted = false;
  const interrupt = (): void => {
    interrupted = true;
    void stream.close();
  };
  try {
    await onInterrupt(interrupt, async () => {
      tell(`listening on ${group}:${port}${Number.isFinite(seconds) ? ` for up to ${seconds} s` : ""}`);
      // This only gets the modules sooner, so a server that will not pass it on is no failure.
      for (const message of commandMessages(unitCommand("GetVSN"), { group: "all" }, name))
        await host.sendMessage(encodeMessage(message)).catch(() => undefined);
      for await (const datagram of stream) {
        const decoded = decodeMessage(datagram);
        if (decoded.ok) state.apply(decoded.message, Date.now());
      }
    });
  } finally {
    clearInterval(timer);
    await stream.close();
  }
  if (stream.dropped > 0) tell(`warning: ${count(stream.dropped, "message")} came too fast to be read`);
  return !interrupted;
}

/** What to try when no node is heard. */
export function silenceAdvice({ simulated, client }: Session): string {
  return simulated && client
    ? 'run "difx simulate" beside the server'
    : 'nodes need mk5daemon or "difx agent", and the same DIFX_MESSAGE_GROUP and DIFX_MESSAGE_PORT';
}
