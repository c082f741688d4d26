import { DifxError, messageOf } from "@difx/text";
import { createParser, type EventSourceMessage } from "eventsource-parser";

export interface SchedulerClientOptions {
  /** Such as `http://127.0.0.1:50280`. */
  readonly url: string;
  readonly token: string;
}

export type Query = Readonly<Record<string, string | number | boolean | readonly string[] | undefined>>;

export interface CallOptions {
  readonly query?: Query | undefined;
  readonly body?: unknown;
  readonly signal?: AbortSignal | undefined;
  readonly headers?: Readonly<Record<string, string>> | undefined;
}

/** A refusal by the service, with its code; or `UNREACHABLE`, with the status 0. */
export class ApiError extends DifxError {
  override readonly name: string = "ApiError";

  constructor(
    readonly status: number,
    code: string,
    message: string,
  ) {
    super(code, message);
  }
}

type Refusal = { readonly error?: { readonly code?: string; readonly message?: string } };

function errorOf(status: number, { error }: Refusal): ApiError {
  return new ApiError(
    status,
    error?.code ?? "BAD_ANSWER",
    error?.message ?? `the scheduler answered ${status}`,
  );
}

/** Calls a scheduler's API, from Node or a browser. Paths are those after `/api`, such as `/jobs`. */
export class SchedulerClient {
  readonly #base: string;
  readonly #token: string;

  constructor({ url, token }: SchedulerClientOptions) {
    const { origin, pathname } = new URL(url);
    this.#base = origin + pathname.replace(/\/+$/, "");
    this.#token = token;
  }

  get<Answer>(path: string, query?: Query, signal?: AbortSignal): Promise<Answer> {
    return this.call("GET", path, { query, signal });
  }

  post<Answer>(path: string, body: unknown = {}, signal?: AbortSignal): Promise<Answer> {
    return this.call("POST", path, { body, signal });
  }

  /** @throws `ApiError`. */
  async call<Answer>(method: string, path: string, options?: CallOptions): Promise<Answer> {
    const response = await this.#fetch(method, path, options);
    return (await response.json().catch((error) => {
      options?.signal?.throwIfAborted();
      throw new ApiError(
        response.status,
        "BAD_ANSWER",
        `${this.#base}: the answer cannot be read: ${messageOf(error)}`,
      );
    })) as Answer;
  }

  /** For routes that answer with server-sent events. Ending the iteration ends the request. */
  async *events(method: string, path: string, options?: CallOptions): AsyncGenerator<EventSourceMessage> {
    const reader = (await this.#fetch(method, path, options)).body?.getReader();
    if (!reader) return;
    const events: EventSourceMessage[] = [];
    const parser = createParser({ onEvent: (event) => events.push(event) });
    const decoder = new TextDecoder();
    try {
      for (;;) {
        const { done, value } = await reader.read().catch((error) => this.#lost(error, options));
        if (done) return;
        parser.feed(decoder.decode(value, { stream: true }));
        yield* events.splice(0);
      }
    } finally {
      reader.cancel().catch(() => undefined);
    }
  }

  /** For routes that do long work: tells of its progress, and resolves to its result. */
  async work<Result, Progress = unknown>(
    path: string,
    body: unknown,
    onProgress?: (progress: Progress) => void,
    signal?: AbortSignal,
  ): Promise<Result> {
    for await (const { event, data } of this.events("POST", path, { body, signal })) {
      if (event === "result") return JSON.parse(data);
      if (event === "error") throw errorOf(200, JSON.parse(data));
      if (event === "progress") onProgress?.(JSON.parse(data));
    }
    throw new ApiError(0, "UNREACHABLE", `${this.#base}: the connection ended before the work did`);
  }

  #lost(error: unknown, options: CallOptions | undefined): never {
    options?.signal?.throwIfAborted();
    const cause = messageOf((error as Error).cause ?? error) || messageOf(error);
    throw new ApiError(0, "UNREACHABLE", `the scheduler at ${this.#base} does not answer: ${cause}`);
  }

  async #fetch(method: string, path: string, options: CallOptions = {}): Promise<Response> {
    const { query = {}, body, signal } = options;
    const url = new URL(`${this.#base}/api${path}`);
    for (const [name, value] of Object.entries(query)) {
      for (const each of [value ?? []].flat()) url.searchParams.append(name, String(each));
    }
    const headers = {
      ...options.headers,
      authorization: `Bearer ${this.#token}`,
      ...(body !== undefined && { "content-type": "application/json" }),
    };
    const request = { method, headers, body: JSON.stringify(body), signal, redirect: "error" } as const;
    const response = await fetch(url, request).catch((error) => this.#lost(error, options));
    if (response.ok) return response;
    throw errorOf(response.status, ((await response.json().catch(() => undefined)) ?? {}) as Refusal);
  }
}
