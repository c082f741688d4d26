import type { ReadOptions, TextInput } from "@difx/text";
import type { Fields } from "../key-value/fields.js";
import { scan } from "../key-value/scan.js";
import { readKeyValues } from "../limits.js";
import { present } from "../rows.js";
import { readDatastreams } from "./read-datastreams.js";
import {
  readBaseline,
  readChannels,
  readConfiguration,
  readFrequency,
  readRules,
  readTelescope,
} from "./read-tables.js";
import { type SectionName, Sections } from "./sections.js";
import type { JobConfiguration, JobDatastream, JobFrequency, JobInput } from "./types.js";

/** DiFX 1.x states the channels per configuration: each frequency gets those of the first one that uses it. */
function readOldFrequencies(
  rows: readonly Fields[],
  configurationRows: readonly Fields[],
  configurations: readonly JobConfiguration[],
  datastreams: readonly JobDatastream[],
): JobFrequency[] {
  const channels = configurationRows.map(readChannels);
  const firstUser = new Map<number, number>();
  const seen = new Set<number>();
  configurations.forEach((configuration, index) => {
    for (const stream of configuration.datastreams) {
      if (seen.has(stream)) continue;
      seen.add(stream);
      for (const { frequency } of datastreams[stream]?.bands ?? []) {
        if (!firstUser.has(frequency)) firstUser.set(frequency, index);
      }
    }
  });
  return rows.map((row, index) => readFrequency(row, channels[firstUser.get(index) ?? 0]));
}

/**
 * Reads a .input file of DiFX 1.x to 2.9.
 * @throws `ParseError` for a file that is cut short, lacks something, or points outside one of its tables.
 */
export function parseInput(input: TextInput, options?: ReadOptions): JobInput {
  const sections = new Sections(scan(readKeyValues(input, options)));
  const table = (
    name: SectionName,
    counter: string,
    leader: string | string[],
    noun: string,
    least = 0,
  ): Fields[] => {
    const section = sections.need(name);
    return section.rows(section.need(counter), leader, noun, section.count(counter, least));
  };

  const common = sections.need("COMMON SETTINGS");
  const old = common.find("DELAY FILENAME") !== undefined;
  const settings = {
    ...present({
      calcFile: old ? common.optionalText("CALC FILENAME") : common.text("CALC FILENAME"),
      delayFile: common.optionalText("DELAY FILENAME"),
      uvwFile: common.optionalText("UVW FILENAME"),
      visBufferLength: common.optionalNumber("VIS BUFFER LENGTH"),
    }),
    threadsFile: common.need("CORE CONF FILENAME").value,
    outputFile: common.text("OUTPUT FILENAME"),
    outputFormat: common.text("OUTPUT FORMAT").toUpperCase(),
    executeTime: common.number("EXECUTE TIME"),
    startMjd: common.number("START MJD"),
    startSeconds: common.number("START SECONDS"),
    activeDatastreams: common.count("ACTIVE DATASTREAMS"),
    activeBaselines: common.count("ACTIVE BASELINES"),
  };

  const configurationRows = table(
    "CONFIGURATIONS",
    "NUM CONFIGURATIONS",
    ["CONFIG NAME", "CONFIG SOURCE"],
    "configuration",
    1,
  );
  const frequencyRows = table("FREQ TABLE", "FREQ ENTRIES", "FREQ", "frequency");
  const telescopes = table("TELESCOPE TABLE", "TELESCOPE ENTRIES", "TELESCOPE NAME", "telescope").map(
    readTelescope,
  );
  const streamTable = sections.need("DATASTREAM TABLE");
  const baselineRows = table("BASELINE TABLE", "BASELINE ENTRIES", "D/STREAM A INDEX", "baseline");
  const datastreams = readDatastreams(sections, telescopes.length, frequencyRows.length);
  const streamChoice = { length: datastreams.length, active: common.need("ACTIVE DATASTREAMS") };
  const baselineChoice = { length: baselineRows.length, active: common.need("ACTIVE BASELINES") };
  const configurations = configurationRows.map((row) => readConfiguration(row, streamChoice, baselineChoice));
  const rules = sections.find("RULES");

  return {
    ...settings,
    ...present({
      dataBufferFactor: streamTable.optionalNumber("DATA BUFFER FACTOR"),
      dataSegments: streamTable.optionalNumber("NUM DATA SEGMENTS"),
    }),
    configurations,
    rules: rules ? readRules(rules, configurations) : [],
    frequencies: configurationRows[0]?.find("NUM CHANNELS")
      ? readOldFrequencies(frequencyRows, configurationRows, configurations, datastreams)
      : frequencyRows.map((row) => readFrequency(row)),
    telescopes,
    datastreams,
    baselines: baselineRows.map((row) => readBaseline(row, datastreams, frequencyRows.length)),
  };
}
