import type { Write } from "./types.js";

function ignore(): void {}

/** A peer can vanish at any time, and that must not end a process that had no need to await the promise. */
function handled<Value>(promise: Promise<Value>): Promise<Value> {
  promise.catch(ignore);
  return promise;
}

export function rejected<Value>(error: unknown): Promise<Value> {
  return handled(Promise.reject(error));
}

export interface Deferred<Value> {
  readonly promise: Promise<Value>;
  readonly resolve: (value: Value) => void;
  readonly reject: (error: unknown) => void;
}

export function deferred<Value>(): Deferred<Value> {
  let resolve: (value: Value) => void = ignore;
  let reject: (error: unknown) => void = ignore;
  const promise = handled(
    new Promise<Value>((...settle) => {
      [resolve, reject] = settle;
    }),
  );
  return { promise, resolve, reject };
}

const WRITTEN = Promise.resolve();

/** Calls the caller's `write`, and follows its back-pressure if it has any. */
export function writeTo(write: Write, bytes: Uint8Array): Promise<void> {
  try {
    const result = bytes.length === 0 ? undefined : write(bytes);
    return result instanceof Promise ? handled(result) : WRITTEN;
  } catch (error) {
    return rejected(error);
  }
}
