import type { NodeState } from "@difx/cluster/core";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { useLive } from "../../live/state.js";
import { formatClock } from "../../ui/format.js";
import { Sparkline } from "../../ui/sparkline.js";
import { Light, StateBadge, type Tone } from "../../ui/tones.js";
import styles from "./hardware.module.css";
import { trailOf } from "./trails.js";

type Props = { readonly node: NodeState };

const LIGHTS = {
  live: ["green", "Live"],
  late: ["yellow", "Late"],
  silent: ["red", "Silent"],
  unmonitored: ["grey", "Not heard"],
} as const;
/** Memory that is this full is about to be swapped. */
const FULL_PERCENT = 90;

export function nodeHref(name: string): string {
  return `/hardware/nodes/${encodeURI(name)}`;
}

/** The one thing that matters most about a node. */
export function stateOf({ state, liveness, ignored, listing, jobs }: NodeState): readonly [Tone, string] {
  if (state === "PowerOff") return ["red", "Powered off"];
  if (ignored) return ["grey", "Ignored"];
  if (listing?.enabled === false) return ["grey", "Disabled"];
  if (state === "Rebooting" && liveness !== "silent") return ["yellow", "Rebooting"];
  if (liveness !== "live") return LIGHTS[liveness];
  if (state && /error/i.test(state)) return ["red", state];
  if (state && state !== "Idle") return ["blue", state];
  return jobs.length > 0 ? ["blue", "Working"] : ["green", "Idle"];
}

export function NodeLight({ node: { liveness, heardAt } }: Props): ReactNode {
  const [tone, word] = LIGHTS[liveness];
  const label = heardAt && liveness !== "live" ? `${word} since ${formatClock(heardAt)} UTC` : word;
  return <Light tone={tone} label={label} beat={liveness === "live" ? heardAt : undefined} />;
}

export function NodeBadge({ node }: Props): ReactNode {
  const [tone, word] = stateOf(node);
  return <StateBadge tone={tone}>{word}</StateBadge>;
}

export function NodeLink({ node: { name } }: Props): ReactNode {
  return (
    <Link href={nodeHref(name)} className={styles.link} tabIndex={-1} title={name}>
      {name}
    </Link>
  );
}

export function LoadCell({
  node,
  of,
  width,
}: Props & { readonly of: "cpu" | "memory"; readonly width: number }): ReactNode {
  const percent = node.load?.[`${of}Percent`];
  if (percent === undefined) return null;
  const isOld = node.liveness !== "live";
  const tone = isOld ? "grey" : of === "cpu" ? "blue" : percent > FULL_PERCENT ? "orange" : "green";
  const label = `Recent ${of === "cpu" ? "CPU load" : "memory use"}`;
  return (
    <span className={styles.load} data-old={isOld || undefined}>
      <Sparkline
        label={label}
        values={trailOf(node)?.[of] ?? []}
        max={100}
        tone={tone}
        width={width}
        height={16}
      />
      <span>{Math.round(percent)}%</span>
    </span>
  );
}

/** How many nodes and modules need looking at. Nothing, when all is well. */
export function Troubles({ nodes }: { readonly nodes: readonly NodeState[] }): ReactNode {
  const modules = useLive(({ cluster }) => cluster.modules);
  const failing = new Set(modules.filter(({ level }) => level === "error").map(({ module }) => module));
  const used = nodes.filter(({ ignored, listing }) => !ignored && listing?.enabled !== false);
  const bad = nodes.flatMap(({ slots }) => slots).filter(({ module = "" }) => failing.has(module)).length;
  const counts = [
    ["red", used.filter(({ liveness }) => liveness === "silent").length, "silent"],
    ["yellow", used.filter(({ liveness }) => liveness === "late").length, "late"],
    ["red", bad, bad === 1 ? "failing module" : "failing modules"],
  ] as const;
  return counts.map(
    ([tone, count, word]) =>
      count > 0 && (
        <StateBadge key={word} tone={tone}>
          {count} {word}
        </StateBadge>
      ),
  );
}
