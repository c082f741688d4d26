import { checkUnitCommand, type UnitTarget } from "@difx/host";
import { confirm } from "../../confirm.js";
import { printJson, say } from "../../output.js";
import type { GlobalOptions } from "../../session.js";
import { withUnits } from "./session.js";

const EFFECTS: Readonly<Record<string, string>> = {
  disrupts: "can disrupt work",
  reboots: "reboots",
  "powers-off": "powers off",
  erases: "ERASES a module",
};

export async function send(
  text: string,
  nodes: UnitTarget,
  flags: GlobalOptions & { readonly yes?: boolean; readonly dryRun?: boolean },
): Promise<void> {
  const { command, to } = checkUnitCommand(text, nodes);
  const whom =
    "group" in nodes ? `every ${nodes.group === "all" ? "" : `${nodes.group} `}node` : to.join(", ");
  if (!flags.dryRun) {
    if (command.destructive && !flags.yes)
      await confirm(`send ${command.text}, which ${EFFECTS[command.effect]}, to ${whom}`);
    await withUnits(flags, ({ host }) => host.sendUnitCommand(command, nodes));
  }
  if (flags.json)
    printJson({ command: command.text, effect: command.effect, nodes: to, sent: !flags.dryRun });
  else say(`${flags.dryRun ? "would send" : "sent"} ${command.text} to ${whom}`);
}
