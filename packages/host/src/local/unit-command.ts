import { hostname } from "node:os";
import { HostError } from "../core/errors.js";
import type { Host, ProgramOptions } from "../core/host.js";
import { type CheckedCommand, commandDatagrams, inLots } from "../core/mark5/requests.js";
import { quoteOutput } from "../core/quote-output.js";
import type { Installation } from "./installation.js";
import { findProgram, runProgram } from "./programs.js";

export async function sendUnitCommand(
  host: Pick<Host, "sendMessage">,
  { script, environment }: Installation,
  checked: CheckedCommand,
  { signal, onOutput }: ProgramOptions,
): Promise<void> {
  signal?.throwIfAborted();
  const { command, to } = checked;
  if (!findProgram("mk5control", environment) || !checked.suitsMk5control) {
    for (const datagram of commandDatagrams(checked, hostname())) await host.sendMessage(datagram);
    return;
  }
  for (const lot of inLots(to, command.text)) {
    const words = [...script, "mk5control", command.text, ...lot];
    const ended = await runProgram(words, { env: environment, signal, onOutput });
    if (ended.code === 0) continue;
    const how = `failed with ${ended.signal ?? `code ${ended.code}`}`;
    throw new HostError("PROGRAM_FAILED", `mk5control ${command.word} ${how}${quoteOutput(ended.output)}`);
  }
}
