import { type Host, readWith } from "@difx/host/core";
import { parseCluster } from "@difx/job-files";
import { decodeMessage, encodeMessage, isMulticast } from "@difx/messages";
import { resolve } from "pathe";
import {
  type AllocationNode,
  type Machines,
  machinesOfClusterFile,
  oneMachine,
  sameNode,
} from "./allocation/cluster.js";
import { reduceHeardNode } from "./allocation/heard.js";

export interface FindMachinesOptions {
  /** By default `DIFX_MACHINES`. */
  readonly clusterFile?: string | undefined;
  /** How long to listen for nodes. By default 1.5 s if `DIFX_MESSAGE_GROUP` is a multicast group, and else not at all. */
  readonly listenSeconds?: number | undefined;
  /** The node of rank 0. By default the cluster file's head, `DIFX_HEAD_NODE`, or the host. */
  readonly head?: string | undefined;
  /** Use the host alone, whatever else there is. */
  readonly local?: boolean | undefined;
}

const LISTEN_SECONDS = 1.5;
const MAX_HEARD_NODES = 10_000;

/** Asks every mk5daemon for its load and modules, and listens for a while. */
async function hearNodes(host: Host, hostName: string, seconds: number): Promise<AllocationNode[]> {
  const nodes = new Map<string, AllocationNode>();
  const stream = await host.messages();
  const timer = setTimeout(() => void stream.close(), seconds * 1000);
  try {
    const header = { from: hostName, to: ["all"], mpiProcessId: -1, identifier: "difx" };
    for (const command of ["GetLoad", "GetVSN"]) {
      await host.sendMessage(encodeMessage({ kind: "command", header, command }));
    }
    for await (const datagram of stream) {
      const decoded = decodeMessage(datagram);
      const node = decoded.ok && reduceHeardNode(nodes.get(decoded.message.header.from), decoded.message);
      if (node && (nodes.size < MAX_HEARD_NODES || nodes.has(node.name))) nodes.set(node.name, node);
    }
  } finally {
    clearTimeout(timer);
    await stream.close();
  }
  return [...nodes.values()].filter((node) => node.cores > 0 || node.kind);
}

/** The machines that jobs may use: those of the cluster file, else the nodes heard, else the host alone. */
export async function findMachines(host: Host, options: FindMachinesOptions = {}): Promise<Machines> {
  const { name, cores = 1, environment } = await host.describe();
  if (options.local) return oneMachine(name, cores);
  const group = environment.DIFX_MESSAGE_GROUP;
  const seconds = options.listenSeconds ?? (group && isMulticast(group) ? LISTEN_SECONDS : 0);
  // A machine with no multicast route hears no nodes, which is an answer and not a failure.
  const listen = async (): Promise<AllocationNode[]> =>
    seconds > 0 ? hearNodes(host, name, seconds).catch(() => []) : [];

  const clusterFile = options.clusterFile ?? environment.DIFX_MACHINES;
  if (clusterFile) {
    const path = resolve(clusterFile);
    const listed = machinesOfClusterFile(await readWith(host, path, parseCluster), name);
    // The file knows the recorders, but only they know which modules they hold.
    const heard = listed.nodes.some((node) => node.kind) ? await listen() : [];
    const nodes = listed.nodes.map((node) => ({
      ...node,
      modules: heard.find((unit) => sameNode(unit.name, node.name))?.modules,
    }));
    return { ...listed, head: options.head ?? listed.head, nodes };
  }

  const nodes = await listen();
  if (nodes.every((node) => sameNode(node.name, name))) return oneMachine(name, cores);
  const head = options.head ?? environment.DIFX_HEAD_NODE ?? name;
  return { origin: "heard", head: nodes.find((node) => sameNode(node.name, head))?.name ?? head, nodes };
}
