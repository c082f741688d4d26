import { resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import { consoleDirectory } from "@difx/console";
import { LocalHost } from "@difx/host";
import { type Scheduler, type SchedulerOptions, startScheduler } from "@difx/scheduler";
import { jobVariableRule, withoutRelativePaths } from "@difx/server";
import { loadSettings, type SettingValues } from "@difx/settings";
import { messageOf } from "@difx/text";
import type { Command } from "commander";
import { printJson, say, tell } from "../../output.js";
import { onInterrupt, type Session } from "../../session.js";
import type { SettingsFlags } from "../../settings-defaults.js";
import { defaultRoot } from "../default-root.js";
import { type RunFlags, simulatorOptionsOf } from "../run-flags.js";
import { withSimulatedNodes } from "../simulated-cluster.js";
import { simulationVeto } from "../simulated-files.js";
import { settingsSources, stateFolder, typedTokenFile } from "./places.js";

export interface SchedulerFlags extends RunFlags, SettingsFlags {
  readonly port?: number;
  readonly state?: string;
  readonly root?: readonly string[];
  readonly readRoot?: readonly string[];
  readonly address?: string | undefined;
  readonly hostName?: readonly string[];
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly serverTokenFile?: string;
  readonly demo?: boolean;
}

/** What a demo adds to the service. */
export interface Extras {
  readonly env?: Readonly<Record<string, string>>;
  readonly started?: (scheduler: Scheduler, session: Session) => Promise<void>;
}

function valuesOf(flags: SchedulerFlags): SettingValues {
  return {
    "scheduler.port": flags.port,
    "scheduler.address": flags.address,
    "scheduler.hostNames": flags.hostName,
    "scheduler.readRoots": flags.readRoot?.map((root) => resolve(root)),
    "scheduler.tlsCertificate": flags.tlsCert && resolve(flags.tlsCert),
    "scheduler.tlsKey": flags.tlsKey && resolve(flags.tlsKey),
    "queue.maxJobs": flags.jobs,
    "slurm.use": flags.slurm ? true : undefined,
  };
}

async function openSession(flags: SchedulerFlags, command: Command, { env: more }: Extras): Promise<Session> {
  const simulator = simulatorOptionsOf(flags);
  if (flags.connect) {
    const tokenFile = flags.serverTokenFile ?? (typedTokenFile(command) ? undefined : flags.tokenFile);
    return (await import("../connect.js")).remoteSession({ ...flags, tokenFile }, { simulator });
  }
  // Jobs inherit the environment, and the console shows a part of it.
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^DIFX_(SETTING_|(SCHEDULER_)?TOKEN$)/.test(name),
  );
  const own = withoutRelativePaths({ ...Object.fromEntries(kept), ...more });
  const env = flags.simulate ? (await import("@difx/simulator")).simulatorEnvironment(simulator, own) : own;
  const host = new LocalHost({ env, allowJobVariable: jobVariableRule() });
  return { host, locate: (path) => resolve(path), simulated: flags.simulate ?? false };
}

function announce(
  { url, port, tokens }: Scheduler,
  { state, roots }: SchedulerOptions,
  flags: SchedulerFlags,
): void {
  tell(`jobs may be in ${roots.join(", ")}; the queue, the audit log and a read-only token are in ${state}`);
  if (url.startsWith("http:") && !/^(127\.|::1$|localhost$)/.test(flags.address ?? "localhost")) {
    tell("warning: without --tls-cert, tokens cross the network in the clear");
  }
  const link = `${url}/?token=${encodeURIComponent(tokens.operator)}`;
  if (flags.json) printJson({ url, port, link, state, roots });
  else say(`scheduler at ${link}`);
}

async function untilInterrupted(scheduler: Scheduler, started: () => Promise<void>): Promise<void> {
  const reload = (): void =>
    void scheduler.reload().then(
      () => tell("the settings have been read again"),
      (error) => tell(`warning: ${messageOf(error)}`),
    );
  process.on("SIGHUP", reload);
  let interrupt = (): void => {};
  const interrupted = new Promise<void>((done) => {
    interrupt = done;
  });
  await onInterrupt(interrupt, () =>
    started()
      .then(() => interrupted)
      .finally(scheduler.close),
  );
  process.off("SIGHUP", reload);
}

/** Runs the service until Ctrl-C or SIGTERM. */
export async function serveScheduler(
  flags: SchedulerFlags,
  command: Command,
  extras: Extras = {},
): Promise<void> {
  const sources = { ...settingsSources(flags), flags: valuesOf(flags) };
  const { settings } = await loadSettings(sources);
  const roots = flags.root?.map((root) => root && resolve(root)) ??
    settings.scheduler.roots ?? [await defaultRoot(command)];
  const session = await openSession(flags, command, extras);
  const { host, client, simulated } = session;
  const options: SchedulerOptions = {
    ...{ host, roots, simulated, consoleDirectory },
    state: stateFolder(flags.state, settings),
    settings: sources,
    tokenFile: typedTokenFile(command),
    remote: client && {
      address: `${client.connection.host}:${client.connection.port}`,
      isConnected: () => client.connection.state === "connected",
    },
    local: flags.local,
    veto: simulationVeto(session, simulated),
    version: command.parent?.version(),
    log: ({ at, level, text }) =>
      tell(`${new Date(at).toISOString()} ${level === "info" ? "" : `${level}: `}${text}`),
  };
  await withSimulatedNodes(session, flags, async () => {
    // An execute script would lead back to the real programs.
    if (!simulated) await host.select({ version: flags.difxVersion, executeScript: flags.executeScript });
    const scheduler = await startScheduler(options);
    await untilInterrupted(scheduler, async () => {
      await extras.started?.(scheduler, session);
      announce(scheduler, options, { ...flags, address: settings.scheduler.address });
    });
  }).finally(() => host.close());
}

export async function scheduler(command: Command): Promise<void> {
  // On a large machine V8 lets the heap grow to four times what is in use, and the head node has better uses for it.
  setFlagsFromString("--heap-growing-percent=50");
  // To other commands `--listen` is a time.
  const { listen: address, ...others } = command.optsWithGlobals();
  const flags = { ...others, address } as SchedulerFlags;
  if (flags.demo) return (await import("./demo.js")).demoScheduler(flags, command);
  if ((flags.speed || flags.fault) && !flags.simulate)
    command.error("error: --speed and --fault need --simulate");
  await serveScheduler(flags, command);
  tell("the scheduler has closed; jobs that are running go on, and its next start takes them up");
}
