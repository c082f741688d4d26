import { dirname } from "node:path";
import type { LsRequest } from "@difx/guiserver-protocol";
import { HostError } from "@difx/host/core";
import { compareNames, messageOf } from "@difx/text";
import type { Context, Handler } from "./context.js";
import { type Entry, entriesIn, entriesMatching } from "./ls-entries.js";
import { formatEntries, readAccounts, type Style, totalLine } from "./ls-format.js";
import { type Operand, optionLetters, readField } from "./operands.js";

const OPTIONS = {
  letters: "1aAdFhHlLnprRStUv",
  names: {
    ...{ all: "a", "almost-all": "A", classify: "F", directory: "d", "human-readable": "h", reverse: "r" },
    ...{ "numeric-uid-gid": "n", recursive: "R", dereference: "L", "dereference-command-line": "H" },
    ...{
      "dereference-command-line-symlink-to-dir": "H",
      "full-time": "l",
      "color=never": "",
      "color=auto": "",
    },
  },
};
const TIME_STYLES: ReadonlyMap<string, string> = new Map([
  ["--time-style=long-iso", "%F %R"],
  ["--time-style=full-iso", "%F %T.%N %z"],
  ["--full-time", "%F %T.%N %z"],
]);
const MAX_LINES = 500_000;
const LINES_PER_WRITE = 1000;

async function styleOf(options: readonly string[]): Promise<Style> {
  const formatOf = (option: string): string | undefined =>
    TIME_STYLES.get(option) ?? /^--time-style=\+(.{0,100})$/.exec(option)?.[1];
  const others = options.filter((option) => option === "--full-time" || formatOf(option) === undefined);
  const letters = optionLetters(others, OPTIONS);
  const accounts = letters.has("l") && !letters.has("n") ? await readAccounts() : undefined;
  if (letters.has("n")) letters.add("l");
  return { letters, accounts, timeFormat: options.map(formatOf).findLast((format) => format !== undefined) };
}

function sorted(entries: readonly Entry[], { letters }: Style): Entry[] {
  const rank = (entry: Entry): number => {
    if (letters.has("S")) return entry.size;
    return letters.has("t") ? (entry.info?.modified ?? 0) : 0;
  };
  const byName = letters.has("v")
    ? compareNames
    : (a: string, b: string): number => Number(a > b) - Number(a < b);
  const ordered = entries.toSorted((a, b) => rank(b) - rank(a) || byName(a.name, b.name));
  return letters.has("r") ? ordered.reverse() : ordered;
}

/** What GNU ls would print in the C locale, built from what a host tells. */
class Listing {
  lines: string[] = [];
  readonly #detailed: boolean;

  constructor(
    private readonly context: Context,
    private readonly style: Style,
  ) {
    // Only the details tell a link from what it leads to, and -R must not follow one.
    this.#detailed = ["l", "F", "R"].some((letter) => style.letters.has(letter));
  }

  async list(operands: readonly Operand[]): Promise<void> {
    const { letters } = this.style;
    let entries: Entry[] = [];
    for (const operand of operands)
      entries = entries.concat(await this.#matches(operand).catch(this.#complain));
    const follows = !letters.has("l") || letters.has("H") || letters.has("L");
    const isOpened = ({ info, mode }: Entry): boolean =>
      !letters.has("d") && info?.kind === "directory" && (follows || !mode.startsWith("l"));
    const ordered = sorted(entries, this.style);
    this.lines = formatEntries(
      ordered.filter((entry) => !isOpened(entry)),
      this.style,
    );
    const headed = entries.length > 1 || operands.length > 1 || letters.has("R");
    for (const directory of ordered.filter(isOpened)) await this.#open(directory, headed);
  }

  readonly #complain = (error: unknown): never[] => {
    this.context.notify("warning", `ls: ${messageOf(error)}`);
    return [];
  };

  async #matches({ pattern, base }: Operand): Promise<Entry[]> {
    const entries = await entriesMatching(this.context.host, pattern, this.#detailed);
    return entries.map((entry) => ({ ...entry, name: entry.name.slice(base.length) }));
  }

  /** The entries `.` and `..`. */
  async #dots(directory: string): Promise<Entry[]> {
    const found = [directory, dirname(directory)].map(async (path, up) => {
      const entries = await entriesMatching(this.context.host, path, this.#detailed).catch(() => []);
      return entries.map((entry) => ({ ...entry, name: up ? ".." : "." }));
    });
    return (await Promise.all(found)).flat();
  }

  async #open(directory: Entry, headed: boolean): Promise<void> {
    const { host } = this.context;
    const { letters } = this.style;
    const all = await entriesIn(host, directory.path, this.#detailed).catch(this.#complain);
    const named =
      letters.has("a") || letters.has("A") ? all : all.filter(({ name }) => !name.startsWith("."));
    const dots = letters.has("a") ? await this.#dots(directory.path) : [];
    const entries = sorted([...dots, ...named], this.style);

    if (headed) this.lines.push(...(this.lines.length > 0 ? [""] : []), `${directory.name}:`);
    if (letters.has("l")) this.lines.push(totalLine(entries, this.style));
    for (const line of formatEntries(entries, this.style)) this.lines.push(line);
    if (this.lines.length > MAX_LINES)
      throw new HostError("TOO_LARGE", `the listing is over ${MAX_LINES} lines`);
    if (!letters.has("R")) return;
    for (const entry of entries.filter((each) => each.mode.startsWith("d") && !dots.includes(each))) {
      await this.#open({ ...entry, name: `${directory.name.replace(/\/$/, "")}/${entry.name}` }, true);
    }
  }
}

async function linesOf({ path, options = "" }: LsRequest, context: Context): Promise<string[]> {
  const fields = [await readField(options, context), await readField(path.trim() || ".", context)];
  const listing = new Listing(context, await styleOf(fields.flatMap((field) => field.options)));
  await listing.list(fields.flatMap((field) => field.operands));
  return listing.lines;
}

/** The reply has no way to fail, so why a listing is empty or short is told as a notice. */
export const ls: Handler<"ls"> = async (conversation, context) => {
  const lines = await linesOf(conversation.request, context).catch((error) => {
    context.notify("error", `ls: ${messageOf(error)}`);
    return [];
  });
  for (let at = 0; at < lines.length; at += LINES_PER_WRITE) {
    await conversation.send(
      lines.slice(at, at + LINES_PER_WRITE).map((text) => ({ kind: "line", text }) as const),
    );
  }
  await conversation.send({ kind: "end" });
};
