import { describe, expect, it } from "vitest";
import * as files from "../src/index.js";
import { faultOf } from "./samples.js";

describe(".flag and .nodata files", () => {
  it("are read and written", () => {
    const flags = [{ startMjd: 60000.1, stopMjd: 60000.25, antenna: 3 }];
    expect(files.formatFlags(flags)).toBe("1\n  60000.1 60000.25 3\n");
    expect(files.parseFlags(files.formatFlags(flags))).toEqual(flags);
    expect(files.parseFlags("1\n  mjd(60000.1,60000.25) 3\n")).toEqual(flags);
    expect(files.parseFlags("0\n")).toEqual([]);
    const entries = [{ job: 4, stations: ["AA", "BB"] }];
    expect(files.formatNoData(entries)).toMatch(/:\njob 4 : AA BB\n$/);
    expect(files.parseNoData(files.formatNoData(entries))).toEqual(entries);
  });
});

describe(".machines, .threads and .env files", () => {
  it("are read and written", () => {
    expect(files.parseMachines("# ranks\nhead slots=1\n\nn1\nn1 # again\n")).toEqual(["head", "n1", "n1"]);
    expect(files.formatMachines(["head", "10.0.0.1"])).toBe("head\n10.0.0.1\n");
    expect(files.formatThreads([4, 12])).toBe("NUMBER OF CORES:    2\n4\n12\n");
    expect(files.parseThreads("number of cores: 2\n4\n12\n7\n")).toEqual([4, 12]);
  });

  it("give the environment that startdifx would set", () => {
    const env = files.parseJobEnv("# A b\nA 1\nA $HOME\nB two words\nC\n__proto__ x\n");
    expect(Object.entries(env)).toEqual([
      ["A", "$HOME"],
      ["__proto__", "x"],
    ]);
  });
});

describe("a file list", () => {
  it("keeps what can be read, and reports each damaged line", () => {
    const { entries, diagnostics } = files.parseFileList(
      "## x\n/a 60000 2023y057d12h00m00s # c\nb\nc 60000.5\n0000.125\nd 2 1\ne 1 2 3\n",
    );
    expect(entries).toStrictEqual([
      { path: "/a", startMjd: 60000, stopMjd: 60001.5 },
      { path: "b" },
      { path: "c", startMjd: 60000.5 },
      { path: "d", startMjd: 2, stopMjd: 1 },
    ]);
    expect(diagnostics.map(({ line, code }) => `${line} ${code}`)).toEqual([
      "3 NO_TIMES",
      "4 NO_STOP_TIME",
      "5 BAD_LINE",
      "6 STOP_BEFORE_START",
      "7 BAD_LINE",
    ]);
  });

  it("may be a .dirlist or a Mark5 .dir", () => {
    const times = { startMjd: 60000.5, stopMjd: 60000.75 };
    const dirlist =
      "VLBI baseband data listing\nclass = file\npathPrefix = '/d/'\nx.vdif 60000 43200 21600\ny\n";
    expect(files.parseFileList(dirlist)).toMatchObject({
      entries: [{ path: "/d/x.vdif", ...times }],
      diagnostics: [{ line: 5 }],
    });
    const dir = "ABC-0001 1 A 77\n0 1000 60000 43200 0 6400 21600 10016 0 32 2 ab_AA_one\n";
    expect(files.parseFileList(dir).entries).toEqual([{ path: "ab_AA_one", ...times }]);
  });

  it("is written without losing digits", () => {
    expect(
      files.formatFileList([{ path: "/a", startMjd: 60000.5, stopMjd: 60000.5000000001 }, { path: "b" }]),
    ).toBe("/a 60000.50000000 60000.5000000001\nb\n");
  });
});

