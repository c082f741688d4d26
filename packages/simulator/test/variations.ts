import { antenna, fake, schedule, type Variation } from "./experiment.js";

const ALL = "AA BB CC DD";
const PAIR = "AA:0:10 BB:0:10";
const JOINED = "singleScan = false";

const secondClock = (text: string) =>
  text.replace(": 0.0;", "$&\nclock_early = 2025y025d12h00m35s : 3 usec : 2025y025d12h00m00s : 1e-12;");

const modules = (text: string) =>
  text
    .replace("ref $CLOCK = AA;", (ref) => `${ref} ref $TAPELOG_OBS = AA;`)
    .replace(
      "$SCHED;",
      () => `$TAPELOG_OBS;
def AA;
VSN = 1 : ONE-0001 : 2025y025d11h00m00s : 2025y025d12h00m45s;
VSN = 1 : TWO-0002 : 2025y025d12h00m55s : 2025y025d13h00m00s;
enddef;
$SCHED;`,
    );

/** Changes to the example, whose scans last 10 s and start every 30 s, and the jobs that they give. */
export const CUTS: Record<string, Variation & { made: string[] }> = {
  "one job for each scan": { made: [0, 30, 60, 90].map((at, n) => `demo_${n + 1} ${at}+10 ${ALL}`) },
  "scans joined": { v2d: JOINED, made: [`demo_1 0+100 ${ALL}`] },
  maxGap: { jobs: 2, v2d: `${JOINED} maxGap = 19`, made: [`demo_1 0+10 ${ALL}`, `demo_2 30+10 ${ALL}`] },
  maxLength: { v2d: `${JOINED} maxLength = 45`, made: [`demo_1 0+70 ${ALL}`, `demo_2 90+10 ${ALL}`] },
  "a start and a stop within scans": {
    v2d: `${JOINED} mjdStart = 2025y025d12h00m05s mjdStop = 2025y025d12h01m05s`,
    made: [`demo_1 5+60 ${ALL}`],
  },
  "times rounded as in a .joblist": {
    v2d: "mjdStart = 60700.5003472 mjdStop = 60700.500463 startSeries = 2",
    made: [`demo_2 30+10 ${ALL}`],
  },
  "a job under minLength": { jobs: 2, v2d: "mjdStart = 2025y025d12h00m09s", made: [`demo_1 30+10 ${ALL}`] },
  "a break within a scan": {
    v2d: `${JOINED} break = 2025y025d12h00m35s`,
    made: [`demo_1 0+35 ${ALL}`, `demo_2 35+65 ${ALL}`],
  },
  "a new clock": { v2d: JOINED, vex: secondClock, made: [`demo_1 0+35 ${ALL}`, `demo_2 35+65 ${ALL}`] },
  "a new module": {
    v2d: antenna("AA", "", JOINED),
    vex: modules,
    made: [`demo_1 0+40 ${ALL}`, `demo_2 60+40 ${ALL}`],
  },
  "padded names": {
    jobs: 2,
    v2d: "jobSeries = x startSeries = 9",
    made: [`x_09 0+10 ${ALL}`, `x_10 30+10 ${ALL}`],
  },
  "job 0": { jobs: 2, v2d: "startSeries = 0", made: [`demo 0+10 ${ALL}`, `demo_1 30+10 ${ALL}`] },
  "a last line without a newline": {
    jobs: 1,
    v2d: (text) => `${text}startSeries = 5`,
    made: [`demo_1 0+10 ${ALL}`],
  },
  "a rule beside SETUP default": {
    v2d: `${JOINED} SETUP b { nChan = 16 } RULE r { scan = No0002 setup = b }`,
    made: [`demo_1 0+100 ${ALL}`, `demo_2 30+10 ${ALL}`],
  },
  "a rule without SETUP default": {
    v2d: (text) => `${text.replace("SETUP default", "SETUP b")}RULE r { scan = No0003 setup = b }\n`,
    made: [`demo_1 60+10 ${ALL}`],
  },
  "antennas in a given order": {
    jobs: 1,
    v2d: (text) => text.replace("AA, BB, CC, DD", "dd, AA sortAntennas = false"),
    made: ["demo_1 0+10 DD AA"],
  },
  "two modes": {
    v2d: fake(JOINED),
    vex: schedule([0, PAIR], [20, PAIR, "other"], [40, PAIR]),
    made: ["demo_1 0+50 AA BB", "demo_2 20+10 AA BB"],
  },
  subarrays: {
    v2d: fake(JOINED),
    vex: schedule(
      [0, "AA:0:60 BB:0:60"],
      [30, "CC:0:60 DD:0:60"],
      [100, `${PAIR} CC:0:10`],
      [120, "DD:0:10"],
    ),
    made: ["demo_1 0+110 AA BB CC", "demo_2 30+60 CC DD"],
  },
  "stations that come late or leave early": {
    v2d: fake(),
    vex: schedule([0, "AA:0:60 BB:10:60 CC:0:20 DD:5:70"], [100, "AA:5:30 BB:10:30"]),
    made: [`demo_1 0+60 ${ALL}`, "demo_2 110+20 AA BB"],
  },
  "a station marked -1": {
    v2d: fake(),
    vex: schedule([0, `${PAIR} CC:0:10:-1`], [30, "AA:0:10 BB:0:10:-1"]),
    made: ["demo_1 0+10 AA BB CC"],
  },
  "a file list with a gap": {
    jobs: 2,
    files: { "demo.bb.filelist": "/x/late.vdif 60700.5003 60700.5005\n" },
    made: ["demo_1 0+10 AA CC DD", `demo_2 30+10 ${ALL}`],
  },
  "minSubarray after missing data": {
    jobs: 2,
    v2d: "minSubarray = 4",
    files: { "demo.bb.filelist": "/x/late.vdif 60700.5003 60700.5005\n" },
    made: [`demo_1 30+10 ${ALL}`],
  },
};

