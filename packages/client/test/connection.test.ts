import { createSocket } from "node:dgram";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodeMessage } from "@difx/messages";
import { freeUdpPort, tempDir, until } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { ENDLESS, eventsOf, layout, setUp, untilRunning, writeScript } from "../../host/test/helpers.js";
import { serverAddress } from "../src/address.js";
import { connect, listen, parsed } from "../src/index.js";
import { cableTo, clientOf, code, listening, ourServer, throughOurServer } from "./support.js";

const header = { from: "test", to: [], mpiProcessId: -1, identifier: "test" };
const command = encodeMessage({ kind: "command", header, command: "GetLoad" });
const alert = encodeMessage({ kind: "alert", header, severity: 3, text: "hot" });
const first = async (iterable) => (await iterable[Symbol.asyncIterator]().next()).value;

async function sendTo(port, ...datagrams) {
  const socket = createSocket("udp4");
  for (const bytes of datagrams)
    await new Promise((sent) => socket.send(bytes, Number(port), "127.0.0.1", sent));
  socket.close();
}

async function place(env = {}) {
  return {
    dir: tempDir(),
    env: { DIFX_MESSAGE_GROUP: "127.0.0.1", DIFX_MESSAGE_PORT: String(await freeUdpPort()), ...env },
  };
}

/** A pass, and a client whose cable can be cut. */
async function cabled({ client, ...options } = {}) {
  const parts = {};
  const open = async (where) => {
    parts.server = await ourServer(where);
    parts.cable = await cableTo(parts.server.port);
    return clientOf(parts.cable.port, client);
  };
  return { ...(await setUp({ open, ...options })), ...parts };
}

