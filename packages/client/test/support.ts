import { createConnection, createServer } from "node:net";
import { LocalHost } from "@difx/host";
import { startServer } from "@difx/server";
import { afterTest } from "@difx/testing";
import { expect } from "vitest";
import { connect } from "../src/index.js";

export const code = (name) => expect.objectContaining({ code: name });

/** A client that is closed with the test. It never gives up on a busy machine, unless it is told to. */
export async function clientOf(port, options = {}) {
  const client = await connect({ host: "127.0.0.1", port, timeoutMs: 60_000, retryMs: 20, ...options });
  afterTest(() => client.close());
  return client;
}

export async function ourServer({ env, dir }, options = {}) {
  const host = new LocalHost({ env });
  const server = await startServer({ host, roots: [dir], port: 0, ...options });
  const close = async () => {
    await server.close();
    await host.close();
  };
  afterTest(close);
  return { port: server.port, close };
}

/** For `setUp`. The clients of one folder share a server, as only one can listen on its message port. */
export function throughOurServer(options = {}) {
  const servers = new Map();
  return async (place) => {
    if (!servers.has(place.dir)) servers.set(place.dir, await ourServer(place));
    return clientOf(servers.get(place.dir).port, options);
  };
}

/** Listens on loopback until the test ends. */
export async function listening(onSocket, port = 0) {
  const sockets = new Set();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket.on("error", () => {}).on("close", () => sockets.delete(socket)));
    onSocket(socket);
  });
  await new Promise((resolve) => server.listen(port, "127.0.0.1", resolve));
  const cut = () => {
    for (const socket of sockets) socket.destroy();
  };
  afterTest(() => {
    cut();
    server.close();
  });
  return { port: server.address().port, cut };
}

/** A cable to a server, which can be cut, or be made to swallow everything. */
export async function cableTo(port) {
  const state = { unplugged: false, swallowing: false };
  const { port: own, cut } = await listening((near) => {
    if (state.unplugged) return near.destroy();
    const far = createConnection(port, "127.0.0.1").on("error", () => {});
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      from.on("data", (bytes) => state.swallowing || to.write(bytes)).on("close", () => to.destroy());
    }
  });
  return Object.assign(state, { port: own, cut });
}

export function packet(id, ...payload) {
  const header = Buffer.alloc(8);
  const body = Buffer.concat(payload);
  header.writeInt32BE(id);
  header.writeInt32BE(body.length, 4);
  return Buffer.concat([header, body]);
}

/** Takes a stream in any pieces, and calls `onPacket(id, payload)` for each whole packet. */
export function packetReader(onPacket) {
  let held = Buffer.alloc(0);
  return (bytes) => {
    held = Buffer.concat([held, bytes]);
    while (held.length >= 8 && held.length >= 8 + held.readInt32BE(4)) {
      const [id, end] = [held.readInt32BE(0), 8 + held.readInt32BE(4)];
      const payload = held.subarray(8, end);
      held = held.subarray(end);
      onPacket(id, payload);
    }
  };
}

export async function all(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}
