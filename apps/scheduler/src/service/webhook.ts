import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "@difx/text";
import type { Notices } from "./notices.js";

/** The waits before the second and third tries. */
const RETRY_MS = [2000, 20_000];
const TIMEOUT_MS = 10_000;
const MOST_WAITING = 1000;

/** What is posted. `text` is there so that a chat service can show it as it is. */
export interface WebhookMessage {
  readonly event: "job-failed" | "queue-empty";
  readonly text: string;
  readonly [more: string]: unknown;
}

/** Posts messages in order, in the background. Its address is a secret, and is never in a notice. */
export class Webhook {
  #last: Promise<void> = Promise.resolve();
  #waiting = 0;

  constructor(
    private readonly address: () => string | undefined,
    private readonly notices: Notices,
    private readonly signal: AbortSignal,
  ) {}

  send(message: WebhookMessage): void {
    const address = this.address();
    if (!address || this.#waiting >= MOST_WAITING) return;
    // Chat services read <…> as a link or a mention, and a job's name is only text.
    const text = message.text.replaceAll("<", "‹").replaceAll(">", "›");
    const body = JSON.stringify({ ...message, text, time: new Date().toISOString() });
    this.#waiting++;
    this.#last = this.#last.then(() => this.#deliver(address, body)).finally(() => this.#waiting--);
  }

  async #deliver(address: string, body: string): Promise<void> {
    const { signal } = this;
    for (let tries = 0; !signal.aborted; tries++) {
      const problem = await this.#post(address, body).catch(
        (error) => error.cause?.code ?? error.name ?? messageOf(error),
      );
      if (!problem || signal.aborted) return;
      if (tries >= RETRY_MS.length)
        return this.notices.tell("warning", `the webhook was not told: ${problem}`);
      await sleep(RETRY_MS[tries], undefined, { signal }).catch(() => undefined);
    }
  }

  async #post(address: string, body: string): Promise<string | undefined> {
    const url = new URL(address);
    const login = url.username && `${decodeURIComponent(url.username)}:${decodeURIComponent(url.password)}`;
    [url.username, url.password] = ["", ""];
    const headers = {
      "content-type": "application/json",
      ...(login && { authorization: `Basic ${Buffer.from(login).toString("base64")}` }),
    };
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const response = await fetch(url, { method: "POST", headers, body, signal, redirect: "manual" });
    await response.body?.cancel();
    return response.ok ? undefined : `it answered ${response.status}`;
  }
}
