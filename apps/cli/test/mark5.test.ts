import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { dataPath, hasTestData, tempDir } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { cliIn } from "./difx.js";

const DIRECTORY = `TEST+001 2 A 12345 1 NORMAL
   0 1000 60000 100 0 3200 10.0 10016 0 32 2 EX1_AA_No0001
1000 2000 60000 200 0 3200 10.0 10016 0 32 2 EX1_AA_No0002
`;

async function setUp(env = {}) {
  const dir = tempDir();
  const file = join(dir, "TEST+001.dir");
  writeFileSync(file, DIRECTORY);
  const variables = { DIFX_MESSAGE_GROUP: "127.0.0.1", MARK5_DIR_PATH: dir, DIFX_SIMULATE_SPEED: "Infinity" };
  return { ...(await cliIn(dir, { ...variables, ...env })), file };
}

describe("mark5 dir", () => {
  it.skipIf(!hasTestData)("lists a real directory with no DiFX", async () => {
    const { json } = await setUp({ PATH: "" });
    const { code, vsn, scans } = await json("mark5", "dir", dataPath("corpus/mark5-dir/difx--NRAO+444.dir"));
    expect([code, vsn, scans.length, scans[0].name]).toEqual([0, "NRAO+444", 1010, "BT127J2_HN_No0047"]);
  });

  it("reports a wrong count with both numbers, and still lists the scans", async () => {
    const { difx, file } = await setUp();
    writeFileSync(file, DIRECTORY.replace(" 2 A", " 7 A"));
    const { code, stdout, stderr } = await difx("mark5", "dir", file);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/TEST\+001.dir:1.*says 7 scans.*has 2/)]);
    expect(stdout).toMatch(/^2 +EX1_AA_No0002 +2023-02-25T00:03:20 +10.0 +2000 +Mark5B$/m);
  });

  it("uses the host's own MARK5_DIR_PATH when no unit is heard, and says when the file is absent", async () => {
    const { json, file } = await setUp();
    expect(await json("mark5", "dir", "test+001", "--wait", "0.1")).toMatchObject({
      code: 0,
      path: file,
      unit: null,
    });
    const absent = await json("mark5", "dir", "TEST+002", "--wait", "0");
    expect(absent).toMatchObject({ code: 1, vsn: "TEST+002", exists: false, scans: [] });
  });
});

it("removes entries only with --yes when there is no terminal, and keeps a backup", async () => {
  const { difx, file } = await setUp();
  expect(await difx("mark5", "remove", file, "1")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("--yes"),
  });
  expect(existsSync(`${file}.0`)).toBe(false);
  expect((await difx("mark5", "remove", file, "1", "--yes")).stdout).toContain(
    "the backup is TEST+001.dir.0",
  );
  expect(readFileSync(`${file}.0`, "utf8")).toBe(DIRECTORY);
  expect(readFileSync(file, "utf8")).toBe(DIRECTORY.replace(" 2 A", " 1 A").replace(/^ +0 .*\n/m, ""));
});

describe("on the simulator", () => {
  it("finds a module's unit, generates its directory and copies scans, but not over earlier copies", async () => {
    const { json, dir } = await setUp();
    const made = await json("mark5", "generate", "SIM+0003", "--simulate", "--wait", "20");
    expect(made).toMatchObject({ code: 0, vsn: "SIM+0003", unit: "mark5-sim2" });
    const copy = () => json("mark5", "copy", "SIM+0003", "2", "out", "--simulate", "--unit", "mark5-sim2");
    expect((await copy()).code).toBe(0);
    expect(readdirSync(join(dir, "out"))).toEqual([`SIM+0003_0002_${made.scans[1].name}`]);
    expect((await copy()).error.code).toBe("ALREADY_EXISTS");
  });

  it("stops generating at Ctrl-C", async () => {
    const { start, dir } = await setUp({ DIFX_SIMULATE_SPEED: "1" });
    const { child, printed, ended } = start(
      "mark5",
      "generate",
      "SIM+0001",
      "--simulate",
      "--unit",
      "mark5-sim1",
    );
    await printed(/scan \d+ of/);
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ code: 1, stderr: expect.stringContaining("stopdir was sent") });
    expect(existsSync(join(dir, "SIM+0001.dir"))).toBe(false);
  });

  it("marks S.M.A.R.T. values past their limits in words", async () => {
    const { difx } = await setUp();
    const { stdout } = await difx(
      "mark5",
      "smart",
      "SIM+0003",
      "--simulate",
      "--wait",
      "20",
      "--limit",
      "194=1",
    );
    expect(stdout).toMatch(/^5 .* \d+ ERROR /m);
    expect(stdout).toMatch(/^error: drive 5: .*over the limit of 0/m);
    expect(stdout.match(/^194 .*/m)[0].match(/WARNING/g)).toHaveLength(8);
  });

  it("sends a query at once, and what reboots or erases only with --yes", async () => {
    const { json, difx } = await setUp();
    const send = (...words) => json("mark5", "send", ...words, "mark5-sim1", "--simulate");
    expect(await send("getvsn")).toMatchObject({ code: 0, command: "GetVSN", sent: true });
    for (const word of ["reboot", "conditionR"]) expect((await send(word)).error.code).toBe("NOT_CONFIRMED");
    expect(await send("reboot", "--yes")).toMatchObject({ code: 0, command: "Reboot" });
    expect((await difx("mark5", "send", "GetVSN", "--simulate")).code).toBe(2);
  });
});
