import { type Connection, followEvents } from "@difx/scheduler/client";
import type { ServiceState } from "@difx/scheduler/core";
import { useSyncExternalStore } from "react";
import { api, askForRole, queries, token } from "./api.js";

let state: ServiceState | undefined;
let connection: Connection = token ? "connecting" : "refused";
const listeners = new Set<() => void>();

const connectionListeners = new Set<() => void>();

/** Calls `listener` after each event of the stream, so there is always a state by then. */
export function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function subscribeToConnection(listener: () => void): () => void {
  connectionListeners.add(listener);
  return () => connectionListeners.delete(listener);
}

function publish(): void {
  for (const listener of listeners) listener();
}

/** Follows the service for as long as the page is open. */
export function connect(): void {
  if (!token) return;
  askForRole();
  void followEvents(api, {
    signal: new AbortController().signal,
    onState: (next) => {
      state = next;
      publish();
    },
    onConnection: (next) => {
      if (connection === "lost" && next === "connected") void queries.invalidateQueries();
      connection = next;
      for (const listener of connectionListeners) listener();
    },
  });
}

/** For event handlers. Views are drawn only once there is a state. */
export function liveState(): ServiceState {
  return state as ServiceState;
}

/** A part of the live state. `pick` must give a part that is there, or a plain value, and make no new object. */
export function useLive<Part>(pick: (state: ServiceState) => Part): Part {
  return useSyncExternalStore(subscribe, () => pick(liveState()));
}

/** The service's clock, to the second, so that a browser whose own is wrong shows the right ages. */
export function useNow(): number {
  return useLive(({ now }) => now - (now % 1000));
}

export function useConnection(): { readonly connection: Connection; readonly hasState: boolean } {
  return {
    connection: useSyncExternalStore(subscribeToConnection, () => connection),
    hasState: useSyncExternalStore(subscribe, () => state !== undefined),
  };
}
