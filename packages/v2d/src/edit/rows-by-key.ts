/** A section's type, and its name as vex2difx takes it. */
export type Key = readonly [type: string, name: string];

const NONE = -1;
const FNV_PRIME = 0x01000193;
/** Unknown to whoever wrote the file, so that no file can be made to crowd one slot. */
const SEED = (Math.random() * 2 ** 32) | 0;

function mix(start: number, text: string): number {
  let hash = start;
  for (let at = 0; at < text.length; at++) {
    hash = Math.imul(hash ^ text.charCodeAt(at), FNV_PRIME);
    hash ^= hash >>> 15;
  }
  return hash;
}

/**
 * A hash table of row numbers. Unlike a `Map` it keeps no keys, but asks `keyOf` for them, so the garbage
 * collector has nothing to trace in it.
 */
export class RowsByKey {
  readonly #keyOf: (row: number) => Key | undefined;
  /** The first row of each key. At least half of the slots stay free. */
  readonly #slots: Int32Array;
  /** For each row, the hash of its key, and the next row that has the same key. */
  readonly #hashes: Int32Array;
  readonly #next: Int32Array;

  constructor(rows: number, keyOf: (row: number) => Key | undefined) {
    this.#keyOf = keyOf;
    this.#slots = new Int32Array(2 * rows + 1).fill(NONE);
    this.#hashes = new Int32Array(rows);
    this.#next = new Int32Array(rows);
    for (let row = rows - 1; row >= 0; row--) {
      const key = keyOf(row);
      if (!key) continue;
      const hash = hashOf(key);
      const slot = this.#slotFor(key, hash);
      this.#hashes[row] = hash;
      this.#next[row] = this.#slots[slot] as number;
      this.#slots[slot] = row;
    }
  }

  first(key: Key): number | undefined {
    const row = this.#slots[this.#slotFor(key, hashOf(key))];
    return row === NONE ? undefined : row;
  }

  /** In rising order. */
  all(key: Key): number[] {
    const rows: number[] = [];
    for (let row = this.first(key) ?? NONE; row !== NONE; row = this.#next[row] as number) rows.push(row);
    return rows;
  }

  /** The slot that holds a key, or the free one in which it belongs. */
  #slotFor(key: Key, hash: number): number {
    const slots = this.#slots;
    for (let slot = hash % slots.length; ; slot = (slot + 1) % slots.length) {
      const row = slots[slot] as number;
      if (row === NONE) return slot;
      const other = this.#hashes[row] === hash ? this.#keyOf(row) : undefined;
      if (other && other[0] === key[0] && other[1] === key[1]) return slot;
    }
  }
}

/** 30 bits, which is never negative and needs no box. */
function hashOf(key: Key): number {
  return mix(mix(SEED, key[0]), key[1]) >>> 2;
}
