import type { Location } from "@difx/text";
import type { Choices } from "../view/choices.js";
import type { V2dContent, V2dSchedule, V2dSection } from "../view/types.js";
import type { Findings } from "./findings.js";
import { checkResolution, show, type Use } from "./resolution.js";

type Setup = V2dSection<"SETUP">;
type Fault = [at: Location | undefined, message: string];

const MAX_FFT_NS = 2 ** 31 - 1;

/** An integration is made of subintegrations, and those of FFTs. `tweak` lets vex2difx adjust the first. */
function* timingFaults(
  { values, places }: Setup,
  fftHz: number | undefined,
  tweak: boolean,
): Generator<Fault> {
  const { tInt, subintNS, numBufferedFFTs, maxNSBetweenUVShifts } = values;
  const orTweak = "change it, or set tweakIntTime = true";
  if (subintNS > 0 && !tweak && Math.trunc(1e9 * tInt + 0.5) % subintNS !== 0) {
    yield [
      places.tInt ?? places.subintNS,
      `tInt = ${tInt} s is no multiple of subintNS = ${subintNS}; ${orTweak}`,
    ];
  }
  if (fftHz === undefined) return;
  const fftNs = 1e9 / fftHz;
  const oneFft = `one FFT, which lasts ${show(fftNs)} ns`;
  const ffts = (1e9 * tInt) / fftNs;
  if (fftNs > MAX_FFT_NS) {
    yield [places.FFTSpecRes ?? places.specRes, `${oneFft}, is too long; widen the resolution`];
  } else if (subintNS > 0 && subintNS % Math.trunc(fftNs) !== 0) {
    yield [places.subintNS, `subintNS = ${subintNS} is no multiple of ${oneFft}`];
  } else if (subintNS <= 0 && !tweak && Math.abs(ffts - Math.trunc(ffts + 0.5)) > 1e-9) {
    yield [places.tInt, `tInt = ${tInt} s is no multiple of ${oneFft}; ${orTweak}`];
  } else if (Math.imul(numBufferedFFTs, fftNs) > maxNSBetweenUVShifts) {
    const message = `numBufferedFFTs = ${numBufferedFFTs} times ${oneFft}, exceeds maxNSBetweenUVShifts; change one`;
    yield [places.maxNSBetweenUVShifts ?? places.numBufferedFFTs, message];
  }
}

/** `usable` holds the setups that some scan could get. */
export function checkSetups(
  { setups, globals }: V2dContent,
  choices: Choices,
  usable: ReadonlySet<Setup>,
  schedule: V2dSchedule | undefined,
  findings: Findings,
): void {
  const bandwidths = [...new Set(schedule?.bandwidths)].map((megahertz) => megahertz * 1e6);
  const byUsable = usable.size === 1 ? "all" : "some";
  for (const setup of setups.length > 0 ? setups : choices.setups.values()) {
    const use: Use = { by: usable.has(setup) ? byUsable : "none", bandwidths };
    const fftHz = checkResolution(setup, use, findings);
    if (setup.values.tInt <= 0) findings.warn("BAD_TIMING", setup.places.tInt, "tInt must be above 0");
    const condition = use.by === "all" ? undefined : "a job uses this setup";
    for (const [at, message] of timingFaults(setup, fftHz, globals.values.tweakIntTime)) {
      findings.stopsIf(condition, "BAD_TIMING", at ?? setup.at, message);
    }
  }
}
