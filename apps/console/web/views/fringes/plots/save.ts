import type { FringePeriod } from "@difx/scheduler/core";
import { type NamedProduct, plotSpectra } from "@difx/visibilities";
import { saveAs } from "../../../ui/download.js";
import { nameOf } from "../words.js";
import { isSpectrum } from "./series.js";
import { partsOf, spectraOf } from "./sheet.js";
import type { Shown } from "./shown.js";

/** Downloads the spectra that are shown, a row for each. `periods` ends with the one that is in view. */
export function saveSvg(
  job: string,
  products: readonly NamedProduct[],
  periods: readonly FringePeriod[],
  shown: Shown,
): void {
  const rows = products.flatMap((product) =>
    partsOf(shown).flatMap((part) =>
      (part === "latest" && shown.periods === "all" ? periods : periods.slice(-1)).flatMap((period) => {
        const view = spectraOf(period, product)?.[part];
        return view
          ? { label: `${nameOf(product)}, ${part === "mean" ? "mean to" : "period"} ${period.number}`, view }
          : [];
      }),
    ),
  );
  const svg = plotSpectra(rows, { title: job, panels: shown.kinds.filter(isSpectrum) });
  saveAs(`${job}.svg`, svg, "image/svg+xml");
}
