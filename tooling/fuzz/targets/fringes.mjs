import { FringeSearch, SwinDecoder, viewSpectrum } from "../../../packages/visibilities/dist/index.js";
// The build offers this only behind promises, and targets are synchronous.
import { IntegrationGatherer } from "../../../packages/visibilities/src/output/integrations.ts";
import { band, jobWith, visibilities } from "../../../packages/visibilities/test/synthetic.ts";
import { insist } from "../checks.mjs";

const CHANNELS = 8;
const job = jobWith({ stations: 3, bands: [band(8400, CHANNELS), band(8500, CHANNELS, "L")] });

/** Damaged visibilities that still pass for records: they may give wrong fringes, but each has to be a number. */
function fringes(bytes, saw) {
  const gatherer = new IntegrationGatherer(job);
  const search = new FringeSearch(job.definition, { bands: true });
  const records = new SwinDecoder((frequency) => (frequency < 2 ? CHANNELS : undefined))
    .push(bytes)
    .filter(({ header }) => header && !gatherer.refuse(header));
  const integrations = [...records.map((record) => gatherer.add(record)), gatherer.flush()].filter(Boolean);
  if (records[0]) viewSpectrum(records[0].spectrum, 8);
  for (const fringe of [...integrations.flatMap((each) => search.add(each)), ...search.end()]) {
    saw(`${fringe.detected} ${fringe.products.length}`);
    for (const name of ["delayNs", "snr"]) insist(Number.isFinite(fringe[name]), `${name} is not finite`);
  }
}

export const FRINGE_TARGETS = {
  fringes: {
    run: fringes,
    seeds: () => [visibilities(job, [0]), visibilities(job, [0, 1, 2], { amplitude: 9 })],
    binary: true,
    maxBytes: 20_000,
    weight: 2,
  },
};
