import { execFileSync } from "node:child_process";
import { createSocket } from "node:dgram";
import { getEventListeners, once } from "node:events";
import { networkInterfaces } from "node:os";
import { describe, expect, it, onTestFinished } from "vitest";
import { type ListenOptions, listenUdp, openUdpSender, type UdpListener } from "../src/index.js";

const address = "127.0.0.1";
const withCode = (code: string, text = "") => ({ code, message: expect.stringContaining(text) });

async function connect(options: Partial<ListenOptions> = {}) {
  const listener = await listenUdp({ address, port: 0, ...options });
  const sender = await openUdpSender({ address, port: listener.port });
  onTestFinished(async () => {
    await Promise.all([listener.close(), sender.close()]);
  });
  return { listener, sender, send: (text: unknown) => sender.send(Buffer.from(String(text))) };
}

async function drain(listener: UdpListener) {
  await listener.flush();
  await listener.close();
  const texts = [];
  for await (const { bytes } of listener) texts.push(Buffer.from(bytes).toString());
  return texts;
}

/** Has another process send numbered datagrams, while this one reads none. */
function sendWhileBusy(port: number, count: number) {
  const script = `
    const socket = require("node:dgram").createSocket("udp4");
    const send = (n) => (n < ${count} ? socket.send(String(n), ${port}, "${address}", () => send(n + 1)) : socket.close());
    send(0);`;
  execFileSync(process.execPath, ["-e", script]);
}

describe("a listener", () => {
  it("gives a waiting reader the datagram and its source", async () => {
    const { listener, send } = await connect();
    const next = listener[Symbol.asyncIterator]().next();
    await send("a");
    expect((await next).value).toEqual({ bytes: Buffer.from("a"), address, port: expect.any(Number) });
  });

  it("reads empty and long datagrams whole and in order, even after it is closed", async () => {
    const { listener, send } = await connect();
    const texts = ["", "x".repeat(8000), "y".repeat(65_507), "z"];
    for (const text of texts) await send(text);
    expect(await drain(listener)).toEqual(texts);
    expect(listener).toMatchObject({ received: 4, dropped: 0 });
  });

  it("drops the oldest when its queue is full, and counts them", async () => {
    const { listener, send } = await connect({ queueLimit: 3 });
    for (let count = 0; count < 10; count++) await send(count);
    expect(await drain(listener)).toEqual(["7", "8", "9"]);
    expect(listener).toMatchObject({ received: 10, dropped: 7 });
  });

  it("flushes what came while the process was busy", async () => {
    const { listener } = await connect();
    sendWhileBusy(listener.port, 200);
    expect(listener.received).toBe(0);
    expect(await drain(listener)).toEqual(Array.from({ length: 200 }, (_, count) => String(count)));
  });

  it.skipIf(process.platform !== "linux")("counts what overflowed the kernel's buffer", async () => {
    const { listener } = await connect({ receiveBufferBytes: 4096 });
    expect(listener.droppedByKernel).toBe(0);
    sendWhileBusy(listener.port, 200);
    const heard = await drain(listener);
    expect(heard.length).toBeLessThan(200);
    expect(listener).toMatchObject({ dropped: 0, droppedByKernel: 200 - heard.length });
  });

  it("does not guess the kernel's count when two of its sockets share a port", async () => {
    const { port } = (await connect()).listener;
    expect((await connect({ port })).listener.droppedByKernel).toBeUndefined();
  });

  it("ends a flush though datagrams keep coming", async () => {
    const { listener, send } = await connect({ receiveBufferBytes: 8192 });
    let flushed = false;
    const flood = async () => {
      await send("x".repeat(500));
      if (!flushed) setImmediate(() => void (flushed || flood()));
    };
    await flood();
    await listener.flush();
    flushed = true;
    expect(listener.received).toBeGreaterThan(0);
  });

  it("ends a waiting reader when its signal aborts, and lets go of the signal", async () => {
    const abort = new AbortController();
    const { listener } = await connect({ signal: abort.signal });
    const next = listener[Symbol.asyncIterator]().next();
    abort.abort();
    expect((await next).done).toBe(true);
    await listener.close();
    expect(getEventListeners(abort.signal, "abort")).toEqual([]);
    await expect(listenUdp({ address, port: 0, signal: abort.signal })).rejects.toMatchObject({
      name: "AbortError",
    });
  });

  it("frees its port when a loop over it is left", async () => {
    const { listener, send } = await connect();
    await send("a");
    for await (const _ of listener) break;
    expect((await connect({ port: listener.port, exclusive: true })).listener.port).toBe(listener.port);
  });

  it("can be left while a read is waiting", async () => {
    const iterator = (await connect()).listener[Symbol.asyncIterator]();
    const next = iterator.next();
    await iterator.return?.();
    expect((await next).done).toBe(true);
  });

  it("shares its port, unless it is exclusive", async () => {
    const { port } = (await connect()).listener;
    const other = createSocket({ type: "udp4", reuseAddr: true }).bind(port, address);
    await once(other, "listening");
    other.close();
    await expect(listenUdp({ address, port, exclusive: true })).rejects.toMatchObject(
      withCode("LISTEN_FAILED", `${address}:${port}: another socket`),
    );
  });

  it.each([
    [{ port: 65_536 }, "BAD_OPTION", "port must be"],
    [{ port: Number.NaN }, "BAD_OPTION", "port must be"],
    [{ queueLimit: 0 }, "BAD_OPTION", "queueLimit"],
    [{ receiveBufferBytes: -1 }, "BAD_OPTION", "receiveBufferBytes"],
    [{ address: "" }, "BAD_OPTION", "neither"],
    [{ address: "127.0.1" }, "BAD_OPTION", "neither"],
    [{ address: "::1" }, "BAD_OPTION", "neither"],
    [{ interface: "nosuch0" }, "UNKNOWN_INTERFACE", "(127.0.0.1)"],
  ])("refuses %j", async (options, code, text) => {
    await expect(listenUdp({ address, port: 0, ...options })).rejects.toMatchObject(withCode(code, text));
  });
});

describe("a sender", () => {
  it("finishes what it is sending before it closes, and then refuses more", async () => {
    const { listener, sender, send } = await connect();
    const sending = [send("a"), send("b")];
    await sender.close();
    await Promise.all(sending);
    await expect(send("c")).rejects.toMatchObject(withCode("CLOSED"));
    expect(await drain(listener)).toEqual(["a", "b"]);
  });

  it("goes on after a datagram that is too long", async () => {
    const { listener, send } = await connect();
    await expect(send("x".repeat(70_000))).rejects.toMatchObject(withCode("SEND_FAILED", "too long"));
    await send("a");
    expect(await drain(listener)).toEqual(["a"]);
  });

  it("is not upset when the listener has gone", async () => {
    const { listener, send } = await connect();
    await listener.close();
    await send("a");
    await expect(send("b")).resolves.toBeUndefined();
  });

  it("takes a host and an interface by name", async () => {
    const { listener } = await connect();
    const [name] =
      Object.entries(networkInterfaces()).find(([, all]) => all?.some((each) => each.address === address)) ??
      [];
    const sender = await openUdpSender({
      address: "localhost",
      port: listener.port,
      interface: name,
      ttl: 1,
    });
    await sender.send(Buffer.from("a"));
    await sender.close();
    expect(await drain(listener)).toEqual(["a"]);
  });

  it.each([{ port: 0 }, { ttl: 0 }, { ttl: 256 }])("refuses %j", async (options) => {
    const { port } = (await connect()).listener;
    await expect(openUdpSender({ address, port, ...options })).rejects.toMatchObject(withCode("BAD_OPTION"));
  });
});
