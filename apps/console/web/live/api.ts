import { type Query, SchedulerClient } from "@difx/scheduler/client";
import type { SessionAnswer } from "@difx/scheduler/core";
import { messageOf } from "@difx/text";
import { notifications } from "@mantine/notifications";
import { keepPreviousData, QueryClient, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { takeToken } from "./token.js";

export const token: string | undefined = takeToken();
export const api: SchedulerClient = new SchedulerClient({ url: location.origin, token: token ?? "" });

/** The service may be on loopback with no network at all, so the browser's idea of being offline does not count. */
export const queries: QueryClient = new QueryClient({
  defaultOptions: {
    queries: { retry: false, refetchOnWindowFocus: false, networkMode: "always", gcTime: 30_000 },
  },
});

export interface ReadOptions {
  readonly query?: Query;
  /** Makes it a POST, for the routes that only read but take a body. */
  readonly body?: unknown;
  /** It is read again whenever this changes; the earlier answer is shown meanwhile. */
  readonly revision?: unknown;
  readonly everyMs?: number;
  readonly enabled?: boolean;
}

/** Reads from the API. It is read again after a lost connection, and after `reread`. */
export function useAnswer<Answer>(path: string, options: ReadOptions = {}): UseQueryResult<Answer> {
  const { query, body, revision, everyMs, enabled } = options;
  const subject = JSON.stringify([query, body]);
  return useQuery<Answer>({
    queryKey: [path, subject, revision],
    queryFn: ({ signal }) =>
      body === undefined ? api.get(path, query, signal) : api.post(path, body, signal),
    placeholderData: (earlier, from) =>
      from?.queryKey[0] === path && from.queryKey[1] === subject
        ? (keepPreviousData(earlier) as never)
        : undefined,
    refetchInterval: everyMs,
    enabled,
  });
}

export function reread(path: string): Promise<void> {
  return queries.invalidateQueries({ queryKey: [path] });
}

const SESSION = {
  queryKey: ["/session"],
  queryFn: () => api.get<SessionAnswer>("/session"),
  staleTime: Infinity,
};

/** Asked for beside the stream, so that the first screen is drawn once, with its controls. */
export function askForRole(): void {
  void queries.prefetchQuery(SESSION);
}

/** Whether the token may change things. Controls are left out, not disabled, where it may not. `undefined` until it is known. */
export function useIsOperator(): boolean | undefined {
  const { data } = useQuery(SESSION);
  return data && data.role === "operator";
}

export function tellDone(message: string): void {
  notifications.show({
    message,
    color: "green",
    role: "status",
    closeButtonProps: { "aria-label": "Dismiss" },
  });
}

/** Does what an operator asked for. A failure is shown under `failure`, such as "The job was not stopped". */
export async function attempt<Result>(
  failure: string,
  work: () => Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if ((error as Error).name === "AbortError") return undefined;
    const closeButtonProps = { "aria-label": "Dismiss" };
    notifications.show({
      title: failure,
      message: messageOf(error),
      color: "red",
      autoClose: 20_000,
      closeButtonProps,
    });
    return undefined;
  }
}
