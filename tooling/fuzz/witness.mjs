const [COUNT, CHOICE, NAME_LENGTH, INPUT_LENGTH] = [0, 1, 2, 3];
const NAME_AT = 16;
const INPUT_AT = 64;

/** The input being run, in memory that two threads share, so that it outlives a thread that hangs or dies. */
export class Witness {
  constructor(memory = new SharedArrayBuffer(16 * 2 ** 20)) {
    this.memory = memory;
    this.head = new Int32Array(memory, 0, 4);
    this.bytes = Buffer.from(memory);
  }

  /** How many inputs have been begun. */
  get count() {
    return Atomics.load(this.head, COUNT);
  }

  begin(name, choice, input) {
    this.head[CHOICE] = choice;
    this.head[NAME_LENGTH] = this.bytes.write(name, NAME_AT);
    this.head[INPUT_LENGTH] = input.length;
    this.bytes.set(input, INPUT_AT);
    Atomics.add(this.head, COUNT, 1);
  }

  current() {
    const text = (at, length) => this.bytes.toString("latin1", at, at + this.head[length]);
    return {
      name: text(NAME_AT, NAME_LENGTH),
      choice: this.head[CHOICE],
      input: text(INPUT_AT, INPUT_LENGTH),
    };
  }
}
