import type { Stats } from "node:fs";
import { lstat, readdir, readlink, stat } from "node:fs/promises";
import { join } from "node:path";
import { formatCtime } from "@difx/time";
import { glob, isDynamicPattern } from "tinyglobby";
import { HostError } from "../core/errors.js";
import type { LsOptions } from "../core/files.js";

const WILDCARDS = { extglob: false, expandDirectories: false } as const;

export async function expandWildcards(pattern: string): Promise<string[]> {
  if (await lstat(pattern).catch(() => undefined)) return [pattern];
  if (!isDynamicPattern(pattern)) return [];
  // A directory that exists is taken as it is written, so the working directory may have any name.
  let cut = pattern.lastIndexOf("/", pattern.length - 2) + 1;
  while (cut > 1 && !(await lstat(pattern.slice(0, cut)).catch(() => undefined))) {
    cut = pattern.lastIndexOf("/", cut - 2) + 1;
  }
  // To a shell, parentheses and bars in a pattern are text.
  const rest = pattern.slice(cut).replace(/[()|]|^!/g, "\\$&");
  const onlyDirectories = rest.endsWith("/");
  const options = { ...WILDCARDS, cwd: pattern.slice(0, cut), onlyFiles: false, onlyDirectories };
  const matches = await glob(rest, options);
  return matches.map((match) => options.cwd + (onlyDirectories ? match : match.replace(/\/$/, ""))).sort();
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
