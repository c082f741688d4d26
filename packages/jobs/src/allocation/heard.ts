import type { DifxMessage } from "@difx/messages";
import type { AllocationNode } from "./cluster.js";

const NO_MODULE = /^(none)?$/i;

/** What one message adds to what is known of its sender. `undefined` while the sender has not shown itself a node. */
export function reduceHeardNode(
  node: AllocationNode | undefined,
  message: DifxMessage,
): AllocationNode | undefined {
  const { from: name, identifier, mpiProcessId } = message.header;
  const known = node ?? { name, cores: 0 };
  const mounted = (names: readonly string[]): string[] => names.filter((module) => !NO_MODULE.test(module));
  if (mpiProcessId >= 0 && ["status", "alert", "diagnostic"].includes(message.kind)) {
    return { ...known, activeJob: identifier };
  }
  switch (message.kind) {
    case "load":
      return {
        ...known,
        cores: message.cores,
        cpuPercent: (100 * message.cpuLoad) / Math.max(1, message.cores),
      };
    case "mark5Status":
      return { ...known, kind: "mark5", modules: mounted([message.bankAVsn, message.bankBVsn]) };
    case "mark6Status":
      return { ...known, kind: "mark6", modules: mounted(message.slots.map(({ msn }) => msn)) };
    default:
      return node;
  }
}
