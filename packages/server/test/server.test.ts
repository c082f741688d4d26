import { readFileSync } from "node:fs";
import { join } from "node:path";
import { until } from "@difx/testing";
import { listenTcp } from "@difx/transport-tcp";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { admitting } from "../src/admission.js";
import { startServer, withoutRelativePaths } from "../src/index.js";
import { collect, NODES, put, rawSocket, serve, site } from "./support.js";

const logged = (log, entry) =>
  until(() => log.some((each) => expect.objectContaining(entry).asymmetricMatch(each)));

describe("who is let in", () => {
  it("is only this machine by default, and else only the listed networks", async () => {
    expect(["127.0.0.9", "::1", "192.0.2.1"].map(admitting())).toEqual([true, true, false]);
    expect(
      ["192.0.2.9", "192.0.3.1", "2001:db8::1"].map(admitting(["192.0.2.0/24", "2001:db8::/32"])),
    ).toEqual([true, false, true]);
    const { connect, log, server } = await serve({ options: () => ({ allow: { networks: ["127.0.0.2"] } }) });
    expect([server.address, (await connect()).heard.handshake]).toEqual(["127.0.0.1", []]);
    await logged(log, { action: "connect", result: "refused" });
  });

  it("is only a client with the token, if there is one", async () => {
    const options = () => ({ token: "open sesame", limits: { patienceMs: 2000 } });
    const { connect, server, log, root } = await serve({ options });
    const silent = await rawSocket(server.port);
    expect(await (await connect({ token: "open sesame" })).ls(root, "-d")).toEqual([root]);
    expect((await connect({ token: "guess" })).heard.handshake).toEqual([]);
    expect((await connect({ extension: false })).heard.notice[0].text).toContain("requires a token");
    expect(await collect(silent)).toEqual([]);
    await logged(log, { result: "refused", detail: "the token was not given in time" });
  });

  it("is logged, coming and going", async () => {
    const { connect, log } = await serve();
    const { socket } = await connect();
    const client = `127.0.0.1:${socket.local.port}`;
    await logged(log, { client, action: "connect", result: "ok" });
    await socket.close();
    await logged(log, { client, action: "disconnect", result: "ok" });
  });

  it("is no more clients than the limit", async () => {
    const { connect, server } = await serve({ options: () => ({ limits: { clients: 2 } }) });
    const clients = [await connect(), await connect(), await connect()];
    expect([server.clients, clients.map(({ heard }) => heard.handshake.length)]).toEqual([2, [1, 1, 0]]);
  });

  it.each([
    { roots: [] },
    { roots: ["/no/such/place"] },
    { token: " " },
    { allow: { networks: ["a.example"] } },
    { limits: { clients: 0 } },
  ])("is nobody with the options %j", async (options) => {
    const { host, root } = await site();
    await expect(startServer({ host, roots: [root], port: 0, ...options })).rejects.toMatchObject({
      code: "BAD_OPTION",
    });
  });
});

it("shows what clients need of the environment, and no secret", async () => {
  const secrets = {
    AWS_ID: "x",
    DIFX_DB_PASSWORD: "x",
    DIFX_URL: "mysql://u:p@h/db",
    DIFX_NOTE: "is sesame",
  };
  const { connect } = await serve({
    env: () => ({ ...secrets, DIFX_HEAD_NODE: "head", SITE: "here" }),
    options: () => ({ token: "sesame", allow: { environment: ["SITE", "DIFX_NOTE"] } }),
  });
  const client = await connect({ token: "sesame" });
  const called = JSON.parse(
    Buffer.concat((await collect(client.connection.call("describe"))).map(({ body }) => body)),
  );
  for (const { environment } of [client.heard.handshake[0].server, called]) {
    expect(environment).toMatchObject({ DIFX_HEAD_NODE: "head", SITE: "here" });
    expect(Object.keys(secrets).filter((name) => name in environment)).toEqual([]);
  }
});

it("knows a search path that would let DiFX load an upload", async () => {
  expect(withoutRelativePaths({ PATH: ".:/a::/b", LD_LIBRARY_PATH: ":", X: "." })).toEqual({
    PATH: "/a:/b",
    X: ".",
  });
  const { log } = await serve({ env: () => ({ LD_LIBRARY_PATH: "/a:" }) });
  await logged(log, { subject: "LD_LIBRARY_PATH", result: "failed" });
});

