import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CallError, LIMITS } from "../src/index.js";
import {
  anyCuts,
  bytes,
  collect,
  connected,
  isPending,
  join,
  loneServer,
  packet,
  settled,
  thrown,
} from "./support.js";

const BLOCK = { body: new Uint8Array(64 * 1024) };
const part = (head, body = bytes()) => ({ head, body });

async function called(request?, options = {}) {
  const ends = await connected({ server: { methods: ["m"] }, ...options });
  const ours = ends.client.call("m", request);
  const { call: theirs } = await ends.nextEvent();
  return { ...ends, ours, theirs };
}

/** Sends blocks until told to stop, and counts those that have gone. */
function flood(call) {
  const progress = { bytes: 0, failure: undefined };
  (async () => {
    for (; progress.bytes < 16 * LIMITS.callWindow; progress.bytes += BLOCK.body.length)
      await call.send(BLOCK);
  })().catch((error) => (progress.failure = error));
  return progress;
}

describe("a call", () => {
  it("carries any request, parts and reply, with input cut anywhere", async () => {
    const json = fc.jsonValue({ maxDepth: 2 }).map((value) => JSON.parse(JSON.stringify(value)));
    const anyPart = fc.record({ head: fc.option(json, { nil: undefined }), body: fc.uint8Array() });
    await fc.assert(
      fc.asyncProperty(anyPart, fc.array(anyPart), anyPart, anyCuts, async (request, parts, reply, sizes) => {
        const { ours, theirs } = await called(request, { sizes });
        for (const each of parts) void ours.send(each);
        ours.end();
        for await (const each of theirs) await theirs.send(each);
        theirs.reply(reply);
        expect([theirs.request, await collect(ours), await ours.reply()]).toEqual([request, parts, reply]);
      }),
      { numRuns: 40 },
    );
  });

  it("carries a run of bytes of any length", async () => {
    const { ours, theirs } = await called();
    const body = Buffer.alloc(3 * LIMITS.callPart + 5, "abcdefg");
    void theirs.send({ body });
    theirs.reply();
    expect(body.equals(join((await collect(ours)).map((each) => each.body)))).toBe(true);
  });

  it("fails with the server's code, after the parts that were sent", async () => {
    const { ours, theirs } = await called();
    void theirs.send({ head: "a line" });
    theirs.fail({ code: "NOT_FOUND", message: "/f is missing", details: { path: "/f" } });
    expect(await ours.read()).toEqual(part("a line"));
    await expect(ours.read()).rejects.toBeInstanceOf(CallError);
    await expect(ours.reply()).rejects.toMatchObject({ code: "NOT_FOUND", details: { path: "/f" } });
  });

  it("can still fail when its reply, or the failure's details, cannot be sent", async () => {
    const { ours, theirs } = await called();
    expect(thrown(() => theirs.reply({ body: new Uint8Array(LIMITS.callPart + 1) })).code).toBe("TOO_LARGE");
    expect(thrown(() => theirs.reply({ head: 1n })).code).toBe("BAD_VALUE");
    theirs.fail({ code: "X", message: "y", details: 1n });
    theirs.fail({ code: "SECOND", message: "y" });
    expect(thrown(() => theirs.reply()).code).toBe("WRONG_STATE");
    await expect(ours.reply()).rejects.toMatchObject({ code: "X" });
  });

  it("stops a stream at its window until it is read, and holds up nothing else", async () => {
    const { client, ours, theirs, nextEvent } = await called();
    const progress = flood(theirs);
    const other = client.call("m");
    (await nextEvent()).call.reply({ head: 1 });
    expect(await other.reply()).toEqual(part(1));
    expect(progress.bytes).toBe(LIMITS.callWindow);
    for (let count = 0; count < 40; count++) await ours.read();
    await settled();
    expect(progress.bytes).toBe(40 * BLOCK.body.length + LIMITS.callWindow);
  });

  it("sends a server no part until it reads, and says why if it never will", async () => {
    const { ours, theirs } = await called();
    const progress = flood(ours);
    await settled();
    expect(progress.bytes).toBe(0);
    theirs.fail({ code: "ACCESS_DENIED", message: "no" });
    await settled();
    expect(progress.failure.code).toBe("ACCESS_DENIED");
  });

  it("gets its reply past a stream that nobody wants", async () => {
    const { ours, theirs } = await called();
    void theirs.send({ body: new Uint8Array(3 * LIMITS.callWindow) });
    theirs.reply({ head: "ok" });
    expect(await ours.reply()).toEqual(part("ok"));
    await expect(ours.read()).rejects.toMatchObject({ code: "WRONG_STATE" });
  });

  it("is given up when its sender runs far ahead without waiting", async () => {
    const { ours, theirs } = await called();
    for (let count = 0; count < 200; count++) void theirs.send(BLOCK);
    await expect(collect(ours)).rejects.toMatchObject({ code: "BUFFER_FULL" });
  });

  it("is cancelled at both ends by leaving its loop", async () => {
    const { ours, theirs, events } = await called();
    const progress = flood(theirs);
    for await (const _ of ours) break;
    await settled();
    expect(progress.failure).toMatchObject({ code: "CANCELLED", fault: "peer" });
    await expect(theirs.read()).rejects.toBe(theirs.signal.reason);
    await expect(ours.reply()).rejects.toMatchObject({ code: "CANCELLED", fault: "local" });
    theirs.reply();
    expect(events.client).toHaveLength(1);
  });

  it("fails at both ends with the connection", async () => {
    const { client, server, ours, theirs } = await called();
    const [reply, upload] = [ours.reply(), collect(theirs)];
    expect(await isPending(reply)).toBe(true);
    client.end();
    server.end();
    await expect(upload).rejects.toMatchObject({ code: "CLOSED" });
    await expect(reply).rejects.toMatchObject({ code: "CLOSED" });
  });

  it("is refused locally when it is unknown, too large or one too many", async () => {
    const { client, ours } = await called();
    expect(thrown(() => client.call("other")).code).toBe("UNSUPPORTED");
    expect(thrown(() => client.call("m", { body: new Uint8Array(LIMITS.callRequest) })).code).toBe(
      "TOO_LARGE",
    );
    for (let count = 1; count < LIMITS.open; count++) client.call("m");
    expect(thrown(() => client.call("m")).code).toBe("TOO_MANY");
    ours.cancel();
    expect(client.call("m").method).toBe("m");
  });
});

