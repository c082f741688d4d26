import { once } from "node:events";
import type { MessagePort } from "node:worker_threads";
import { analyseOutput, followOutput, type OutputFiles } from "@difx/visibilities";
import type { WorkerAnswer, WorkerCall, WorkerTask } from "./worker-protocol.js";

/** The worker's side of `searchInWorker`: decodes and searches, and leaves all I/O to its parent. */
export async function serveSearch(port: MessagePort, { job, request, follows }: WorkerTask): Promise<void> {
  async function ask<T>(call: WorkerCall): Promise<T> {
    port.postMessage(call);
    const [answer] = (await once(port, "message")) as [WorkerAnswer];
    if ("value" in answer) return answer.value as T;
    throw Object.assign(new Error(`${call.call} failed`), { code: answer.code, fromParent: true });
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (;;) {
      const chunk = await ask<Uint8Array | undefined>({ call: "read" });
      if (!chunk) return;
      yield chunk;
    }
  }
  const files: OutputFiles = {
    readDirectory: (path) => ask({ call: "list", path }),
    async readStream(path, { offset, length }): ReturnType<OutputFiles["readStream"]> {
      await ask({ call: "open", path, offset, length });
      return { chunks: chunks() };
    },
  };
  const wait = follows ? (): Promise<boolean> => ask({ call: "wait" }) : undefined;
  for await (const event of analyseOutput(
    followOutput(files, job.output, job, { ...request, wait }),
    job,
    request,
  )) {
    await ask({ call: "event", event });
  }
  await ask({ call: "end" });
}
