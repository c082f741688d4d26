import { type ClusterState, DEFAULT_CLUSTER_SETTINGS, type SettingsChanges } from "@difx/cluster/core";
import type { Command } from "commander";
import { markFailed, printJson, say, tell } from "../output.js";
import { nodeTables, placeOf } from "../report/nodes.js";
import { showNodes } from "../report/watch-nodes.js";
import { type Session, withSession } from "../session.js";
import {
  type HearingFlags,
  hearCluster,
  listedCluster,
  listenSeconds,
  silenceAdvice,
} from "./hear-cluster.js";
import { withSimulatedNodes } from "./simulated-cluster.js";

interface NodesFlags extends HearingFlags {
  readonly watch?: boolean;
  readonly module?: readonly string[];
  readonly lateAfter?: number;
  readonly silentAfter?: number;
}

/** An age that is not given makes way for one that is. */
function agesOf({ lateAfter, silentAfter }: NodesFlags): SettingsChanges {
  const { warningSeconds, errorSeconds } = DEFAULT_CLUSTER_SETTINGS;
  return {
    warningSeconds: lateAfter ?? Math.min(warningSeconds, silentAfter ?? errorSeconds),
    errorSeconds: silentAfter ?? Math.max(errorSeconds, lateAfter ?? warningSeconds),
  };
}

function warnOfSilence(session: Session, state: ClusterState, { listen }: NodesFlags): void {
  if (listen !== 0 && state.nodes().every(({ heardAt }) => heardAt === undefined))
    tell(`no node was heard; ${silenceAdvice(session)}`);
}

async function list(session: Session, state: ClusterState, flags: NodesFlags): Promise<void> {
  await hearCluster(session, state, listenSeconds(session, flags));
  warnOfSilence(session, state, flags);
  if (flags.json) return printJson({ nodes: state.nodes() });
  for (const line of nodeTables(state)) say(line);
}

async function watch(session: Session, state: ClusterState, flags: NodesFlags): Promise<void> {
  const display = showNodes(state, flags.json ?? false);
  await hearCluster(session, state, flags.listen ?? Number.POSITIVE_INFINITY, () => {
    display.update();
    return process.stdout.destroyed;
  }).finally(display.close);
}

async function locate(session: Session, state: ClusterState, flags: NodesFlags): Promise<void> {
  const { module: wanted = [] } = flags;
  const allFound = (): boolean => wanted.every((module) => state.findModule(module));
  await hearCluster(session, state, listenSeconds(session, flags), allFound);
  warnOfSilence(session, state, flags);
  if (!allFound()) markFailed();
  const modules = wanted.map((module) => {
    const place = state.findModule(module);
    if (!place) tell(`no unit that was heard holds ${module}`);
    else if (!flags.json) say(placeOf(place));
    return place ? { ...place, node: place.node.name } : { module, node: null };
  });
  if (flags.json) printJson({ modules });
}

export function nodes(flags: NodesFlags, command: Command): Promise<void> {
  if (flags.watch && flags.module) command.error("error: --watch cannot be used with --module");
  const show = flags.watch ? watch : flags.module ? locate : list;
  return withSession(flags, async (session) => {
    const state = await listedCluster(session, flags, agesOf(flags));
    await withSimulatedNodes(session, flags, () => show(session, state, flags));
  });
}
