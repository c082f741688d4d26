import { savedForms } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { readV2d } from "../src/index.js";

const FILE = `vex = r1.vex
start = 2021y060d10h00m30s
antennas = ef, Wb,
  EF
baselines = Ef-*
machines = Head
invalidMask = ff
SETUP default { outputSpecRes = 1 freqIds = 0,1 freqId = 1 }
ANTENNA Ef { clock0 = 1.5+0.25-1e-1 format = mark4 toneSelection = NONE freqClockOffs = 0, 1:2:3 zoom = z }
SOURCE s { RA = 6h00m00s Dec = -00:30:00 addPhaseCenter = name@p/ra@90deg/dec@0.5 }
ZOOM z { zoom = FREQ@1650/bw@2 }
OUTPUTBAND { outputBandwidth = auto }
EOP 2021-03-01T00:00:00 { tai_utc=37 ut1_utc=-0.1 xPole=0.1 yPole=0.2 }
`;

describe("the typed view", () => {
  const view = readV2d(FILE, { file: "/passes/a_b/r1.first.v2d" });

  it("types the globals, under their main names and with defaults", () => {
    expect(view.diagnostics).toEqual([]);
    expect(view.globals.values).toMatchObject({
      antennas: ["EF", "WB"],
      machines: ["head"],
      invalidMask: 255,
      maxGap: 180,
      singleSetup: true,
      mjdStop: undefined,
    });
    expect(view.globals.values.mjdStart).toBeCloseTo(59274 + 36030 / 86400, 9);
    expect(view.jobSeries).toBe("r1");
  });

  it("types each kind of section", () => {
    expect(view.setups[0].values).toMatchObject({ specRes: 1, FFTSpecRes: 0.25, freqId: [0, 1] });
    const [antenna] = view.antennas;
    expect(antenna.values).toMatchObject({ clockOffset: 1.65, format: "MKIV", toneSelection: "none" });
    expect(antenna.values.freqClockOffs[1]).toEqual({ offset: 1, delta: 2, phase: 3 });
    expect(antenna.zoomBands).toEqual([{ freq: 1650, bw: 2, noparent: true, specAvg: undefined }]);
    const { ra, dec, addPhaseCentre } = view.sources[0].values;
    expect([ra, dec]).toEqual([expect.closeTo(Math.PI / 2, 12), expect.closeTo(-Math.PI / 360, 12)]);
    expect(addPhaseCentre).toMatchObject([{ name: "p", ra: Math.PI / 2, dec: 0.5 }]);
    expect(view.outputBands).toMatchObject({ name: "default", values: { outputBandwidth: "auto" } });
    expect(view.eops).toMatchObject([{ mjd: 59274, values: { tai_utc: 37, xPole: 0.1 } }]);
  });

  it("gives the place of each value", () => {
    const { places } = view.globals;
    expect(places.antennas.map(({ line, column }) => [line, column])).toEqual([
      [3, 12],
      [3, 16],
    ]);
    expect(places.vex).toEqual({ file: "/passes/a_b/r1.first.v2d", line: 1, column: 7 });
    expect([places.maxGap, places.break]).toEqual([undefined, []]);
    expect(view.antennas[0].at).toMatchObject({ line: 9, column: 1 });
  });

  it.each(savedForms(FILE))("reads a file saved with %s like a clean one", (_, bytes) => {
    const valuesOf = (it) =>
      [it.globals, ...it.antennas, ...it.sources, ...it.eops].map(({ values }) => values);
    expect(valuesOf(readV2d(bytes))).toEqual(valuesOf(view));
  });

  it("says which antennas and baselines are correlated", () => {
    expect(["Wb", "On"].map(view.usesAntenna)).toEqual([true, false]);
    expect([view.usesBaseline("Wb", "Ef"), view.usesBaseline("Wb", "On")]).toEqual([true, false]);
    expect(readV2d("").usesAntenna("On")).toBe(true);
  });
});

describe("an antenna's datastreams", () => {
  const sourcesOf = (text) =>
    JSON.parse(
      JSON.stringify(
        readV2d(text).antennas[0].streams.map(({ source }) => source),
        (_, v) => v?.value ?? v,
      ),
    );

  it.each([
    ["", [{ kind: "unspecified" }]],
    ["file = a, b", [{ kind: "file", files: ["a", "b"], filelists: [] }]],
    ["filelist = a, b", ["a", "b"].map((list) => ({ kind: "file", files: [], filelists: [list] }))],
    ["mark6filelist = a", [{ kind: "mark6", files: [], filelists: ["a"] }]],
    ["module = MPI+0001", [{ kind: "module", vsn: "MPI+0001" }]],
    ["source = MARK5", [{ kind: "module" }]],
    ["networkPort = 5000 windowSize = 8 UDP_MTU = 9000", [{ kind: "network", port: "5000", udpMtu: 9000 }]],
    ["file = a fake = false", [{ kind: "fake" }]],
  ])("come from %j", (body, sources) => {
    expect(sourcesOf(`ANTENNA A { ${body} }`)).toEqual(sources);
  });

  it("merge the antenna's settings with their own, wherever they are defined", () => {
    const view = readV2d(`DATASTREAM one { file = a nBand = 4 machine = n1 }
ANTENNA A { datastreams = two, one format = vdif }
DATASTREAM two { source = none }
ANTENNA DEFAULT { source = fake }
`);
    expect(view.antennaFor("a").streams).toMatchObject([
      { name: "two", format: "VDIF", source: { kind: "none" }, at: { line: 3 } },
      {
        name: "one",
        format: "VDIF",
        nBand: 4,
        machine: "n1",
        source: { files: [{ value: "a", at: { line: 1 } }] },
      },
    ]);
    expect(view.antennaFor("Zz").name).toBe("DEFAULT");
  });
});

describe("the setup of a scan", () => {
  it.each([
    ["", "default"],
    ["SETUP a { } SETUP default { }", "a"],
    [
      "SETUP a { } SETUP b { } RULE r { scan = s1 mode = n setup = a } RULE r { source = X, Q setup = b }",
      "b",
    ],
    ["SETUP a { } SETUP default { } RULE r { scan = * setup = a }", "default"],
    ["SETUP a { } RULE r { scan = S1 setup = a }", undefined],
    ["SETUP default { } RULE r { scan = s1 setup = SKIP }", undefined],
    ["SETUP default { } RULE r { calCode = V }", undefined],
    [`SETUP a { } RULE r { scan = ${Array.from({ length: 20 }, (_, n) => `s${n}`)} setup = a }`, "a"],
  ])("in %j is %s", (text, name) => {
    expect(readV2d(text).setupFor({ name: "s1", source: "Q", mode: "m" })?.name).toBe(name);
  });
});
