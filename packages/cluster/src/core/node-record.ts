import { NodeLog } from "./node-log.js";
import { NO_REPORT } from "./reduce-node.js";
import type { Profile } from "./roster.js";
import type { ClusterSettings } from "./settings.js";
import type { Liveness, NodeReport, NodeState } from "./types.js";

/** One node's parts. Its state is put together from them only when somebody asks. */
export class NodeRecord {
  report: NodeReport = NO_REPORT;
  liveness: Liveness = "unmonitored";
  jobs: readonly string[] = [];
  revision = 0;
  readonly log: NodeLog = new NodeLog();
  #state: NodeState | undefined;

  constructor(
    readonly name: string,
    public profile: Profile,
  ) {}

  /** A sender that is only known to run a rank or a tool is remembered, but is not yet a node. */
  get shown(): boolean {
    return this.profile.declared || this.report.load !== undefined || this.report.kind !== undefined;
  }

  livenessAt(now: number, { warningSeconds, errorSeconds }: ClusterSettings): Liveness {
    const { heardAt, load } = this.report;
    if (heardAt === undefined || (this.profile.declared && !load)) return "unmonitored";
    const seconds = (now - heardAt) / 1000;
    return seconds >= errorSeconds ? "silent" : seconds >= warningSeconds ? "late" : "live";
  }

  /** To be called after any change. */
  touch(revision: number): void {
    this.revision = revision;
    this.#state = undefined;
  }

  get state(): NodeState {
    const { name, report, profile, liveness, jobs } = this;
    this.#state ??= {
      name,
      hostName: profile.hostName,
      ...report,
      kind: report.kind ?? profile.kind,
      kindFrom: report.kind ? "message" : profile.kindFrom,
      cores: report.cores ?? profile.cores,
      slots: report.slots.length > 0 ? report.slots : profile.slots,
      liveness,
      jobs,
      ignored: profile.ignored,
      added: profile.added,
      listing: profile.listing,
    };
    return this.#state;
  }
}
