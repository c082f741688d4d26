import type { Cluster } from "@difx/job-files";
import type { DifxMessage } from "@difx/messages";
import type { ClusterChanges } from "./changes.js";
import { findModule } from "./locate.js";
import { HealthBook } from "./module-health.js";
import { sameNode } from "./names.js";
import type { NodeRecord } from "./node-record.js";
import { NodeTable } from "./node-table.js";
import type { PatternProblem } from "./patterns.js";
import { REPORT_KINDS, reduceNode } from "./reduce-node.js";
import { Revisions } from "./revisions.js";
import { Roster } from "./roster.js";
import { RunningJobs } from "./running-jobs.js";
import {
  type AddedNode,
  type ClusterSettings,
  changeSettings,
  DEFAULT_CLUSTER_SETTINGS,
  type SettingsChanges,
} from "./settings.js";
import type { LoadHistory, ModuleHealth, ModuleLocation, NodeAlert, NodeState } from "./types.js";

/**
 * A cluster's nodes and modules, folded from its messages. It reads no clock and sets no timer: the same calls
 * always give the same state, and what it gives is as of the last `apply` or `tick`.
 */
export class ClusterState {
  readonly #revisions = new Revisions();
  readonly #health = new HealthBook(this.#revisions);
  readonly #jobs = new RunningJobs((name) => this.#noteJobs(name));
  readonly #table: NodeTable;
  #settings: ClusterSettings;
  #file: Cluster | undefined;
  #roster: Roster;
  #now = 0;
  #refused = 0;

  /** @throws `BAD_SETTING` or `BAD_LIMIT`. */
  constructor(settings: SettingsChanges = {}, clusterFile?: Cluster) {
    this.#settings = changeSettings(DEFAULT_CLUSTER_SETTINGS, settings);
    this.#file = clusterFile;
    this.#roster = new Roster(this.#settings, clusterFile);
    this.#table = new NodeTable(this.#roster, this.#revisions, (name) => this.#jobs.forget(name));
    this.#reconcile();
  }

  /** Folds in a message that was heard at `at`, in milliseconds. */
  apply(message: DifxMessage, at: number): void {
    if (!REPORT_KINDS.has(message.kind)) return;
    const record = this.#table.get(message.header.from) ?? this.#table.admit(message.header.from);
    if (!record) {
      this.#refused++;
      return;
    }
    const settings = this.#settings;
    this.#now = at;
    this.#jobs.hear(record.name, message, at);
    // What a job's last messages measure would otherwise outlive the job.
    const late = message.kind === "diagnostic" && !record.jobs.includes(message.header.identifier);
    record.report = late
      ? { ...record.report, heardAt: at }
      : reduceNode(record.report, message, at, record.profile.cores);
    const { load, alertCount } = record.report;
    if (message.kind === "load" && load) record.log.addLoad(load, settings);
    else if (message.kind === "alert" && record.log.addAlert(message, at, settings))
      record.report = { ...record.report, alertCount: alertCount + 1 };
    else if (message.kind === "smart" || message.kind === "driveStats")
      this.#health.hear(record.name, message, at, settings.smartLimits);
    record.liveness = record.livenessAt(at, settings);
    this.#touch(record);
  }

