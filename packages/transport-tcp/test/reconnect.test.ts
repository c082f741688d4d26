import { setTimeout as sleep } from "node:timers/promises";
import { until } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { reconnectTcp } from "../src/index.js";
import { closedPort, host, listen, next } from "./support.js";

function start(port, options = {}) {
  const link = reconnectTcp({ host, port, retryMs: 10, ...options });
  onTestFinished(() => link.close());
  const seen = [];
  const watched = (async () => {
    for await (const status of link.watch()) seen.push(status);
    return seen.map(({ state }) => state);
  })();
  return { link, seen, watched };
}

describe("a reconnecting connection", () => {
  it("retries until there is a server", async () => {
    const port = await closedPort();
    const { link, seen } = start(port);
    await until(() => seen.length >= 4);
    expect(seen.slice(0, 3)).toMatchObject([
      { state: "connecting", attempt: 1, address: { host, port } },
      { state: "broken", error: { code: "CONNECT_FAILED" } },
      { state: "connecting", attempt: 2 },
    ]);
    await listen({ port });
    expect((await next(link)).remote.port).toBe(port);
    expect(link.status.state).toBe("connected");
  });

  it.each(["server", "client"])("gives a new connection when the %s drops the old one", async (who) => {
    const listener = await listen();
    const { link, seen, watched } = start(listener.port);
    const first = await next(link);
    const accepted = await next(listener);
    (who === "server" ? accepted : first).destroy();
    const second = await next(link);
    await second.write(Buffer.from("again"));
    expect(String(await next(await next(listener)))).toBe("again");
    await link.close();
    expect(await watched).toEqual(["connecting", "connected", "broken", "connecting", "connected", "closed"]);
    expect(seen[3].attempt).toBe(1);
    expect(await next(link)).toBeUndefined();
  });

  it("waits between attempts", async () => {
    const { seen } = start(await closedPort(), { retryMs: 60_000 });
    await until(() => seen.length === 2);
    await sleep(50);
    expect(seen.map(({ state }) => state)).toEqual(["connecting", "broken"]);
  });

  it("moves to a new address without waiting, and stays for the same one", async () => {
    const [a, b] = [await listen(), await listen()];
    const { link, watched } = start(await closedPort(), { retryMs: 60_000 });
    await until(() => link.status.state === "broken");
    link.setAddress(a);
    const first = await next(link);
    link.setAddress({ host, port: a.port });
    link.setAddress(b);
    await first.closed;
    expect((await next(link)).remote.port).toBe(b.port);
    await link.close();
    expect((await watched).join(" ")).toBe(
      "connecting broken connecting connected connecting connected closed",
    );
    expect(() => link.setAddress(a)).toThrow("closed");
  });

  it("ends at the last address after any changes, by legal steps", async () => {
    const ports = [(await listen()).port, (await listen()).port, await closedPort()];
    const steps = fc.array(fc.tuple(fc.constantFrom(...ports), fc.nat(3)), { maxLength: 6 });
    await fc.assert(
      fc.asyncProperty(steps, async (changes) => {
        const { link, watched } = start(ports[2], { retryMs: 1 });
        for (const [port, pause] of changes) {
          link.setAddress({ host, port });
          if (pause) await sleep(pause);
        }
        link.setAddress({ host, port: ports[0] });
        expect((await next(link)).remote.port).toBe(ports[0]);
        await link.close();
        expect((await watched).join(" ")).toMatch(/^(connecting (connected )?(broken )?)+closed$/);
      }),
      { numRuns: 20 },
    );
  });

  it("closes on its signal, and a watcher's signal ends only that watch", async () => {
    const [all, one] = [new AbortController(), new AbortController()];
    const { link, watched } = start((await listen()).port, { signal: all.signal });
    const connection = await next(link);
    const watcher = link.watch({ signal: one.signal })[Symbol.asyncIterator]();
    expect((await watcher.next()).value.state).toBe("connected");
    const waiting = watcher.next();
    one.abort();
    expect((await waiting).done).toBe(true);
    expect(link.status.state).toBe("connected");
    all.abort();
    await connection.closed;
    expect((await watched).at(-1)).toBe("closed");
  });

  it("refuses bad options at once", async () => {
    const port = await closedPort();
    expect(() => reconnectTcp({ host, port, retryMs: 0 })).toThrow("retryMs");
    expect(() => reconnectTcp({ host, port, connectTimeoutMs: -1 })).toThrow("connectTimeoutMs");
  });
});
