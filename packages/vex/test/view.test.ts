import { describe, expect, it } from "vitest";
import { ODD_BUT_VALID } from "./faults.js";
import { changed, lineOf, read, SMALL, SMALL_2 } from "./support.js";

const small = read(SMALL);
const NOON = 58948.5;
const links = (channels?: readonly { link: string }[]) => channels?.map(({ link }) => link);

describe("the typed view", () => {
  it("has the experiment", () => {
    expect(small.version).toBe("1.5");
    expect(small.experiment).toMatchObject({
      name: "tiny",
      description: "Café test; 1:1 * 2",
      nominalStartMjd: NOON,
    });
    expect(read(SMALL_2).experiment).toMatchObject({ name: "two", segment: "b" });
  });

  it("joins each station to its site and antenna, in metres", () => {
    expect(small.stations[0]).toMatchObject({
      code: "Aa",
      at: { file: "a.vex", line: lineOf(SMALL, "def Aa"), column: 1 },
      site: {
        name: "ALPHA",
        id: "Aa",
        position: { x: 4000000.125, y: 500000, z: 4900000.5 },
        velocity: { x: -0.014, y: 0.017, z: 0.01 },
        epochMjd: 57023,
      },
      antenna: { axes: ["az", "el"], axisOffsetMetres: 2.13, diameterMetres: 25 },
    });
    expect(small.sites.map(({ name }) => name)).toEqual(["ALPHA", "BRAVO", "CHARLIE"]);
    expect(small.antennas.map(({ axes }) => axes.join())).toEqual(["az,el", "ha,dec"]);
    expect(small.stations[1]?.media).toMatchObject([
      { drive: 1, vsn: "ABC-0123", startMjd: expect.closeTo(NOON - 1 / 24, 9) },
    ]);
  });

  it("finds clocks by ref, or else by the station's name", () => {
    expect(small.stations.map(({ clocks }) => clocks)).toMatchObject([
      [{ validFromMjd: 58948, offsetSeconds: 1.5e-6, epochMjd: NOON, rate: 2e-13 }],
      [{ offsetSeconds: -3e-7, rate: 1e-13 }],
      [{ validFromMjd: undefined, offsetSeconds: 0, rate: 0, acceleration: 0 }],
    ]);
  });

  it("gives sources in radians, keeping the sign of -00d", () => {
    const degrees = (radians = 0) => Number(((radians * 180) / Math.PI).toFixed(9));
    expect(
      small.sources.map((each) => [each.name, degrees(each.raRadians), degrees(each.decRadians), each.type]),
    ).toEqual([
      ["NORTH", 90, 60.5, "star"],
      ["SOUTH", 270, -0.5, "star"],
    ]);
  });

  it("gives frequencies in hertz, with no noise from the unit", () => {
    expect(small.frequencies[1]).toMatchObject({
      name: "F2",
      sampleRateHz: 32e6,
      channels: [
        {
          link: "CH01",
          band: "X",
          skyFrequencyHz: 8212990000,
          sideband: "U",
          bandwidthHz: 16e6,
          bbc: "BBC01",
        },
        { link: "CH02", skyFrequencyHz: 8212990000 },
      ],
    });
    expect(read(changed("4990 MHz", "4990 mhz")).frequencies[0]?.channels[0]?.skyFrequencyHz).toBe(4990e6);
    expect(read(changed("4990 MHz", "4990 sec")).frequencies[0]?.channels[0]?.skyFrequencyHz).toBeNaN();
  });

  it("unrolls EOP into days, and believes no count beyond the values", () => {
    expect(small.eop.map(({ mjd }) => mjd)).toEqual([58946, 58947, 58948, 58949, 58950]);
    expect(small.eop[2]).toMatchObject({ xPole: 0.053, yPole: 0.413, taiUtc: 37, ut1Utc: -0.2323 });
    expect(read(changed("points = 5", "points = 9999999999")).eop).toHaveLength(5);
    expect(read(changed("-0.2312 sec", "-0.2312")).eop[1]?.ut1Utc).toBe(-0.2312);
  });
});

describe("scans", () => {
  it("give each station its own start and length", () => {
    expect(small.scans[1]).toMatchObject({
      name: "No0002",
      mode: "wide",
      source: "SOUTH",
      durationSeconds: 120,
      stations: [
        { code: "Aa", offsetSeconds: 0, durationSeconds: 120, flagged: false, recording: true },
        {
          code: "Bb",
          offsetSeconds: 10,
          durationSeconds: 110,
          startMjd: expect.closeTo(NOON + 310 / 86400, 9),
        },
        { code: "Cc", flagged: true, recording: false, at: { line: lineOf(SMALL, ": -1"), column: 3 } },
      ],
    });
  });

  it("show a station that is in a 183 s scan for 20 s, and joins another 58 s in", () => {
    const [long, joined] = read(ODD_BUT_VALID.at(-1)?.[1] ?? "").scans;
    const sinceStart = (mjd = 0) => Math.round((mjd - NOON) * 86400);
    expect(long?.durationSeconds).toBe(183);
    expect(long?.stations.map(({ durationSeconds }) => durationSeconds)).toEqual([183, 183, 20]);
    expect([sinceStart(long?.stations[2]?.stopMjd), sinceStart(joined?.stations[0]?.startMjd)]).toEqual([
      20, 58,
    ]);
  });

  it("tell the pointing centre from the phase centres", () => {
    expect(read(SMALL_2).scans[0]).toMatchObject({ name: "first one", source: "ONE", phaseCentres: ["TWO"] });
  });
});

