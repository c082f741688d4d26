import {
  type ConfigCheck,
  HostError,
  happeningOfLine,
  type OutputLine,
  type ProgramOptions,
} from "@difx/host/core";
import type { Channel } from "../link/channel.js";
import type { Link } from "../link/link.js";
import { withScript } from "./installation.js";
import { notFound } from "./listing.js";
import { plain, requireFit } from "./shell.js";
import { talk } from "./talk.js";

/** A start must name nodes, though the server takes them from the job's own files. */
export const ANY_NODES = {
  manager: "localhost",
  datastreams: ["localhost"],
  processes: [{ nodes: ["localhost"], threads: 1 }],
} as const;

function isComplaint(line: OutputLine): boolean {
  const happening = happeningOfLine(line);
  if (happening.kind === "alert") return happening.severity <= 2;
  return line.text.trim() !== "" && happening.kind === "output" && happening.level === "error";
}

async function converse(
  channel: Channel,
  input: string,
  { signal, onOutput }: ProgramOptions,
): Promise<ConfigCheck> {
  const output: OutputLine[] = [];
  const seen = new Set<string>();
  const request = { kind: "start", input, ...ANY_NODES, function: "CONFIG_ONLY", force: false } as const;
  for await (const item of talk(channel, request, { what: `the check of ${input}`, endless: true, signal })) {
    seen.add(item.kind);
    // After a failed check the server adds an error of its own.
    if (
      item.kind !== "output" &&
      item.kind !== "warning" &&
      (item.kind !== "error" || seen.has("configFailed"))
    )
      continue;
    const line = { stream: item.kind === "output" ? "stdout" : "stderr", text: item.text } as const;
    output.push(line);
    onOutput?.(line);
  }
  if (seen.has("inputUnreadable")) throw notFound(input);
  if (seen.has("checkerMissing")) return { result: "unavailable", output };
  if (seen.has("configPassed")) return { result: "passed", output };
  if (!seen.has("configFailed")) {
    throw new HostError(
      "PROGRAM_FAILED",
      `${input}: the server did not check it: ${output.at(-1)?.text ?? "it gives no reason"}`,
    );
  }
  // The original fails a job for any line on standard error, a mere warning too.
  return { result: !channel.original || output.some(isComplaint) ? "failed" : "passed", output };
}

/** Runs checkmpifxcorr. The server reads no other request meanwhile. */
export async function checkConfig(link: Link, input: string, options: ProgramOptions): Promise<ConfigCheck> {
  const path = plain(input);
  const check = (channel: Channel, prefix: string): Promise<ConfigCheck> => {
    requireFit(input, prefix, "checkmpifxcorr", path);
    return channel.patience.excuse(() => converse(channel, path, options));
  };
  return link.attempt((channel) => withScript(channel, options, (prefix) => check(channel, prefix)), options);
}
