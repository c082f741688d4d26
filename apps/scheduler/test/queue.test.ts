import { createSocket } from "node:dgram";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, dirname, join } from "node:path";
import { encodeMessage } from "@difx/messages";
import { fillDisk, freeUdpPort, smallDisk, until } from "@difx/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import { ScriptedHost } from "../../../packages/jobs/test/scripted-host.js";
import { simulatedService } from "./service.js";

/** Jobs that run until they are stopped, as far as a test is concerned. */
const SLOW = { speed: 5 };
const LONG = { seconds: 3000 };
const statesOf = (jobs) => jobs.map(({ state }) => state);
const reached = (service, id, state) =>
  until(async () => (await service.client.get(`/jobs/${id}`)).state === state);
const patch = (service, path, body) => service.client.call("PATCH", path, { body });

/** A service whose runs start no process. Each lasts until the test ends it. */
async function scriptedService(options = {}) {
  const host = new ScriptedHost({
    PATH: process.env.PATH,
    DIFX_MESSAGE_GROUP: "127.0.0.1",
    DIFX_MESSAGE_PORT: String(await freeUdpPort()),
  });
  const end = async (name) => (await until(() => host.runs.get(name))).end();
  return { ...(await simulatedService({ host, ...options })), host, end };
}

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
  it("runs jobs by priority and place, passes over a held one, and can unschedule it", async () => {
    const service = await scriptedService();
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
    for (const name of ["demo_4", "demo_3", "demo_2"]) await service.end(name);
    await reached(service, 2, "done");
    const jobs = await service.jobs();
    expect(service.host.started).toEqual(["demo_4", "demo_3", "demo_2"]);
    expect(jobs[0]).toMatchObject({ label: "Held", reason: "it is held" });
    expect(jobs[3]).toMatchObject({
      experiment: { name: "demo" },
      pass: { name: "pass" },
      details: { stations: ["AA", "BB"] },
    });

    await client.post("/jobs/unschedule", { ids: [1, 2] });
    expect(statesOf(await service.ended())).toEqual(["unscheduled", "done", "done", "done"]);
  });

  it("retries a failure as often as it may, lets the rest go on, keeps each attempt, and tells the webhook", async () => {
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

    const { client } = service;
    const [attempt, ...others] = (await client.get("/jobs/2/attempts")).attempts;
    expect(others).toEqual([]);
    expect(attempt).toMatchObject({
      number: 1,
      state: "done",
      layout: { datastreams: [expect.any(String), expect.any(String)] },
    });
    expect(attempt.startedAt <= attempt.launchedAt && attempt.launchedAt < attempt.endedAt).toBe(true);
    expect(attempt.log.text).toMatch(/STATUS Done/);
    expect((await client.get("/jobs/2/log")).text).toBe(readFileSync(attempt.log.file, "utf8"));
    expect((await client.get("/queue")).outside).toEqual([]);

    await until(() => hook.heard.length === 2);
    expect(hook.heard).toMatchObject([
      { url: "/hook/s3cret", event: "job-failed", job: { name: "demo_1", attempts: 2 } },
      { event: "queue-empty", counts: { failed: 1, done: 1 } },
    ]);
    expect(JSON.stringify([service.log, await service.client.get("/settings")])).not.toContain("s3cret");
    await client.post("/jobs/schedule", { ids: [2], options: { configTest: true } });
    expect(statesOf(await service.ended())).toEqual(["failed", "config-passed"]);
  });

  it("waits for a start time, stops after a job, and runs a step after success", async () => {
    const service = await scriptedService({
      settings: { "job.afterSuccess": ["touch", "{base}.after"], "queue.maxJobs": 2 },
    });
    const { inputs } = await service.pass();
    const notBefore = Date.now() + 3_600_000;
    const { jobs } = await service.client.post("/jobs", { paths: inputs, notBefore });
    expect(jobs[0].reason).toMatch(/^it is not to start before/);
    await patch(service, "/jobs", { ids: [1], stopAfter: true });
    const soon = Date.now() + 300;
    await patch(service, "/jobs", { ids: [1, 2], notBefore: soon });
    await service.end("demo_1");
    await reached(service, 1, "done");
    const [, second] = await service.jobs();
    expect((await service.client.get("/jobs/1/attempts")).attempts[0].startedAt).toBeGreaterThanOrEqual(soon);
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

  it("shows a job that was started elsewhere, and takes up its outcome if it is listed", async () => {
    const service = await simulatedService();
    const { inputs } = await service.pass();
    await service.client.post("/jobs", { paths: [inputs[0]], schedule: false });
    const times = { jobStartMjd: 60_000, visibilityMjd: 60_001, jobStopMjd: 60_001 };
    const socket = createSocket("udp4");
    onTestFinished(() => void socket.close());
    for (const [index, input] of inputs.entries()) {
      writeFileSync(input.replace(/input$/, "difxlog"), "Sun Dec 20 04:33:42 2026   0 head  STATUS Done  \n");
      const header = { from: "node1", to: [], identifier: `demo_${index + 1}`, mpiProcessId: 0, sequence: 1 };
      const status = { kind: "status", header, input, state: "Done", text: "", weights: [], ...times };
      socket.send(encodeMessage(status), service.messagePort, "127.0.0.1");
    }
    await reached(service, 1, "done");
    expect((await service.client.get("/queue")).outside).toMatchObject(
      inputs.map((input) => ({ input, fraction: 1 })),
    );
    const { jobs } = await service.client.post("/jobs", { paths: [service.root], schedule: false });
    expect(jobs).toMatchObject([1, 2].map((id) => ({ id, state: "done", attempts: 0 })));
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
    const service = await scriptedService({ state });
    const { inputs } = await service.pass("demo", { jobs: 3 });
    await service.client.post("/jobs", { paths: inputs.slice(0, 2) });
    await reached(service, 1, "starting");
    const makeRoom = fillDisk(state);
    await expect(service.client.post("/jobs", { paths: inputs })).rejects.toMatchObject({
      status: 507,
      code: "DISK_FULL",
    });
    await service.client.post("/jobs/stop", { ids: [1] });
    await until(async () => (await service.jobs())[1].reason.includes("the disk is full"));
    await expect(service.client.get("/health")).rejects.toMatchObject({ status: 503 });
    makeRoom();
    await reached(service, 2, "starting");
    expect((await service.jobs()).map(({ state, attempts }) => [state, attempts])).toEqual([
      ["stopped", 1],
      ["starting", 0],
    ]);
    expect((await service.client.get("/health")).status).toBe("ok");
  });
});
