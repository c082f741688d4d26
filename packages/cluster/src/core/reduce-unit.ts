import { moduleKey } from "@difx/mark5";
import type { Mark5StatusMessage, Mark6Slot, MessageOf, Playback } from "@difx/messages";
import { keep, upsert, within } from "./bounds.js";
import { MAX_SLOTS } from "./settings.js";
import type { ModuleSlot, NodeReport, UnitActivity } from "./types.js";

/** A slot's report says `Idle` whatever the unit is doing, so it is believed only after this much quiet. */
const ACTIVITY_LIFETIME_MS = 30_000;

/** Whether a state says that the node is on its way down. */
export function isGoingDown(state: string | undefined): boolean {
  return state === "Rebooting" || state === "PowerOff";
}

function withState(node: NodeReport, state: string, at: number): NodeReport {
  return state === node.state || state === "" ? node : { ...node, state: keep(state), stateSince: at };
}

function moduleOf(text: string): string | undefined {
  const key = moduleKey(text);
  return key && keep(key);
}

function activityOf(message: Playback, at: number): UnitActivity {
  const { input, scanNumber, scanName, position, playRate, dataMjd } = message;
  const scan = scanName === "none" ? "" : keep(scanName, 80);
  return { at, input: input && keep(input, 1024), scanNumber, scanName: scan, position, playRate, dataMjd };
}

export function reduceMark5(node: NodeReport, message: Mark5StatusMessage, at: number): NodeReport {
  const { state, statusWord, header } = message;
  // Every mk5daemon announces these in a Mark5 status, on a processor too.
  if (isGoingDown(state)) return withState(node, state, at);
  const banks = [
    { slot: "A", module: moduleOf(message.bankAVsn), at },
    { slot: "B", module: moduleOf(message.bankBVsn), at },
  ];
  // In these states mpifxcorr does not look at the banks, and sends them as empty.
  const blind =
    header.mpiProcessId >= 0 && ["Opening", "Error"].includes(state) && !banks.some((bank) => bank.module);
  const slots = blind ? node.slots : banks;
  const active = slots.find(({ slot }) => slot === message.activeBank.toUpperCase());
  const activity = {
    ...activityOf(message, at),
    statusWord,
    activeBank: active?.slot,
    activeModule: active?.module,
  };
  return { ...withState(node, state, at), kind: "mark5", slots, activity };
}

function withSlot(
  slots: readonly ModuleSlot[],
  number: number,
  report: Mark6Slot & { text?: string },
  at: number,
): readonly ModuleSlot[] {
  if (!(number >= 1 && number <= MAX_SLOTS)) return slots;
  const module = moduleOf(report.msn);
  const slot: ModuleSlot = {
    slot: String(number),
    at,
    ...(module && {
      module,
      group: report.group.split(":", MAX_SLOTS).flatMap((member) => moduleOf(member) ?? []),
      disks: within(report.disks),
      missingDisks: within(report.missingDisks),
    }),
    ...(report.text && { remark: keep(report.text, 200) }),
  };
  return upsert(slots, slot, (old) => old.slot === slot.slot, MAX_SLOTS).sort(
    (a, b) => Number(a.slot) - Number(b.slot),
  );
}

/** After a report on the slots, which says nothing of any playback that is under way. */
function idleUnlessPlaying(node: NodeReport, state: string, at: number): NodeReport {
  const playing = node.activity && at - node.activity.at < ACTIVITY_LIFETIME_MS;
  return playing ? node : { ...withState(node, state, at), activity: undefined };
}

export function reduceMark6(
  old: NodeReport,
  message: MessageOf<"mark6Status" | "mark6SlotStatus" | "mark6Activity">,
  at: number,
): NodeReport {
  const node: NodeReport =
    old.kind === "mark6" ? old : { ...old, kind: "mark6", slots: [], activity: undefined };
  if (message.kind === "mark6Activity") {
    const { statusWord, activeVsn } = message;
    const activity = { ...activityOf(message, at), statusWord, activeModule: moduleOf(activeVsn) };
    return { ...withState(node, message.state, at), activity };
  }
  // mk5daemon leaves the state at zero, which is the number of Opening.
  const state = message.state === "Opening" ? "Idle" : message.state;
  if (message.kind === "mark6SlotStatus")
    return { ...idleUnlessPlaying(node, state, at), slots: withSlot(node.slots, message.slot, message, at) };
  // A unit with an expansion chassis has more slots than this message, and keeps them.
  const slots = message.slots.reduce((all, slot, index) => withSlot(all, index + 1, slot, at), node.slots);
  if (state === "Idle") return { ...idleUnlessPlaying(node, state, at), slots };
  return { ...withState(node, state, at), slots, activity: activityOf(message, at) };
}
