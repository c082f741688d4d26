import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LocalHost } from "@difx/host";
import { startServer } from "@difx/server";
import { simulatorEnvironment, writeExamplePass } from "@difx/simulator";
import { freeUdpPort, tempDir, until } from "@difx/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import { originalServer } from "../../../packages/client/test/original.js";
import { cliIn, statesOf } from "./difx.js";

async function ourServer(env, dir, options = {}) {
  const host = new LocalHost({ env });
  const server = await startServer({ host, roots: [dir], port: 0, ...options });
  onTestFinished(() => server.close().then(() => host.close()));
  return server;
}

/** A pass on a server, and the command in another folder, with the flags that reach the pass. */
async function remote(serve, { speed = Infinity, seconds = 4, ...options } = {}) {
  const dir = tempDir();
  await writeExamplePass(dir, { jobs: 2, stations: 2, seconds });
  const { port } = await serve(simulatorEnvironment({ speed, port: await freeUdpPort() }), dir, options);
  return {
    ...(await cliIn()),
    pass: dir,
    serverPort: port,
    far: ["--connect", `127.0.0.1:${port}`, "--remote-dir", dir],
  };
}

describe.each([
  ["our server", ourServer],
  ["a server with the original's faults", (env) => originalServer(env)],
])("--connect to %s", (_, serve) => {
  it("runs a pass, and skips it the second time", async () => {
    const { json, far } = await remote(serve);
    expect(statesOf(await json("run", "demo.joblist", ...far))).toEqual(["done", "done"]);
    expect(statesOf(await json("run", ".", ...far))).toEqual(["skipped", "skipped"]);
    expect((await json("status", "demo_?.input", ...far)).jobs.map(({ status }) => status)).toEqual([
      "Done",
      "Done",
    ]);
  });

  it("stops one job from another process, and the pass with Ctrl-C", async () => {
    const { json, start, far, pass } = await remote(serve, { speed: 20, seconds: 20_000 });
    const running = (name) => {
      const log = join(pass, `${name}.difxlog`);
      return until(() => existsSync(log) && readFileSync(log, "utf8").includes("STATUS Running"));
    };
    const { child, ended } = start("run", ".", "--json", ...far);
    await running("demo_1");
    expect(statesOf(await json("stop", "demo_1.input", ...far))).toEqual(["stopped"]);
    await running("demo_2");
    child.kill("SIGINT");
    const { code, stdout } = await ended;
    expect([code, statesOf(JSON.parse(stdout))]).toEqual([1, ["stopped", "stopped"]]);
  });

  it("moves files there and back", async () => {
    const { json, difx, dir, far, pass } = await remote(serve);
    writeFileSync(join(dir, "note.txt"), "hello\n");
    expect(await json("mkdir", "a/b", ...far)).toMatchObject({ code: 0, made: [join(pass, "a/b")] });
    expect((await json("put", "note.txt", "a", ...far)).files).toEqual([
      { from: join(dir, "note.txt"), to: join(pass, "a/note.txt"), bytes: 6 },
    ]);
    await difx("mv", "a/*.txt", "a/b/", ...far);
    expect((await json("ls", "a/b", ...far)).entries).toEqual(["note.txt"]);
    expect((await difx("get", "a/b/note.txt", "-", ...far)).stdout).toBe("hello\n");
    await difx("get", "demo_?.input", ...far);
    await difx("rm", "-r", "a", ...far);
    expect([readdirSync(dir), existsSync(join(pass, "a"))]).toEqual([
      ["demo_1.input", "demo_2.input", "note.txt"],
      false,
    ]);
    expect(await json("ls", "a", ...far)).toMatchObject({ code: 1, error: { code: "NOT_FOUND" } });
  });

  it("shows the server's versions and set-up", async () => {
    const { json, far } = await remote(serve);
    const { server, environment } = await json("versions", ...far);
    expect([server, environment.DIFX_MESSAGE_GROUP, environment.PATH]).toEqual([
      expect.any(String),
      "127.0.0.1",
      undefined,
    ]);
    const { ready, findings } = await json("doctor", ...far);
    expect([ready, findings[0].subject]).toEqual([true, "server"]);
  });
});

describe("--connect", () => {
  it("takes its token from a file or the environment, and its defaults from the environment", async () => {
    const { json, dir, far, pass, serverPort } = await remote(ourServer, { token: "open sesame" });
    expect((await json("ls", ...far)).error.message).toMatch(/requires a token; give it with --token-file/);
    writeFileSync(join(dir, "token"), "\ufeffopen sesame\r\n");
    expect((await json("ls", "--token-file", "token", ...far)).entries).toContain("demo_1.input");
    const variables = {
      DIFX_TOKEN: "open sesame",
      DIFX_CONTROL_HOST: "127.0.0.1",
      DIFX_CONTROL_PORT: String(serverPort),
    };
    expect((await (await cliIn(pass, variables)).json("ls", "--connect", ":")).entries).toContain(
      "demo_1.input",
    );
    expect((await json("messages", "--port", "1", ...far)).error.message).toMatch(/the server that sets/);
  });

  it("keeps a server with the real DiFX from simulated work", async () => {
    const { json, difx, far, pass } = await remote((env, dir) =>
      ourServer({ ...env, PATH: "/usr/bin:/bin" }, dir),
    );
    expect((await json("run", ".", "--simulate", ...far)).error.message).toMatch(/runs the real DiFX/);
    expect((await json("run", join(pass, "demo_1.input"), ...far)).jobs[0].reason).toMatch(
      /made by the simulator/,
    );
    expect((await difx("ls", "--connect", "a b")).code).toBe(2);
  });
});

describe("the file commands on this machine", () => {
  it("replace and remove only what they are told to, and go on past a failure", async () => {
    const { json, dir } = await cliIn();
    mkdirSync(join(dir, "folder"));
    for (const name of ["a", "b"]) writeFileSync(join(dir, name), name);
    expect((await json("mv", "a", "b")).error.message).toMatch(/exists already; --force replaces it/);
    expect((await json("rm", "-r", "")).error.code).toBe("BAD_REQUEST");
    expect((await json("rm", "-n", "a")).removed).toEqual([join(dir, "a")]);
    expect(await json("rm", "absent", "folder", "a")).toMatchObject({
      code: 1,
      removed: [join(dir, "a")],
      errors: [{ code: "NOT_FOUND" }, { code: "IS_A_DIRECTORY" }],
    });
    expect([(await json("rm", "-df", "absent", "folder")).code, readdirSync(dir)]).toEqual([0, ["b"]]);
  });
});
