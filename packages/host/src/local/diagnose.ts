import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { isMulticast, messageAddress } from "@difx/messages";
import { messageOf } from "@difx/text";
import { listenUdp, openUdpSender } from "@difx/transport-udp";
import type { HostInfo } from "../core/host.js";
import { modelCommand } from "./difx-programs.js";
import { inspectMpi, mpirunOptions } from "./mpirun.js";
import { type Environment, findProgram } from "./programs.js";

/** One thing that was looked at. An `error` keeps every job from running; a `warning` only some. */
export interface Finding {
  readonly subject: string;
  readonly level: "ok" | "warning" | "error";
  readonly found: string;
  readonly mend?: string | undefined;
}

const SET_UP = "source DiFX's setup.bash in this shell";
const ECHO_TIMEOUT_MS = 1000;

function program(env: Environment, name: string, level: Finding["level"], without: string): Finding {
  const path = findProgram(name, env);
  if (path) return { subject: name, level: "ok", found: path };
  return { subject: name, level, found: `not on PATH, so ${without}`, mend: SET_UP };
}

function version({ environment, versions, executeScript }: HostInfo): Finding {
  const found = [
    environment.DIFX_VERSION ?? "DIFX_VERSION is not set, so jobs made for another version are not noticed",
    executeScript.length > 0 && `run through ${executeScript.join(" ")}`,
    versions.length > 0 && `installed: ${versions.join(", ")}`,
  ];
  const finding = { subject: "DiFX version", found: found.filter(Boolean).join("; ") };
  return environment.DIFX_VERSION
    ? { ...finding, level: "ok" }
    : { ...finding, level: "warning", mend: SET_UP };
}

async function mpi(env: Environment): Promise<Finding> {
  const subject = "MPI";
  if (!findProgram("mpirun", env)) {
    const mend = "put the MPI that mpifxcorr was built with on PATH";
    return { subject, level: "error", found: "mpirun is not on PATH", mend };
  }
  const launcher = await inspectMpi("mpirun", env);
  const options = mpirunOptions(launcher, env).join(" ");
  const name = `${launcher.family === "hydra" ? "Hydra" : "Open MPI"} ${launcher.version ?? "of unknown version"}`;
  const found = `${name} at ${launcher.path}, with ${options || "no options"}`;
  const five = Number.parseInt(launcher.version ?? "4", 10) >= 5;
  const lineByLine = five ? /map-by[ =]seq/ : /rmaps seq|map-by[ =]seq/;
  if (launcher.family === "hydra" || lineByLine.test(options)) return { subject, level: "ok", found };
  const mend = `add "${five ? "--map-by seq" : "--mca rmaps seq"}" to DIFX_MPIRUNOPTIONS, or ranks may not follow .machines`;
  return { subject, level: "warning", found, mend };
}

/** Sends to the group on a spare port, with a TTL that keeps the datagram on this machine. */
async function multicastWorks(address: string): Promise<boolean> {
  const listener = await listenUdp({ address, port: 0 });
  try {
    const sender = await openUdpSender({ address, port: listener.port, ttl: 0 });
    await sender.send(Uint8Array.of(0)).finally(() => sender.close());
    const heard = listener[Symbol.asyncIterator]().next();
    return await Promise.race([heard.then(Boolean), sleep(ECHO_TIMEOUT_MS, false, { ref: false })]);
  } finally {
    await listener.close();
  }
}

async function messages(env: Environment): Promise<Finding> {
  const subject = "messages";
  const { group, port } = messageAddress(env);
  if (!env.DIFX_MESSAGE_GROUP) {
    const found = `DIFX_MESSAGE_GROUP is not set: jobs on this machine use loopback, others ${group}:${port}`;
    return { subject, level: "ok", found };
  }
  if (!isMulticast(group)) return { subject, level: "ok", found: `unicast to ${group}:${port}` };
  if (await multicastWorks(group).catch(() => false)) {
    return { subject, level: "ok", found: `multicast on ${group}:${port} works on this machine` };
  }
  const found = `multicast on ${group}:${port} does not work here, so runs fall back on unicast`;
  return {
    subject,
    level: "warning",
    found,
    mend: "add a route for 224.0.0.0/4, and let it through the firewall",
  };
}

/** Looks at the DiFX, MPI and message settings of this machine, as `LocalHost.describe` gives them. */
export async function diagnose(info: HostInfo): Promise<Finding[]> {
  const env = info.environment;
  const checks: Record<string, () => Finding | Promise<Finding>> = {
    version: () => version(info),
    mpifxcorr: () => program(env, "mpifxcorr", "error", "nothing can be correlated"),
    checkmpifxcorr: () => program(env, "checkmpifxcorr", "warning", "jobs are not checked before launch"),
    vex2difx: () => program(env, "vex2difx", "warning", "no jobs can be made"),
    "delay model": () =>
      program(env, modelCommand(env)?.[0] ?? "calcif2", "warning", "a missing .im cannot be made"),
    MPI: () => mpi(env),
    messages: () => messages(env),
  };
  const findings: Finding[] = [];
  for (const [subject, check] of Object.entries(checks)) {
    try {
      findings.push(await check());
    } catch (error) {
      findings.push({ subject, level: "error", found: messageOf(error) });
    }
  }
  if (!existsSync("/proc/self/environ")) {
    const found = "there is no /proc, so a stop relies on mpirun alone to end the ranks";
    findings.push({ subject: "processes", level: "warning", found, mend: "run jobs on Linux" });
  }
  return findings;
}
