import { posix } from "node:path";
import { type Host, HostError } from "@difx/host";
import { DifxError } from "@difx/text";
import { markFailed, tell } from "../output.js";

export interface PathFailure {
  readonly path: string;
  readonly code: string;
  readonly message: string;
}

/** Goes through a command's paths. One that fails is told of, and the rest are still done. */
export class EachPath {
  readonly failures: PathFailure[] = [];
  #done = 0;

  async attempt(path: string, work: () => Promise<void>): Promise<void> {
    try {
      await work();
      this.#done++;
    } catch (error) {
      const isOwn =
        error instanceof HostError || (error instanceof DifxError && error.code === "UNSUPPORTED");
      if (!isOwn) throw error;
      this.failures.push({ path, code: error.code, message: error.message });
    }
  }

  /** What the patterns match. One that matches nothing is a failure, unless it is `optional`. */
  async expand(host: Host, patterns: readonly string[], optional = false): Promise<string[]> {
    const paths = new Set<string>();
    const done = this.#done;
    for (const pattern of patterns) {
      await this.attempt(pattern, async () => {
        const matches = await host.glob(pattern);
        if (matches.length === 0 && !optional)
          throw new HostError("NOT_FOUND", `${pattern}: no such file or directory`);
        for (const match of matches) paths.add(match);
      });
    }
    this.#done = done;
    return [...paths];
  }

  /** Tells of the failures, and gives them for `--json`. If one failure is all that happened, the command fails with it. */
  finish(): { readonly errors?: readonly PathFailure[] } {
    const [first, second] = this.failures;
    if (!first) return {};
    if (!second && this.#done === 0) throw new DifxError(first.code, first.message);
    for (const { message } of this.failures) tell(`difx: ${message}`);
    markFailed();
    return { errors: this.failures };
  }
}

/** Pairs each source with its new path. As for `cp`, a directory takes them under their own names. */
export async function destinations(
  host: Host,
  sources: readonly string[],
  { typed, path }: { readonly typed: string; readonly path: string },
): Promise<{ from: string; to: string }[]> {
  const kind = sources.length > 0 ? (await host.stat(path))?.kind : "directory";
  if (kind !== "directory" && (sources.length > 1 || typed.endsWith("/"))) {
    throw kind
      ? new HostError("NOT_A_DIRECTORY", `${path}: not a directory`)
      : new HostError("NOT_FOUND", `${path}: no such directory`);
  }
  const pairs = sources.map((from) => ({
    from,
    to: kind === "directory" ? posix.join(path, posix.basename(from)) : path,
  }));
  const taken = new Set<string>();
  for (const { to } of pairs) {
    if (taken.has(to)) throw new HostError("BAD_REQUEST", `${to}: two of the files would be given this name`);
    taken.add(to);
  }
  return pairs;
}
