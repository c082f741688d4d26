import { on } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { Searcher } from "./search.js";
import type { WorkerAnswer, WorkerCall, WorkerTask } from "./worker-protocol.js";

/** A `searcher` that decodes and searches in a thread of its own, which ends with the search. Files are read here. */
export const searchInWorker: Searcher = async function* (files, job, request, { wait, signal }) {
  signal?.throwIfAborted();
  const workerData: WorkerTask = { job, request, follows: wait !== undefined };
  const worker = new Worker(createRequire(import.meta.url).resolve("#fringe-worker"), {
    workerData,
    execArgv: [],
  });
  // One that fails while it is being ended has nobody left to tell.
  worker.on("error", () => undefined);
  let open: AsyncIterator<Uint8Array> | undefined;
  let failure: unknown;

  async function perform(message: WorkerCall): Promise<unknown> {
    if (message.call === "list") return files.readDirectory(message.path);
    if (message.call === "wait") return wait?.();
    if (message.call === "read") return (await open?.next())?.value;
    if (message.call !== "open") return undefined;
    const { path, offset, length } = message;
    open = (await files.readStream(path, { offset, length, signal })).chunks[Symbol.asyncIterator]();
    return undefined;
  }

  try {
    for await (const [message] of on(worker, "message", { signal }) as AsyncIterable<[WorkerCall]>) {
      if (message.call === "end") return;
      if (message.call === "event") yield message.event;
      const answer: WorkerAnswer = await perform(message).then(
        (value) => ({ value }),
        (error) => {
          failure = error;
          return { code: error?.code };
        },
      );
      worker.postMessage(answer);
    }
  } catch (error) {
    signal?.throwIfAborted();
    throw (error as { fromParent?: boolean }).fromParent ? failure : error;
  } finally {
    await Promise.all([worker.terminate(), open?.return?.()]);
  }
};
