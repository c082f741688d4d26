import * as z from "zod";
import { type Method, method, reporter, text } from "./method.js";
import { choice, following } from "./programs.js";

const target = z.union([
  z.array(text).max(5000),
  z.strictObject({ group: z.enum(["all", "processor", "mark5", "mark6"]) }),
]);

export const MARK5_METHODS: Readonly<Record<string, Method>> = {
  sendUnitCommand: method(
    { command: text, nodes: target, ...choice },
    ({ command, nodes, ...options }, { host, call }) =>
      host.sendUnitCommand(command, nodes, { ...options, ...following(call) }),
  ),
  readDirectoryFile: method(
    { vsn: text, unit: text, generate: z.boolean().optional(), ...choice },
    async ({ vsn, unit, ...options }, { host, call }) => {
      const report = reporter(call);
      const { bytes, ...file } = await host.readDirectoryFile(
        { vsn, unit },
        { ...options, ...following(call, report), onPath: (path) => report({ path }) },
      );
      return { ...file, base64: bytes && Buffer.from(bytes).toString("base64") };
    },
  ),
  runCopy: method(
    { vsn: text, unit: text, scans: z.string().max(32_768), destination: text, ...choice },
    ({ version, executeScript, ...request }, { host, call }) =>
      host.runCopy(request, { version, executeScript, ...following(call) }),
  ),
};
