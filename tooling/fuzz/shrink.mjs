/** Removes ever smaller stretches of `text` for as long as it still `fails`, and `hasTime` allows. */
export function shrink(text, fails, hasTime) {
  let smallest = text;
  for (let step = Math.ceil(text.length / 2); step >= 1; step = Math.floor(step / 2)) {
    for (let at = 0; at < smallest.length && hasTime(); ) {
      const candidate = smallest.slice(0, at) + smallest.slice(at + step);
      if (fails(candidate)) smallest = candidate;
      else at += step;
    }
  }
  return smallest;
}
