import { type NodeState, sameNode } from "@difx/cluster/core";
import { type CommandEffect, parseUnitCommand } from "@difx/mark5";
import { api, attempt, tellDone } from "../../live/api.js";
import { liveState } from "../../live/state.js";
import { confirm } from "../../ui/confirm.js";
import { formatCount } from "../../ui/format.js";

type Nodes = readonly NodeState[];

const VERBS: Readonly<Record<string, string>> = {
  ResetMark5: "Reset",
  Reboot: "Reboot",
  Poweroff: "Power off",
};
export const EFFECTS: Readonly<Partial<Record<CommandEffect, string>>> = {
  disrupts: "This can break work that is under way.",
  reboots: "Whatever is running there is lost.",
  "powers-off": "Whatever is running there is lost, and this console cannot turn a node on again.",
  erases: "This ERASES the recordings on a module. They cannot be brought back.",
};

export function whom(nodes: Nodes): string {
  return nodes.length === 1 ? `${nodes[0]?.name}` : formatCount(nodes.length, "node");
}

/** A node's name, with what would be lost with it. */
function atStake({ name, jobs, slots }: NodeState, effect?: CommandEffect): string {
  const modules = slots.flatMap(({ module }) => module ?? []);
  return [
    name,
    ...(jobs.length > 0 ? [`running ${jobs.join(", ")}`] : []),
    ...(effect === "erases" && modules.length > 0 ? [`holding ${modules.join(", ")}`] : []),
    ...(sameNode(name, liveState().service.host.name) ? ["the host that runs DiFX"] : []),
  ].join(" · ");
}

function post(failure: string, path: string, nodes: Nodes, more: object = {}): Promise<unknown> {
  return attempt(failure, () => api.post(path, { nodes: nodes.map(({ name }) => name), ...more }));
}

/** Asks first if the command can do harm. Resolves to whether it was sent. */
export async function sendCommand(nodes: Nodes, typed: string): Promise<boolean> {
  const { word, text, effect, destructive, units } = parseUnitCommand(typed);
  const isForOthers = units === "mark5" && nodes.some(({ kind }) => kind !== "mark5");
  const question = {
    title: `${VERBS[word] ?? `Send ${text} to`} ${whom(nodes)}?`,
    text: `${EFFECTS[effect]}${isForOthers ? " Only a Mark5 unit acts on it; other nodes ignore it." : ""}`,
    names: nodes.map((node) => atStake(node, effect)),
    verb: VERBS[word] ?? `Send ${word}`,
  };
  if (destructive && !(await confirm(question))) return false;
  const sent = await post(`${text} was not sent`, "/nodes/command", nodes, { command: text });
  if (sent) tellDone(`Sent ${text} to ${whom(nodes)}`);
  return Boolean(sent);
}

export async function setIgnored(nodes: Nodes, ignored: boolean): Promise<void> {
  if (await post("The change was not saved", "/nodes/ignore", nodes, { ignored }))
    tellDone(ignored ? `New jobs will not use ${whom(nodes)}` : `Jobs may use ${whom(nodes)} again`);
}

/** One that reports would be back at once, and one in the cluster file stays. */
export function isRemovable({ added, listing, liveness }: NodeState): boolean {
  return added || (!listing && liveness === "silent");
}

export async function removeNodes(nodes: Nodes): Promise<void> {
  const question = {
    title: `Remove ${whom(nodes)} from the list?`,
    text: "The load history and alerts go too. A node that reports again comes back.",
    names: nodes.map((node) => atStake(node)),
    verb: "Remove",
  };
  if ((await confirm(question)) && (await post("Nothing was removed", "/nodes/remove", nodes)))
    tellDone(`Removed ${whom(nodes)}`);
}
