import { appendFileSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LocalHost } from "@difx/host";
import { writeExampleExperiment } from "@difx/simulator";
import { dataPath, hasTestData, until } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { MOST_SEARCHES } from "../src/service/fringe-threads.js";
import { simulatedService } from "./service.js";

const noteOf = (service, id, attempt) =>
  until(async () => {
    const note = (await service.client.get(`/jobs/${id}`)).notes?.fringes;
    return note?.attempt === attempt && note;
  });

async function* watch(client, id, query = {}, signal = undefined) {
  for await (const { event, data } of client.events("GET", `/jobs/${id}/fringes/live`, { query, signal })) {
    yield event === "progress" ? JSON.parse(data) : { kind: event, ...JSON.parse(data) };
  }
}

async function rest(events) {
  const all = [];
  for await (const event of events) all.push(event);
  return all;
}

describe("fringes", { timeout: 120_000 }, () => {
  it("are noted for each attempt, flagged, and caught up with after a restart", async () => {
    const service = await simulatedService({
      settings: { "scheduler.flagNoFringe": true },
      simulator: { fringes: { BB: { delayUs: 0.4 }, CC: "none" } },
    });
    const { client } = service;
    await service.pass("demo", { jobs: 1, stations: 3, seconds: 4 });
    await client.post("/jobs", { paths: [join(service.root, "demo/pass")], schedule: true });
    expect((await service.ended())[0].notes?.fringes).toBeUndefined();

    await service.close();
    const saved = readFileSync(service.file, "utf8");
    writeFileSync(service.file, saved.replace(/(recordFringes"\s*:\s*)false/, "$1true"));
    await service.reopen();
    const note = await noteOf(service, 1, 1);
    expect(note).toMatchObject({ baselines: 3, detected: 1, noFringe: ["CC"], flagged: true });
    expect(note.delay).toEqual({ baseline: "AA-BB", ns: expect.closeTo(400, -1.3) });
    expect(JSON.stringify(note).length).toBeLessThan(250);
    await until(() =>
      service.log.some(({ level, text }) => level === "warning" && /no fringe to CC$/.test(text)),
    );

    await client.post("/jobs/schedule", { ids: [1], held: true, options: { force: true } });
    await until(async () => (await client.get("/jobs/1")).notes.fringes === undefined);
    await client.call("PATCH", "/jobs", { body: { ids: [1], held: false } });
    expect((await noteOf(service, 1, 2)).noFringe).toEqual(["CC"]);
  });

  it("are followed from before the run, for several jobs and a limited number of clients", async () => {
    const service = await simulatedService();
    const { client, reader } = service;
    await service.pass("two", { jobs: 1, stations: 2 });
    await service.pass("three", { jobs: 1, stations: 3 });
    for (const name of ["two", "three"])
      await client.post("/jobs", { paths: [join(service.root, name, "pass")], schedule: false });
    const { products } = await reader.get("/jobs/2/products");
    const wanted = products.find(({ stations }) => stations.join("-") === "BB-CC").number;

    const leaving = new AbortController();
    const idle = Array.from({ length: MOST_SEARCHES }, () => watch(reader, 1, {}, leaving.signal));
    for (const events of idle) expect((await events.next()).value).toEqual({ kind: "waiting" });
    await expect(reader.get("/jobs/1/fringes")).rejects.toMatchObject({ code: "TOO_MANY_LISTENERS" });
    leaving.abort();
    await until(() => reader.get("/jobs/1/fringes").catch(() => false));

    const watches = [
      watch(reader, 1, { curves: true }),
      watch(reader, 2, { spectra: true, product: wanted }),
    ];
    for (const events of watches) expect((await events.next()).value).toEqual({ kind: "waiting" });
    expect((await service.jobs()).map(({ attempts }) => attempts)).toEqual([0, 0]);
    await client.post("/jobs/schedule", { ids: [1, 2] });
    const [first, second] = await Promise.all(watches.map(rest));
    expect([first.at(-1).kind, second.at(-1).kind]).toEqual(["result", "result"]);
    expect(first.at(-2).summary.baselines).toMatchObject([{ stations: ["AA", "BB"], detected: true }]);
    expect(first.at(-2).curves[0].delay.values.length).toBeGreaterThan(8);
    const periods = second.flatMap(({ period }) => period ?? []);
    expect(periods.map(({ number }) => number)).toEqual(
      Array.from({ length: second.at(-2).summary.integrations }, (_, index) => index + 1),
    );
    expect(periods.at(-1).products).toMatchObject([
      { product: wanted, mean: { delayNs: expect.closeTo(-400, -1.7) } },
    ]);

    const [refusal] = await rest(watch(reader, 1, { station: "ZZ" }));
    expect(refusal.error).toMatchObject({ code: "BAD_CHOICE", message: expect.stringContaining("AA, BB") });
    await expect(reader.get("/jobs/1/fringes", { pulsarBin: 1 })).rejects.toThrow(/no pulsar bin 1/);
    await expect(reader.get("/jobs/9/fringes")).rejects.toMatchObject({ status: 404 });
  });

  it("give clocks that are applied once, and leave no residual when the pass is run again", async () => {
    const service = await simulatedService();
    const { client, reader } = service;
    const { v2d } = await writeExampleExperiment(join(service.root, "r4771"), { jobs: 2, stations: 3 });
    const inputs = await new LocalHost({ env: service.env }).makeJobs(v2d);
    await client.post("/jobs", { paths: inputs, schedule: false });
    const search = (body = {}) => reader.work("/clocks/search", { ids: [1], reference: "AA", ...body });
    const apply = ({ id }, by = client) => by.post("/clocks/apply", { plan: id, v2d });
    await expect(search()).rejects.toMatchObject({ code: "NO_OUTPUT" });
    await client.post("/jobs/schedule", { ids: [1, 2] });
    await service.ended();

    const outside = await search({ v2d: join(service.dir, "outside.v2d") });
    expect([outside.plan, outside.problem]).toEqual([undefined, expect.stringContaining("outside.v2d")]);
    const { plan: stale } = await search();
    appendFileSync(v2d, "# edited meanwhile\n");
    await expect(apply(stale)).rejects.toMatchObject({ status: 409, code: "STALE_PLAN" });
    expect(readFileSync(v2d, "utf8")).not.toContain("deltaClock");

    const { plan } = await search({ ids: [1, 2] });
    expect(plan.edits.map(({ station }) => station)).toEqual(["BB"]);
    await expect(apply(plan, reader)).rejects.toMatchObject({ code: "READ_ONLY" });
    await apply(plan);
    const added = plan.hunks.flatMap(({ lines }) => lines).filter((line) => line.startsWith("+"));
    expect(added.join()).toContain("deltaClock");
    for (const line of added) expect(readFileSync(v2d, "utf8")).toContain(line.slice(1));
    await expect(apply(plan)).rejects.toMatchObject({ code: "STALE_PLAN" });

    expect(await client.work("/jobs/1/remake", {})).toEqual({ made: [1, 2], scheduled: [1], failures: [] });
    expect((await service.ended()).map(({ state }) => state)).toEqual(["done", "unscheduled"]);
    expect(existsSync(inputs[1].replace(/input$/, "difx.0"))).toBe(true);
    await client.call("PATCH", "/queue", { body: { paused: true } });
    expect(await client.work("/jobs/1/remake", { wholePass: true })).toMatchObject({
      made: [],
      scheduled: [2],
    });
    const after = await search({ ids: [1, 2] });
    expect(after.plan.edits).toEqual([]);
    expect(after.search.clocks.map(({ delayNs }) => Math.abs(delayNs) < 10)).toEqual([true, true, true]);
  });

  it("come while the job runs, and end without an error when it is stopped", async () => {
    const service = await simulatedService({ simulator: { speed: 2000 } });
    await service.pass("long", { jobs: 1, seconds: 86_400 });
    await service.client.post("/jobs", { paths: [join(service.root, "long/pass")] });
    const numbers = [];
    let last = {};
    for await (const event of watch(service.reader, 1, { spectra: true })) {
      last = event;
      if (event.kind !== "period" || numbers.push(event.period.number) !== 2) continue;
      expect((await service.client.get("/jobs/1")).begun).toBeDefined();
      await service.client.post("/jobs/stop", { ids: [1] });
    }
    expect(last).toEqual({ kind: "result" });
    expect(numbers).toEqual(numbers.map((_, index) => numbers[0] + index));
    expect((await service.ended())[0].state).toBe("stopped");
  });

  it.skipIf(!hasTestData)("of a real pass match all 48 that were recorded, and give PT's clock", async () => {
    const service = await simulatedService();
    const { client, root } = service;
    const { jobs, rebuilt } = JSON.parse(readFileSync(dataPath("recorded/tst01/expected.json"), "utf8"));
    for (const part of ["pass", "cases/rebuild"])
      cpSync(dataPath(`recorded/tst01/${part}`), join(root, part), { recursive: true });
    const runs = [
      ...Object.entries(jobs).map(([name, job]) => [`pass/${name}`, job]),
      ["cases/rebuild/tst01_2", rebuilt.tst01_2],
    ];
    let matched = 0;
    for (const [index, [stem, { fringes }]] of runs.entries()) {
      await client.post("/jobs", { paths: [join(root, `${stem}.input`)], schedule: false });
      const { baselines } = await client.get(`/jobs/${index + 1}/fringes`, { bands: true });
      for (const { baseline, freqIndex, delayUs } of fringes) {
        const ours = baselines.find(({ stations }) => stations.join("-") === baseline).products[freqIndex];
        if (ours.detected && Math.abs(ours.delayNs - 1000 * delayUs) < 10) matched++;
      }
    }
    expect(matched).toBe(48);

    const ids = Object.keys(jobs).map((_, index) => index + 1);
    const { plan } = await client.work("/clocks/search", { ids });
    expect(plan).toMatchObject({
      v2d: join(root, "pass/tst01.v2d"),
      edits: [{ station: "PT", deltaClock: { to: expect.closeTo(-0.4) } }],
    });
    rmSync(plan.v2d);
    expect((await client.work("/clocks/search", { ids: [1] })).problem).toMatch(/no \.v2d/);
  });
});
