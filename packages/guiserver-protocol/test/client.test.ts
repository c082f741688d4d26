import { describe, expect, it } from "vitest";
import { ClientConnection, LIMITS } from "../src/index.js";
import {
  bytes,
  collect,
  frames,
  isPending,
  join,
  OLD_HANDSHAKE,
  oldServersClient,
  packet,
  split,
  thrown,
} from "./support.js";

const ls = { kind: "ls", path: "/" };
const download = { kind: "download", path: "/f" };
const start = { kind: "start", input: "/j.input", manager: "m", datastreams: ["d"], processes: [] };
const MIB = new Uint8Array(2 ** 20);

describe("a client of the original server", () => {
  it.each([
    [{}, [1001, 8, 1001, 8], 19],
    [{ extension: false, mode: "callback" }, [8, 8], 20],
  ])(
    "repeats its greeting, and only once answered sets the mode and a prefix",
    (options, greetings, mode) => {
      const output = [];
      const client = new ClientConnection({
        write: (each) => output.push(each),
        token: "secret",
        ...options,
      });
      client.greet();
      client.greet();
      expect(thrown(() => client.open(ls))).toMatchObject({ code: "WRONG_STATE", fault: "local" });
      expect(split(join(output.splice(0))).map(({ id }) => id)).toEqual(greetings);
      expect(client.receive(bytes(OLD_HANDSHAKE, OLD_HANDSHAKE))).toHaveLength(2);
      expect(join(output)).toEqual(bytes(packet(mode), packet(13)));
      expect(client.methods).toBeUndefined();
      expect(thrown(() => client.call("stat")).code).toBe("UNSUPPORTED");
    },
  );

  it("takes any variable's name as a name", () => {
    const [{ server }] = oldServersClient().client.receive(bytes(packet(12, "__proto__=x=y"), packet(18)));
    expect(Object.entries(server.environment)).toEqual([["__proto__", "x=y"]]);
  });

  it("refuses a handshake that never ends", () => {
    const variables = Array(5).fill(packet(12, "x".repeat(LIMITS.text)));
    expect(oldServersClient().client.receive(join(variables))).toMatchObject([
      { error: { code: "TOO_LARGE" } },
    ]);
  });

  it("starts at a channel that another client is unlikely to share", () => {
    const channels = Array.from({ length: 3 }, () => {
      const { client, sent } = oldServersClient({ firstChannel: undefined });
      client.open({ kind: "monitor" });
      return split(sent())[0].payload.readInt32BE(0);
    });
    expect(new Set(channels).size).toBeGreaterThan(1);
  });

  it.each([
    { kind: "fileOperation", operation: "rm", arg: "-r", path: `/${"é".repeat(500)}` },
    { kind: "fileOperation", operation: "mv", path: `/${"a".repeat(600)}`, arg: `/${"b".repeat(600)}` },
    { kind: "mark5Copy", mark5: "u", vsn: "v", scans: "1,".repeat(16), destination: "/d" },
    { ...start, mpiOptions: "x".repeat(1024) },
    { ...start, datastreams: Array(51).fill("d") },
    { ...start, processes: Array(2).fill({ nodes: Array(51).fill("p"), threads: 1 }) },
  ])("does not send what the server would silently cut (%#)", (request) => {
    const { client, sent } = oldServersClient();
    const error = thrown(() =>
      request.kind === "fileOperation" ? client.post(request) : client.open(request),
    );
    expect(error).toMatchObject({ code: "TOO_LARGE", fault: "local" });
    expect(sent()).toHaveLength(0);
  });

  it("does not send a path with a NUL, or a selection with no keyword", () => {
    const { client } = oldServersClient();
    expect(thrown(() => client.open({ ...ls, path: "/a\0b" })).code).toBe("BAD_VALUE");
    expect(thrown(() => client.configure({ selection: ["diagnostic"] })).code).toBe("BAD_VALUE");
  });

  it("trusts a last item over the loss of the connection, and fails what had none", async () => {
    const { client } = oldServersClient();
    const [finished, cutShort] = [client.open(start), client.open(download)];
    client.receive(bytes(frames(8, 9, "half"), frames(7, 101, 0), 22));
    client.end(new Error("reset"));
    expect(await collect(finished)).toEqual([{ kind: "done" }]);
    expect(await cutShort.read()).toEqual({ kind: "size", size: 9 });
    await expect(collect(cutShort)).rejects.toMatchObject({
      code: "CLOSED",
      fault: "peer",
      message: "the connection to the server closed in the middle of a packet",
      cause: { message: "reset" },
    });
    expect(thrown(() => client.open(ls)).code).toBe("CLOSED");
  });

  it("loses only the conversation that is malformed", async () => {
    const { client } = oldServersClient();
    const [bad, good] = [client.open(ls), client.open(ls)];
    expect(client.receive(bytes(frames(7, -4), frames(99, "stray"), frames(8, 0)))).toEqual([]);
    await expect(collect(bad)).rejects.toMatchObject({ code: "MALFORMED", fault: "peer" });
    expect(await collect(good)).toEqual([{ kind: "end" }]);
  });

  it("fails a conversation whose call-back socket closes early", async () => {
    const { client } = oldServersClient({ mode: "callback" });
    const conversation = client.open(ls, { address: "127.0.0.1", port: 50_300 });
    conversation.attach(() => {}).end();
    await expect(collect(conversation)).rejects.toMatchObject({ code: "CLOSED" });
    expect(thrown(() => client.open(ls)).code).toBe("BAD_VALUE");
  });
});

