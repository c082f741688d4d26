/** A reason, which the libraries word to follow a colon, to stand alone. Names and paths keep their case. */
export function sentence(reason: string): string {
  return reason.replace(
    /^(it|its|the|no|for|only|stopped|already|gave|retry|rebuilt|hung)\b(?![\w.-])/,
    (word) => word.charAt(0).toUpperCase() + word.slice(1),
  );
}
