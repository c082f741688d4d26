import { basename, join } from "node:path";
import {
  type FileInfo,
  type FileStream,
  HostError,
  type HostFiles,
  type LsOptions,
  type ReadFileOptions,
  type TransferOptions,
} from "@difx/host/core";
import { messageOf } from "@difx/text";
import type { Log } from "../log.js";
import { mapSome } from "../waiting.js";
import { globWithin, visibleNames } from "./glob.js";
import { linksIn } from "./links.js";
import { Refusal } from "./refusal.js";
import type { Rules } from "./rules.js";
import { Scope } from "./scope.js";

/** These only look, and one command makes thousands of them, so only their refusals are logged. */
const UNLOGGED = ["stat", "list", "open", "attach", "examine"];
const AT_ONCE = 32;

/** One client's view of a host's files: those inside the roots. */
export class GuardedFiles implements HostFiles {
  constructor(
    protected readonly rules: Rules,
    protected readonly log: Log,
  ) {}

  readFile(path: string, options?: ReadFileOptions): Promise<Uint8Array> {
    return this.guarded("read", path, async (scope) => {
      await scope.take(path, "read");
      return this.rules.host.readFile(path, options);
    });
  }

  readStream(path: string, options?: ReadFileOptions): Promise<FileStream> {
    return this.guarded("read", path, async (scope) => {
      await scope.take(path, "read");
      const { size, chunks } = await this.rules.host.readStream(path, options);
      return { size, chunks: this.#opening(path, chunks) };
    });
  }

  writeFile(
    path: string,
    data: string | Uint8Array | AsyncIterable<Uint8Array>,
    options?: TransferOptions,
  ): Promise<void> {
    return this.guarded("write", path, async (scope) => {
      await scope.take(path, "write");
      await this.rules.host.writeFile(path, data, options);
    });
  }

  stat(path: string): Promise<FileInfo | undefined> {
    return this.guarded("stat", path, async (scope) => {
      await scope.take(path, "look");
      return this.rules.host.stat(path);
    });
  }

  readDirectory(path: string): Promise<FileInfo[]> {
    return this.guarded("list", path, async (scope) => {
      const { target } = await scope.take(path, "look");
      const entries = await this.rules.host.readDirectory(path);
      const names = entries.map((entry) => basename(entry.path));
      const visible = new Set(await visibleNames(scope, path, names));
      const links = await linksIn(target);
      const shown = entries.filter((entry) => visible.has(basename(entry.path)));
      return mapSome(shown, AT_ONCE, async (entry): Promise<FileInfo> => {
        const plain = links?.has(basename(entry.path)) === false;
        if (plain || (await scope.allows(entry.path, "look"))) return entry;
        // The link is inside, but nothing may be told of what it leads to.
        return { path: entry.path, kind: "other", size: 0, modified: 0 };
      });
    });
  }

  glob(pattern: string): Promise<string[]> {
    return this.guarded("glob", pattern, (scope) => globWithin(this.rules.host, scope, pattern));
  }

  ls(pattern: string, options: LsOptions = {}): Promise<string[]> {
    const { host } = this.rules;
    return this.guarded("ls", pattern, async (scope) => {
      const matches = await globWithin(host, scope, pattern);
      if (matches.length === 0) throw new HostError("NOT_FOUND", `${pattern}: no such file or directory`);
      const listings = await mapSome(matches, AT_ONCE, async (path) => {
        const inside = !options.directory && (await scope.allows(path, "look"));
        const opened = inside && (await host.stat(path))?.kind === "directory";
        const lines = opened
          ? this.#lsDirectory(scope, path, options)
          : host.ls(path, { ...options, directory: true });
        return { path, opened, lines: await lines };
      });
      const files = listings.flatMap(({ opened, lines }) => (opened ? [] : lines));
      const directories = listings.flatMap(({ path, opened, lines }) => {
        if (!opened) return [];
        return matches.length > 1 ? ["", `${path}:`, ...lines] : lines;
      });
      return [...files, ...directories.slice(files.length === 0 && matches.length > 1 ? 1 : 0)];
    });
  }

  mkdir(path: string): Promise<void> {
    return this.guarded("mkdir", path, async (scope) => {
      await scope.take(path, "make");
      await this.rules.host.mkdir(path);
    });
  }

  rmdir(path: string): Promise<void> {
    return this.guarded("rmdir", path, async (scope) => {
      await scope.take(path, "remove");
      await this.rules.host.rmdir(path);
    });
  }

  remove(path: string, options?: { readonly recursive?: boolean | undefined }): Promise<void> {
    return this.guarded("remove", path, async (scope) => {
      await this.#takeAway(scope, path);
      await this.rules.host.remove(path, options);
    });
  }

  move(from: string, to: string, options?: { readonly overwrite?: boolean | undefined }): Promise<void> {
    return this.guarded("move", `${from} to ${to}`, async (scope) => {
      const isLink = await this.#takeAway(scope, from);
      const isFile = !isLink && (await this.rules.host.stat(from))?.kind === "file";
      await scope.take(to, isFile ? "write" : "plant");
      await this.rules.host.move(from, to, options);
    });
  }

  /** Does one request's work, holding the paths that it takes until it ends, and logs it. */
  protected async guarded<T>(
    action: string,
    subject: string,
    work: (scope: Scope) => Promise<T>,
  ): Promise<T> {
    const scope = this.newScope(action);
    try {
      const result = await work(scope);
      if (!UNLOGGED.includes(action)) this.log(action, subject);
      return result;
    } catch (error) {
      if (error instanceof Refusal) this.log(action, subject, "refused", error.message);
      else if (!UNLOGGED.includes(action)) this.log(action, subject, "failed", messageOf(error));
      throw error;
    } finally {
      scope.release();
    }
  }

  protected newScope(purpose: string): Scope {
    return new Scope(this.rules.roots, this.rules.claims, purpose);
  }

  /** Takes a path that is to be moved or removed, and says whether it is a link. */
  async #takeAway(scope: Scope, path: string): Promise<boolean> {
    const { entry, target } = await scope.take(path, "remove");
    const isLink = entry !== target;
    const input = !isLink && entry.endsWith(".runs") ? entry.replace(/runs$/, "input") : undefined;
    if (input && (await this.rules.host.attach(input).catch(() => undefined))) {
      throw new Refusal(`${path}: the job is running, and could not be stopped without its records`);
    }
    return isLink;
  }

  /** A host opens the file only when the first chunk is asked for, so the path is checked again then. */
  async *#opening(path: string, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    const iterator = chunks[Symbol.asyncIterator]();
    try {
      let next = await this.guarded("open", path, async (scope) => {
        await scope.take(path, "read");
        return iterator.next();
      });
      for (; !next.done; next = await iterator.next()) yield next.value;
    } finally {
      await iterator.return?.();
    }
  }

  async #lsDirectory(scope: Scope, path: string, options: LsOptions): Promise<string[]> {
    const { host } = this.rules;
    const names = (await host.readDirectory(path))
      .map((entry) => basename(entry.path))
      .filter((name) => options.all || !name.startsWith("."));
    const visible = await visibleNames(scope, path, names);
    if (visible.length === names.length) return host.ls(path, options);
    return mapSome(visible, AT_ONCE, async (name) => {
      const [line = ""] = await host.ls(join(path, name), { ...options, directory: true });
      return line.replace(join(path, name), () => name);
    });
  }
}
