import { DifxError } from "@difx/text";
import { climb, fourierOf, powerAt, powerOfTwo } from "./fourier.js";

/** What one spectrum shows. Plain data. */
export interface SpectrumView {
  /** By channel, from the lowest sky frequency up. */
  readonly amplitude: readonly number[];
  /** By channel, in degrees from −180 to 180. */
  readonly phase: readonly number[];
  /** Amplitude by lag, with zero lag at `lags.length / 2`. A fringe's peak is as high as its channels. */
  readonly lags: readonly number[];
  /** The delay from one lag to the next. */
  readonly lagStepNs: number;
  /** The index of the strongest lag. */
  readonly peakLag: number;
  /** The delay of that peak, refined between lags. Positive when the second station is late. */
  readonly delayNs: number;
  /**
   * The peak over the standard deviation of the lags more than a twentieth of them away; 0 if those do not vary.
   * The peak's own side lobes count as noise, so this levels off for a strong fringe, and noise alone gives about 5.
   */
  readonly snr: number;
}

export interface SpectrumOptions {
  /** The fewest lags to give. There are at least twice as many as channels, and always a power of two. */
  readonly lags?: number | undefined;
}

const MAX_LAGS = 2 ** 25;

/** DiFX can write NaN for a band that had no data. */
const finite = (value: number): number => (Number.isFinite(value) ? value : 0);

function scatterAwayFrom(lags: readonly number[], peak: number): number {
  const far = lags.filter((_, lag) => {
    const distance = Math.abs(lag - peak);
    return Math.min(distance, lags.length - distance) > lags.length / 20;
  });
  const mean = far.reduce((sum, value) => sum + value, 0) / far.length;
  return Math.sqrt(far.reduce((sum, value) => sum + (value - mean) ** 2, 0) / far.length);
}

/**
 * Amplitude, phase, lag spectrum, delay and S/N of one spectrum, with any number of channels.
 * @param spectrum - The real and imaginary part of each channel in turn.
 * @param bandwidthMHz - The width of all the channels together.
 * @throws `DifxError` with the code `BAD_SPECTRUM`.
 */
export function viewSpectrum(
  spectrum: ArrayLike<number>,
  bandwidthMHz: number,
  options: SpectrumOptions = {},
): SpectrumView {
  const channels = spectrum.length / 2;
  const size = powerOfTwo(Math.max(2 * channels, options.lags ?? 0));
  if (!(Number.isInteger(channels) && channels > 0 && bandwidthMHz > 0 && size <= MAX_LAGS)) {
    throw new DifxError(
      "BAD_SPECTRUM",
      `cannot make ${size} lags from ${channels} channels across ${bandwidthMHz} MHz`,
    );
  }
  const fourier = fourierOf(size);
  const values = fourier.input.subarray(0, spectrum.length);
  const amplitude: number[] = [];
  const phase: number[] = [];
  for (let at = 0; at < spectrum.length; at += 2) {
    const re = finite(spectrum[at] as number);
    const im = finite(spectrum[at + 1] as number);
    values[at] = re;
    values[at + 1] = im;
    amplitude.push(Math.sqrt(re * re + im * im));
    phase.push((Math.atan2(im, re) * 180) / Math.PI);
  }

  const transformed = fourier.transform();
  const zero = size / 2;
  const lags: number[] = [];
  for (let lag = 0; lag < size; lag++) {
    const at = 2 * (lag ^ zero);
    lags.push(Math.sqrt((transformed[at] as number) ** 2 + (transformed[at + 1] as number) ** 2) / channels);
  }
  const peakLag = lags.reduce((best, value, lag) => (value > (lags[best] as number) ? lag : best), zero);
  const turns = climb((at) => powerAt(values, at), (peakLag - zero) / size, 1 / size);
  const turnNs = (1000 * channels) / bandwidthMHz;
  const scatter = scatterAwayFrom(lags, peakLag);
  return {
    amplitude,
    phase,
    lags,
    lagStepNs: turnNs / size,
    peakLag,
    delayNs: turns * turnNs,
    snr: scatter > 0 ? (lags[peakLag] as number) / scatter : 0,
  };
}

/** The weighted mean of one product's spectra over the scan so far. */
export class ScanMean {
  #scan: number | undefined;
  #sum = new Float64Array(0);
  #weight = 0;
  #integrations = 0;

  /** How many spectra are in the mean. */
  get integrations(): number {
    return this.#integrations;
  }

  /** The mean, laid out like the spectra. */
  get spectrum(): Float64Array {
    return this.#sum.map((value) => (this.#weight > 0 ? value / this.#weight : 0));
  }

  /** Takes one integration. Another `scan` than the last restarts the mean. A spectrum of no weight is left out. */
  add(scan: number, spectrum: ArrayLike<number>, weight = 1): this {
    if (scan !== this.#scan || spectrum.length !== this.#sum.length) {
      this.#scan = scan;
      this.#sum = new Float64Array(spectrum.length);
      this.#weight = 0;
      this.#integrations = 0;
    }
    if (!(finite(weight) > 0)) return this;
    const sum = this.#sum;
    for (let at = 0; at < sum.length; at++) {
      sum[at] = (sum[at] as number) + weight * finite(spectrum[at] as number);
    }
    this.#weight += weight;
    this.#integrations++;
    return this;
  }
}
