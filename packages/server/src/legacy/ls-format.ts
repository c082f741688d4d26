import { readFile } from "node:fs/promises";
import { userInfo } from "node:os";
import { formatCtime } from "@difx/time";
import type { Entry } from "./ls-entries.js";

/** How GNU ls would be asked to show its entries. */
export interface Style {
  readonly letters: ReadonlySet<string>;
  /** As for `strftime`. */
  readonly timeFormat: string | undefined;
  readonly accounts: Accounts | undefined;
}

/** The names of user and group ids. */
export type Accounts = Readonly<Record<"users" | "groups", ReadonlyMap<string, string>>>;

const HALF_YEAR_MS = 15_778_476_000;
const BLOCK_KIB = 4;

async function namesIn(file: string): Promise<Map<string, string>> {
  const rows = (await readFile(file, "utf8").catch(() => "")).split("\n").map((row) => row.split(":"));
  return new Map(rows.reverse().map(([name = "", , id = ""]) => [id, name]));
}

/** An id that this machine's own tables lack stays a number, as it does for ls. */
export async function readAccounts(): Promise<Accounts> {
  const [users, groups] = await Promise.all([namesIn("/etc/passwd"), namesIn("/etc/group")]);
  try {
    const { uid, username } = userInfo();
    users.set(String(uid), username);
  } catch {
    // The server's own user has no name either.
  }
  return { users, groups };
}

function formatTime(time: Date, format: string): string {
  const two = (value: number): string => String(value).padStart(2, "0");
  const ctime = formatCtime(time);
  const offset = Math.abs(time.getTimezoneOffset());
  const date = `${time.getFullYear()}-${two(time.getMonth() + 1)}-${two(time.getDate())}`;
  const fields: Readonly<Record<string, string>> = {
    ...{ F: date, Y: date.slice(0, 4), y: date.slice(2, 4), m: date.slice(5, 7), d: date.slice(8) },
    ...{ T: ctime.slice(11, 19), R: ctime.slice(11, 16), H: ctime.slice(11, 13) },
    ...{ M: ctime.slice(14, 16), S: ctime.slice(17, 19), a: ctime.slice(0, 3), b: ctime.slice(4, 7) },
    e: ctime.slice(8, 10),
    s: String(Math.floor(time.getTime() / 1000)),
    N: String(time.getMilliseconds() * 1e6).padStart(9, "0"),
    z: (time.getTimezoneOffset() > 0 ? "-" : "+") + two(Math.floor(offset / 60)) + two(offset % 60),
    "%": "%",
  };
  return format.replace(/%(.)/g, (whole, letter) => fields[letter] ?? whole);
}

function timeOf({ info }: Entry, { timeFormat }: Style): string {
  const modified = info?.modified ?? 0;
  const recent = Math.abs(Date.now() - modified) < HALF_YEAR_MS;
  return formatTime(new Date(Math.floor(modified)), timeFormat ?? (recent ? "%b %e %R" : "%b %e  %Y"));
}

/** Rounded up, as `ls -h` does. */
function humanSize(bytes: number): string {
  let [size, unit] = [bytes, 0];
  for (; Math.ceil(size) >= 1024 && unit < 5; unit++) size /= 1024;
  if (unit === 0) return String(bytes);
  const tenths = Math.ceil(size * 10);
  return (tenths < 100 ? (tenths / 10).toFixed(1) : String(Math.ceil(size))) + "KMGTP"[unit - 1];
}

function markOf({ name, mode, info }: Entry, { letters }: Style, long: boolean): string {
  if (!(letters.has("p") || letters.has("F")) || name.endsWith("/") || (long && mode.startsWith("l")))
    return "";
  if (letters.has("F") && mode.startsWith("l")) return "@";
  if (info?.kind === "directory") return "/";
  return letters.has("F") && mode.includes("x") ? "*" : "";
}

/** The first line of a directory's long listing. A host does not tell the blocks in use, so they come from the sizes. */
export function totalLine(entries: readonly Entry[], { letters }: Style): string {
  const stored = entries.filter(({ mode }) => !mode.startsWith("l"));
  const kib = stored.reduce((sum, { size }) => sum + Math.ceil(size / 1024 / BLOCK_KIB) * BLOCK_KIB, 0);
  return `total ${letters.has("h") ? humanSize(kib * 1024) : kib}`;
}

export function formatEntries(entries: readonly Entry[], style: Style): string[] {
  const { letters, accounts } = style;
  if (!letters.has("l")) return entries.map((entry) => entry.name + markOf(entry, style, false));
  const rows = entries.map(({ links, owner, group, size }) => [
    links,
    accounts?.users.get(owner) ?? owner,
    accounts?.groups.get(group) ?? group,
    letters.has("h") ? humanSize(size) : String(size),
  ]);
  const widths = [0, 1, 2, 3].map((at) =>
    rows.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0),
  );
  return entries.map((entry, index) => {
    const cells = (rows[index] ?? []).map((cell, at) =>
      at === 1 || at === 2 ? cell.padEnd(widths[at] ?? 0) : cell.padStart(widths[at] ?? 0),
    );
    const link = entry.target === undefined ? "" : ` -> ${entry.target}`;
    return [entry.mode, ...cells, timeOf(entry, style), entry.name + markOf(entry, style, true) + link].join(
      " ",
    );
  });
}
