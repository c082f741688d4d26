import { execFile, spawnSync } from "node:child_process";
import { promisify } from "node:util";
import { onPath } from "@difx/testing";
import { describe, expect, it } from "vitest";

// Multicast must never reach a real cluster, so each case runs in a network of its own that has only loopback.
const ISOLATE = ["-rn", "sh", "-c", 'ip link set lo up && exec "$@"', "sh"];
const canIsolate = spawnSync("unshare", [...ISOLATE, "true"]).status === 0;

const PRELUDE = `
  import { execFileSync } from "node:child_process";
  import { listenUdp, openUdpSender } from ${JSON.stringify(new URL("../dist/index.js", import.meta.url).href)};
  const group = { address: "239.1.2.3", port: 5000 };
  const addRoute = () => execFileSync("ip", ["route", "add", "224.0.0.0/4", "dev", "lo"]);
  const failure = (promise) => promise.then(() => "no failure", (error) => error.code + " " + error.message);
  async function send(options, text) {
    const sender = await openUdpSender(options);
    await sender.send(Buffer.from(text));
  }
  async function drain(listener) {
    await listener.flush();
    await listener.close();
    const texts = [];
    for await (const { bytes } of listener) texts.push(String(bytes));
    return texts;
  }`;

/** Runs the body of an async function against the last build, and gives what it returns. */
async function isolated(body: string) {
  const script = `${PRELUDE}\nconsole.log(JSON.stringify(await (async () => {${body}})()));`;
  const { stdout } = await promisify(execFile)(
    "unshare",
    [...ISOLATE, process.execPath, "--input-type=module", "-e", script],
    { timeout: 100_000 },
  );
  return JSON.parse(stdout);
}

describe.skipIf(!canIsolate)("multicast", () => {
  it("reaches every listener, on an interface chosen by name or by address", async () => {
    const heard = await isolated(`
      const listeners = [await listenUdp({ ...group, interface: "lo" }), await listenUdp({ ...group, interface: "127.0.0.1" })];
      await send({ ...group, interface: "lo" }, "a");
      await send({ ...group, interface: "127.0.0.1", ttl: 0 }, "b");
      await send({ ...group, address: "239.1.2.4", interface: "lo" }, "for another group");
      return Promise.all(listeners.map(drain));`);
    expect(heard).toEqual([
      ["a", "b"],
      ["a", "b"],
    ]);
  });

  it("follows the routing table when no interface is named", async () => {
    const heard = await isolated(`
      addRoute();
      const listener = await listenUdp({ ...group, port: 0 });
      await send({ ...group, port: listener.port }, "a");
      return drain(listener);`);
    expect(heard).toEqual(["a"]);
  });

  it("says what to do when there is no route, or the address is another machine's", async () => {
    const failures = await isolated(`
      return [
        await failure(listenUdp(group)),
        await failure(send(group, "a")),
        await failure(listenUdp({ address: "192.0.2.1", port: 5000 })),
      ];`);
    expect(failures).toEqual([
      expect.stringMatching(/^LISTEN_FAILED .*239.1.2.3:5000.*name an interface/),
      expect.stringMatching(/^SEND_FAILED .*name an interface/),
      expect.stringMatching(/^LISTEN_FAILED .*not an address of this machine/),
    ]);
  });

  it.skipIf(!onPath("testdifxmessagedrivestats"))("hears a real DiFX program", async () => {
    const heard = await isolated(`
      addRoute();
      const listener = await listenUdp(group);
      const env = { ...process.env, DIFX_MESSAGE_GROUP: group.address, DIFX_MESSAGE_PORT: String(group.port) };
      execFileSync("testdifxmessagedrivestats", { env });
      return drain(listener);`);
    expect(heard[0]).toContain("<difxDriveStats>");
  });
});
