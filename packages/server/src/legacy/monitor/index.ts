import { resolve } from "node:path";
import type { MonitorItem, MonitorProduct, ServerConversation } from "@difx/guiserver-protocol";
import { messageOf } from "@difx/text";
import { type Context, type Handler, teller } from "../context.js";
import { readWatched, type Watched } from "./catalogue.js";
import { flow } from "./flow.js";

/** Each lag is 26 bytes on the wire, twice for every product and integration. */
const MAX_FFT_SIZE = 2 ** 16;

/** One monitor: a job, and the one selection of its products that is flowing. */
class Monitor {
  readonly #tell: (...items: MonitorItem[]) => Promise<void>;
  #watched: Watched | undefined;
  #lags = 0;
  #flow: { readonly stop: AbortController; readonly ended: Promise<void> } | undefined;

  constructor(
    private readonly conversation: ServerConversation<"monitor">,
    private readonly context: Context,
  ) {
    this.#tell = teller<MonitorItem>(conversation);
  }

  async open(path: string): Promise<void> {
    await this.stop();
    this.#watched = undefined;
    const input = resolve(this.context.directory, path.replace(/\0.*/s, "").trim());
    const warn = (problem: unknown): void =>
      void this.#tell({
        kind: "warning",
        text: `Only the first pulsar bin is listed: ${messageOf(problem)}`,
      });
    try {
      this.#watched = await readWatched(this.context.host, input, warn);
    } catch (error) {
      return this.#tell({ kind: "error", text: messageOf(error) });
    }
    await this.conversation.send(this.#watched.catalogue);
  }

  /** It takes effect at the next selection. */
  async setFftSize(size: number): Promise<void> {
    this.#lags = Math.min(size, MAX_FFT_SIZE);
    if (size > MAX_FFT_SIZE)
      await this.#tell({
        kind: "warning",
        text: `The FFT size is ${MAX_FFT_SIZE}, the most allowed, not ${size}`,
      });
  }

  async select(products: readonly MonitorProduct[]): Promise<void> {
    await this.stop();
    const watched = this.#watched;
    if (!watched)
      return this.#tell({ kind: "error", text: "No products can be sent until a job has been given" });
    const { job } = watched.catalogue;
    const numbers = new Set(products.map(({ product }) => product));
    const unknown = [...numbers].filter(
      (number) => !watched.products.some(({ byNumber }) => byNumber[number]),
    );
    if (unknown.length > 0)
      await this.#tell({ kind: "warning", text: `${job} has no product ${unknown.slice(0, 10).join(", ")}` });

    const stop = new AbortController();
    const { signal } = stop;
    const send = (items: readonly MonitorItem[]): Promise<void> => this.conversation.send(items);
    const ended = flow(this.context.host, { watched, numbers, lags: this.#lags, send, signal }).catch(
      async (error) => {
        if (!signal.aborted)
          await this.#tell({ kind: "error", text: `No more of ${job} is sent: ${messageOf(error)}` });
      },
    );
    this.#flow = { stop, ended };
  }

  /** Resolves once the product that is being sent is whole. */
  async stop(): Promise<void> {
    this.#flow?.stop.abort();
    await this.#flow?.ended;
    this.#flow = undefined;
  }
}

/** Serves a job's output as real-time data. Only the client ends this conversation: a mistake is just a notice. */
export const monitor: Handler<"monitor"> = async (conversation, context) => {
  const state = new Monitor(conversation, context);
  try {
    for await (const command of conversation) {
      if (command.kind === "input") await state.open(command.path);
      else if (command.kind === "fftSize") await state.setFftSize(command.size);
      else if (command.kind === "select") await state.select(command.products);
    }
  } finally {
    // Not waited for: a client that has stopped reading would keep its socket from being closed.
    void state.stop();
  }
};
