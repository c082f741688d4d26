import { HostError, type LsOptions } from "@difx/host";
import { DifxError } from "@difx/text";
import { printJson, say } from "../output.js";
import { type GlobalOptions, withSession } from "../session.js";
import { destinations, EachPath } from "./each-path.js";

export { get, put } from "./transfer.js";

interface RemoveFlags extends GlobalOptions {
  readonly recursive?: boolean;
  readonly dir?: boolean;
  readonly force?: boolean;
  readonly dryRun?: boolean;
}

/** An empty argument, as from an unset variable, would stand for the working directory. */
function refuseVague(paths: readonly string[], verb: string): void {
  const vague = paths.find((path) => /^\/*$|(^|\/)\.\.?\/*$/.test(path));
  if (vague !== undefined)
    throw new DifxError("BAD_REQUEST", `"${vague}" is not ${verb}; name the path itself`);
}

export function ls(paths: readonly string[], options: GlobalOptions & LsOptions): Promise<void> {
  return withSession(options, async ({ host, locate }) => {
    const each = new EachPath();
    const { long, all, directory, markDirectories } = options;
    let entries: string[] = [];
    for (const path of paths.map(locate)) {
      await each.attempt(path, async () => {
        const lines = await host.ls(path, { long, all, directory, markDirectories });
        const isHeaded = paths.length > 1 && !directory && (await host.stat(path))?.kind === "directory";
        entries = entries.concat(isHeaded ? [...(entries.length > 0 ? [""] : []), `${path}:`] : [], lines);
      });
    }
    const errors = each.finish();
    if (options.json) return printJson({ entries, ...errors });
    for (const entry of entries) say(entry);
  });
}

export function mkdir(paths: readonly string[], options: GlobalOptions): Promise<void> {
  return withSession(options, async ({ host, locate }) => {
    const each = new EachPath();
    const made: string[] = [];
    for (const path of paths.map(locate))
      await each.attempt(path, () => host.mkdir(path).then(() => void made.push(path)));
    const errors = each.finish();
    if (options.json) printJson({ made, ...errors });
  });
}

export function mv(
  paths: readonly string[],
  options: GlobalOptions & { readonly force?: boolean },
): Promise<void> {
  refuseVague(paths.slice(0, -1), "moved");
  return withSession(options, async ({ host, locate }) => {
    const each = new EachPath();
    const typed = paths.at(-1) ?? ".";
    const sources = await each.expand(host, paths.slice(0, -1).map(locate));
    const moved: { from: string; to: string }[] = [];
    for (const { from, to } of await destinations(host, sources, { typed, path: locate(typed) })) {
      await each.attempt(from, async () => {
        await host.move(from, to, { overwrite: options.force }).catch((error) => {
          if (error.code !== "ALREADY_EXISTS" || options.force) throw error;
          throw new HostError(error.code, `${error.message}; --force replaces it`);
        });
        moved.push({ from, to });
      });
    }
    const errors = each.finish();
    if (options.json) printJson({ moved, ...errors });
  });
}

export function rm(paths: readonly string[], flags: RemoveFlags): Promise<void> {
  refuseVague(paths, "removed");
  return withSession(flags, async ({ host, locate }) => {
    const each = new EachPath();
    const removed: string[] = [];
    const remove = (path: string): Promise<void> =>
      host.remove(path, { recursive: flags.recursive }).catch((error) => {
        if (error.code !== "IS_A_DIRECTORY") throw error;
        if (flags.dir) return host.rmdir(path);
        throw new HostError(error.code, `${error.message}; -r removes it with all that it holds`);
      });
    for (const path of await each.expand(host, paths.map(locate), flags.force)) {
      await each.attempt(path, async () => {
        if (!flags.dryRun) await remove(path);
        else if (!flags.json) say(`would remove ${path}`);
        removed.push(path);
      });
    }
    const errors = each.finish();
    if (flags.json) printJson({ removed, ...(flags.dryRun && { dryRun: true }), ...errors });
  });
}
