import { dirname } from "node:path";
import { groupsOf, scheduledJob } from "@difx/jobs";
import { until } from "@difx/testing";
import { describe, expect, it } from "vitest";
import {
  job,
  onEachServer,
  proxyTo,
  stockDatabase,
  tree,
} from "../../../packages/store/test/difxdb-servers.js";
import { databaseChanges } from "../src/service/database-changes.js";
import { simulatedService } from "./service.js";

/** The host's programs are the stand-ins, but a service that knew so would leave the database alone. */
function serviceOn({ system, host, port, user, name, password }) {
  const values = Object.entries({ use: true, system, host, port, user, name, password });
  const settings = Object.fromEntries(values.map(([key, value]) => [`database.${key}`, value]));
  return simulatedService({ simulated: false, settings });
}

onEachServer("a scheduler with difxdb", (system) => {
  it("runs jobs through an outage and a restart, and writes their rows afterwards", async () => {
    const { options, database } = await stockDatabase(system);
    const way = await proxyTo(options);
    way.set("cut");
    const service = await serviceOn(way.options);
    const { inputs } = await service.pass("demo", { jobs: 1 });
    await service.client.post("/jobs", { paths: inputs, priority: 3 });
    expect(await service.ended()).toMatchObject([{ state: "done" }]);
    await until(async () => (await service.jobs())[0].details.outputBytes > 0);
    expect(await service.client.get("/health")).toMatchObject({
      status: "ok",
      warnings: [expect.any(String)],
    });
    await service.close();
    way.set("open");
    await service.reopen();

    const row = await until(async () => (await database.jobs()).find(({ outputBytes }) => outputBytes > 0));
    expect(row).toMatchObject({
      input: inputs[0],
      experiment: "demo",
      pass: "pass",
      status: "complete",
      priority: 3,
      antennas: 2,
    });
    expect(row.speedUp).toBeGreaterThan(0);
    expect(Date.parse(row.endedAt)).toBeGreaterThanOrEqual(Date.parse(row.startedAt));
    expect(JSON.stringify(service.log)).not.toContain(options.password);
  });

  it("gives a job the pass that was named before it", async () => {
    const { database } = await stockDatabase(system);
    await database.apply([{ kind: "pass", directory: "/corr/r1/Clock_Pass", name: "Clock Pass" }]);
    await database.apply([job("/corr/r1/Clock_Pass/r1_1.input")]);
    expect((await database.passes()).map(({ name }) => name)).toEqual(["Clock Pass"]);
  });

  it("loads stored jobs, follows renames both ways, and deletes rows with their files", async () => {
    const { options, database } = await stockDatabase(system);
    const service = await serviceOn(options);
    const { client } = service;
    const { inputs } = await service.pass();
    const directory = dirname(inputs[0]);
    await database.apply([
      job(inputs[0]),
      { kind: "pass", directory, name: "First look", type: "clock" },
      job("/elsewhere/p/x_1.input"),
    ]);
    expect((await client.get("/database/jobs", { passType: ["clock"] })).jobs).toMatchObject([
      { input: inputs[0] },
    ]);
    await expect(client.post("/database/load", { inputs: ["/elsewhere/p/x_1.input"] })).rejects.toMatchObject(
      { status: 403 },
    );
    await client.post("/database/load", { inputs });
    await client.post("/database/update");
    expect(await service.jobs()).toMatchObject([
      { pass: { name: "First look", type: "clock" }, notes: { database: { status: "unknown" } } },
    ]);

    await client.call("PATCH", "/jobs", { body: { ids: [1], passName: "O'Brien's", passType: "test" } });
    await client.post("/database/update");
    expect((await database.passes())[0]).toMatchObject({ name: "O'Brien's", type: "test" });
    await database.apply([
      job(inputs[1], { status: "queued" }),
      { kind: "experiment", directory: dirname(directory), name: "r1234" },
    ]);
    await client.post("/database/update");
    expect(
      (await service.jobs()).map(({ experiment, notes }) => [experiment.name, notes.database.active]),
    ).toEqual([
      ["r1234", false],
      ["r1234", true],
    ]);

    await client.post("/delete", { paths: [directory], jobs: 2 });
    await client.post("/database/update");
    expect(await tree(database)).toEqual(["elsewhere/p /elsewhere/p/x_1.input unknown"]);
    expect(await client.post("/database/test")).toMatchObject({ jobs: 1 });
    expect(await client.work("/database/ping", {})).toMatchObject({ answered: 6 });
    expect((await client.get("/database/lists")).from).toBe("database");
  });
});

it("writes nothing for a job that is kept out of difxdb, until it is asked to", () => {
  const input = "/corr/r1/main/r1_1.input";
  const { experiment, pass } = groupsOf(input);
  const changesOf = (inDatabase, always) => {
    const listed = { ...scheduledJob(input), experiment: { ...experiment, inDatabase }, pass, options: {} };
    const scheduled = { ...listed, queuedAt: 0, pass: { ...pass, name: "renamed" } };
    return databaseChanges({ ...listed, state: "unscheduled" }, scheduled, always).map(({ kind }) => kind);
  };
  expect([changesOf(false), changesOf(false, true), changesOf(undefined)]).toEqual([
    [],
    ["pass", "job"],
    ["pass", "job"],
  ]);
});

describe("a scheduler without difxdb", () => {
  it("offers the lists of its settings, and says that the rest is off", async () => {
    const { client } = await simulatedService({
      settings: { "scheduler.passTypes": ["production", "fringe test"] },
    });
    expect(await client.get("/database/lists")).toMatchObject({
      from: "settings",
      passTypes: ["production", "fringe test"],
    });
    await expect(client.get("/database/jobs")).rejects.toMatchObject({ status: 409, code: "DATABASE_OFF" });
  });
});
