import { V2D_PARAMETERS } from "../parameters/table.js";
import { clip, quote } from "../quote.js";
import type { V2dContent } from "../view/types.js";
import type { Findings } from "./findings.js";

const MAX_NAME_LENGTH = 16;

export function checkSources({ sources }: V2dContent, findings: Findings): void {
  for (const { name, at, values, places } of sources) {
    const hasFile = values.ephemFile !== undefined;
    if (hasFile !== (values.ephemObject !== undefined) || (!hasFile && places.naifFile)) {
      findings.warn(
        "MISSING_PARAMETER",
        at,
        `SOURCE ${clip(name)} needs both ephemFile and ephemObject, or neither`,
      );
    }
    if ((places.ra === undefined) !== (places.dec === undefined)) {
      findings.warn(
        "MISSING_PARAMETER",
        places.ra ?? places.dec,
        `SOURCE ${clip(name)} needs both ra and dec, or neither`,
      );
    }
    const outputName = values.name ?? name;
    if (outputName.length > MAX_NAME_LENGTH || outputName.includes("/")) {
      const rule = `set name to at most ${MAX_NAME_LENGTH} characters with no "/"`;
      findings.warn(
        "BAD_VALUE",
        places.name ?? at,
        `${quote(outputName)} cannot name a source in the output; ${rule}`,
      );
    }
    for (const [index, centre] of values.addPhaseCentre.entries()) {
      if (centre.name !== undefined) continue;
      const message = "a phase centre needs a name, as in name@A/ra@12:29:06.7/dec@02:03:08.6";
      findings.warn("MISSING_PARAMETER", places.addPhaseCentre[index], message);
    }
  }
}

export function checkEops({ eops }: V2dContent, findings: Findings): void {
  const keys = Object.keys(V2D_PARAMETERS.EOP) as (keyof typeof V2D_PARAMETERS.EOP)[];
  for (const { name, at, places } of eops) {
    const missing = keys.filter((key) => places[key] === undefined).join(", ");
    if (missing)
      findings.warn("MISSING_PARAMETER", at, `EOP ${clip(name)} lacks ${missing}, which vex2difx takes as 0`);
  }
}
