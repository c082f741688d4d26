import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import {
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
  utimesSync,
} from "node:fs";
import { join } from "node:path";
import { until } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { collect, put, serve } from "./support.js";

const isGnu = execFileSync("sh", ["-c", "ls --version 2>&1 || true"], { encoding: "utf8" }).includes("GNU");

async function withClient(options) {
  const place = await serve(options);
  return { ...place, client: await place.connect() };
}

describe("ls", () => {
  it.skipIf(!isGnu)("prints what GNU ls does", async () => {
    const { client, root } = await withClient();
    const files = {
      "p/big": 70_000,
      "p/j_10": 5,
      "p/j_9": 1500,
      "p/.hidden": 1,
      "p/q/deep": 3,
      "p/my file": 9,
    };
    for (const [at, [name, size]] of Object.entries(files).entries()) {
      utimesSync(put(join(root, name), "x".repeat(size), at === 1 ? 0o755 : 0o640), 1e9 + at, 1e9 + at);
    }
    symlinkSync("p/q", join(root, "link"));
    const cases = [
      ...["", "-a", "-A", "-R", "-p", "-t", "-Sr", "-v", "-l", "-lhA", "-n", "-F"].map((each) => [
        each,
        `${root}/p`,
      ]),
      ["", `${root}/p/*`],
      ["", `${root}/p/big ${root}/p/q ${root}/link`],
      ["", "p/j_?"],
      ["", `"${root}/p/my file"`],
      ["-d -p --dereference-command-line-symlink-to-dir", `${root}/*`],
      ['-l -d --time-style=+"%Y-%m-%d %H:%M:%S"', `${root}/p/`],
      ["-l --time-style=long-iso", `${root}/p/j*`],
    ];
    // The blocks in use depend on the file system.
    const plain = (lines) => lines.map((line) => line.replace(/^total .*/, "total"));
    const env = { ...process.env, LC_ALL: "C" };
    for (const [options, path] of cases) {
      const real = execFileSync("sh", ["-c", `ls ${options} ${path}`], { cwd: root, env, encoding: "utf8" });
      expect(plain(await client.ls(path, options)), `ls ${options} ${path}`).toEqual(
        plain(real.split("\n").slice(0, -1)),
      );
    }
  });

  it("says why a listing is empty, and runs nothing", async () => {
    const { client, root, outside } = await withClient();
    expect([await client.ls(root), await client.notices()]).toEqual([[], []]);
    for (const [path, options, why] of [
      [`${root}/*.none`, "", "no such file"],
      [`${outside}/*`, "", "outside the server's roots"],
      [root, "--hide=x", "does not know the option"],
      [`${root}; touch ${root}/ran`, "", "runs no shell"],
      [root, `$(touch ${root}/ran)`, "runs no shell"],
    ]) {
      expect([await client.ls(path, options), await client.notices()]).toEqual([
        [],
        [expect.stringContaining(why)],
      ]);
    }
    expect(readdirSync(root)).toEqual([]);
  });
});

