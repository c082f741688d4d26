import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { LocalHost } from "@difx/host";
import { encodeMessage } from "@difx/messages";
import { freeUdpPort, tempDir } from "@difx/testing";
import { expect, it } from "vitest";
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
