import type { DifxMessage, Mark5StatusMessage, Mark6Slot, Playback } from "@difx/messages";
import type { SimulatedNode } from "./description.js";

type WithoutHeader<Message> = Message extends unknown ? Omit<Message, "header"> : never;

/** A message that has yet to be given its sender. */
export type Report = WithoutHeader<DifxMessage>;

export type Mark5Activity = Partial<Playback & Pick<Mark5StatusMessage, "activeBank">>;

const IDLE: Playback = { state: "Idle", scanNumber: 0, scanName: "", position: 0, playRate: 0, dataMjd: 0 };
const DRIVES = 8;
const KIB_PER_CORE = 4 * 2 ** 20;

/** A quiet machine, whose figures drift so that a plot of them has something to show. */
export function loadReport({ name, cores }: SimulatedNode, seconds: number): Report {
  const phase = [...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 0);
  const drift = (period: number): number => (1 + Math.sin(phase + seconds / period)) / 2;
  return {
    kind: "load",
    cores,
    cpuLoad: cores * (0.01 + 0.07 * drift(7)),
    totalMemory: cores * KIB_PER_CORE,
    usedMemory: Math.round(cores * KIB_PER_CORE * (0.08 + 0.04 * drift(31))),
    netRxRate: Math.round(2e4 + 3e5 * drift(3)),
    netTxRate: Math.round(1e4 + 1e5 * drift(5)),
  };
}

export function mark5Report({ kind, modules }: SimulatedNode, activity: Mark5Activity = {}): Report {
  const [bankAVsn = "none", bankBVsn = "none"] = kind === "mark5" ? modules : [];
  return { kind: "mark5Status", bankAVsn, bankBVsn, statusWord: 0, activeBank: "", ...IDLE, ...activity };
}

/** Each module was recorded by itself, so it is the whole of its group. */
function mark6Slots({ modules }: SimulatedNode): Mark6Slot[] {
  return Array.from({ length: 4 }, (_, index) => {
    const msn = modules[index];
    return { msn: msn ?? "none", group: msn ?? "none", disks: msn ? DRIVES : 0, missingDisks: 0 };
  });
}

/** What a unit says of its modules, unasked or in answer to GetVSN. */
export function moduleReports(node: SimulatedNode, asked: boolean): Report[] {
  if (node.kind !== "mark6") return node.kind === "mark5" ? [mark5Report(node)] : [];
  const slots = mark6Slots(node);
  if (asked) return [{ kind: "mark6Status", slots, ...IDLE }];
  return slots.map((slot, index) => ({
    kind: "mark6SlotStatus",
    slot: index + 1,
    ...slot,
    state: "Idle",
    text: "",
  }));
}

/** One for each drive of a Mark5 unit. */
export function smartReports({ kind, modules, failingDrive }: SimulatedNode, mjd: number): Report[] {
  return (kind === "mark5" ? modules : []).flatMap((vsn) =>
    Array.from({ length: DRIVES }, (_, slot): Report => {
      const failing = failingDrive?.module === vsn && failingDrive.slot === slot;
      const healthy = {
        1: 0,
        4: 210,
        5: 0,
        9: 8200 + slot,
        10: 0,
        194: 31 + (slot % 3),
        196: 0,
        197: 0,
        198: 0,
      };
      const values = { ...healthy, ...(failing && { 1: 57, 5: 184, 194: 44, 196: 23, 197: 12 }) };
      return {
        kind: "smart",
        mjd,
        vsn,
        slot,
        values: Object.entries(values).map(([id, value]) => ({ id: Number(id), value })),
      };
    }),
  );
}

export function versionReport(): Report {
  const version = "simulated";
  return {
    kind: "mark5Version",
    apiVersion: version,
    apiDate: version,
    firmwareVersion: version,
    firmwareDate: version,
    monitorVersion: version,
    crossbarVersion: version,
    ataVersion: version,
    ultraAtaVersion: version,
    driverVersion: version,
    boardType: version,
    serialNumber: 0,
  };
}
