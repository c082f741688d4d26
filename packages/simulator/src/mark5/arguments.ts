/** A program's options and its other words. Options are given as `-f --force`, and known by the first spelling. */
export function readArguments(
  args: readonly string[],
  known: readonly string[],
): { options: Set<string>; words: string[] } {
  const options = new Set<string>();
  const words: string[] = [];
  for (const arg of args) {
    const [option] = known.map((names) => names.split(" ")).find((names) => names.includes(arg)) ?? [];
    if (option) options.add(option);
    else if (arg.startsWith("-")) throw new Error(`${arg} is not simulated; it takes ${known.join(", ")}`);
    else words.push(arg);
  }
  return { options, words };
}
