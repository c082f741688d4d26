import { until } from "@difx/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import { DifxdbSync, DifxdbWatcher } from "../src/difxdb/index.js";
import {
  adminOf,
  emptyDatabase,
  job,
  listen,
  memoryOutbox,
  onEachServer,
  proxyTo,
  run,
  stockDatabase,
  tree,
  uniqueName,
  withOptions,
} from "./difxdb-servers.js";

const QUICKLY = { firstSeconds: 0.01, longestSeconds: 0.05 };
const NEVER = { firstSeconds: 1000, longestSeconds: 1000 };

function startSync(options, { outbox = memoryOutbox(), retry = NEVER } = {}) {
  const rejections = new Set();
  const onStatus = ({ lastRejection }) => lastRejection && rejections.add(lastRejection);
  const sync = new DifxdbSync({ options, outbox, retry, onStatus });
  onTestFinished(() => sync.close());
  return { sync, outbox, rejections };
}

describe.each(["mysql", "postgresql"])("a %s server that never answers", (system) => {
  const silent = async (timeoutSeconds) => {
    const { port, server } = await listen(() => undefined);
    return {
      server,
      options: { system, host: "127.0.0.1", port, user: "difx", name: "difxdb", timeoutSeconds },
    };
  };

  it("is given up in time, and the change is kept with its version", async () => {
    const { sync, outbox } = startSync((await silent(0.05)).options);
    await sync.record(job("/d/e/p/a.input"));
    expect(await sync.flush()).toMatchObject({
      connected: false,
      pending: 1,
      lastError: { code: "NO_CONNECTION" },
    });
    expect(await outbox.peek(9)).toEqual([
      { id: 1, change: { version: 1, kind: "job", input: "/d/e/p/a.input" } },
    ]);
  });

  it("holds up neither recording nor closing", async () => {
    const { options, server } = await silent(1000);
    const { sync, outbox } = startSync(options);
    await new Promise((resolve) => server.once("connection", resolve));
    await sync.record(job("/d/e/p/a.input"));
    await sync.close();
    expect(await outbox.size()).toBe(1);
  });

  it("reports a change that the outbox cannot take", async () => {
    const outbox = { ...memoryOutbox(), push: () => Promise.reject(new Error("the disk is full")) };
    const { sync } = startSync((await silent(1000)).options, { outbox });
    await sync.record(job("/d/e/p/a.input"));
    expect(sync.status).toMatchObject({
      pending: 0,
      rejected: 1,
      lastRejection: { message: expect.stringMatching(/disk is full/) },
    });
  });
});

