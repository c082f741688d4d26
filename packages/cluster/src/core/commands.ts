import type { UnitCommand } from "@difx/mark5";
import type { CommandMessage } from "@difx/messages";
import { DifxError, printable } from "@difx/text";
import { isHostName, MAX_REPORTED_NAME } from "./names.js";

/** Nodes by the names that they report, or every daemon of a kind. */
export type CommandTarget = readonly string[] | { readonly group: "all" | "processor" | "mark5" | "mark6" };

/** The words that address many daemons. */
const GROUPS = { all: "all", processor: "swc", mark5: "mark5", mark6: "mark6" };
/** All that DiFX has room for. With names cut short, they also fit a datagram. */
const MAX_RECIPIENTS = 128;

function recipient(name: string): string {
  const problem = !isHostName(name)
    ? "is not a host name"
    : Object.values(GROUPS).includes(name.toLowerCase())
      ? "would address a whole group of nodes; use a longer form of the node's name"
      : undefined;
  if (problem) throw new DifxError("BAD_TARGET", `"${printable(String(name).slice(0, 60))}" ${problem}`);
  return name.slice(0, MAX_REPORTED_NAME);
}

/**
 * The messages that take a command to some nodes. Nothing confirms that it arrived.
 * @throws `BAD_TARGET`, also for a node whose name is one of the daemon's words for a group, such as `mark5`.
 */
export function commandMessages(command: UnitCommand, target: CommandTarget, from: string): CommandMessage[] {
  const names = "group" in target ? [GROUPS[target.group]] : [...new Set(target.map(recipient))];
  return Array.from({ length: Math.ceil(names.length / MAX_RECIPIENTS) }, (_, index) => {
    const to = names.slice(index * MAX_RECIPIENTS, (index + 1) * MAX_RECIPIENTS);
    return {
      kind: "command",
      header: { from, to, mpiProcessId: -1, identifier: "difx" },
      command: command.text,
    };
  });
}
