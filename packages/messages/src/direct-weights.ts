import type { DatastreamWeight } from "./types/job.js";

/** A pattern that captures a list of weights as DiFX writes them, with three decimals. */
export const WEIGHTS = String.raw`((?:<weight ant="\d{1,9}" wt="\d{1,9}\.\d{3}"/>)*)`;

const BEFORE_DATASTREAM = '<weight ant="'.length;
const BEFORE_WEIGHT = '" wt="'.length;
const AFTER_WEIGHT = '"/>'.length;
const [QUOTE, POINT, ZERO] = [0x22, 0x2e, 0x30];

/** Reads what {@link WEIGHTS} captured. Slicing out each number would be most of the cost of a large job's status. */
export function readWeights(xml: string): DatastreamWeight[] {
  let position = 0;
  function digitsAfter(skipped: number): number {
    let value = 0;
    for (position += skipped; xml.charCodeAt(position) !== QUOTE; position++) {
      const code = xml.charCodeAt(position);
      if (code !== POINT) value = value * 10 + code - ZERO;
    }
    return value;
  }

  const weights: DatastreamWeight[] = [];
  for (; position < xml.length; position += AFTER_WEIGHT) {
    // Dividing two exact integers rounds just as reading the decimal would.
    weights.push({ datastream: digitsAfter(BEFORE_DATASTREAM), weight: digitsAfter(BEFORE_WEIGHT) / 1000 });
  }
  return weights;
}
