import { basename, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { type Host, LocalHost } from "@difx/host";
import { DifxError } from "@difx/text";
import { count, printJson, say, tell } from "../output.js";
import { LiveBlock } from "../report/bars.js";
import { type GlobalOptions, onInterrupt, withSession } from "../session.js";
import { destinations, EachPath } from "./each-path.js";

interface Copied {
  readonly from: string;
  readonly to: string;
  readonly bytes: number;
}

const REDRAW_MS = 200;
const PLAIN_LINE_MS = 5000;

/** Shows how far a copy has got: in place on a terminal, and else by a line now and then. */
function showProgress(
  name: string,
  total: number | undefined,
): { update(bytes: number): void; close(): void } {
  const block = process.stderr.isTTY ? new LiveBlock(process.stderr) : undefined;
  const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1);
  let shownAt = Date.now();
  return {
    update(bytes): void {
      if (Date.now() - shownAt < (block ? REDRAW_MS : PLAIN_LINE_MS)) return;
      shownAt = Date.now();
      const line = `${name}: ${megabytes(bytes)}${total ? ` of ${megabytes(total)}` : ""} MB`;
      if (block) block.draw([], [line]);
      else tell(line);
    },
    close: () => block?.draw([], []),
  };
}

/** `-` is standard input or output. A file is replaced only when all of it has arrived. */
async function copy(
  source: Host,
  from: string,
  target: Host,
  to: string,
  signal: AbortSignal,
): Promise<Copied> {
  const { size, chunks } =
    from === "-" ? { size: undefined, chunks: process.stdin } : await source.readStream(from, { signal });
  const progress = showProgress(basename(from), size);
  let bytes = 0;
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      bytes += chunk.length;
      progress.update(bytes);
      yield chunk;
    }
  }
  try {
    if (to === "-") await pipeline(counted, process.stdout, { end: false });
    else await target.writeFile(to, counted(), { signal });
  } catch (error) {
    // A reader that has gone, as after `| head`, has had all that it wants.
    if (to !== "-" || (error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
  } finally {
    progress.close();
  }
  return { from, to, bytes };
}

async function copyAll(
  { source, target, each }: { source: Host; target: Host; each: EachPath },
  pairs: readonly Omit<Copied, "bytes">[],
  options: GlobalOptions,
): Promise<void> {
  const files: Copied[] = [];
  const stopping = new AbortController();
  const interrupt = (): void => {
    stopping.abort(new DifxError("INTERRUPTED", "interrupted; the file in hand is left as it was"));
    if (pairs.some(({ from }) => from === "-")) process.stdin.destroy(stopping.signal.reason);
  };
  await onInterrupt(interrupt, async () => {
    for (const { from, to } of pairs) {
      await each.attempt(from, async () => {
        const copied = await copy(source, from, target, to, stopping.signal);
        files.push(copied);
        if (!options.json && to !== "-") say(`${from} -> ${to} (${count(copied.bytes, "byte")})`);
      });
    }
  });
  const errors = each.finish();
  if (options.json) printJson({ files, ...errors });
}

export function get(paths: readonly string[], options: GlobalOptions): Promise<void> {
  const [patterns, typed = "."] = paths.length > 1 ? [paths.slice(0, -1), paths.at(-1)] : [paths];
  if (typed === "-" && options.json)
    throw new DifxError("BAD_REQUEST", "a file and --json cannot share stdout");
  return withSession(options, async ({ host, locate }) => {
    const [each, here] = [new EachPath(), new LocalHost()];
    const sources = await each.expand(host, patterns.map(locate));
    const pairs =
      typed === "-"
        ? sources.map((from) => ({ from, to: typed }))
        : await destinations(here, sources, { typed, path: resolve(typed) });
    await copyAll({ source: host, target: here, each }, pairs, options);
  });
}

export function put(paths: readonly string[], options: GlobalOptions): Promise<void> {
  return withSession(options, async ({ host, locate }) => {
    const typed = paths.at(-1) ?? ".";
    const sources = paths.slice(0, -1).map((path) => (path === "-" ? path : resolve(path)));
    const pairs = await destinations(host, sources, { typed, path: locate(typed) });
    if (pairs.some(({ from, to }) => from === "-" && to !== locate(typed))) {
      throw new DifxError(
        "BAD_REQUEST",
        `${typed} is a directory, and standard input has no name to take there`,
      );
    }
    await copyAll({ source: new LocalHost(), target: host, each: new EachPath() }, pairs, options);
  });
}
