import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { writeExamplePass } from "@difx/simulator";
import { freeUdpPort, tempDir, until } from "@difx/testing";
import { onTestFinished } from "vitest";

export const BIN = fileURLToPath(new URL("../dist/bin/difx.js", import.meta.url));

/** The built command, to be run in `dir` with a message port of its own. */
export async function cliIn(dir = tempDir(), variables = {}) {
  const port = await freeUdpPort();
  // Node would spend a third of its start on a site's certificates.
  const own = { DIFX_MESSAGE_PORT: String(port), XDG_CACHE_HOME: tempDir(), NODE_EXTRA_CA_CERTS: undefined };
  const env = { ...process.env, ...own, ...variables };

  /** Starts the command in a process group of its own, as a shell does. */
  function start(...args) {
    const child = spawn(process.execPath, [BIN, ...args], { cwd: dir, env, detached: true });
    const result = { code: undefined, stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) {
      child[stream].setEncoding("utf8").on("data", (text) => {
        result[stream] += text;
      });
    }
    const ended = new Promise((resolve) => child.on("close", (code) => resolve({ ...result, code })));
    onTestFinished(async () => {
      child.kill("SIGTERM");
      await ended;
    });
    return { child, ended, printed: (pattern) => until(() => pattern.test(result.stderr + result.stdout)) };
  }
  const difx = (...args) => start(...args).ended;
  const json = async (...args) => {
    const { stdout, code, stderr } = await difx(...args, "--json");
    return { ...JSON.parse(stdout), code, stderr };
  };
  return { dir, port, env, start, difx, json };
}

/** The same, in a folder that holds an example pass called `demo`. */
export async function cliWithPass({ env = {}, ...pass } = {}) {
  const cli = await cliIn(tempDir(), { DIFX_SIMULATE_SPEED: "Infinity", ...env });
  return { ...cli, ...(await writeExamplePass(cli.dir, { jobs: 2, stations: 2, ...pass })) };
}

export const statesOf = ({ jobs }) => jobs.map((job) => job.state);
