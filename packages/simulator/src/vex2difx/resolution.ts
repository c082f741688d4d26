import { notModelled, refusal, type Setup } from "./pass.js";

/** The widths of an FFT channel and of an output channel, in Hz. */
export interface Resolution {
  readonly fft: number;
  readonly output: number;
}

const MIN_FFT_CHANNELS = 128;
const LONGEST_SUBINT_NS = 160_000_000;

const isWhole = (quotient: number): boolean => Math.abs(quotient - Math.round(quotient)) <= 1e-4;

/** A number of channels is that of the narrowest band. */
export function resolutionOf({ values, places }: Setup, narrowestHz: number): Resolution {
  const { nChan, nFFTChan, specAvg } = values;
  let [fft, output] = [values.FFTSpecRes * 1e6, values.specRes * 1e6];
  if ((nChan || nFFTChan) && !places.FFTSpecRes) {
    const fftChannels = nFFTChan || nChan * specAvg || Math.max(nChan, MIN_FFT_CHANNELS);
    fft = narrowestHz / fftChannels;
    output = nChan ? narrowestHz / nChan : specAvg ? fft * specAvg : nFFTChan;
  } else if (specAvg && places.FFTSpecRes && !places.specRes) output = fft * specAvg;
  else if (specAvg && places.specRes && !places.FFTSpecRes) fft = output / specAvg;
  return { fft: Math.min(fft, output), output };
}

export function channelsOf(
  setup: Setup,
  { fft, output }: Resolution,
  bandwidthHz: number,
): { channels: number; channelsToAverage: number } {
  if (!isWhole(bandwidthHz / fft) || !isWhole(output / fft)) {
    const widths = `${fft / 1e6} MHz FFT channels and ${output / 1e6} MHz output channels`;
    throw refusal(setup.at, `${widths} do not fit a band of ${bandwidthHz / 1e6} MHz`);
  }
  return { channels: Math.round(bandwidthHz / fft), channelsToAverage: Math.round(output / fft) };
}

/** Where the .v2d is silent, an integration is halved, and then cut in fifths, while it holds whole FFTs. */
export function subintNsOf({ values, places, at }: Setup, { fft }: Resolution, tweak: boolean): number {
  const fftNs = 1e9 / fft;
  const { subintNS, tInt } = values;
  if (!isWhole(subintNS / fftNs)) {
    throw refusal(places.subintNS, `subintNS is not a whole number of FFTs, which last ${fftNs} ns each`);
  }
  const stepNs = subintNS || fftNs;
  const fits = isWhole((tInt * 1e9) / stepNs);
  if (tweak && !fits) {
    throw notModelled(places.tInt ?? at, `tweakIntTime for a tInt that is no multiple of ${stepNs} ns`);
  }
  if (!fits) {
    const steps = subintNS ? "subintegrations" : "FFTs";
    throw refusal(places.tInt ?? at, `tInt is not a whole number of ${steps}, which last ${stepNs} ns each`);
  }
  if (subintNS) return subintNS;
  let ffts = Math.round((tInt * 1e9) / fftNs);
  for (const factor of [2, 5]) while (ffts * fftNs > LONGEST_SUBINT_NS && ffts % factor === 0) ffts /= factor;
  return Math.round(ffts * fftNs);
}
