import { compareNames } from "@difx/text";

/** DiFX cuts a sender's name to this length. */
export const MAX_REPORTED_NAME = 31;

/** Whether a name can be a host's. No other is let into the state, since names end up in .machines files. */
export function isHostName(name: unknown): name is string {
  return typeof name === "string" && /^\w[\w.-]{0,254}$/.test(name);
}

/** Whether two names are one machine's, as `node1` and `NODE1.example.org` are, or a long name and DiFX's cut of it. */
export function sameNode(a: string, b: string): boolean {
  const [shorter = "", longer = ""] = [a.toLowerCase(), b.toLowerCase()].sort();
  if (shorter.length === MAX_REPORTED_NAME && longer.startsWith(shorter)) return true;
  return shorter === longer || (!shorter.includes(".") && longer.startsWith(`${shorter}.`));
}

/** A name that DiFX may have cut in its domain resolves only without that. */
export function resolvableName(reported: string): string {
  return reported.length === MAX_REPORTED_NAME ? (reported.split(".", 1)[0] ?? reported) : reported;
}

/** Name order, with `node2` before `node10`. */
export function byName(a: { readonly name: string }, b: { readonly name: string }): number {
  return compareNames(a.name, b.name) || (a.name < b.name ? -1 : Number(a.name > b.name));
}

/** Finds the entry for a machine by any spelling of its name. */
export class NameIndex<Entry extends { readonly name: string }> {
  readonly #exact = new Map<string, Entry>();
  readonly #byStem = new Map<string, Entry[]>();

  constructor(entries: Iterable<Entry> = []) {
    for (const entry of entries) this.add(entry);
  }

  add(entry: Entry): void {
    this.#exact.set(entry.name, entry);
    const alike = this.#byStem.get(stemOf(entry.name));
    if (alike) alike.push(entry);
    else this.#byStem.set(stemOf(entry.name), [entry]);
  }

  find(name: string): Entry | undefined {
    return (
      this.#exact.get(name) ?? this.#byStem.get(stemOf(name))?.find((entry) => sameNode(entry.name, name))
    );
  }
}

function stemOf(name: string): string {
  // The first number of an address is shared by a whole network.
  const stem = /^[\d.]+$/.test(name) ? name : (name.split(".", 1)[0] ?? name);
  return stem.slice(0, MAX_REPORTED_NAME).toLowerCase();
}
