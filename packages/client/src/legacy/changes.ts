import { posix } from "node:path";
import type { FileOperationRequest } from "@difx/guiserver-protocol";
import { HostError } from "@difx/host/core";
import type { Channel } from "../link/channel.js";
import type { Link } from "../link/link.js";
import { type Entry, entriesIn, look, notFound } from "./listing.js";
import { absolute, quoted, quotedTwice } from "./shell.js";

// The server answers none of these requests. It finishes each before it reads on, so a listing shows the result.

type Operation = Omit<FileOperationRequest, "kind">;

function notDone(path: string, what: string): HostError {
  return new HostError(
    "IO_ERROR",
    `${path}: ${what}; the server gives no reason, so look at the permissions`,
  );
}

/** Sends an operation, and says whether it is seen to have been done. It is sent again only if it has not. */
export function change(
  link: Link,
  operation: Operation,
  isDone: (channel: Channel) => Promise<boolean>,
): Promise<boolean> {
  let sent = false;
  return link.attempt(async (channel) => {
    if (sent && (await isDone(channel))) return true;
    channel.connection.post({ kind: "fileOperation", ...operation });
    sent = true;
    const isQuick = ["mkdir", "rmdir", "touch"].includes(operation.operation);
    return isQuick ? isDone(channel) : channel.patience.excuse(() => isDone(channel));
  });
}

function lookAt(link: Link, path: string, follow: boolean): Promise<Entry | undefined> {
  return link.attempt((channel) => look(channel, path, follow));
}

/** @throws Unless the path's parent is a directory. */
export async function requireParent(link: Link, path: string): Promise<void> {
  const parent = await lookAt(link, posix.dirname(path), true);
  if (!parent) throw notFound(path);
  if (parent.kind !== "directory") throw new HostError("NOT_A_DIRECTORY", `${path}: not a directory`);
}

export async function makeDirectory(link: Link, path: string): Promise<void> {
  const isThere = async (channel: Channel): Promise<boolean> =>
    (await look(channel, path))?.kind === "directory";
  if (await change(link, { operation: "mkdir", path: quoted(absolute(path)) }, isThere)) return;
  for (let at = absolute(path); at !== "/"; at = posix.dirname(at)) {
    const kind = (await lookAt(link, at, true))?.kind;
    if (kind === "directory") break;
    if (kind && at === absolute(path)) throw new HostError("ALREADY_EXISTS", `${path}: it exists already`);
    if (kind) throw new HostError("NOT_A_DIRECTORY", `${path}: not a directory`);
  }
  throw notDone(path, "it was not made");
}

export async function removeDirectory(link: Link, path: string): Promise<void> {
  const before = await lookAt(link, path, false);
  if (!before) throw notFound(path);
  if (before.kind !== "directory") throw new HostError("NOT_A_DIRECTORY", `${path}: not a directory`);
  const isGone = async (channel: Channel): Promise<boolean> => !(await look(channel, path, false));
  if (await change(link, { operation: "rmdir", path: quoted(absolute(path)) }, isGone)) return;
  const { length } = await link.attempt((channel) => entriesIn(channel, path));
  throw length > 0
    ? new HostError("NOT_EMPTY", `${path}: the directory is not empty`)
    : notDone(path, "it is still there");
}

/** Removes what may or may not be there, and says whether it is gone. */
export function discard(link: Link, path: string, recursive = false): Promise<boolean> {
  const operation = { operation: "rm", path: quotedTwice(path), arg: recursive ? "-rf" : "-f" } as const;
  return change(link, operation, async (channel) => !(await look(channel, path, false)));
}

export async function remove(link: Link, path: string, recursive: boolean): Promise<void> {
  const before = await lookAt(link, path, false);
  if (!before) throw notFound(path);
  if (before.kind === "directory" && !recursive)
    throw new HostError("IS_A_DIRECTORY", `${path}: is a directory`);
  if (!(await discard(link, path, recursive))) throw notDone(path, "it is still there");
}

/** Runs `mv`, and says whether `from` has gone and `to` is there. */
export function rename(link: Link, from: string, to: string, overwrite: boolean): Promise<boolean> {
  const path = `${overwrite ? "-f" : "-n"} ${quotedTwice(from)}`;
  return change(link, { operation: "mv", path, arg: quotedTwice(to) }, async (channel) => {
    const [left, arrived] = await Promise.all([look(channel, from, false), look(channel, to, false)]);
    return !left && arrived !== undefined;
  });
}

/** `mv` would put the source inside a directory that is in the way, so that is dealt with as a rename would. */
async function clearWay(link: Link, source: Entry, to: string, target: Entry): Promise<void> {
  const isDirectory = source.kind === "directory";
  if (target.kind === "directory" && !isDirectory)
    throw new HostError("IS_A_DIRECTORY", `${to}: is a directory`);
  if (target.kind === "directory") return removeDirectory(link, to);
  if (isDirectory) throw new HostError("NOT_A_DIRECTORY", `${to}: not a directory`);
  if (target.target && (await lookAt(link, to, true))?.kind === "directory") await remove(link, to, false);
}

export async function move(link: Link, from: string, to: string, overwrite: boolean): Promise<void> {
  const exists = (): HostError => new HostError("ALREADY_EXISTS", `${to}: it exists already`);
  const name = posix.basename(from);
  const same = quotedTwice(from) === quotedTwice(to);
  const [source, target, namesake] = await Promise.all(
    [from, to, `${absolute(from)}/${name}`].map((path) => lookAt(link, path, false)),
  );
  if (!source) throw notFound(from);
  if (target && !overwrite) throw exists();
  if (same) return;
  if (target) await clearWay(link, source, to, target);
  if (!(await rename(link, from, to, overwrite))) {
    if (!overwrite && (await lookAt(link, to, false))) throw exists();
    await requireParent(link, to);
    throw notDone(from, `it was not moved to ${to}`);
  }
  // Someone else may have made a directory there in the meantime, as two that want one lock do.
  const inside = `${absolute(to)}/${name}`;
  if (namesake || !(await lookAt(link, inside, false))) return;
  await rename(link, inside, from, false);
  throw exists();
}

export async function copy(link: Link, from: string, to: string): Promise<void> {
  const operation = { operation: "cp", path: quotedTwice(from), arg: quotedTwice(to) } as const;
  const [source, target] = await Promise.all([lookAt(link, from, true), lookAt(link, to, false)]);
  if (!source) throw notFound(from);
  if (source.kind !== "file") throw new HostError("IS_A_DIRECTORY", `${from}: not a regular file`);
  if (target) throw new HostError("ALREADY_EXISTS", `${to}: it exists already`);
  if (await change(link, operation, async (channel) => (await look(channel, to))?.size === source.size))
    return;
  await requireParent(link, to);
  throw notDone(from, `it was not copied whole to ${to}`);
}

export async function touch(link: Link, path: string): Promise<void> {
  const before = await lookAt(link, path, true);
  const isNewer = async (channel: Channel): Promise<boolean> => {
    const modified = (await look(channel, path))?.modified;
    return modified !== undefined && modified !== before?.modified;
  };
  const operation = { operation: "touch", path: quoted(absolute(path)) } as const;
  if (await change(link, operation, isNewer)) return;
  await requireParent(link, path);
  throw notDone(path, "its time has not changed");
}
