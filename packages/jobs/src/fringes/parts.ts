import { readWith } from "@difx/host/core";
import { DifxError } from "@difx/text";
import { countPulsarBins, type FollowOptions } from "@difx/visibilities";
import { dirname, resolve } from "pathe";
import { type FringeFiles, type FringeJob, swinFiles } from "./locate.js";

/** The files among which `phaseCentre` and `pulsarBin` choose. There is at least one of each. */
export interface OutputParts {
  /** For each phase centre, the sources that it is in the job's scans. */
  readonly phaseCentres: readonly (readonly string[])[];
  readonly pulsarBins: number;
}

const most = (counts: readonly number[]): number => counts.reduce((a, b) => Math.max(a, b), 1);

/** What a job writes, by its .calc and its pulsar configurations, and by its output where those cannot be read. */
export async function readOutputParts(files: FringeFiles, job: FringeJob): Promise<OutputParts> {
  const { calc, definition, input } = job;
  const written = await swinFiles(files, job);
  const bins = await Promise.all(
    definition.configurations.map(({ pulsarConfigFile }) =>
      pulsarConfigFile
        ? readWith(files, resolve(dirname(input), pulsarConfigFile), countPulsarBins).catch(() => 1)
        : 1,
    ),
  );
  const scans = calc?.scans.map(({ phaseCentres }) => phaseCentres) ?? [];
  const length = most([...scans.map((each) => each.length), ...written.map((each) => each.phaseCentre + 1)]);
  return {
    phaseCentres: Array.from({ length }, (_, centre) => [
      ...new Set(scans.flatMap((sources) => calc?.sources[sources[centre] ?? -1]?.name ?? [])),
    ]),
    pulsarBins: most([...bins, ...written.map((each) => each.pulsarBin + 1)]),
  };
}

/** @throws `BAD_CHOICE` for a phase centre or pulsar bin that the job does not write. */
export async function refuseAbsentPart(
  files: FringeFiles,
  job: FringeJob,
  { phaseCentre = 0, pulsarBin = 0 }: Pick<FollowOptions, "phaseCentre" | "pulsarBin">,
): Promise<void> {
  if (phaseCentre === 0 && pulsarBin === 0) return;
  const { phaseCentres, pulsarBins } = await readOutputParts(files, job);
  const refuse = (noun: string, wanted: number, count: number): void => {
    const has = count > 1 ? `0 to ${count - 1}` : "only 0";
    if (wanted >= count) throw new DifxError("BAD_CHOICE", `the job has no ${noun} ${wanted}; it has ${has}`);
  };
  refuse("phase centre", phaseCentre, phaseCentres.length);
  refuse("pulsar bin", pulsarBin, pulsarBins);
}
