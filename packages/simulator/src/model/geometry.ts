import { SECONDS_PER_DAY } from "@difx/time";

export const POLYNOMIAL_ORDER = 5;

const METRES_PER_MICROSECOND = 299.792458;
const J2000_MJD = 51_544.5;
const TURNS_PER_DAY = 1.002_737_811_911_354_6;
const RADIANS_PER_SECOND = (2 * Math.PI * TURNS_PER_DAY) / SECONDS_PER_DAY;

/** Metres from the Earth's centre, turning with it. */
export interface Position {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** In radians. */
export interface Direction {
  readonly ra: number;
  readonly dec: number;
}

/** Coefficients of rising powers of the seconds since an epoch. */
export interface Polynomials {
  /** Microseconds by which a wave reaches the station before the Earth's centre. */
  readonly delay: number[];
  /** Metres from the station to the Earth's centre, as in a real .im. */
  readonly u: number[];
  readonly v: number[];
  readonly w: number[];
}

/** The Earth rotation angle, taking UTC for UT1. */
function rotationAngle(mjd: number): number {
  return 2 * Math.PI * ((0.779_057_273_264 + TURNS_PER_DAY * (mjd - J2000_MJD)) % 1);
}

/** A rigid Earth that turns about the J2000 pole, with no atmosphere and no aberration. */
export function geometricModel({ x, y, z }: Position, { ra, dec }: Direction, epochMjd: number): Polynomials {
  const hourAngle = rotationAngle(epochMjd) - ra;
  /** The Taylor series of `constant + cosine cos(H) + sine sin(H)`, where H is the Greenwich hour angle. */
  const series = (constant: number, cosine: number, sine: number): number[] => {
    let scale = 1;
    return Array.from({ length: POLYNOMIAL_ORDER + 1 }, (_, power) => {
      if (power > 0) scale *= RADIANS_PER_SECOND / power;
      const phase = hourAngle + (power * Math.PI) / 2;
      return (power === 0 ? constant : 0) + scale * (cosine * Math.cos(phase) + sine * Math.sin(phase));
    });
  };
  const w = series(-z * Math.sin(dec), -x * Math.cos(dec), y * Math.cos(dec));
  return {
    delay: w.map((metres) => -metres / METRES_PER_MICROSECOND),
    u: series(0, -y, -x),
    v: series(-z * Math.cos(dec), x * Math.sin(dec), -y * Math.sin(dec)),
    w,
  };
}
