import fc from "fast-check";
import { V2D_PARAMETERS } from "../../src/index.js";
import { ANTENNAS, SETUP, SOUND } from "./vex2difx.js";

const words = (text) => text.trim().split(/\s+/);
const from = (text) => fc.constantFrom(...words(text));

const VALUES = {
  word: "a Aa default x#y",
  path: "a.list b.list",
  letter: "R RL",
  alphanumeric: 'ab7 a_b a-b "a"',
  baseline: "Aa-Bb *-* aa-* Aa -Aa Aa- Aa--",
  format: `VDIF vdif/8032/2 VDIF8032 VDIF/2 VDIF-8032 VDIFL/8016/2 VDIFC/8032/2 INTERLACEDVDIF/0:1/8032/2
    VDIF_8000-128-2-2 VDIF-128-2-2 VDIF/8032 VDIF/0/2 VDIFX VDIF_8000 MARK5C VDIF/8032/2/ XVDIF/8032/2`,
  kernel: "naif0012.tls naif0010.tls /k/naif0012.tls z",
  integer: "0 1 2 3 -1 4.0 16; 1e2 x 64",
  hex: "ff 0x3 zz",
  number: "0 1 2 0.5 0.25 0.3 0.125 -1 2s x 1e-1 4",
  sum: "0 1.5 1+2 -1e-3-2 1.5us x",
  numberOrAuto: "auto 16 8 0 x",
  boolean: "true False no 0 1",
  strictBoolean: "true T 1 false",
  presence: "true false",
  time: `59274.417 59274 59275 2021y060d10h00m30s 2021y60d10h0m30sx 2021y060d10h00m30.5s 2021y060d10h00m 2021y060d
    2021-03-01T10:00:30 2021-3-1T10:00:30.9Z 2021-03-01 2021-03-01T24:00:00 2021-02-29T10:00:61 2021-03-01T10:00:62
    2021-03-01t10:00:30 2021MAR01-10:00:30 2021march1-10:00:75 2021Marc01-10:00:30 5.9274417e4 59274.4x now 0xE78A`,
  rightAscension: "01:10:00 1h10m00s 1h10m00 1h10m 17d30'00\" 0.3 17deg 0.3rad 17d x 1:10",
  declination: "-70:00:00 +70d00'00\" 70d00'00 1h10m00s 1.2 70deg 70degs - 70:00",
  clockOffsets: "0,1 1,0 0:1,2:3:4 0,x",
};
const SPECIAL = {
  vex: "x.vex",
  antennas: "Aa,Bb Aa aa,bb,cc * Aa,AA Aa,Zz",
  minSubarray: "1 2 3 4",
  subintNS: "0 100000000 3000 30000000 4e7",
  nChan: "16 32 100 128 256",
  nFFTChan: "128 256 100",
  scan: "s1 s2,s3 s9 *",
  mode: "m normal other",
  setup: "default other nope SKIP",
  datastreams: "d1 d1,d2 d3",
  zoom: "z y",
  addZoomFreq: "freq@5002/bw@2 freq@5002/bw@2/noparent@false freq@5002 FREQ@5004/BW@2/what@1",
  addOutputBand: "freq@5000/bw@16 freq@5016 freq@5000/bw@8 bw@16 freq@x/bw@16",
  addPhaseCentre: "name@P/ra@1:10:1/dec@70:0:1 name@P/ra@1x name@P/naifFile@a name@P/what@1 P",
};

/** Sound and unsound values to try for a parameter. */
export function samplesOf(name, parameter) {
  if (name === "source" && !parameter.choices) return words("ONE TWO THREE");
  if (parameter.choices && parameter.type === "choice") return [...parameter.choices, "Real", "junk"];
  return words(SPECIAL[name] ?? VALUES[parameter.type]);
}

function statements(scope, only) {
  const all = Object.entries(V2D_PARAMETERS[scope]).filter(([name]) => !only || words(only).includes(name));
  const statement = fc.oneof(
    ...all.map(([name, parameter]) =>
      fc
        .tuple(fc.constantFrom(name, ...parameter.aliases), fc.constantFrom(...samplesOf(name, parameter)))
        .map(([key, value]) => `${key} = ${value}\n`),
    ),
  );
  return fc.array(statement, { maxLength: 3 }).map((lines) => lines.join(""));
}

