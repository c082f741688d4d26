import FFT from "fft.js";

/** A transform of one size, with its work space. Arrays hold the real and imaginary part of each point in turn. */
class Fourier {
  readonly size: number;
  /** Filled by the caller. A transform leaves it as it is. */
  readonly input: Float64Array;
  readonly #output: Float64Array;
  readonly #fft: FFT;

  constructor(size: number) {
    this.size = size;
    this.input = new Float64Array(2 * size);
    this.#output = new Float64Array(2 * size);
    this.#fft = new FFT(size);
  }

  /** Point n is the sum over k of input k times exp(−2πi·nk/size). The next call overwrites it. */
  transform(): Float64Array {
    this.#fft.transform(this.#output, this.input);
    return this.#output;
  }
}

/** Larger transforms are made anew each time, so that one wide job does not hold memory for ever. */
const LARGEST_KEPT = 2 ** 17;
const kept = new Map<number, Fourier>();

/** A transform of `size` points, a power of two, with its input cleared. It is shared: use it at once. */
export function fourierOf(size: number): Fourier {
  const fourier = kept.get(size) ?? new Fourier(size);
  if (size <= LARGEST_KEPT) kept.set(size, fourier);
  fourier.input.fill(0);
  return fourier;
}

/** The least power of two that is at least `points`. */
export function powerOfTwo(points: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(2, points)));
}

/** One point of the transform at any frequency, given in turns from one value to the next. */
export function rotatedSum(values: Float32Array | Float64Array, turns: number): [number, number] {
  const stepRe = Math.cos(2 * Math.PI * turns);
  const stepIm = -Math.sin(2 * Math.PI * turns);
  let re = 0;
  let im = 0;
  // Horner's rule.
  for (let at = values.length - 2; at >= 0; at -= 2) {
    const turned = re * stepRe - im * stepIm;
    im = re * stepIm + im * stepRe + (values[at + 1] as number);
    re = turned + (values[at] as number);
  }
  return [re, im];
}

/** The squared length of {@link rotatedSum}. */
export function powerAt(values: Float32Array | Float64Array, turns: number): number {
  const [re, im] = rotatedSum(values, turns);
  return re * re + im * im;
}

/** The top of the hill on which `start` stands, by ever narrower parabolas. `step` is the spacing of the search. */
export function climb(height: (at: number) => number, start: number, step: number): number {
  let at = start;
  for (const reach of [step / 2, step / 4, step / 32]) {
    const [left, middle, right] = [height(at - reach), height(at), height(at + reach)];
    const bend = 2 * middle - left - right;
    const move = bend > 0 ? (right - left) / (2 * bend) : Math.sign(right - left) || 0;
    at += reach * Math.max(-1.5, Math.min(1.5, move));
  }
  return at;
}