onEachServer("keeping difxdb up to date", (system) => {
  it("catches up in order after an outage, by itself", async () => {
    const { database, options } = await stockDatabase(system);
    const proxy = await proxyTo(options);
    const { sync } = startSync(proxy.options, { retry: QUICKLY });
    await sync.record(job("/d/e/p/a.input", { status: "running" }));
    await until(() => sync.status.connected && sync.status.pending === 0);
    proxy.set("cut");
    void sync.record(job("/d/e/p/a.input", { status: "complete" }));
    void sync.record({ kind: "move", what: "pass", from: "/d/e/p", to: "/d/e/q" });
    void sync.record(job("/d/e/p/a.input", { status: "queued" }));
    await until(() => sync.status.lastError);
    expect(sync.status).toMatchObject({ connected: false, pending: 3, lastError: { code: "NO_CONNECTION" } });
    proxy.set("open");
    await until(() => sync.status.pending === 0 && !sync.status.lastError);
    expect(await tree(database)).toEqual(["e/q /d/e/q/a.input complete", "e/p /d/e/p/a.input queued"]);
  });

  it("sends again, after a restart, what was committed but never confirmed", async () => {
    const { database, options } = await stockDatabase(system);
    const proxy = await proxyTo(options);
    const { sync, outbox } = startSync(proxy.options);
    await sync.flush();
    proxy.set("lose-commit");
    await sync.record(job("/d/e/p/a.input"));
    await sync.record({ kind: "move", what: "job", from: "/d/e/p/a.input", to: "/d/e/p/b.input" });
    expect(await sync.flush()).toMatchObject({ pending: 2, lastError: { code: "NO_CONNECTION" } });
    expect(await tree(database)).toEqual(["e/p /d/e/p/a.input unknown"]);
    await sync.close();
    expect(await startSync(options, { outbox }).sync.flush()).toMatchObject({ pending: 0, rejected: 0 });
    expect(await tree(database)).toEqual(["e/p /d/e/p/b.input unknown"]);
  });

  it("reports the changes that can never be applied, and applies all the others", async () => {
    const { database, options } = await stockDatabase(system);
    const outbox = memoryOutbox();
    const bad = new Map([
      [3, job("/d/e/p/bad.input", { status: "paused" })],
      [400, job("relative.input")],
      [401, { version: 2, kind: "job", input: "/d/e/p/later.input" }],
      [700, null],
      [900, job("/d/e/p/bad.input", { antennas: 2 ** 40 })],
    ]);
    for (let index = 0; index < 1200; index++) {
      await outbox.push(
        job(`/d/e/p/j_${index % 600}.input`, { status: index < 600 ? "running" : "complete" }),
      );
      if (bad.has(index)) await outbox.push(bad.get(index));
    }
    const { sync, rejections } = startSync(options, { outbox });
    expect(await sync.flush()).toMatchObject({
      connected: true,
      pending: 0,
      rejected: 5,
      lastError: undefined,
    });
    expect([...rejections].map(({ change }) => change)).toEqual(expect.arrayContaining([...bad.values()]));
    expect((await database.jobs()).map(({ number, status }) => [number, status])).toEqual(
      Array.from({ length: 600 }, (_, number) => [number, "complete"]),
    );
  });

  it("waits for tables and for rights, but not for the right to delete", async () => {
    const [admin, user] = [adminOf(system), uniqueName()];
    const password = 'it\'s "é" @:/';
    const quoted = password.replace("'", "''");
    await run(admin, `create user ${user} ${system === "mysql" ? "identified by" : "password"} '${quoted}'`);
    onTestFinished(() => run(admin, `drop user ${user}`));
    const { database, options, sql } = await emptyDatabase(system);
    const grant = (rights) =>
      sql(
        `grant ${rights} on ${system === "mysql" ? `${options.name}.*` : "all tables in schema public"} to ${user}`,
      );
    await grant("select");
    const { sync, rejections } = startSync(withOptions(options, { user, password }));
    await sync.record(job("/d/e/p/a.input"));
    await sync.record({ kind: "delete", what: "job", path: "/d/e/p/a.input" });
    await sync.record(job("/d/e/p/b.input"));
    expect(await sync.flush()).toMatchObject({
      connected: true,
      pending: 3,
      lastError: { code: "NO_TABLES" },
    });
    await database.create();
    await grant("select");
    expect(await sync.flush()).toMatchObject({
      pending: 3,
      rejected: 0,
      lastError: { code: "NOT_PERMITTED" },
    });
    await grant("insert, update");
    expect(await sync.flush()).toMatchObject({ pending: 0, lastError: undefined });
    expect([...rejections]).toMatchObject([{ change: { kind: "delete" } }]);
    expect(await database.jobs()).toHaveLength(2);
  });

  it("brings in what others change, on request and periodically", async () => {
    const { database, options, sql } = await stockDatabase(system);
    await database.apply([job("/d/e/p/a.input"), job("/d/e/p/b.input"), job("/d/e/p/c.input")]);
    const asked = new DifxdbWatcher({ options, onUpdate: () => undefined });
    onTestFinished(() => asked.close());
    expect((await asked.update()).added).toHaveLength(3);
    await sql("update Job set priority = 5 where id = 1", "delete from Job where id = 2");
    expect(await asked.update()).toMatchObject({
      added: [],
      changed: [{ name: "a", priority: 5 }],
      removed: [{ name: "b" }],
    });

    const proxy = await proxyTo(options);
    const [seen, errors] = [[], []];
    proxy.set("cut");
    const periodic = new DifxdbWatcher({
      options: withOptions(proxy.options, { updateSeconds: 0.02 }),
      onUpdate: ({ added }) => seen.push(...added.map(({ name }) => name)),
      onError: (error) => errors.push(error.code),
    });
    onTestFinished(() => periodic.close());
    await until(() => errors.includes("NO_CONNECTION"));
    proxy.set("open");
    await database.apply([job("/d/e/p/d.input")]);
    await until(() => seen.includes("d"));
    expect(seen).toEqual(["a", "c", "d"]);
  });

  it("gives up on a connection that falls silent, and makes another", async () => {
    const proxy = await proxyTo((await stockDatabase(system)).options);
    const { sync } = startSync(withOptions(proxy.options, { timeoutSeconds: 0.5 }), { retry: QUICKLY });
    await until(() => sync.status.connected);
    proxy.set("silent");
    await sync.record(job("/d/e/p/a.input"));
    await until(() => /no answer in 0.5 s/.test(sync.status.lastError?.message));
    proxy.set("open");
    await until(() => sync.status.pending === 0);
    expect(sync.status.rejected).toBe(0);
  });
});
