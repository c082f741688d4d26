import { writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { writeExamplePass } from "@difx/simulator";
import { tempDir } from "@difx/testing";
import { expect, it } from "vitest";
import {
  emptyDatabase,
  hasServer,
  listen,
  stockDatabase,
} from "../../../packages/store/test/difxdb-servers.js";
import { cliIn } from "./difx.js";

function cliWith(options, variables = {}) {
  const [dir, file] = [tempDir(), join(tempDir(), "settings.json")];
  writeFileSync(file, JSON.stringify({ database: { ...options, password: options.password } }), {
    mode: 0o600,
  });
  return cliIn(dir, { DIFX_SETTINGS: file, ...variables });
}

it("pings, and says that there is no connection once nothing listens", async () => {
  const { port, server } = await listen((socket) => socket.end());
  const cli = await cliWith({ host: "127.0.0.1", port });
  const answered = await cli.difx("database", "ping", "--count", "2", "--timeout", "60");
  expect([answered.code, answered.stdout]).toEqual([
    0,
    expect.stringMatching(/^1: .*\n2: .*\n.*2 of 2 attempts answered/),
  ]);
  server.close();
  expect(await cli.json("database", "ping", "-c", "1")).toMatchObject({
    code: 1,
    attempts: [{ outcome: "refused" }],
  });
  const { code, stdout, stderr } = await cli.difx("database", "test");
  expect([code, stdout]).toEqual([1, `trying mysql://difx@127.0.0.1:${port}/difxdb\n`]);
  expect(stderr).toMatch(/^difx: no connection to mysql:/);
  const stray = await cli.difx("database", "list", "modules", "--status", "failed");
  expect([stray.code, stray.stderr]).toEqual([
    2,
    expect.stringContaining("--status does not apply to modules"),
  ]);
});

// One server each: the store's own tests do everything on both.
it.skipIf(!hasServer("postgresql"))("creates the tables, and tests the connection", async () => {
  const { options } = await emptyDatabase("postgresql");
  const cli = await cliWith(options);
  expect(await cli.json("database", "create")).toMatchObject({ code: 0, schemaVersion: "1.8" });
  expect(await cli.json("database", "test")).toMatchObject({ code: 0, jobs: 0, use: false });
  const stranger = await cliWith(options, { DIFX_SETTING_DATABASE_PASSWORD: "not-the-one" });
  const denied = await stranger.json("database", "test");
  expect(denied).toMatchObject({ code: 1, error: { code: "ACCESS_DENIED" } });
  expect(JSON.stringify(denied)).not.toContain("not-the-one");
});

it.skipIf(!hasServer("mysql"))("enters, lists, changes and removes jobs", async () => {
  const { options, database } = await stockDatabase("mysql");
  const cli = await cliWith(options);
  await writeExamplePass(cli.dir, { jobs: 2, stations: 2 });
  const { jobs } = await cli.json("database", "add", ".");
  const [{ input, name }] = jobs;
  await cli.difx("database", "set", "job", input, "--status", "failed", "--priority", "-2");
  expect((await cli.json("database", "list", "--status", "failed")).jobs).toMatchObject([
    { name, pass: basename(dirname(input)), priority: -2, antennas: 2, endedAt: null },
  ]);
  const { error } = await cli.json("database", "move", "pass", "absent", "elsewhere");
  expect(error).toMatchObject({ code: "NOT_FOUND" });
  expect(await cli.json("database", "remove", "job", input, "--yes")).toMatchObject({ code: 0 });
  expect(await database.jobs()).toMatchObject([{ input: jobs[1].input }]);
});
