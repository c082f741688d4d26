import { hostname } from "node:os";
import { logCommand } from "../cluster/command-log.js";
import { clusterFolder, messagePort } from "../cluster/folder.js";
import { openSender } from "../cluster/sender.js";

/** As in the real program, a name of two or three characters is taken for the number of a unit or a processor. */
function recipient(word: string): string {
  if (word.toLowerCase() === "all") return "all";
  return word.length === 2 ? `mark5fx${word}` : word.length === 3 ? `swc${word}` : word;
}

export async function mk5control([command, ...hosts]: string[]): Promise<number> {
  if (command === undefined || hosts.length === 0) {
    console.log("usage: mk5control COMMAND HOST...\n\nSimulated by @difx/simulator.");
    return 0;
  }
  const to = hosts.map(recipient);
  const port = messagePort(process.env);
  // The datagram is for whoever listens. The simulated nodes get the command from the log.
  const sender = await openSender(port);
  const header = {
    from: hostname().slice(0, 31),
    to,
    mpiProcessId: -1,
    identifier: "mk5control",
    seqNumber: 0,
  };
  sender.send({ kind: "command", header, command });
  await sender.close();
  logCommand(clusterFolder(port), { command, to });
  return 0;
}
