import type { Fields, Name } from "../key-value/fields.js";
import type { Field } from "../key-value/scan.js";
import { present } from "../rows.js";
import type { Sections } from "./sections.js";
import type { DataSource, JobBand, JobDatastream, RecordedFrequency } from "./types.js";

const SOURCES: readonly DataSource[] = ["FILE", "MODULE", "MARK6", "NETWORK", "FAKE", "SHAREDMEMORY", "NONE"];

const ALIASES = new Map<string, DataSource>([
  ["EVLBI", "NETWORK"],
  ["MARK5", "MODULE"],
  ["UNSPECIFIED", "NONE"],
]);

interface BandKeys {
  readonly count: Name;
  readonly frequency: Name;
  readonly polarisations: Name;
  readonly polarisation: Name;
  readonly index: Name;
}

const RECORDED: BandKeys = {
  count: ["NUM RECORDED FREQS", "NUM FREQS"],
  frequency: ["REC FREQ INDEX", "FREQ TABLE INDEX"],
  polarisations: ["NUM REC POLS", "NUM POLS"],
  polarisation: ["REC BAND POL", "INPUT BAND POL"],
  index: ["REC BAND INDEX", "INPUT BAND INDEX"],
};

const ZOOM: BandKeys = {
  count: "NUM ZOOM FREQS",
  frequency: "ZOOM FREQ INDEX",
  polarisations: "NUM ZOOM POLS",
  polarisation: "ZOOM BAND POL",
  index: "ZOOM BAND INDEX",
};

interface BandList {
  readonly groups: Fields[];
  readonly frequencies: number[];
  readonly bands: JobBand[];
}

function readBands(row: Fields, keys: BandKeys, tableLength: number): BandList {
  const zoom = keys === ZOOM;
  const kind = zoom ? "zoom" : "recorded";
  const counter = row.need(keys.count);
  const groups = row.rows(counter, keys.frequency, `${row.subject}, ${kind} frequency`);
  const frequencies = groups.map((group) =>
    row.indexOf(group.need(keys.frequency), tableLength, "the frequency table"),
  );
  const firstPlaces = new Map(frequencies.map((frequency, place) => [frequency, place] as const).reverse());
  const count = groups.reduce((sum, group) => sum + group.count(keys.polarisations), 0);
  const polarisations = row.take(keys.polarisation, count, counter);
  const bands = row.take(keys.index, count, counter).map((field, band): JobBand => {
    const localIndex = row.indexOf(field, frequencies.length, `the ${kind} frequency list of ${row.subject}`);
    const frequency = frequencies[localIndex] as number;
    const letter = polarisations[band] as Field;
    const polarisation = letter.value.charAt(0).toUpperCase() || row.invalid(letter, "a letter");
    return {
      frequency,
      polarisation,
      zoom,
      ...(firstPlaces.get(frequency) === localIndex ? {} : { localIndex }),
    };
  });
  return { groups, frequencies, bands };
}

function readCorrections(group: Fields, frequency: number): RecordedFrequency {
  const field = group.find("CLK OFFSET");
  const [clockOffset, clockOffsetDelta, phaseOffset] =
    field?.value.split(":", 3).map((part) => group.numberOf(field, part.trim())) ?? [];
  const frequencyOffset = group.optionalNumber("FREQ OFFSET");
  return { frequency, ...present({ clockOffset, clockOffsetDelta, phaseOffset, frequencyOffset }) };
}

function readSource(row: Fields): DataSource {
  if (row.find("READ FROM FILE") && !row.find("DATA SOURCE")) {
    return row.flag("READ FROM FILE") ? "FILE" : "NETWORK";
  }
  const field = row.need("DATA SOURCE");
  const word = ALIASES.get(field.value.toUpperCase()) ?? field.value.toUpperCase();
  return SOURCES.find((source) => source === word) ?? row.invalid(field, `one of ${SOURCES.join(", ")}`);
}

function readProcessing(row: Fields): string | undefined {
  const method = row.optionalText("PROCESSING METHOD")?.toUpperCase();
  if (method !== undefined) return method === "NONE" ? undefined : method;
  return row.flag("FILTERBANK USED") ? "FILTERBANK" : undefined;
}

function readDatastream(row: Fields, telescopes: number, frequencies: number): JobDatastream {
  const recorded = readBands(row, RECORDED, frequencies);
  const zoom = row.find(ZOOM.count) ? readBands(row, ZOOM, frequencies) : undefined;
  return {
    telescope: row.indexOf(row.need("TELESCOPE INDEX"), telescopes, "the telescope table"),
    format: row.text("DATA FORMAT"),
    bits: row.count("QUANTISATION BITS"),
    source: readSource(row),
    ...present({
      tsys: row.optionalNumber("TSYS"),
      frameSize: row.optionalNumber("DATA FRAME SIZE"),
      fanout: row.optionalNumber("FANOUT"),
      sampling: row.optionalText("DATA SAMPLING")?.toUpperCase(),
      processing: readProcessing(row),
      tcalFrequency: row.optionalNumber("TCAL FREQUENCY"),
      phaseCalInterval: row.optionalNumber("PHASE CAL INT"),
      phaseCalDivisor: row.optionalNumber("PHASE CAL DIVISOR"),
      phaseCalBase: row.optionalNumber("PHASE CAL BASE"),
    }),
    recordedFrequencies: recorded.groups.map((group, place) =>
      readCorrections(group, recorded.frequencies[place] as number),
    ),
    zoomFrequencies: zoom?.frequencies ?? [],
    bands: [...recorded.bands, ...(zoom?.bands ?? [])],
    files: [],
  };
}

function readFiles(row: Fields): string[] {
  const counter = row.need("D/STREAM FILES");
  return row
    .take("FILE", row.countOf(counter), counter)
    .map((field) => field.value || row.invalid(field, "a name"));
}

function readNetwork(row: Fields): Pick<JobDatastream, "port" | "device" | "tcpWindow"> {
  const field = row.need("PORT NUM");
  const address = /^[a-z]/i.test(field.value) ? { device: field.value } : { port: row.numberOf(field) };
  return { ...address, tcpWindow: row.number("TCP WINDOW") };
}

/** The datastream table, with each row's share of the data table and the network table. */
export function readDatastreams(
  sections: Sections,
  telescopes: number,
  frequencies: number,
): JobDatastream[] {
  const table = sections.need("DATASTREAM TABLE");
  const counter = table.need("DATASTREAM ENTRIES");
  const streams = table
    .rows(counter, "TELESCOPE INDEX", "datastream")
    .map((row) => readDatastream(row, telescopes, frequencies));
  const uses = (...sources: DataSource[]): boolean => streams.some(({ source }) => sources.includes(source));

  // A table that no datastream needs may be absent, or be an empty heading.
  const rowsOf = (name: "DATA TABLE" | "NETWORK TABLE", leader: string, needed: boolean): Fields[] => {
    if (needed) return sections.need(name).rows(counter, leader, "datastream");
    const section = sections.find(name);
    return (
      section?.rows(counter, leader, "datastream", Math.min(streams.length, section.all(leader).length)) ?? []
    );
  };
  const files = rowsOf("DATA TABLE", "D/STREAM FILES", uses("FILE", "MODULE", "MARK6")).map(readFiles);
  const network = rowsOf("NETWORK TABLE", "PORT NUM", uses("NETWORK")).map(readNetwork);
  return streams.map((stream, index) => ({ ...stream, files: files[index] ?? [], ...network[index] }));
}
