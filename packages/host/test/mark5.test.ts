import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeMessage } from "@difx/messages";
import { freeUdpPort, processesIn, until } from "@difx/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import {
  applyCopy,
  applyRemoval,
  checkUnitCommand,
  commandDatagrams,
  generateDirectory,
  LocalHost,
  loadDirectory,
  planCopy,
  planRemoval,
} from "../src/index.js";
import { DIRECTORY, MODULE, setUpUnit } from "./mark5-suite.js";

async function nextCommand(stream) {
  for await (const datagram of stream) return decodeMessage(datagram).message;
}

describe("a unit command", () => {
  it("is a message where mk5control is not installed", async () => {
    const port = String(await freeUdpPort());
    const host = new LocalHost({ env: { DIFX_MESSAGE_GROUP: "127.0.0.1", DIFX_MESSAGE_PORT: port } });
    onTestFinished(() => host.close());
    const stream = await host.messages();
    await host.sendUnitCommand("GETSMART", ["unit1", "unit2"]);
    expect(await nextCommand(stream)).toMatchObject({
      command: "getsmart",
      header: { to: ["unit1", "unit2"] },
    });
  });

  it("is a message for a name that mk5control would take for a number, and fails when mk5control does", async () => {
    const { host } = await setUpUnit({ programs: { mk5control: "echo broken >&2; exit 3" } });
    const stream = await host.messages();
    await host.sendUnitCommand("Reboot", ["n01"]);
    expect((await nextCommand(stream)).header.to).toEqual(["n01"]);
    await expect(host.sendUnitCommand("Reboot", ["node01"])).rejects.toThrow("failed with code 3: broken");
  });

  it("reaches a thousand nodes in datagrams that DiFX has room for", () => {
    const nodes = Array.from({ length: 1000 }, (_, n) => `${n}`.padStart(31, "n"));
    for (const command of ["GetVSN", `copy A 1 /${"d".repeat(490)}`]) {
      const datagrams = commandDatagrams(checkUnitCommand(command, nodes), "h".repeat(64));
      expect(datagrams.flatMap((each) => decodeMessage(each).message.header.to)).toEqual(nodes);
      expect(Math.max(...datagrams.map(({ length }) => length))).toBeLessThan(1500);
    }
  });
});

describe("a module's directory", () => {
  it("is under MARK5_DIR_PATH as the unit has it, and keeps its bytes", async () => {
    const { host, dir, file } = await setUpUnit({
      programs: { mpirun: 'shift 4; MARK5_DIR_PATH="$MARK5_DIR_PATH-unit" exec "$@"' },
    });
    const path = join(dir, "modules-unit/SIM+0001.dir");
    expect(await host.readDirectoryFile(MODULE)).toEqual({ path, bytes: undefined });
    const bytes = Buffer.from(`\ufeff${DIRECTORY.replaceAll("\n", "\r\n")}`, "utf16le");
    mkdirSync(join(dir, "modules-unit"));
    writeFileSync(path, bytes);
    expect(await host.readDirectoryFile(MODULE)).toMatchObject({ path, bytes });
    expect((await loadDirectory(host, { vsn: "sim+0001" })).path).toBe(file);
  });

  it.each([
    ['shift 4; unset MARK5_DIR_PATH; exec "$@"', "MARK5_DIR_PATH is not set on mark5-sim1"],
    ["echo SECRET=1; echo no route >&2; exit 1", /^env failed on mark5-sim1 with code 1: no route$/],
  ])("is not called absent when the unit fails: %s", async (mpirun, message) => {
    const { host } = await setUpUnit({ programs: { mpirun } });
    await expect(loadDirectory(host, MODULE)).rejects.toThrow(message);
  });

  it("loses the same scans from its .dirlist", async () => {
    const { host, file } = await setUpUnit();
    const head =
      "VLBI baseband data listing\nclass = mark5\nversion = 1\nvsn = SIM+0001\nstartMJD = 60000\nstopMJD = 60001\n";
    const kept = "EX2_AA_No0003 60000 300 10 3000 4000 300 0 3200 10016 0 32 2\n";
    writeFileSync(
      `${file}list`,
      `${head}EX1_AA_No0002 60000 200 10 1000 2000 200 0 3200 10016 0 32 2\n${kept}`,
    );
    await applyRemoval(host, await planRemoval(host, { file }, "2"));
    expect([readFileSync(`${file}list`, "utf8"), existsSync(`${file}list.0`)]).toEqual([head + kept, true]);
  });

  it("is left alone if it changed after the plan was made", async () => {
    const { host, file } = await setUpUnit();
    const plan = await planRemoval(host, { file }, "1");
    writeFileSync(file, DIRECTORY.replaceAll("EX1", "EX9"));
    await expect(applyRemoval(host, plan)).rejects.toThrow("has changed meanwhile");
    expect(existsSync(`${file}.0`)).toBe(false);
  });

  it("is put back if the host's file is only a copy of the unit's", async () => {
    const { host, file } = await setUpUnit();
    host.readDirectoryFile = async () => ({ path: file, bytes: Buffer.from(DIRECTORY) });
    await expect(applyRemoval(host, await planRemoval(host, MODULE, "1"))).rejects.toThrow(
      "on the unit itself",
    );
    expect(readFileSync(file, "utf8")).toBe(DIRECTORY);
  });
});

it("reports a copy's progress, and warns of a file that is smaller than its scan", async () => {
  const { host, destination } = await setUpUnit();
  const progress = [];
  const plan = await planCopy(host, { ...MODULE, scans: "2-3", destination });
  const { warning } = await applyCopy(host, plan, { onProgress: (step) => progress.push(step) });
  expect(progress).toContainEqual({ scan: 3, percent: 50, bytes: 4000, totalBytes: 6000 });
  expect(warning).toMatch(/read every scan whole, but .*No0002 has \d+ of 2000 bytes/);
});

it("copies a long list of scans in runs that the original guiServer would not cut", async () => {
  const scans = Array.from(
    { length: 40 },
    (_, n) => `${n * 8} 8 60000 ${n * 20} 0 3200 10.0 10016 0 32 2 s${n}\n`,
  );
  const mk5cp =
    'echo $3; for n in $(echo $3 | tr , " "); do truncate -s 8 "$4/$2_$(printf %04d $n)_s$((n - 1))"; done';
  const { host, destination } = await setUpUnit({
    directory: `SIM+0001 40 A\n${scans.join("")}`,
    programs: { mk5cp },
  });
  const odd = Array.from({ length: 20 }, (_, n) => 2 * n + 1).join();
  const runs = [];
  const plan = await planCopy(host, { ...MODULE, scans: odd, destination });
  const { files } = await applyCopy(host, plan, { onOutput: ({ text }) => runs.push(text) });
  expect([files.length, runs.join(), runs.map(({ length }) => length)]).toEqual([20, odd, [30, 23]]);
});

it("ends mk5dir itself when the unit does not obey stopdir", async () => {
  const mk5dir = 'cd "$(dirname "$0")"; touch began; exec sleep 60';
  const { host, bin } = await setUpUnit({ programs: { mk5dir, mk5control: "exit 1" } });
  const controller = new AbortController();
  const ended = generateDirectory(host, MODULE, { signal: controller.signal }).catch((error) => error);
  await until(() => existsSync(join(bin, "began")));
  controller.abort();
  expect((await ended).code).toBe("NOT_STOPPED");
  await expect.poll(() => processesIn(bin)).toEqual([]);
});