it("keeps calls inside the roots too", async () => {
  const { connect, outside } = await serve();
  const call = (await connect()).connection.call("read", { head: { path: join(outside, "secret") } });
  await expect(call.reply()).rejects.toMatchObject({ code: "ACCESS_DENIED" });
});

describe("calling back", () => {
  async function calledBack(client, request, address) {
    const listener = await listenTcp({ port: 0 });
    const conversation = client.connection.open(request, { address, port: listener.port });
    for await (const socket of listener) {
      const input = conversation.attach(socket.write);
      const closed = (async () => {
        for await (const chunk of socket) input.receive(chunk);
        input.end();
      })();
      return { conversation, closed };
    }
  }

  it("goes to the address that asked, whatever the request says, and closes at the end", async () => {
    const { connect, root } = await serve();
    const client = await connect({ mode: "callback" });
    const { conversation, closed } = await calledBack(
      client,
      { kind: "upload", path: join(root, "f") },
      "127.0.0.2",
    );
    await conversation.send([
      { kind: "size", size: 2 },
      { kind: "data", bytes: Buffer.from("hi") },
    ]);
    expect(await collect(conversation)).toEqual([{ kind: "stored", size: 2 }]);
    await closed;
    expect(readFileSync(join(root, "f"), "utf8")).toBe("hi");
  });

  it("is refused to port 0 or the server's own, and a failure is told", async () => {
    const { connect, root, server } = await serve();
    const client = await connect({ mode: "callback" });
    for (const port of [0, server.port]) {
      client.connection.open(
        { kind: "start", input: put(join(root, "j.input")), ...NODES },
        { address: "", port },
      );
      await until(() =>
        client.heard.notice.some(({ text }) => text.endsWith(`does not call back to port ${port}`)),
      );
    }
    expect(server.clients).toBe(1);
  });
});

describe("bad input", () => {
  it("past the limit of size ends that connection at once, with the reason", async () => {
    const { server, connect, root } = await serve();
    const socket = await rawSocket(server.port);
    await socket.write(Buffer.from("000000037fffffff", "hex"));
    expect(`${Buffer.concat(await collect(socket))}`).toContain("the limit is");
    expect(await (await connect()).ls(root, "-d")).toEqual([root]);
  });

  it("of any kind leaves the server serving, with nothing gone wrong inside it", async () => {
    const { server, connect, root, log } = await serve();
    const field = fc.constantFrom(
      "",
      "x",
      "*",
      "{",
      "'",
      "-",
      "..",
      root,
      `${root}/x`,
      "rm",
      "ls",
      "to DiFX",
      "from DiFX",
      "-1",
    );
    const names = [
      "operation",
      "path",
      "arg",
      "direction",
      "origin",
      "destination",
      "input",
      "passPath",
      "file",
      "command",
    ];
    const types = [
      "FileOperation",
      "FileTransfer",
      "Vex2DifxRun",
      "MachinesDefinition",
      "Start",
      "Stop",
      "Command",
    ];
    const request = fc
      .tuple(fc.constantFrom(...types), fc.array(field, { minLength: 10, maxLength: 10 }))
      .map(([type, values]) => {
        const body = names.map((name, at) => `<${name}>${values[at]}</${name}>`).join("");
        return [
          3,
          Buffer.from(
            `<difxMessage><header><type>Difx${type}</type></header><body>${body}</body></difxMessage>`,
          ),
        ];
      });
    const junk = fc.tuple(
      fc.constantFrom(1, 2, 3, 8, 13, 17, 22, 23, 24, 1001, 1006),
      fc.uint8Array({ maxLength: 20 }),
    );
    for (const packets of fc.sample(
      fc.array(fc.oneof({ arbitrary: request, weight: 4 }, junk), { minLength: 5 }),
      60,
    )) {
      const socket = await rawSocket(server.port);
      for (const [id, payload] of [[19, []], ...packets]) {
        const head = Buffer.alloc(8);
        head.writeInt32BE(id);
        head.writeInt32BE(payload.length, 4);
        void socket.write(Buffer.concat([head, Buffer.from(payload)]));
      }
      await socket.close();
    }
    await until(() => server.clients === 0);
    expect(await (await connect()).ls(root, "-d")).toEqual([root]);
    expect(
      log.filter(({ action, detail }) => action === "serve" || /undefined|not a function/.test(detail ?? "")),
    ).toEqual([]);
  });
});
