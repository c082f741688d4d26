import { appendFileSync, mkdirSync, readFileSync, renameSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LocalHost } from "@difx/host";
import { dataPath, hasTestData, tempDir, until } from "@difx/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import {
  collect,
  FIRST_FILE,
  inputText,
  jobWith,
  upTo,
  visibilities,
} from "../../../visibilities/test/synthetic.js";
import {
  readFringeJob,
  readFringes,
  readOutputParts,
  searchClocks,
  searchInWorker,
  watchFringes,
} from "../../src/fringes/index.js";

function localHost() {
  const host = new LocalHost({ env: {} });
  onTestFinished(() => host.close());
  return host;
}

/** A job of four seconds in which CC is late, with the means to write its output and log. */
function lateJob(delayNs = 250, { home = undefined, change = undefined } = {}) {
  const dir = tempDir();
  const shape = { stations: 3, seconds: 4, dir: home ?? dir };
  const [input, output] = [join(dir, "job.input"), join(dir, "job.difx", FIRST_FILE)];
  writeFileSync(input, inputText(shape));
  const write = (seconds: number[]) => {
    mkdirSync(join(dir, "job.difx"), { recursive: true });
    appendFileSync(
      output,
      visibilities(jobWith(shape), seconds, { amplitude: 20, delaysNs: [0, 0, delayNs], change }),
    );
  };
  const log = (state: string) =>
    appendFileSync(join(dir, "job.difxlog"), `Mon Dec 21 03:00:00 2026   0 head  STATUS ${state} \n`);
  return { dir, input, output, write, log };
}

/** Starts a watch, whose summaries can be looked at while it runs. */
function watching(host, input, options = {}) {
  const summaries = [];
  const ended = (async () => {
    for await (const event of watchFringes(host, input, { pollMs: 5, ...options })) {
      if (event.kind === "summary") summaries.push(event.summary);
    }
    return summaries.at(-1);
  })();
  return { ended, reaches: (count: number) => until(() => summaries.at(-1)?.integrations === count) };
}

const delaysOf = ({ baselines }) => baselines.map(({ delayNs }) => Math.round(delayNs / 10) * 10 + 0);

describe.each([
  ["on the calling thread", undefined],
  ["in a worker", searchInWorker],
])("fringes searched %s", (_, searcher) => {
  it("follow two jobs at once from before their start, and do not mix", async () => {
    const host = localHost();
    const jobs = [lateJob(250), lateJob(-500)];
    const watches = jobs.map(({ input }) => watching(host, input, { searcher }));
    for (const second of upTo(4)) {
      for (const job of jobs) job.write([second]);
      for (const watch of watches) await watch.reaches(second + 1);
    }
    expect((await Promise.all(watches.map(({ ended }) => ended))).map(delaysOf)).toEqual([
      [0, 250, 250],
      [0, -500, -500],
    ]);
  });

  it("stop with the reason of an abort, or with the host's own error", async () => {
    const host = localHost();
    const { input, write } = lateJob();
    write([0]);
    const controller = new AbortController();
    const watch = watching(host, input, { searcher, signal: controller.signal });
    await watch.reaches(1);
    controller.abort(new Error("enough"));
    await expect(watch.ended).rejects.toThrow("enough");
    const failure = new Error("the disk has gone");
    host.readStream = () => Promise.reject(failure);
    await expect(readFringes(host, input, { searcher })).rejects.toBe(failure);
  });
});

describe("a watch", () => {
  it("ends when the run that it attached to does, with all that was written", async () => {
    const host = localHost();
    const { input, write } = lateJob();
    const waiting = [];
    host.attach = async () => ({ wait: () => new Promise((resolve) => waiting.push(resolve)) });
    write([0]);
    const watch = watching(host, input);
    await until(() => waiting.length > 0);
    write([1]);
    waiting[0]();
    expect((await watch.ended).integrations).toBe(2);
  });

  it("follows another tool's run by its log, and forgets output that is replaced", async () => {
    const { dir, input, write, log } = lateJob();
    log("Running");
    write([0, 1]);
    const watch = watching(localHost(), input);
    await watch.reaches(2);
    renameSync(join(dir, "job.difx"), join(dir, "job.difx.0"));
    write([0]);
    await watch.reaches(1);
    log("Terminated");
    expect((await watch.ended).baselines[0]).toMatchObject({ integrations: 1, searches: 1 });
  });

  it("does not wait for a run that died long ago", async () => {
    const { dir, input, output, write, log } = lateJob();
    log("Running");
    write([0]);
    for (const file of [output, join(dir, "job.difxlog")]) utimesSync(file, 1e9, 1e9);
    expect((await collect(watchFringes(localHost(), input))).at(-1)).toMatchObject({
      final: true,
      summary: { integrations: 1 },
    });
  });
});

