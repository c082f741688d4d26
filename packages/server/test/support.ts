import { chmodSync, mkdirSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { dirname, join } from "node:path";
import { ClientConnection } from "@difx/guiserver-protocol";
import { LocalHost } from "@difx/host";
import { simulatorEnvironment, writeExamplePass } from "@difx/simulator";
import { freeUdpPort, tempDir, until } from "@difx/testing";
import { connectTcp } from "@difx/transport-tcp";
import { onTestFinished } from "vitest";
import { GuardedHost } from "../src/guard/guarded-host.js";
import { openRules } from "../src/guard/rules.js";
import { startServer } from "../src/index.js";
import { limitsOf } from "../src/limits.js";
import { logFor } from "../src/log.js";

export const NODE = hostname();
export const layout = { manager: NODE, datastreams: [NODE, NODE], processors: [{ node: NODE, threads: 1 }] };
export const NODES = { manager: NODE, datastreams: [NODE, NODE], processes: [{ nodes: [NODE], threads: 2 }] };
/** A job at this speed outlasts any test, yet reports its first integration at once. */
export const ENDLESS = { simulator: { speed: 20 }, seconds: 20_000 };

export function put(path, content = "", mode = undefined) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  if (mode !== undefined) chmodSync(path, mode);
  return path;
}

export const script = (path, body) => put(path, `#!/bin/sh\n${body}\n`, 0o755);

/** A host on the simulator, with a folder `root` to offer and one called `outside` beside it. */
export async function site({ simulator = {}, env: extra = () => ({}), seconds = 0, top = tempDir() } = {}) {
  const [root, outside] = [join(top, "root"), join(top, "outside")];
  mkdirSync(root, { recursive: true });
  put(join(outside, "secret"), "secret");
  const udpPort = await freeUdpPort();
  const base = simulatorEnvironment({ speed: Infinity, port: udpPort, ...simulator });
  const env = { ...base, ...extra({ top, root, base }) };
  const host = new LocalHost({ env });
  const { inputs = [] } = seconds ? await writeExamplePass(root, { jobs: 2, stations: 2, seconds }) : {};
  onTestFinished(async () => {
    for (const input of inputs) await (await host.attach(input).catch(() => undefined))?.stop();
    await host.close();
  });
  return { top, root, outside, udpPort, env, host, inputs, input: inputs[0] };
}

/** The same, with the guard alone. `another()` gives a second client's view. */
export async function guarded({ options = () => ({}), ...rest } = {}) {
  const place = await site(rest);
  const closing = new AbortController();
  onTestFinished(() => closing.abort());
  const all = { host: place.host, roots: [place.root], ...options(place) };
  const info = await place.host.describe();
  const rules = await openRules(all, { info, limits: limitsOf(all.limits), signal: closing.signal });
  const log = [];
  const another = () =>
    new GuardedHost(
      rules,
      logFor("test", (entry) => log.push(entry)),
      "127.0.0.1",
    );
  return { ...place, log, another, guard: another() };
}

export async function listen(place, options = {}) {
  const log = [];
  const base = { host: place.host, roots: [place.root], port: 0, log: (entry) => log.push(entry) };
  const server = await startServer({ ...base, ...options });
  onTestFinished(() => server.close());
  return { ...place, server, log, connect: (more) => connect(server.port, more) };
}

/** A server on a new site. */
export async function serve({ options = () => ({}), ...rest } = {}) {
  const place = await site(rest);
  return listen(place, options(place));
}

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

export const kinds = (items) => items.map(({ kind }) => kind).filter((kind) => kind !== "output");

export async function rawSocket(port) {
  const socket = await connectTcp({ host: "127.0.0.1", port });
  onTestFinished(() => socket.destroy());
  return socket;
}

/** A greeted client that speaks the original conversations. While `gate.shut` is pending it reads nothing. */
export async function connect(port, options = {}) {
  const socket = await rawSocket(port);
  const connection = new ClientConnection({ write: socket.write, ...options });
  const heard = { handshake: [], notice: [], message: [], failed: [] };
  const gate = { shut: undefined };
  let over = false;
  const ended = (async () => {
    try {
      for await (const chunk of socket) {
        for (const event of connection.receive(chunk)) heard[event.kind].push(event);
        await connection.ready();
        await gate.shut;
      }
    } catch {}
    connection.end();
    over = true;
  })();
  connection.greet();
  await until(() => over || heard.handshake.length > 0);

  const ask = (request) => collect(connection.open(request));
  const ls = async (path, options) =>
    (await ask({ kind: "ls", path, options })).flatMap(({ text }) => text ?? []);
  /** Waits until all that has been sent has begun, and gives the notices since the last call. */
  async function notices() {
    const before = heard.handshake.length;
    connection.greet();
    await until(() => heard.handshake.length > before);
    const all = heard.notice.splice(0).map(({ level, text }) => `${level}: ${text}`);
    return all.filter((text) => !text.includes("No version of DiFX"));
  }
  function operate(operation, path, arg) {
    connection.post({ kind: "fileOperation", operation, path, arg });
    return notices();
  }
  async function upload(path, content) {
    const bytes = Buffer.from(content);
    const conversation = connection.open({ kind: "upload", path });
    void conversation.send([
      { kind: "size", size: bytes.length },
      { kind: "data", bytes },
    ]);
    return conversation.read();
  }
  async function download(path) {
    const [first, ...data] = await ask({ kind: "download", path });
    return first.kind === "failed" ? first.reason : Buffer.concat(data.map(({ bytes }) => bytes));
  }
  return { socket, connection, heard, gate, ended, ask, ls, notices, operate, upload, download };
}
