import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ModuleDirectory } from "@difx/mark5";
import { tempDir, until } from "@difx/testing";
import { expect, it } from "vitest";
import { simulatorEnvironment, writeExamplePass } from "../src/index.js";
import { simulatedDirectory } from "../src/mark5/module.js";
import { run, start } from "./harness.js";
import { listening } from "./listening.js";

const on = (unit, ...words) => ["mpirun", "-np", "1", "--host", unit, ...words];
const MK5DIR = ["mk5dir", "-n", "-f", "SIM+0002"];
const save = (dir, directory = simulatedDirectory("SIM+0002", "B")) =>
  writeFileSync(join(dir, "SIM+0002.dir"), directory.toBytes());

it("has a MARK5_DIR_PATH of its own, unless it is told one", async () => {
  const env = simulatorEnvironment({}, { PATH: process.env.PATH });
  const { stdout } = await run(on("mark5-sim1", "printenv", "MARK5_DIR_PATH"), env);
  expect(stdout).toContain("difx-simulator");
  expect(existsSync(stdout.trim())).toBe(true);
  expect(simulatorEnvironment({}, { MARK5_DIR_PATH: "/told" }).MARK5_DIR_PATH).toBe("/told");
});

it("reads a directory with progress, and restores removed scans", async () => {
  const { env, dir, messages } = await listening();
  save(dir, simulatedDirectory("SIM+0002", "B").removeScans([1]));
  const { exit, stdout } = await run(on("mark5-sim1", ...MK5DIR), env);
  const { scans, diagnostics, header } = ModuleDirectory.parse(readFileSync(join(dir, "SIM+0002.dir")));
  expect([exit, scans.length, diagnostics, header.bank]).toEqual([0, 12, [], "B"]);
  expect(stdout).toContain("11/12 -> 3 Decoded");
  await until(() => messages.at(-1)?.state === "Idle");
  expect(messages[1]).toMatchObject({ state: "GetDirectory", activeBank: "B", scanNumber: 1, position: 12 });
});

it("fails for a module that the unit does not hold, and on a node that is no unit", async () => {
  const { env, dir } = await listening();
  expect((await run(on("mark5-sim2", ...MK5DIR), env)).stderr).toMatch(/^Error: .*SIM\+0002/);
  const copy = await run(on("mark5-sim2", "mk5cp", "-f", "SIM+0002", "1", dir), env);
  expect(copy.stderr).toMatch(/^Error: Cannot find vsn=SIM\+0002/);
  expect((await run(on("sim-node1", ...MK5DIR), env)).stderr).toContain("sim-node1 is not a Mark5 unit");
  expect(readdirSync(dir)).toEqual([]);
});

it("copies scans by their places in the directory file", async () => {
  const { env, dir } = await listening();
  const folder = tempDir();
  const copy = () => run(["mk5cp", "-f", "SIM+0002", "1,11-12", folder], env);
  expect((await copy()).stderr).toContain("get directory first");
  save(dir, simulatedDirectory("SIM+0002", "B").removeScans([1]));
  expect((await copy()).stderr).toMatch(/12 out of range.*2 scans copied/s);
  expect(readdirSync(folder)).toEqual([
    "SIM+0002_0001_SIMULATED_AA_No0002",
    "SIM+0002_0011_SIMULATED_AA_No0012",
  ]);
});

it("replaces no real directory or recording", async () => {
  const { env, dir } = await listening();
  const files = [join(dir, "SIM+0001.dir"), join(dir, "SIM+0002_0001_SIMULATED_AA_No0001")];
  for (const file of files) writeFileSync(file, "SIM+0001 0 A 17\n");
  save(dir);
  expect((await run(["mk5dir", "-f", "SIM+0001"], env)).exit).toBe(1);
  expect((await run(["mk5cp", "-f", "SIM+0002", "1", dir], env)).exit).toBe(1);
  for (const file of files) expect(readFileSync(file, "utf8")).toBe("SIM+0001 0 A 17\n");
});

it.each(["stopdir", "SIGTERM"])("has the unit to itself until %s, and then writes nothing", async (how) => {
  const { env, dir } = await listening({ speed: 0.01 });
  const { child, text, ended } = start(on("mark5-sim1", ...MK5DIR), env);
  await until(() => text.stdout.includes("0/12"));
  expect((await run(MK5DIR, env)).stderr).toContain("has a lock on this Mark5 unit");
  if (how === "SIGTERM") child.kill();
  else await run(["mk5control", how, "mark5-sim1"], env);
  expect((await ended).stdout).toContain("Being killed");
  expect(readdirSync(dir)).toEqual([]);
});

it("stops a copy for stopcopy", async () => {
  const { env, dir } = await listening({ speed: 0.01 });
  save(dir);
  const { text, ended } = start(["mk5cp", "-f", "SIM+0002", "all", dir], env);
  await until(() => text.stderr.includes("outName"));
  await run(["mk5control", "stopcopy", "all"], env);
  expect((await ended).stderr).toContain("1 scans NOT copied");
});

it.each([
  ["mark5-sim1", 1],
  ["mark5-sim2", 0],
])("plays SIM+0001 on %s with weight %d", async (unit, weight) => {
  const { env, dir, messages } = await listening({ speed: Number.POSITIVE_INFINITY });
  const modules = { AA: "SIM+0001", BB: "SIM%0001" };
  const { inputs, dataFiles } = await writeExamplePass(dir, { jobs: 1, stations: 2, modules });
  const hosts = `sim-node1,${unit},mark6-sim1,sim-node2`;
  await run(["mpirun", "--host", hosts, "mpifxcorr", inputs[0], "--nocommandthread"], env);
  await until(() => messages.some(({ state }) => state === "Done"));
  expect(dataFiles).toEqual([]);
  expect(messages.find(({ state }) => state === "Running").weights).toMatchObject([
    { weight },
    { weight: 1 },
  ]);
});

it("refuses an example with a bad module or station", async () => {
  await expect(writeExamplePass(tempDir(), { modules: { AA: "nope" } })).rejects.toThrow("not a module name");
  await expect(writeExamplePass(tempDir(), { modules: { ZZ: "SIM+0001" } })).rejects.toThrow('"ZZ"');
});
