import type { SectionName } from "../input/sections.js";
import { type Cursor, times } from "./cursor.js";
import type { ValueType } from "./values.js";

/** What one section of a .input tells the later ones. */
export interface InputCounts {
  activeDatastreams: number;
  activeBaselines: number;
  datastreams: number;
}

const FORMAT =
  /^(?:LBA(?:STD|VSOP|8BIT|16BIT)|K5(?:VSSP(?:32)?)?|MKIV|VLB[AN]|MARK5B|KVN5B|VDIFL?|INTERLACEDVDIF.+|CODIF.+)$/;
const SAMPLING = /^(?:REAL|COMPLEX(?:_(?:IQ|SSB|DBL|DSB))?)$/;
const SOURCE = /^(?:FILE|MODULE|MARK6|NETWORK|FAKE)$/;
const SIDEBAND = /^(?:L|l|LOWER|lower|\s*[Uu].*)$/;
const RULE_CONDITIONS: Readonly<Record<string, ValueType>> = {
  SOURCE: "text",
  "SCAN ID": "text",
  CALCODE: "text",
  QUAL: "integer",
  "MJD START": "number",
  "MJD STOP": "number",
};

function common(at: Cursor, counts: InputCounts): void {
  at.need("CALC FILENAME", "text");
  at.need("CORE CONF FILENAME", "text");
  at.need("EXECUTE TIME (SEC)", "number");
  at.need("START MJD", "integer");
  at.need("START SECONDS", "number");
  counts.activeDatastreams = at.count("ACTIVE DATASTREAMS");
  counts.activeBaselines = at.count("ACTIVE BASELINES");
  at.need("VIS BUFFER LENGTH", "integer");
  at.need("OUTPUT FORMAT", /^(?:SWIN|DIFX|ASCII)$/);
  at.need("OUTPUT FILENAME", "text");
}

function configuration(at: Cursor, counts: InputCounts): void {
  at.need("CONFIG NAME", "text");
  at.need("INT TIME (SEC)", "number");
  at.need("SUBINT NANOSECONDS", "integer");
  at.need("GUARD NANOSECONDS", "integer");
  at.need("FRINGE ROTN ORDER", "integer");
  at.need("ARRAY STRIDE LEN|GTH", "integer");
  at.need("XMAC STRIDE LEN|GTH", "integer");
  at.need("NUM BUFFERED FFTS", "integer");
  at.need("WRITE AUTOCORRS", "flag");
  if (/^t/i.test(at.need("PULSAR BINNING", "flag"))) at.need("PULSAR CONFIG FILE", "text");
  if (/^t/i.test(at.need("PHASED ARRAY", "flag"))) at.need("PHASED ARRAY CONFIG FILE", "text");
  times(counts.activeDatastreams, (place) => at.need(`DATASTREAM ${place}| INDEX`, "integer"));
  times(counts.activeBaselines, (place) => at.need(`BASELINE ${place}| INDEX`, "integer"));
}

function rule(at: Cursor, index: number): void {
  const takeCondition = (): boolean =>
    Object.entries(RULE_CONDITIONS).some(
      ([key, type]) => at.optional(`RULE |${index} ${key}`, type) !== undefined,
    );
  while (takeCondition());
  at.need(`RULE |${index} CONFIG NAME`, "text");
}

function frequency(at: Cursor, index: number): void {
  at.need(`FREQ (MHZ) ${index}`, "number");
  at.need(`BW (MHZ) ${index}`, "number");
  at.need(`SIDEBAND ${index}`, SIDEBAND);
  at.optional(`RX NAME |${index}`, "unused");
  for (const key of ["NUM CHANNELS", "CHANS TO AVG", "OVERSAMPLE FAC.", "DECIMATION FAC."]) {
    at.need(`${key} |${index}`, "integer");
  }
  at.table(`PHASE CALS |${index} OUT`, (tone) => at.need(`PHASE CAL |${index}/${tone} INDEX`, "unused"));
}

function telescope(at: Cursor, index: number): void {
  at.need(`TELESCOPE NAME ${index}`, "text");
  at.need(`CLOCK REF MJD ${index}`, "number");
  times(at.count(`CLOCK POLY ORDER ${index}`) + 1, (power) =>
    at.need(`CLOCK COEFF ${index}|/${power}`, "number"),
  );
}

