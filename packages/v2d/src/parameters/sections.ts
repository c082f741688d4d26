import { compound, list, one, optional } from "./define.js";

export const SETUP = {
  tInt: one("number", 2, "The integration time", { unit: "s" }),
  specRes: one("number", 0.5, "The width of an output channel", { unit: "MHz", aliases: ["outputSpecRes"] }),
  FFTSpecRes: one("number", 0.25, "The width of an FFT channel", { unit: "MHz", aliases: ["fftSpecRes"] }),
  nChan: one("integer", 0, "Output channels in each band; 0 goes by specRes"),
  nFFTChan: one("integer", 0, "FFT channels in each band; 0 goes by FFTSpecRes"),
  specAvg: one("number", 0, "FFT channels in each output channel; 0 is automatic"),
  subintNS: one("integer", 0, "The length of a subintegration; 0 is automatic", { unit: "ns" }),
  guardNS: one("integer", 0, "Extra data sent with a subintegration; 0 is automatic", { unit: "ns" }),
  strideLength: one("integer", 0, "Channels in each stride of fringe rotation; 0 is automatic"),
  xmacLength: one("integer", 0, "Channels in each stride of cross-multiplication; 0 is automatic"),
  numBufferedFFTs: one("integer", 10, "FFTs made before they are cross-multiplied"),
  fringeRotOrder: one("integer", 1, "0 rotates after the FFT; 1 and 2 before it, to that order"),
  maxNSBetweenUVShifts: one("integer", 2_000_000_000, "The longest time between shifts to a phase centre", {
    unit: "ns",
  }),
  maxNSBetweenACAvg: one("integer", 0, "The longest average of autocorrelations; 0 is automatic", {
    unit: "ns",
  }),
  freqId: list("integer", "The frequencies to correlate; by default all", {
    aliases: ["freqIds"],
    distinct: true,
  }),
  doPolar: one("boolean", true, "Form the cross-hand products too"),
  doAuto: one("boolean", true, "Write autocorrelations"),
  onlyPol: optional("letter", "The one polarisation to correlate when doPolar is false"),
  binConfig: optional("path", "The pulsar bin configuration"),
  phasedArray: optional("path", "The phased-array configuration"),
};

export const RULE = {
  scan: list("word", "The scans that match; by default any", { aliases: ["scanName"] }),
  source: list("word", "The sources that match; by default any", { aliases: ["sourceName"] }),
  mode: list("word", "The modes that match; by default any", { aliases: ["modeName"] }),
  calCode: list("letter", "Copied to the job, but no part of choosing the setup"),
  qualifier: list("integer", "Copied to the job, but no part of choosing the setup"),
  setup: optional("word", "The SETUP for matching scans, or SKIP to leave them out", {
    aliases: ["setupName"],
  }),
};

const PHASE_CENTRE = {
  name: optional("word", "The name in the output", { aliases: ["newName"] }),
  ra: optional("rightAscension", "Right ascension, J2000", { unit: "rad", aliases: ["RA"] }),
  dec: optional("declination", "Declination, J2000", { unit: "rad", aliases: ["Dec"] }),
  calCode: optional("letter", "The calibrator code"),
  X: optional("number", "Earth-fixed position of a geostationary source", { unit: "m", aliases: ["x"] }),
  Y: optional("number", "Earth-fixed position of a geostationary source", { unit: "m", aliases: ["y"] }),
  Z: optional("number", "Earth-fixed position of a geostationary source", { unit: "m", aliases: ["z"] }),
  ephemObject: optional("word", "The object to look up in ephemFile"),
  ephemFile: optional("path", "The ephemeris of a moving source"),
  naifFile: optional("kernel", "The leap-second kernel; no longer needed"),
  ephemDeltaT: one("number", 24, "The step between state vectors", { unit: "s" }),
  ephemStellarAber: one("number", 0, "How much of the stellar aberration to correct, from 0 to 1"),
  ephemClockError: one("number", 0, "The error of the ephemeris's clock", { unit: "s" }),
};

export const SOURCE = {
  ...PHASE_CENTRE,
  doPointingCentre: one("strictBoolean", true, "Correlate the pointing centre beside the added ones", {
    aliases: ["doPointingCenter"],
    choices: ["true", "True", "TRUE", "t", "T"],
  }),
  addPhaseCentre: compound(PHASE_CENTRE, "A further phase centre", { aliases: ["addPhaseCenter"] }),
};

const BAND = {
  freq: optional("number", "The lower edge", { unit: "MHz", aliases: ["FREQ"] }),
  bw: optional("number", "The width", { unit: "MHz", aliases: ["BW"] }),
};

export const ZOOM_BAND = {
  ...BAND,
  noparent: one("strictBoolean", true, "Leave out the recorded band that this one is cut from", {
    aliases: ["NOPARENT"],
    choices: ["true", "True", "TRUE"],
  }),
  specAvg: optional("integer", "FFT channels in each output channel", { aliases: ["SPECAVG", "specavg"] }),
};

export const ZOOM = {
  addZoomFreq: compound(ZOOM_BAND, "A band to cut out of a recorded one", { aliases: ["zoom", "zoomFreq"] }),
};

export const OUTPUTBAND = {
  outputBandwidth: optional("numberOrAuto", "The width of every output band", { unit: "MHz" }),
  addOutputBand: compound(BAND, "An output band at a chosen frequency"),
};

export const EOP = {
  tai_utc: one("number", 0, "TAI minus UTC", { unit: "s" }),
  ut1_utc: one("number", 0, "UT1 minus UTC", { unit: "s" }),
  xPole: one("number", 0, "Polar motion in x", { unit: "arcsec" }),
  yPole: one("number", 0, "Polar motion in y", { unit: "arcsec" }),
};
