import {
  type ClusterState,
  locateModules,
  type ModuleLocation,
  type NodeState,
  sameNode,
  whyUnusable,
} from "@difx/cluster/core";
import type { Cluster as ClusterFile } from "@difx/job-files";

export { sameNode };

/** What allocation needs to know about a machine. */
export interface AllocationNode {
  readonly name: string;
  readonly cores: number;
  /** Recorders serve their modules, and do not process. By default `processor`. */
  readonly kind?: "processor" | "mark5" | "mark6" | undefined;
  readonly ignored?: boolean | undefined;
  /** Words that follow "it is", such as `silent`. */
  readonly whyIgnored?: string | undefined;
  /** Directories that this node reads from its own disks. */
  readonly dataPaths?: readonly string[] | undefined;
  /** The modules mounted in it; absent if it has never said. */
  readonly modules?: readonly string[] | undefined;
  /** Those of them that lack disks, or partners of their group. */
  readonly moduleFaults?: readonly { readonly module: string; readonly fault: string }[] | undefined;
  /** The state of a Mark5 unit that is not free to play, such as `Copy`. */
  readonly occupied?: string | undefined;
  /** Whether it can receive network streams. */
  readonly network?: boolean | undefined;
  readonly cpuPercent?: number | undefined;
  /** The name of the job that it last reported working on, if that still runs. */
  readonly activeJob?: string | undefined;
  /** Any other jobs that run on it. */
  readonly otherJobs?: readonly string[] | undefined;
}

/** The machines that jobs may use, and how they are known. */
export interface Machines {
  readonly origin: "cluster-file" | "heard" | "one-machine";
  /** The node of rank 0. */
  readonly head: string;
  readonly nodes: readonly AllocationNode[];
  /** Whether these are replaced as the cluster changes. Only then is an occupied Mark5 unit worth waiting for. */
  readonly live?: boolean | undefined;
}

export interface MachinesOptions extends Pick<Machines, "live"> {
  /** Milliseconds, on the clock that the state's messages were timed by. */
  readonly now: number;
  /** The host that launches the jobs. It takes every role if there is no cluster file and no other node. */
  readonly hostName: string;
  readonly hostCores?: number | undefined;
  /** The node of rank 0. By default the cluster file's head, or the host. */
  readonly head?: string | undefined;
}

/** With no cluster described, one machine of any size takes every role. */
export function oneMachine(name: string, cores: number): Machines {
  return { origin: "one-machine", head: name, nodes: [{ name, cores }] };
}

/** This host if the file allows that, else the first node that the file marks as a head. */
function headOf(file: ClusterFile, hostName: string): string | undefined {
  const enabled = file.nodes.filter((node) => node.enabled);
  const heads = enabled.filter((node) => node.head);
  const here = (heads.length > 0 ? heads : enabled).find(
    ({ name }) => name === "localhost" || sameNode(name, hostName),
  );
  return (here ?? heads[0])?.name;
}

function faultsOf({ module, disks, missingDisks = 0, missingPartners }: ModuleLocation): string[] {
  return [
    disks === 0 && `${module} has no disks`,
    missingDisks > 0 && `${module} lacks ${missingDisks} of its disks`,
    missingPartners.length > 0 && `${module} is without ${missingPartners.join(" and ")} of its group`,
  ].filter((fault) => fault !== false);
}

function allocationNode(
  node: NodeState,
  places: ReadonlyMap<string, ModuleLocation>,
  hasFile: boolean,
): AllocationNode {
  const { listing, state, jobs, slots } = node;
  const whyIgnored =
    whyUnusable(node) ?? (hasFile && !listing && !node.added ? "not in the cluster file" : undefined);
  const held = slots
    .flatMap(({ module = "" }) => places.get(module) ?? [])
    .filter((place) => place.node === node);
  const faults = held.flatMap((place) => faultsOf(place).map((fault) => ({ module: place.module, fault })));
  // The file says what its nodes are, whatever they are called.
  const kind = listing && node.kindFrom === "pattern" ? "processor" : node.kind;
  return {
    name: node.hostName,
    // The file counts computing threads, which already leave a core for the rank's own thread.
    cores: listing ? listing.threads + 1 : (node.cores ?? 0),
    kind: kind === "processor" ? undefined : kind,
    ignored: whyIgnored === undefined ? undefined : true,
    whyIgnored,
    dataPaths: listing?.dataPaths,
    network: listing?.network,
    modules: slots.length > 0 ? held.map(({ module }) => module) : undefined,
    moduleFaults: faults.length > 0 ? faults : undefined,
    occupied: kind === "mark5" && state !== "Idle" && state !== "Close" ? state : undefined,
    cpuPercent: node.load?.cpuPercent,
    activeJob: jobs.at(-1),
    otherJobs: jobs.length > 1 ? jobs.slice(0, -1) : undefined,
  };
}

/**
 * The machines of a cluster as it stands at `now`, to which the state is ticked. A node that is ignored, past its
 * warning age or going down is not used. With a cluster file, only its nodes and those added by hand are.
 */
export function machinesOfCluster(state: ClusterState, options: MachinesOptions): Machines {
  const { now, hostName, hostCores = 1, live } = options;
  state.tick(now);
  const file = state.clusterFile;
  // A machine that has reported under two spellings of its name is what it said last.
  const all = state.nodes();
  const byAge = all.toSorted((a, b) => (a.heardAt ?? 0) - (b.heardAt ?? 0));
  const latest = new Map(byAge.map((node) => [node.hostName, node]));
  const known = all.filter((node) => latest.get(node.hostName) === node);
  if (!file && known.every((node) => sameNode(node.name, hostName))) return oneMachine(hostName, hostCores);

  const places = locateModules(known);
  // A stranger that holds a module is kept, so that a job that needs it can be told why it fails.
  const relevant = known.filter((node) => !file || node.listing || node.added || node.slots.length > 0);
  const nodes = relevant.map((node) => allocationNode(node, places, file !== undefined));
  const head = options.head ?? (file && headOf(file, hostName)) ?? hostName;
  const headNode = nodes.find(({ name }) => name === head) ?? nodes.find(({ name }) => sameNode(name, head));
  return { origin: file ? "cluster-file" : "heard", head: headNode?.name ?? head, nodes, live };
}

/** Whether a path is a directory or lies under it. `/data/a` does not cover `/data/ab`. */
export function covers(directory: string, path: string): boolean {
  return `${path}/`.startsWith(directory.endsWith("/") ? directory : `${directory}/`);
}
