import { ClusterState } from "@difx/cluster/core";
import { type Host, type HostInfo, readWith } from "@difx/host/core";
import { parseCluster } from "@difx/job-files";
import { type Machines, machinesOfCluster, oneMachine } from "@difx/jobs";
import { isMulticast } from "@difx/messages";
import { isChosen } from "@difx/settings";
import { resolve } from "pathe";
import type { SchedulerOptions } from "../options.js";
import type { LiveSettings } from "./live-settings.js";

/** mk5daemon reports every 10 s, and simulated nodes several times a second. */
const ROUND_SECONDS = { real: 11, simulated: 0.6 };

/** The cluster as the messages and the cluster file show it, and the machines that jobs may have. */
export class MachineWatch {
  readonly cluster: ClusterState;
  /** As of the last `update`. */
  machines: Machines;
  readonly #startedAt = performance.now();

  constructor(
    private readonly host: Host,
    private readonly info: HostInfo,
    private readonly settings: LiveSettings,
    private readonly options: Pick<SchedulerOptions, "local" | "simulated">,
  ) {
    this.cluster = new ClusterState(settings.now.cluster);
    this.machines = this.update();
  }

  /** Takes up the settings, and reads the cluster file. */
  async configure(): Promise<void> {
    const { resolved, now } = this.settings;
    this.cluster.configure(now.cluster);
    const named = isChosen(resolved, "machines.clusterFile")
      ? now.machines.clusterFile
      : this.info.environment.DIFX_MACHINES;
    const file = this.options.simulated ? undefined : named;
    this.cluster.setClusterFile(file ? await readWith(this.host, resolve(file), parseCluster) : undefined);
    this.update();
  }

  update(): Machines {
    const { name, cores = 1, environment } = this.info;
    const { resolved, now } = this.settings;
    const usual = this.cluster.clusterFile ? undefined : environment.DIFX_HEAD_NODE;
    const head = isChosen(resolved, "machines.head") && !this.options.simulated ? now.machines.head : usual;
    const found = machinesOfCluster(this.cluster, {
      now: Date.now(),
      hostName: name,
      hostCores: cores,
      head,
      live: true,
    });
    this.machines = this.options.local ? oneMachine(name, cores) : found;
    return this.machines;
  }

  /** Why machines should not be chosen just now. Without this, a restart or a network fault would fail every job. */
  obstacle(): string | undefined {
    const { local, simulated } = this.options;
    if (local || (this.settings.now.slurm.use && !simulated)) return undefined;
    const group = this.info.environment.DIFX_MESSAGE_GROUP;
    const usual = simulated ? ROUND_SECONDS.simulated : group && isMulticast(group) ? ROUND_SECONDS.real : 0;
    const seconds = this.settings.now.machines.listenSeconds ?? usual;
    if (performance.now() - this.#startedAt < seconds * 1000)
      return "the scheduler is still listening for nodes";
    const { nodes } = this.machines;
    return nodes.every(({ ignored }) => ignored) ? "every node is silent or ignored" : undefined;
  }
}
