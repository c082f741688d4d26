import { describe, expect, it } from "vitest";
import { formatInput, type JobDatastream, jobStreams, parseInput, summariseInput } from "../src/index.js";
import { faultOf, lineOf, OLD_INPUT, sampleJob, withValue } from "./samples.js";

const text = formatInput(sampleJob());

function withStreams(...changes: Partial<JobDatastream>[]) {
  const job = sampleJob();
  return { ...job, datastreams: job.datastreams.map((stream, index) => ({ ...stream, ...changes[index] })) };
}

describe("reading a .input", () => {
  it("gives back what was written, with the counts and output channels worked out", () => {
    const job = parseInput(text);
    expect(job).toMatchObject(sampleJob());
    expect([job.activeDatastreams, job.activeBaselines]).toEqual([2, 1]);
    expect(job.frequencies.map(({ outputChannels }) => outputChannels)).toEqual([16, 16]);
    expect(job.baselines.map(({ frequencies }) => frequencies[0]?.targetFrequency)).toEqual([0, 1]);
  });

  it("summarises the tables", () => {
    expect(summariseInput(parseInput(text))).toStrictEqual({
      startMjd: 60000,
      startSeconds: 3610,
      executeTime: 4,
      telescopes: ["AA", "BB"],
      datastreams: 2,
      baselines: 2,
      frequencies: 2,
      dataFiles: [2, 1],
    });
  });

  it("reads DiFX 1.x, giving each frequency the channels of the configuration that uses it", () => {
    const job = parseInput(OLD_INPUT);
    expect(job).not.toHaveProperty("calcFile");
    expect(job).toMatchObject({
      delayFile: "old.delay",
      uvwFile: "old.uvw",
      rules: [],
      configurations: [{ name: "DEFAULT" }, { name: "MASER", pulsarConfigFile: "bins" }],
      frequencies: [{ outputChannels: 128 }, { sideband: "L", channels: 1024, outputChannels: 256 }],
      telescopes: [{ clock: [3.5, -1e-6] }, { name: "SOUTH" }],
      datastreams: [
        { source: "FILE", fanout: 4, files: ["north.m5a"] },
        { source: "NETWORK", port: 4000, bands: [{ frequency: 1, polarisation: "L" }] },
      ],
    });
  });

  it.each([
    ["EVLBI", "NETWORK"],
    ["MARK5", "MODULE"],
    ["module", "MODULE"],
  ])("takes the source %s for %s", (word, source) => {
    const job = parseInput(OLD_INPUT.replace(/READ FROM FILE: +FALSE/, `DATA SOURCE: ${word}`));
    expect(job.datastreams[1]?.source).toBe(source);
  });

  it("reads the layout from before TARGET FREQ", () => {
    const job = parseInput(text.replace(/^TARGET FREQ.*\n/gm, ""));
    expect(job.baselines[1]?.frequencies).toStrictEqual([{ products: [{ bandA: 2, bandB: 2 }] }]);
  });

  it("keeps the optional settings of a datastream", () => {
    const settings = {
      processing: "L2C",
      sampling: "COMPLEX_DSB",
      tcalFrequency: 80,
      phaseCalInterval: 5,
      phaseCalDivisor: 3,
      phaseCalBase: 0.01,
      recordedFrequencies: [
        { frequency: 0, clockOffset: 1, clockOffsetDelta: -2, phaseOffset: 30, frequencyOffset: 4 },
      ],
    };
    expect(parseInput(formatInput(withStreams(settings))).datastreams[0]).toMatchObject(settings);
  });

  it("tells apart two recordings of one frequency", () => {
    const bands = [...(sampleJob().datastreams[0]?.bands ?? [])];
    bands[1] = { frequency: 0, polarisation: "R", zoom: false, localIndex: 1 };
    const job = withStreams({ bands, recordedFrequencies: [{ frequency: 0 }, { frequency: 0 }] });
    expect(parseInput(formatInput(job)).datastreams[0]?.bands).toEqual(bands);
  });

  it("knows difxio's misspelling of the phased-array key", () => {
    const phased = text.replace(/PHASED ARRAY: +FALSE/, "PHASED ARRAY: TRUE\nPHASED ARRAY CONNFIG FILE:beam");
    expect(parseInput(phased).configurations.map((row) => row.phasedArrayConfigFile)).toEqual([
      "beam",
      undefined,
    ]);
  });

  it("skips comments and remarks, and minds neither case nor columns", () => {
    const noted = text
      .replace("START MJD", "@ checked: twice\n# and: again\nSTART MJD")
      .replace("3610", "3610  # was 3600");
    const loose = noted.replace(/^[^:\n]+:? */gm, (key) => key.toLowerCase().trim());
    expect(parseInput(loose)).toEqual(parseInput(text));
  });

  it.each([
    ["TELESCOPE INDEX", "2", "BAD_INDEX"],
    ["DATASTREAM 1 INDEX", "-1", "BAD_INDEX"],
    ["BASELINE 0 INDEX", "2", "BAD_INDEX"],
    ["REC FREQ INDEX 0", "2", "BAD_INDEX"],
    ["ZOOM FREQ INDEX 0", "9", "BAD_INDEX"],
    ["REC BAND 1 INDEX", "1", "BAD_INDEX"],
    ["D/STREAM B INDEX 0", "0.5", "BAD_INDEX"],
    ["D/STREAM A BAND 0", "3", "BAD_INDEX"],
    ["TARGET FREQ 0/0", "2", "BAD_INDEX"],
    ["RULE 1 CONFIG NAME", "other", "BAD_INDEX"],
    ["START MJD", "0x10", "BAD_VALUE"],
    ["INT TIME (SEC)", "1,5", "BAD_VALUE"],
    ["DATA SOURCE", "TAPE", "BAD_VALUE"],
    ["SIDEBAND 1", "X", "BAD_VALUE"],
    ["WRITE AUTOCORRS", "maybe", "BAD_VALUE"],
    ["OUTPUT FILENAME", "", "BAD_VALUE"],
    ["FREQ ENTRIES", "9000000000000", "MISSING_KEY"],
    ["NUM RULES", "3", "MISSING_KEY"],
  ])("points at %s when it is %j", (key, value, code) => {
    const fault = faultOf(() => parseInput(withValue(text, key, value), { file: "a.input" }));
    expect(fault).toMatchObject({ code, at: { file: "a.input", line: lineOf(text, key) } });
  });

  it("says what else is wrong with a file", () => {
    expect(faultOf(() => parseInput("")).code).toBe("EMPTY");
    expect(faultOf(() => parseInput("JOB ID: 1\n")).message).toContain("not a .input");
    expect(faultOf(() => parseInput(text.replace("CHANS TO AVG", "CHANS TO AVE"))).code).toBe("MISSING_KEY");
    expect(faultOf(() => parseInput(text.replace("WRITE", "\x1b[1mWRITE"))).code).toBe("BAD_LINE");
    expect(faultOf(() => parseInput(text + text)).code).toBe("REPEATED_SECTION");
    expect(faultOf(() => parseInput(`oops\n${text}`)).code).toBe("BAD_LINE");
    expect(faultOf(() => parseInput(text, { maxBytes: 10 })).code).toBe("TOO_LARGE");
  });
});

