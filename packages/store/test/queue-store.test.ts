import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fillDisk, smallDisk, tempDir } from "@difx/testing";
import fc from "fast-check";
import { sql } from "kysely";
import { describe, expect, it, onTestFinished } from "vitest";
import { QueueStore } from "../src/index.js";
import { connect } from "../src/queue/connection.js";
import { MIGRATIONS, migrate } from "../src/queue/migrations.js";

const job = (id, more = {}) => ({ id, input: `/pass/job_${id}.input`, ...more });

async function open(dir = tempDir()) {
  const store = await QueueStore.open(dir);
  onTestFinished(() => store.close());
  return store;
}

describe("the queue's store", () => {
  it("holds what a plain map would, whatever is committed", async () => {
    const dir = tempDir();
    const store = await open(dir);
    const model = new Map();
    const id = fc.integer({ min: 1, max: 12 });
    const text = fc.string({ unit: "binary" });
    const change = fc.record({
      put: fc.uniqueArray(fc.tuple(id, text, fc.boolean()), { selector: ([key]) => key }),
      removed: fc.array(id),
    });
    await fc.assert(
      fc.asyncProperty(change, async ({ put, removed }) => {
        const jobs = put.map(([key, reason, held]) => job(key, { reason, held }));
        await store.commit({ jobs, removed });
        for (const key of removed) model.delete(key);
        for (const each of jobs) model.set(each.id, each);
        expect((await store.load()).jobs).toEqual([...model.values()].sort((a, b) => a.id - b.id));
      }),
      { numRuns: 40 },
    );
    await store.close();
    expect((await (await open(dir)).load()).jobs).toHaveLength(model.size);
  });

  it("keeps a job's attempts while it is saved again, and drops them with it", async () => {
    const store = await open();
    await store.commit({
      jobs: [job(1)],
      attempts: [
        { job: 1, number: 2 },
        { job: 1, number: 1 },
      ],
    });
    await store.commit({ jobs: [job(1, { state: "done" })], values: { paused: true } });
    expect(await store.attempts(1)).toEqual([
      { job: 1, number: 1 },
      { job: 1, number: 2 },
    ]);
    expect((await store.load()).values).toEqual({ paused: true });
    await store.commit({ removed: [1] });
    expect(await store.attempts(1)).toEqual([]);
  });

  it("makes all of a commit or none, its outbox included", async () => {
    const store = await open();
    await store.commit({ jobs: [job(1)], outbox: ["a", { b: 1 }] });
    const refused = store.commit({ jobs: [job(2)], attempts: [{ job: 7, number: 1 }], outbox: ["c"] });
    await expect(refused).rejects.toMatchObject({ code: "STORE_FAILED" });
    expect((await store.load()).jobs).toEqual([job(1)]);
    const [first, second] = await store.outbox.peek(10);
    expect([first.change, second.change, await store.outbox.size()]).toEqual(["a", { b: 1 }, 2]);
    await store.outbox.drop([first.id]);
    expect(await store.outbox.peek(10)).toEqual([second]);
  });

  it("refuses a second user, until the first is killed", async () => {
    const dir = tempDir();
    const program = `const { QueueStore } = await import(${JSON.stringify(new URL("../dist/index.js", import.meta.url))});
      const store = await QueueStore.open(process.argv[1]);
      await store.commit({ jobs: [{ id: 1, input: "/a.input" }] });
      console.log("open"); setInterval(() => store, 1000);`;
    const child = spawn(process.execPath, ["--input-type=module", "-e", program, dir]);
    onTestFinished(() => void child.kill("SIGKILL"));
    await once(child.stdout, "data");
    await expect(QueueStore.open(dir)).rejects.toMatchObject({
      code: "STORE_IN_USE",
      message: expect.stringContaining(dir),
    });
    child.kill("SIGKILL");
    await once(child, "exit");
    expect((await (await open(dir)).load()).jobs).toEqual([{ id: 1, input: "/a.input" }]);
  });

  it("says that the disk is full, loses nothing, and goes on when there is room", async ({ skip }) => {
    const dir = smallDisk(1024) ?? skip("no disk can be mounted");
    const store = await open(dir);
    await store.commit({ jobs: [job(1)] });
    const makeRoom = fillDisk(dir);
    const many = Array.from({ length: 300 }, (_, index) => job(index + 2, { reason: "x".repeat(200) }));
    await expect(store.commit({ jobs: many })).rejects.toMatchObject({
      code: "DISK_FULL",
      message: expect.stringContaining("queue.sqlite"),
    });
    expect((await store.load()).jobs).toEqual([job(1)]);
    makeRoom();
    await store.commit({ jobs: many });
    await store.close();
    const db = connect(store.file);
    expect((await sql`PRAGMA integrity_check`.execute(db)).rows).toEqual([{ integrity_check: "ok" }]);
    await db.destroy();
    expect((await (await open(dir)).load()).jobs).toHaveLength(301);
  });

  it("names a file that is not a database, and leaves it as it is", async () => {
    const dir = tempDir();
    const text = "not a database\n".repeat(100);
    writeFileSync(join(dir, "queue.sqlite"), text);
    await expect(QueueStore.open(dir)).rejects.toMatchObject({ code: "STORE_DAMAGED" });
    expect(readFileSync(join(dir, "queue.sqlite"), "utf8")).toBe(text);
  });
});

describe("migrations", () => {
  const addColumn = (name) => (db) => db.schema.alterTable("jobs").addColumn(name, "text").execute();

  async function migrated(more) {
    const dir = tempDir();
    const store = await open(dir);
    await store.commit({ jobs: [job(1)] });
    await store.close();
    const db = connect(store.file);
    const failure = await migrate(db, store.file, [...MIGRATIONS, ...more]).catch((error) => error);
    await db.destroy();
    return {
      dir,
      failure,
      backups: readdirSync(dir)
        .filter((name) => name.endsWith(".backup"))
        .sort(),
    };
  }

  it("back up before each step; the earlier release refuses the result, and opens the backup", async () => {
    const { dir, backups } = await migrated([addColumn("a"), addColumn("b")]);
    expect(backups.map((name) => name.split(".")[2])).toEqual(
      [MIGRATIONS.length, MIGRATIONS.length + 1].map((n) => `v${n}`),
    );
    await expect(QueueStore.open(dir)).rejects.toMatchObject({ code: "STORE_TOO_NEW" });
    const other = tempDir();
    copyFileSync(join(dir, backups[0]), join(other, "queue.sqlite"));
    expect((await (await open(other)).load()).jobs).toEqual([job(1)]);
  });

  it("leave the store as it was when a step fails half-way", async () => {
    const { dir, failure } = await migrated([
      async (db) => {
        await db.deleteFrom("jobs").execute();
        throw new Error("power cut");
      },
    ]);
    expect(failure.message).toBe("power cut");
    expect((await (await open(dir)).load()).jobs).toEqual([job(1)]);
  });
});
