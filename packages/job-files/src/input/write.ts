import { quote } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import { Writer } from "../key-value/writer.js";
import { refuse } from "../writable.js";
import { parseInput } from "./read.js";
import type { SectionName } from "./sections.js";
import type { JobConfiguration, JobFrequency, JobInput, JobRule, JobTelescope } from "./types.js";
import { writeBaseline, writeDatastream } from "./write-streams.js";

/** A frequency to write. `outputChannels` follows from the rest, and is not used. */
export type JobFrequencyDraft = Omit<JobFrequency, "outputChannels"> &
  Partial<Pick<JobFrequency, "outputChannels">>;

/** A job to write. The active counts follow from the configurations, and are not used. */
export interface JobInputDraft
  extends Omit<JobInput, "activeDatastreams" | "activeBaselines" | "frequencies"> {
  readonly activeDatastreams?: number | undefined;
  readonly activeBaselines?: number | undefined;
  readonly frequencies: readonly JobFrequencyDraft[];
}

function writeCommon(out: Writer, job: JobInputDraft): void {
  out.put("CALC FILENAME", job.calcFile ?? refuse("calcFile", "", "the current layout names a .calc file"));
  out.put("CORE CONF FILENAME", job.threadsFile);
  out.put("EXECUTE TIME (SEC)", job.executeTime);
  out.integer("START MJD", job.startMjd);
  out.put("START SECONDS", job.startSeconds);
  out.put("ACTIVE DATASTREAMS", job.configurations[0]?.datastreams.length ?? 0);
  out.put("ACTIVE BASELINES", job.configurations[0]?.baselines.length ?? 0);
  out.integer("VIS BUFFER LENGTH", job.visBufferLength ?? 80);
  out.put("OUTPUT FORMAT", job.outputFormat);
  out.put("OUTPUT FILENAME", job.outputFile);
}

function writeConfiguration(out: Writer, configuration: JobConfiguration, first: JobConfiguration): void {
  const { name, datastreams, baselines, subintNs } = configuration;
  if (datastreams.length !== first.datastreams.length || baselines.length !== first.baselines.length) {
    refuse("a configuration", name, `it must have as many datastreams and baselines as ${quote(first.name)}`);
  }
  out.put("CONFIG NAME", name);
  out.fixed("INT TIME (SEC)", configuration.intTime, 6);
  out.integer(
    "SUBINT NANOSECONDS",
    subintNs ?? refuse("a configuration", name, "the current layout needs its subintNs"),
  );
  out.integer("GUARD NANOSECONDS", configuration.guardNs ?? 0);
  out.integer("FRINGE ROTN ORDER", configuration.fringeRotationOrder ?? 1);
  out.integer("ARRAY STRIDE LENGTH", configuration.arrayStride ?? 0);
  out.integer("XMAC STRIDE LENGTH", configuration.xmacStride ?? 0);
  out.integer("NUM BUFFERED FFTS", configuration.bufferedFfts ?? 10);
  out.flag("WRITE AUTOCORRS", configuration.writeAutocorrs);
  out.flag("PULSAR BINNING", configuration.pulsarConfigFile !== undefined);
  out.put("PULSAR CONFIG FILE", configuration.pulsarConfigFile);
  out.flag("PHASED ARRAY", configuration.phasedArrayConfigFile !== undefined);
  out.put("PHASED ARRAY CONFIG FILE", configuration.phasedArrayConfigFile);
  for (const [place, index] of datastreams.entries()) out.put(`DATASTREAM ${place} INDEX`, index);
  for (const [place, index] of baselines.entries()) out.put(`BASELINE ${place} INDEX`, index);
}

function writeRule(out: Writer, rule: JobRule, index: number): void {
  const list = (names: readonly string[] = []): string | undefined =>
    names
      .map((name) => (name.includes(",") ? refuse("a name in a rule", name, "commas separate them") : name))
      .join(",") || undefined;
  out.put(`RULE ${index} SOURCE`, list(rule.sources));
  out.put(`RULE ${index} SCAN ID`, list(rule.scans));
  out.put(`RULE ${index} CALCODE`, rule.calCode);
  out.integer(`RULE ${index} QUAL`, rule.qualifier);
  out.fixed(`RULE ${index} MJD START`, rule.startMjd, 8, 15);
  out.fixed(`RULE ${index} MJD STOP`, rule.stopMjd, 8, 15);
  out.put(`RULE ${index} CONFIG NAME`, rule.configuration);
}

