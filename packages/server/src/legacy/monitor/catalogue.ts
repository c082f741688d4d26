import { dirname, resolve } from "node:path";
import type { MonitorCatalogue, MonitorScan } from "@difx/guiserver-protocol";
import { type Host, HostError, type Job, readJob, readWith } from "@difx/host/core";
import type { CalcSource } from "@difx/job-files";
import { SECONDS_PER_DAY } from "@difx/time";
import { configurationOfScan, countPulsarBins } from "@difx/visibilities";
import { MAX_PRODUCTS, numberProducts, type Products, tooManyProducts } from "./products.js";

/** A job that a monitor has been given. */
export interface Watched {
  readonly job: Job;
  /** Its output directory. */
  readonly output: string;
  readonly catalogue: MonitorCatalogue;
  /** By configuration. */
  readonly products: readonly Products[];
}

interface Scan extends Omit<MonitorScan, "baselines" | "autocorrelations"> {
  /** -1 if it is not correlated. */
  readonly configuration: number;
  readonly phaseCentres: number;
}

const NO_SOURCE: CalcSource = { name: "", ra: 0, dec: 0 };

/** Without its .calc, a job is one scan that has its name. */
function scansOf({ definition, calc, facts }: Job): Scan[] {
  if (!calc) {
    const { name, startMjd, seconds } = facts;
    const endMjd = startMjd + seconds / SECONDS_PER_DAY;
    return [{ name, startMjd, endMjd, source: "", ra: 0, dec: 0, configuration: 0, phaseCentres: 1 }];
  }
  return calc.scans.map((each) => {
    const { identifier, start, duration, pointingSource, phaseCentres } = each;
    const source = calc.sources[pointingSource] ?? NO_SOURCE;
    const startMjd = calc.startMjd + start / SECONDS_PER_DAY;
    const scan = { name: identifier, startMjd, endMjd: startMjd + duration / SECONDS_PER_DAY };
    const configuration = configurationOfScan(definition, calc, each);
    const { name, ra, dec } = source;
    return { ...scan, source: name, ra, dec, configuration, phaseCentres: phaseCentres.length };
  });
}

/**
 * Reads a job and lists its products.
 * @param warn - Told of what is left out of the list.
 */
export async function readWatched(
  host: Host,
  input: string,
  warn: (problem: unknown) => void = () => {},
): Promise<Watched> {
  const job = await readJob(host, input);
  const { definition, facts, calc } = job;
  if (!facts.output) throw new HostError("BAD_REQUEST", `its output is ${definition.outputFormat}, not SWIN`);
  const scans = scansOf(job);

  const products: Products[] = [];
  for (const [index, { pulsarConfigFile }] of definition.configurations.entries()) {
    const own = scans.filter(({ configuration }) => configuration === index);
    const phaseCentres = own.reduce((most, scan) => Math.max(most, scan.phaseCentres), 1);
    const bins =
      pulsarConfigFile &&
      (await readWith(host, resolve(dirname(input), pulsarConfigFile), countPulsarBins).catch(warn));
    products.push(numberProducts(definition, index, { phaseCentres, pulsarBins: bins || 1 }));
  }
  const count = scans.reduce((sum, scan) => sum + (products[scan.configuration]?.byNumber.length ?? 0), 0);
  if (count > MAX_PRODUCTS) throw tooManyProducts(count);

  const listed = scans.map(({ configuration, phaseCentres: _, ...scan }): MonitorScan => {
    const { baselines = [], autocorrelations = [] } = products[configuration] ?? {};
    return { ...scan, baselines, autocorrelations };
  });
  const experiment = calc?.obsCode ?? "";
  const catalogue = { kind: "catalogue", job: facts.name, experiment, scans: listed } as const;
  return { job, output: facts.output, catalogue, products };
}
