import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SETTINGS } from "@difx/settings";
import { tempDir } from "@difx/testing";
import { Command } from "commander";
import { afterEach, describe, expect, it, vi } from "vitest";
import { BINDINGS, GLOBAL_BINDINGS, SERVER_BINDINGS } from "../src/actions/settings/bindings.js";
import { addMark5Commands } from "../src/commands/mark5.js";
import { addNodeCommands } from "../src/commands/nodes.js";
import { addPrepareCommands } from "../src/commands/prepare.js";
import { addConnectOptions } from "../src/commands/remote.js";
import { addRunCommands } from "../src/commands/run.js";
import { addServeCommand } from "../src/commands/serve.js";
import { applySettings } from "../src/settings-defaults.js";
import { BIN, cliIn, cliWithPass } from "./difx.js";

function saved(settings) {
  const file = join(tempDir(), "settings.json");
  writeFileSync(file, JSON.stringify(settings));
  return file;
}

async function cliWithHome() {
  const home = tempDir();
  const cli = await cliIn(tempDir(), { XDG_CONFIG_HOME: home, DIFX_SETTINGS: "" });
  return { ...cli, file: join(home, "difx/settings.json") };
}

describe("difx settings", () => {
  it("sets, shows, unsets and resets", async () => {
    const { difx, json, file } = await cliWithHome();
    expect((await difx("settings", "path")).stdout).toBe(`${file}\n`);
    await difx("settings", "set", "queue.maxJobs", "4");
    const { stdout } = await difx("settings", "--changed", "--difx-version", "v9");
    expect(stdout).toMatch(/^queue\.maxJobs +4 +\S+settings\.json:4$/m);
    expect(stdout).toMatch(/^messages\.port +\d+ +\$DIFX_MESSAGE_PORT$/m);
    expect(stdout).toMatch(/^difx\.version +v9 +flag$/m);
    expect(await difx("settings", "set", "queue.maxJobs", "-1")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("whole number"),
    });
    await difx("settings", "unset", "queue.maxJobs");
    expect(await json("settings", "get", "queue.maxJobs")).toMatchObject({
      value: 1,
      origin: { kind: "default" },
    });
    expect((await json("settings", "reset")).setAside).toBe(`${file}.1`);
  });

  it("takes a password from stdin alone, and never prints it", async () => {
    const { difx, start, file } = await cliWithHome();
    const setting = start("settings", "set", "database.password");
    setting.child.stdin.end("s3cret\r\n");
    const results = await Promise.all([
      await setting.ended,
      difx("settings", "--json"),
      difx("settings", "get", "database.password"),
      difx("settings", "set", "database.password", "--s3cret"),
      difx("settings", "set", "database.password=s3cret"),
    ]);
    expect(results.map(({ code }) => code)).toEqual([0, 0, 0, 2, 1]);
    expect(JSON.stringify(results)).not.toContain("s3cret");
    expect(JSON.parse(readFileSync(file, "utf8")).database.password).toBe("s3cret");
  });

  it("imports the GUI's settings, and says what it leaves out", async () => {
    const { difx, dir, file } = await cliWithHome();
    writeFileSync(
      join(dir, "g.xml"),
      "<doiSystemConfig><dbPassword>s3cret</dbPassword><leapSecondsValue>34</leapSecondsValue></doiSystemConfig>",
    );
    const { stdout } = await difx("settings", "import", "g.xml", "-n");
    expect(stdout).toMatch(/^database\.password +\(hidden\)\nleft out leapSecondsValue: 34 s is out of date/);
    expect(existsSync(file)).toBe(false);
    await difx("settings", "import", "g.xml");
    expect(readFileSync(file, "utf8")).toContain("s3cret");
  });
});