function writeFrequency(out: Writer, frequency: JobFrequencyDraft, index: number): void {
  const { tones = [] } = frequency;
  out.fixed(`FREQ (MHZ) ${index}`, frequency.frequency, 6);
  out.fixed(`BW (MHZ) ${index}`, frequency.bandwidth, 6);
  out.put(`SIDEBAND ${index}`, frequency.sideband);
  out.put(`RX NAME ${index}`, frequency.receiver);
  out.integer(`NUM CHANNELS ${index}`, frequency.channels);
  out.integer(`CHANS TO AVG ${index}`, frequency.channelsToAverage);
  out.integer(`OVERSAMPLE FAC. ${index}`, frequency.oversampling ?? 1);
  out.integer(`DECIMATION FAC. ${index}`, frequency.decimation ?? 1);
  out.put(`PHASE CALS ${index} OUT`, tones.length);
  for (const [place, tone] of tones.entries()) out.integer(`PHASE CAL ${index}/${place} INDEX`, tone);
}

function writeTelescope(out: Writer, telescope: JobTelescope, index: number, startMjd: number): void {
  const clock = telescope.clock.length > 0 ? telescope.clock : [0];
  out.put(`TELESCOPE NAME ${index}`, telescope.name);
  out.fixed(`CLOCK REF MJD ${index}`, telescope.clockMjd ?? startMjd, 10);
  out.put(`CLOCK POLY ORDER ${index}`, clock.length - 1);
  for (const [power, term] of clock.entries()) out.exponential(`CLOCK COEFF ${index}/${power}`, term);
}

/**
 * The text of a .input in the layout of DiFX 2.9. Settings that are left out get vex2difx's defaults, except
 * `calcFile` and each configuration's `subintNs`, which are needed. With no rules, one is made for the first
 * configuration.
 * @throws `BAD_VALUE`, or `BAD_INDEX` if one table points outside another.
 */
export function formatInput(job: JobInputDraft): string {
  const { configurations, frequencies, telescopes, datastreams, baselines } = job;
  const first = configurations[0] ?? refuse("configurations", "", "a job needs at least one");
  const rules = job.rules.length > 0 ? job.rules : [{ configuration: first.name }];
  const out = new Writer();
  const section = (name: SectionName, write: () => void): void => {
    out.raw(`${`# ${name} `.padEnd(20, "#")}!`);
    write();
    out.raw("");
  };
  section("COMMON SETTINGS", () => writeCommon(out, job));
  section("CONFIGURATIONS", () => {
    out.put("NUM CONFIGURATIONS", configurations.length);
    for (const configuration of configurations) writeConfiguration(out, configuration, first);
  });
  section("RULES", () => {
    out.put("NUM RULES", rules.length);
    for (const [index, rule] of rules.entries()) writeRule(out, rule, index);
  });
  section("FREQ TABLE", () => {
    out.put("FREQ ENTRIES", frequencies.length);
    for (const [index, frequency] of frequencies.entries()) writeFrequency(out, frequency, index);
  });
  section("TELESCOPE TABLE", () => {
    const startMjd = job.startMjd + job.startSeconds / SECONDS_PER_DAY;
    out.put("TELESCOPE ENTRIES", telescopes.length);
    for (const [index, telescope] of telescopes.entries()) writeTelescope(out, telescope, index, startMjd);
  });
  section("DATASTREAM TABLE", () => {
    out.put("DATASTREAM ENTRIES", datastreams.length);
    out.integer("DATA BUFFER FACTOR", job.dataBufferFactor ?? 32);
    out.integer("NUM DATA SEGMENTS", job.dataSegments ?? 8);
    for (const datastream of datastreams) writeDatastream(out, datastream);
  });
  section("BASELINE TABLE", () => {
    out.put("BASELINE ENTRIES", baselines.length);
    for (const [index, baseline] of baselines.entries()) writeBaseline(out, baseline, index, datastreams);
  });
  section("DATA TABLE", () => {
    for (const [index, { files }] of datastreams.entries()) {
      out.put(`D/STREAM ${index} FILES`, files.length);
      for (const [place, file] of files.entries()) out.put(`FILE ${index}/${place}`, file);
    }
  });
  if (datastreams.some(({ source }) => source === "NETWORK")) {
    section("NETWORK TABLE", () => {
      for (const [index, { device, port, tcpWindow }] of datastreams.entries()) {
        out.put(`PORT NUM ${index}`, device ?? port ?? 0);
        out.integer(`TCP WINDOW (KB) ${index}`, tcpWindow ?? 0);
      }
    });
  }
  return out.finish(parseInput);
}
