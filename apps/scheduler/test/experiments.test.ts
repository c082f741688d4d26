import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { LocalHost } from "@difx/host";
import { choose, createDraft, editDraft, editStation, viewDraft } from "@difx/jobs";
import { simulatorEnvironment, writeExampleExperiment } from "@difx/simulator";
import { freeUdpPort, tempDir, until } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { ftpServer, httpServer } from "../../../packages/jobs/test/sources/servers.js";
import { hasServer, listen, stockDatabase } from "../../../packages/store/test/difxdb-servers.js";
import { simulatedService } from "./service.js";

const codeOf = (call) =>
  call.then(
    () => "no error",
    ({ code }) => code,
  );

async function setUp(options = {}, shape = {}) {
  const service = await simulatedService(options);
  const { client, root } = service;
  const example = await writeExampleExperiment(join(root, "obs"), { jobs: 2, stations: 2, ...shape });
  const { file, text } = await client.post("/experiments/load", { location: example.vex, what: "schedule" });
  const bare = createDraft({ name: "ab12", workingDirectory: root, schedule: { file, content: text } });
  const found = await client.post("/experiments/stations", {
    name: "ab12",
    stations: bare.stations,
    recordings: join(root, "obs", "data"),
  });
  const draft = editDraft(bare, {
    stations: found.stations,
    tuning: { specRes: { value: 0.125, apply: true } },
  });
  const fake = bare.stations.reduce(
    (each, { code }) => editStation(each, code, { streams: [{ source: { kind: "fake" } }] }),
    draft,
  );
  const apply = (given, more = {}, onProgress = undefined) =>
    client.work("/experiments/apply", { draft: given, ...more }, onProgress);
  const change = (body) => client.call("PATCH", "/experiments", { body });
  return { ...service, ...example, text, draft, fake, apply, change };
}

function databaseOptions({ system, host, port, user, name, password }) {
  const settings = Object.entries({ use: true, system, host, port, user, name, password });
  return {
    simulated: false,
    settings: Object.fromEntries(settings.map(([key, value]) => [`database.${key}`, value])),
  };
}