describe("settings as options", () => {
  afterEach(() => vi.unstubAllEnvs());

  function declared() {
    const program = new Command()
      .option("--simulate")
      .option("--difx-version <v>")
      .option("--execute-script <w>");
    for (const add of [
      addConnectOptions,
      addRunCommands,
      addPrepareCommands,
      addNodeCommands,
      addMark5Commands,
      addServeCommand,
      applySettings,
    ])
      add(program);
    return program;
  }
  const commandOf = (program, name) =>
    name.split(" ").reduce((parent, word) => parent.commands.find((each) => each.name() === word), program);

  /** The options with which a command would act. */
  async function optionsOf(settings, name, ...args) {
    vi.stubEnv("DIFX_SETTINGS", saved(settings));
    const program = declared();
    const command = commandOf(program, name).action(() => undefined);
    await program.parseAsync([...name.split(" "), ...args], { from: "user" });
    return command.optsWithGlobals();
  }

  it("binds only options that the commands have", () => {
    const program = declared();
    const all = [
      [program, [...GLOBAL_BINDINGS, ...SERVER_BINDINGS]],
      ...[...BINDINGS].map(([name, each]) => [commandOf(program, name), each]),
    ];
    for (const [command, bindings] of all) {
      // With --run, `new` hands the settings of a run on.
      const handedOn = command.name() === "new" ? commandOf(program, "run").options : [];
      expect([...command.options, ...handedOn].map((option) => option.attributeName())).toEqual(
        expect.arrayContaining(bindings.map(({ option }) => option)),
      );
    }
  });

  it("fills in what is not typed", async () => {
    const settings = {
      queue: { maxJobs: 4, probeNodes: true },
      allocation: { nodes: 3, processorNodes: ["a.b"], sourceNodes: ["s"] },
    };
    expect(await optionsOf(settings, "run", "x", "-j", "1")).toMatchObject({
      jobs: 1,
      probe: true,
      saved: { rules: settings.allocation },
    });
    expect((await optionsOf(settings, "run", "x", "--local")).saved.rules).toEqual({});
    expect(await optionsOf(settings, "run", "x", "--no-settings")).toMatchObject({ jobs: 1 });
    expect(await optionsOf(settings, "new", "x")).not.toHaveProperty("sources");
  });

  it("gives way to the option's rival, and fills in around a station's own", async () => {
    const settings = {
      tables: { taiUtc: 37 },
      experiment: { singleScan: false, phaseCalInt: 5, workingDirectory: "/w" },
    };
    expect(await optionsOf(settings, "eop", "2020-01-01", "--leap-seconds", "f")).not.toHaveProperty(
      "taiUtc",
    );
    expect(await optionsOf(settings, "new", "x", "--phase-cal", "EF=1")).toMatchObject({
      taiUtc: 37,
      combineScans: true,
      dir: "/w/x",
      phaseCal: [{ value: 5 }, { station: "EF", value: 1 }],
    });
    expect((await optionsOf(settings, "new", "/e/x")).dir).toBeUndefined();
  });

  it("uses the saved server, but not to simulate or serve; DiFX's own variables win", async () => {
    for (const { difxVariable } of SETTINGS) if (difxVariable) vi.stubEnv(difxVariable, "");
    vi.stubEnv("DIFX_CONTROL_PORT", "7");
    const settings = { server: { use: true, host: "127.0.0.2", port: 9, timeoutSeconds: 3 } };
    expect(await optionsOf(settings, "run", "x")).toMatchObject({ connect: {}, serverTimeout: 3 });
    expect(process.env).toMatchObject({ DIFX_CONTROL_HOST: "127.0.0.2", DIFX_CONTROL_PORT: "7" });
    expect(await optionsOf(settings, "run", "x", "--simulate")).not.toHaveProperty("connect");
    expect(await optionsOf(settings, "serve")).not.toHaveProperty("connect");
    expect(await optionsOf({ queue: 3 }, "demo")).not.toHaveProperty("connect");
  });

  it("plans a run by the settings, and stops at a bad one", async () => {
    const cluster = { ignored: ["n1"], added: [{ name: "n9", cores: 9 }] };
    const file = saved({ allocation: { maxThreads: 3, minThreads: 3 }, cluster });
    const { difx, dir } = await cliWithPass({ env: { DIFX_SETTINGS: file, DIFX_MACHINES: "cluster" } });
    writeFileSync(join(dir, "cluster"), "version = 1\nboss, 2, 0\nn[1-4], 1, 2\n");
    const plan = async (...flags) => (await difx("run", ".", "--simulate", "--dry-run", ...flags)).stdout;
    expect(await plan()).toContain("data n2 n3; processors n9:3\n");
    expect(await plan("--max-threads", "5")).toContain("processors n9:5\n");
    expect(await plan("--no-settings")).toContain("data n1 n2; processors n3:2 n4:2\n");
    expect((await difx("nodes", "--listen", "0")).stdout).toMatch(/n1 .*ignored.*n9/s);
    writeFileSync(file, '{"queue":\n{"maxJobs": 0}}');
    expect(await difx("status")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(`${file}:2:13: queue.maxJobs must`),
    });
  });

  it("does not load the schema when there are no settings", () => {
    const loadsSchema = (file) => {
      const env = { ...process.env, DIFX_SETTINGS: file, NODE_DEBUG: "esm" };
      const { stderr } = spawnSync(process.execPath, [BIN, "status", tempDir()], { env, maxBuffer: 2 ** 28 });
      return stderr.includes("/zod/");
    };
    expect([loadsSchema(join(tempDir(), "none.json")), loadsSchema(saved({}))]).toEqual([false, true]);
  });
});