describe("a server whose client breaks the rules of calls", () => {
  const ask = (version) => packet(1001, `{"versions":[${version}]}`);
  const envelope = (call, type, head = "") => packet(1006, call, type, head.length, head);
  const request = (call, method = "m") => envelope(call, 1, `{"method":"${method}"}`);

  it.each([
    ["a call without asking", [request(1)], "WRONG_STATE"],
    ["a call in a version that was not offered", [ask(7), request(1)], "WRONG_STATE"],
    ["a part without credit", [ask(1), request(1), envelope(1, 2)], "MALFORMED"],
    ["a number that is in use", [ask(1), request(1), request(1)], "MALFORMED"],
    ["a head that is not JSON", [ask(1), envelope(1, 1, "{")], "MALFORMED"],
    ["a head longer than its packet", [ask(1), packet(1006, 1, 1, 99)], "MALFORMED"],
    ["a reply", [ask(1), request(1), envelope(1, 4)], "MALFORMED"],
    ["a credit that is no number", [ask(1), request(1), envelope(1, 7, '"x"')], "MALFORMED"],
  ])("ends the connection for %s", (_, packets, code) => {
    const events = loneServer({ methods: ["m"] }).server.receive(join(packets));
    expect(events.at(-1)).toMatchObject({ kind: "failed", error: { code, fault: "peer" } });
  });

  it("answers an unknown method, and one call too many, by itself", () => {
    const { server, sent } = loneServer({ methods: ["m"] });
    const calls = Array.from({ length: LIMITS.open + 1 }, (_, call) => request(call));
    expect(server.receive(join([ask("9,1"), request(-1, "constructor"), ...calls]))).toHaveLength(
      LIMITS.open,
    );
    expect(Buffer.from(sent()).toString()).toMatch(/"version":1.*UNSUPPORTED.*TOO_MANY/s);
  });
});
