/** A section's type, and its name as vex2difx takes it. */
export type Key = readonly [type: string, name: string];

/** A slot is two cells: the hash of a key, which is never `FREE`, and its number. */
const FREE = 0;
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

function hashOf(key: Key): number {
  return mix(mix(SEED, key[0]), key[1]) >>> 2 || 1;
}

/**
 * A hash table from the keys of sections to numbers. Unlike a `Map` it keeps no keys, but asks `keyOf` for the
 * key of a number, so the garbage collector has nothing to trace in it.
 */
export class NameTable {
  readonly #keyOf: (value: number) => Key | undefined;
  /** At least half of the slots stay free. */
  #cells: Int32Array;
  #size = 0;

  constructor(keyOf: (value: number) => Key | undefined, expected = 4) {
    this.#keyOf = keyOf;
    this.#cells = new Int32Array(4 * (expected + 1));
  }

  get(key: Key): number | undefined {
    const cell = this.#cellFor(hashOf(key), key);
    return this.#cells[cell] === FREE ? undefined : this.#cells[cell + 1];
  }

  /** Gives a key its number. If it has one already, that stays and is returned. */
  claim(key: Key, value: number): number | undefined {
    return this.#claim(hashOf(key), key, value);
  }

  /**
   * Claims the key of each number below `count`, and tells of those whose key was taken. All are hashed first: in a
   * loop that does little else, the waits for a table that is larger than the processor's cache overlap.
   */
  claimAll(count: number, onTaken: (value: number, holder: number) => void): void {
    const hashes = new Int32Array(count);
    for (let value = 0; value < count; value++) {
      const key = this.#keyOf(value);
      if (key) hashes[value] = hashOf(key);
    }
    for (let value = 0; value < count; value++) {
      const hash = hashes[value] as number;
      const holder = hash === FREE ? undefined : this.#claim(hash, value, value);
      if (holder !== undefined) onTaken(value, holder);
    }
  }

  #claim(hash: number, key: Key | number, value: number): number | undefined {
    const cell = this.#cellFor(hash, key);
    if (this.#cells[cell] !== FREE) return this.#cells[cell + 1];
    this.#fill(cell, hash, value);
    if (4 * ++this.#size > this.#cells.length) this.#grow();
    return undefined;
  }

  #fill(cell: number, hash: number, value: number): void {
    this.#cells[cell] = hash;
    this.#cells[cell + 1] = value;
  }

  #grow(): void {
    const old = this.#cells;
    this.#cells = new Int32Array(2 * old.length);
    for (let cell = 0; cell < old.length; cell += 2) {
      const hash = old[cell] as number;
      if (hash !== FREE) this.#fill(this.#cellFor(hash, undefined), hash, old[cell + 1] as number);
    }
  }

  /** The slot that holds a key, or a number's key, or else the free one in which it belongs. With neither, it is new. */
  #cellFor(hash: number, sought: Key | number | undefined): number {
    const cells = this.#cells;
    for (let cell = 2 * (hash % (cells.length / 2)); ; cell = (cell + 2) % cells.length) {
      if (cells[cell] === FREE) return cell;
      if (sought === undefined || cells[cell] !== hash) continue;
      const key = typeof sought === "number" ? (this.#keyOf(sought) as Key) : sought;
      const other = this.#keyOf(cells[cell + 1] as number);
      if (other?.[0] === key[0] && other[1] === key[1]) return cell;
    }
  }
}
