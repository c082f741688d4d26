import { spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { freeUdpPort, onPath, until } from "@difx/testing";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { type DifxMessage, encodeMessage, messageType } from "../src/index.js";
import { header, samples } from "./samples.js";

/** Starts the DiFX program that prints what DiFX's parser makes of each datagram. */
async function startReceiver() {
  const port = await freeUdpPort();
  const env = {
    PATH: process.env.PATH,
    LD_LIBRARY_PATH: process.env.LD_LIBRARY_PATH,
    DIFX_MESSAGE_GROUP: "127.0.0.1",
    DIFX_MESSAGE_PORT: String(port),
  };
  const child = spawn("stdbuf", ["-oL", "testdifxmessagereceive"], {
    env,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const exited = once(child, "exit");
  const socket = createSocket("udp4");
  let output = "";
  child.stdout.setEncoding("utf8").on("data", (chunk) => {
    output += chunk;
  });
  await until(() => output.includes("socket=") || child.exitCode !== null);
  return {
    async parse(message: DifxMessage) {
      output = "";
      socket.send(encodeMessage(message), port, "127.0.0.1");
      await until(() => output.includes("</difxMessage>\n\n"));
      // The datagram itself is printed last, and proves nothing.
      return output.slice(output.indexOf("Generic Message"), output.indexOf("<?xml"));
    },
    async stop() {
      socket.close();
      child.kill("SIGKILL");
      await exited;
    },
  };
}

/** Values that the program prints, for the kinds whose fields it prints at all. */
const printed: Record<string, string[]> = {
  alert: [samples.alert.text, samples.alert.input as string, "severity = 3"],
  status: ["Running", "on time", samples.status.input as string],
  info: ["a > b"],
  diagnostic: ["= 32", "= 5", "= 11"],
  transient: ["60000.25", "/keep", "DM < 90", "88.5"],
  parameter: ["= -2", "gain", "[5]", "x&y"],
  load: ["1.25", "8000000", "3000000", "4000000000", "= 17", "= 12"],
  mark5Status: ["Play", "ABC+0001", "0x80000021", String(2 ** 42), "512.25"],
  mark5Version: ["1.10", "Feb 03 2011", "007", "= 11", "8.0"],
  // DiFX's parser drops the last character of this VSN, whoever sent it.
  smart: ["ABC+000", "194", String(2 ** 48 - 1)],
  driveStats: ["M 2", "750", "write", String(2 ** 33), "8 7 6 5 4 3 2 1"],
  vsis: ["status?"],
  command: ["GetLoad"],
  start: [samples.start.input, '--tag "a"', "B=<2>", "n0", "n2", "n4 6", "n5 2", "force = 1", "= 12."],
  stop: ["wrap", "corr", "2.9"],
  fileOperation: ["= mv", "/a&b", "/c"],
  fileTransfer: ["to DiFX", "/a", "/b", "4001"],
};

describe.skipIf(!onPath("testdifxmessagereceive", "stdbuf"))("DiFX's own parser", () => {
  let receiver: Awaited<ReturnType<typeof startReceiver>>;
  beforeAll(async () => {
    receiver = await startReceiver();
  });
  afterAll(() => receiver.stop());

  it.each(Object.values(samples).filter(({ kind }) => kind !== "unknown" && kind !== "processState"))(
    "reads our $kind message",
    async (message) => {
      const output = await receiver.parse({ ...message, header: { ...header, to: ["n8", "n9"] } });
      for (const part of [messageType(message), "node1", "n8 n9", "ab12_3", ...(printed[message.kind] ?? [])])
        expect(output).toContain(part);
    },
  );

  it("sees a line feed as DiFX would have sent it", async () => {
    expect(await receiver.parse({ ...samples.info, text: "a\nb [[  9]]" })).toContain("a[[ 10]]b [[  9]]");
  });
});
