import { decodeMessage } from "@difx/messages";
import { tempDir } from "@difx/testing";
import { listenUdp } from "@difx/transport-udp";
import { onTestFinished } from "vitest";
import { simulatorEnvironment } from "../src/index.js";

/** An environment with a port and a `MARK5_DIR_PATH` of its own, and the messages that reach that port. */
export async function listening(options = {}) {
  const listener = await listenUdp({ address: "127.0.0.1", port: 0 });
  onTestFinished(() => listener.close());
  const messages = [];
  void (async () => {
    for await (const { bytes } of listener) messages.push(decodeMessage(bytes).message);
  })();
  const dir = tempDir();
  return { dir, messages, env: simulatorEnvironment({ port: listener.port, mark5DirPath: dir, ...options }) };
}
