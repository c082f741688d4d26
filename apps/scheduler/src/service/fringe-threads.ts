import { DifxError } from "@difx/text";

/** Each has a thread, and may hold 128 MiB of spectra. */
export const MOST_SEARCHES = 12;

/** Does a client's watch or search, or refuses it while too many others go on. */
export type WithThread = <Result>(work: () => Promise<Result>) => Promise<Result>;

export function threadLimit(): WithThread {
  let taken = 0;
  return async (work) => {
    if (taken >= MOST_SEARCHES) {
      throw new DifxError(
        "TOO_MANY_LISTENERS",
        `${MOST_SEARCHES} fringe watches and searches are under way, which is the limit; close one first`,
      );
    }
    taken++;
    try {
      return await work();
    } finally {
      taken--;
    }
  };
}
