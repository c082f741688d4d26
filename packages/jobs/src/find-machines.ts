import { ClusterState, commandMessages, sameNode } from "@difx/cluster/core";
import { type Host, readWith } from "@difx/host/core";
import { parseCluster } from "@difx/job-files";
import { unitCommand } from "@difx/mark5";
import { type DifxMessage, decodeMessage, encodeMessage, isMulticast } from "@difx/messages";
import { resolve } from "pathe";
import { type Machines, machinesOfCluster, oneMachine } from "./allocation/cluster.js";

export interface FindMachinesOptions {
  /** By default `DIFX_MACHINES`. */
  readonly clusterFile?: string | undefined;
  /**
   * How long to listen for nodes. By default not at all, unless `DIFX_MESSAGE_GROUP` is a multicast group: then for
   * 1.5 s, and for up to 11 s while a daemon that has answered has yet to report.
   */
  readonly listenSeconds?: number | undefined;
  /** The node of rank 0. By default the cluster file's head, `DIFX_HEAD_NODE`, or the host. */
  readonly head?: string | undefined;
  /** Use the host alone, whatever else there is. */
  readonly local?: boolean | undefined;
  /** Takes the cluster file and what is heard. Give one for its settings, such as ignored and hand-added nodes. */
  readonly state?: ClusterState | undefined;
}

const ANSWER_SECONDS = 1.5;
/** mk5daemon reports its load, and each Mark6 slot, every 10 s. No command makes it do so sooner. */
const ROUND_SECONDS = 11;
/** The reports of one round come together, and this is how long the last of them is awaited. */
const CHECK_MS = 250;
const MAX_AWAITED = 10_000;

/** The periodic reports that daemons which have answered are yet to send. */
class Awaited {
  readonly #heard = new Map<string, boolean>();
  #lastAt = 0;

  constructor(readonly wantsLoadOf: (node: string) => boolean) {}

  hear({ kind, header: { from, identifier } }: DifxMessage, at: number): void {
    if (this.#heard.size >= MAX_AWAITED) return;
    const expect = (key: string): unknown => this.#heard.has(key) || this.#heard.set(key, false);
    if (identifier === "mk5daemon" && this.wantsLoadOf(from)) expect(`load ${from}`);
    // The answer names four slots, and a unit with an expansion chassis has more.
    if (kind === "mark6Status") expect(`mark6SlotStatus ${from}`);
    if (kind !== "load" && kind !== "mark6SlotStatus") return;
    if (this.#heard.get(`${kind} ${from}`) === false) this.#lastAt = at;
    this.#heard.set(`${kind} ${from}`, true);
  }

  isOver(now: number): boolean {
    return now - this.#lastAt >= CHECK_MS && ![...this.#heard.values()].includes(false);
  }
}

/** Asks the daemons to show themselves, and folds what is heard into the state. */
async function hearNodes(
  host: Host,
  hostName: string,
  state: ClusterState,
  seconds: number | undefined,
): Promise<void> {
  const listed = state.clusterFile !== undefined;
  const awaited = new Awaited((node) => !listed && !sameNode(node, hostName));
  const stream = await host.messages();
  const start = performance.now();
  const check = (): void => {
    const now = performance.now();
    const elapsed = (now - start) / 1000;
    const answered = seconds === undefined && elapsed >= ANSWER_SECONDS && awaited.isOver(now);
    if (answered || elapsed >= (seconds ?? ROUND_SECONDS)) void stream.close();
  };
  const timer = setInterval(check, CHECK_MS / 5);
  try {
    // Only recorders answer GetVSN. Every daemon answers listfs, which changes nothing.
    for (const word of listed ? (["GetVSN"] as const) : (["GetVSN", "listfs"] as const)) {
      for (const message of commandMessages(unitCommand(word), { group: "all" }, hostName))
        await host.sendMessage(encodeMessage(message));
    }
    for await (const datagram of stream) {
      const decoded = decodeMessage(datagram);
      if (!decoded.ok) continue;
      state.apply(decoded.message, Date.now());
      awaited.hear(decoded.message, performance.now());
    }
  } finally {
    clearInterval(timer);
    await stream.close();
  }
}

/** The machines that jobs may use: those of the cluster file, else the nodes heard, else the host alone. */
export async function findMachines(host: Host, options: FindMachinesOptions = {}): Promise<Machines> {
  const { name, cores = 1, environment } = await host.describe();
  if (options.local) return oneMachine(name, cores);
  const { state = new ClusterState(), listenSeconds, clusterFile = environment.DIFX_MACHINES } = options;
  if (clusterFile) state.setClusterFile(await readWith(host, resolve(clusterFile), parseCluster));
  const listed = state.clusterFile !== undefined;

  const group = environment.DIFX_MESSAGE_GROUP;
  const audible = listenSeconds === undefined ? group !== undefined && isMulticast(group) : listenSeconds > 0;
  // A cluster file knows the recorders, but only they know which modules they hold.
  const wanted =
    !listed || state.nodes().some(({ kind, kindFrom }) => kind !== "processor" && kindFrom !== "pattern");
  // A machine with no multicast route hears no nodes, which is an answer and not a failure.
  if (audible && wanted) await hearNodes(host, name, state, listenSeconds).catch(() => undefined);

  const head = options.head ?? (listed ? undefined : environment.DIFX_HEAD_NODE);
  return machinesOfCluster(state, { now: Date.now(), hostName: name, hostCores: cores, head });
}
