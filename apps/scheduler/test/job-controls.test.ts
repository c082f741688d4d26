import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { HostError, LocalHost } from "@difx/host";
import { simulatorEnvironment, writeExampleExperiment, writeExamplePass } from "@difx/simulator";
import { freeUdpPort, smallDisk, until } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { simulatedService } from "./service.js";

const beside = (input, extension) => input.replace(/input$/, extension);
const read = (input, extension) => readFileSync(beside(input, extension), "utf8");

async function listed(service, input, schedule = false) {
  const { jobs } = await service.client.post("/jobs", { paths: [input], schedule });
  return { id: jobs[0].id, path: `/jobs/${jobs[0].id}` };
}

describe("the controls of one job", () => {
  it("finds its files and data, writes its machines, and runs on them", async () => {
    const service = await simulatedService();
    const { client, reader } = service;
    const { inputs, dataFiles } = await service.pass();
    const { id, path } = await listed(service, inputs[0]);
    const { files } = await reader.get(`${path}/files`);
    expect(files.calc).toEqual({ path: beside(inputs[0], "calc"), exists: true });
    expect(files.machines.exists).toBe(false);
    const plan = await reader.get(`${path}/machines`);
    expect(plan).toMatchObject({
      keepsFiles: false,
      bySlurm: false,
      streams: [{ station: "AA" }, { station: "BB" }],
    });

    const node = plan.byRules.layout.manager;
    const put = (processors, by = client) =>
      by.call("PUT", `${path}/machines`, { body: { layout: { ...plan.byRules.layout, processors } } });
    await expect(put([{ node, threads: 0 }])).rejects.toThrow("no processor is named");
    await expect(put([{ node, threads: 1 }], reader)).rejects.toMatchObject({ status: 403 });
    expect(existsSync(files.machines.path)).toBe(false);
    const { layout } = await put([
      { node, threads: 3 },
      { node: "idle", threads: 0 },
    ]);
    expect(read(inputs[0], "machines")).toBe(`${node}\n`.repeat(4));
    expect(await reader.get(`${path}/machines`)).toMatchObject({ keepsFiles: true, inFiles: layout });
    expect(await client.work("/jobs/test-nodes", { nodes: [node] })).toEqual({
      results: [{ node, responds: true }],
    });
    await expect(client.work("/jobs/test-nodes", { nodes: ["stranger"] })).rejects.toThrow(
      "not a node of the cluster",
    );

    expect(await reader.get(`${path}/output`)).toMatchObject({ state: "none", seconds: 10 });
    await client.post("/jobs/schedule", { ids: [id] });
    expect(await service.ended()).toMatchObject([
      { state: "done", layout: { processors: [{ node, threads: 3 }] } },
    ]);
    expect(await reader.get(`${path}/output`)).toMatchObject({
      state: "finished",
      path: beside(inputs[0], "difx"),
    });
    expect(await reader.get(`${path}/log/error`)).toEqual({});

    // Files that are applied or saved are the operator's, even if an earlier run chose the same.
    const keeps = async () => (await reader.get(`${path}/machines`)).keepsFiles;
    const chosen = JSON.stringify({ ...JSON.parse(read(inputs[0], "runs/1.json")), wroteLayout: true });
    const body = await client.get("/files/text", { path: files.machines.path });
    const claims = [() => put(layout.processors), () => client.call("PUT", "/files/text", { body })];
    for (const [index, claim] of claims.entries()) {
      writeFileSync(beside(inputs[0], `runs/${index + 1}.json`), chosen);
      expect(await keeps()).toBe(false);
      await claim();
      expect(await keeps()).toBe(true);
    }

    for (const file of dataFiles.filter((each) => each.includes("BB"))) rmSync(file);
    const { streams } = await reader.get(`${path}/machines`);
    expect(streams.map(({ missing }) => missing)).toEqual([
      undefined,
      expect.stringContaining("does not exist"),
    ]);
    writeFileSync(inputs[0], "nonsense\n");
    expect(await reader.get(`${path}/files`)).toMatchObject({
      problem: expect.stringContaining(inputs[0]),
      files: { input: { exists: true } },
    });
  });

  it("warns of a disk that is nearly full", async ({ skip }) => {
    const root = smallDisk(20_000) ?? skip("no disk can be mounted");
    const service = await simulatedService({ roots: [root] });
    const { inputs } = await writeExamplePass(root, { jobs: 1, stations: 2, seconds: 2 });
    await listed(service, inputs[0], true);
    const [{ state, log }] = await service.ended();
    expect(state).toBe("done");
    expect(readFileSync(log, "utf8")).toMatch(/only \d+ MB are free in/);
  });

  it("writes nothing outside the roots, nor into the pass that a job was copied from", async () => {
    const service = await simulatedService();
    const { inputs } = await service.pass();
    const layout = { manager: "a", datastreams: ["a", "a"], processors: [{ node: "a", threads: 5 }] };
    const apply = async (input) =>
      service.client.call("PUT", `${(await listed(service, input)).path}/machines`, { body: { layout } });
    const threads = read(inputs[0], "threads");
    cpSync(dirname(inputs[0]), join(service.root, "copy"), { recursive: true });
    await expect(apply(join(service.root, "copy/demo_1.input"))).rejects.toMatchObject({ code: "MOVED" });
    expect(read(inputs[0], "threads")).toBe(threads);

    const outside = join(service.dir, "outside.threads");
    writeFileSync(inputs[1], read(inputs[1], "input").replace(beside(inputs[1], "threads"), outside));
    await expect(apply(inputs[1])).rejects.toMatchObject({ status: 403 });
    expect([outside, beside(inputs[1], "machines")].filter(existsSync)).toEqual([]);
  });

  it("rebuilds a job without a station, and leaves it ready to run", async () => {
    const service = await simulatedService();
    const { client, reader } = service;
    const { v2d } = await writeExampleExperiment(join(service.root, "x"), { jobs: 1, stations: 3 });
    const [input] = await new LocalHost({ env: service.env }).makeJobs(v2d);
    const { id, path } = await listed(service, input);
    rmSync((await reader.get(`${path}/machines`)).streams[2].files[0]);
    await client.post("/jobs/schedule", { ids: [id] });
    expect(await service.ended()).toMatchObject([{ label: "Missing Data (CC)" }]);

    await expect(reader.post(`${path}/rebuild/plan`, { skip: ["BB", "CC"] })).rejects.toMatchObject({
      code: "TOO_FEW_STATIONS",
    });
    const { inputModified, ...plan } = await reader.post(`${path}/rebuild/plan`, { skip: ["cc"] });
    expect(plan).toMatchObject({ skip: ["CC"], stations: ["AA", "BB"], suffix: ".0" });
    const rebuild = (by, more) => by.work(`${path}/rebuild`, { skip: ["CC"], ...more });
    await expect(rebuild(reader)).rejects.toMatchObject({ status: 403 });
    await expect(rebuild(client, { inputModified: 1 })).rejects.toMatchObject({ code: "STALE_PLAN" });
    expect(await rebuild(client, { inputModified })).toMatchObject({ stations: ["AA", "BB"] });
    const job = await until(async () =>
      (await service.jobs()).find(({ details }) => details?.stations.length === 2),
    );
    expect(job).toMatchObject({ state: "unscheduled", held: false, rebuilt: { skipped: ["CC"] } });
    expect([job.reason, existsSync(`${input}.0`)]).toEqual([undefined, true]);
  });

  it("remakes delay models, holding a job that waits and refusing one that has begun", async () => {
    const messagePort = await freeUdpPort();
    const host = new LocalHost({ env: simulatorEnvironment({ speed: 0.01, port: messagePort }) });
    const service = await simulatedService({ host });
    const { client } = service;
    const { inputs } = await service.pass("demo", { jobs: 3 });
    const { jobs } = await client.post("/jobs", { paths: inputs });
    const ids = jobs.map(({ id }) => id);
    // Once it reports, it has read its model.
    await until(async () => (await service.jobs())[0].reported === "Starting");
    const models = inputs.map((input) => read(input, "im"));
    for (const input of inputs) writeFileSync(beside(input, "im"), "old");

    const makeModel = host.makeModel.bind(host);
    let held = null;
    host.makeModel = async (calc, options) => {
      held ??= (await service.jobs()).map((job) => job.held);
      if (!calc.endsWith("_3.calc")) return makeModel(calc, options);
      options.onOutput({ stream: "stderr", text: "no calc server answers" });
      throw new HostError("PROGRAM_FAILED", "calcif2 exited with code 1");
    };
    await expect(service.reader.work("/jobs/calc", { ids })).rejects.toMatchObject({ status: 403 });
    const progress = [];
    const { failures } = await client.work("/jobs/calc", { ids }, ({ done }) => progress.push(done));
    expect(failures).toEqual([
      { input: inputs[0], message: "demo_1 has begun; stop it first" },
      { input: inputs[2], message: "calcif2 exited with code 1\nno calc server answers" },
    ]);
    expect(progress).toEqual([1, 2]);
    expect(inputs.map((input) => read(input, "im").slice(0, 12))).toEqual([
      "old",
      models[1].slice(0, 12),
      "old",
    ]);
    expect(held).toEqual([false, true, true]);
    expect((await service.jobs()).map((job) => job.held)).toEqual([false, false, false]);
    expect((await service.jobs()).map((job) => job.state)).toEqual(["starting", "scheduled", "scheduled"]);
    await expect(client.work(`/jobs/${ids[0]}/rebuild`, { skip: ["AA"] })).rejects.toThrow("has begun");
  });
});
