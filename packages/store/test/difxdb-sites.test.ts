import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { emptyDatabase, hasServer, job, onEachServer, open, stockDatabase, tree } from "./difxdb-servers.js";

const RUN = { status: "complete", startedAt: "2025-07-01T12:00:00.000Z", speedUp: 1.5, durationSeconds: 30 };

/** Every kind of write and read, which leaves the database without rows of ours. */
async function exercise(database) {
  const input = "/d/Yébes/p/O'Higgins_1.input";
  await database.apply([
    job(input),
    { kind: "experiment", directory: "/d/Yébes", status: "released", vexFile: "y.vex" },
  ]);
  await database.apply([job(input, { ...RUN, startMjd: 60000.625, outputBytes: 5e9 })]);
  await database.apply([
    { kind: "move", what: "experiment", from: "/d/Yébes", to: "/d/e2" },
    { kind: "pass", directory: "/d/e2/p", type: "test" },
    job("/d/e2/q/b.input"),
  ]);
  expect(await tree(database)).toEqual([
    "e2/p /d/e2/p/O'Higgins_1.input complete",
    "e2/q /d/e2/q/b.input unknown",
  ]);
  const [row] = await database.jobs({ passType: ["test"] });
  expect(row).toMatchObject({ ...RUN, startMjd: 60000.625 });
  // The server filled this in, in its own zone, which is an hour or more from UTC.
  expect(Math.abs(Date.parse(row.queuedAt) - Date.now())).toBeLessThan(1_800_000);
  expect(await database.experiments()).toMatchObject([{ name: "e2", status: "released" }]);
  expect(await database.modules()).toEqual([]);
  await database.apply([{ kind: "delete", what: "experiment", path: "/d/e2" }]);
  expect([await database.experiments(), await database.passes(), await database.jobs()]).toEqual([
    [],
    [],
    [],
  ]);
}

onEachServer("a site's own ways", (system) => {
  it("copes with Latin-1, other ids, a missing column and a column of its own", async () => {
    const latin1 = system === "mysql" ? "" : "encoding 'LATIN1' template template0";
    const { database, sql, options } = await stockDatabase(system, latin1);
    if (system === "mysql") {
      for (const table of ["Job", "Pass", "Experiment"])
        await sql(`alter table ${table} convert to character set latin1`);
    }
    await sql(
      "delete from JobStatus",
      "insert into JobStatus (id, status, active) values (1, 'Failed', 0), (20, 'complete', 0), (30, 'unknown', 0)",
      "alter table Experiment drop column directory",
      "alter table Job add column room integer not null default 3",
    );
    await database.close();
    const reopened = open(options);
    await exercise(reopened);
    await expect(reopened.apply([job("/d/e/p/水沢.input")])).rejects.toMatchObject({ code: "REJECTED" });
    expect(await reopened.jobs({ name: "水沢" })).toEqual([]);
  });
});

describe.skipIf(!hasServer("postgresql"))("PostgreSQL", () => {
  it("finds quoted names, and a zoneless time in the server's zone", async () => {
    const { database, sql, options } = await stockDatabase("postgresql");
    const columns = {
      Job: ["inputFile", "passID", "statusID"],
      Pass: ["passName"],
      Experiment: ["statusID"],
    };
    await sql(
      "alter table job alter queuetime type timestamp, alter correlationstart type timestamp",
      ...Object.entries(columns).flatMap(([table, names]) => [
        ...names.map((name) => `alter table ${table} rename ${name} to "${name}"`),
        `alter table ${table} rename to "${table}"`,
      ]),
    );
    await database.close();
    await exercise(open(options));
  });
});

describe.skipIf(!process.env.DIFX_TEST_SOURCE)("the tables that come with DiFX", () => {
  const read = (name) =>
    readFileSync(
      join(process.env.DIFX_TEST_SOURCE, "utilities/difxdb/database", `difxdb_${name}.sql`),
      "utf8",
    );

  function load({ system, host, port, user, name, password }, script) {
    const env = { ...process.env, MYSQL_PWD: password, PGPASSWORD: password };
    const [program, ...args] =
      system === "mysql"
        ? ["mariadb", "--no-defaults", "--force", "-h", host, "-P", port, "-u", user, name]
        : ["psql", "-X", "-h", host, "-p", port, "-U", user, name];
    const input = script.replace(/^(use |create database).*$/gim, "").replaceAll("`difxdb`.", "");
    execFileSync(program, args.map(String), { input, env, stdio: "pipe" });
  }

  it.skipIf(!hasServer("mysql")).each([
    [undefined, ["schema_mysql", "data"]],
    ["1.0", ["mysql_full_1_0"]],
    ["1.2", ["mysql_full_1_0", "mysql_update_1_1", "mysql_update_1_2"]],
    ["1.8", ["mysql_full_1_8"]],
  ])("uses MySQL's version %s as it is", async (version, scripts) => {
    const { database, options, sql } = await emptyDatabase("mysql");
    // The file for 1.8 ends one list of rows with a comma.
    load(
      options,
      scripts
        .map(read)
        .join("\n")
        .replace(/(to PI'\)),/, "$1;"),
    );
    const columns = () =>
      sql("select * from information_schema.columns where table_schema = database() order by 3, 4");
    const before = await columns();
    expect((await database.test()).schemaVersion).toBe(version);
    await exercise(database);
    expect(await columns()).toEqual(before);
    if (version !== "1.8") return;
    await database.apply([
      job("/d/e/p/a.input"),
      { kind: "experiment", directory: "/d/f", status: "scheduled" },
    ]);
    expect(
      await sql(
        "select status, abs(timestampdiff(minute, dateCreated, now())) < 30 as local from ExperimentStatusHistory",
      ),
    ).toEqual([
      { status: "unknown", local: 1 },
      { status: "scheduled", local: 1 },
    ]);
  });

  it.skipIf(!hasServer("postgresql"))("uses PostgreSQL's as it is", async () => {
    const { database, options } = await emptyDatabase("postgresql");
    load(options, read("schema_pgsql"));
    expect((await database.test()).schemaVersion).toBe("1.1");
    await exercise(database);
  });
});
