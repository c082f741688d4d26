/** A seeded source of random choices (mulberry32). */
export function randomFrom(seed) {
  let state = seed >>> 0;
  const below = (count) => {
    state = (state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * count);
  };
  return {
    below,
    pick: (choices) => choices[below(choices.length)],
    /** From 1 to `most`, with each order of magnitude as likely as the next. */
    size: (most) => Math.max(1, Math.round(most ** (below(1001) / 1000))),
  };
}
