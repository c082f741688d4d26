import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { tempDir } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { writeScript } from "../../host/test/helpers.js";
import { originalServer } from "./original.js";
import { clientOf, code } from "./support.js";

async function start({ env = {}, ...options } = {}) {
  const peer = await originalServer({ PATH: process.env.PATH, ...env }, options);
  const dir = tempDir();
  writeFileSync(join(dir, "old"), "first");
  return { peer, dir, old: join(dir, "old"), client: await clientOf(peer.port) };
}

describe("files on a server with the original's faults", () => {
  it("greets again when its first packets are lost", async () => {
    expect((await start({ missesGreetings: 1 })).client.server.version).toBe("DEVELr7531");
  });

  it("refuses what would crash it, be corrupted or be read by its shell, and sends none of it", async () => {
    const { client, dir, old, peer } = await start();
    for (const name of ["a b", "$(id)"]) writeFileSync(join(dir, name), "text");
    await expect(client.readFile(join(dir, "a b"))).rejects.toThrow(
      /a b: the original guiServer cannot .* a blank/,
    );
    await expect(client.writeFile(old, Uint8Array.of(1, 0))).rejects.toThrow(
      /would corrupt this at the NUL in byte 1/,
    );
    for (const call of [
      () => client.writeFile(join(dir, "x;y"), "text"),
      () => client.remove(join(dir, "$(id)")),
      () => client.move(old, join(dir, 'a"b')),
      () => client.mkdir(join(dir, "a\nb")),
      () => client.monitor(old),
    ]) {
      await expect(call(), String(call)).rejects.toEqual(code("UNSUPPORTED"));
    }
    await expect(client.remove(`${old}/${"x/".repeat(600)}`)).rejects.toEqual(code("TOO_LARGE"));
    truncateSync(old, 2 ** 31);
    await expect(client.readFile(old, { length: 1 })).rejects.toEqual(code("TOO_LARGE"));
    expect(new Set(peer.requests.map(({ kind }) => kind))).toEqual(new Set(["ls"]));
  });

  it("transfers nothing when the server has no user name, and says how to mend that", async () => {
    const { client, old } = await start({ env: { DIFX_USER_ID: "" } });
    await expect(client.readFile(old)).rejects.toThrow(/start it with DIFX_USER_ID set/);
    await expect(client.writeFile(old, "x")).rejects.toEqual(code("UNSUPPORTED"));
    expect(await client.diagnose()).toContainEqual(
      expect.objectContaining({ subject: "user", level: "error" }),
    );
  });

  it.each([
    ["stores nothing", "second", () => undefined, "ACCESS_DENIED"],
    ["stores nothing of a text of the same size", "other", () => undefined, "ACCESS_DENIED"],
    ["stores a part", "second", (bytes) => bytes.subarray(4), "UNCONFIRMED"],
  ])("keeps the old file when an upload that is called a success %s", async (_, text, spoil, failure) => {
    const { client, dir, old } = await start({ spoil });
    await expect(client.writeFile(old, text)).rejects.toEqual(code(failure));
    await expect(client.writeFile(join(dir, "new"), text)).rejects.toEqual(code(failure));
    expect([readFileSync(old, "utf8"), readdirSync(dir)]).toEqual(["first", ["old"]]);
  });

  it("keeps a file's mode", async () => {
    const { client, old } = await start();
    chmodSync(old, 0o660);
    await client.writeFile(old, "second");
    expect([readFileSync(old, "utf8"), statSync(old).mode & 0o777]).toEqual(["second", 0o660]);
  });

  it("reports no success for an operation that fails in silence", async () => {
    const { client, dir, old } = await start({ readOnly: true });
    mkdirSync(join(dir, "empty"));
    for (const call of [
      () => client.mkdir(join(dir, "new")),
      () => client.rmdir(join(dir, "empty")),
      () => client.remove(old),
      () => client.move(old, join(dir, "new")),
      () => client.copy(old, join(dir, "new")),
      () => client.touch(old),
    ]) {
      await expect(call(), String(call)).rejects.toThrow(/the server gives no reason/);
    }
  });

  it("gives one of two that move a directory to the same place the place", async () => {
    const { client, dir } = await start();
    for (const name of ["a", "b"]) mkdirSync(join(dir, name, "mark"), { recursive: true });
    const moves = await Promise.allSettled(
      ["a", "b"].map((name) => client.move(join(dir, name), join(dir, "lock"))),
    );
    expect(moves.flatMap(({ reason }) => reason?.code ?? [])).toEqual(["ALREADY_EXISTS"]);
    expect([readdirSync(join(dir, "lock")), readdirSync(dir).length]).toEqual([["mark"], 3]);
  });

  it("carries on when the server dies in the middle of a write", async () => {
    const { client, old, peer } = await start();
    peer.spoil = (bytes) => (peer.deaths === 0 ? peer.die() : bytes);
    await client.writeFile(old, "second");
    expect([readFileSync(old, "utf8"), peer.deaths]).toEqual(["second", 1]);
  });

  it("fetches an unchanged file once, and removes the copies that downloads leave", async () => {
    const { client, old, peer } = await start();
    expect([await client.readText(old), await client.readText(old)]).toEqual(["first", "first"]);
    expect(peer.requests.filter(({ kind }) => kind === "download")).toHaveLength(1);
    await client.close();
    await expect.poll(() => peer.staged).toBe(0);
  });

  it("gives the whole of a status that the server cuts, and lists no short names to it", async () => {
    const { client, dir } = await start();
    const text = "word ".repeat(40).trim();
    for (const name of ["a.input", "b.input", "short"]) writeFileSync(join(dir, name), "");
    writeFileSync(join(dir, "a.difxlog"), `Tue Nov 14 22:15:00 2023   0 head  STATUS Aborting  ${text}\n`);
    writeFileSync(join(dir, "b.difxlog"), "nothing\n");
    expect(await client.status(join(dir, "*"))).toMatchObject([
      { name: "a", last: { state: "Aborting", text, stamp: "Tue Nov 14 22:15:00 2023" } },
      { name: "b", hasLog: true, last: undefined },
    ]);
    expect(await client.status(dir)).toEqual([]);
  });

  it("runs each program through the version that was chosen when it was asked for", async () => {
    const base = join(tempDir(), "my base");
    for (const label of ["one", "two"])
      writeScript(join(base, `bin/rungeneric.${label}`), `echo ${label} >&2`);
    const { client, old } = await start({ base, versions: ["one", "two"], env: { DIFX_VERSION: "one" } });
    await expect(client.select({ version: "three" })).rejects.toEqual(code("UNKNOWN_VERSION"));
    const first = client.checkConfig(old);
    const third = client.checkConfig(old, { executeScript: `echo '; touch ${base}/made' >&2` });
    await client.select({ version: "two" });
    const checks = await Promise.all([first, client.checkConfig(old), third]);
    expect(checks.map(({ output }) => output[0]?.text)).toEqual(["one", "two", undefined]);
    expect(existsSync(join(base, "made"))).toBe(false);
    expect((await client.describe()).environment.DIFX_VERSION).toBeUndefined();
  });
});
