import { once } from "node:events";
import type { ServerResponse } from "node:http";
import {
  type FringeRequest,
  type FringeSummary,
  readFringeJob,
  readFringes,
  readOutputParts,
  searchInWorker,
} from "@difx/jobs/fringes";
import { nameProducts } from "@difx/visibilities";
import { z } from "zod";
import type { ProductsAnswer } from "../core/answers.js";
import { type Api, answer, jobParams, oneLine, repeatable } from "../http/api.js";
import { streamWork } from "../http/streams.js";
import { FringeNotes } from "../service/fringe-notes.js";
import { MOST_SEARCHES, threadLimit } from "../service/fringe-threads.js";
import { KEPT_PERIODS, MOST_PRODUCTS, watchJob } from "../service/fringe-watch.js";
import type { Service } from "../service/service.js";
import { addClockRoutes } from "./fringes-clocks.js";
import { findJob } from "./job-schemas.js";

const tags = ["fringes"];
/** A watcher that reads nothing for so long is cut off. */
const STALL_MS = 30_000;

const numbers = repeatable(z.string().regex(/^\d{1,9}(\.\d{1,9})?$/, "must be a number"));
const index = z.coerce.number().int().min(0).max(9999);
const switched = (description: string): z.ZodOptional<z.ZodEnum<{ true: "true"; false: "false" }>> =>
  z.enum(["true", "false"]).describe(description).optional();
const searchQuery = z.strictObject({
  station: repeatable(oneLine).describe("Baselines with this station at either end").optional(),
  baseline: repeatable(oneLine)
    .describe("Such as FD-PT, in either order; PT-PT is an autocorrelation")
    .optional(),
  frequency: numbers.describe("An index into the frequency table, or a sky frequency in MHz").optional(),
  pol: repeatable(oneLine).optional(),
  product: numbers.describe("A product's number").optional(),
  phaseCentre: index.optional(),
  pulsarBin: index.optional(),
  bands: switched("Also search each band and polarisation alone"),
});

function requestOf(query: z.infer<typeof searchQuery>): FringeRequest {
  const { station, baseline, frequency, pol, product, phaseCentre, pulsarBin, bands } = query;
  const choice = {
    stations: station,
    baselines: baseline,
    frequencies: frequency?.map(Number),
    polarisations: pol,
    products: product?.map(Number),
  };
  return { choice, phaseCentre, pulsarBin, bands: bands === "true" };
}

/** Waits for a client to read what it has been sent. */
async function keepPace(stream: ServerResponse, signal: AbortSignal): Promise<void> {
  if (!stream.writableNeedDrain) return;
  const timer = setTimeout(() => stream.destroy(), STALL_MS);
  await once(stream, "drain", { signal }).finally(() => clearTimeout(timer));
}

export function addFringeRoutes(api: Api, service: Service): void {
  const { host } = service;
  const withThread = threadLimit();
  new FringeNotes(service).start();
  addClockRoutes(api, service, withThread);

  api.get(
    "/jobs/:id/products",
    {
      schema: {
        tags,
        summary: "The job's products: each baseline and autocorrelation, by frequency and polarisation",
        params: jobParams,
        response: answer<ProductsAnswer>({
          stations: z.array(z.string()),
          products: z.array(z.looseObject({ number: z.int(), stations: z.array(z.string()) })),
        }),
      },
    },
    async ({ params }) => {
      const { input, options } = findJob(service, params.id);
      const job = await readFringeJob(host, input);
      const { definition, output } = job;
      return {
        ...(await readOutputParts(host, job)),
        output,
        monitor:
          options.monitor ?? (service.options.simulated ? undefined : service.settings.now.job.monitor),
        stations: definition.telescopes.map(({ name }) => name),
        products: nameProducts(definition),
        mostProducts: MOST_PRODUCTS,
        keptPeriods: KEPT_PERIODS,
      };
    },
  );

  api.get(
    "/jobs/:id/fringes",
    {
      schema: {
        tags,
        summary: "Each baseline's best fringe in what the job has written so far",
        params: jobParams,
        querystring: searchQuery,
        response: answer<FringeSummary>({
          integrations: z.int(),
          baselines: z.array(z.looseObject({ stations: z.array(z.string()), detected: z.boolean() })),
          noFringe: z.array(z.string()),
        }),
      },
    },
    ({ params, query }, reply) => {
      const { input } = findJob(service, params.id);
      const ending = new AbortController();
      reply.raw.once("close", () => ending.abort());
      const options = { ...requestOf(query), searcher: searchInWorker, signal: ending.signal };
      return withThread(() => readFringes(host, input, options));
    },
  );

  api.get(
    "/jobs/:id/fringes/live",
    {
      exposeHeadRoute: false,
      schema: {
        tags,
        summary: "Follow the job's fringes before, during or after its run; answers with server-sent events",
        description: `Each \`progress\` has a \`kind\`: waiting, reading, period, summary or replaced. \`result\` comes at the end of the run. At most ${MOST_SEARCHES} watches and searches go on at once.`,
        params: jobParams,
        querystring: searchQuery.extend({
          spectra: switched(`Give each period's spectra, of at most ${MOST_PRODUCTS} products`),
          curves: switched("Give each baseline's S/N against delay and rate"),
        }),
      },
    },
    ({ params, query }, reply) => {
      const { id } = findJob(service, params.id);
      const request = {
        ...requestOf(query),
        spectra: query.spectra === "true",
        curves: query.curves === "true",
      };
      return streamWork(reply, service, (report, signal) =>
        withThread(async () => {
          for await (const event of watchJob(service, () => findJob(service, id), request, signal)) {
            report(event);
            await keepPace(reply.raw, signal);
          }
        }),
      );
    },
  );
}
