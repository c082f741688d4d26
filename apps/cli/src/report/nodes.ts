import type { ClusterState, ModuleLocation, ModuleSlot, NodeState } from "@difx/cluster/core";

const NONE = "-";

const percent = (value: number | undefined): string => (value === undefined ? NONE : `${Math.round(value)}%`);
const rate = (value: number | undefined): string => value?.toFixed(1) ?? NONE;

/** The node's light, in words. */
function lightOf({ liveness, state, listing, ignored }: NodeState): string {
  const light = state === "Rebooting" ? "rebooting" : state === "PowerOff" ? "powered off" : liveness;
  if (listing?.enabled === false) return `${light}, disabled`;
  return ignored ? `${light}, ignored` : light;
}

function troubleOf(state: ClusterState, { module = "", missingDisks = 0 }: ModuleSlot): string {
  const level = state.moduleHealth(module)?.level ?? "ok";
  const troubles = [
    ...(level === "ok" ? [] : [`drive ${level}`]),
    ...(missingDisks > 0 ? [`${missingDisks} of its disks missing`] : []),
  ];
  return troubles.length > 0 ? ` (${troubles.join(", ")})` : "";
}

export function modulesOf(state: ClusterState, { slots }: NodeState): string {
  return slots
    .filter(({ module }) => module)
    .map((slot) => `${slot.slot}:${slot.module}${troubleOf(state, slot)}`)
    .join(" ");
}

export function placeOf({ module, node, slot, missingPartners }: ModuleLocation): string {
  const light = lightOf(node);
  return [
    `${module} is in ${node.name}, ${node.kind === "mark6" ? "slot" : "bank"} ${slot}`,
    ...(light === "live" ? [] : [`the unit is ${light}`]),
    ...(missingPartners.length > 0 ? [`its group lacks ${missingPartners.join(", ")}`] : []),
  ].join("; ");
}

const LOAD_HEADINGS = ["STATUS", "CORES", "CPU", "MEMORY", "RX Mb/s", "TX Mb/s", "JOB"];

function loadCells(node: NodeState): string[] {
  const { name, cores, load, jobs } = node;
  return [
    name,
    lightOf(node),
    cores ? String(cores) : NONE,
    percent(load?.cpuPercent),
    percent(load?.memoryPercent),
    rate(load?.receiveMbps),
    rate(load?.transmitMbps),
    jobs.join(",") || NONE,
  ];
}

function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0]?.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0))) ?? [];
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join("  ")
      .trimEnd(),
  );
}

/** A table of the processors and one of the units, each left out if it would be empty. */
export function nodeTables(state: ClusterState): string[] {
  const nodes = state.nodes();
  const processors = nodes.filter(({ kind }) => kind === "processor").map(loadCells);
  const units = nodes
    .filter(({ kind }) => kind !== "processor")
    .map((node) => [...loadCells(node), node.state ?? NONE, modulesOf(state, node) || NONE]);
  return [
    [["PROCESSOR", ...LOAD_HEADINGS], ...processors],
    [["UNIT", ...LOAD_HEADINGS, "STATE", "MODULES"], ...units],
  ]
    .filter((rows) => rows.length > 1)
    .flatMap((rows, index) => [...(index > 0 ? [""] : []), ...aligned(rows)]);
}

/** What is worth a line in a log when it changes. Loads are left out, since they change with every report. */
export function summaryOf(state: ClusterState, node: NodeState): string {
  const down = node.state === "Rebooting" || node.state === "PowerOff";
  const modules = modulesOf(state, node);
  return [
    lightOf(node),
    ...(node.state && !down ? [node.state] : []),
    ...(modules ? [modules] : []),
    ...node.jobs.map((job) => `running ${job}`),
  ].join(", ");
}
