import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { root } from "../workspace.mjs";
import { HANG_MS, isolatedEnvironment, run, userEnvironment } from "./programs.mjs";
import { writeProject } from "./projects.mjs";

/** Commits the working tree as it stands to a new repository in `dir`, and gives the URL of that. */
export async function gitUrlOfWorkingTree(dir) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_")));
  const settings = ["user.name=check", "user.email=", "commit.gpgSign=false"].flatMap((each) => ["-c", each]);
  const git = (...args) =>
    run("git", [...settings, "--git-dir", dir, "--work-tree", root, ...args], { cwd: root, env });
  await run("git", ["init", "--bare", dir], { env });
  await git("add", "--all");
  await git("commit", "--quiet", "--no-verify", "--message", "The working tree");
  return `git+${pathToFileURL(dir)}`;
}

/** Installs as docs/installing.md says to, and gives the path of the command. */
export async function installCommand(dir, specs, { global }) {
  writeProject(dir);
  // The build that a git URL needs has been done in the checkout.
  const env = { ...userEnvironment(), TURBO_CACHE_DIR: join(root, ".turbo/cache") };
  const where = global ? ["--global", "--install-links", "--prefix", dir] : [];
  const quietly = ["--prefer-offline", "--no-audit", "--no-fund", "--no-update-notifier"];
  await run("npm", ["install", ...where, ...quietly, ...specs], { cwd: dir, env });
  return join(dir, global ? "bin/difx" : "node_modules/.bin/difx");
}

async function unusedUdpPort() {
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  await once(socket, "listening");
  const { port } = socket.address();
  socket.close();
  return port;
}

/** Runs `work` with the link that a simulated scheduler prints, and then closes that scheduler. */
async function withScheduler(difx, options, work) {
  const args = ["scheduler", "--simulate", "--local", "--speed", "1000", "--port", "0", "--root", "."];
  const child = spawn(difx, args, { ...options, timeout: HANG_MS });
  const closed = once(child, "close");
  let log = "";
  child.stderr.on("data", (text) => {
    log += text;
  });
  try {
    const { value = "" } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
    assert.match(value, /^scheduler at /);
    await work(new URL(value.split(" ").at(-1)));
  } catch (error) {
    throw new Error(`${error.message}\nthe scheduler's log:\n${log}`);
  } finally {
    child.kill("SIGTERM");
    await closed;
  }
  assert.equal(child.exitCode, 0, log);
}

async function get(link, path) {
  const headers = { authorization: `Bearer ${link.searchParams.get("token")}` };
  const response = await fetch(new URL(path, link), { headers });
  const text = await response.text();
  assert(response.ok, `GET ${path}: ${response.status} ${text}`);
  return text;
}

/** Makes the installed command find all that it loads late: programs, a worker, the pages and the SQLite driver. */
export async function checkCommand(difx, cwd) {
  mkdirSync(cwd);
  const env = { ...isolatedEnvironment(cwd), DIFX_MESSAGE_PORT: String(await unusedUdpPort()) };
  const json = async (...args) => JSON.parse((await run(difx, [...args, "--json"], { cwd, env })).stdout);

  const [job] = (await json("demo", "--keep", "--speed", "1000")).jobs;
  assert.equal(job.state, "done");

  await withScheduler(difx, { cwd, env }, async (link) => {
    const script = /<script[^>]* src="([^"]+)"/.exec(await get(link, "/"))?.[1];
    assert(script, "the console's page names no script");
    assert.doesNotMatch(await get(link, script), /^<!doctype/i);

    const { jobs } = await json("queue", "add", job.input, "--force", "--override-version", "--wait");
    assert.equal(jobs[0].state, "done");
    const { baselines } = JSON.parse(await get(link, "/api/jobs/1/fringes"));
    assert(
      baselines.some(({ detected }) => detected),
      "the worker found no fringe",
    );
  });
  const state = join(env.XDG_STATE_HOME, "difx");
  const holdsJob = (file) =>
    /\.(db|sqlite)/.test(file) && readFileSync(join(state, file)).includes(job.input);
  assert(readdirSync(state).some(holdsJob), "the job is not in the scheduler's database");
}
