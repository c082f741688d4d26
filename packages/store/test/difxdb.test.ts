import { inspect } from "node:util";
import fc from "fast-check";
import { expect, it } from "vitest";
import { STOCK_LISTS } from "../src/difxdb/index.js";
import {
  emptyDatabase,
  job,
  onEachServer,
  open,
  stockDatabase,
  tree,
  withOptions,
} from "./difxdb-servers.js";

const names = (rows) => rows.map(({ name }) => name);
const move = (what, from, to) => ({ kind: "move", what, from, to });
const remove = (what, path) => ({ kind: "delete", what, path });

onEachServer("difxdb", (system) => {
  it("makes the tables once, with their stock rows", async () => {
    const { database, options } = await emptyDatabase(system);
    await expect(database.test()).rejects.toMatchObject({
      code: "NO_TABLES",
      message: expect.stringMatching(/database create/),
    });
    await database.create();
    const address = `${system}://${options.user}@${options.host}:${options.port}/${options.name}`;
    expect(await database.test()).toEqual({
      address,
      jobs: 0,
      schemaVersion: "1.8",
      serverVersion: expect.stringMatching(/^\d/),
    });
    await expect(database.create()).rejects.toMatchObject({ code: "NOT_EMPTY" });
    expect(await database.lists()).toEqual(STOCK_LISTS);
  });

  it("tells a wrong password from a wrong database, and shows neither password", async () => {
    const { options } = await emptyDatabase(system);
    for (const [changes, code] of [
      [{ password: "not-the-one" }, "ACCESS_DENIED"],
      [{ password: undefined }, "ACCESS_DENIED"],
      [{ name: "absent" }, "NO_DATABASE"],
    ]) {
      const database = open(withOptions(options, changes));
      const error = await database.test().catch((caught) => caught);
      expect(error.code).toBe(code);
      const shown = inspect([error, database], { depth: 9, showHidden: true });
      expect(shown).not.toMatch(new RegExp(`not-the-one|${options.password}`));
    }
  });

  it("records a run, making the pass and experiment, and clears it for the next", async () => {
    const { database } = await stockDatabase(system);
    const input = "/data/r1234/main/r1234_007.input";
    await database.apply([job(input)]);
    expect(await database.jobs()).toMatchObject([
      {
        name: "r1234_007",
        number: 7,
        status: "unknown",
        pass: "main",
        experiment: "r1234",
        startedAt: undefined,
      },
    ]);
    expect(await database.experiments()).toMatchObject([
      { directory: "/data/r1234", status: "unknown", number: 1 },
    ]);
    expect(await database.passes()).toMatchObject([{ type: "production" }]);
    const values = {
      status: "complete",
      startMjd: 60000.123456789,
      durationSeconds: 30,
      antennas: 8,
      difxVersion: "DiFX-2.9.0",
      // Central Europe has two half past twos that night.
      startedAt: "2025-10-26T00:30:00.000Z",
      endedAt: "2025-10-26T01:30:00.000Z",
      speedUp: 1.25,
      outputFile: "/data/r1234/main/r1234_007.difx",
      outputBytes: 5e9,
    };
    await database.apply([job(input, values)]);
    expect(await database.jobs()).toMatchObject([values]);
    await database.apply([job(input, { status: "Running", endedAt: null, speedUp: null })]);
    expect(await database.jobs()).toMatchObject([
      { ...values, status: "running", endedAt: undefined, speedUp: undefined },
    ]);
  });

  it("keeps awkward text as it is, and paths apart that differ only in case or accents", async () => {
    const { database } = await stockDatabase(system);
    const words = [
      "O'Higgins",
      'a"b`c',
      "back\\slash\\",
      "100%_!",
      "100x_!",
      "?$1;--",
      "Yébes",
      "Yebes",
      "yebes",
      "水沢📡",
    ];
    const inputs = words.map((word) => `/data/${word}/${word}/${word}.input`);
    await database.apply(inputs.map((input) => job(input)));
    for (const input of inputs) await database.apply([job(input, { outputFile: input })]);
    expect((await database.jobs()).map((row) => [row.name, row.pass, row.outputFile])).toEqual(
      words.map((word, index) => [word, word, inputs[index]]),
    );
    expect(names(await database.jobs({ name: "back\\slash\\" }))).toEqual(["back\\slash\\"]);
    await database.apply([remove("pass", "/data/100%_!/100%_!"), remove("experiment", "/data/Yebes")]);
    expect(names(await database.jobs())).toEqual(words.filter((word) => !["100%_!", "Yebes"].includes(word)));
  });

  it("renames, retypes, moves and deletes", async () => {
    const { database } = await stockDatabase(system);
    await database.apply([
      job("/d/e1/p1/a.input", { status: "failed", outputFile: "/d/e1/p1/a.difx" }),
      job("/d/e1/p2/b.input"),
      job("/d/e10/p1/c.input"),
      {
        kind: "experiment",
        directory: "/d/e10/",
        name: "Ten",
        status: "released",
        number: 10,
        vexFile: `${"/long".repeat(20)}/x.vex`,
      },
      { kind: "pass", directory: "/d/e10/p1", name: "fringes", type: "clock" },
    ]);
    await database.apply([job("/d/e10/p1/d.input")]);
    const moves = [
      move("experiment", "/d/e1", "/d/e2"),
      move("pass", "/d/e2/p2", "/d/e10/p3"),
      move("job", "/d/e2/p1/a.input", "/d/e2/p4/z.input"),
      move("experiment", "/d/e10", "/archive/e11"),
    ];
    for (const change of moves) {
      expect(await database.apply([change])).toEqual({ missed: 0 });
      expect(await database.apply([change])).toEqual({ missed: 1 });
    }
    expect(await tree(database)).toEqual([
      "e2/p4 /d/e2/p4/z.input failed",
      "Ten/p3 /archive/e11/p3/b.input unknown",
      "Ten/fringes /archive/e11/p1/c.input unknown",
      "Ten/fringes /archive/e11/p1/d.input unknown",
    ]);
    expect((await database.jobs())[0].outputFile).toBe("/d/e2/p4/z.difx");
    expect(await database.experiments({ status: ["released"] })).toMatchObject([
      { name: "Ten", number: 10, vexFile: "x.vex" },
    ]);
    expect(names(await database.passes({ type: ["clock"] }))).toEqual(["fringes"]);
    await database.apply([
      remove("experiment", "/d/e2"),
      remove("pass", "/archive/e11/p1"),
      remove("job", "/archive/e11/p3/b.input"),
    ]);
    expect([
      await database.jobs(),
      names(await database.passes()),
      names(await database.experiments()),
    ]).toEqual([[], ["p3"], ["Ten"]]);
  });

  it("shortens names that come from directories, and refuses what is given and cannot be kept", async () => {
    const { database } = await stockDatabase(system);
    const long = "a-directory-with-a-very-long-name-indeed";
    const inputs = [
      `/d/${long}1/${long}/a.input`,
      `/d/${long}2/p/b.input`,
      "/d/e/p/c.input",
      "/other/E/p/d.input",
    ];
    await database.apply(
      inputs.map((input) => job(input, { difxVersion: long, outputFile: "x".repeat(300) })),
    );
    expect(names(await database.experiments()).join(" ")).toMatch(
      /^a-directory-wit~\w{4} a-directory-wit~\w{4} e E~\w{4}$/,
    );
    const before = await tree(database);
    for (const [change, message] of [
      [job(`/d/${"x".repeat(260)}.input`), /inputfile holds 255 characters/i],
      [{ kind: "experiment", directory: "/d/e", name: long }, /holds 20 characters/],
      [{ kind: "experiment", directory: "/other/E", name: "E" }, /another experiment is named e, in \/d\/e/],
      [job(inputs[0], { status: "paused" }), /no job status "paused"; it has unknown, queued/],
      [job(inputs[0], { antennas: 2 ** 40 }), /range/],
      [move("experiment", "/d/e", "/other/E"), /already has the directory/],
    ]) {
      const error = await database.apply([job("/d/e/p/new.input"), change]).catch((caught) => caught);
      expect([error.code, error.message]).toEqual(["REJECTED", expect.stringMatching(message)]);
    }
    expect(await tree(database)).toEqual(before);
  });

  it("picks jobs by name, property and state", async () => {
    const { database } = await stockDatabase(system);
    await database.apply([
      job("/d/r1/p/r1_1.input", { status: "queued", startMjd: 60000.5, difxVersion: "2.8" }),
      job("/d/r1/c/r1_2.input", { status: "failed", startMjd: 60001.5, difxVersion: "2.9" }),
      job("/d/r2/p/r2_1.input", { status: "complete", startMjd: 60002.5, difxVersion: "2.9" }),
      { kind: "pass", directory: "/d/r1/c", type: "clock" },
    ]);
    for (const [filter, expected] of [
      [{ name: "R?_1" }, "r1_1 r2_1"],
      [{ experiment: "r1", pass: "p" }, "r1_1"],
      [{ experiment: "none" }, ""],
      [{ passType: ["clock"] }, "r1_2"],
      [{ status: ["failed", "complete"] }, "r1_2 r2_1"],
      [{ active: true }, "r1_1"],
      [{ active: false, difxVersion: "2.*", limit: 1 }, "r2_1"],
      [{ fromMjd: 60001.25, toMjd: 60002 }, "r1_2"],
    ])
      expect([filter, names(await database.jobs(filter)).join(" ")]).toEqual([filter, expected]);
    await expect(database.jobs({ status: ["done"] })).rejects.toMatchObject({ code: "UNKNOWN_NAME" });
  });

  it("takes up the site's own rows, and does not delete its records", async () => {
    const { database, sql } = await stockDatabase(system);
    await sql(
      "insert into Experiment (code, number) values ('R1', 41), ('R2', 42), ('R3', 43)",
      "insert into Module (vsn, capacity, datarate, stationCode) values ('MPI-0001', 8000, 2048, 'Ef'), ('USN+0002', 1, 1, null)",
      "insert into Slot (moduleID, location) values (1, 'A-01')",
      "insert into ExperimentAndModule values (1, 1)",
    );
    await database.apply([job("/d/r1/p/a.input"), job("/d/r2/b.input"), job("/d/r4/p/c.input")]);
    expect(
      await database.apply([
        remove("experiment", "/scratch/r3"),
        move("experiment", "/scratch/r3", "/scratch/x"),
      ]),
    ).toEqual({ missed: 2 });
    await expect(database.apply([remove("experiment", "/d/r1")])).rejects.toThrow(
      /ExperimentAndModule refers/,
    );
    expect((await database.experiments()).map((row) => [row.name, row.number, row.directory])).toEqual([
      ["R1", 41, "/d/r1"],
      ["R2", 42, "/d/r2"],
      ["R3", 43, undefined],
      ["r4", 44, "/d/r4"],
    ]);
    expect(await database.modules({ experiment: "r1" })).toEqual([
      {
        id: 1,
        vsn: "MPI-0001",
        capacity: 8000,
        dataRate: 2048,
        station: "Ef",
        slot: "A-01",
        experiments: ["R1"],
      },
    ]);
    expect(await database.modules({ vsn: "usn*" })).toMatchObject([{ slot: undefined, experiments: [] }]);
  });

  it("adds a job once when several programs add it together", async () => {
    const { database, options } = await stockDatabase(system);
    await Promise.all([1, 2, 3, 4].map(() => open(options).apply([job("/d/e/p/a.input")])));
    expect([await tree(database), names(await database.passes())]).toEqual([
      ["e/p /d/e/p/a.input unknown"],
      ["p"],
    ]);
  });

  it("ends as the files would, whether changes come together or singly and twice", async () => {
    const { database, sql } = await stockDatabase(system);
    const experiment = fc.constantFrom("/d/a", "/d/ab", "/x/a");
    const pass = fc.tuple(experiment, fc.constantFrom("/p", "/q")).map((parts) => parts.join(""));
    const input = fc.tuple(pass, fc.constantFrom("/1.input", "/2.input")).map((parts) => parts.join(""));
    const paths = Object.entries({ experiment, pass, job: input });
    const change = fc.oneof(
      {
        weight: 9,
        arbitrary: fc
          .tuple(input, fc.constantFrom("queued", "failed"))
          .map(([path, status]) => job(path, { status })),
      },
      ...paths.map(([what, path]) => path.map((each) => remove(what, each))),
      ...paths.slice(1).map(([what, path]) => fc.tuple(path, path).map(([from, to]) => move(what, from, to))),
    );
    const outcome = async (batches) => {
      await sql("delete from Job", "delete from Pass", "delete from Experiment");
      for (const batch of batches) await database.apply(batch);
      const homes = new Map((await database.experiments()).map((row) => [row.name, row.directory]));
      const jobs = await database.jobs();
      for (const row of jobs)
        expect(row.input).toBe(`${homes.get(row.experiment)}/${row.pass}/${row.name}.input`);
      return jobs.map((row) => `${row.input} ${row.status}`).sort();
    };
    const property = fc.asyncProperty(fc.array(change, { minLength: 8, maxLength: 16 }), async (changes) => {
      const files = new Map();
      for (const { kind, input: path, status, from, to, path: gone } of changes) {
        if (kind === "job") files.set(path, status);
        for (const [file, kept] of [...files].filter(([file]) => `${file}/`.startsWith(`${from ?? gone}/`))) {
          files.delete(file);
          if (kind === "move") files.set(to + file.slice(from.length), kept);
        }
      }
      const expected = [...files].map((entry) => entry.join(" ")).sort();
      expect(await outcome([changes])).toEqual(expected);
      expect(await outcome(changes.flatMap((each) => [[each], [each]]))).toEqual(expected);
    });
    await fc.assert(property, { numRuns: Number(process.env.DIFX_TEST_RUNS ?? 6) });
  });
});
