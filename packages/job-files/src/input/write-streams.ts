import { DifxError } from "@difx/text";
import type { Writer } from "../key-value/writer.js";
import { exactFixed } from "../numbers.js";
import { refuse } from "../writable.js";
import type { JobBand, JobBaseline, JobDatastream, RecordedFrequency } from "./types.js";

function clockOffsets({ clockOffset = 0, clockOffsetDelta, phaseOffset }: RecordedFrequency): string {
  const parts = [clockOffset, clockOffsetDelta ?? (phaseOffset === undefined ? undefined : 0), phaseOffset];
  return parts.flatMap((part) => (part === undefined ? [] : exactFixed(part, 6))).join(":");
}

/** Writes one list of frequencies and then its bands. `corrections` adds the lines that go with each frequency. */
function writeBands(
  out: Writer,
  prefix: "REC" | "ZOOM",
  frequencies: readonly number[],
  bands: readonly JobBand[],
  corrections?: (place: number) => void,
): void {
  const places = bands.map(({ frequency, localIndex = frequencies.indexOf(frequency) }) => {
    if (frequencies[localIndex] === frequency) return localIndex;
    const list = prefix === "REC" ? "recordedFrequencies" : "zoomFrequencies";
    throw new DifxError(
      "BAD_INDEX",
      `a band has frequency ${frequency}, which its datastream's ${list} lack`,
    );
  });
  for (const [place, frequency] of frequencies.entries()) {
    out.put(`${prefix} FREQ INDEX ${place}`, frequency);
    corrections?.(place);
    out.put(`NUM ${prefix} POLS ${place}`, places.filter((other) => other === place).length);
  }
  for (const [band, { polarisation }] of bands.entries()) {
    if (polarisation.length !== 1) refuse("a polarisation", polarisation, "it must be one letter");
    out.put(`${prefix} BAND ${band} POL`, polarisation);
    out.put(`${prefix} BAND ${band} INDEX`, places[band]);
  }
}

export function writeDatastream(out: Writer, stream: JobDatastream): void {
  const { bands, recordedFrequencies, zoomFrequencies, processing } = stream;
  const recorded = bands.filter(({ zoom }) => !zoom);
  if (bands.slice(0, recorded.length).some(({ zoom }) => zoom)) {
    throw new DifxError("BAD_VALUE", "a datastream's zoom bands must come after its recorded bands");
  }
  out.put("TELESCOPE INDEX", stream.telescope);
  out.fixed("TSYS", stream.tsys ?? 0, 6);
  out.put("DATA FORMAT", stream.format);
  out.integer("QUANTISATION BITS", stream.bits);
  out.integer(
    "DATA FRAME SIZE",
    stream.frameSize ?? refuse("frameSize", "", "the current layout needs one for each datastream"),
  );
  out.put("DATA SAMPLING", stream.sampling ?? "REAL");
  out.put("DATA SOURCE", stream.source);
  if (processing === undefined || processing === "FILTERBANK")
    out.flag("FILTERBANK USED", processing !== undefined);
  else out.put("PROCESSING METHOD", processing);
  out.integer("TCAL FREQUENCY", stream.tcalFrequency);
  out.put("PHASE CAL INT (MHZ)", stream.phaseCalInterval ?? 0);
  out.integer("PHASE CAL DIVISOR", stream.phaseCalDivisor);
  out.put("PHASE CAL BASE(MHZ)", stream.phaseCalBase);
  out.put("NUM RECORDED FREQS", recordedFrequencies.length);
  writeBands(
    out,
    "REC",
    recordedFrequencies.map(({ frequency }) => frequency),
    recorded,
    (place) => {
      const corrections = recordedFrequencies[place] as RecordedFrequency;
      out.put(`CLK OFFSET ${place} (us)`, clockOffsets(corrections));
      out.fixed(`FREQ OFFSET ${place} (Hz)`, corrections.frequencyOffset ?? 0, 6);
    },
  );
  out.put("NUM ZOOM FREQS", zoomFrequencies.length);
  writeBands(out, "ZOOM", zoomFrequencies, bands.slice(recorded.length));
}

export function writeBaseline(
  out: Writer,
  baseline: JobBaseline,
  index: number,
  datastreams: readonly JobDatastream[],
): void {
  const bandsA = datastreams[baseline.datastreamA]?.bands;
  out.put(`D/STREAM A INDEX ${index}`, baseline.datastreamA);
  out.put(`D/STREAM B INDEX ${index}`, baseline.datastreamB);
  out.put(`NUM FREQS ${index}`, baseline.frequencies.length);
  for (const [place, { targetFrequency, products }] of baseline.frequencies.entries()) {
    out.put(
      `TARGET FREQ ${index}/${place}`,
      targetFrequency ?? bandsA?.[products[0]?.bandA ?? 0]?.frequency ?? 0,
    );
    out.put(`POL PRODUCTS ${index}/${place}`, products.length);
    for (const [product, { bandA, bandB }] of products.entries()) {
      out.put(`D/STREAM A BAND ${product}`, bandA);
      out.put(`D/STREAM B BAND ${product}`, bandB);
    }
  }
}
