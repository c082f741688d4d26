/** A growing table with three integers to a row. It holds no objects, so the garbage collector passes it over. */
export class Triples {
  #cells = new Int32Array(12);
  #length = 0;

  get length(): number {
    return this.#length;
  }

  add(first: number, second: number, third: number): void {
    const place = 3 * this.#length++;
    if (place === this.#cells.length) {
      const grown = new Int32Array(2 * place + 3);
      grown.set(this.#cells);
      this.#cells = grown;
    }
    this.#cells[place] = first;
    this.#cells[place + 1] = second;
    this.#cells[place + 2] = third;
  }

  at(row: number, column: number): number {
    return this.#cells[3 * row + column] as number;
  }

  set(row: number, column: number, value: number): void {
    this.#cells[3 * row + column] = value;
  }

  /** Gives back the room that was kept for further rows. */
  trim(): void {
    this.#cells = this.#cells.slice(0, 3 * this.#length);
  }
}
