import type { NamedProduct } from "../select.js";
import { layOutSpectra, type SpectraOptions, type SpectraPeriod, type SpectraRow } from "./layout.js";
import { COLOURS, drawSheet, type Panel, type Row } from "./svg.js";

const PARTS = {
  latest: { label: "Period", colour: COLOURS.latest },
  mean: { label: "Mean", colour: COLOURS.line },
} as const;

function notesOf({ product, spectra, parts }: SpectraRow): Row["notes"] {
  if (!product) return [{ text: "The products side by side, in the order of the rows below" }];
  if (!spectra) return [{ text: "No data in this period" }];
  return [
    ...parts.map((part) => {
      const { delayNs, snr } = spectra[part];
      const { label, colour } = PARTS[part];
      return { text: `${label}: delay ${delayNs.toFixed(1)} ns, S/N ${snr.toFixed(1)}`, colour };
    }),
    { text: `Weight ${spectra.weight.toFixed(2)}` },
  ];
}

function panelsOf(row: SpectraRow): Panel[] {
  return row.plots().map(({ x, y, dots, points: [xs, ...ys] }) => ({
    ...{ x, y, dots },
    traces: row.parts.map((part, index) => ({ x: xs, y: ys[index] ?? [], colour: PARTS[part].colour })),
  }));
}

/** An SVG document of the rows that `layOutSpectra` gives. */
export function plotSpectra(
  products: readonly NamedProduct[],
  periods: readonly SpectraPeriod[],
  { title = "Spectra", ...options }: SpectraOptions & { readonly title?: string | undefined } = {},
): string {
  const rows = layOutSpectra(products, periods, options);
  return drawSheet(
    title,
    rows.map((row) => ({ name: row.name, notes: notesOf(row), panels: panelsOf(row) })),
  );
}
