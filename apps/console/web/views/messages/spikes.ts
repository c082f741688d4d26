import type { MessageSizes } from "@difx/scheduler/core";

/**
 * A line at zero from `from` to `to`, with a spike as high as each message is long: its seconds and its heights. Where
 * earlier messages have been dropped it begins at the first that is left, since zero would say that none had come.
 */
export function spikesOf(
  { at, bytes, isPartial }: MessageSizes,
  from: number,
  to: number,
): [number[], number[]] {
  const start = isPartial ? Math.max(from, at[0] ?? from) : from;
  const points = [[start, 0]];
  let last = start;
  for (const [index, time] of at.entries()) {
    if (time < start) continue;
    // A plot needs rising times, and the clock may have been set back.
    last = Math.max(last, time);
    points.push([last, 0], [last, bytes[index] ?? 0], [last, 0]);
  }
  points.push([Math.max(last, to), 0]);
  return [points.map(([time = 0]) => time / 1000), points.map(([, size = 0]) => size)];
}
