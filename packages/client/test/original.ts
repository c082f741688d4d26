import { spawn, spawnSync } from "node:child_process";
import { createSocket } from "node:dgram";
import * as fs from "node:fs";
import { hostname, userInfo } from "node:os";
import { basename, dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { RelayMessage, ServerConnection } from "@difx/guiserver-protocol";
import { formatLogEntry } from "@difx/job-files";
import { decodeMessage } from "@difx/messages";
import { afterTest, tempDir } from "@difx/testing";
import { formatCtime } from "@difx/time";
import { expect } from "vitest";
import { openShell } from "./shell.js";
import { clientOf, listening, packet, packetReader } from "./support.js";

// A peer with the faults of DiFX's own guiServer. Like that, it pastes requests into shell commands, cuts them short,
// reports no failure, and dies. Whatever would crash the real one fails the test.

const cut = (command) => Buffer.from(command).subarray(0, 1023).toString();
const bare = (...kinds) => kinds.map((kind) => ({ kind }));
const lines = (text) => text.split("\n").slice(0, -1);

class Original {
  /** What it was sent that the real one does not survive. */
  misuse = [];
  requests = [];
  deaths = 0;
  staged = 0;
  /** While this is set, it is not started again. */
  down = false;
  /** It takes file operations, and does none of them. */
  readOnly = false;
  jobs = new Map();
  clients = new Set();

  constructor(env, options) {
    Object.assign(this, { env, cwd: tempDir(), staysDown: false, relays: true, ...options });
    this.run = openShell({ env: this.env, cwd: this.cwd });
  }

  shell(command) {
    return this.run(cut(command));
  }

  die(why) {
    if (why) this.misuse.push(why);
    this.deaths++;
    this.down = this.staysDown;
    for (const { socket } of this.clients) socket.end();
    this.clients.clear();
  }

  hear(datagram) {
    const { message } = decodeMessage(datagram);
    const job = [...this.jobs.values()].find(({ base }) => basename(base) === message?.header.identifier);
    if (job && this.clients.has(job.client) && message.kind === "status") {
      const { state, text } = message;
      fs.appendFileSync(
        `${job.base}.difxlog`,
        `${formatLogEntry({ kind: "status", time: new Date(), rank: 0, host: "head", state, text })}\n`,
      );
    }
    if (this.relays) for (const { connection } of this.clients) connection.relay(new RelayMessage(datagram));
  }

  accept(socket) {
    if (this.down) return socket.destroy();
    const connection = new ServerConnection({ write: (bytes) => socket.writable && socket.write(bytes) });
    const client = { socket, connection, prefix: undefined, queue: Promise.resolve() };
    this.clients.add(client);
    const read = packetReader((id, payload) => {
      if (id > 24 || !this.clients.has(client) || (id === 8 && this.missesGreetings-- > 0)) return;
      for (const event of connection.receive(packet(id, payload))) {
        client.queue = client.queue
          .then(() => this.handle(event, client))
          .catch((error) => this.misuse.push(error));
      }
    });
    socket.on("data", read).on("close", () => this.clients.delete(client));
  }

  /** What is awaited here holds up every later request. */
  async handle({ kind, settings, request, conversation }, client) {
    const environment = { HOSTNAME: hostname(), DIFX_USER_ID: userInfo().username, ...this.env };
    if (kind === "greeting") {
      const { base = "", versions = [] } = this;
      return client.connection.describe({ version: "DEVELr7531", base, versions, environment });
    }
    if (kind === "settings") client.prefix = settings.prefix ?? client.prefix;
    if (kind !== "request" && kind !== "conversation") return;
    const asked = request ?? conversation.request;
    this.requests.push(asked);
    if (["download", "upload", "stop"].includes(asked.kind) && !environment.DIFX_USER_ID)
      return this.die("no user");
    if (client.prefix === undefined) return this.die("no prefix");
    const work = this[asked.kind](asked, conversation, client);
    if (kind === "request" || asked.kind === "start") await work;
  }

  async fileOperation({ operation, path, arg = "" }) {
    if (path.startsWith("/tmp/filetransfer_")) this.staged -= path.split(" ").length;
    else if (this.readOnly || (operation === "mv" && !arg.startsWith("/"))) return;
    else if (operation === "rm") await this.shell(`sh -c "rm ${arg} ${path}"`);
    else if (operation === "mv" || operation === "cp")
      await this.shell(`sh -c "${operation} ${path} ${arg}"`);
    else await this.shell(`${operation} ${operation === "mkdir" ? "-p" : ""} ${path}`);
  }

  async ls({ path, options = "" }, talk) {
    const { out } = await this.shell(`ls ${options} ${path}`);
    void talk.send([...lines(out).map((text) => ({ kind: "line", text })), { kind: "end" }]);
  }

  download({ path }, talk) {
    const info = fs.statSync(path, { throwIfNoEntry: false });
    if (!info?.isFile() || info.size === 0 || /[\s;&$'"()]/.test(path))
      return this.die(`download of ${path}`);
    const bytes = fs.readFileSync(path);
    this.staged++;
    void talk.send([
      { kind: "size", size: bytes.length },
      { kind: "data", bytes },
    ]);
  }

  async upload({ path }, talk) {
    const pieces = [];
    for await (const item of talk) if (item.kind === "data") pieces.push(item.bytes);
    const bytes = Buffer.concat(pieces);
    if (bytes.includes(0) || /[\s;&$'"()]/.test(path)) this.misuse.push(`upload of ${path}`);
    if (!fs.existsSync(dirname(path))) return talk.send({ kind: "failed", reason: "notFound" });
    const stored = this.spoil ? this.spoil(bytes) : bytes;
    if (stored) fs.writeFileSync(path, stored);
    void talk.send({ kind: "stored", size: bytes.length });
  }

  async jobStatus({ pattern, long }, talk) {
    const items = [{ kind: "started" }, { kind: "time", text: formatCtime(new Date()) }];
    for (const text of lines((await this.shell(`ls ${pattern}`)).out)) {
      if (text.length === 5) return this.die("a name of five letters in a status");
      if (!text.endsWith(".input")) continue;
      const log = text.replace(/input$/, "difxlog");
      const entries =
        fs.existsSync(log) && lines(fs.readFileSync(log, "utf8")).filter((line) => line.includes(" STATUS "));
      const last = !long && entries && entries.at(-1);
      const status = last && {
        kind: "status",
        time: last.slice(0, 24),
        text: last.split(" STATUS ")[1].slice(0, 75),
      };
      items.push({ kind: "job", text }, status || { kind: entries ? "noStatus" : "noLog" });
    }
    void talk.send([...items, { kind: "done" }]);
  }

  async vex2difxRun({ passPath, file, calcOnly, calcCommand }, talk, { prefix, connection }) {
    const since = Date.now() - 1000;
    const run = async (name, command) => {
      const { out, err } = await this.shell(`cd ${passPath}; ${command}`);
      for (const text of lines(out)) connection.notify("info", `${name}... ${text}`);
      for (const text of lines(err)) connection.notify("error", `${name}... ${text}`);
    };
    await run(
      "vex2difx",
      calcOnly ? `touch ${file}.calc; rm -f ${file}.im` : `${prefix} vex2difx -f ${file}`,
    );
    connection.notify("error", "vex2difx RETURNED ERRORS");
    const fresh = (end) =>
      fs
        .readdirSync(passPath)
        .filter((name) => name.endsWith(end) && fs.statSync(join(passPath, name)).mtimeMs >= since);
    for (const name of calcOnly ? [`${file}.calc`] : fresh(".calc"))
      await run(calcCommand, `${prefix} ${calcCommand} -f ${name}`);
    const made = [...fresh(".input"), ...fresh(".im")].map((name) => ({
      kind: "file",
      path: join(passPath, name),
    }));
    void talk.send([...made, { kind: "end" }]);
  }

  async fileList({ paths, destination }, talk, { prefix }) {
    const found = [];
    for (const path of paths)
      found.push(
        ...lines((await this.shell(`${prefix} vsum -s ${path}`)).out).filter((text) => text.startsWith(path)),
      );
    fs.writeFileSync(
      destination,
      [...new Map(found.map((text) => [text.split(" ")[1], text])).values()].join("\n"),
    );
    void talk.send([
      ...bare("started"),
      ...found.map((text) => ({ kind: "file", text })),
      ...bare("hadErrors", "done"),
    ]);
  }

  machinesDefinition({ input, processes }, talk) {
    if (!fs.existsSync(dirname(input))) return this.die("an unwritable machines file");
    const verdicts = processes[0].nodes.map((text) => ({
      kind: text === hostname() ? "nodePassed" : "nodeFailed",
      text,
    }));
    void talk.send([...bare("started", "testingNodes"), ...verdicts, ...bare("done")]);
  }

  monitor() {
    this.die("a monitor");
  }

  async start(request, talk, client) {
    const { input, force, restartSeconds } = request;
    const base = input.replace(/\.input$/, "");
    if (force || restartSeconds) this.misuse.push("a forced or restarted job");
    const { err } = await this.shell(`${client.prefix} checkmpifxcorr ${input}`);
    void talk.send([
      ...bare("started"),
      ...lines(err).map((text) => ({ kind: "warning", text })),
      ...bare(err ? "configFailed" : "configPassed"),
    ]);
    if (request.function === "CONFIG_ONLY") return void talk.send(bare("stoppedAfterCheck"));
    if (fs.existsSync(`${base}.difx`)) return void talk.send(bare("checked", "outputExists", "terminated"));
    void talk.send(bare("checked", "launching"));

    const ranks = lines(fs.readFileSync(`${base}.machines`, "utf8")).length;
    // The simulator's ranks must leave the message port to this peer, since only one socket gets a unicast datagram.
    const command = `mpirun -np ${ranks} --bynode --hostfile ${base}.machines --mca rmaps seq ${client.prefix} mpifxcorr ${input} --nocommandthread`;
    const child = spawn("/bin/sh", ["-c", `exec ${cut(command)}`], { env: this.env, cwd: this.cwd });
    const job = { base, command, child, client, stopped: false };
    this.jobs.set(input, job);
    void talk.send({ kind: "error", text: "The --bynode option has been deprecated" });
    createInterface(child.stdout).on("line", (text) => talk.send({ kind: "output", text }));
    createInterface(child.stderr).on("line", (text) => talk.send({ kind: "error", text }));
    child.on("close", () => {
      this.jobs.delete(input);
      if (!this.clients.has(client)) return;
      void talk.send(
        job.stopped ? bare("terminated") : bare("programComplete", this.ending ?? "doneWithErrors"),
      );
      setTimeout(() => this.die(), 0);
    });
  }

  /** It goes through its own children alone, with the real one's test. */
  async stop({ input, difxProgram = "mpifxcorr" }, _, client) {
    for (const job of this.jobs.values()) {
      const filter = `grep ${difxProgram} | grep ${input}`;
      if (spawnSync("/bin/sh", ["-c", filter], { input: `${job.command}\n` }).status !== 0) continue;
      job.stopped = job.client === client;
      job.child.kill("SIGTERM");
    }
  }
}

export async function originalServer(env, options = {}) {
  const peer = new Original(env, options);
  const udp = createSocket("udp4").on("message", (datagram) => peer.hear(datagram));
  await new Promise((resolve) => udp.bind(Number(env.DIFX_MESSAGE_PORT ?? 0), "127.0.0.1", resolve));
  peer.port = (await listening((socket) => peer.accept(socket))).port;
  afterTest(async () => {
    udp.close();
    const children = [...peer.jobs.values()].map(({ child }) => child);
    await Promise.all(
      children.map((child) => child.kill("SIGTERM") && new Promise((done) => child.on("close", done))),
    );
    expect(peer.misuse).toEqual([]);
  });
  return peer;
}

/** For `setUp`. The client's `peer` is the server. */
export const throughOriginal =
  (options = {}, clientOptions = {}) =>
  async ({ env }) => {
    const peer = await originalServer(env, options);
    return Object.assign(await clientOf(peer.port, clientOptions), { peer });
  };
