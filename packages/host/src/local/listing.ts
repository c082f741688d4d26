import type { Stats } from "node:fs";
import { lstat, readdir, readlink, stat } from "node:fs/promises";
import { join } from "node:path";
import { formatCtime } from "@difx/time";
import { HostError } from "../core/errors.js";
import type { LsOptions } from "../core/files.js";
import { expandPattern, type GlobSource } from "../core/glob.js";
import { onPath } from "./file-errors.js";

const THIS_MACHINE: GlobSource = {
  names: (directory) => onPath(directory, () => readdir(directory)),
  async links(directory): Promise<Set<string>> {
    const entries = await onPath(directory, () => readdir(directory, { withFileTypes: true }));
    return new Set(entries.filter((entry) => entry.isSymbolicLink()).map(({ name }) => name));
  },
  isDirectory: (path) =>
    stat(path).then(
      (info) => info.isDirectory(),
      () => false,
    ),
  exists: (path) => lstat(path).then(Boolean, () => false),
};

export async function expandWildcards(pattern: string): Promise<string[]> {
  return (await THIS_MACHINE.exists(pattern)) ? [pattern] : expandPattern(THIS_MACHINE, pattern);
}

function modeText(info: Stats): string {
  const kind = info.isDirectory() ? "d" : info.isSymbolicLink() ? "l" : "-";
  return kind + [..."rwxrwxrwx"].map((letter, bit) => (info.mode & (0o400 >> bit) ? letter : "-")).join("");
}

async function describeEntry(path: string, shown: string, options: LsOptions): Promise<string> {
  const info = await lstat(path);
  const mark = options.markDirectories && info.isDirectory() && !shown.endsWith("/") ? "/" : "";
  if (!options.long) return shown + mark;
  const link = info.isSymbolicLink() ? ` -> ${await readlink(path)}` : "";
  const time = formatCtime(info.mtime).slice(4, 16);
  return `${modeText(info)} ${info.nlink} ${info.uid} ${info.gid} ${info.size} ${time} ${shown}${mark}${link}`;
}

/** As `ls` does it: the files that match, then what each directory holds, under its name if there are several. */
export async function listLikeLs(pattern: string, options: LsOptions): Promise<string[]> {
  const matches = await expandWildcards(pattern);
  if (matches.length === 0) throw new HostError("NOT_FOUND", `${pattern}: no such file or directory`);
  const lines: string[] = [];
  const directories: string[] = [];
  for (const path of matches) {
    const opened = !options.directory && (await stat(path).catch(() => undefined))?.isDirectory();
    if (opened) directories.push(path);
    else lines.push(await describeEntry(path, path, options));
  }
  for (const directory of directories) {
    if (matches.length > 1) lines.push(...(lines.length > 0 ? [""] : []), `${directory}:`);
    for (const name of (await readdir(directory)).sort()) {
      if (options.all || !name.startsWith("."))
        lines.push(await describeEntry(join(directory, name), name, options));
    }
  }
  return lines;
}
