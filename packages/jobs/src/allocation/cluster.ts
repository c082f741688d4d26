import type { Cluster as ClusterFile } from "@difx/job-files";

/** What allocation needs to know about a machine. */
export interface AllocationNode {
  readonly name: string;
  readonly cores: number;
  /** Recorders serve their modules, and do not process. By default `processor`. */
  readonly kind?: "processor" | "mark5" | "mark6" | undefined;
  readonly ignored?: boolean | undefined;
  /** Directories that this node reads from its own disks. */
  readonly dataPaths?: readonly string[] | undefined;
  /** The modules mounted in it. */
  readonly modules?: readonly string[] | undefined;
  /** Whether it can receive network streams. */
  readonly network?: boolean | undefined;
  readonly cpuPercent?: number | undefined;
  /** The name of the job that it last reported working on, if that still runs. */
  readonly activeJob?: string | undefined;
}

/** The machines that jobs may use, and how they are known. */
export interface Machines {
  readonly origin: "cluster-file" | "heard" | "one-machine";
  /** The node of rank 0. */
  readonly head: string;
  readonly nodes: readonly AllocationNode[];
}

/** With no cluster described, one machine of any size takes every role. */
export function oneMachine(name: string, cores: number): Machines {
  return { origin: "one-machine", head: name, nodes: [{ name, cores }] };
}

/** Whether two names are one machine's, as `node1` and `NODE1.example.org` are. */
export function sameNode(a: string, b: string): boolean {
  const [shorter = "", longer = ""] = [a.toLowerCase(), b.toLowerCase()].sort();
  return shorter === longer || (!shorter.includes(".") && longer.startsWith(`${shorter}.`));
}

/**
 * The machines of a cluster file. The head is this host if the file allows that, else the first node that the file
 * marks as a head, else this host all the same.
 */
export function machinesOfClusterFile(file: ClusterFile, hostName: string): Machines {
  const enabled = file.nodes.filter((node) => node.enabled);
  const heads = enabled.filter((node) => node.head);
  const here = (heads.length > 0 ? heads : enabled).find(
    ({ name }) => name === "localhost" || sameNode(name, hostName),
  );
  const nodes = file.nodes.map(({ name, threads, enabled, dataPaths, urls }): AllocationNode => {
    const serves = (scheme: string): boolean =>
      urls.some((url) => url.toLowerCase().startsWith(`${scheme}:`));
    const recorder = serves("mark5") ? "mark5" : serves("mark6") ? "mark6" : undefined;
    // The file counts computing threads, which already leave a core for the rank's own thread.
    return {
      name,
      cores: threads + 1,
      kind: recorder,
      ignored: !enabled,
      dataPaths,
      network: serves("network"),
    };
  });
  return { origin: "cluster-file", head: (here ?? heads[0])?.name ?? hostName, nodes };
}

/** Whether a path is a directory or lies under it. `/data/a` does not cover `/data/ab`. */
export function covers(directory: string, path: string): boolean {
  return `${path}/`.startsWith(directory.endsWith("/") ? directory : `${directory}/`);
}
