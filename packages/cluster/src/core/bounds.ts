/**
 * Text from a message, to be kept. It is cut short, and copied: a slice of a string keeps all of that string in
 * memory, which here is a whole datagram.
 */
export function keep(text: string, length = 64): string {
  return ` ${text.length > length ? `${text.slice(0, length - 1)}…` : text}`.slice(1);
}

/** A number from a message, held from 0 to `most`. */
export function within(value: number, most: number = Number.MAX_SAFE_INTEGER): number {
  return value > 0 ? Math.min(value, most) : 0;
}

/** The list with `item` in place of the one that it matches, or else at the end, less the oldest beyond `limit`. */
export function upsert<Item>(
  items: readonly Item[],
  item: Item,
  matches: (old: Item) => boolean,
  limit: number,
): Item[] {
  const index = items.findIndex(matches);
  return index >= 0 ? items.with(index, item) : [...items, item].slice(-limit);
}
