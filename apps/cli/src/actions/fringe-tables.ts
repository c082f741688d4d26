import type { FringeSummary, OutputParts } from "@difx/jobs/fringes";
import {
  type BandLabel,
  type FringePeak,
  formatMeasured,
  formatProduct,
  type NamedProduct,
  type ProductSpectra,
} from "@difx/visibilities";
import { count, shortPath, tell } from "../output.js";

type Row = readonly string[];

/** With a blank in place of a plus, so that columns line up. */
export function withError(value: number, error: number | null): string {
  return formatMeasured(value, error).replace(/^(?!-\d)/, " ");
}

function bandName({ frequencyMHz, sideband, polarisation }: BandLabel): string {
  return `${frequencyMHz} ${sideband} ${polarisation}`;
}

function peakCells(peak: FringePeak): Row {
  if (!peak.detected) return [" no fringe", "", "", ""];
  return [
    withError(peak.delayNs, peak.delayErrorNs),
    withError(peak.ratePsPerS, peak.rateErrorPsPerS),
    peak.snr.toFixed(1),
    peak.amplitude.toPrecision(3),
  ];
}

export function fringeRows({ baselines }: FringeSummary): Row[] {
  return [
    ["Baseline", " Delay (ns)", " Rate (ps/s)", "S/N", "Amplitude", "Scan"],
    ...baselines.flatMap((baseline) => {
      const { stations, scan, searches, detections, products = [] } = baseline;
      const tally = searches > 1 ? ` (fringes in ${detections} of ${searches} searches)` : "";
      return [
        [
          stations.join("-"),
          ...peakCells(baseline),
          `${scan.name || scan.index} ${scan.source}`.trim() + tally,
        ],
        ...products.map((product) => [`  ${bandName(product)}`, ...peakCells(product)]),
      ];
    }),
  ];
}

export function spectraRows(products: readonly ProductSpectra[]): Row[] {
  return [
    ["Product", "Weight", "Delay (ns)", "S/N", "Mean: delay (ns)", "S/N"],
    ...products.map(({ product, weight, latest, mean }) => [
      formatProduct(product),
      weight.toFixed(2),
      ...[latest, mean].flatMap(({ delayNs, snr }) => [delayNs.toFixed(1), snr.toFixed(1)]),
    ]),
  ];
}

export function productRows(products: readonly NamedProduct[]): Row[] {
  return [
    ["Product", "Baseline", "Frequency", "Band (MHz)", "Width (MHz)", "Channels"],
    ...products.map((each) =>
      [
        each.number,
        each.stations.join("-"),
        each.frequency,
        bandName(each),
        each.bandwidthMHz,
        each.channels,
      ].map(String),
    ),
  ];
}

/** What `--phase-centre` and `--pulsar-bin` can choose; nothing for a job that has one of each. */
export function describeParts({ phaseCentres, pulsarBins }: OutputParts): string[] {
  const centres = phaseCentres.map((sources, index) => `phase centre ${index}: ${sources.join(", ")}`);
  return [
    centres.length > 1 ? centres : [],
    pulsarBins > 1 ? `pulsar bins 0 to ${pulsarBins - 1}` : [],
  ].flat();
}

/** Such as `no fringe to PT (no data), LA`; empty if every station has one. */
export function describeMissing({ noFringe, noData }: FringeSummary): string {
  const names = noFringe.map((station) => (noData.includes(station) ? `${station} (no data)` : station));
  return names.length > 0 ? `no fringe to ${names.join(", ")}` : "";
}

export function tellDamage({ damage, damaged }: FringeSummary): void {
  for (const { file, offset, length, reason } of damage) {
    tell(`${shortPath(file)}: byte ${offset}: ${reason}; ${count(length, "byte")} passed over`);
  }
  if (damaged > damage.length) tell(`and ${count(damaged - damage.length, "more damaged place")}`);
}
