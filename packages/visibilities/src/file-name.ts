/** What the name of a SWIN file says. A restart opens new files, named for the time that it starts from. */
export interface SwinFileName {
  readonly mjd: number;
  /** Whole seconds from 0h of `mjd` to the start of the run. */
  readonly seconds: number;
  /** Counts through the phase centres of a scan, from 0. */
  readonly phaseCentre: number;
  readonly pulsarBin: number;
}

const NAME = /^DIFX_(\d{5})_(\d{6})\.s(\d{4,9})\.b(\d{4,9})$/;

/** A name such as `DIFX_58948_025210.s0000.b0000`. Fractions are dropped, as in DiFX. */
export function swinFileName({ mjd, seconds, phaseCentre, pulsarBin }: SwinFileName): string {
  const digits = (value: number, width: number): string => String(Math.floor(value)).padStart(width, "0");
  return `DIFX_${digits(mjd, 5)}_${digits(seconds, 6)}.s${digits(phaseCentre, 4)}.b${digits(pulsarBin, 4)}`;
}

/** Reads a name without its folder. Gives `undefined` for the other files of a .difx folder. */
export function parseSwinFileName(name: string): SwinFileName | undefined {
  const match = NAME.exec(name);
  if (!match) return undefined;
  const [, mjd, seconds, phaseCentre, pulsarBin] = match;
  return {
    mjd: Number(mjd),
    seconds: Number(seconds),
    phaseCentre: Number(phaseCentre),
    pulsarBin: Number(pulsarBin),
  };
}
