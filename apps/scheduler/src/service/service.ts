import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Host, HostInfo } from "@difx/host/core";
import { type Attempt, type ListedJob, Schedule } from "@difx/jobs";
import { isChosen } from "@difx/settings";
import { QueueStore } from "@difx/store";
import { messageOf } from "@difx/text";
import type { ServiceInfo } from "../core/events.js";
import type { SchedulerOptions } from "../options.js";
import { announce } from "./announce.js";
import { AuditLog } from "./audit.js";
import { confine } from "./confinement.js";
import { DatabaseLink } from "./database.js";
import { jobGuard, type WhileIdle } from "./job-guard.js";
import { LiveSettings } from "./live-settings.js";
import { MachineWatch } from "./machine-watch.js";
import { MessageWatch } from "./message-watch.js";
import { Notices } from "./notices.js";
import { outcomesFromElsewhere, ownJobs } from "./own-jobs.js";
import { scheduleSettings } from "./schedule-settings.js";
import { Tables } from "./tables.js";
import { Webhook } from "./webhook.js";

/** The parts of a running service, which the routes work on. */
export interface Service {
  readonly options: SchedulerOptions;
  /** Confined to the roots. Use no other on a client's behalf. */
  readonly host: Host;
  /** The same for pre-flight checks, which must see whether recordings outside the roots exist. */
  readonly queueHost: Host;
  readonly schedule: Schedule;
  readonly whileIdle: WhileIdle;
  readonly settings: LiveSettings;
  readonly machines: MachineWatch;
  readonly messages: MessageWatch;
  readonly notices: Notices;
  readonly tables: Tables;
  readonly database: DatabaseLink;
  readonly audit: AuditLog;
  /** Aborted when the service closes. */
  readonly signal: AbortSignal;
  info(): ServiceInfo;
}

/** Has something done when the service closes. The last given is done first. */
export type OnClose = (step: () => unknown) => void;

const TICK_MS = 250;

/** Does some work again and again until the service closes. A failure is told once. */
async function repeat({ signal, notices }: Service, wait: () => number, work: () => unknown): Promise<void> {
  let problem: string | undefined;
  for (let since = 0; await sleep(TICK_MS, true, { signal }).catch(() => false); ) {
    since += TICK_MS;
    if (since < wait()) continue;
    since = 0;
    try {
      await work();
      problem = undefined;
    } catch (error) {
      if (!signal.aborted && problem !== messageOf(error)) notices.tell("warning", messageOf(error));
      problem = messageOf(error);
    }
  }
}

function startRounds(service: Service): void {
  const { database, machines, messages, schedule, settings } = service;
  const every = (wait: () => number, work: () => unknown): void => void repeat(service, wait, work);
  const readOutcomes = outcomesFromElsewhere(schedule);
  const eachTick = (): number => 0;
  every(eachTick, () => database.tick());
  every(eachTick, () => readOutcomes(messages.outside));
  every(
    () => (machines.obstacle() ? 0 : 1000),
    () => schedule.setMachines(machines.update()),
  );
  every(
    () => settings.now.scheduler.watchSeconds * 1000,
    () => schedule.updateWatched(),
  );
}

function describe({ options, settings, database }: Omit<Service, "info">, host: HostInfo): ServiceInfo {
  const { remote, roots, simulated = false, version = "" } = options;
  return {
    title: settings.now.site.title,
    version,
    simulated,
    roots,
    readRoots: settings.now.scheduler.readRoots,
    host: { name: host.name, address: remote?.address, connected: remote?.isConnected() ?? true },
    database: database.status,
    settingsRevision: settings.revision,
  };
}

function followSettings({ options, settings, schedule, machines, tables, database }: Service): void {
  let { version } = settings.now.difx;
  settings.onChange(async () => {
    schedule.configure(scheduleSettings(settings.resolved, options));
    tables.configure();
    await database.configure();
    await machines.configure();
    const { difx } = settings.now;
    if (difx.version === version || options.simulated) return;
    const executeScript = isChosen(settings.resolved, "difx.executeScript") ? difx.executeScript : undefined;
    await options.host.select({ version: difx.version, executeScript });
    version = difx.version;
  });
}

/** Opens the parts of a service and joins them. No job begins while `isStarting` says so. */
export async function openService(
  options: SchedulerOptions,
  onClose: OnClose,
  isStarting: () => boolean,
): Promise<Service> {
  const settings = await LiveSettings.load(options.settings);
  const store = await QueueStore.open<ListedJob, Attempt>(options.state);
  onClose(() => store.close());
  const closing = new AbortController();
  const { signal } = closing;
  onClose(() => closing.abort());

  const notices = new Notices(options.log);
  const audit = new AuditLog(join(options.state, "audit.log"), notices);
  const info = await options.host.describe();
  const { host, queueHost } = await confine(options, settings, audit, signal);
  const machines = new MachineWatch(options.host, info, settings, options);
  await machines.configure();
  const database = new DatabaseLink(settings, store.outbox, notices, options.simulated ?? false);
  onClose(() => database.close());
  await database.configure();
  const tables = new Tables(settings, notices, options);
  onClose(() => tables.close());
  tables.configure();

  const schedule = await Schedule.open({
    ...scheduleSettings(settings.resolved, options),
    host: queueHost,
    store,
    machines: machines.machines,
    veto: options.veto,
    obstacle: () => (isStarting() ? "the scheduler is starting" : machines.obstacle()),
    hostIsAway: () => options.remote?.isConnected() === false,
    mirror: (before, job) => database.mirror(before, job),
  });
  onClose(() => schedule.close());
  database.keepInStep(schedule);
  const messages = new MessageWatch({
    host,
    cluster: machines.cluster,
    notices,
    settings,
    ownJobs: ownJobs(schedule),
  });

  const parts = {
    options,
    host,
    queueHost,
    schedule,
    whileIdle: jobGuard(schedule),
    settings,
    machines,
    messages,
    notices,
    tables,
    database,
    audit,
    signal,
  };
  const service: Service = { ...parts, info: () => describe(parts, info) };
  const webhook = new Webhook(() => settings.now.scheduler.webhook, notices, signal);
  announce(schedule, notices, webhook, () => settings.now.site.title);
  followSettings(service);
  void messages.listen(signal);
  startRounds(service);
  return service;
}
