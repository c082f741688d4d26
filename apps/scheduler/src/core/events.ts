import { applyChanges, type ClusterChanges, type ClusterSnapshot } from "@difx/cluster/core";
import type { ListedJob, OutsideJob, ScheduleStatus } from "@difx/jobs/core";

/** What a service says of itself. */
export interface ServiceInfo {
  readonly title: string;
  readonly version: string;
  readonly simulated: boolean;
  /** Where it may read and write, and where it may only read. */
  readonly roots: readonly string[];
  readonly readRoots: readonly string[];
  /** The machine that runs DiFX. `address` is that of the guiServer, if there is one. */
  readonly host: {
    readonly name: string;
    readonly address?: string | undefined;
    readonly connected: boolean;
  };
  /** Absent while difxdb is not used. `pending` counts the writes that wait for it. */
  readonly database?:
    | { readonly connected: boolean; readonly pending: number; readonly problem?: string | undefined }
    | undefined;
  /** Different after each change of the settings. */
  readonly settingsRevision: string;
}

/** An alert from DiFX, or a remark of the service's own. */
export interface Notice {
  /** Each is higher than the last. */
  readonly id: number;
  readonly at: number;
  readonly level: "error" | "warning" | "info";
  readonly source: string;
  readonly text: string;
}

/** DiFX's messages in the second that ended at `at`. */
export interface TrafficSample {
  readonly at: number;
  readonly messages: number;
  readonly bytes: number;
  readonly largest: number;
}

/** All that is live. Times are milliseconds since 1970, and `now` is the service's. */
export interface Snapshot {
  readonly now: number;
  readonly service: ServiceInfo;
  readonly queue: ScheduleStatus;
  readonly jobs: readonly ListedJob[];
  /** Jobs that were started elsewhere. */
  readonly outside: readonly OutsideJob[];
  readonly cluster: ClusterSnapshot;
  readonly notices: readonly Notice[];
  readonly traffic: readonly TrafficSample[];
}

/** What differs from before. Jobs are whole; notices and traffic are added to those that are there. */
export interface Change extends Partial<Omit<Snapshot, "now" | "cluster">> {
  readonly now: number;
  /** The ids of jobs that have gone. */
  readonly removed?: readonly number[] | undefined;
  readonly cluster?: ClusterChanges | undefined;
}

export type ServiceEvent =
  | { readonly kind: "snapshot"; readonly data: Snapshot }
  | { readonly kind: "change"; readonly data: Change };

/** A snapshot with the changes since. A part that has not changed is the same object as before. */
export interface ServiceState extends Omit<Snapshot, "jobs"> {
  /** By id, in the order in which they were listed. */
  readonly jobs: ReadonlyMap<number, ListedJob>;
}

export const KEPT_NOTICES = 1000;
export const KEPT_TRAFFIC = 600;

function extend<Item>(
  old: readonly Item[],
  more: readonly Item[] | undefined,
  most: number,
): readonly Item[] {
  return more?.length ? [...old, ...more].slice(-most) : old;
}

function changeJobs(old: ServiceState["jobs"], { jobs = [], removed = [] }: Change): ServiceState["jobs"] {
  if (jobs.length + removed.length === 0) return old;
  const changed = new Map(old);
  for (const job of jobs) changed.set(job.id, job);
  for (const id of removed) changed.delete(id);
  return changed;
}

/** Folds one event of the stream into the state. There is none before the first snapshot. */
export function applyEvent(
  state: ServiceState | undefined,
  { kind, data }: ServiceEvent,
): ServiceState | undefined {
  if (kind === "snapshot") return { ...data, jobs: new Map(data.jobs.map((job) => [job.id, job])) };
  return (
    state && {
      now: data.now,
      service: data.service ?? state.service,
      queue: data.queue ?? state.queue,
      jobs: changeJobs(state.jobs, data),
      outside: data.outside ?? state.outside,
      cluster: data.cluster ? applyChanges(state.cluster, data.cluster) : state.cluster,
      notices: extend(state.notices, data.notices, KEPT_NOTICES),
      traffic: extend(state.traffic, data.traffic, KEPT_TRAFFIC),
    }
  );
}