describe("a connection's buffer", () => {
  it("keeps nothing of the caller's chunk, and makes one item of many frames", async () => {
    const { client } = oldServersClient();
    const conversation = client.open(download);
    const chunk = Buffer.from(bytes(frames(7, 4, "ab", "cd"), packet(1, "xy")));
    const events = client.receive(chunk);
    chunk.fill(0);
    expect((await collect(conversation))[1]).toEqual({ kind: "data", bytes: bytes("abcd") });
    expect(events).toEqual([{ kind: "message", datagram: bytes("xy") }]);
  });

  it.each([
    ["read", (conversation) => conversation.read()],
    ["closed", (conversation) => conversation.close()],
    ["left", (conversation) => conversation[Symbol.asyncIterator]().return()],
  ])("holds the socket back until the conversation is %s", async (_, free) => {
    const { client } = oldServersClient({ bufferBytes: 1000 });
    const conversation = client.open(download);
    client.receive(frames(7, 2 ** 30, MIB));
    await conversation.read();
    const ready = client.ready();
    expect(await isPending(ready)).toBe(true);
    await free(conversation);
    await ready;
  });

  it("is not held by a finished conversation that nobody reads", async () => {
    const { client } = oldServersClient({ bufferBytes: 1000 });
    client.open(download);
    client.receive(frames(7, MIB.length, MIB));
    expect(await isPending(client.ready())).toBe(false);
  });

  it("gives up the conversation that overruns it, and no other", async () => {
    const { client } = oldServersClient({ bufferBytes: 1000 });
    const [greedy, modest] = [client.open(download), client.open(ls)];
    client.receive(frames(7, 2 ** 30));
    const chunk = bytes(frames(7, MIB), frames(8, 1, "\n"));
    for (let count = 0; count < 40; count++) client.receive(chunk);
    client.receive(frames(8, 0));
    await expect(collect(greedy)).rejects.toMatchObject({ code: "BUFFER_FULL", fault: "local" });
    expect(await collect(modest)).toHaveLength(41);
  });

  it("limits the conversations that are open", () => {
    const { client } = oldServersClient();
    const opened = Array.from({ length: LIMITS.open }, () => client.open({ kind: "monitor" }));
    expect(thrown(() => client.open(ls)).code).toBe("TOO_MANY");
    opened[0].close();
    expect(client.open(ls).kind).toBe("ls");
  });
});

describe("sending", () => {
  const upload = { kind: "upload", path: "/f" };

  it("waits as the write does", async () => {
    const writes = [];
    const { client } = oldServersClient({ write: () => new Promise((resolve) => writes.push(resolve)) });
    const sent = client.open(upload).send({ kind: "size", size: 1 });
    expect(await isPending(sent)).toBe(true);
    writes.at(-1)();
    await sent;
  });

  it("rejects when the write fails, and the answer can still be read", async () => {
    const { client } = oldServersClient({ write: () => Promise.reject(new Error("broken pipe")) });
    const conversation = client.open(upload);
    await expect(conversation.send({ kind: "size", size: 1 })).rejects.toThrow("broken pipe");
    client.receive(frames(7, -3));
    await expect(conversation.send({ kind: "data", bytes: bytes("a") })).rejects.toMatchObject({
      code: "CLOSED",
    });
    expect(await conversation.read()).toEqual({ kind: "failed", reason: "denied" });
  });
});
