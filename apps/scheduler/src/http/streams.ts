import type { OutgoingHttpHeaders, ServerResponse } from "node:http";
import type { FastifyReply } from "fastify";
import type { Service } from "../service/service.js";
import { refusalOf } from "./errors.js";

/** Progress is dropped while a client has this much unread. */
const BACKLOG_BYTES = 2 ** 20;

/** Takes over a reply, to send server-sent events. */
export function openStream(reply: FastifyReply): ServerResponse {
  reply.hijack();
  const headers = { ...reply.getHeaders(), "content-type": "text/event-stream", "x-accel-buffering": "no" };
  reply.raw.writeHead(200, headers as OutgoingHttpHeaders).flushHeaders();
  return reply.raw.on("error", () => undefined);
}

/**
 * Answers with `progress` events and then one `result` or `error`, which `SchedulerClient.work` reads. The signal
 * aborts if the client leaves or the service closes.
 */
export async function streamWork(
  reply: FastifyReply,
  service: Pick<Service, "signal">,
  work: (report: (progress: unknown) => void, signal: AbortSignal) => Promise<unknown>,
): Promise<void> {
  const stream = openStream(reply);
  const ending = new AbortController();
  const end = (): void => ending.abort();
  stream.once("close", end);
  service.signal.addEventListener("abort", end);
  const send = (event: string, data: unknown): void => {
    if (!stream.writableEnded) stream.write(`event: ${event}\ndata: ${JSON.stringify(data ?? null)}\n\n`);
  };
  const report = (progress: unknown): void => {
    if (stream.writableLength < BACKLOG_BYTES) send("progress", progress);
  };
  try {
    send("result", await work(report, ending.signal));
  } catch (error) {
    send("error", refusalOf(error));
  } finally {
    service.signal.removeEventListener("abort", end);
    stream.end();
  }
}
