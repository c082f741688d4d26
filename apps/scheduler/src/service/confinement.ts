import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { type ConfinedHosts, confineHost } from "@difx/server";
import type { SchedulerOptions } from "../options.js";
import type { AuditLog } from "./audit.js";
import type { LiveSettings } from "./live-settings.js";

/** What the guard does that changes nothing, and would drown the audit log. */
const LOOKS = ["read", "glob", "ls", "status", "directory"];

/** The host as the API and the queue may use it: inside the roots, with only the programs that the settings name. */
export function confine(
  options: SchedulerOptions,
  settings: LiveSettings,
  audit: AuditLog,
  signal: AbortSignal,
): Promise<ConfinedHosts> {
  const { host, roots, state, tokenFile, consoleDirectory } = options;
  const { scheduler, difx, job, slurm, machines } = settings.now;
  const own = [state, settings.file, tokenFile, scheduler.tlsKey, scheduler.tlsCertificate, consoleDirectory];
  const reserved = [...own, slurm.template, machines.clusterFile, dirname(fileURLToPath(import.meta.url))];
  return confineHost({
    host,
    roots,
    readRoots: scheduler.readRoots,
    reserved: reserved.filter((path) => path !== undefined),
    allow: { programs: [difx.calcProgram ?? [], job.afterSuccess?.[0] ?? []].flat(), commands: ["*"] },
    monitorHost: job.monitor?.host,
    signal,
    log: ({ client, action, subject, result, detail }) => {
      if (result === "refused" || !LOOKS.includes(action))
        audit.write({ by: client, action, subject, result, detail });
    },
  });
}
