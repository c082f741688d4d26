import { createDraft, editDraft, editStation, planExperiment } from "../../src/core.js";

/** 2021-03-01, on which the made-up schedule runs from 10:00, a scan of 30 s each minute. */
export const DAY = 59274;
export const at = (seconds) => DAY + (36_000 + seconds) / 86_400;
export const CODES = ["Ef", "Mc", "On", "Wz"];
export const SOURCES = ["3C84", "OJ287"];
export const scanName = (index) => `No${String(index + 1).padStart(4, "0")}`;

export const eopDays = (first = DAY - 2) =>
  [0, 1, 2, 3, 4].map((day) => ({ mjd: first + day, xPole: 0.1, yPole: 0.4, taiUtc: 37, ut1Utc: -0.2 }));

const EOP = `$EOP;
def e1; TAI-UTC = 37 sec; eop_ref_epoch = 2021y058d; num_eop_points = 5; eop_interval = 24 hr;
  ut1-utc = -0.1 sec : -0.1 sec : -0.1 sec : -0.1 sec : -0.1 sec;
  x_wobble = 0.1 asec : 0.1 asec : 0.1 asec : 0.1 asec : 0.1 asec;
  y_wobble = 0.3 asec : 0.3 asec : 0.3 asec : 0.3 asec : 0.3 asec;
enddef;
`;

/** Mc's line in the third scan ends in -1. */
export function scheduleText({ scans = 6, eop = true, format = "VDIF/5032/2", extra = "" } = {}) {
  const each = (write) => CODES.map(write).join("\n");
  const all = CODES.join(":");
  const scan = (_, index) => `scan ${scanName(index)};
  start = 2021y060d10h${String(index).padStart(2, "0")}m00s; mode = m; source = ${SOURCES[index % 2]};
${each((code) => `  station = ${code} : 0 sec : 30 sec : 0 GB : : : ${code === "Mc" && index === 2 ? -1 : 1};`)}
endscan;`;
  return `VEX_rev = 1.5;
* Metsähovi could not take part.
$GLOBAL; ref $EXPER = ab12;
$EXPER; def ab12; exper_name = ab12; enddef;
$MODE;
def m; ref $FREQ = f:${all}; ref $IF = i:${all}; ref $BBC = b:${all}; ref $TRACKS = t:${all}; enddef;
$STATION;
${each((code) => `def ${code}; ref $SITE = ${code}; ref $ANTENNA = dish; ref $CLOCK = zero; enddef;`)}
$SITE;
${each((code, index) => `def ${code}; site_type = fixed; site_name = ${code}; site_ID = ${code}; site_position = ${4_000_000 + index * 1000} m : 500000 m : 4900000 m; enddef;`)}
$ANTENNA; def dish; axis_type = az : el; axis_offset = 0 m; enddef;
$CLOCK; def zero; clock_early = 2021y060d00h00m00s : 0 usec : 2021y060d00h00m00s : 0; enddef;
$SOURCE;
${SOURCES.map((name) => `def ${name}; source_name = ${name}; ra = 03h19m48.1s; dec = 41d30'42.1"; ref_coord_frame = J2000; enddef;`).join("\n")}
$FREQ;
def f; sample_rate = 16 Ms/sec; chan_def = : 8400 MHz : U : 8 MHz : &CH01 : &BBC01 : &NoCal; enddef;
$IF; def i; if_def = &IF_A : A : R : 7900 MHz : U; enddef;
$BBC; def b; BBC_assign = &BBC01 : 1 : &IF_A; enddef;
$TRACKS;
def t; track_frame_format = ${format};
  fanout_def = : &CH01 : sign : 1 : 2; fanout_def = : &CH01 : mag : 1 : 3;
enddef;
${extra}${eop ? EOP : ""}$SCHED;
${Array.from({ length: scans }, scan).join("\n")}
`;
}

export function bareDraft({
  template = undefined,
  content = undefined,
  workingDirectory = "/corr",
  ...schedule
} = {}) {
  return createDraft({
    name: "ab12",
    workingDirectory,
    schedule: { file: "/obs/ab12.vex", content: content ?? scheduleText(schedule) },
    template: template && { file: "/templates/old.v2d", content: template },
  });
}

export const withSource = (draft, code, source) => editStation(draft, code, { streams: [{ source }] });

/** A draft with nothing to warn of: a resolution, and fake data for each station that has no source. */
export function fakeDraft(options = {}) {
  const draft = bareDraft(options);
  const stations = draft.stations.map((station) => ({
    ...station,
    streams: station.streams.map((stream) => ({ ...stream, source: stream.source ?? { kind: "fake" } })),
  }));
  return editDraft(draft, {
    stations,
    tuning: options.template ? {} : { specRes: { value: 0.5, apply: true } },
  });
}

export const codesOf = ({ findings }, severity = "error") =>
  findings.filter((each) => each.severity === severity).map(({ code }) => code);

export const v2dTextOf = (draft) => planExperiment(draft).files.v2d.text;
