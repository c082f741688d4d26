import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ClusterState } from "@difx/cluster/core";
import { LocalHost } from "@difx/host";
import { decodeMessage, encodeMessage } from "@difx/messages";
import { freeUdpPort, tempDir } from "@difx/testing";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { findMachines } from "../src/index.js";

const load = {
  kind: "load",
  cpuLoad: 4,
  totalMemory: 2,
  usedMemory: 1,
  netRxRate: 0,
  netTxRate: 0,
  cores: 16,
};

/** A host on which two nodes answer whatever is asked. */
class AnsweredHost extends LocalHost {
  async sendMessage() {
    const header = (from, mpiProcessId = -1, identifier = "mk5daemon") => ({
      from,
      to: [],
      mpiProcessId,
      identifier,
    });
    await super.sendMessage(Uint8Array.of(1, 2, 3));
    for (const from of ["n1", "n2"])
      await super.sendMessage(encodeMessage({ ...load, header: header(from) }));
    await super.sendMessage(
      encodeMessage({ kind: "alert", severity: 4, text: "", header: header("n2", 3, "theirs_1") }),
    );
  }
}

it("takes the cluster file, else the nodes heard, else this machine", async () => {
  const env = { DIFX_MESSAGE_GROUP: "127.0.0.1", DIFX_MESSAGE_PORT: String(await freeUdpPort()) };
  const DIFX_MACHINES = join(tempDir(), "cluster");
  writeFileSync(DIFX_MACHINES, "version = 1\nboss, 2, 4\n");
  const listed = new LocalHost({ env: { ...env, DIFX_MACHINES } });
  expect(await findMachines(listed)).toMatchObject({ origin: "cluster-file", head: "boss" });
  expect((await findMachines(listed, { local: true })).origin).toBe("one-machine");

  expect(await findMachines(new AnsweredHost({ env }), { listenSeconds: 2, head: "boss" })).toEqual({
    origin: "heard",
    head: "boss",
    nodes: [
      { name: "n1", cores: 16, cpuPercent: 25 },
      { name: "n2", cores: 16, cpuPercent: 25, activeJob: "theirs_1" },
    ],
  });
  expect((await findMachines(new LocalHost({ env }), { listenSeconds: 0.05 })).origin).toBe("one-machine");
});

describe("on a multicast group", () => {
  const from = (name, fields) => ({
    header: { from: name, to: [], mpiProcessId: -1, identifier: "mk5daemon" },
    ...fields,
  });
  const answer = (name) => from(name, { kind: "alert", severity: 4, text: "Filesystem list:" });
  const slot = { msn: "ABC%0001", group: "", disks: 8, missingDisks: 0 };
  const playback = { state: "Idle", scanNumber: 0, scanName: "", position: 0, playRate: 0, dataMjd: 0 };

  /** Plays [second, message] pairs on a simulated clock, through a host that opens no socket. */
  async function find(script, options = {}, file = undefined) {
    vi.useFakeTimers({
      toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "Date", "performance"],
    });
    onTestFinished(() => vi.useRealTimers());
    const start = Date.now();
    const asked = [];
    let seconds = 0;
    let close = () => {};
    const closed = new Promise((resolve) => {
      close = async () => resolve(true);
    });
    const host = {
      describe: async () => ({ name: "head", environment: { DIFX_MESSAGE_GROUP: "224.2.2.1" } }),
      readFile: async () => Buffer.from(file),
      sendMessage: async (datagram) => asked.push(decodeMessage(datagram).message.command),
      messages: async () => ({
        close,
        async *[Symbol.asyncIterator]() {
          for (const [second, message] of script) {
            const due = new Promise((resolve) => setTimeout(resolve, start + second * 1000 - Date.now()));
            if (await Promise.race([closed, due])) break;
            yield encodeMessage(message);
          }
          await closed;
          seconds = Math.floor((Date.now() - start) / 1000);
        },
      }),
    };
    const found = findMachines(host, { clusterFile: file && "/cluster", ...options });
    await vi.advanceTimersByTimeAsync(20_000);
    const { origin, nodes } = await found;
    return { origin, nodes, names: nodes.map(({ name }) => name).join(" "), seconds, asked };
  }

  it("waits for the load of each daemon that answers, since none can be asked for it", async () => {
    const script = [
      [0, answer("n1")],
      [0, answer("n2")],
      [6, from("n1", load)],
      [7, from("n2", load)],
    ];
    expect(await find(script)).toMatchObject({ names: "n1 n2", seconds: 7, asked: ["GetVSN", "listfs"] });
    expect(await find(script.slice(0, 3))).toMatchObject({ names: "n1", seconds: 11 });
    expect(await find(script, { listenSeconds: 3 })).toMatchObject({ origin: "one-machine", seconds: 3 });
  });

  it("does not wait when no other node answers, and takes nodes that were added by hand", async () => {
    expect(await find([[0, answer("head")]])).toMatchObject({ origin: "one-machine", seconds: 1 });
    const state = new ClusterState({ added: [{ name: "n9", cores: 4 }] });
    expect(await find([], { state })).toMatchObject({ origin: "heard", names: "n9", seconds: 1 });
  });

  it("waits for the slots of a Mark6 unit's expansion chassis, and listens only for a file with recorders", async () => {
    const script = [
      [0, from("m1", { kind: "mark6Status", slots: Array(4).fill({ ...slot, msn: "none" }), ...playback })],
      [4, from("m1", { kind: "mark6SlotStatus", slot: 5, ...slot, state: "Idle", text: "" })],
    ];
    expect(await find(script, {}, "version = 1\nm1, 1, 0, mark6://\n")).toMatchObject({
      ...{ nodes: [{ modules: ["ABC%0001"] }], seconds: 4, asked: ["GetVSN"] },
    });
    expect((await find(script, {}, "version = 1\nm1, 1, 4\n")).asked).toEqual([]);
  });
});
