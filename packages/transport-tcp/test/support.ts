import { once } from "node:events";
import { createServer } from "node:net";
import { onTestFinished } from "vitest";
import { connectTcp, listenTcp } from "../src/index.js";

export const host = "127.0.0.1";

export async function next(iterable) {
  return (await iterable[Symbol.asyncIterator]().next()).value;
}

export async function readAll(connection) {
  const chunks = [];
  for await (const chunk of connection) chunks.push(chunk);
  return Buffer.concat(chunks);
}

export async function listen(options = {}) {
  const listener = await listenTcp({ port: 0, ...options });
  onTestFinished(() => listener.close());
  return listener;
}

export async function connect(port, options = {}) {
  const connection = await connectTcp({ host, port, ...options });
  onTestFinished(() => connection.destroy());
  return connection;
}

export async function pair(clientOptions = {}, serverOptions = {}) {
  const listener = await listen(serverOptions);
  const client = await connect(listener.port, clientOptions);
  const server = await next(listener);
  onTestFinished(() => server.destroy());
  return { client, server };
}

/** A connection whose other end is a plain socket, which can be reset. */
export async function rawPair(options = {}) {
  const server = createServer({ allowHalfOpen: true }).listen(0, host);
  await once(server, "listening");
  const [client, [raw]] = await Promise.all([
    connect(server.address().port, options),
    once(server, "connection"),
  ]);
  server.close();
  onTestFinished(() => raw.destroy());
  return { client, raw };
}

/** A port of ours that has just been freed. */
export async function closedPort() {
  const listener = await listen();
  await listener.close();
  return listener.port;
}

/** More than the kernel's buffers on both sides hold. */
export const FLOOD = Buffer.alloc(48 * 2 ** 20, 7);
