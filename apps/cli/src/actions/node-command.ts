import { commandMessages, sameNode } from "@difx/cluster/core";
import { type UnitCommand, unitCommand } from "@difx/mark5";
import { DifxError } from "@difx/text";
import { confirm } from "../confirm.js";
import { count, printJson, say, tell } from "../output.js";
import { type Session, withSession } from "../session.js";
import {
  type HearingFlags,
  hearCluster,
  listedCluster,
  listenSeconds,
  silenceAdvice,
} from "./hear-cluster.js";
import { withSimulatedNodes } from "./simulated-cluster.js";

interface NodeFlags extends HearingFlags {
  readonly all?: boolean;
  readonly yes?: boolean;
  readonly dryRun?: boolean;
}

const ACTIONS = {
  reset: { word: "ResetMark5", verb: "reset" },
  reboot: { word: "Reboot", verb: "reboot" },
  poweroff: { word: "Poweroff", verb: "power off" },
} as const;

/** Each node is named, where the daemon's word `all` would also reach nodes that the operator was never shown. */
async function allNodes(session: Session, command: UnitCommand, flags: NodeFlags): Promise<string[]> {
  const state = await listedCluster(session, flags);
  if (!(await hearCluster(session, state, listenSeconds(session, flags))))
    throw new DifxError("CANCELLED", "interrupted; nothing was sent");
  const nodes = state.nodes().filter(({ kind }) => command.units === "any" || kind === command.units);
  if (nodes.length === 0) {
    const what = command.units === "any" ? "node" : "Mark5 unit";
    throw new DifxError("NO_NODES", `no ${what} was heard or is listed; ${silenceAdvice(session)}`);
  }
  for (const { name, jobs } of nodes)
    if (jobs.length > 0) tell(`warning: ${name} is running ${jobs.join(", ")}`);
  return nodes.map(({ name }) => name);
}

export function commandNodes(
  action: keyof typeof ACTIONS,
  names: readonly string[],
  flags: NodeFlags,
): Promise<void> {
  const { word, verb } = ACTIONS[action];
  const command = unitCommand(word);
  return withSession(flags, (session) =>
    withSimulatedNodes(session, flags, async () => {
      const { name: own } = await session.host.describe();
      const nodes = flags.all ? await allNodes(session, command, flags) : [...new Set(names)];
      // A name that cannot be addressed is refused before anything is asked.
      commandMessages(command, nodes, own);
      const listed = `${count(nodes.length, "node")}: ${nodes.join(", ")}`;
      if (action !== "reset" && nodes.some((node) => sameNode(node, own)))
        tell(`warning: ${own} is the machine that sends this command`);
      if (!flags.dryRun) {
        if (action !== "reset" && !flags.yes) await confirm(`${verb} ${listed}`);
        await session.host.sendUnitCommand(command, nodes);
      }
      if (flags.json) printJson({ command: command.text, nodes, sent: !flags.dryRun });
      else say(`${flags.dryRun ? "would send" : "sent"} ${command.text} to ${listed}`);
    }),
  );
}
