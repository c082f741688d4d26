import { choice, compound, list, one, optional } from "./define.js";
import { ZOOM_BAND } from "./sections.js";

/** What both an ANTENNA and a DATASTREAM can say about the data. */
const DATA = {
  file: list("path", "Recordings, which every job lists", { aliases: ["files"], selects: "file" }),
  filelist: list("path", "A list of recordings and their times; in an ANTENNA, each is a datastream", {
    selects: "file",
  }),
  mark6file: list("path", "Recordings on Mark6 modules", { aliases: ["mark6files"], selects: "mark6" }),
  mark6filelist: list("path", "A list of recordings on Mark6 modules", { selects: "mark6" }),
  vsn: optional("word", "The Mark5 module", { aliases: ["module"], selects: "module" }),
  networkPort: optional("word", "The port or interface at which data arrive", { selects: "network" }),
  windowSize: optional("integer", "The TCP window", { unit: "kB", selects: "network" }),
  UDP_MTU: optional("integer", "Use UDP, with this packet size", { unit: "bytes", selects: "network" }),
  fake: one("presence", false, "Make up the data; the older form of source = fake", { selects: "fake" }),
  source: choice(
    ["none", "module", "mark5", "file", "network", "fake", "mark6", "sharedmemory", "unspecified"],
    undefined,
    "The kind of data source; mark5 means module",
  ),
  format: optional("format", "The recording format, in place of the schedule's", { letterCase: "upper" }),
  sampling: choice(["REAL", "COMPLEX", "COMPLEX_DSB"], undefined, "The kind of samples", { strict: true }),
  machine: optional("word", "The host that reads the data"),
};

export const DATASTREAM = {
  ...DATA,
  nBand: optional("integer", "How many of the antenna's bands are here; by default an equal share"),
  nBit: optional("integer", "Bits in each sample"),
  frameSize: optional("integer", "The size of a frame", { unit: "bytes" }),
  tSys: one("number", 0, "The system temperature to scale by; 0 leaves amplitudes unscaled"),
  recorder: list("integer", "The schedule's recorders that made these data", { distinct: true }),
  threadsAbsent: list("integer", "VDIF threads that were not recorded", {
    aliases: ["threadAbsent"],
    distinct: true,
  }),
  threadsIgnore: list("integer", "VDIF threads to leave out", { aliases: ["threadIgnore"], distinct: true }),
};

export const ANTENNA = {
  ...DATA,
  name: optional("word", "The name in the output", { aliases: ["newName"] }),
  datastreams: list("word", "The DATASTREAM sections that hold this antenna's data", { distinct: true }),
  clockOffset: optional("sum", "Replaces the schedule's clock", { unit: "µs", aliases: ["clock0"] }),
  clockRate: optional("sum", "The clock's rate", { unit: "µs/s", aliases: ["clock1"] }),
  clockAccel: optional("sum", "The clock's second-order term", { unit: "µs/s²", aliases: ["clock2"] }),
  clockJerk: optional("sum", "The clock's third-order term", { unit: "µs/s³", aliases: ["clock3"] }),
  clockEpoch: optional("time", "When clockOffset holds"),
  deltaClock: one("sum", 0, "Added to the clock's offset", { unit: "µs" }),
  deltaClockRate: one("sum", 0, "Added to the clock's rate", { unit: "µs/s" }),
  deltaClockAccel: one("sum", 0, "Added to the clock's second-order term", { unit: "µs/s²" }),
  X: optional("number", "Replaces the schedule's position", { unit: "m", aliases: ["x"] }),
  Y: optional("number", "Replaces the schedule's position", { unit: "m", aliases: ["y"] }),
  Z: optional("number", "Replaces the schedule's position", { unit: "m", aliases: ["z"] }),
  axisOffset: optional("number", "Replaces the schedule's axis offset", { unit: "m" }),
  phaseCalInt: optional("number", "The spacing of phase-cal tones; 0 extracts none", { unit: "MHz" }),
  phaseCalIntDivisor: one("integer", 1, "Divides phaseCalInt, for a spacing that no decimal gives"),
  toneGuard: optional("number", "Tones this near a band's edge are not chosen", { unit: "MHz" }),
  toneSelection: choice(["smart", "vex", "none", "all", "ends", "most"], "smart", "Which tones to keep"),
  tcalFreq: optional("integer", "The rate of the switched noise source", { unit: "Hz" }),
  freqClockOffs: list("clockOffsets", "A further clock offset for each recorded frequency", { unit: "µs" }),
  loOffsets: list("number", "An oscillator offset for each recorded frequency", { unit: "Hz" }),
  polSwap: one("boolean", false, "Exchange the two polarisations"),
  polConvert: one("boolean", false, "Label linear polarisations as circular, for later conversion"),
  mjdStart: optional("number", "When the antenna joins; a plain MJD only"),
  mjdStop: optional("number", "When the antenna leaves; a plain MJD only"),
  zoom: optional("word", "The ZOOM section to use"),
  addZoomFreq: compound(ZOOM_BAND, "A band to cut out of a recorded one"),
};
