import { findInputs } from "@difx/jobs";
import {
  type FringeJob,
  type FringeSummary,
  readFringeJob,
  readOutputParts,
  watchFringes,
} from "@difx/jobs/fringes";
import { DifxError } from "@difx/text";
import { chooseProducts, type NamedProduct, nameProducts } from "@difx/visibilities";
import { count, printJson, say, sayTable, shortPath, tell } from "../output.js";
import { onInterrupt, type Session, withSession } from "../session.js";
import { requestOf, type SearchFlags } from "./fringe-flags.js";
import { plot, RecentSpectra } from "./fringe-plot.js";
import {
  describeMissing,
  describeParts,
  fringeRows,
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

/** What there is to show. */
interface Seen {
  readonly summary: FringeSummary;
  readonly products: readonly NamedProduct[];
  readonly spectra: RecentSpectra;
}

function print({ summary, spectra }: Seen): void {
  sayTable(spectra.last ? spectraRows(spectra.last) : fringeRows(summary));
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
  const products = chooseProducts(job.definition, choice);
  const onlyAutocorrelations = products.every(({ stations: [a, b] }) => a === b);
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
  let spectra = new RecentSpectra();
  const follow = async (): Promise<void> => {
    for await (const event of events) {
      if (event.kind === "spectra") spectra.add(event.products);
      if (event.kind === "replaced") {
        tell(`${job.name}: its output was replaced; starting again`);
        spectra = new RecentSpectra();
      }
      if (event.kind !== "summary") continue;
      const grown = event.summary.integrations !== (seen?.summary.integrations ?? 0);
      seen = { summary: event.summary, products, spectra };
      if (!flags.watch || !grown) continue;
      tellProgress(seen.summary, describeMissing(seen.summary));
      if (flags.plot) await plot(flags.plot, seen.summary, products, spectra);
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
      const parts = await readOutputParts(session.host, job);
      if (flags.json) return printJson({ products, ...parts });
      sayTable(productRows(products));
      for (const line of describeParts(parts)) say(line);
      return;
    }
    if (flags.watch) tell(`watching ${shortPath(job.output)}; Ctrl-C leaves the job as it is`);
    const seen = await search(session, job, flags);
    if (seen) tellDamage(seen.summary);
    if (!seen?.summary.integrations) {
      const advice = flags.watch ? "" : "; run the job first, or wait for it with --watch";
      throw new DifxError("NO_OUTPUT", `${shortPath(job.output)}: there are no visibilities${advice}`);
    }
    if (flags.plot) await plot(flags.plot, seen.summary, seen.products, seen.spectra);
    if (!flags.json) return print(seen);
    const baselines = seen.summary.baselines.map(({ curves, ...baseline }) => baseline);
    printJson({ ...seen.summary, baselines, spectra: seen.spectra.last });
  });
}
