import { createSocket } from "node:dgram";
import { copyFileSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ModuleDirectory } from "@difx/mark5";
import { encodeMessage } from "@difx/messages";
import { dataPath, hasTestData, tempDir, until } from "@difx/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import { simulatedService } from "./service.js";

const refusal = (promise) => promise.then(JSON.stringify, ({ status, code }) => `${status} ${code}`);

async function cluster(simulator = {}) {
  const root = tempDir();
  const service = await simulatedService({
    nodes: true,
    roots: [root],
    simulator: { mark5DirPath: root, ...simulator },
  });
  await until(async () => (await service.client.get("/modules")).modules.length === 5);
  return { ...service, root };
}

describe("the hardware routes", () => {
  it("tell of nodes, modules and drives, and send commands", async () => {
    const { client, reader } = await cluster();
    const { nodes } = await reader.get("/nodes", { kind: "mark5" });
    expect(nodes.map(({ name }) => name)).toEqual(["mark5-sim1", "mark5-sim2"]);
    const { node, history } = await reader.get("/nodes/SIM-NODE1");
    expect([node.name, history.at.length > 0]).toEqual(["sim-node1", true]);
    expect((await reader.get("/loads")).trails).toHaveLength(7);
    expect(await refusal(reader.get("/nodes/nobody"))).toBe("404 NOT_FOUND");

    const asked = await client.post("/modules/sim+0003/smart");
    expect(
      asked.rows
        .find(({ id }) => id === 5)
        .cells.map(({ level }) => level)
        .indexOf("error"),
    ).toBe(5);
    expect((await reader.get("/modules/SIM%2B0003/smart")).level).toBe("error");
    expect((await reader.get("/modules")).modules).toContainEqual(
      expect.objectContaining({ module: "SIM+0003", node: "mark5-sim2", slot: "A", health: "error" }),
    );
    expect(await refusal(client.post("/modules/SIM+0009/smart"))).toBe("404 NOT_FOUND");

    const reboot = { command: "reboot", nodes: ["MARK5-SIM1"] };
    expect(await refusal(reader.post("/nodes/command", reboot))).toBe("403 READ_ONLY");
    expect(await refusal(client.post("/nodes/command", { ...reboot, command: "Dance" }))).toMatch(/^400/);
    expect(await refusal(client.post("/nodes/command", { ...reboot, nodes: ["all"] }))).toBe(
      "400 BAD_REQUEST",
    );
    expect(await client.post("/nodes/command", reboot)).toEqual({
      command: "Reboot",
      effect: "reboots",
      nodes: ["mark5-sim1"],
    });
    await until(async () => (await client.get("/nodes/mark5-sim1")).node.state === "Rebooting");
  });

  it("save ignored and added nodes, and lose none of several changes made at once", async () => {
    const { client, file, close, reopen } = await simulatedService();
    await Promise.all([
      client.post("/nodes", { name: "spare1", cores: 8 }),
      client.post("/nodes", { name: "unit7", kind: "mark5", modules: ["", "NRAO+444"] }),
      client.post("/nodes/ignore", { nodes: ["spare1"] }),
      client.post("/nodes/ignore", { nodes: ["unit7"] }),
    ]);
    const saved = readFileSync(file, "utf8");
    expect(await refusal(client.post("/nodes", { name: "bad", modules: ["NRAO+444"] }))).toBe(
      "400 BAD_SETTING",
    );
    expect(readFileSync(file, "utf8")).toBe(saved);
    await close();
    await reopen();
    const listed = async () => (await client.get("/nodes")).nodes.map(({ name, ignored }) => [name, ignored]);
    expect(await until(() => listed().catch(() => false))).toEqual([
      ["spare1", true],
      ["unit7", true],
    ]);
    expect((await client.get("/modules")).modules).toMatchObject([{ module: "NRAO+444", slot: "B" }]);
    await client.post("/nodes/ignore", { nodes: ["SPARE1"], ignored: false });
    await client.post("/nodes/remove", { nodes: ["unit7"] });
    expect(await listed()).toEqual([["spare1", false]]);
  });

  it("generate a directory, copy scans and remove entries", async () => {
    const { client, reader, root, dir } = await cluster();
    const module = "/modules/SIM%2B0001";
    expect(await refusal(reader.work(`${module}/generate`, {}))).toBe("403 READ_ONLY");
    const { scans, version, path, node } = await client.work(`${module}/generate`, {});
    expect([scans.length, path, node]).toEqual([12, join(root, "SIM+0001.dir"), "mark5-sim1"]);

    const copy = { scans: "2,4-5", destination: join(root, "out") };
    mkdirSync(copy.destination);
    expect(await refusal(client.work(`${module}/copy`, { ...copy, destination: dir }))).toBe(
      "403 ACCESS_DENIED",
    );
    const { files } = await client.work(`${module}/copy`, copy);
    expect(files.map(({ path }) => path)).toEqual(
      readdirSync(copy.destination).map((name) => join(copy.destination, name)),
    );
    expect(files).toHaveLength(3);
    expect(await refusal(client.work(`${module}/copy`, copy))).toBe("409 ALREADY_EXISTS");

    const removal = { scans: "2,12", version };
    expect((await client.post(`${module}/remove`, removal)).files).toMatchObject([{ removed: 2, left: 10 }]);
    expect(await refusal(client.post(`${module}/remove`, { ...removal, scans: "2" }))).toBe(
      "409 FILE_CHANGED",
    );
    const left = ModuleDirectory.parse(readFileSync(path)).scans.map(({ name }) => name);
    expect(left).toEqual(scans.filter(({ number }) => number !== 2 && number !== 12).map(({ name }) => name));
  });

  it("give a unit one task at a time, and stop it when the client leaves", async () => {
    const { client, state } = await cluster({ speed: 1 });
    const leaving = new AbortController();
    const progress = [];
    const working = client.work(
      "/modules/SIM+0001/generate",
      {},
      (step) => progress.push(step),
      leaving.signal,
    );
    expect(await until(() => progress[0])).toMatchObject({ total: 12 });
    await expect(client.work("/modules/SIM+0002/generate", {})).rejects.toThrow(
      "mark5-sim1 is still reading",
    );
    leaving.abort();
    await expect(working).rejects.toThrow("aborted");
    await until(() => readFileSync(join(state, "audit.log"), "utf8").includes("stopdir to mark5-sim1"));
    await until(async () => (await client.get("/nodes/mark5-sim1")).node.state === "Idle");
  });

  it("give each message's size, and warn of an unknown type unless told not to", async () => {
    const settings = { "scheduler.warnOfBadMessages": false, "scheduler.keptMessages": 1 };
    const { client, messagePort, log } = await simulatedService({ settings });
    const socket = createSocket("udp4");
    onTestFinished(() => socket.close());
    const header = { from: "node7", to: [], mpiProcessId: -1, identifier: "x" };
    const datagram = encodeMessage({ kind: "unknown", header, type: "DifxNovel", body: "" });
    const sendUntil = (done) =>
      until(() => {
        socket.send(datagram, messagePort, "127.0.0.1");
        return done();
      });
    await sendUntil(async () => (await client.get("/messages/sizes")).isPartial);
    expect((await client.get("/messages/sizes")).bytes).toEqual([datagram.length]);
    const warning = () => log.find(({ text }) => text.endsWith("node7 sends the unknown type DifxNovel"));
    expect(warning()).toBeUndefined();
    await client.call("PATCH", "/settings", { body: { values: { "scheduler.warnOfBadMessages": null } } });
    expect(await sendUntil(warning)).toMatchObject({ level: "warning" });
  });

  it("ask the recorders for their modules at the start", async () => {
    const { client } = await simulatedService({ simulated: false });
    const heard = await until(async () => (await client.get("/messages", { kind: "command" })).messages[0]);
    expect(heard.message).toMatchObject({ command: "GetVSN", header: { to: ["all"] } });
  });

  it.skipIf(!hasTestData)("read a real directory, of a module that no unit holds", async () => {
    const root = tempDir();
    copyFileSync(dataPath("corpus/mark5-dir/difx--NRAO+444.dir"), join(root, "NRAO+444.dir"));
    const { client } = await simulatedService({ roots: [root], simulator: { mark5DirPath: root } });
    const { scans, diagnostics } = await client.get("/modules/NRAO+444/directory");
    const [header] = readFileSync(join(root, "NRAO+444.dir"), "utf8").split("\n");
    expect([scans.length, diagnostics]).toEqual([Number(header.split(/\s+/)[1]), []]);
  });
});
