import { readdirSync } from "node:fs";
import { decodeMessage, encodeMessage } from "@difx/messages";
import { until } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { Daemon } from "../src/cluster/daemon.js";
import { simulatedNode } from "../src/cluster/description.js";
import { SIMULATED_CLUSTER, startSimulatedNodes } from "../src/index.js";
import { run } from "./harness.js";
import { listening } from "./listening.js";

const daemon = (name) => new Daemon(simulatedNode(name), 0);
const states = (messages) => messages.flatMap((message) => message.state ?? []);

describe("a simulated daemon", () => {
  it("has one failing drive", () => {
    const drives = SIMULATED_CLUSTER.flatMap(({ name }) => daemon(name).obey("getsmart", 1, false));
    const failing = drives.filter(({ values }) => values.some(({ id, value }) => id === 5 && value > 0));
    expect(drives).toHaveLength(24);
    expect(failing).toMatchObject([{ vsn: "SIM+0003", slot: 5 }]);
  });

  it("goes silent until it is rebooted", () => {
    const node = daemon("sim-node4");
    expect(node.round(9, false)).toMatchObject([{ kind: "load", cores: 4 }]);
    expect([...node.round(10, false), ...node.obey("GetLoad", 11, false)]).toEqual([]);
    expect(states(node.obey("Reboot", 20, false))).toEqual(["Rebooting"]);
    expect(node.round(24, false)).toEqual([]);
    expect(node.round(25, false)).toHaveLength(1);
  });

  it("resets, and leaves a busy unit's status to the program that has it", () => {
    const unit = daemon("mark5-sim1");
    expect(states(unit.obey("resetmark5", 1, false))).toEqual(["Resetting"]);
    expect(states(unit.round(1.5, false))).toEqual(["Resetting"]);
    expect(states(unit.round(2, false))).toEqual(["Idle"]);
    expect(states(unit.round(3, true))).toEqual([]);
  });

  it("sends only well-formed messages, and none after Poweroff", () => {
    const known = ["GetLoad", "GetVSN", "getsmart", "getver", "listfs", "ResetMark5", "Reboot", "Poweroff"];
    const steps = fc.array(fc.tuple(fc.oneof(fc.constantFrom(...known), fc.string()), fc.nat(6)));
    fc.assert(
      fc.property(fc.constantFrom(...SIMULATED_CLUSTER), steps, ({ name }, commands) => {
        const node = daemon(name);
        let [now, off] = [0, false];
        for (const [command, wait] of commands) {
          now += wait;
          const messages = [...node.round(now, false), ...node.obey(command, now, false)];
          if (off) expect(messages).toEqual([]);
          off ||= states(messages).includes("PowerOff");
          for (const message of messages)
            expect(decodeMessage(encodeMessage(message)).message.kind).toBe(message.kind);
        }
      }),
      { numRuns: 30 },
    );
  });
});

describe("the running cluster", () => {
  it("reports from every node, and obeys mk5control while a listener has the port", async () => {
    const { env, messages } = await listening();
    onTestFinished((await startSimulatedNodes(env)).close);
    await until(() => new Set(messages.map(({ header }) => header.from)).size === SIMULATED_CLUSTER.length);
    expect((await run(["mk5control", "Poweroff", "sim-node2", "mark6"], env)).exit).toBe(0);
    const off = () => messages.filter(({ state }) => state === "PowerOff").map(({ header }) => header.from);
    await until(() => off().length === 2);
    expect(off()).toEqual(["sim-node2", "mark6-sim1"]);
    expect(messages.find(({ kind }) => kind === "command").header.to).toEqual(["sim-node2", "mark6"]);
  });

  it("runs mk5dir for getdir, and mk5cp for copy", async () => {
    const { env, dir } = await listening();
    for (const command of ["getdir", `copy B 2 ${dir}/copies`]) {
      const nodes = await startSimulatedNodes(env);
      onTestFinished(nodes.close);
      await run(["mk5control", command, "mark5-sim1"], env);
      await nodes.close();
    }
    expect(readdirSync(dir)).toEqual(["SIM+0001.dir", "SIM+0002.dir", "copies"]);
    expect(readdirSync(`${dir}/copies`)).toEqual(["SIM+0002_0002_SIMULATED_AA_No0002"]);
  });

  it("is one to a port, and a second takes over when the first ends", async () => {
    const { env, messages } = await listening();
    const numbers = () =>
      messages.filter(({ header }) => header.from === "sim-node1").map(({ header }) => header.seqNumber);
    const first = await startSimulatedNodes(env);
    onTestFinished(first.close);
    await until(() => numbers().length > 0);
    onTestFinished((await startSimulatedNodes(env)).close);
    await until(() => numbers().length >= 3);
    expect(numbers().slice(0, 3)).toEqual([0, 1, 2]);
    await first.close();
    await until(() => numbers().lastIndexOf(0) > 0);
  });
});