function bands(at: Cursor, prefix: "REC" | "ZOOM"): void {
  let count = 0;
  at.table(prefix === "REC" ? "NUM RECORDED FREQS" : "NUM ZOOM FREQS", (place) => {
    if (prefix === "REC") {
      at.need(`REC FREQ INDEX ${place}`, "integer");
      at.need(`CLK OFFSET ${place}| (us)`, "number");
      at.need(`FREQ OFFSET ${place}| (Hz)`, "number");
    } else at.need(`ZOOM FREQ INDEX |${place}`, "integer");
    count += at.count(`NUM ${prefix} POLS ${place}`);
  });
  times(count, (band) => {
    at.need(`${prefix} BAND ${band}| POL`, /^[A-Z]/);
    at.need(`${prefix} BAND ${band}| INDEX`, "integer");
  });
}

function datastream(at: Cursor): void {
  at.need("TELESCOPE INDEX", "integer");
  at.need("TSYS", "number");
  at.need("DATA FORMAT", FORMAT);
  at.need("QUANTISATION BITS", "integer");
  at.need("DATA FRAME SIZE", "integer");
  at.need("DATA SAMPLING", SAMPLING);
  at.need("DATA SOURCE", SOURCE);
  if (at.optional("PROCESSING METHOD", /^(?:NONE|FILTERBANK|L2C|LINEAR2CIRCULAR)$/) === undefined) {
    at.need("FILTERBANK USED", "flag");
  }
  at.optional("TCAL FREQUENCY", "integer");
  at.need("PHASE CAL INT (MHZ)", "number");
  at.optional("PHASE CAL DIVISOR", "integer");
  at.optional("PHASE CAL BASE(MHZ)", "number");
  bands(at, "REC");
  bands(at, "ZOOM");
}

function baselines(at: Cursor): void {
  let hasTargets: boolean | undefined;
  at.table("BASELINE ENTRIES", (index) => {
    at.need(`D/STREAM A INDEX ${index}`, "integer");
    at.need(`D/STREAM B INDEX ${index}`, "integer");
    at.table(`NUM FREQS ${index}`, (place) => {
      if (hasTargets === undefined) {
        hasTargets = !at.peek().startsWith("POL PRODUCTS");
        const message =
          "there are no TARGET FREQ lines, which DiFX 2.9 needs; use the DiFX that made the job, or make it again";
        if (!hasTargets) at.findings.warning("OLD_LAYOUT", at.line + 1, message);
      }
      if (hasTargets) at.need(`TARGET FREQ ${index}|/${place}`, "integer");
      at.table(`POL PRODUCTS ${index}|/${place}`, (product) => {
        at.need(`D/STREAM A BAND ${product}`, "integer");
        at.need(`D/STREAM B BAND ${product}`, "integer");
      });
    });
  });
}

/** The keys that mpifxcorr 2.9 expects in each section, in order. */
export const WALKS: Readonly<Record<SectionName, (at: Cursor, counts: InputCounts) => void>> = {
  "COMMON SETTINGS": common,
  CONFIGURATIONS: (at, counts) => at.table("NUM CONFIGURATIONS", () => configuration(at, counts)),
  RULES: (at) => at.table("NUM RULES", (index) => rule(at, index)),
  "FREQ TABLE": (at) => at.table("FREQ ENTRIES", (index) => frequency(at, index)),
  "TELESCOPE TABLE": (at) => at.table("TELESCOPE ENTRIES", (index) => telescope(at, index)),
  "DATASTREAM TABLE": (at, counts) => {
    counts.datastreams = at.count("DATASTREAM ENTRIES");
    at.need("DATA BUFFER FACTOR", "integer");
    at.need("NUM DATA SEGMENTS", "integer");
    times(counts.datastreams, () => datastream(at));
  },
  "BASELINE TABLE": baselines,
  "DATA TABLE": (at, counts) =>
    times(counts.datastreams, (index) =>
      at.table(`D/STREAM ${index}| FILES`, (place) => at.need(`FILE ${index}|/${place}`, "text")),
    ),
  "NETWORK TABLE": (at, counts) =>
    times(counts.datastreams, (index) => {
      at.need(`PORT NUM ${index}`, /^[a-z]/i.test(at.peekValue()) ? "text" : "integer");
      at.need(`TCP WINDOW (KB) ${index}`, "integer");
    }),
};
