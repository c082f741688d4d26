import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { totalmem } from "node:os";
import { join } from "node:path";
import { SIMULATED_CLUSTER } from "@difx/simulator";
import { onPath, tempDir, until } from "@difx/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import { BIN, cliIn, cliWithPass, statesOf } from "./difx.js";

const LOOPBACK = { DIFX_MESSAGE_GROUP: "127.0.0.1", DIFX_MACHINES: "" };
const cli = () => cliIn(tempDir(), LOOPBACK);
const NAMES = SIMULATED_CLUSTER.map(({ name }) => name).sort();

/** Runs the command on a terminal that Python makes. */
function onTerminal({ env }, ...args) {
  const program = "import pty, sys; pty.spawn(sys.argv[1:])";
  const child = spawn("python3", ["-c", program, process.execPath, BIN, ...args], {
    env: { ...env, TERM: "xterm" },
  });
  onTestFinished(() => void child.kill());
  const screen = { text: "" };
  child.stdout.on("data", (chunk) => (screen.text += chunk));
  return { child, screen, ended: new Promise((resolve) => child.on("close", () => resolve(screen.text))) };
}

describe("difx nodes", () => {
  it("shows processors and units, with those of the cluster file", async () => {
    const { difx, dir } = await cli();
    writeFileSync(join(dir, "cluster"), "version = 1\nspare, 1, 4\nretired, 0, 4\n");
    const { stdout, code } = await difx("nodes", "--simulate", "--cluster", "cluster");
    expect(code).toBe(0);
    expect(stdout).toMatch(/^sim-node3 +live +16 +\d+% +\d+% +[\d.]+ +[\d.]+ +-$/m);
    expect(stdout).toMatch(/^spare +unmonitored /m);
    expect(stdout).toMatch(/^retired +unmonitored, disabled /m);
    expect(stdout).toMatch(/^mark5-sim2 .* Idle +A:SIM\+0003 \(drive error\)$/m);
    expect(stdout).toMatch(/^mark6-sim1 .* 1:SIM%0001 2:SIM%0002$/m);
  });

  it("says which unit holds a module, and fails for one that none does", async () => {
    const { difx, json } = await cli();
    const found = await difx("nodes", "--simulate", "--module", "sim+0002", "--listen", "20");
    expect(found).toMatchObject({ code: 0, stdout: "SIM+0002 is in mark5-sim1, bank B\n" });
    expect(await json("nodes", "--simulate", "--module", "GONE+001")).toMatchObject({
      code: 1,
      modules: [{ module: "GONE+001", node: null }],
    });
  });

  it("prints plain changes in a pipe, as nodes are powered off and fall silent", async () => {
    const { start, difx } = await cli();
    const watch = start("nodes", "--simulate", "--watch", "--silent-after", "1");
    await watch.printed(/sim-node2: live/);
    expect((await difx("node", "poweroff", "sim-node2", "--simulate")).stderr).toMatch(
      /sim-node2.*add --yes/,
    );
    expect((await difx("node", "poweroff", "sim-node1", "--simulate", "--yes")).code).toBe(0);
    await watch.printed(/sim-node1: powered off/);
    watch.child.kill("SIGINT");
    const { stdout, code } = await watch.ended;
    expect(code).toBe(0);
    expect(stdout).not.toContain("sim-node2: powered off");
    expect(stdout).not.toContain("\x1b");
  });

  it.skipIf(!onPath("python3"))("redraws on a terminal", async () => {
    const text = await onTerminal(await cli(), "nodes", "--simulate", "--watch", "--listen", "2").ended;
    expect(text).toContain("A\r\x1b[JPROCESSOR");
  });

  it("sees and commands the cluster of difx simulate through a server", async () => {
    const { start, json } = await cli();
    const server = start("serve", "--simulate", "0", "--allow-command", "Reboot", "--allow-message", "load");
    let printed = "";
    server.child.stdout.on("data", (text) => (printed += text));
    await start("simulate").printed(/are reporting/);
    await server.printed(/server at port \d+/);
    const connect = ["--connect", `127.0.0.1:${/port (\d+)/.exec(printed)[1]}`];
    expect((await json("nodes", ...connect)).nodes.map(({ name }) => name)).toEqual(
      expect.arrayContaining(NAMES.slice(0, -1)),
    );
    const watch = start("nodes", "--watch", ...connect);
    await watch.printed(/sim-node1: live/);
    expect(await json("node", "reboot", "sim-node1", "--yes", ...connect)).toMatchObject({
      code: 0,
      sent: true,
    });
    await watch.printed(/sim-node1: rebooting/);
    expect((await json("node", "poweroff", "sim-node1", "--yes", ...connect)).code).toBe(1);
    expect(await json("agent", "--name", "far-node", "--count", "1", ...connect)).toMatchObject({ sent: 1 });
    await watch.printed(/far-node: live/);
  });
});

