import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, dirname, join } from "node:path";
import { LocalHost } from "@difx/host";
import { findMachines, JobQueue } from "@difx/jobs";
import { fillDisk, smallDisk, until } from "@difx/testing";
import { DifxError } from "@difx/text";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { simulatedService } from "./service.js";

/** Jobs that run until they are stopped, as far as a test is concerned. */
const SLOW = { speed: 5 };
const LONG = { seconds: 3000 };
const statesOf = (jobs) => jobs.map(({ state }) => state);
const reached = (service, id, state) =>
  until(async () => (await service.client.get(`/jobs/${id}`)).state === state);
const patch = (service, path, body) => service.client.call("PATCH", path, { body });

async function webhook() {
  const heard = [];
  const server = createServer(async (request, response) => {
    heard.push({ url: request.url, ...JSON.parse(Buffer.concat(await request.toArray())) });
    response.end();
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  return { heard, address: `http://127.0.0.1:${server.address().port}/hook/s3cret` };
}

describe("the scheduler's queue", () => {
  it("runs jobs by priority and place, passes over a held one, and keeps each attempt", async () => {
    const service = await simulatedService();
    const { client } = service;
    const { inputs } = await service.pass("demo", { jobs: 4 });
    await patch(service, "/queue", { paused: true });
    const added = await client.post("/jobs", { paths: [dirname(inputs[0])] });
    expect(added.jobs.map(({ label, reason }) => [label, reason])).toEqual(
      [1, 2, 3, 4].map((n) => [`Scheduled (${n})`, "the queue is paused"]),
    );
    expect(
      (await client.post("/jobs", { paths: [inputs[3], inputs[0]] })).jobs.map(({ position }) => position),
    ).toEqual([4, 1]);

    await client.post("/jobs/move", { ids: [3], to: "front" });
    await patch(service, "/jobs", { ids: [4], priority: 5 });
    await patch(service, "/jobs", { ids: [1], held: true });
    await patch(service, "/queue", { paused: false });
    await reached(service, 2, "done");
    const jobs = await service.jobs();
    expect(
      jobs
        .filter(({ launchedAt }) => launchedAt)
        .sort((a, b) => a.launchedAt - b.launchedAt)
        .map(({ id }) => id),
    ).toEqual([4, 3, 2]);
    expect(jobs[0]).toMatchObject({ label: "Held", reason: "it is held" });
    expect(jobs[3]).toMatchObject({
      experiment: { name: "demo" },
      pass: { name: "pass" },
      details: { stations: ["AA", "BB"] },
    });

    const [attempt, ...others] = (await client.get("/jobs/4/attempts")).attempts;
    expect(others).toEqual([]);
    expect(attempt).toMatchObject({
      number: 1,
      state: "done",
      layout: { datastreams: [expect.any(String), expect.any(String)] },
    });
    expect(attempt.startedAt <= attempt.launchedAt && attempt.launchedAt < attempt.endedAt).toBe(true);
    expect(attempt.log.text).toMatch(/STATUS Done/);
    expect((await client.get("/jobs/4/log")).text).toBe(readFileSync(attempt.log.file, "utf8"));
    expect((await client.get("/queue")).outside).toEqual([]);

    await client.post("/jobs/unschedule", { ids: [1, 2] });
    await client.post("/jobs/schedule", { ids: [2], options: { configTest: true } });
    expect(statesOf(await service.ended())).toEqual(["unscheduled", "config-passed", "done", "done"]);
  });

  it("retries a failure as often as it may, lets the rest go on, and tells the webhook", async () => {
    const hook = await webhook();
    const service = await simulatedService({
      settings: { "scheduler.webhook": hook.address, "scheduler.retrySeconds": 0, "scheduler.retries": 1 },
      simulator: { faults: { demo_1: "rank-killed" } },
    });
    const { inputs } = await service.pass();
    await service.client.post("/jobs", { paths: inputs });
    expect((await service.ended()).map(({ state, attempts }) => [state, attempts])).toEqual([
      ["failed", 2],
      ["done", 1],
    ]);
    const { attempts } = await service.client.get("/jobs/1/attempts");
    expect(attempts.map(({ cause }) => cause)).toEqual(["exit", "exit"]);
    expect(attempts[1].log.from).toBe(attempts[0].log.to);

    await until(() => hook.heard.length === 2);
    expect(hook.heard).toMatchObject([
      { url: "/hook/s3cret", event: "job-failed", job: { name: "demo_1", attempts: 2 } },
      { event: "queue-empty", counts: { failed: 1, done: 1 } },
    ]);
    expect(JSON.stringify([service.log, await service.client.get("/settings")])).not.toContain("s3cret");
  });

  it("waits for a start time, stops after a job, and runs a step after success", async () => {
    const service = await simulatedService({
      settings: { "job.afterSuccess": ["touch", "{base}.after"], "queue.maxJobs": 2 },
    });
    const { inputs } = await service.pass();
    const notBefore = Date.now() + 3_600_000;
    const { jobs } = await service.client.post("/jobs", { paths: inputs, notBefore });
    expect(jobs[0].reason).toMatch(/^it is not to start before/);
    await patch(service, "/jobs", { ids: [1], stopAfter: true });
    const soon = Date.now() + 300;
    await patch(service, "/jobs", { ids: [1, 2], notBefore: soon });
    await reached(service, 1, "done");
    const [first, second] = await service.jobs();
    expect(first.launchedAt).toBeGreaterThanOrEqual(soon);
    expect(existsSync(inputs[0].replace(/input$/, "after"))).toBe(true);
    expect(second).toMatchObject({ state: "scheduled", reason: "the queue is paused" });
  });

  it("leaves a job running when it closes, takes it up again, and can stop it", async () => {
    const service = await simulatedService({ simulator: SLOW });
    const { inputs } = await service.pass("demo", LONG);
    await service.client.post("/jobs", { paths: inputs, options: { force: true } });
    await reached(service, 1, "running");
    await expect(service.client.post("/jobs/remove", { ids: [2, 1] })).rejects.toMatchObject({ status: 409 });
    await service.close();
    await service.reopen();
    await reached(service, 1, "running");
    expect((await service.jobs())[1].reason).toBe("it is next, when the running job ends");
    const { jobs } = await service.client.post("/jobs/stop", { ids: [1, 2] });
    expect(jobs.map(({ state, attempts }) => [state, attempts])).toEqual([
      ["stopped", 1],
      ["unscheduled", 0],
    ]);
    expect(readdirSync(inputs[0].replace(/input$/, "runs")).filter((name) => name.endsWith(".json"))).toEqual(
      ["1.json"],
    );
  });

  it("runs a job once, whether or not a start whose connection broke was done", async () => {
    const service = await simulatedService();
    const { inputs } = await service.pass();
    const { start } = LocalHost.prototype;
    const lose = () =>
      Promise.reject(new DifxError("CONNECTION_LOST", "it is not known whether start was done"));
    const spy = vi.spyOn(LocalHost.prototype, "start").mockImplementationOnce(function (request) {
      return start.call(this, request).then(lose);
    });
    onTestFinished(() => spy.mockRestore());
    spy.mockImplementationOnce(lose);
    await service.client.post("/jobs", { paths: inputs, options: { force: true } });
    const ended = { state: "done", attempts: 1 };
    expect(await service.ended()).toMatchObject([ended, ended]);
    expect(spy.mock.calls.map(([{ input }]) => input)).toEqual([inputs[0], inputs[1], inputs[1]]);
  });

  it("keeps the place of a job that waits for machines, and gives it up when the job is held", async () => {
    const service = await simulatedService({
      simulator: SLOW,
      settings: { "queue.maxJobs": 2, "allocation.threads": 15 },
      nodes: true,
    });
    const { inputs } = await service.pass("demo", LONG);
    await service.client.post("/jobs", { paths: inputs, options: { machines: "choose" } });
    await reached(service, 2, "resource-wait");
    expect((await service.jobs())[1].reason).toMatch(/^for now/);
    await patch(service, "/jobs", { ids: [2], held: true });
    await until(async () => (await service.jobs())[1].label === "Held");
    await patch(service, "/jobs", { ids: [2], held: false });
    await reached(service, 2, "resource-wait");
    await service.client.post("/jobs/stop", { ids: [1] });
    await reached(service, 2, "running");
    expect((await service.jobs())[1]).toMatchObject({
      attempts: 0,
      layout: { processors: [{ node: "sim-node3", threads: 15 }] },
    });
  });

  it("names the station whose data are missing, though they are outside the roots", async () => {
    const service = await simulatedService();
    const { inputs } = await service.pass("demo", { jobs: 1 });
    const text = readFileSync(inputs[0], "utf8");
    writeFileSync(inputs[0], text.replace(/^(FILE 1\/0: +).*$/m, `$1${service.dir}/gone.vdif`));
    await service.client.post("/jobs", { paths: inputs });
    expect(await service.ended()).toMatchObject([
      { state: "failed", label: "Missing Data (BB)", attempts: 1 },
    ]);
  });

  it("shows a job that was started elsewhere, which cannot be acted on", async () => {
    const service = await simulatedService();
    const { inputs } = await service.pass("demo", { jobs: 1 });
    const host = new LocalHost({ env: service.env });
    onTestFinished(() => host.close());
    const queue = new JobQueue({ host, machines: await findMachines(host, { local: true }) });
    queue.add(inputs[0]);
    await queue.drained();
    const outside = await until(async () =>
      (await service.client.get("/queue")).outside.find(({ fraction }) => fraction === 1),
    );
    expect(outside).toMatchObject({ name: "demo_1", input: inputs[0] });
    expect(await service.jobs()).toEqual([]);
    const { jobs } = await service.client.post("/jobs", { paths: [service.root], schedule: false });
    expect(jobs).toMatchObject([{ state: "done", attempts: 0 }]);
  });

  it("lists the jobs that appear in a watched place, and drops those that go", async () => {
    const service = await simulatedService({ settings: { "scheduler.watchSeconds": 0.1 } });
    const first = await service.pass("one");
    await patch(service, "/queue", { watches: [{ pattern: join(service.root, "*/pass/*.input") }] });
    expect((await service.jobs()).map(({ label }) => label)).toEqual(["Not Run", "Not Run"]);
    await service.client.post("/jobs/remove", { ids: [2] });
    await service.close();
    rmSync(first.inputs[0]);
    const second = await service.pass("two", { jobs: 1 });
    await service.reopen();
    await until(async () => (await service.jobs())[0]?.id === 3);
    expect((await service.jobs()).map(({ input }) => input)).toEqual(second.inputs);
  });

  it("deletes what its plan named, and nothing if that has changed", async () => {
    const service = await simulatedService();
    const { inputs } = await service.pass();
    const paths = [dirname(inputs[0])];
    await service.client.post("/jobs", { paths, schedule: false });
    const plan = await service.reader.post("/delete/plan", { paths: [inputs[0]] });
    expect(plan.targets[0].paths.map((path) => basename(path))).toContain("demo_1.calc");
    await expect(service.client.post("/delete", { paths, jobs: 1 })).rejects.toMatchObject({
      code: "STALE_PLAN",
    });
    await service.client.post("/delete", { paths: [inputs[0]], jobs: 1 });
    expect([inputs.map((input) => existsSync(input)), (await service.jobs()).length]).toEqual([
      [false, true],
      1,
    ]);
  });

  it("refuses work while its disk is full, can still stop a job, and catches up afterwards", async ({
    skip,
  }) => {
    const state = smallDisk(2048) ?? skip("no disk can be mounted");
    const service = await simulatedService({ state, simulator: SLOW });
    const { inputs } = await service.pass("demo", { ...LONG, jobs: 3 });
    await service.client.post("/jobs", { paths: inputs.slice(0, 2) });
    await reached(service, 1, "running");
    const makeRoom = fillDisk(state);
    await expect(service.client.post("/jobs", { paths: inputs })).rejects.toMatchObject({
      status: 507,
      code: "DISK_FULL",
    });
    await service.client.post("/jobs/stop", { ids: [1] });
    await until(async () => (await service.jobs())[1].reason.includes("the disk is full"));
    await expect(service.client.get("/health")).rejects.toMatchObject({ status: 503 });
    makeRoom();
    await reached(service, 2, "running");
    expect((await service.jobs()).map(({ state, attempts }) => [state, attempts])).toEqual([
      ["stopped", 1],
      ["running", 0],
    ]);
    expect((await service.client.get("/health")).status).toBe("ok");
  });
});