const clocked = (text: string) => text.replace(/0\.0 usec : (\w+) : 0\.0/g, "1.5 usec : $1 : 2e-12");

/** Changes to what is in a job. */
export const CONTENTS = {
  clocks: {
    jobs: 1,
    vex: clocked,
    v2d: (text) =>
      text
        .replace("ANTENNA AA\n{", "$& deltaClock = 0.4 deltaClockRate = 1e-6")
        .replace("ANTENNA BB\n{", "$& clockOffset = 2 clockRate = 3e-6 clockEpoch = 60700 deltaClock = 0.5")
        .replace("ANTENNA CC\n{", "$& clockOffset = 2"),
  },
  sources: {
    jobs: 1,
    v2d: (text) =>
      [
        antenna("AA", "vsn = ABC-1234"),
        antenna("BB", "networkPort = 5000 UDP_MTU = 9000"),
        antenna("CC", "file = /x/a, /x/b"),
        antenna("DD", "mark6file = c"),
      ].reduce((edited, edit) => edit(edited), text),
  },
  datastreams: {
    jobs: 1,
    stations: 2,
    v2d: antenna(
      "AA",
      "datastreams = a, b",
      "DATASTREAM a { file = /x/a } DATASTREAM b { file = /x/b format = VDIF/1032/2 }",
    ),
  },
  baselines: { jobs: 1, v2d: "baselines = AA-BB, CC-*" },
  "crossed hands": { jobs: 1, stations: 2, v2d: antenna("AA", "fake = true polSwap = true") },
  "no crossed hands": {
    jobs: 1,
    stations: 3,
    v2d: (text) => antenna("AA", "fake = true polSwap = true")(text).replace("tInt", "doPolar = false tInt"),
  },
  channels: {
    jobs: 1,
    v2d: (text) => text.replace(/tInt[^}]*/, "tInt = 2 nChan = 16 doAuto = false\n"),
  },
  "phase centres": {
    jobs: 1,
    v2d: "SOURCE SIMULATED { doPointingCentre = false addPhaseCentre = name@A/ra@18:00:01/dec@78:00:00 }",
  },
  ranks: {
    jobs: 1,
    stations: 2,
    v2d: antenna("BB", "fake = 1 machine = m", "machines = a, b, c nCore = 1 nThread = 3"),
  },
} satisfies Record<string, Variation>;

/** What vex2difx stops at unless it is forced. */
export const WARNED: Record<string, Variation> = {
  maxgap: { v2d: "maxgap = 3" },
  "scan No9": { v2d: "RULE r { scan = No9 setup = default }" },
  "source X": { v2d: "SOURCE X { }" },
  "no section": { v2d: "}" },
  nThread: { v2d: "nCore = 2" },
  deltaClock: { v2d: antenna("AA", "fake = 1 deltaClock = 1 deltaClock = 2") },
  "beyond the rate": { v2d: antenna("AA", "fake = 1 deltaClockAccel = 1e-9") },
  "no spectral resolution": { v2d: (text) => text.replace(/specRes[^}]*/, "") },
  "no clock": { vex: (text) => text.replace(/clock_early.*/, "") },
  "Fewer than 5 EOPs": { vex: (text) => text.replace(/\$EOP;[^$]*/, "") },
  "EOPs are in both": { v2d: "EOP 60703 { tai_utc = 37 ut1_utc = 0.1 xPole = 0.1 yPole = 0.1 }" },
};

/** What it stops at even then. */
export const REFUSED: Record<string, Variation> = {
  "demo.v2d:": { v2d: "startSeries = 5\r" },
  "cannot open": { v2d: "vex = absent.vex" },
  "demo.vex:": { vex: (text) => text.replace("mode = demo", "mode = absent") },
  "no scan": { v2d: "mjdStart = 60800" },
  tInt: { v2d: (text) => text.replace("tInt = 1", "tInt = 1.01") },
  "do not fit": { v2d: (text) => text.replace(/specRes[^}]*/, "specRes = 0.3 FFTSpecRes = 0.3\n") },
  "from VDIF": { v2d: antenna("AA", "fake = 1 format = MARK5B") },
  "frame size": { vex: (text) => text.replace("VDIF/8032/2", "VDIF") },
  "demo.aa.filelist:1": { files: { "demo.aa.filelist": "/x/a 60700.5\n" } },
};
