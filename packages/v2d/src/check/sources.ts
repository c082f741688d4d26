import type { Location } from "@difx/text";
import { V2D_PARAMETERS } from "../parameters/table.js";
import { clip, quote } from "../quote.js";
import type { V2dContent, V2dSection } from "../view/types.js";
import type { Findings, V2dDiagnosticCode } from "./findings.js";

const MAX_NAME_LENGTH = 16;

/** Takes the faults of a section, all of which are warnings. */
type Warn = (code: V2dDiagnosticCode, at: Location | undefined, message: string) => void;

function checkSource({ name, at, values, places }: V2dSection<"SOURCE">, warn: Warn): void {
  const hasFile = values.ephemFile !== undefined;
  if (hasFile !== (values.ephemObject !== undefined) || (!hasFile && places.naifFile)) {
    warn("MISSING_PARAMETER", at, `SOURCE ${clip(name)} needs both ephemFile and ephemObject, or neither`);
  }
  if ((places.ra === undefined) !== (places.dec === undefined)) {
    warn(
      "MISSING_PARAMETER",
      places.ra ?? places.dec,
      `SOURCE ${clip(name)} needs both ra and dec, or neither`,
    );
  }
  const outputName = values.name ?? name;
  if (outputName.length > MAX_NAME_LENGTH || outputName.includes("/")) {
    const rule = `set name to at most ${MAX_NAME_LENGTH} characters with no "/"`;
    warn("BAD_VALUE", places.name ?? at, `${quote(outputName)} cannot name a source in the output; ${rule}`);
  }
  for (const [index, centre] of values.addPhaseCentre.entries()) {
    if (centre.name !== undefined) continue;
    const message = "a phase centre needs a name, as in name@A/ra@12:29:06.7/dec@02:03:08.6";
    warn("MISSING_PARAMETER", places.addPhaseCentre[index], message);
  }
}

/** No other check looks at a SOURCE, so one that is sound need not be kept for checking. */
export function isFaultySource(source: V2dSection<"SOURCE">): boolean {
  let faulty = false;
  checkSource(source, () => {
    faulty = true;
  });
  return faulty;
}

export function checkSources({ sources }: V2dContent, findings: Findings): void {
  for (const source of sources) checkSource(source, (code, at, message) => findings.warn(code, at, message));
}

export function checkEops({ eops }: V2dContent, findings: Findings): void {
  const keys = Object.keys(V2D_PARAMETERS.EOP) as (keyof typeof V2D_PARAMETERS.EOP)[];
  for (const { name, at, places } of eops) {
    const missing = keys.filter((key) => places[key] === undefined).join(", ");
    if (missing)
      findings.warn("MISSING_PARAMETER", at, `EOP ${clip(name)} lacks ${missing}, which vex2difx takes as 0`);
  }
}
