import type { SwinProduct } from "@difx/visibilities";

/** The level of an autocorrelation of 2-bit samples when DiFX does not normalise it. */
export const AUTOCORRELATION_LEVEL = 4.3;

/** Seeded, so that a job writes the same bytes every time. */
export class Noise {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x9e3779b1) | 1;
  }

  /** Near enough to a normal variate: the four bytes of a xorshift step, added up. */
  #next(): number {
    let x = this.#state;
    x ^= x << 13;
    x ^= x >>> 17;
    x ^= x << 5;
    this.#state = x;
    return ((x & 255) + ((x >>> 8) & 255) + ((x >>> 16) & 255) + (x >>> 24) - 510) / 147.8;
  }

  /**
   * Receiver noise with no source in it, at the level that the radiometer equation gives.
   * @param samples - The width of a channel in hertz times the seconds of valid data.
   */
  spectrum({ autocorrelation, polarisation, channels }: SwinProduct, samples: number): Float32Array {
    const isPower = autocorrelation && polarisation[0] === polarisation[1];
    const sigma = AUTOCORRELATION_LEVEL / Math.sqrt(Math.max(1, samples) * (isPower ? 1 : 2));
    const spectrum = new Float32Array(2 * channels);
    for (let at = 0; at < spectrum.length; at += 2) {
      spectrum[at] = (isPower ? AUTOCORRELATION_LEVEL : 0) + sigma * this.#next();
      if (!isPower) spectrum[at + 1] = sigma * this.#next();
    }
    return spectrum;
  }
}
