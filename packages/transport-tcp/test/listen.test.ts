import { getEventListeners } from "node:events";
import { Socket } from "node:net";
import { until } from "@difx/testing";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { connectTcp, formatAddress, listenTcp } from "../src/index.js";
import { closedPort, connect, host, listen, next, readAll } from "./support.js";

describe("listening", () => {
  it("is on loopback unless told otherwise", async () => {
    expect((await listen()).host).toBe("127.0.0.1");
  });

  it("queues connections in order until they are taken", async () => {
    const listener = await listen();
    for (const word of ["one", "two"]) {
      const client = await connect(listener.port);
      await client.write(Buffer.from(word));
      await client.close();
    }
    expect(String(await readAll(await next(listener)))).toBe("one");
    expect(String(await readAll(await next(listener)))).toBe("two");
  });

  it("names the address that is taken", async () => {
    const { port } = await listen();
    await expect(listenTcp({ port })).rejects.toMatchObject({
      code: "LISTEN_FAILED",
      message: `cannot listen on 127.0.0.1:${port}: another program is using that port`,
    });
  });

  it("turns away connections past its limit, and counts them", async () => {
    const listener = await listen({ maxConnections: 1 });
    await connect(listener.port);
    await (await connect(listener.port)).closed;
    expect(await until(() => listener.refused)).toBe(1);
  });

  it("frees its port on close, and leaves open the connections that it gave", async () => {
    const listener = await listen();
    const client = await connect(listener.port);
    const untaken = await connect(listener.port);
    for await (const server of listener) {
      onTestFinished(() => server.destroy());
      void next(server).then(server.write);
      break;
    }
    await untaken.closed;
    await listen({ port: listener.port });
    await client.write(Buffer.from("echo"));
    expect(String(await next(client))).toBe("echo");
  });

  it("ends a waiting loop when its signal is aborted", async () => {
    const controller = new AbortController();
    const waiting = next(await listen({ signal: controller.signal }));
    controller.abort();
    expect(await waiting).toBeUndefined();
  });
});

describe("connecting", () => {
  /** A socket that never gets an answer, with no packet sent. */
  function neverAnswer() {
    const spy = vi.spyOn(Socket.prototype, "connect").mockReturnThis();
    onTestFinished(() => spy.mockRestore());
  }

  it("reaches an IPv4 listener as localhost", async () => {
    const { port } = await listen();
    expect((await connect(port, { host: "localhost" })).remote).toEqual({ host, port });
  });

  it.each([host, "localhost"])("says when nothing listens on %s", async (name) => {
    const port = await closedPort();
    await expect(connectTcp({ host: name, port })).rejects.toMatchObject({
      code: "CONNECT_FAILED",
      message: `cannot connect to ${name}:${port}: nothing is listening there`,
    });
  });

  it("says when a name is unknown", async () => {
    const spy = vi.spyOn(Socket.prototype, "connect").mockImplementation(function () {
      return this.destroy(Object.assign(new Error("getaddrinfo"), { code: "ENOTFOUND" }));
    });
    onTestFinished(() => spy.mockRestore());
    await expect(connectTcp({ host, port: await closedPort() })).rejects.toMatchObject({
      code: "UNKNOWN_HOST",
    });
  });

  it("gives up after its time-out", async () => {
    const port = await closedPort();
    neverAnswer();
    await expect(connectTcp({ host, port, connectTimeoutMs: 10 })).rejects.toMatchObject({ code: "TIMEOUT" });
  });

  it("gives up with the signal's reason", async () => {
    const port = await closedPort();
    neverAnswer();
    const controller = new AbortController();
    const attempt = connectTcp({ host, port, signal: controller.signal });
    controller.abort(new Error("enough"));
    await expect(attempt).rejects.toThrow("enough");
  });

  it("lets go of the signal once it is connected", async () => {
    const { signal } = new AbortController();
    await connect((await listen()).port, { signal });
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  it.each([{ port: 0 }, { port: 65_536 }, { port: Number.NaN }, { host: "" }, { idleTimeoutMs: -1 }])(
    "refuses %o",
    async (bad) => {
      const { port } = await listen();
      await expect(connectTcp({ host, port, ...bad })).rejects.toMatchObject({ code: "BAD_OPTION" });
    },
  );

  it("writes an IPv6 address in brackets", () => {
    expect(formatAddress({ host: "::1", port: 80 })).toBe("[::1]:80");
  });
});
