import { type JobBand, type JobInput, parseInput } from "@difx/job-files";
import { corpusFiles, hasTestData, readData } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { encodeSwinRecord, findLastSwinRecord, listProducts, type SwinProduct } from "../src/index.js";
import { decodeAll } from "./samples.js";

const label = (product: Pick<SwinProduct, "telescopeA" | "telescopeB" | "frequency" | "polarisation">) =>
  `${product.telescopeA}${product.telescopeB}/${product.frequency}${product.polarisation}`;

const frequency = (edge: number, sideband = "U", bandwidth = 8) => ({
  frequency: edge,
  bandwidth,
  sideband,
  channels: 64,
  channelsToAverage: 4,
  outputChannels: 16,
});
const bands = (text: string): JobBand[] =>
  text.split(" ").map(([index, polarisation]) => ({ frequency: Number(index), polarisation, zoom: false }));
const products = (text: string, targetFrequency?: number) => ({
  targetFrequency,
  products: text.split(" ").map(([a, b]) => ({ bandA: Number(a), bandB: Number(b) })),
});

/** One baseline, with no more of a job than its products depend on. */
function job(a: string, b: string, frequencies: object[], changes: object = {}) {
  return {
    configurations: [{ datastreams: [0, 1], baselines: [0], writeAutocorrs: true }],
    frequencies: [frequency(100), frequency(200), frequency(108, "L"), frequency(100, "U", 16)],
    datastreams: [
      { telescope: 0, bands: bands(a) },
      { telescope: 1, bands: bands(b) },
    ],
    baselines: [{ datastreamA: 0, datastreamB: 1, frequencies }],
    ...changes,
  } as unknown as JobInput;
}
const listed = (input: JobInput) => listProducts(input).map(label).join(" ");

describe("the products of a job", () => {
  it("are the baselines and then the autocorrelations of the bands that are used", () => {
    expect(listed(job("0R 1R", "0R", [products("00")]))).toBe("01/0RR 00/0RR 11/0RR");
  });

  it("include cross-hand autocorrelations where there are more than two products", () => {
    expect(listed(job("0R 0L", "0X 0Y", [products("00 11 01 10")]))).toBe(
      "01/0RX 01/0LY 01/0RY 01/0LX 00/0RR 00/0LL 00/0RL 00/0LR 11/0XX 11/0YY 11/0XY 11/0YX",
    );
  });

  it("are in the order of the frequency table only where the file names target frequencies", () => {
    expect(listed(job("1R 0R", "1R 0R", [products("00", 1), products("11", 0)]))).toMatch(
      /^01\/0RR 01\/1RR 00\/1RR/,
    );
    expect(listed(job("1R 0R", "1R 0R", [products("00"), products("11")]))).toMatch(/^01\/1RR 01\/0RR/);
  });

  it("have one record for bands that are joined into an output band", () => {
    expect(listed(job("0R 1R 3R", "0R 1R", [products("00", 3), products("11", 3)]))).toBe("01/3RR 00/3RR");
  });

  it("file a lower sideband under the upper that it is correlated against", () => {
    expect(listed(job("0R", "2R", [products("00")]))).toBe("01/0RR 00/0RR 11/0RR");
    expect(listed(job("2R", "2R", [products("00")]))).toBe("01/2RR 00/2RR 11/2RR");
  });

  it("count datastreams by their place in the configuration", () => {
    const configurations = [{ datastreams: [1, 0], baselines: [0], writeAutocorrs: false }];
    expect(listProducts(job("0R", "0R", [products("00")], { configurations }))).toEqual([
      {
        autocorrelation: false,
        datastreamA: 1,
        datastreamB: 0,
        telescopeA: 0,
        telescopeB: 1,
        frequency: 0,
        polarisation: "RR",
        channels: 16,
      },
    ]);
  });

  it("cannot be listed for a configuration or band that is not there", () => {
    expect(() => listProducts(job("0R", "0R", [products("00")]), 1)).toThrow(
      "the job has no configuration 1",
    );
    expect(() => listed(job("0R", "0R", [products("05")]))).toThrow(
      expect.objectContaining({ code: "BAD_INDEX" }),
    );
  });
});

describe.skipIf(!hasTestData)("real files", () => {
  const corpus = corpusFiles("swin").map((file) => {
    const source = file.slice("swin/".length).split("--")[0];
    return [`corpus/${file}`, `corpus/${corpusFiles("input").find((name) => name.includes(`/${source}--`))}`];
  });
  const recorded = ["025210", "025240", "025270", "025300"].map((second, index) => {
    const stem = `recorded/tst01/pass/tst01_${index + 1}`;
    return [`${stem}.difx/DIFX_58948_${second}.s0000.b0000`, `${stem}.input`];
  });

  it.each([...corpus, ...recorded])(
    "%s reads whole, in the order listed, and is written back byte for byte",
    (file, inputFile) => {
      const input = parseInput(readData(inputFile));
      const channelsOf = (index: number) => input.frequencies[index]?.outputChannels;
      const bytes = readData(file);
      const records = decodeAll(bytes, 1000, channelsOf).filter((item) => item.kind === "record");
      expect(
        Buffer.concat(records.map(({ header, spectrum }) => encodeSwinRecord(header, spectrum))).equals(
          bytes,
        ),
      ).toBe(true);
      expect(findLastSwinRecord(bytes.subarray(-20_000), channelsOf)?.header).toEqual(records.at(-1)?.header);

      const first = records.filter(({ header }) => header.seconds === records[0].header.seconds);
      expect(first.map(({ header }) => label(header))).toEqual(
        bytes.length > 0 ? listProducts(input).map(label) : [],
      );
    },
  );
});