describe("file operations", () => {
  it("take wildcards, several paths and options, in order, and report success", async () => {
    const { client, root } = await withClient({ env: ({ root }) => ({ DIFX_HERE: `${root}/p` }) });
    const steps = [
      ["mkdir", `${root}/{p,kept}/in ${root}/empty`],
      ["touch", "$DIFX_HERE/j_{1..2}.input"],
      ["cp", `${root}/p/*.input`, `${root}/kept`],
      ["cp", `-r ${root}/kept`, `${root}/copy`],
      ["mv", `${root}/p/j_1.input`, `${root}/p/j_2.input`],
      ["mv", `${root}/kept`, `${root}/p/in`],
      ["rm", `${root}/copy/j_1* ${root}/absent`, "-rf"],
      ["rmdir", "empty"],
    ];
    for (const [operation, path, arg] of steps)
      client.connection.post({ kind: "fileOperation", operation, path, arg });
    expect(await client.notices()).toEqual(
      steps.map(([operation, path]) => `info: ${operation} ${path}: done`),
    );
    expect(
      readdirSync(root, { recursive: true })
        .filter((name) => name.endsWith(".input"))
        .sort(),
    ).toEqual(["copy/j_2.input", "p/in/kept/j_1.input", "p/in/kept/j_2.input", "p/j_2.input"]);
  });

  it("take a path with blanks as the original clients send it, unquoted", async () => {
    const { client, root } = await withClient();
    put(join(root, "my/precious"));
    await client.operate("rm", `${root}/my pass`, "-rf");
    await client.operate("mkdir", `${root}/my pass`);
    await client.upload(`${root}/my pass/a & (b).v2d`, "x");
    await client.operate("mv", `${root}/my pass/a & (b).v2d`, `${root}/my pass/c d.v2d`);
    expect(await client.ls(`${root}/my pass/*.v2d`)).toEqual([`${root}/my pass/c d.v2d`]);
    expect(await client.operate("rm", `${root}/my pass ${root}/x`, "-rf")).toEqual([
      expect.stringContaining("quote"),
    ]);
    expect(existsSync(join(root, "my/precious"))).toBe(true);
  });

  it("touch a file without changing it", async () => {
    const { client, root } = await withClient();
    const path = put(join(root, "f"), "kept");
    utimesSync(path, 1, 1);
    await client.operate("touch", path);
    expect([readFileSync(path, "utf8"), statSync(path).mtimeMs > 1000]).toEqual(["kept", true]);
  });

  it("report each failure", async () => {
    const { client, root, outside } = await withClient();
    put(join(root, "d/f"));
    symlinkSync(root, join(root, "d/up"));
    for (const [request, why] of [
      [["rm", `${root}/absent`], "no such file"],
      [["rm", `${root}/d`], "is a directory"],
      [["rm", `${root}/d/.`, "-r"], "not removed"],
      [["rm", root, "-rf"], "moved or replaced"],
      [["rm", "$UNSET/*", "-rf"], "not set"],
      [["rm", `${root}/d`, `-rf ${outside}`], "not an option"],
      [["rm", "", "-rf"], "no path"],
      [["rmdir", `${root}/d`], "not empty"],
      [["mkdir", `${root}/d/f/x`], "not a directory"],
      [["mv", `${root}/d/f`, "relative"], "not an absolute path"],
      [["mv", `${root}/d/*`, `${root}/new`], "not a directory"],
      [["cp", `${outside}/secret`, root], "outside the server's roots"],
      [["cp", `-r ${root}/d`, `${root}/d/again`], "into itself"],
      [["cp", `-r ${root}/d`, `${root}/again`], "into itself"],
    ]) {
      expect(await client.operate(...request), `${request}`).toEqual([
        expect.stringMatching(`^error: .*${why}`),
      ]);
    }
  });

  it("are done even if the client closes at once", async () => {
    const { client, root } = await withClient();
    for (const path of ["a", "a/b"])
      client.connection.post({ kind: "fileOperation", operation: "mkdir", path });
    await client.socket.close();
    expect(await until(() => existsSync(join(root, "a/b")))).toBe(true);
  });
});

describe("transfers", () => {
  it("carry any bytes for several clients at once, on one channel number", async () => {
    const { connect, root } = await serve();
    const each = [0, 1, 1024, 3_000_001].map(async (size) => {
      const [client, bytes, path] = [
        await connect({ firstChannel: 7 }),
        randomBytes(size),
        join(root, `f ${size}`),
      ];
      expect(await client.upload(path, bytes)).toEqual({ kind: "stored", size });
      expect((await client.download(path)).equals(bytes)).toBe(true);
    });
    await Promise.all(each);
  });

  it("are refused outside the roots and past 2 GiB, and the connection goes on", async () => {
    const { client, root, outside } = await withClient();
    truncateSync(put(join(root, "huge")), 2 ** 31);
    expect(await client.download(join(outside, "secret"))).toBe("denied");
    expect(await client.download(join(root, "huge"))).toBe("denied");
    expect(await client.upload(join(outside, "x"), Buffer.alloc(20e6))).toEqual({
      kind: "failed",
      reason: "denied",
    });
    expect(await client.notices()).toEqual(
      ["outside", "over the limit", "outside"].map((why) => expect.stringContaining(why)),
    );
  });

  it.each(["is dropped", "stalls", "meets the server's closing"])(
    "leave the old file whole when an upload %s",
    async (how) => {
      const limits = how === "stalls" ? { patienceMs: 200 } : {};
      const { client, root, server } = await withClient({ options: () => ({ limits }) });
      const upload = client.connection.open({ kind: "upload", path: put(join(root, "f"), "old") });
      await upload.send([
        { kind: "size", size: 9999 },
        { kind: "data", bytes: new Uint8Array(2048) },
      ]);
      if (how === "stalls") expect(await upload.read()).toMatchObject({ kind: "failed" });
      else await until(() => readdirSync(root).length === 2);
      if (how === "is dropped") client.socket.destroy();
      else await server.close();
      await until(() => readdirSync(root).length === 1);
      expect(readFileSync(join(root, "f"), "utf8")).toBe("old");
    },
  );

  it("close the connection if a file shrinks while it is sent, since nothing else can say so", async () => {
    const { client, root, log } = await withClient();
    truncateSync(put(join(root, "f")), 500e6);
    const download = client.connection.open({ kind: "download", path: join(root, "f") });
    await download.read();
    truncateSync(join(root, "f"), 0);
    await expect(collect(download)).rejects.toThrow("closed");
    expect(log).toContainEqual(expect.objectContaining({ action: "download", result: "failed" }));
  });
});
