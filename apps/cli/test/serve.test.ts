import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { freeUdpPort, tempDir, until } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { cliIn } from "./difx.js";

const LOOPBACK = { DIFX_MESSAGE_GROUP: "127.0.0.1" };

function packet(id, text = "") {
  const head = Buffer.alloc(8);
  head.writeInt32BE(id);
  head.writeInt32BE(text.length, 4);
  return Buffer.concat([head, Buffer.from(text)]);
}

const touch = (path) =>
  packet(
    3,
    `<difxMessage><header><type>DifxFileOperation</type></header><body><operation>touch</operation><path>${path}</path></body></difxMessage>`,
  );

/** Starts a server. `ask` sends packets and a greeting, as an old client, and gives all that comes back. */
async function serving(cli, ...args) {
  const { child, ended } = cli.start("serve", ...args);
  let printed = "";
  child.stdout.on("data", (text) => {
    printed += text;
  });
  const [, port] = await until(() => /port\D+(\d+)\D/.exec(printed));
  async function ask(...packets) {
    const socket = connect(Number(port), "127.0.0.1");
    socket.write(Buffer.concat([...packets, packet(8)]));
    let heard = "";
    for await (const chunk of socket) {
      heard += chunk.toString("latin1");
      if (heard.endsWith(packet(18).toString("latin1"))) break;
    }
    return heard;
  }
  return { port, ask, stop: () => child.kill("SIGTERM") && ended };
}

describe("difx serve", () => {
  it("takes guiServer's arguments, offers the working directory, logs, and ends cleanly", async () => {
    const cli = await cliIn(tempDir(), LOOPBACK);
    const [base, udp] = [tempDir(), await freeUdpPort()];
    mkdirSync(join(base, "bin"));
    writeFileSync(join(base, "bin/rungeneric.trunk"), "");
    const server = await serving(cli, "-mg", "127.0.0.2", "0", "-mp", String(udp), "-b", base);
    const heard = await server.ask(touch("made"), touch(`${base}/x`));
    for (const text of [
      "trunk",
      `DIFX_BASE=${base}`,
      "GROUP=127.0.0.2",
      `PORT=${udp}`,
      "outside the server's roots",
    ]) {
      expect(heard).toContain(text);
    }
    const { code, stdout, stderr } = await server.stop();
    expect([code, stdout]).toEqual([0, `server at port ${server.port}\n`]);
    expect(stderr).toContain(`clients may read and write in ${cli.dir} (--root`);
    expect(stderr).toMatch(/127\.0\.0\.1:\d+ write \S+\/made\n.*\/x \(refused\)/);
  });

  it("takes its port from the environment, and keeps its log from its clients", async () => {
    const cli = await cliIn(tempDir(), LOOPBACK);
    const server = await serving(cli, "--root", ".", "--log", "log", "--json");
    expect(await server.ask(touch("log"))).toContain("private settings");
    expect((await cli.difx("serve")).stderr).toContain(`cannot listen on 127.0.0.1:${cli.port}`);
    expect(JSON.parse((await server.stop()).stdout)).toEqual({
      address: "127.0.0.1",
      port: cli.port,
      roots: [cli.dir],
    });
    const entries = readFileSync(join(cli.dir, "log"), "utf8").trim().split("\n");
    expect(entries.map((line) => JSON.parse(line))).toContainEqual(
      expect.objectContaining({ result: "refused" }),
    );
  });

  it("requires the token of --token-file", async () => {
    const cli = await cliIn(tempDir(), LOOPBACK);
    writeFileSync(join(cli.dir, "token"), "\n");
    expect(await cli.difx("serve", "0", "--token-file", "token")).toMatchObject({ code: 1, stdout: "" });
    writeFileSync(join(cli.dir, "token"), "sesame\r\n");
    const server = await serving(cli, "0", "--simulate", "--token-file", "token");
    expect(await server.ask()).toContain("requires a token");
  });

  it("requires the token of DIFX_TOKEN", async () => {
    const server = await serving(await cliIn(tempDir(), { ...LOOPBACK, DIFX_TOKEN: "sesame" }), "0");
    expect(await server.ask()).toContain("requires a token");
  });

  it("will not offer a home directory unasked, or a root that is not there", async () => {
    const home = tempDir();
    const { difx } = await cliIn(home, { ...LOOPBACK, HOME: home });
    expect(await difx("serve", "0")).toMatchObject({ code: 2, stderr: expect.stringContaining("--root") });
    expect(await difx("serve", "0", "--root", "absent")).toMatchObject({ code: 1, stdout: "" });
    expect((await difx("serve", "65536")).code).toBe(2);
  });
});