describe("a mode resolved for a station", () => {
  it("follows each channel to its polarisation", () => {
    expect(small.modes[0]?.refs[0]).toMatchObject({ block: "FREQ", def: "F2", stations: ["Aa", "Bb", "Cc"] });
    expect(small.setup("wide", "AA")).toMatchObject({
      missing: [],
      channels: [
        { link: "CH01", polarization: "R", ifLink: "IF_A", loFrequencyHz: 7600e6, phaseCalIntervalHz: 1e6 },
        { link: "CH02", polarization: "L", phaseCalIntervalHz: undefined },
      ],
      streams: [{ format: "VDIF", bits: 2, frameBytes: 8032, sampleRateHz: 32e6, sampling: "real" }],
    });
    expect([small.setup("wide", "Zz"), small.setup("narrow", "Aa")]).toEqual([undefined, undefined]);
  });

  it("puts recorded channels in the order of their tracks", () => {
    expect(links(small.setup("wide", "Bb")?.streams[0]?.channels)).toEqual(["CH02", "CH01"]);
    expect(small.setup("wide", "Cc")?.streams).toMatchObject([{ format: "MKIV", fanout: 4, bits: 2 }]);
    const oddFirst = changed("sign : 1 : 2 : 4 : 6 : 8", "sign : 1 : 3 : 5 : 7 : 9");
    expect(links(read(oddFirst).setup("wide", "Cc")?.streams[0]?.channels)).toEqual(["CH02", "CH01"]);
  });

  it("merges competing refs as DiFX does, and says what is missing", () => {
    const merged = read(changed("ref $FREQ = F2", "ref $FREQ = F1:Cc; ref $FREQ = F2"));
    expect(links(merged.setup("wide", "Cc")?.channels)).toEqual(["CH03", "CH01", "CH02"]);
    expect(read(changed(/ref \$IF = both;.*?vdif:Aa;/s, "")).setup("wide", "Aa")?.missing).toEqual([
      "BBC",
      "IF",
      "format",
    ]);
  });

  it("reads VEX 2 datastreams and bitstreams, with refs from $STATION and $GLOBAL", () => {
    const two = read(SMALL_2);
    expect(two.setup("m", "Aa")?.streams).toMatchObject([
      {
        format: "VDIF",
        threads: [3, 7],
        frameBytes: 8032,
        bits: 2,
        channels: [{ link: "CH01" }, { link: "CH02" }],
      },
      {
        threads: [0],
        frameBytes: 5032,
        sampleRateHz: 32e6,
        channels: [{ sideband: "L", polarization: "R" }, { link: "CH04" }],
      },
    ]);
    expect(two.setup("m", "Bb")?.streams).toMatchObject([
      { block: "BITSTREAMS", format: "MARK5B", bits: 2, sampleRateHz: 32e6 },
    ]);
  });

  it("reads $THREADS, which vex2difx does not", () => {
    const threads = `$THREADS; def t; format = VDIF; thread = 4 : 1 : 1 : 128 : 2 : 2 : : : 8000;
      channel = &CH01 : 4 : 1; channel = &CH02 : 4 : 0; enddef;\n`;
    expect(read(changed("$TRACKS = vdif", "$THREADS = t") + threads).setup("wide", "Aa")).toMatchObject({
      missing: ["format"],
      streams: [
        {
          block: "THREADS",
          threads: [4],
          bits: 2,
          frameBytes: 8032,
          channels: [{ link: "CH02" }, { link: "CH01" }],
        },
      ],
    });
  });

  it.each([
    ["VDIF5032", { format: "VDIF", frameBytes: 5032, bits: undefined }],
    ["VDIF/8", { frameBytes: undefined, bits: 8 }],
    ["VDIFC/8032/4", { sampling: "complex", frameBytes: 8032, bits: 4 }],
    ["VDIFL/5016/2", { format: "VDIFL", frameBytes: 5016 }],
    ["VDIF_8224-4096-16-2", { frameBytes: 8224, bits: 2 }],
    ["INTERLACEDVDIF/3,2,1,0/5032/2", { format: "VDIF", threads: [3, 2, 1, 0], frameBytes: 5032, bits: 2 }],
    [
      "CODIFD/27/8064/8",
      { format: "CODIF", sampling: "complex-dsb", threads: [], frameBytes: 8064, bits: 8 },
    ],
    ["Mark5B", { format: "MARK5B" }],
    ["VLBA1_4-128-8-2", { format: "VLBA", bits: 2 }],
  ])("understands the format %s", (name, expected) => {
    const text = changed(/VDIF\/8032\/2;.*?enddef/s, `${name}; enddef`);
    expect(read(text).setup("wide", "Aa")?.streams[0]).toMatchObject(expected);
  });

  it("takes the LBA's formats from the S2 parameters", () => {
    const text = changed(
      "track_frame_format = MARK5B;",
      "S2_recording_mode = none; S2_data_source = LBASTD;",
    );
    expect(read(text).setup("wide", "Bb")?.streams[0]?.format).toBe("LBASTD");
  });
});
