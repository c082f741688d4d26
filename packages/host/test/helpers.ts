import { chmodSync, mkdirSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { dirname } from "node:path";
import { simulatorEnvironment, writeExamplePass } from "@difx/simulator";
import { afterTest, freeUdpPort, tempDir } from "@difx/testing";
import { LocalHost } from "../src/index.js";

const node = hostname();
export const layout = { manager: node, datastreams: [node, node], processors: [{ node, threads: 1 }] };

/** A job at this speed outlasts any test, yet reports its first integration at once. */
export const ENDLESS = { speed: 20, seconds: 20_000 };

export const openLocalHost = async ({ env }) => new LocalHost({ env });

/** A two-station example pass, and a host on the simulator. `open({env, dir})` makes the host. */
export async function setUp({
  open = openLocalHost,
  seconds = 4,
  env: extra = {},
  dir = tempDir(),
  ...simulator
} = {}) {
  const pass = await writeExamplePass(dir, { jobs: 2, stations: 2, seconds });
  const base = simulatorEnvironment({ speed: Infinity, port: await freeUdpPort(), ...simulator });
  const env = { ...base, ...(typeof extra === "function" ? extra(base) : extra) };
  const host = await open({ env, dir });
  afterTest(async () => {
    await host.close();
    const local = new LocalHost({ env });
    for (const input of pass.inputs) await (await local.attach(input).catch(() => undefined))?.stop();
    await local.close();
  });
  return { ...pass, dir, env, host, input: pass.inputs[0] };
}

export async function eventsOf(run) {
  const events = [];
  for await (const event of run.events()) events.push(event);
  return events;
}

export async function untilRunning(run) {
  for await (const event of run.events()) if (event.state === "Running") return;
  throw new Error(`the run ended first: ${JSON.stringify(await run.wait())}`);
}

export function writeScript(path, body) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `#!/bin/sh\n${body}\n`);
  chmodSync(path, 0o755);
}