describe("the streams of a job", () => {
  it("come in rank order, without the inactive ones", () => {
    const job = withStreams(
      { source: "MODULE", files: ["ABC-0001"] },
      { source: "NETWORK", port: 5000, files: [] },
    );
    const configurations = job.configurations.map((row) => ({ ...row, datastreams: [1, 0] }));
    const datastreams = [...job.datastreams, ...job.datastreams];
    expect(jobStreams(parseInput(formatInput({ ...job, configurations, datastreams })))).toStrictEqual([
      {
        index: 0,
        datastream: 1,
        station: "BB",
        telescope: 1,
        format: "VDIF",
        source: "NETWORK",
        files: [],
        port: 5000,
      },
      {
        index: 1,
        datastream: 0,
        station: "AA",
        telescope: 0,
        format: "VDIF",
        source: "MODULE",
        files: ["ABC-0001"],
      },
    ]);
  });

  it("list the files of every configuration", () => {
    const job = sampleJob();
    const datastreams = [
      ...job.datastreams,
      ...withStreams({}, { files: ["/data/bb.vdif", "/late"] }).datastreams,
    ];
    const configurations = job.configurations.map((row, index) => ({
      ...row,
      datastreams: [0, 1 + 2 * index],
    }));
    expect(jobStreams(parseInput(formatInput({ ...job, configurations, datastreams })))[1]?.files).toEqual([
      "/data/bb.vdif",
      "/late",
    ]);
  });

  it("may name an Ethernet device in place of a port", () => {
    const job = parseInput(formatInput(withStreams({ source: "NETWORK", device: "eth2", tcpWindow: -9000 })));
    expect(job.datastreams[0]).toMatchObject({ device: "eth2", tcpWindow: -9000 });
  });
});

describe("writing a .input", () => {
  it("starts values in column 21, or straight after a longer key", () => {
    expect(text).toContain("\n\n# RULES ############!\nNUM RULES:          2\n");
    expect(text).toContain("\nARRAY STRIDE LENGTH:0\n");
    expect(text).toContain("\nCLOCK COEFF 0/1:    -3.000000000000000e-07\n");
  });

  it.each([
    ["a line break", withStreams({ files: ["a\nFILE 0/1: b"] }), "BAD_VALUE"],
    ["a number that is not one", withStreams({ tsys: Number.NaN }), "BAD_VALUE"],
    ["a fraction that DiFX would cut", withStreams({ bits: 1.5 }), "BAD_VALUE"],
    ["a telescope that is not there", withStreams({ telescope: 5 }), "BAD_INDEX"],
    ["a band of no listed frequency", withStreams({ zoomFrequencies: [] }), "BAD_INDEX"],
    ["a DiFX 1.x job", parseInput(OLD_INPUT), "BAD_VALUE"],
  ])("refuses %s", (_, job, code) => {
    expect(faultOf(() => formatInput(job)).code).toBe(code);
  });
});
