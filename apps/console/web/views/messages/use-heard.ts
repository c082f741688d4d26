import type { HeardMessage } from "@difx/scheduler/core";
import { messageOf } from "@difx/text";
import { useEffect, useState } from "react";
import { api } from "../../live/api.js";

const POLL_MS = 1000;

interface Heard {
  /** The latest first; `undefined` until some have been asked for. */
  readonly messages?: readonly HeardMessage[] | undefined;
  readonly problem?: string | undefined;
}

/** Keeps up with the latest `most` messages of some kinds, or with none named of all, unless it is paused. */
export function useHeard(kinds: readonly string[], most: number, isPaused: boolean): Heard {
  const [heard, setHeard] = useState<Heard>({});
  const wanted = kinds.join();
  useEffect(() => {
    if (isPaused) return undefined;
    const leaving = new AbortController();
    const { signal } = leaving;
    const kind = wanted ? wanted.split(",") : undefined;
    let [after, messages] = [0, [] as readonly HeardMessage[]];
    const poll = async (): Promise<void> => {
      try {
        const got = await api.get<{ messages: HeardMessage[]; lastId: number }>(
          "/messages",
          { after, kind, limit: most },
          signal,
        );
        // Ids begin again when the service does.
        const hasRestarted = got.lastId < after;
        if (after === 0 || got.messages.length > 0) {
          messages = [...got.messages.reverse(), ...(after === 0 ? [] : messages)].slice(0, most);
          setHeard({ messages });
        }
        after = hasRestarted ? 0 : got.lastId;
      } catch (error) {
        if (!signal.aborted) setHeard({ messages, problem: messageOf(error) });
        after = 0;
      }
      if (!signal.aborted) setTimeout(poll, POLL_MS);
    };
    void poll();
    return () => leaving.abort();
  }, [wanted, most, isPaused]);
  return heard;
}
