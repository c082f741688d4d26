import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { smartTable } from "@difx/mark5";
import { startSimulatedNodes } from "@difx/simulator";
import { tempDir, until } from "@difx/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import {
  applyCopy,
  applyRemoval,
  askSmart,
  generateDirectory,
  loadDirectory,
  planCopy,
  planRemoval,
} from "../src/index.js";
import { setUp, writeScript } from "./helpers.js";

const code = (name) => expect.objectContaining({ code: name });
export const MODULE = { unit: "mark5-sim1", vsn: "SIM+0001" };
export const DIRECTORY = `SIM+0001 3 A 12345 1 NORMAL
   0 1000 60000 100 0 3200 10.0 10016 0 32 2 EX1_AA_No0001
1000 2000 60000 200 0 3200 10.0 10016 0 32 2 EX1_AA_No0002
3000 4000 60000 300 0 3200 10.0 10016 0 32 2 EX2_AA_No0003
`;

/** A host whose `MARK5_DIR_PATH` is in its folder. Each of `programs` is a script that stands before the simulator's. */
export async function setUpUnit({ programs = {}, directory = DIRECTORY, open, ...rest } = {}) {
  const [dir, bin] = [tempDir(), tempDir()];
  const file = join(dir, "modules/SIM+0001.dir");
  mkdirSync(join(dir, "modules"));
  if (directory) writeFileSync(file, directory);
  for (const [name, body] of Object.entries(programs)) writeScript(join(bin, name), body);
  const env = (base) => ({ PATH: `${bin}:${base.PATH}` });
  const place = await setUp({ open, dir, mark5DirPath: join(dir, "modules"), env, ...rest });
  return { ...place, file, bin, destination: join(dir, "copies") };
}

async function startNodes(env) {
  const nodes = await startSimulatedNodes(env);
  onTestFinished(() => nodes.close());
}

/** What every Host must do for Mark5 units. */
export function describeMark5(name, open) {
  describe(`${name}: Mark5`, () => {
    it("tells an absent directory apart, then generates it with progress", async () => {
      const { host, file } = await setUpUnit({ open, directory: "" });
      expect(await loadDirectory(host, MODULE)).toEqual({ path: file, directory: undefined });
      const progress = [];
      const { directory } = await generateDirectory(host, MODULE, {
        onProgress: (...step) => progress.push(step),
      });
      expect(String(directory)).toBe(readFileSync(file, "utf8"));
      expect(progress[0]).toEqual([0, directory.scans.length]);
    });

    it("does not take the old directory for a new one when mk5dir exits 0 having failed", async () => {
      const { host } = await setUpUnit({ open, programs: { mk5dir: "echo 'Error: module not loaded' >&2" } });
      await expect(generateDirectory(host, MODULE)).rejects.toThrow(
        /mk5dir did not write .*module not loaded/,
      );
    });

    it("removes exactly the chosen entries, and keeps a backup", async () => {
      const { host, file } = await setUpUnit({ open });
      writeFileSync(`${file}.0`, "an earlier backup");
      await applyRemoval(host, await planRemoval(host, MODULE, "2"));
      expect(readFileSync(file, "utf8")).toBe(DIRECTORY.replace(" 3 A", " 2 A").replace(/^1000.*\n/m, ""));
      expect([0, 1].map((n) => readFileSync(`${file}.${n}`, "utf8"))).toEqual([
        "an earlier backup",
        DIRECTORY,
      ]);
    });

    it("judges a copy by its files, and not by what mk5cp prints or returns", async () => {
      const mk5cp = `echo "reading $3" >&2; truncate -s 1000 "$4/$2_0001_EX1_AA_No0001" "$4/$2_0002_EX1_AA_No0002"`;
      const { host, destination } = await setUpUnit({ open, programs: { mk5cp } });
      const first = join(destination, "SIM+0001_0001_EX1_AA_No0001");
      const whole = await applyCopy(host, await planCopy(host, { ...MODULE, scans: "1", destination }));
      expect(whole).toEqual({ files: [{ path: first, size: 1000 }], warning: undefined });
      const plan = await planCopy(host, { ...MODULE, scans: "ex1", destination: `${destination}2` });
      expect(plan.scans).toBe("1-2");
      await expect(applyCopy(host, plan)).rejects.toThrow(
        /did not copy 1 of 2 scans .*has 1000 of 2000 bytes/,
      );
    });

    it.each([
      ["stopdir", (host, _, options) => generateDirectory(host, MODULE, options)],
      [
        "stopcopy",
        async (host, destination, options) =>
          applyCopy(host, await planCopy(host, { ...MODULE, scans: "all", destination }), options),
      ],
    ])("cancels by sending %s", async (word, work) => {
      const waits = 'cd "$(dirname "$0")"; touch began; until [ -e told ]; do sleep 0.05; done';
      const mk5control = 'cd "$(dirname "$0")"; echo "$@" > said; touch told';
      const { host, bin, destination } = await setUpUnit({
        open,
        programs: { mk5dir: waits, mk5cp: waits, mk5control },
      });
      const controller = new AbortController();
      const ended = work(host, destination, { signal: controller.signal }).catch((error) => error);
      await until(() => existsSync(join(bin, "began")));
      controller.abort(new Error("enough"));
      expect((await ended).message).toBe("enough");
      expect(readFileSync(join(bin, "said"), "utf8")).toBe(`${word} mark5-sim1\n`);
    });

    it("collects each drive's S.M.A.R.T. values from the unit that was asked", async () => {
      const { host, env } = await setUpUnit({ open });
      await startNodes(env);
      const [module, ...others] = await askSmart(host, "mark5-sim2", { seconds: 20 });
      expect([module.vsn, module.drives.length, others]).toEqual(["SIM+0003", 8, []]);
      expect(smartTable(module.drives).level).toBe("error");
    });

    it("refuses whatever a shell could act on, before any program runs", async () => {
      const { host, destination } = await setUpUnit({ open });
      const copy = (change) => host.runCopy({ ...MODULE, scans: "1", destination, ...change });
      for (const change of [
        { unit: "-x" },
        { unit: "a,b" },
        { destination: `${destination};x` },
        { destination: "h:/x" },
      ])
        await expect(copy(change)).rejects.toEqual(code("BAD_REQUEST"));
      await expect(copy({ scans: "1;x" })).rejects.toEqual(code("BAD_SELECTION"));
      await expect(host.readDirectoryFile({ ...MODULE, vsn: "../../x" })).rejects.toEqual(
        code("BAD_MODULE_NAME"),
      );
      await expect(host.sendUnitCommand("GetVSN;x", ["unit"])).rejects.toEqual(code("UNKNOWN_COMMAND"));
      await expect(host.sendUnitCommand("GetVSN", ["mark5"])).rejects.toThrow("a whole group");
      expect(existsSync(destination)).toBe(false);
    });
  });
}
