import type { LogAnswer } from "@difx/scheduler/core";
import { messageOf } from "@difx/text";
import { useCallback, useEffect, useMemo, useRef, useState } from "react";
import { api } from "../../live/api.js";

/** No more of a log is held than this, however long it grows. */
const KEPT_BYTES = 2 ** 20;
const POLL_MS = 1000;

type Part = Pick<LogAnswer, "from" | "to" | "text">;
type Held = Pick<LogAnswer, "file" | "size"> & { readonly parts: readonly Part[] };

export interface Log {
  /** The lines that are held; `undefined` until the first have come. */
  readonly shown: LogAnswer | undefined;
  readonly problem: string | undefined;
  /** `size` reads no lines, and only finds how many there are to read. */
  read(which: "earlier" | "later" | "size"): Promise<void>;
}

/** Drops parts from the start, or else from the end, until few enough are left. */
function bounded(parts: readonly Part[], keepsEnd: boolean): readonly Part[] {
  const [start, end] = [parts[0]?.from ?? 0, parts.at(-1)?.to ?? 0];
  return parts.filter(({ from, to }) => (keepsEnd ? end - from : to - start) <= KEPT_BYTES);
}

/** A window on a job's log that begins at the byte `from`, or without it shows the end. */
export function useLog(id: number, from: number | undefined, isFollowed: boolean): Log {
  const [held, setHeld] = useState<Held>();
  const [problem, setProblem] = useState<string>();
  const now = useRef({ parts: [] as readonly Part[], turn: Promise.resolve() }).current;

  const read = useCallback<Log["read"]>(
    (which) => {
      const fetchPart = async (): Promise<void> => {
        const [first, last] = [now.parts[0], now.parts.at(-1)];
        const queries = { earlier: { to: first?.from }, later: { from: last?.to }, size: { to: 0 } };
        const query = last ? queries[which] : { from };
        const got = await api.get<LogAnswer>(`/jobs/${id}/log`, query);
        // It has been replaced, or has grown by more than would be kept.
        if (
          last &&
          (got.size < last.to || (which === "later" && isFollowed && got.size - got.to > KEPT_BYTES))
        ) {
          now.parts = [await api.get<LogAnswer>(`/jobs/${id}/log`)];
        } else if (!last || got.to > got.from) {
          now.parts = bounded(
            which === "later" ? [...now.parts, got] : [got, ...now.parts],
            which === "later",
          );
        }
        const { parts } = now;
        setHeld((old) =>
          old?.parts === parts && old.size === got.size ? old : { file: got.file, size: got.size, parts },
        );
        setProblem(undefined);
      };
      now.turn = now.turn.then(fetchPart).catch((error) => setProblem(messageOf(error)));
      return now.turn;
    },
    [id, from, now, isFollowed],
  );

  useEffect(() => {
    let isOn = true;
    const poll = async (): Promise<void> => {
      if (isOn) await read(isFollowed ? "later" : "size");
      if (isOn) setTimeout(poll, POLL_MS);
    };
    void poll();
    return () => {
      isOn = false;
    };
  }, [read, isFollowed]);

  const shown = useMemo(() => {
    if (!held) return undefined;
    const { file, size, parts } = held;
    return {
      file,
      size,
      from: parts[0]?.from ?? 0,
      to: parts.at(-1)?.to ?? 0,
      text: parts.map(({ text }) => text).join(""),
    };
  }, [held]);
  return { shown, problem, read };
}