describe("experiments over HTTP", () => {
  it("loads from addresses for the operator alone, and from the host only within the roots", async () => {
    const { client, reader, dir, root, state, vex, text, draft, apply, change } = await setUp();
    const [web, ftp] = [await httpServer({ "/a.vex": text }), await ftpServer({ "a.vex": text })];
    const load = (location, by = client) => by.post("/experiments/load", { location, what: "schedule" });
    expect(await codeOf(load(`${web.url}/a.vex`, reader))).toBe("READ_ONLY");
    expect(web.asked).toEqual([]);
    expect(await load(`${web.url.replace("//", "//me:secret@")}/a.vex`)).toMatchObject({
      file: `${web.url}/a.vex`,
      text,
    });
    for (const location of [`${ftp.url}/a.vex`, pathToFileURL(vex).href, join(root, "obs/")])
      expect((await load(location)).text).toBe(text);
    await expect(load(`${web.url}/gone.vex`)).rejects.toThrow(/404/);
    expect(readFileSync(join(state, "audit.log"), "utf8")).not.toContain("secret");

    const outside = join(dir, "outside.vex");
    writeFileSync(outside, text);
    symlinkSync(outside, join(root, "link.vex"));
    for (const location of [outside, pathToFileURL(outside).href, join(root, "link.vex")])
      expect(await codeOf(load(location))).toBe("ACCESS_DENIED");
    expect(await codeOf(load("outside.vex"))).toBe("BAD_ADDRESS");
    expect(await codeOf(apply(editDraft(draft, { directory: join(dir, "elsewhere") })))).toBe(
      "ACCESS_DENIED",
    );
    expect(await codeOf(change({ directory: join(root, "obs"), to: join(dir, "elsewhere") }))).toBe(
      "ACCESS_DENIED",
    );
    expect(
      await codeOf(client.get("/experiments", { directory: join(root, "obs"), schedule: outside })),
    ).toBe("ACCESS_DENIED");
    expect(existsSync(join(dir, "elsewhere"))).toBe(false);
    expect(await codeOf(reader.work("/experiments/apply", { draft }))).toBe("READ_ONLY");
    await expect(apply({ ...draft, stations: [{ code: "AA" }] })).rejects.toThrow(
      /draft\.stations\.0\.streams/,
    );
    expect((await apply(editDraft(draft, { vexName: "../x.vex" }))).failures).toMatchObject([
      { code: "CHECK_FAILED" },
    ]);
  });

  it("reviews without writing, lists and runs the jobs, replaces a pass, and keeps the list in step with a move", async () => {
    const { client, root, draft: production, apply, change, ended, jobs, reader, dir } = await setUp();
    const draft = editDraft(production, { pass: { type: "clock", name: "First look" } });
    expect(await client.post("/experiments/review", { draft })).toMatchObject({
      questions: [],
      data: { AA: { unchecked: 2 } },
    });
    expect(existsSync(join(root, "ab12"))).toBe(false);

    const steps = new Set();
    const made = await apply(draft, { schedule: true }, ({ kind }) => steps.add(kind));
    expect(made).toMatchObject({
      failures: [],
      scheduled: 2,
      jobs: [{ hasModel: true }, { hasModel: true }],
    });
    expect([...steps]).toEqual(expect.arrayContaining(["listing", "jobs", "model"]));
    const listed = {
      state: "done",
      experiment: { name: "ab12" },
      pass: { name: "First look", type: "clock" },
    };
    expect(await ended()).toMatchObject([listed, listed]);

    const fewer = choose(draft, {
      use: false,
      scans: [viewDraft(draft).scans[1].name],
    });
    expect((await apply(fewer)).findings).toContainEqual(expect.objectContaining({ code: "EXISTS" }));
    expect((await apply(fewer, { replace: true })).failures).toEqual([]);
    expect(await jobs()).toMatchObject([{ ...listed, id: made.jobs[0].id }]);

    const longer = editDraft(fewer, { tuning: { tInt: { value: 4, apply: true } } });
    expect((await apply(longer, { replace: true })).failures).toEqual([]);
    const { id } = made.jobs[0];
    expect(await jobs()).toMatchObject([{ id, state: "unscheduled", attempts: 1 }]);

    const to = join(root, "old", "ab12");
    await client.post("/jobs/schedule", { ids: [id], held: true });
    expect(await change({ directory: join(root, "ab12"), to })).toEqual({
      directory: to,
      jobs: 1,
      findings: [],
    });
    expect(await jobs()).toMatchObject([
      { ...listed, id, attempts: 1, state: "scheduled", input: join(to, "First_look", "ab12_1.input") },
    ]);
    const read = await client.get("/experiments", { directory: to, v2d: join(to, "First_look", "ab12.v2d") });
    expect(read).toMatchObject({
      schedules: [join(to, "ab12.vex")],
      draft: { pass: { name: "First look", type: "clock" } },
    });

    const v2d = join(to, "First_look", "ab12.v2d");
    const model = join(to, "First_look", "ab12_1.im");
    const before = readFileSync(model, "utf8");
    writeFileSync(model, "spoilt");
    const calc = (path, by = client) => by.work("/experiments/calc", { v2d: path });
    expect(await codeOf(calc(v2d, reader))).toBe("READ_ONLY");
    expect(await codeOf(calc(join(dir, "outside.v2d")))).toBe("ACCESS_DENIED");
    expect(await calc(v2d)).toEqual({ jobs: 1, made: 1, failures: [] });
    expect(readFileSync(model, "utf8")).toBe(before);
    expect(await jobs()).toMatchObject([{ state: "scheduled", held: true }]);
  });

  it("asks its questions first, and gives the output of a program that fails", async () => {
    const bin = tempDir();
    const script = (name, text) =>
      writeFileSync(join(bin, name), `#!/bin/sh\necho '${text}' >&2; exit 1\n`, { mode: 0o755 });
    script("calcif2", "the calc server is down");
    const env = simulatorEnvironment({ speed: Infinity, port: await freeUdpPort() });
    const { client, root, fake, apply, jobs } = await setUp(
      { host: new LocalHost({ env: { ...env, PATH: `${bin}:${env.PATH}` } }) },
      { jobs: 1 },
    );

    const empty = editDraft(choose(fake, { use: false }), { name: "empty" });
    expect((await apply(empty)).failures).toMatchObject([{ code: "NOT_CONFIRMED" }]);
    const { questions } = await client.post("/experiments/review", { draft: empty });
    expect(await apply(empty, { confirmed: questions.map(({ message }) => message) })).toMatchObject({
      failures: [],
      jobs: [],
    });
    expect(readdirSync(join(root, "empty", "Production_Pass"))).toEqual(["empty.v2d", "empty.vex"]);

    const failures = [{ output: [{ text: "the calc server is down" }] }];
    expect(await apply(fake, { schedule: true })).toMatchObject({
      scheduled: 0,
      jobs: [{ hasModel: false }],
      failures,
    });
    expect(await jobs()).toMatchObject([{ state: "unscheduled" }]);
    const v2d = join(root, "ab12", "Production_Pass", "ab12.v2d");
    expect(await client.work("/experiments/calc", { v2d })).toMatchObject({ made: 0, failures });
    script("vex2difx", "Error: no such mode");
    expect((await apply(editDraft(fake, { pass: { type: "test" } }))).failures).toMatchObject([
      { output: [{ text: "Error: no such mode" }] },
    ]);
  });

  it("fills in the antenna defaults, numbers the next experiment, and writes a file list over nothing", async () => {
    const { client, root, draft, dataFiles } = await setUp();
    const values = {
      "experiment.antennaDefaults": [
        { station: "$ANT", kind: "files", path: `${root}/$EXP/demo.$ANT.filelist`, isFileList: true },
      ],
    };
    await client.call("PATCH", "/settings", { body: { values } });
    const { stations } = await client.post("/experiments/stations", {
      name: "obs",
      stations: draft.stations,
    });
    expect(stations[1].streams).toEqual([
      { source: { kind: "filelist", path: join(root, "obs", "demo.bb.filelist") } },
    ]);
    mkdirSync(join(root, "Experiment_7"));
    expect(await client.get("/experiments/next")).toEqual({ workingDirectory: root, nextId: 8 });

    const path = stations[1].streams[0].source.path;
    const list = (more) =>
      client.work("/experiments/file-list", { path, files: [dataFiles[1]], format: "VDIF", ...more });
    expect(await codeOf(list())).toBe("ALREADY_EXISTS");
    expect(await codeOf(list({ path: dataFiles[1], replace: true }))).toBe("BAD_NAME");
    expect(await list({ replace: true })).toEqual({ path, listed: 1, problems: [] });
    expect([path, `${path}.0`].map((each) => readFileSync(each, "utf8").match(/\.vdif/g).length)).toEqual([
      1, 2,
    ]);
  });

  it("only warns when the database does not answer", async () => {
    const { port } = await listen((socket) => socket.destroy());
    const { fake, apply } = await setUp(databaseOptions({ host: "127.0.0.1", port }), { jobs: 1 });
    const made = await apply(editDraft(fake, { record: { inDatabase: true, status: "unknown" } }));
    expect(made).toMatchObject({
      failures: [],
      jobs: [{ hasModel: true }],
      findings: [{ severity: "warning", code: "NOT_IN_DATABASE" }],
    });
  });

  it.skipIf(!hasServer("mysql"))(
    "records the experiment, pass and jobs, at once or later, and follows a move",
    async () => {
      const { options, database } = await stockDatabase("mysql");
      const { client, root, fake, apply, change } = await setUp(databaseOptions(options), { jobs: 1 });
      const record = { inDatabase: true, status: "unknown", number: 12 };
      const stored = (count) =>
        until(
          async () => (await database.jobs()).filter(({ pass }) => pass?.endsWith(" Pass")).length === count,
        );
      await apply(editDraft(fake, { name: "later" }));
      await apply(editDraft(fake, { record, pass: { type: "clock" } }));
      await stored(1);
      expect(await database.jobs()).toMatchObject([
        { experiment: "ab12", pass: "Clock Pass", status: "unknown" },
      ]);
      expect(await database.passes()).toMatchObject([{ type: "clock" }]);

      await change({ directory: join(root, "ab12"), to: join(root, "moved") });
      await change({ directory: join(root, "later"), name: "later", record });
      await stored(2);
      expect((await database.jobs()).map(({ input }) => input).sort()).toEqual([
        join(root, "later", "Production_Pass", "later_1.input"),
        join(root, "moved", "Clock_Pass", "ab12_1.input"),
      ]);
      expect(await client.get("/experiments", { directory: join(root, "moved") })).toMatchObject({
        name: "ab12",
        record: { ...record, id: 1 },
      });
    },
  );
});
