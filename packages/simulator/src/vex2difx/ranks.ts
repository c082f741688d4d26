import { formatMachines, formatThreads } from "@difx/job-files";
import { type Job, notModelled, type Pass } from "./pass.js";

/** The .threads that the .v2d asks for, if it does. */
export function threadsOf({ v2d }: Pass): string | undefined {
  const { nCore = 0, nThread = 0 } = v2d.globals.values;
  if (nCore < 1 || nThread < 1) return undefined;
  const { places } = v2d.globals;
  // Such a file may serve real jobs too, and nothing in it could say who wrote it.
  if (places.threadsFile) throw notModelled(places.threadsFile, "threadsFile beside nCore");
  if (nCore > 1024) throw notModelled(places.nCore, "more than 1,024 ranks");
  return formatThreads(Array.from({ length: nCore }, () => nThread));
}

/** The .machines that the .v2d asks for. A datastream with no machine of its own takes the next of the list. */
export function machinesOf({ v2d }: Pass, job: Job): string | undefined {
  const [manager, ...rest] = v2d.globals.values.machines;
  if (manager === undefined) return undefined;
  const readers = job.stations.flatMap(({ supplies }) =>
    supplies.flatMap(({ stream }) => stream?.machine ?? rest.shift() ?? []),
  );
  return formatMachines([manager, ...readers, ...rest]);
}