const section = (type, names, only) =>
  fc.tuple(from(names), statements(type, only)).map(([name, body]) => `${type} ${name} {\n${body}}\n`);

const DATA = "file filelist mark6file vsn networkPort UDP_MTU fake source format sampling machine";

/** Well-formed files whose parameters and sections may be at odds. */
export const meanings = fc
  .tuple(
    fc.oneof(
      {
        arbitrary: from("tweakIntTime=1 singleScan=1 singleSetup=1 antennas=Aa,Bb").map(
          (line) => `${line}\n`,
        ),
        weight: 3,
      },
      statements("global", "antennas minSubarray mjdStart mjdStop baselines jobSeries startSeries"),
    ),
    fc.oneof(
      fc.array(section("SETUP", "default other", "tInt specRes FFTSpecRes specAvg subintNS nChan nFFTChan"), {
        maxLength: 2,
      }),
      fc.tuple(
        section("SETUP", "default other", "tInt"),
        section("RULE", "r"),
        section("RULE", "r", "scan setup"),
      ),
      fc.tuple(
        section("SOURCE", "ONE TWO", "ra dec name naifFile addPhaseCentre"),
        section("SOURCE", "TWO NINE", "calCode"),
      ),
      fc.tuple(
        section("ANTENNA", "cc DEFAULT", `${DATA} datastreams`),
        section("DATASTREAM", "d1", DATA),
        section("DATASTREAM", "d2", DATA),
      ),
      fc.tuple(
        section("ANTENNA", "Cc DEFAULT Zz", "name X Y Z zoom addZoomFreq clockEpoch"),
        section("ZOOM", "z"),
      ),
      fc.tuple(
        section("ANTENNA", "Cc", "fake"),
        section("OUTPUTBAND", "o"),
        section("EOP", "59274 2021y060d00h00m00s 2021y060d"),
      ),
    ),
    fc.boolean(),
  )
  .map(([globals, sections, first]) => {
    const others = ANTENNAS.slice(0, 2).join("");
    return `vex = x.vex\n${globals}${first ? others : ""}${sections.join("")}${first ? "" : others}`;
  });

const PIECES = [
  ...words("= = , , { } } maxGap maxGap 200 300 x # #x SOURCE COMMENT ZOOM EOP OUTPUTBAND setup é 59274"),
  ...["maxGap = 200", "SOURCE ONE {", "ZOOM z { }", "COMMENT {", "jobSeries =", "\0", "\x7f"],
];

/** Any run of tokens, with any or no white space between them. */
export const soup = fc
  .array(fc.tuple(fc.constantFrom(...PIECES), fc.constantFrom(" ", " ", "\n", "\n", "", "\t")), {
    maxLength: 7,
  })
  .map((pieces) => pieces.flat().join(""));

/** A sound file with a run of tokens put in at the end, between sections or inside one. */
export const syntaxes = fc
  .tuple(
    soup,
    fc.constantFrom(SOUND.length, SOUND.length, SOUND.indexOf(SETUP), SOUND.indexOf("}")),
    fc.constantFrom("\n", "\n", ""),
  )
  .map(([tokens, at, end]) => SOUND.slice(0, at) + tokens + end + SOUND.slice(at));

/** The sound file with one statement added in the given place. */
export function soundWith(scope, statement) {
  if (scope === "global") return `${SOUND}${statement}\n`;
  if (scope === "SETUP") return SOUND.replace("0.5 }", `0.5 ${statement} }`);
  if (scope === "ANTENNA") return SOUND.replace(/fake }\n$/, `fake ${statement} }\n`);
  if (scope === "DATASTREAM") {
    return SOUND.replace(
      /source = fake }\n$/,
      `datastreams = d }\nDATASTREAM d { source = fake ${statement} }\n`,
    );
  }
  const name = { RULE: "r", SOURCE: "ONE", ZOOM: "z", OUTPUTBAND: "o", EOP: "59274" }[scope];
  return `${SOUND}${scope} ${name} { ${scope === "RULE" ? "setup = default " : ""}${statement} }\n`;
}
