import { HostError, type ProgramChoice } from "@difx/host/core";
import type { Channel } from "../link/channel.js";
import { discard } from "./changes.js";
import type { Context } from "./context.js";
import { withScript } from "./installation.js";
import { plain, requireFit, word } from "./shell.js";
import { talk } from "./talk.js";
import { scratchBeside } from "./write.js";

/** The server gives a node one second to make a file. A slow one's first file is found by a later try. */
const TRIES = 3;

export interface ProbeOptions extends ProgramChoice {
  readonly signal?: AbortSignal | undefined;
  /** One that the node shares with the server; by default the server's home. */
  readonly directory?: string | undefined;
}

/** Has the server test a node as it defines machines. It must be able to write beside `input`, or it dies. */
export async function testNode(
  channel: Channel,
  node: string,
  input: string,
  signal?: AbortSignal,
): Promise<boolean> {
  const processes = [{ nodes: Array<string>(channel.original ? TRIES : 1).fill(node), threads: 2 }];
  const machines = { input, manager: node, datastreams: [node], processes };
  const request = { kind: "machinesDefinition", ...machines, testProcessors: true } as const;
  const verdicts: boolean[] = [];
  for await (const item of talk(channel, request, { what: `the test of ${node}`, endless: true, signal })) {
    if (item.kind === "nodePassed" || item.kind === "nodeFailed") verdicts.push(item.kind === "nodePassed");
  }
  if (verdicts.length === 0) throw new HostError("PROGRAM_FAILED", `the server did not test ${node}`);
  return verdicts.includes(true);
}

export async function probeNode(
  { link, files }: Context,
  node: string,
  options: ProbeOptions,
): Promise<boolean> {
  word("a host name", node);
  const { signal, directory = (await link.channel()).server.environment.HOME ?? "/tmp" } = options;
  const scratch = plain(scratchBeside(`${directory}/probe`));
  // A directory of our own making is one that the server can write in.
  await files.mkdir(scratch);
  const test = (channel: Channel, prefix: string): Promise<boolean> => {
    requireFit(node, "mpirun -host", node, prefix, `touch ${scratch}/test_${node} &`);
    return testNode(channel, node, `${scratch}/probe.input`, signal);
  };
  try {
    return await link.attempt((channel) => withScript(channel, options, (prefix) => test(channel, prefix)), {
      signal,
    });
  } finally {
    // While the server is still testing, it would die of finding the directory gone.
    if (link.current && !signal?.aborted) await discard(link, scratch, true).catch(() => undefined);
  }
}