describe("a job's summary", () => {
  it("names a station without data, counts damage, and is found beside a pass that has moved", async () => {
    const change = (spectrum, _, { telescopeA, telescopeB }) =>
      [telescopeA, telescopeB].includes(1) && spectrum.fill(0);
    const { input, output, write } = lateJob(250, { home: "/old/place", change });
    write([0]);
    appendFileSync(output, "not a record");
    write([1, 2, 3]);
    expect(await readFringes(localHost(), input, { maxIntegrations: 2 })).toMatchObject({
      name: "job",
      integrations: 4,
      baselines: [{ stations: ["AA", "CC"], detected: true, searches: 2, detections: 2 }],
      noFringe: ["BB"],
      noData: ["BB"],
      damage: [{ file: output, offset: 6 * 202, length: 12 }],
    });
  });

  it("is of one phase centre and pulsar bin, among those that the job writes", async () => {
    const [host, { dir, input, output, write }] = [localHost(), lateJob()];
    const parts = async () => readOutputParts(host, await readFringeJob(host, input));
    expect(await parts()).toEqual({ phaseCentres: [[]], pulsarBins: 1 });
    await expect(readFringes(host, input, { phaseCentre: 1 })).rejects.toThrow(
      "no phase centre 1; it has only 0",
    );

    write([0]);
    renameSync(output, output.replace("s0000", "s0001"));
    writeFileSync(join(dir, "bins"), "NUM PULSAR BINS:    3\r\nSCRUNCH OUTPUT:     FALSE\r\n");
    writeFileSync(
      input,
      readFileSync(input, "utf8").replace(
        /^PULSAR BINNING:.*/m,
        "PULSAR BINNING:     TRUE\nPULSAR CONFIG FILE: bins",
      ),
    );
    expect(await parts()).toEqual({ phaseCentres: [[], []], pulsarBins: 3 });
    expect(delaysOf(await readFringes(host, input, { phaseCentre: 1 }))).toEqual([0, 250, 250]);
    await expect(watching(host, input, { pulsarBin: 3 }).ended).rejects.toThrow("it has 0 to 2");
  });

  it("is refused for output that is not SWIN", async () => {
    const { input } = lateJob();
    writeFileSync(input, inputText().replace("SWIN", "ASCII"));
    await expect(readFringes(localHost(), input)).rejects.toMatchObject({ code: "NOT_SWIN" });
  });
});

describe.skipIf(!hasTestData)("the recorded pass", () => {
  it("gives PT a clock that is 0.400 µs late, and the others none", async () => {
    const inputs = upTo(4).map((index) => dataPath(`recorded/tst01/pass/tst01_${index + 1}.input`));
    const { reference, clocks, unsolved } = await searchClocks(localHost(), inputs);
    expect([reference, unsolved]).toEqual(["FD", []]);
    expect(clocks.map(({ delayNs }) => delayNs / 1000)).toEqual(
      [0, 0, 0, 0.4].map((us) => expect.closeTo(us, 2)),
    );
    for (const { ratePsPerS, rateErrorPsPerS } of clocks)
      expect(Math.abs(ratePsPerS)).toBeLessThanOrEqual(3 * rateErrorPsPerS);
  });

  it("can be searched for a station that only some of its jobs have", async () => {
    const inputs = [4, 1].map((number) => dataPath(`recorded/tst01/pass/tst01_${number}.input`));
    const search = (...stations) => searchClocks(localHost(), inputs, { choice: { stations } });
    expect((await search("FD")).jobs).toMatchObject([{ name: "tst01_1" }]);
    expect((await search("FD", "PT")).jobs).toHaveLength(2);
    await expect(search("FD", "ZZ")).rejects.toThrow("no station ZZ");
  });

  it.each([
    ["restart", 8, []],
    ["stop-message", 4, []],
    ["data-file-deleted", 10, ["LA"]],
  ])("after the run %s has the same fringes", async (name, integrations, noData) => {
    const input = join(tempDir(), "tst01_1.input");
    const text = readFileSync(dataPath("recorded/tst01/pass/tst01_1.input"), "utf8");
    writeFileSync(input, text.replaceAll("/data/corr/tst01", dataPath("recorded/tst01/cases", name)));
    const summary = await readFringes(localHost(), input);
    expect(summary).toMatchObject({ integrations, noFringe: noData, noData, damaged: 0 });
    for (const { stations, delayNs } of summary.baselines) {
      expect(Math.abs(delayNs - (stations[1] === "PT" ? 400 : 0))).toBeLessThan(10);
    }
  });
});
