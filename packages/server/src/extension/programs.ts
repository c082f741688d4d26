import { LIMITS, type ServerCall } from "@difx/guiserver-protocol";
import { diagnose, type Finding } from "@difx/host";
import { HostError, type ProgramOptions } from "@difx/host/core";
import { formatCtime } from "@difx/time";
import * as z from "zod";
import { checked, type Method, method, reporter, shortened, text } from "./method.js";

/** The arguments that say which DiFX a program comes from. */
export const choice: Record<"version" | "executeScript", z.ZodOptional<z.ZodString>> = {
  version: text.optional(),
  executeScript: text.optional(),
};

export function following(call: ServerCall, report: (head: object) => void = reporter(call)): ProgramOptions {
  return { signal: call.signal, onOutput: (line) => report({ output: shortened(line) }) };
}

/** A list of recordings can be longer than a request may be, so it follows as a run of JSON. */
async function readPaths(call: ServerCall): Promise<string[]> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const { body } of call) {
    size += body.length;
    if (size > LIMITS.fileListRequest) {
      throw new HostError("TOO_LARGE", `the list of recordings is over ${LIMITS.fileListRequest} bytes`);
    }
    if (body.length > 0) pieces.push(body);
  }
  let paths: unknown;
  try {
    paths = JSON.parse(Buffer.concat(pieces).toString());
  } catch {
    throw new HostError("BAD_REQUEST", `${call.method}: the list of recordings is not JSON`);
  }
  if (!Array.isArray(paths)) throw new HostError("BAD_REQUEST", `${call.method}: no list of recordings came`);
  // One at a time, so that a million bad ones do not make a million complaints.
  return paths.map((path) => checked(call.method, text, path));
}

/** It runs mpirun, so clients that ask together share one answer. */
let diagnosing: Promise<Finding[]> | undefined;

export const PROGRAM_METHODS: Readonly<Record<string, Method>> = {
  ping: method({}, async () => undefined),
  time: method({}, async () => formatCtime(new Date())),
  describe: method({}, (_, { host }) => host.describe()),
  diagnose: method({}, async (_, { host }) => {
    const info = await host.describe();
    diagnosing ??= diagnose(info).finally(() => {
      diagnosing = undefined;
    });
    return diagnosing;
  }),
  select: method(choice, (chosen, { host }) => host.select(chosen)),
  makeJobs: method({ path: text, ...choice }, ({ path, ...options }, { host, call }) =>
    host.makeJobs(path, { ...options, ...following(call) }),
  ),
  makeModel: method(
    { path: text, program: text.optional(), ...choice },
    ({ path, ...options }, { host, call }) => host.makeModel(path, { ...options, ...following(call) }),
  ),
  checkConfig: method({ path: text, ...choice }, ({ path, ...options }, { host, call }) =>
    host.checkConfig(path, { ...options, ...following(call) }),
  ),
  runAfter: method(
    { input: text, command: z.array(text).min(1).max(256), ...choice },
    ({ input, command, ...options }, { host, call }) =>
      host.runAfter(input, command, { ...options, ...following(call) }),
  ),
  makeFileList: method(
    { destination: text, format: text, referenceMjd: z.number().nonnegative().optional(), ...choice },
    async ({ destination, ...options }, { host, call }) => {
      const report = reporter(call);
      return host.makeFileList(await readPaths(call), destination, {
        ...options,
        ...following(call, report),
        onProgress: (done, total, entry) => report({ progress: { done, total, entry } }),
      });
    },
  ),
  probeNode: method({ node: text }, ({ node }, { host, call }) =>
    host.probeNode(node, { signal: call.signal }),
  ),
  sendMessage: method({}, async (_, { host, call }) => {
    const { body } = call.request;
    if (body.length === 0 || body.length > LIMITS.datagram) {
      throw new HostError("BAD_REQUEST", `a datagram has 1 to ${LIMITS.datagram} bytes, not ${body.length}`);
    }
    await host.sendMessage(body);
  }),
};
