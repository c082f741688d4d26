import { setTimeout as sleep } from "node:timers/promises";
import { until } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { FLOOD, host, next, pair, rawPair, readAll } from "./support.js";

const text = (string) => Buffer.from(string);

describe("a connection", () => {
  it("carries any writes in order, and sends them all before it closes", async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.nat(70_000), fc.boolean()), { maxLength: 12 }),
        fc.integer({ min: 1, max: 100_000 }),
        async (writes, highWaterBytes) => {
          const { client, server } = await pair({ highWaterBytes });
          const received = readAll(server);
          const chunks = writes.map(([size], index) => Buffer.alloc(size, index));
          for (const [index, chunk] of chunks.entries()) {
            const written = client.write(chunk);
            if (writes[index][1]) await written;
          }
          expect(await client.close()).toBeUndefined();
          expect((await received).equals(Buffer.concat(chunks))).toBe(true);
          expect(await server.closed).toBeUndefined();
        },
      ),
      { numRuns: 30 },
    );
  });

  it("knows both addresses", async () => {
    const { client, server } = await pair();
    expect(client.local).toEqual(server.remote);
    expect(client.remote).toEqual({ host, port: server.local.port });
  });

  it("holds a write back until the peer reads, and says how much is queued", async () => {
    const { client, server } = await pair();
    let written = false;
    const write = client.write(FLOOD).then(() => (written = true));
    await sleep(100);
    expect([written, client.queuedBytes]).toEqual([false, FLOOD.length]);
    const received = readAll(server);
    await write;
    expect(client.queuedBytes).toBe(0);
    await client.close();
    expect((await received).length).toBe(FLOOD.length);
  });

  it("lets other work run during a loop of writes that the system takes at once", async () => {
    const { client } = await pair({ highWaterBytes: 100 });
    let turned = false;
    setImmediate(() => (turned = true));
    for (let count = 0; count < 5; count++) await client.write(FLOOD.subarray(0, 100));
    expect(turned).toBe(true);
  });

  it("gives what had arrived before it throws for a reset", async () => {
    const { client, raw } = await rawPair();
    raw.write("last words");
    await sleep(100);
    raw.resetAndDestroy();
    expect(await client.closed).toMatchObject({ code: "BROKEN", message: expect.stringContaining("reset") });
    expect(String(await next(client))).toBe("last words");
    await expect(next(client)).rejects.toMatchObject({ code: "BROKEN" });
    await expect(client.write(text("x"))).rejects.toMatchObject({ code: "BROKEN" });
  });

  it("fails a waiting write when the peer goes, and harms nobody who did not await one", async () => {
    const { client, raw } = await rawPair();
    raw.pause();
    const write = client.write(FLOOD);
    raw.resetAndDestroy();
    await expect(write).rejects.toMatchObject({ code: "BROKEN" });
    void client.write(text("unheard"));
    await sleep(10);
    expect(client.queuedBytes).toBe(0);
  });

  it("notices the peer's close without being read", async () => {
    const { client, server } = await pair();
    await server.close();
    expect(await client.closed).toBeUndefined();
    await expect(client.write(text("x"))).rejects.toMatchObject({ code: "CLOSED" });
  });

  it("keeps unread bytes after the peer has closed", async () => {
    const { client, server } = await pair();
    await server.write(text("bye"));
    await server.close();
    await sleep(50);
    expect(String(await readAll(client))).toBe("bye");
  });

  it("can answer a peer that has ended its half, if asked to", async () => {
    const { client, raw } = await rawPair({ halfOpen: true });
    raw.end("question");
    expect(String(await readAll(client))).toBe("question");
    await client.write(text("answer"));
    await client.close();
    expect(String(await readAll(raw))).toBe("answer");
  });

  it("closes when a loop is left, and the peer that is still sending gets the last words", async () => {
    const { client, server } = await pair();
    void client.write(FLOOD.subarray(0, 8 * 2 ** 20));
    for await (const _ of server) {
      void server.write(text("too much"));
      break;
    }
    expect(String(await readAll(client))).toBe("too much");
    expect(await server.closed).toBeUndefined();
  });

  it("closes without waiting for a peer that keeps its half open", async () => {
    const { client } = await rawPair({ closeTimeoutMs: 0 });
    expect(await client.close()).toBeUndefined();
  });

  it.each(["close", "destroy"])("ends a waiting read on %s", async (how) => {
    const { client } = await pair();
    const read = readAll(client);
    void client[how]();
    expect((await read).length).toBe(0);
    expect(await client.closed).toBeUndefined();
  });

  it("fails a waiting write when it is destroyed", async () => {
    const { client } = await pair();
    const write = client.write(FLOOD);
    client.destroy();
    await expect(write).rejects.toMatchObject({ code: "CLOSED" });
  });
});

describe("the limits of a connection", () => {
  it("drops it when it is idle", async () => {
    const { client } = await pair({ idleTimeoutMs: 20 });
    await expect(readAll(client)).rejects.toMatchObject({
      code: "TIMEOUT",
      message: expect.stringContaining("20 ms"),
    });
  });

  it("lets the idle time-out be lifted and set again", async () => {
    const { client, server } = await pair({ idleTimeoutMs: 300 });
    client.setIdleTimeout(0);
    await sleep(400);
    await server.write(text("still here"));
    expect(String(await next(client))).toBe("still here");
    client.setIdleTimeout(1);
    expect((await client.closed).code).toBe("TIMEOUT");
  });

  it("drops a peer that does not read", async () => {
    const { client } = await pair({ writeTimeoutMs: 30 });
    await expect(client.write(FLOOD)).rejects.toMatchObject({ code: "TIMEOUT" });
  });

  it("says so when closing could not send everything", async () => {
    const { client } = await pair({ closeTimeoutMs: 30 });
    void client.write(FLOOD);
    expect(await client.close()).toMatchObject({
      code: "TIMEOUT",
      message: expect.stringContaining("unsent"),
    });
  });

  it("bounds the queue of a writer that never waits", async () => {
    const { client } = await pair({ maxQueuedBytes: 2 ** 20 });
    let most = 0;
    let failure: unknown;
    await until(() => {
      for (let count = 0; count < 100; count++) {
        client.write(FLOOD.subarray(0, 65_536)).catch((error) => (failure = error));
        most = Math.max(most, client.queuedBytes);
      }
      return failure;
    });
    expect(failure).toMatchObject({ code: "QUEUE_FULL" });
    expect(most).toBeLessThanOrEqual(2 ** 20 + 65_536);
  });
});