describe("connecting", () => {
  it("takes the address from the arguments, then the environment, then the server's default", () => {
    const env = { DIFX_CONTROL_HOST: "head", DIFX_CONTROL_PORT: "7", DIFX_MESSAGE_PORT: "8" };
    expect(serverAddress({ host: "a", port: 1 }, env)).toEqual({ host: "a", port: 1 });
    expect(serverAddress({}, env)).toEqual({ host: "head", port: 7 });
    expect(serverAddress({}, { ...env, DIFX_CONTROL_PORT: " " })).toEqual({ host: "head", port: 8 });
    expect(serverAddress({}, {})).toEqual({ host: "localhost", port: 50_200 });
    expect(() => serverAddress({}, { DIFX_CONTROL_PORT: "x" })).toThrow(/DIFX_CONTROL_PORT is "x"/);
  });

  it("says what is wrong with a token, and with a peer that is no guiServer", async () => {
    const server = await ourServer(await place(), { token: "open sesame" });
    await expect(clientOf(server.port)).rejects.toEqual(code("TOKEN_REQUIRED"));
    await expect(clientOf(server.port, { token: "no" })).rejects.toEqual(code("TOKEN_REFUSED"));
    expect((await clientOf(server.port, { token: "open sesame" })).server.extended).toBe(true);
    const web = await listening((socket) => socket.write("HTTP/1.1 400 Bad Request\r\n\r\n"));
    await expect(clientOf(web.port)).rejects.toEqual(code("BAD_REPLY"));
    await expect(clientOf((await listening(() => {})).port, { timeoutMs: 50 })).rejects.toThrow(
      /nothing has come/,
    );
    await server.close();
    await expect(connect({ host: "127.0.0.1", port: server.port })).rejects.toEqual(code("CONNECT_FAILED"));
  });

  it("keeps trying, and moves to another server", async () => {
    const [one, two] = [await place({ DIFX_LABEL: "one", HOME: "/" }), await place({ DIFX_LABEL: "two" })];
    const cable = Object.assign(await cableTo((await ourServer(one)).port), { unplugged: true });
    const client = await clientOf(cable.port, { keepTrying: true });
    await until(() => client.connection.state === "broken");
    cable.unplugged = false;
    expect(Object.keys(await client.environment({ difxOnly: true })).sort()).toEqual([
      "DIFX_LABEL",
      "DIFX_MESSAGE_GROUP",
      "DIFX_MESSAGE_PORT",
    ]);
    client.setAddress({ host: "127.0.0.1", port: (await ourServer(two)).port });
    expect((await client.environment()).DIFX_LABEL).toBe("two");
    await client.close();
    await expect(client.stat("/")).rejects.toEqual(code("CLOSED"));
  });

  it("passes on the server's notices to each subscriber, until it leaves", async () => {
    const site = await place();
    const client = await clientOf((await ourServer(site)).port, { extension: false });
    const [stayed, left] = [[], []];
    client.on("notice", ({ level, text }) => stayed.push(`${level}: ${text}`));
    client.on("notice", (notice) => left.push(notice))();
    await client.mkdir(join(site.dir, "made"));
    await until(() => stayed.some((line) => /^info: .*made/.test(line)));
    expect(left).toEqual([]);
  });

  it("times a call out, doubts the connection, drops it, and makes it again", async () => {
    const { host, cable, input } = await cabled({ client: { timeoutMs: 1000 } });
    const seen = [];
    host.on("connection", ({ state }) => seen.push(state));
    host.on("timeout", (error) => seen.push(error.code));
    cable.swallowing = true;
    await expect(host.stat(input)).rejects.toThrow(/no answer to stat of .*demo_1\.input in 1 s/);
    await until(() => seen.includes("broken"));
    cable.swallowing = false;
    await until(() => seen.at(-1) === "connected");
    expect(seen).toEqual(
      expect.arrayContaining(["TIMEOUT", "in-doubt", "broken", "connecting", "connected"]),
    );
  });

  it("gives up waiting for a server that stays away", async () => {
    const { host, server, input } = await cabled({ client: { reconnectMs: 100 } });
    await server.close();
    await expect(host.stat(input)).rejects.toEqual(code("CONNECTION_LOST"));
  });

  it("keeps its own choice of version, across a break too", async () => {
    const base = tempDir();
    for (const label of ["one", "two"]) writeScript(join(base, `bin/rungeneric.${label}`), 'exec "$@"');
    const { host, cable, server } = await cabled({ env: { DIFX_BASE: base } });
    await expect(host.select({ version: "three" })).rejects.toEqual(code("UNKNOWN_VERSION"));
    await host.select({ version: "two" });
    cable.cut();
    expect(await host.describe()).toMatchObject({
      serverVersion: expect.stringMatching(/difx[-/ ]serve/),
      versions: ["one", "two"],
      executeScript: [`${base}/bin/rungeneric.two`],
    });
    expect((await (await clientOf(server.port)).describe()).executeScript).toEqual([]);
  });
});

describe("after a break", () => {
  it("a run's events carry on where they were, though it ended and the server was restarted meanwhile", async () => {
    const { host, cable, server, input, env, dir } = await cabled({ speed: 4 });
    const run = await host.start({ input, layout });
    const events = eventsOf(run);
    await untilRunning(run);
    cable.cut();
    await server.close();
    await until(() => readFileSync(join(dir, "demo_1.runs/1.events.jsonl"), "utf8").includes('"end"'));
    await ourServer({ env, dir }, { port: server.port });
    const journal = readFileSync(join(dir, "demo_1.runs/1.events.jsonl"), "utf8").trim().split("\n");
    expect(await events).toEqual(journal.map((line) => JSON.parse(line)));
    expect(await run.stop()).toEqual({ state: "done" });
  });

  it("a run can be stopped, and others know that its launcher is there", async () => {
    const { host, cable, server, input } = await cabled(ENDLESS);
    const run = await host.start({ input, layout });
    const outcome = run.wait();
    await untilRunning(run);
    const other = await clientOf(server.port);
    expect([
      (await other.attach(input)).launchedElsewhere,
      (await host.attach(input)).launchedElsewhere,
    ]).toEqual([true, false]);
    cable.cut();
    expect([(await run.stop()).state, (await outcome).state]).toEqual(["stopped", "stopped"]);
  });

  it("a stream that was being written fails, and the old file is whole", async () => {
    const { host, cable, dir } = await cabled();
    writeFileSync(join(dir, "file"), "old");
    async function* pieces() {
      for (let count = 0; ; count++) {
        if (count === 20) cable.cut();
        yield new Uint8Array(200_000);
      }
    }
    await expect(host.writeFile(join(dir, "file"), pieces())).rejects.toEqual(code("CONNECTION_LOST"));
    expect(await host.readText(join(dir, "file"))).toBe("old");
    await expect.poll(() => readdirSync(dir).filter((name) => name.endsWith(".tmp"))).toEqual([]);
  });
});

