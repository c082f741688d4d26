import type { JobFrequency, JobInput } from "@difx/job-files";
import { SECONDS_PER_DAY } from "@difx/time";
import type { SwinProduct } from "@difx/visibilities";
import { type Fringes, fringeOf } from "../fringes.js";
import { DEFAULT_CLOCK_EPOCH } from "../vex2difx/clocks.js";
import { AUTOCORRELATION_LEVEL } from "./noise.js";
import type { Span } from "./schedule.js";

/** A source that gives 2% of each receiver's power, of which 2-bit sampling keeps 88%. */
const AMPLITUDE = AUTOCORRELATION_LEVEL * 0.02 * 0.88;

/** Microseconds by which a signal is still late, at a second from 0h of the job's first day. */
type Lateness = (second: number) => number;

const sinc = (turns: number): number => (turns === 0 ? 1 : Math.sin(Math.PI * turns) / (Math.PI * turns));

/** The source is unpolarised, so opposite hands share none of it, and a linear and a circular one share half. */
function shareOf(polarisation: string): number {
  const [a = "", b = ""] = polarisation;
  if (a === b) return 1;
  return "RL".includes(a) === "RL".includes(b) ? 0 : Math.SQRT1_2;
}

/** The sky frequency of the first output channel, in MHz. In either sideband the FFT's first point is at the bottom. */
function firstChannelOf(band: JobFrequency): number {
  const step = band.bandwidth / band.channels;
  const lowest = band.sideband === "L" ? band.frequency - band.bandwidth : band.frequency;
  return lowest + (step * (band.channelsToAverage - 1)) / 2;
}

/** A point source, as each baseline of a job sees it once the clocks of the .input have been applied. */
export class Sky {
  readonly #frequencies: readonly JobFrequency[];
  /** By telescope. */
  readonly #lateness: readonly (Lateness | undefined)[];

  constructor({ frequencies, telescopes, startMjd, startSeconds }: JobInput, fringes: Fringes) {
    const secondOf = (mjd: number | undefined): number =>
      mjd === undefined ? startSeconds : (mjd - startMjd) * SECONDS_PER_DAY;
    this.#frequencies = frequencies;
    this.#lateness = telescopes.map(({ name, clock, clockMjd }) => {
      const truth = fringeOf(fringes, name);
      if (truth === "none") return undefined;
      const stated = (clockMjd ?? 0) > DEFAULT_CLOCK_EPOCH ? clockMjd : undefined;
      const { delayUs = 0, rateUsPerS = 0, epochMjd = stated } = truth;
      const [epoch, clockEpoch] = [secondOf(epochMjd), secondOf(clockMjd)];
      return (second) =>
        delayUs +
        rateUsPerS * (second - epoch) +
        clock.reduceRight((sum, term) => sum * (second - clockEpoch) + term, 0);
    });
  }

  /** Adds a baseline's fringe to its spectrum. Its phase is a turn for each cycle by which B is later than A. */
  addFringe(spectrum: Float32Array, product: SwinProduct, { from, to }: Span): void {
    const [a, b] = [this.#lateness[product.telescopeA], this.#lateness[product.telescopeB]];
    const band = this.#frequencies[product.frequency];
    if (product.autocorrelation || !a || !b || !band) return;
    const delayAt: Lateness = (second) => b(second) - a(second);
    const delay = delayAt((from + to) / 2);
    const first = firstChannelOf(band);
    const width = band.bandwidth / product.channels;
    const fftLengths = Math.abs((delay * band.bandwidth) / band.channels);
    if (!(fftLengths < 1)) return;
    const overlap = 1 - fftLengths;
    const overChannel = sinc(delay * width) / sinc(fftLengths);
    const overTime = sinc((delayAt(to) - delayAt(from)) * (first + band.bandwidth / 2));
    const amplitude = AMPLITUDE * shareOf(product.polarisation) * overlap * overChannel * overTime;

    const [phase, step] = [2 * Math.PI * first * delay, 2 * Math.PI * width * delay];
    const [cos, sin] = [Math.cos(step), Math.sin(step)];
    let [real, imaginary] = [amplitude * Math.cos(phase), amplitude * Math.sin(phase)];
    for (let at = 0; at < spectrum.length; at += 2) {
      spectrum[at] = (spectrum[at] as number) + real;
      spectrum[at + 1] = (spectrum[at + 1] as number) + imaginary;
      const turned = real * cos - imaginary * sin;
      imaginary = real * sin + imaginary * cos;
      real = turned;
    }
  }
}
