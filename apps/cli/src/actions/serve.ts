import { openSync, writeSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { LocalHost } from "@difx/host";
import { messageAddress } from "@difx/messages";
import {
  type AllowLists,
  jobVariableRule,
  type LogEntry,
  type Server,
  startServer,
  withoutRelativePaths,
} from "@difx/server";
import type { Command } from "commander";
import { printJson, say, tell } from "../output.js";
import { type GlobalOptions, onInterrupt } from "../session.js";
import { defaultRoot } from "./default-root.js";
import { serverToken } from "./token-file.js";

type AllowFlag =
  `allow${"" | "Node" | "Program" | "Prefix" | "MpiOption" | "JobVariable" | "Env" | "Command" | "Message"}`;

interface ServeFlags extends GlobalOptions, Readonly<Partial<Record<AllowFlag, readonly string[]>>> {
  readonly root?: readonly string[];
  readonly readRoot?: readonly string[];
  readonly listen: string;
  readonly tokenFile?: string;
  readonly log?: string;
  readonly multicastGroup?: string;
  readonly multicastPort?: number;
  readonly base?: string;
}

function allowListsOf(flags: ServeFlags): AllowLists {
  return {
    networks: flags.allow,
    nodes: flags.allowNode,
    programs: flags.allowProgram,
    prefixes: flags.allowPrefix,
    mpiOptions: flags.allowMpiOption,
    jobVariables: flags.allowJobVariable,
    environment: flags.allowEnv,
    commands: flags.allowCommand,
    messages: flags.allowMessage,
  };
}

async function environmentOf(flags: ServeFlags): Promise<Record<string, string | undefined>> {
  const env = withoutRelativePaths({
    ...process.env,
    DIFX_TOKEN: undefined,
    ...(flags.multicastGroup && { DIFX_MESSAGE_GROUP: flags.multicastGroup }),
    ...(flags.multicastPort && { DIFX_MESSAGE_PORT: String(flags.multicastPort) }),
    ...(flags.base && { DIFX_BASE: resolve(flags.base) }),
  });
  if (!flags.simulate) return env;
  return (await import("@difx/simulator")).simulatorEnvironment({ port: flags.multicastPort }, env);
}

function tellEntry({ time, client, action, subject, result, detail }: LogEntry): void {
  const what = [time.toISOString(), client, action, subject, result !== "ok" && `(${result})`];
  tell(what.filter(Boolean).join(" ") + (detail ? `: ${detail}` : ""));
}

function announce(server: Server, roots: readonly string[], flags: ServeFlags): void {
  const { address, port } = server;
  tell(`clients may read and write in ${roots.join(", ")}${flags.root ? "" : " (--root chooses another)"}`);
  const loopback = /^(127\.|::1$)/.test(address);
  if (!loopback && !flags.allow) tell("warning: only this machine is admitted; --allow lists other networks");
  if (loopback && flags.allow) tell("warning: only this machine can connect; --listen 0.0.0.0 lets others");
  if (flags.json) printJson({ address, port, roots });
  else say(`server at port ${port}`);
}

export async function serve(wanted: number | undefined, command: Command): Promise<void> {
  const flags = command.optsWithGlobals<ServeFlags>();
  if ("connect" in flags && flags.connect)
    command.error("error: a server offers its own machine; leave out --connect");
  const roots = flags.root?.map((root) => root && resolve(root)) ?? [await defaultRoot(command)];
  const port = wanted ?? messageAddress({ DIFX_MESSAGE_PORT: process.env.DIFX_MESSAGE_PORT }).port;
  const token = await serverToken(flags.tokenFile);
  const allow = allowListsOf(flags);
  const logFile = flags.log === undefined ? undefined : openSync(flags.log, "a", 0o600);
  const log = (entry: LogEntry): void => {
    try {
      if (logFile === undefined) tellEntry(entry);
      else writeSync(logFile, `${JSON.stringify(entry)}\n`);
    } catch {
      // The disk is full, perhaps. What was done must be on record somewhere.
      tellEntry(entry);
    }
  };

  const host = new LocalHost({ env: await environmentOf(flags), allowJobVariable: jobVariableRule(allow) });
  try {
    // An execute script would lead back to the real programs.
    if (!flags.simulate)
      await host.select({ version: flags.difxVersion, executeScript: flags.executeScript });
    const reserved = [flags.tokenFile ?? [], flags.log ?? [], dirname(fileURLToPath(import.meta.url))].flat();
    const options = { host, roots, readRoots: flags.readRoot, reserved, port, address: flags.listen };
    const server = await startServer({ ...options, token, allow, log, version: command.parent?.version() });
    let interrupt = (): void => {};
    const interrupted = new Promise<void>((done) => {
      interrupt = done;
    });
    await onInterrupt(interrupt, async () => {
      if (token) tell("clients must give the token, which the Java GUI and the Python client cannot");
      announce(server, roots, flags);
      await interrupted;
    });
    await server.close();
    tell("the server has closed; jobs that are running go on");
  } finally {
    await host.close();
  }
}
