import { clip } from "../quote.js";
import type { V2dSection } from "../view/types.js";
import type { Findings } from "./findings.js";

type Setup = V2dSection<"SETUP">;

/** What is known of how a setup is used. */
export interface Use {
  /** No scan can get it; every job must have it; or only the data can tell. */
  readonly by: "none" | "all" | "some";
  /** The widths of the schedule's bands in Hz, each once. Empty if they are not known. */
  readonly bandwidths: readonly number[];
}

/** The widths of an FFT channel and of an output channel, in Hz. */
interface Resolution {
  readonly fft: number;
  readonly output: number;
}

/** With `nChan` alone, vex2difx makes an FFT of at least this many channels. */
const MIN_FFT_CHANNELS = 128;

/** A number without the noise of floating point. */
export function show(value: number): number {
  return Number(value.toPrecision(10));
}

/** Whether a quotient is a whole number, as near as vex2difx asks. */
function isWhole(quotient: number): boolean {
  const whole = Math.trunc(quotient + 0.5);
  return whole >= 0 && whole < 2 ** 31 && Math.abs(quotient - whole) <= 1e-4;
}

function fromWidths({ values, places }: Setup, findings: Findings): Resolution {
  const { specAvg } = values;
  let fft = values.FFTSpecRes * 1e6;
  let output = values.specRes * 1e6;
  if (specAvg && places.FFTSpecRes && !places.specRes) output = fft * specAvg;
  else if (specAvg && places.specRes && !places.FFTSpecRes) fft = output / specAvg;
  else if (specAvg) {
    const message = "specAvg is ignored; give it with just one resolution or number of channels";
    findings.warn("BAD_RESOLUTION", places.specAvg, message);
  }
  if (fft > output && places.FFTSpecRes) {
    const message = `FFTSpecRes is wider than specRes, so vex2difx uses ${show(output / 1e6)} MHz for both`;
    findings.warn("BAD_RESOLUTION", places.FFTSpecRes, message);
  }
  return { fft: Math.min(fft, output), output };
}

/** Numbers of channels give a resolution only once the band's width is known. */
function fromChannels(setup: Setup, use: Use, findings: Findings): Resolution | undefined {
  const { values, places } = setup;
  const at = places.nFFTChan ?? places.nChan;
  if (use.by === "none") {
    const message = `no scan gets SETUP ${clip(setup.name)}, and vex2difx stops at an unused setup that counts channels; remove it, or use specRes`;
    findings.error("UNUSED_SETUP", at, message);
    return undefined;
  }
  let { nChan, nFFTChan } = values;
  if (values.specAvg && !places.specRes) {
    if (nFFTChan) nChan = Math.trunc(nFFTChan / values.specAvg + 0.5);
    else nFFTChan = Math.trunc(nChan * values.specAvg + 0.5);
  }
  const width = use.by === "all" && use.bandwidths.length === 1 ? use.bandwidths[0] : undefined;
  const fftChannels = nFFTChan || Math.max(nChan, MIN_FFT_CHANNELS);
  if (nChan === 0) {
    const message = `with nFFTChan alone, vex2difx takes the output resolution to be ${nFFTChan} Hz; add nChan`;
    findings.warn("BAD_RESOLUTION", at, message);
  } else if (fftChannels % nChan !== 0) {
    const message = `an FFT of ${fftChannels} channels cannot be averaged to ${nChan}; make nFFTChan a multiple of nChan`;
    findings.stopsIf(width ? undefined : "the bands are all of one width", "BAD_RESOLUTION", at, message);
    return undefined;
  }
  if (width === undefined) return undefined;
  const output = nChan === 0 ? nFFTChan : width / nChan;
  return { fft: Math.min(width / fftChannels, output), output };
}

function resolutionOf(setup: Setup, use: Use, findings: Findings): Resolution | undefined {
  const { values, places } = setup;
  if (values.nChan && values.nFFTChan && values.specAvg) {
    findings.error("BAD_RESOLUTION", places.specAvg, "nChan, nFFTChan and specAvg are all set; keep two");
    return undefined;
  }
  if (values.nChan || values.nFFTChan) {
    if (!places.FFTSpecRes) return fromChannels(setup, use, findings);
    const message = "nChan and nFFTChan are ignored beside FFTSpecRes; keep one or the other";
    findings.warn("BAD_RESOLUTION", places.nFFTChan ?? places.nChan, message);
  } else if (!places.specRes && !places.FFTSpecRes) {
    const message = `no spectral resolution is set for SETUP ${clip(setup.name)}, so vex2difx needs -f and takes ${values.specRes} MHz; set specRes`;
    findings.warn("MISSING_PARAMETER", setup.at, message);
  }
  return fromWidths(setup, findings);
}

/** Checks a setup's spectral resolutions, and returns the FFT's in Hz if it is known and sound. */
export function checkResolution(setup: Setup, use: Use, findings: Findings): number | undefined {
  const resolution = resolutionOf(setup, use, findings);
  if (resolution === undefined) return undefined;
  const { fft, output } = resolution;
  const { places } = setup;
  const at = places.FFTSpecRes ?? places.specRes ?? places.nFFTChan ?? places.nChan ?? setup.at;
  const ofFft = `the FFT's resolution, ${show(fft / 1e6)} MHz`;
  if (!isWhole(output / fft)) {
    const message = `the output resolution, ${show(output / 1e6)} MHz, is no whole multiple of ${ofFft}; change one`;
    findings.error("BAD_RESOLUTION", at, message);
    return undefined;
  }
  const misfits = use.bandwidths.filter((width) => !isWhole(width / fft));
  if (use.by === "none" || (fft > 0 && misfits.length === 0)) return fft;
  const certain = use.by === "all" && misfits.length === use.bandwidths.length;
  const band = misfits[0] === undefined ? "any band" : `a band of ${show(misfits[0] / 1e6)} MHz`;
  const condition = certain ? undefined : "this setup meets such a band";
  findings.stopsIf(condition, "BAD_RESOLUTION", at, `${ofFft}, does not divide ${band}; change it`);
  return undefined;
}