describe("a cluster file", () => {
  const current =
    "version = 1\nboss, 2, 0\nn[8-10], 1, 7, file:///d/a mark6://  # disks\nn09, 0, 7\nboss, 1, 3\n";

  it("has its ranges expanded, and later lines win", () => {
    const disks = { urls: ["file:///d/a", "mark6://"], dataPaths: ["/d/a"] };
    expect(files.parseCluster(current).nodes).toMatchObject([
      { name: "boss", head: true, threads: 3 },
      { name: "n08", enabled: true, head: false, ...disks },
      { name: "n09", enabled: false, urls: [] },
      { name: "n10", ...disks },
    ]);
    expect(files.parseCluster(current.replace("version = 1\n", ""))).toEqual(files.parseCluster(current));
  });

  it("is read in both older formats", () => {
    expect(files.parseCluster("a, 6, /x /y\nb, 2\n")).toMatchObject({
      format: "unversioned",
      nodes: [{ threads: 6, dataPaths: ["/x", "/y"], urls: ["file:///x", "file:///y"] }, { enabled: true }],
    });
    expect(files.parseCluster("a\t2\t3\t1\nb 4 1 0\n")).toMatchObject({
      format: "pydifx",
      nodes: [
        { head: true, threads: 6, ranks: 2, datastream: 1 },
        { head: false, threads: 4 },
      ],
    });
  });

  it("is written so that it reads back", () => {
    const cluster = files.parseCluster(current);
    expect(files.parseCluster(files.formatCluster(cluster))).toEqual(cluster);
    expect(files.formatCluster({ nodes: [{ name: "a", threads: 2, dataPaths: ["/x"] }] })).toBe(
      "version = 1\na, 1, 2, file:///x\n",
    );
  });
});

it.each([
  [files.parseFlags, "", "EMPTY", 1],
  [files.parseFlags, "9000000000\n1 2 0\n", "TRUNCATED", 2],
  [files.parseFlags, "1\n1 2\n", "BAD_LINE", 2],
  [files.parseNoData, "job 1 : A\njob x\n", "BAD_LINE", 2],
  [files.parseMachines, "a\n-oProxyCommand\n", "BAD_VALUE", 2],
  [files.parseThreads, "4\n4\n", "BAD_LINE", 1],
  [files.parseThreads, "NUMBER OF CORES: 2\n1\n", "TRUNCATED", 2],
  [files.parseThreads, "NUMBER OF CORES: 1\n0\n", "BAD_VALUE", 2],
  [files.parseJobEnv, "A 1\nexport B=2\nC=1 2\n", "BAD_LINE", 3],
  [files.parseCluster, "version = 2\n", "BAD_VALUE", 1],
  [files.parseCluster, "version = 1\na, 3, 1\n", "BAD_VALUE", 2],
  [files.parseCluster, "a[5-1], 1, 1\n", "BAD_VALUE", 1],
  [files.parseCluster, "a, 1, 1, disk\n", "BAD_VALUE", 1],
  [files.parseCluster, "a[0-99999999999], 1, 1\n", "TOO_LARGE", 1],
  [files.parseCluster, "a[1-60000], 1, 1\n".repeat(9), "TOO_LARGE", 2],
] as const)("a reader refuses bad file %#", (read, text, code, line) => {
  expect(faultOf(() => read(text, { file: "f" }))).toMatchObject({ code, at: { file: "f", line } });
});

it.each([
  () => files.formatMachines(["a\nb"]),
  () => files.formatMachines(["-x"]),
  () => files.formatThreads([0]),
  () => files.formatFlags([{ startMjd: Number.NaN, stopMjd: 1, antenna: 0 }]),
  () => files.formatNoData([{ job: 1, stations: ["a b"] }]),
  () => files.formatFileList([{ path: "a#b" }]),
  () => files.formatFileList([{ path: "a", startMjd: 1 }]),
  () => files.formatFileList([{ path: "a".repeat(255) }]),
  () => files.formatJobList({ header: { vex: "a b=c" }, jobs: [] }),
  () => files.formatCluster({ nodes: [{ name: "a", threads: 1, dataPaths: ["/x y"] }] }),
])("a writer refuses what would not read back: %#", (write) => {
  expect(faultOf(write).code).toBe("BAD_VALUE");
});

it.each([
  ["/b\t1\t2", "at a tab"],
  ["\t/b 1 2", "at a tab"],
  ["/b 1\u00a02", "no-break space"],
])("reads the file list line %j, and warns that vex2difx does not", (line, cause) => {
  const { entries, diagnostics } = files.parseFileList(`/a 1 2\t# a\tremark\u00a0\n${line}\n`);
  expect(entries[1]).toEqual({ path: "/b", startMjd: 1, stopMjd: 2 });
  expect(diagnostics).toMatchObject([
    { line: 2, code: "ODD_BLANK", message: expect.stringContaining(cause) },
  ]);
});
