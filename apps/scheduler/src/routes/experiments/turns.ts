import { DifxError } from "@difx/text";

/** Does work on some directories, or refuses it while other work has one of them, or one above or below. */
export type Exclusive = <Result>(
  directories: readonly string[],
  work: () => Promise<Result>,
) => Promise<Result>;

const holds = (outer: string, inner: string): boolean => `${inner}/`.startsWith(`${outer}/`);

export function oneAtATime(): Exclusive {
  const taken = new Set<string>();
  return async (directories, work) => {
    const busy = directories.find((directory) =>
      [...taken].some((other) => holds(other, directory) || holds(directory, other)),
    );
    if (busy)
      throw new DifxError("ALREADY_RUNNING", `${busy} is being changed by another request; wait for its end`);
    for (const directory of directories) taken.add(directory);
    try {
      return await work();
    } finally {
      for (const directory of directories) taken.delete(directory);
    }
  };
}
