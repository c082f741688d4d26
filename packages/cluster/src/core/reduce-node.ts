import type { DiagnosticMessage, DifxMessage, LoadMessage, MessageKind } from "@difx/messages";
import { keep, upsert, within } from "./bounds.js";
import { isGoingDown, reduceMark5, reduceMark6 } from "./reduce-unit.js";
import { MAX_CORES } from "./settings.js";
import type { NodeLoad, NodeReport, RankDiagnostics } from "./types.js";

export const NO_REPORT: NodeReport = { slots: [], diagnostics: [], alertCount: 0 };

/** The messages that a node sends about itself. A request says nothing of its sender, whose name can be any word. */
export const REPORT_KINDS: ReadonlySet<MessageKind> = new Set<MessageKind>([
  ...(["load", "alert", "status", "info", "diagnostic", "smart", "driveStats"] as const),
  ...(["mark5Status", "mark5Version", "mark6Status", "mark6SlotStatus", "mark6Activity"] as const),
]);

const MBPS_PER_BYTE = 8 / 2 ** 20;
const MAX_RANKS = 64;
/** A daemon goes on reporting while its node shuts down. A load later than this is from one that is back. */
const SHUTDOWN_MS = 30_000;

function reduceLoad(node: NodeReport, message: LoadMessage, at: number, statedCores = 0): NodeReport {
  const cores = Math.floor(within(message.cores, MAX_CORES)) || node.cores;
  const divisor = cores ?? statedCores;
  const cpuLoad = within(message.cpuLoad);
  const totalMemory = within(message.totalMemory);
  const usedMemory = within(message.usedMemory, totalMemory);
  const load: NodeLoad = {
    at,
    cpuLoad,
    cpuPercent: divisor > 0 ? (100 * cpuLoad) / divisor : undefined,
    totalMemory,
    usedMemory,
    memoryPercent: totalMemory > 0 ? (100 * usedMemory) / totalMemory : 0,
    receiveMbps: within(message.netRxRate) * MBPS_PER_BYTE,
    transmitMbps: within(message.netTxRate) * MBPS_PER_BYTE,
  };
  const back = isGoingDown(node.state) && at - (node.stateSince ?? 0) > SHUTDOWN_MS;
  return back ? { ...node, cores, load, state: undefined, stateSince: undefined } : { ...node, cores, load };
}

function measurementOf(message: DiagnosticMessage): Partial<RankDiagnostics> | undefined {
  const { bufferElements, bufferStart, bufferActive, bytesPerSecond, subintsLost } = message;
  switch (message.diagnosticType) {
    case "BufferStatus":
      return { bufferElements, bufferStart, bufferActive };
    case "InputDatarate":
      return { bytesPerSecond };
    case "DataConsumed":
      return { bytesConsumed: message.bytes };
    case "MemoryUsage":
      return { memoryBytes: message.bytes };
    case "ProcessingTime":
      return { processingMicroseconds: message.microseconds };
    case "NumSubintsLost":
      return { subintsLost };
    default:
      return undefined;
  }
}

function reduceDiagnostic(node: NodeReport, message: DiagnosticMessage): NodeReport {
  const measurement = measurementOf(message);
  if (!measurement) return node;
  const [job, rank] = [keep(message.header.identifier), message.header.mpiProcessId];
  const same = (old: RankDiagnostics): boolean => old.rank === rank && old.job === job;
  const latest = { job, rank, ...node.diagnostics.find(same), ...measurement };
  return { ...node, diagnostics: upsert(node.diagnostics, latest, same, MAX_RANKS) };
}

function keepTexts<Fields extends object>(fields: Fields): Fields {
  const kept = (value: unknown): unknown =>
    typeof value === "string" ? keep(value) : typeof value === "object" && value ? keepTexts(value) : value;
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, kept(value)])) as Fields;
}

/** What one message adds to what its sender has reported. `statedCores` serve for a daemon too old to send its own. */
export function reduceNode(
  old: NodeReport,
  message: DifxMessage,
  at: number,
  statedCores?: number,
): NodeReport {
  const node = { ...old, heardAt: at };
  switch (message.kind) {
    case "load":
      return reduceLoad(node, message, at, statedCores);
    case "diagnostic":
      return reduceDiagnostic(node, message);
    case "mark5Status":
      return reduceMark5(node, message, at);
    case "mark6Status":
    case "mark6SlotStatus":
    case "mark6Activity":
      return reduceMark6(node, message, at);
    case "mark5Version": {
      const { kind: _kind, header: _header, ...versions } = message;
      return { ...node, versions: keepTexts(versions) };
    }
    default:
      return node;
  }
}
