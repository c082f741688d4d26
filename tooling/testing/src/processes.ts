import { readdirSync, readFileSync, readlinkSync } from "node:fs";

export interface TestProcess {
  readonly pid: number;
  /** Its MPI rank; `undefined` for mpirun. */
  readonly rank: number | undefined;
}

/** The live processes that work in a test's own folder: mpirun and its ranks, found without the product's help. */
export function processesIn(dir: string): TestProcess[] {
  return readdirSync("/proc").flatMap((name) => {
    try {
      if (!/^\d+$/.test(name) || readlinkSync(`/proc/${name}/cwd`) !== dir) return [];
      const rank = /(?:^|\0)OMPI_COMM_WORLD_RANK=(\d+)/.exec(
        readFileSync(`/proc/${name}/environ`, "latin1"),
      )?.[1];
      return [{ pid: Number(name), rank: rank === undefined ? undefined : Number(rank) }];
    } catch {
      return [];
    }
  });
}
