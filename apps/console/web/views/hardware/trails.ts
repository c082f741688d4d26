import type { NodeState } from "@difx/cluster/core";
import type { LoadTrail } from "@difx/scheduler/core";
import { useEffect } from "react";
import { api } from "../../live/api.js";
import { liveState, subscribe, useLive } from "../../live/state.js";

const LENGTH = 30;

let trails = new Map<string, LoadTrail>();
let seen: readonly NodeState[] | undefined;
let isFollowing = false;

function extended({ name, load }: NodeState, old: LoadTrail | undefined): LoadTrail | undefined {
  if (!load || load.at === old?.at) return old;
  const cpu = [old?.cpu ?? [], load.cpuPercent ?? []].flat().slice(-LENGTH);
  return { name, at: load.at, cpu, memory: [...(old?.memory ?? []), load.memoryPercent].slice(-LENGTH) };
}

/** The map is made afresh, so that a node that has gone leaves nothing behind. */
function extendAll(): void {
  const { nodes } = liveState().cluster;
  if (nodes === seen) return;
  seen = nodes;
  const next = nodes.flatMap((node) => extended(node, trails.get(node.name)) ?? []);
  trails = new Map(next.map((trail) => [trail.name, trail]));
}

/** The service's history starts the plots, and the live state carries them on. */
function follow(): void {
  if (isFollowing) return;
  isFollowing = true;
  subscribe(extendAll);
  api.get<{ trails: LoadTrail[] }>("/loads").then(
    (answer) => {
      for (const trail of answer.trails) trails.set(trail.name, trail);
    },
    () => undefined,
  );
}

export function trailOf(node: NodeState): LoadTrail | undefined {
  return extended(node, trails.get(node.name));
}

/** The nodes in name order. From the first use on, `trailOf` has their latest loads. */
export function useNodes(): readonly NodeState[] {
  useEffect(follow, []);
  return useLive(({ cluster }) => cluster.nodes);
}
