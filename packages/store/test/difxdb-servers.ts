import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { describe, onTestFinished } from "vitest";
import { Difxdb } from "../src/difxdb/index.js";
import { Wire } from "../src/difxdb/wire.js";

const URLS = { mysql: process.env.DIFX_TEST_MYSQL, postgresql: process.env.DIFX_TEST_POSTGRESQL };

/** Options as the settings give them, with a password that a spread would lose. */
export function withOptions(options, changes = {}) {
  const password = "password" in changes ? changes.password : options.password;
  return Object.defineProperty({ ...options, ...changes }, "password", {
    value: password,
    enumerable: false,
  });
}

export function adminOf(system) {
  const { hostname: host, port, username: user, password } = new URL(URLS[system]);
  const name = system === "mysql" ? "mysql" : "postgres";
  return withOptions({ system, host, port: Number(port), user, name }, { password });
}

/** Runs statements as the site's own staff would, and gives the rows of the last. */
export async function run(options, ...statements) {
  const wire = new Wire(options);
  await wire.open();
  try {
    let rows = [];
    for (const statement of statements) rows = await wire.query(statement);
    return rows;
  } finally {
    await wire.close();
  }
}

export function open(options) {
  const database = new Difxdb(options);
  onTestFinished(() => database.close());
  return database;
}

export const uniqueName = () => `difx_${randomBytes(6).toString("hex")}`;

/** A database with no tables, which goes when the test ends. */
export async function emptyDatabase(system, clause = "") {
  const [admin, name] = [adminOf(system), uniqueName()];
  await run(admin, `create database ${name} ${clause}`);
  onTestFinished(() => run(admin, `drop database ${name}${system === "mysql" ? "" : " with (force)"}`));
  const options = withOptions(admin, { name });
  return { options, database: open(options), sql: (...statements) => run(options, ...statements) };
}

export async function stockDatabase(system, clause = "") {
  const made = await emptyDatabase(system, clause);
  await made.database.create();
  return made;
}

export const hasServer = (system) => Boolean(URLS[system]);

/** The same tests on each server, reported as skipped where `.ci/databases start` has not named one. */
export function onEachServer(title, tests) {
  for (const system of Object.keys(URLS))
    describe.skipIf(!hasServer(system))(`${title} on ${system}`, () => tests(system));
}

/** A loopback server that goes when the test ends. */
export async function listen(onSocket) {
  const sockets = new Set();
  const server = createServer((socket) => {
    sockets.add(socket.on("error", () => undefined));
    onSocket(socket);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const dropAll = () => {
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(() => {
    dropAll();
    server.close();
  });
  return { server, port: server.address().port, dropAll };
}

/** A way to the server that can be cut, made to swallow everything, or cut just as a commit has been answered. */
export async function proxyTo(options) {
  let mode = "open";
  const { port, dropAll } = await listen((near) => {
    if (mode === "cut") return near.destroy();
    const far = connect(options.port, options.host).setNoDelay();
    let committing = false;
    near.setNoDelay().on("data", (bytes) => {
      committing = mode === "lose-commit" && /commit\0?$/.test(bytes.toString("latin1"));
      if (mode !== "silent") far.write(bytes);
    });
    far.on("data", (bytes) => (committing ? near.destroy() : near.write(bytes)));
    far.on("error", () => undefined).on("close", () => near.destroy());
    return near.on("close", () => far.destroy());
  });
  const set = (next) => {
    mode = next;
    if (next === "cut") dropAll();
  };
  return { options: withOptions(options, { host: "127.0.0.1", port }), set };
}

/** Changes pass through JSON here, as they do in the real one. */
export function memoryOutbox() {
  let rows = [];
  let last = 0;
  return {
    push: async (change) => void rows.push({ id: ++last, change: JSON.parse(JSON.stringify(change)) }),
    peek: async (limit) => rows.slice(0, limit),
    drop: async (ids) => {
      const gone = new Set(ids);
      rows = rows.filter(({ id }) => !gone.has(id));
    },
    size: async () => rows.length,
  };
}

export const job = (input, values = {}) => ({ kind: "job", input, ...values });

/** All the jobs, as `experiment/pass input status`. */
export async function tree(database) {
  return (await database.jobs()).map((row) => `${row.experiment}/${row.pass} ${row.input} ${row.status}`);
}
