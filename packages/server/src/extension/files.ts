import type { ServerCall } from "@difx/guiserver-protocol";
import * as z from "zod";
import { byteCount, type Method, method, text } from "./method.js";

const flag = z.boolean().optional();

/** It throws if the client leaves or cancels, and the host then keeps the old file. */
async function* bodiesOf(call: ServerCall): AsyncGenerator<Uint8Array> {
  for await (const { body } of call) yield body;
}

export const FILE_METHODS: Readonly<Record<string, Method>> = {
  read: method(
    {
      path: text,
      offset: byteCount.optional(),
      length: byteCount.optional(),
      maxBytes: byteCount.optional(),
    },
    async ({ path, ...range }, { host, call }) => {
      const { size, chunks } = await host.readStream(path, { ...range, signal: call.signal });
      await call.send({ head: { size } });
      for await (const body of chunks) await call.send({ body });
    },
  ),
  write: method({ path: text }, ({ path }, { host, call }) =>
    host.writeFile(path, bodiesOf(call), { signal: call.signal }),
  ),
  stat: method({ path: text }, ({ path }, { host }) => host.stat(path)),
  readDirectory: method({ path: text }, ({ path }, { host }) => host.readDirectory(path)),
  glob: method({ pattern: text }, ({ pattern }, { host }) => host.glob(pattern)),
  ls: method(
    { pattern: text, long: flag, all: flag, directory: flag, markDirectories: flag },
    ({ pattern, ...options }, { host }) => host.ls(pattern, options),
  ),
  mkdir: method({ path: text }, ({ path }, { host }) => host.mkdir(path)),
  rmdir: method({ path: text }, ({ path }, { host }) => host.rmdir(path)),
  remove: method({ path: text, recursive: flag }, ({ path, recursive }, { host }) =>
    host.remove(path, { recursive }),
  ),
  move: method({ from: text, to: text, overwrite: flag }, ({ from, to, overwrite }, { host }) =>
    host.move(from, to, { overwrite }),
  ),
};
