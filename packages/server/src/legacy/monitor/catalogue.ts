import { dirname, resolve } from "node:path";
import type { MonitorCatalogue, MonitorScan } from "@difx/guiserver-protocol";
import { type Host, HostError, type Job, readJob, readWith } from "@difx/host/core";
import { type CalcSource, type JobRule, KeyValueDocument } from "@difx/job-files";
import { SECONDS_PER_DAY } from "@difx/time";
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

function covers(
  rule: JobRule,
  scan: Pick<Scan, "name" | "startMjd" | "endMjd">,
  source: CalcSource,
): boolean {
  const { sources = [], scans = [], calCode, qualifier = -1, startMjd = 0, stopMjd = Infinity } = rule;
  if (sources.length > 0 && !sources.includes(source.name)) return false;
  if (scans.length > 0 && !scans.includes(scan.name)) return false;
  if (calCode && calCode !== source.calCode) return false;
  if (qualifier >= 0 && qualifier !== (source.qualifier ?? 0)) return false;
  return scan.endMjd >= startMjd && scan.startMjd <= stopMjd;
}

/** Without its .calc, a job is one scan that has its name. */
function scansOf({ definition: { rules, configurations }, calc, facts }: Job): Scan[] {
  if (!calc) {
    const { name, startMjd, seconds } = facts;
    const endMjd = startMjd + seconds / SECONDS_PER_DAY;
    return [{ name, startMjd, endMjd, source: "", ra: 0, dec: 0, configuration: 0, phaseCentres: 1 }];
  }
  return calc.scans.map(({ identifier, start, duration, pointingSource, phaseCentres }) => {
    const source = calc.sources[pointingSource] ?? NO_SOURCE;
    const startMjd = calc.startMjd + start / SECONDS_PER_DAY;
    const scan = { name: identifier, startMjd, endMjd: startMjd + duration / SECONDS_PER_DAY };
    const wanted = rules.find((rule) => covers(rule, scan, source))?.configuration;
    const configuration = rules.length === 0 ? 0 : configurations.findIndex(({ name }) => name === wanted);
    const { name, ra, dec } = source;
    return { ...scan, source: name, ra, dec, configuration, phaseCentres: phaseCentres.length };
  });
}

async function pulsarBinsOf(host: Host, file: string): Promise<number> {
  const settings = await readWith(host, file, (bytes, options) => KeyValueDocument.parse(bytes, options));
  if (settings.get("SCRUNCH OUTPUT")?.toUpperCase().startsWith("T")) return 1;
  const bins = settings.get("NUM PULSAR BINS") ?? "";
  if (/^0*[1-9]\d*$/.test(bins)) return Number(bins);
  throw new HostError("BAD_REQUEST", `${file} does not give NUM PULSAR BINS as a number over 0`);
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
      pulsarConfigFile && (await pulsarBinsOf(host, resolve(dirname(input), pulsarConfigFile)).catch(warn));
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
