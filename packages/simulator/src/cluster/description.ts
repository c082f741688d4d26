/** One machine of the simulated cluster. */
export interface SimulatedNode {
  readonly name: string;
  readonly kind: "processor" | "mark5" | "mark6";
  readonly cores: number;
  /** From bank A, or from slot 1. The remaining banks or slots are empty. */
  readonly modules: readonly string[];
  /** A drive whose S.M.A.R.T. values are past their limits. */
  readonly failingDrive?: { readonly module: string; readonly slot: number } | undefined;
  /** It hangs this long after it starts, and only a reboot brings it back. */
  readonly silentAfterSeconds?: number | undefined;
}

/** The simulated cluster: its nodes, and the modules that they hold. */
export const SIMULATED_CLUSTER: readonly SimulatedNode[] = [
  { name: "sim-node1", kind: "processor", cores: 8, modules: [] },
  { name: "sim-node2", kind: "processor", cores: 8, modules: [] },
  { name: "sim-node3", kind: "processor", cores: 16, modules: [] },
  { name: "sim-node4", kind: "processor", cores: 4, modules: [], silentAfterSeconds: 10 },
  { name: "mark5-sim1", kind: "mark5", cores: 2, modules: ["SIM+0001", "SIM+0002"] },
  {
    name: "mark5-sim2",
    kind: "mark5",
    cores: 2,
    modules: ["SIM+0003"],
    failingDrive: { module: "SIM+0003", slot: 5 },
  },
  { name: "mark6-sim1", kind: "mark6", cores: 6, modules: ["SIM%0001", "SIM%0002"] },
];

export function simulatedNode(name: string): SimulatedNode | undefined {
  return SIMULATED_CLUSTER.find((node) => node.name === name.toLowerCase());
}

/** Whether a node's daemon takes a command with these recipients to be for it. */
export function isAddressed({ name, kind }: SimulatedNode, to: readonly string[]): boolean {
  return to.some((word) => word === name || word === "all" || word === (kind === "processor" ? "swc" : kind));
}