describe("calls", () => {
  it("carry any number at once, answers of any length, and the place of a fault in a file", async () => {
    const { host, dir, input } = await setUp({ open: throughOurServer() });
    const names = Array.from({ length: 3000 }, (_, index) => join(dir, String(index).padEnd(250, "x")));
    for (const name of names) writeFileSync(name, "");
    expect((await Promise.all(names.slice(0, 1100).map((name) => host.stat(name)))).every(Boolean)).toBe(
      true,
    );
    expect((await host.readDirectory(dir)).length).toBeGreaterThan(3000);
    writeFileSync(input, "nonsense\n");
    await expect(host.start({ input, layout })).rejects.toMatchObject({
      name: "ParseError",
      at: { file: input },
    });
  });

  it("are checked by the server", async () => {
    const { host, input } = await setUp({ open: throughOurServer() });
    for (const [call, fault] of [
      [() => host.stat(7), /stat: path/],
      [() => host.stat("/a\0b"), /NUL/],
      [() => host.readFile(input, { offset: -1 }), /read: offset/],
      [() => host.start({ input, layout: { ...layout, datastreams: "x" } }), /start: layout.datastreams/],
      [() => host.start({ input, env: {} }), /env/],
      [() => host.makeFileList([1], input, { format: "VDIF" }), /makeFileList/],
      [() => host.sendMessage(new Uint8Array()), /a datagram has/],
    ]) {
      await expect(call(), String(call)).rejects.toMatchObject({
        code: "BAD_REQUEST",
        message: expect.stringMatching(fault),
      });
    }
  });
});

describe("messages", () => {
  it("are relayed to each stream as it selects, and again after a break", async () => {
    const { host, cable, env } = await cabled();
    const [everything, alerts] = [await host.messages(), await host.messages({ types: ["alert"] })];
    const skipped = [];
    await sendTo(env.DIFX_MESSAGE_PORT, "not XML", command, alert);
    expect(await first(parsed(everything, (reason) => skipped.push(reason)))).toMatchObject({
      command: "GetLoad",
    });
    const reader = parsed(alerts);
    expect([(await reader.next()).value.text, skipped.length]).toEqual(["hot", 1]);
    cable.cut();
    await until(() => host.connection.state !== "connected");
    const repeating = setInterval(() => sendTo(env.DIFX_MESSAGE_PORT, alert), 50);
    expect((await reader.next().finally(() => clearInterval(repeating))).value.kind).toBe("alert");
  });

  it("can be heard directly, with a server or without", async () => {
    const [group, port] = ["127.0.0.1", await freeUdpPort()];
    const alone = await listen({ group, port, types: ["alert"] });
    await sendTo(port, command, alert);
    expect(await first(parsed(alone))).toMatchObject({ kind: "alert" });
    await alone.close();
    const client = await clientOf((await ourServer(await place())).port, { multicast: { group, port } });
    const stream = await client.messages();
    await sendTo(port, command);
    expect(await first(parsed(stream))).toMatchObject({ kind: "command" });
  });
});
