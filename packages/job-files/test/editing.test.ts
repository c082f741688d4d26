import { savedForms } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formatInput, formatJobList, JobListDocument, KeyValueDocument, parseJobList } from "../src/index.js";
import { faultOf, lineOf, sampleJob } from "./samples.js";

const text = formatInput(sampleJob());

describe("editing a key-value file", () => {
  it("prints any bytes back untouched", () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 200 }), (bytes) => {
        expect(
          KeyValueDocument.parse(bytes)
            .mapValues(({ value }) => value)
            .toBytes(),
        ).toEqual(bytes);
      }),
    );
  });

  it.each(savedForms(text).filter(([name]) => name !== "trailing blanks"))(
    "changes only the value in a file with %s",
    (name, bytes) => {
      const wanted = new Map(savedForms(text.replace("ab_1.difx", "ab_1.é"))).get(name);
      expect(KeyValueDocument.parse(bytes).set("output filename", "/corr/Sévérac/ab_1.é").toBytes()).toEqual(
        wanted,
      );
    },
  );

  it("finds values and their lines, and takes no comment for an entry", () => {
    const document = KeyValueDocument.parse(`${text}@ NOTE: x\n__proto__: y\n`);
    expect(document.get("FILE 0/1")).toBe("/data/aa:2.vdif");
    expect(document.getAll("TELESCOPE INDEX")).toEqual(["0", "1"]);
    expect(["@ NOTE", "constructor", "__proto__"].map((key) => document.get(key))).toEqual([
      undefined,
      undefined,
      "y",
    ]);
    expect(document.entries).toContainEqual({
      key: "START MJD",
      value: "60000",
      line: lineOf(text, "START MJD"),
    });
  });

  it("puts a new value where DiFX reads it", () => {
    const document = KeyValueDocument.parse(
      "A: 1\r\nB:                    x  \nA VERY LONG KEY INDEED: 0.5\nC:",
    );
    document.set("A", -2).set("B", "$&").set("A VERY LONG KEY INDEED", 0.25).set("C", "z");
    expect(`${document}`).toBe(
      `${"A:".padEnd(20)}-2\r\n${"B:".padEnd(20)}$&\nA VERY LONG KEY INDEED: 0.25\n${"C:".padEnd(20)}z`,
    );
  });

  it("asks which of a repeated key is meant, and adds no key", () => {
    const document = KeyValueDocument.parse(text);
    expect(faultOf(() => document.set("TSYS", 1)).code).toBe("AMBIGUOUS_KEY");
    expect(faultOf(() => document.set("TSYS", 1, 2)).code).toBe("NO_SUCH_KEY");
    expect(faultOf(() => document.set("START MDJ", 1)).message).toContain('did you mean "START MJD"');
    expect(document.set("TSYS", 40, 1).getAll("TSYS")).toEqual(["0.000000", "40"]);
  });

  it.each(["a\nB: c", "a\r", "\0", " a", "\ud800", Number.NaN, "x".repeat(9000)])(
    "refuses bad value %#, changing nothing",
    (bad) => {
      const document = KeyValueDocument.parse(text);
      expect(faultOf(() => document.mapValues(({ key }) => (key === "FILE 1/0" ? bad : "0"))).code).toBe(
        "BAD_VALUE",
      );
      expect(`${document}`).toBe(text);
    },
  );

  it("refuses a character that the file's encoding lacks", () => {
    const document = KeyValueDocument.parse(Buffer.from(text, "latin1"));
    expect(faultOf(() => document.set("FILE 1/0", "/数据")).code).toBe("UNENCODABLE");
    expect(`${document}`).toBe(text);
  });

  it("reads back any value that it accepts, with the other entries as they were", () => {
    const before = KeyValueDocument.parse(text).entries;
    const value = fc.string({ unit: "grapheme" }).map((word) => word.trim());
    fc.assert(
      fc.property(value, (path) => {
        const bytes = KeyValueDocument.parse(text).set("FILE 1/0", path).toBytes();
        expect(KeyValueDocument.parse(bytes).entries).toEqual(
          before.map((entry) => (entry.key === "FILE 1/0" ? { ...entry, value: path } : entry)),
        );
      }),
    );
  });
});

describe("a .joblist", () => {
  const header = "exper=AB  pass=ab  vex=/my data/ab.vex\n";
  const first = "ab_1 60000.1 60000.2000001 2 0 1 0.5 12  # AA BB\n";
  const second = "ab_2 60000.3 60000.4 3 8 2 0.25 1  # AA BB CC\n";

  it("is read and written", () => {
    const list = parseJobList(header + first + second);
    expect(list.header).toEqual({ exper: "AB", pass: "ab", vex: "/my data/ab.vex" });
    expect(list.jobs[1]).toEqual({
      name: "ab_2",
      startMjd: 60000.3,
      stopMjd: 60000.4,
      stations: ["AA", "BB", "CC"],
      antennas: 3,
      pulsarBins: 8,
      phaseCentres: 2,
      teraOps: 0.25,
      outputMegabytes: 1,
    });
    expect(formatJobList(list)).toBe(header + first + second);
  });

  it("may be names alone, with jobs commented out", () => {
    expect(parseJobList("ab_1 # redo\n#ab_2\nab_3")).toStrictEqual({
      header: {},
      jobs: [
        { name: "ab_1", stations: [] },
        { name: "ab_3", stations: [] },
      ],
    });
  });

  it("has one job's line changed or removed, and the rest kept", () => {
    const rest = "# keep me\r\nab_9   60000.50 60000.60\r\n";
    const document = JobListDocument.parse(header + first + second + rest);
    document
      .setJob("ab_2", { stations: ["AA", "CC"] })
      .setJob("ab_9", { startMjd: 60000.5 })
      .removeJob("ab_1");
    expect(`${document}`).toBe(`${header}ab_2 60000.3 60000.4 2 8 2 0.25 1  # AA CC\n${rest}`);
    expect(document.jobs.map(({ antennas }) => antennas)).toEqual([2, undefined]);
    expect(faultOf(() => document.removeJob("ab_1")).code).toBe("NO_SUCH_JOB");
    expect(faultOf(() => document.setJob("ab_2", { stations: ["A\nB"] })).code).toBe("BAD_VALUE");
  });

  it("is refused when damaged", () => {
    expect(faultOf(() => parseJobList(`${header}ab_1 soon 60000\n`))).toMatchObject({
      code: "BAD_LINE",
      at: { line: 2 },
    });
    for (let end = 1; end < second.indexOf(" CC"); end++) {
      expect(faultOf(() => parseJobList(header + first + second.slice(0, end)))).toMatchObject({
        at: { line: 3 },
      });
    }
  });
});

it("finds a job in a .joblist by its new name once it is renamed, and no longer by the old", () => {
  const list = JobListDocument.parse("a_1\na_2\na_1\n").setJob("a_1", { name: "a_2" });
  expect(list.toString()).toBe("a_2\na_2\na_2\n");
  expect(() => list.removeJob("a_1")).toThrow('no job "a_1"');
  expect(list.removeJob("a_2").toString()).toBe("");
  expect(() => list.setJob("a_2", {})).toThrow('no job "a_2"');
});
