import type { ModuleHealth, ModuleSlot, NodeKind, NodeState } from "@difx/cluster/core";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { useLive } from "../../live/state.js";
import { formatCount } from "../../ui/format.js";
import { Light, StateBadge, type Tone } from "../../ui/tones.js";
import styles from "./hardware.module.css";

export const KIND_NAMES: Readonly<Record<NodeKind, string>> = {
  processor: "Processor",
  mark5: "Mark5",
  mark6: "Mark6",
};

export function moduleHref(vsn: string): string {
  return `/hardware/modules/${encodeURI(vsn)}`;
}

export function modulePath(vsn: string, what: string): string {
  return `/modules/${encodeURIComponent(vsn)}/${what}`;
}

export function slotName({ kind }: NodeState, slot: string): string {
  return `${kind === "mark6" ? "Slot" : "Bank"} ${slot}`;
}

export function useHealth(vsn: string | undefined): ModuleHealth | undefined {
  return useLive(({ cluster }) => cluster.modules.find(({ module }) => module === vsn));
}

function useVerdict({ module, missingDisks = 0 }: Omit<ModuleSlot, "slot">): readonly [Tone, string] {
  const health = useHealth(module);
  if (missingDisks > 0) return ["red", `${formatCount(missingDisks, "disk")} missing`];
  if (health?.level === "error") return ["red", "Failing drive"];
  if (health?.level === "warning") return ["orange", "Drive warning"];
  return health ? ["green", "Healthy"] : ["grey", "Not reported"];
}

export function HealthBadge({ slot }: { readonly slot: Omit<ModuleSlot, "slot"> }): ReactNode {
  const [tone, word] = useVerdict(slot);
  return <StateBadge tone={tone}>{word}</StateBadge>;
}

/** A VSN, with a mark if the module is in trouble. */
export function ModuleLink({
  slot,
  tabIndex,
}: {
  readonly slot: ModuleSlot;
  readonly tabIndex?: number;
}): ReactNode {
  const [tone, word] = useVerdict(slot);
  if (!slot.module) return "Empty";
  return (
    <>
      <Link href={moduleHref(slot.module)} className={`${styles.link} mono`} tabIndex={tabIndex}>
        {slot.module}
      </Link>{" "}
      {(tone === "red" || tone === "orange") && <Light tone={tone} label={word} />}
    </>
  );
}

export function SlotsCell({ node }: { readonly node: NodeState }): ReactNode {
  return node.slots
    .filter(({ module }) => module || node.kind === "mark5")
    .map((slot) => (
      <span key={slot.slot} className={styles.slot}>
        <span title={slotName(node, slot.slot)}>{slot.slot}</span>
        <ModuleLink slot={slot} tabIndex={-1} />
      </span>
    ));
}
