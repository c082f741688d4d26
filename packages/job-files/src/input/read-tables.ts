import { quote } from "@difx/text";
import type { Fields } from "../key-value/fields.js";
import type { Field } from "../key-value/scan.js";
import { present } from "../rows.js";
import type {
  JobBaseline,
  JobConfiguration,
  JobDatastream,
  JobFrequency,
  JobRule,
  JobTelescope,
} from "./types.js";

/** difxio writes the second spelling, which mpifxcorr does not know. */
const PHASED_ARRAY_FILE = ["PHASED ARRAY CONFIG FILE", "PHASED ARRAY CONNFIG FILE"];

/** A table that configurations choose from: its length, and the field that says how many rows each chooses. */
interface Choice {
  readonly length: number;
  readonly active: Field;
}

export function readConfiguration(row: Fields, datastreams: Choice, baselines: Choice): JobConfiguration {
  const indices = (noun: string, { length, active }: Choice): number[] =>
    row
      .take(`${noun} INDEX`, row.countOf(active), active)
      .map((field) => row.indexOf(field, length, `the ${noun.toLowerCase()} table`));
  return {
    name: row.text(["CONFIG NAME", "CONFIG SOURCE"]),
    intTime: row.number("INT TIME"),
    writeAutocorrs: row.flag("WRITE AUTOCORRS"),
    ...present({
      subintNs: row.optionalNumber("SUBINT NANOSECONDS"),
      guardNs: row.optionalNumber("GUARD NANOSECONDS"),
      fringeRotationOrder: row.optionalNumber("FRINGE ROTN ORDER"),
      arrayStride: row.optionalNumber(["ARRAY STRIDE LENGTH", "ARRAY STRIDE LEN"]),
      xmacStride: row.optionalNumber(["XMAC STRIDE LENGTH", "XMAC STRIDE LEN"]),
      bufferedFfts: row.optionalNumber("NUM BUFFERED FFTS"),
      pulsarConfigFile: row.flag("PULSAR BINNING") ? row.text("PULSAR CONFIG FILE") : undefined,
      phasedArrayConfigFile: row.flag("PHASED ARRAY") ? row.text(PHASED_ARRAY_FILE) : undefined,
    }),
    datastreams: indices("DATASTREAM", datastreams),
    baselines: indices("BASELINE", baselines),
  };
}

export function readRules(section: Fields, configurations: readonly JobConfiguration[]): JobRule[] {
  const names = new Set(["SKIP", ...configurations.map(({ name }) => name)]);
  const list = (text: string | undefined): string[] | undefined =>
    text?.split(",").map((item) => item.trim());
  return section.rowsEndingAt(section.need("NUM RULES"), "RULE CONFIG NAME", "rule").map((row) => {
    const { value, line } = row.need("RULE CONFIG NAME");
    if (!names.has(value)) {
      row.fail(
        "BAD_INDEX",
        line,
        `${row.subject} names the configuration ${quote(value)}, which is not defined`,
      );
    }
    return {
      configuration: value,
      ...present({
        sources: list(row.optionalText("RULE SOURCE")),
        scans: list(row.optionalText("RULE SCAN ID")),
        calCode: row.optionalText("RULE CALCODE"),
        qualifier: row.optionalNumber("RULE QUAL"),
        startMjd: row.optionalNumber("RULE MJD START"),
        stopMjd: row.optionalNumber("RULE MJD STOP"),
      }),
    };
  });
}

type Channels = Pick<
  JobFrequency,
  "channels" | "channelsToAverage" | "outputChannels" | "oversampling" | "decimation"
>;

/** From a row of the frequency table, or in DiFX 1.x from a configuration. */
export function readChannels(row: Fields): Channels {
  const channels = row.count("NUM CHANNELS");
  // Only the earliest configurations have no averaging.
  const average = row.find("SIDEBAND") ? row.need("CHANS TO AVG") : row.find("CHANNELS TO AVERAGE");
  const channelsToAverage = average ? row.countOf(average) : 1;
  return {
    channels,
    channelsToAverage,
    outputChannels: Math.floor(channels / Math.max(channelsToAverage, 1)),
    ...present({
      oversampling: row.optionalNumber(["OVERSAMPLE FAC.", "OVERSAMPLE FACTOR"]),
      decimation: row.optionalNumber(["DECIMATION FAC.", "DECIMATION FACTOR"]),
    }),
  };
}

export function readFrequency(row: Fields, channels: Channels = readChannels(row)): JobFrequency {
  const sideband = row.need("SIDEBAND");
  if (!/^(?:u|l|upper|lower|usb|lsb)$/i.test(sideband.value)) row.invalid(sideband, "U or L");
  const tones = row.find("PHASE CALS OUT");
  return {
    frequency: row.number("FREQ"),
    bandwidth: row.number("BW"),
    sideband: /^l/i.test(sideband.value) ? "L" : "U",
    ...channels,
    ...present({
      receiver: row.optionalText("RX NAME"),
      tones:
        tones && row.take("PHASE CAL INDEX", row.countOf(tones), tones).map((tone) => row.numberOf(tone)),
    }),
  };
}

export function readTelescope(row: Fields): JobTelescope {
  const name = row.text("TELESCOPE NAME");
  if (row.find("CLOCK DELAY")) {
    const clock = [row.number("CLOCK DELAY"), row.number("CLOCK RATE")];
    return { name, ...present({ clockMjd: row.optionalNumber("CLOCK REF MJD") }), clock };
  }
  const order = row.need("CLOCK POLY ORDER");
  const clock = row.take("CLOCK COEFF", row.countOf(order) + 1, order).map((term) => row.numberOf(term));
  return { name, clockMjd: row.number("CLOCK REF MJD"), clock };
}

export function readBaseline(
  row: Fields,
  datastreams: readonly JobDatastream[],
  frequencies: number,
): JobBaseline {
  const end = (side: string): number =>
    row.indexOf(row.need(`D/STREAM ${side} INDEX`), datastreams.length, "the datastream table");
  const band = (field: Field, datastream: number): number =>
    row.indexOf(
      field,
      datastreams[datastream]?.bands.length ?? 0,
      `the band list of datastream ${datastream}`,
    );
  const datastreamA = end("A");
  const datastreamB = end("B");
  const counter = row.need("NUM FREQS");
  const targets = row.find("TARGET FREQ") ? row.take("TARGET FREQ", row.countOf(counter), counter) : [];
  return {
    datastreamA,
    datastreamB,
    frequencies: row.rows(counter, "POL PRODUCTS", `${row.subject}, frequency`).map((group, index) => {
      const count = group.need("POL PRODUCTS");
      const bandsB = group.take("D/STREAM B BAND", group.countOf(count), count);
      const products = group.take("D/STREAM A BAND", bandsB.length, count).map((field, product) => ({
        bandA: band(field, datastreamA),
        bandB: band(bandsB[product] as Field, datastreamB),
      }));
      const target = targets[index];
      return target
        ? { targetFrequency: row.indexOf(target, frequencies, "the frequency table"), products }
        : { products };
    }),
  };
}
