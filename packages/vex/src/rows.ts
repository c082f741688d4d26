/** A growing table of numbers. It holds no objects, so however long it is the garbage collector passes it over. */
export class Rows {
  readonly #width: number;
  readonly #make: (size: number) => Int32Array | Float64Array;
  #cells: Int32Array | Float64Array;
  #length = 0;

  constructor(width: number, Cells: new (size: number) => Int32Array | Float64Array = Int32Array) {
    this.#width = width;
    this.#make = (size) => new Cells(size);
    this.#cells = this.#make(2 * width);
  }

  get length(): number {
    return this.#length;
  }

  add(...row: number[]): void {
    const place = this.#width * this.#length++;
    if (place === this.#cells.length) {
      const grown = this.#make(2 * place + this.#width);
      grown.set(this.#cells);
      this.#cells = grown;
    }
    for (let column = 0; column < this.#width; column++) this.#cells[place + column] = row[column] as number;
  }

  at(row: number, column: number): number {
    return this.#cells[this.#width * row + column] as number;
  }

  /** The numbers of the rows, by rising value in one column. Equal rows keep their order. */
  orderBy(column: number): Int32Array {
    const order = new Int32Array(this.#length).map((_, row) => row);
    const inOrder = order.every((row) => row === 0 || this.at(row - 1, column) <= this.at(row, column));
    return inOrder ? order : order.sort((a, b) => this.at(a, column) - this.at(b, column) || a - b);
  }

  /** Gives back the room that was kept for further rows. */
  trim(): void {
    const size = this.#width * this.#length;
    if (this.#cells.length > size) this.#cells = this.#cells.slice(0, size);
  }
}
