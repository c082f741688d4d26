import { applyEvent, type ServiceEvent, type ServiceState } from "../core/events.js";
import { type PackedSnapshot, unpackJobs } from "../core/packed.js";
import { ApiError, type SchedulerClient } from "./client.js";

/** `refused` is for good: the token is wrong. */
export type Connection = "connecting" | "connected" | "lost" | "refused";

export interface FollowOptions {
  readonly signal: AbortSignal;
  readonly onState: (state: ServiceState) => void;
  readonly onConnection?: ((connection: Connection) => void) | undefined;
}

const RETRY_MS = 1000;
/** The service sends something every second, so a stream that is silent this long is dead. */
const SILENCE_MS = 15_000;

function eventOf(name: string | undefined, text: string): ServiceEvent | undefined {
  if (name === "snapshot" || name === "change") return { kind: name, data: JSON.parse(text) };
  if (name !== "packed-snapshot") return undefined;
  const packed: PackedSnapshot = JSON.parse(text);
  return { kind: "snapshot", data: { ...packed, jobs: unpackJobs(packed.jobs) } };
}

/** Keeps a copy of a service's state until the signal aborts, connecting again after each break. */
export async function followEvents(client: SchedulerClient, options: FollowOptions): Promise<void> {
  const { signal, onState, onConnection } = options;
  let state: ServiceState | undefined;
  let lastId: string | undefined;
  onConnection?.("connecting");
  while (!signal.aborted) {
    const attempt = new AbortController();
    const giveUp = (): void => attempt.abort();
    signal.addEventListener("abort", giveUp);
    let timer = setTimeout(giveUp, SILENCE_MS);
    let isConnected = false;
    try {
      const headers = lastId === undefined ? undefined : { "last-event-id": lastId };
      for await (const { event, data, id } of client.events("GET", "/events", {
        query: { packed: 1 },
        headers,
        signal: attempt.signal,
      })) {
        clearTimeout(timer);
        timer = setTimeout(giveUp, SILENCE_MS);
        const known = eventOf(event, data);
        if (!known) continue;
        state = applyEvent(state, known);
        lastId = id;
        if (state) onState(state);
        if (!isConnected) onConnection?.("connected");
        isConnected = true;
      }
    } catch (error) {
      if (error instanceof ApiError && [401, 403].includes(error.status)) return onConnection?.("refused");
      if (!(error instanceof ApiError || attempt.signal.aborted)) throw error;
    } finally {
      clearTimeout(timer);
      signal.removeEventListener("abort", giveUp);
    }
    if (signal.aborted) return;
    onConnection?.("lost");
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}