  /** Lets time pass: nodes age, and silent jobs let go of theirs. Call it about once a second. */
  tick(now: number): void {
    this.#now = now;
    this.#jobs.tick(now, this.#settings.jobSilenceSeconds);
    for (const record of this.#table.values()) {
      const liveness = record.livenessAt(now, this.#settings);
      if (liveness !== record.liveness) {
        record.liveness = liveness;
        this.#touch(record);
      }
      if (liveness === "silent" && !record.shown && !this.#jobs.involves(record.name))
        this.#table.remove(record);
    }
    this.#table.noteExpendable();
  }

  /** In name order. */
  nodes(): NodeState[] {
    return this.#nodesSince(-1);
  }

  /** By any spelling of its name, as are all that take one. */
  node(name: string): NodeState | undefined {
    return this.#table.find(name)?.state;
  }

  history(name: string): LoadHistory | undefined {
    return this.#table.find(name)?.log.history();
  }

  /** Oldest first. */
  alerts(name: string): NodeAlert[] | undefined {
    return this.#table.find(name)?.log.alerts();
  }

  /** Which unit holds this module, and in which bank or slot. */
  findModule(module: string): ModuleLocation | undefined {
    return findModule(this.nodes(), module);
  }

  moduleHealth(module: string): ModuleHealth | undefined {
    return this.#health.get(module);
  }

  /** The messages that were dropped because the sender's name is no host name, or `maxNodes` was reached. */
  get refused(): number {
    return this.#refused;
  }

  /** To be saved, and given to the constructor another day. */
  get settings(): ClusterSettings {
    return this.#settings;
  }

  get clusterFile(): Cluster | undefined {
    return this.#file;
  }

  /** The name patterns that are being skipped. */
  get problems(): readonly PatternProblem[] {
    return this.#roster.problems;
  }

  /** @throws `BAD_SETTING` or `BAD_LIMIT`, and then nothing is changed. */
  configure(changes: SettingsChanges): void {
    this.#settings = changeSettings(this.#settings, changes);
    if (changes.smartLimits) this.#health.rejudge(this.#settings.smartLimits);
    this.setClusterFile(this.#file);
  }

  setClusterFile(clusterFile: Cluster | undefined): void {
    this.#file = clusterFile;
    this.#roster = new Roster(this.#settings, clusterFile);
    this.#reconcile();
  }

  /** Keeps a node out of allocation, or lets it back in. It need not have been heard yet. */
  setIgnored(name: string, ignored: boolean): void {
    const others = this.#settings.ignored.filter((each) => !sameNode(each, name));
    this.configure({ ignored: ignored ? [...others, name] : others });
  }

  /** Adds a node by hand, or changes one that was. */
  addNode(node: AddedNode): void {
    const others = this.#settings.added.filter(({ name }) => !sameNode(name, String(node.name)));
    this.configure({ added: [...others, node] });
  }

  /** Forgets a node, and says whether there was one. It returns if it is heard again, or is in the cluster file. */
  removeNode(name: string): boolean {
    const record = this.#table.find(name);
    if (!record) return false;
    this.#table.remove(record);
    this.configure({ added: this.#settings.added.filter((node) => !sameNode(node.name, record.name)) });
    return true;
  }

  /** What a reader at `revision` lacks; without one, everything. */
  changesSince(revision?: number): ClusterChanges {
    const since = this.#revisions.canFollow(revision) ? revision : -1;
    const [nodes, modules] = [this.#nodesSince(since), this.#health.since(since)];
    return { revision: this.#revisions.current, complete: since < 0, nodes, modules };
  }

  /** Resolves once there is something newer than `revision`, which is at once if there already is. */
  changed(revision: number, options: { readonly signal?: AbortSignal | undefined } = {}): Promise<void> {
    return this.#revisions.after(revision, options.signal);
  }

  #nodesSince(revision: number): NodeState[] {
    const changed = this.#table.sorted().filter((record) => record.revision > revision && record.shown);
    return changed.map(({ state }) => state);
  }

  #touch(record: NodeRecord): void {
    record.touch(record.shown ? this.#revisions.next() : 0);
  }

  #noteJobs(name: string): void {
    const record = this.#table.get(name);
    if (!record) return;
    const jobs = this.#jobs.on(name);
    record.jobs = jobs;
    record.report = {
      ...record.report,
      diagnostics: record.report.diagnostics.filter(({ job }) => jobs.includes(job)),
    };
    this.#touch(record);
  }

  #reconcile(): void {
    this.#table.reconcile(this.#roster, this.#settings.maxNodes);
    for (const record of this.#table.values()) {
      record.log.trim(this.#settings);
      this.#touch(record);
    }
    this.tick(this.#now);
  }
}
