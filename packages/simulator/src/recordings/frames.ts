import { mjdFromDate, SECONDS_PER_DAY } from "@difx/time";
import type { RecordedTime } from "./token.js";

/** The two ends of a file, which overlap if it is short. */
export interface Ends {
  readonly head: Buffer;
  readonly tail: Buffer;
}

const VDIF_HEADER = 16;
const MARK5B_FRAME = 10_016;
const MARK5B_SYNC = 0xabaddeed;
const MARK5B_DAYS = 1000;

/** The offsets of the frames in a piece of a file. A frame counts if its neighbour fits, which skips damage. */
function findFrames(
  bytes: Buffer,
  sizeAt: (offset: number) => number | undefined,
  alike: (a: number, b: number) => boolean,
): number[] {
  const frames: number[] = [];
  let expected = -1;
  for (let at = 0; at + VDIF_HEADER <= bytes.length; ) {
    const size = sizeAt(at);
    const next = at + (size ?? 0);
    const fits =
      size !== undefined &&
      ((next + VDIF_HEADER <= bytes.length && alike(at, next)) ||
        (at === expected && next <= bytes.length && alike(frames.at(-1) as number, at)));
    if (fits) {
      frames.push(at);
      expected = next;
    }
    at = fits ? next : at + 1;
  }
  return frames;
}

function vdifSeconds(bytes: Buffer): number[] {
  const word = (at: number, index: number): number => bytes.readUInt32LE(at + 4 * index);
  const second = (at: number): number => word(at, 0) & 0x3fff_ffff;
  const epoch = (at: number): number => (word(at, 1) >>> 24) & 0x3f;
  const sizeAt = (at: number): number | undefined => {
    const size = 8 * (word(at, 2) & 0xff_ffff);
    return size > 2 * VDIF_HEADER ? size : undefined;
  };
  const alike = (a: number, b: number): boolean =>
    word(a, 2) === word(b, 2) && epoch(a) === epoch(b) && Math.abs(second(a) - second(b)) <= 2;
  // An epoch is a number of half-years since 2000.
  const epochMjd = (at: number): number => mjdFromDate(new Date(Date.UTC(2000, 6 * epoch(at))));
  return findFrames(bytes, sizeAt, alike).map((at) => epochMjd(at) * SECONDS_PER_DAY + second(at));
}

/** From the first frame's second to the end of the last frame's. */
export function vdifTime({ head, tail }: Ends): RecordedTime | undefined {
  const [first, last] = [vdifSeconds(head), vdifSeconds(tail)];
  if (first.length === 0 || last.length === 0) return undefined;
  return {
    startMjd: first.reduce((a, b) => Math.min(a, b)) / SECONDS_PER_DAY,
    stopMjd: (last.reduce((a, b) => Math.max(a, b)) + 1) / SECONDS_PER_DAY,
  };
}

function mark5bSeconds(bytes: Buffer, referenceMjd: number): number[] {
  const isFrame = (at: number): boolean => bytes.readUInt32LE(at) === MARK5B_SYNC;
  const sizeAt = (at: number): number | undefined => (isFrame(at) ? MARK5B_FRAME : undefined);
  return findFrames(bytes, sizeAt, (_, next) => isFrame(next)).flatMap((at) => {
    // Eight decimal digits, four bits each: the last three of the MJD, and the second of the day.
    const digits = Number(bytes.readUInt32LE(at + 8).toString(16));
    const tenthsOfMilliseconds = Number(bytes.readUInt16LE(at + 14).toString(16));
    if (!Number.isInteger(digits + tenthsOfMilliseconds)) return [];
    const day = Math.floor(digits / 100_000);
    const mjd = day + MARK5B_DAYS * Math.round((referenceMjd - day) / MARK5B_DAYS);
    return [mjd * SECONDS_PER_DAY + (digits % 100_000) + tenthsOfMilliseconds / 10_000];
  });
}

/**
 * From the start of the first frame to the start of the last. A header has only the last three digits of its
 * day, so the day nearest to `referenceMjd` is taken.
 */
export function mark5bTime({ head, tail }: Ends, referenceMjd: number): RecordedTime | undefined {
  const [first, last] = [mark5bSeconds(head, referenceMjd)[0], mark5bSeconds(tail, referenceMjd).at(-1)];
  if (first === undefined || last === undefined) return undefined;
  return { startMjd: first / SECONDS_PER_DAY, stopMjd: last / SECONDS_PER_DAY };
}