describe("difx node", () => {
  it("takes --all for the nodes that the command suits", async () => {
    const { json } = await cli();
    expect(await json("node", "reset", "--all", "--simulate")).toMatchObject({
      nodes: ["mark5-sim1", "mark5-sim2"],
      sent: true,
    });
    expect(await json("node", "reboot", "--all", "--simulate", "--dry-run")).toMatchObject({
      nodes: NAMES,
      sent: false,
    });
  });

  it("refuses no nodes, and a name that stands for many", async () => {
    const { difx, json } = await cli();
    expect((await difx("node", "reboot", "--simulate")).code).toBe(2);
    expect((await json("node", "reboot", "all", "--yes", "--simulate")).error.code).toBe("BAD_TARGET");
  });

  it.skipIf(!onPath("python3")).each([
    ["y\n", "sent Reboot to 1 node: sim-node1"],
    ["\n", "nothing was done"],
    ["\x03", "nothing was done"],
  ])("asks on a terminal, and heeds %j", async (answer, outcome) => {
    const { child, screen, ended } = onTerminal(await cli(), "node", "reboot", "sim-node1", "--simulate");
    await until(() => screen.text.includes("Really reboot 1 node: sim-node1?"));
    child.stdin.write(answer);
    expect(await ended).toContain(outcome);
  });
});

it.skipIf(process.platform !== "linux")(
  "shows the agent's real figures, and its silence once it ends",
  async () => {
    const { start } = await cli();
    const watch = start("nodes", "--watch", "--json", "--late-after", "0.5", "--silent-after", "1");
    await watch.printed(/listening on/);
    const agent = start("agent", "--name", "plain-node", "--interval", "0.05", "--count", "5", "--json");
    expect(JSON.parse((await agent.ended).stdout)).toEqual({ sent: 5, failed: 0 });
    await watch.printed(/"summary":"silent"/);
    watch.child.kill("SIGINT");
    const { node } = JSON.parse((await watch.ended).stdout).changes.at(-1);
    expect(node).toMatchObject({ name: "plain-node", load: { totalMemory: totalmem() / 1024 } });
  },
);

describe("a job on modules", () => {
  const pass = (modules) => cliWithPass({ jobs: 1, modules, env: LOOPBACK });

  it("is placed on the units that hold them", async () => {
    const { json, dir } = await pass({ AA: "SIM+0003", BB: "SIM%0002" });
    expect(statesOf(await json("run", ".", "--simulate", "--listen", "1"))).toEqual(["done"]);
    const machines = readFileSync(join(dir, "demo_1.machines"), "utf8").split("\n");
    expect(machines.slice(1, 3).map((line) => line.split(" ")[0])).toEqual(["mark5-sim2", "mark6-sim1"]);
  });

  it.each(["GONE+001", "GONE%001"])("fails by name when no unit holds %s", async (module) => {
    const { json } = await pass({ AA: module });
    const { code, jobs } = await json("run", ".", "--simulate", "--listen", "1");
    expect([code, jobs[0].state]).toEqual([1, "failed"]);
    expect(jobs[0].reason).toContain(`holds AA's module ${module}`);
  });
});
