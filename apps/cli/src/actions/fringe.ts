import { resolve } from "node:path";
import { LocalHost } from "@difx/host";
import { findInputs } from "@difx/jobs";
import { type FringeJob, type FringeSummary, readFringeJob, watchFringes } from "@difx/jobs/fringes";
import { DifxError } from "@difx/text";
import {
  chooseProducts,
  nameProducts,
  type ProductSpectra,
  plotFringes,
  plotSpectra,
} from "@difx/visibilities";
import { count, printJson, say, sayTable, shortPath, tell } from "../output.js";
import { onInterrupt, type Session, withSession } from "../session.js";
import { requestOf, type SearchFlags } from "./fringe-flags.js";
import {
  describeMissing,
  fringeRows,
  productName,
  productRows,
  spectraRows,
  tellDamage,
} from "./fringe-tables.js";

export interface FringeFlags extends SearchFlags {
  readonly watch?: boolean;
  readonly plot?: string;
  readonly bands?: boolean;
  readonly spectra?: boolean;
  readonly list?: boolean;
}

/** What there is to show. `spectra` is of the last integration. */
interface Seen {
  readonly summary: FringeSummary;
  readonly spectra: readonly ProductSpectra[] | undefined;
}

/** The file is on this machine, even with `--connect`. It is replaced atomically, since a viewer may have it open. */
async function plot(file: string, { summary, spectra }: Seen): Promise<void> {
  const rows = spectra?.flatMap(({ product, latest, mean }) => [
    { label: `${productName(product)}, last`, view: latest },
    { label: `${productName(product)}, mean`, view: mean },
  ]);
  const options = { title: summary.name };
  const local = new LocalHost();
  try {
    await local.writeFile(
      resolve(file),
      rows ? plotSpectra(rows, options) : plotFringes(summary.baselines, options),
    );
  } finally {
    await local.close();
  }
}

function print({ summary, spectra }: Seen): void {
  sayTable(spectra ? spectraRows(spectra) : fringeRows(summary));
  say(
    [`${summary.name}: ${count(summary.integrations, "integration")}`, describeMissing(summary) || []]
      .flat()
      .join("; "),
  );
}

/** One line for each step of a watch, so that a log of it stays readable. */
function tellProgress({ name, integrations, baselines }: FringeSummary, missing: string): void {
  const found = baselines.filter(({ detected }) => detected);
  const listed = found
    .toSorted((a, b) => b.snr - a.snr)
    .slice(0, 3)
    .map(
      ({ stations, delayNs, snr }) => `${stations.join("-")} ${delayNs.toFixed(1)} ns S/N ${snr.toFixed(0)}`,
    );
  const tally = `fringes on ${found.length} of ${count(baselines.length, "baseline")}`;
  const parts = [count(integrations, "integration"), tally, listed.join(", "), missing];
  tell(`${name}: ${parts.filter(Boolean).join("; ")}`);
}

async function search({ host }: Session, job: FringeJob, flags: FringeFlags): Promise<Seen | undefined> {
  const { choice, ...request } = requestOf(flags);
  const onlyAutocorrelations = chooseProducts(job.definition, choice).every(
    ({ stations: [a, b] }) => a === b,
  );
  const interrupted = new AbortController();
  const events = watchFringes(host, job.input, {
    ...request,
    choice,
    bands: flags.bands,
    curves: flags.plot !== undefined,
    spectra: flags.spectra || onlyAutocorrelations,
    isOver: flags.watch ? undefined : () => true,
    signal: interrupted.signal,
  });
  let seen: Seen | undefined;
  let spectra: Seen["spectra"];
  const follow = async (): Promise<void> => {
    for await (const event of events) {
      if (event.kind === "spectra") spectra = event.products;
      if (event.kind === "replaced") tell(`${job.name}: its output was replaced; starting again`);
      if (event.kind !== "summary") continue;
      const grown = event.summary.integrations !== (seen?.summary.integrations ?? 0);
      seen = { summary: event.summary, spectra };
      if (!flags.watch || !grown) continue;
      tellProgress(seen.summary, describeMissing(seen.summary));
      if (flags.plot) await plot(flags.plot, seen);
    }
  };
  if (!flags.watch) return follow().then(() => seen);
  await onInterrupt(() => interrupted.abort(), follow).catch((error) => {
    if (!interrupted.signal.aborted) throw error;
  });
  return seen;
}

async function onlyJob({ host, locate }: Session, path: string): Promise<FringeJob> {
  const [input = "", ...others] = await findInputs(host, [locate(path)]);
  if (others.length === 0) return readFringeJob(host, input);
  throw new DifxError("BAD_REQUEST", `${path}: holds ${others.length + 1} jobs; give one .input file`);
}

export function fringe(path: string, flags: FringeFlags): Promise<void> {
  return withSession(flags, async (session) => {
    const job = await onlyJob(session, path);
    if (flags.list) {
      const { choice = {} } = requestOf(flags);
      const narrowed = Object.values(choice).some(Boolean);
      const products = narrowed ? chooseProducts(job.definition, choice) : nameProducts(job.definition);
      return flags.json ? printJson({ products }) : sayTable(productRows(products));
    }
    if (flags.watch) tell(`watching ${shortPath(job.output)}; Ctrl-C leaves the job as it is`);
    const seen = await search(session, job, flags);
    if (seen) tellDamage(seen.summary);
    if (!seen?.summary.integrations) {
      const advice = flags.watch ? "" : "; run the job first, or wait for it with --watch";
      throw new DifxError("NO_OUTPUT", `${shortPath(job.output)}: there are no visibilities${advice}`);
    }
    if (flags.plot) await plot(flags.plot, seen);
    if (!flags.json) return print(seen);
    const baselines = seen.summary.baselines.map(({ curves, ...baseline }) => baseline);
    printJson({ ...seen.summary, baselines, spectra: seen.spectra });
  });
}
