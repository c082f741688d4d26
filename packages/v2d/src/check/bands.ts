import type { V2dValues } from "../parameters/table.js";
import type { Entry } from "../view/settings.js";
import type { V2dContent } from "../view/types.js";
import type { Findings } from "./findings.js";

type OutputBand = V2dValues<"OUTPUTBAND">["addOutputBand"][number];

/** All output bands have one width, which is set by whichever entry first gives one. */
export function checkOutputBands(entries: readonly Entry[], findings: Findings): void {
  let width = 0;
  for (const { name, value, at } of entries) {
    if (name === "outputBandwidth") {
      if (typeof value === "number") width = value;
      continue;
    }
    const { freq = 0, bw = 0 } = value as OutputBand;
    if (freq <= 0)
      findings.error("BAD_VALUE", at, "an output band needs a frequency above 0, as in freq@1650/bw@32");
    if (width === 0 && bw === 0) {
      findings.error(
        "MISSING_PARAMETER",
        at,
        "this output band has no width; add /bw@MHZ, or set outputBandwidth above it",
      );
    } else if (width <= 0) {
      width = bw;
    } else if (bw !== 0 && bw !== width) {
      findings.error(
        "CONFLICT",
        at,
        `this output band is ${bw} MHz wide and the others ${width} MHz; give all one width`,
      );
    }
  }
  const last = entries.at(-1);
  if (last && last.value !== "auto" && width <= 0 && last.name === "outputBandwidth") {
    findings.error("BAD_VALUE", last.at, "outputBandwidth must be above 0, or auto");
  }
}

export function checkZooms({ zooms, antennas }: V2dContent, findings: Findings): void {
  for (const section of [...zooms, ...antennas]) {
    for (const [index, band] of section.values.addZoomFreq.entries()) {
      const at = section.places.addZoomFreq[index];
      if (band.freq === undefined || band.bw === undefined) {
        findings.warn("MISSING_PARAMETER", at, "a zoom band needs freq and bw, as in freq@1650/bw@2");
      }
      if (!band.noparent && !("streams" in section)) {
        findings.warn("BAD_VALUE", at, "a ZOOM cannot keep its parent band; set noparent@true");
      }
    }
  }
}
