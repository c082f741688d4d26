import type { Readable } from "node:stream";

/** Calls `handle` with each whole line of a stream. */
export function onLines(stream: Readable, handle: (line: string) => void): void {
  let partial = "";
  stream.setEncoding("utf8").on("data", (chunk: string) => {
    const lines = (partial + chunk).split("\n");
    partial = lines.pop() ?? "";
    for (const line of lines) handle(line);
  });
}
