import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { guarded, put, script, serve } from "./support.js";

const MODULE = { unit: "mark5-sim1", vsn: "SIM+0001" };
const directory = (name) => `SIM+0001 1 A\n0 1000 60000 100 0 3200 10.0 10016 0 32 2 ${name}\n`;
const env = ({ top, root, base }) => ({ MARK5_DIR_PATH: root, PATH: `${top}/bin:${base.PATH}` });
const denied = expect.objectContaining({ code: "ACCESS_DENIED" });

it("sends a destructive command only if it is allowed, and a copy only into a root", async () => {
  const allow = { commands: ["Clear", "copy *"] };
  const { guard, top, root, outside, log } = await guarded({ env, options: () => ({ allow }) });
  script(join(top, "bin/mk5control"), `echo "$1" >> ${top}/sent`);
  for (const command of ["Reboot", "erase", "conditionR", "mountb1", `copy A 1 ${outside}`])
    await expect(guard.sendUnitCommand(command, ["unit1"])).rejects.toEqual(denied);
  const allowed = ["stopdir", "getdirA", "GetFileList_2", "Clear", `copy A 1 ${root}/x`];
  for (const command of allowed) await guard.sendUnitCommand(command, ["unit1"]);
  expect(readFileSync(join(top, "sent"), "utf8").trim().split("\n")).toEqual(allowed);
  expect(log[0]).toMatchObject({ action: "command", subject: "Reboot to unit1" });
});

it("keeps a copy inside the roots, whether by its destination, a link or a scan's name", async () => {
  const { guard, root, outside } = await guarded({ env });
  const copy = (destination) => guard.runCopy({ ...MODULE, scans: "1", destination });
  put(join(root, "SIM+0001.dir"), directory("one"));
  await expect(copy(join(outside, "new"))).rejects.toEqual(denied);
  symlinkSync(join(outside, "made"), join(root, "SIM+0001_0001_one"));
  await expect(copy(root)).rejects.toEqual(denied);
  put(join(root, "SIM+0001.dir"), directory("/../../outside/made"));
  await expect(copy(root)).rejects.toThrow("cannot name a file");
  expect(["new", "made"].filter((name) => existsSync(join(outside, name)))).toEqual([]);
});

it("follows no link out of a root for a directory, and uses only the allowed nodes", async () => {
  const { guard, root, outside } = await guarded({ env, options: () => ({ allow: { nodes: ["mark5-*"] } }) });
  symlinkSync(join(outside, "secret"), join(root, "SIM+0001.dir"));
  for (const generate of [false, true])
    await expect(guard.readDirectoryFile(MODULE, { generate })).rejects.toEqual(denied);
  await expect(guard.readDirectoryFile({ ...MODULE, unit: "other" })).rejects.toThrow('the node "other"');
});

it("ends each of the original's Mark5 conversations with its failure", async () => {
  const server = await serve({ env: (place) => ({ ...env(place), MARK5_DIR_PATH: "" }) });
  const client = await server.connect();
  const module = { mark5: MODULE.unit, vsn: MODULE.vsn };
  const endings = [
    await client.ask({ kind: "getDirectory", ...module }),
    await client.ask({ kind: "mark5Copy", ...module, scans: "1", destination: server.root }),
    await client.ask({ kind: "mk5Control", command: "Reboot", targetNode: "all" }),
  ];
  expect(endings.map((items) => items.map(({ kind }) => kind))).toEqual([
    ["started", "noDirectoryPath", "failed"],
    ["started", "error", "hadErrors", "failed"],
    ["started", "error", "terminated"],
  ]);
});
