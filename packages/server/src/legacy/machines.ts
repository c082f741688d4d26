import type { ConversationRequest, MachinesItem } from "@difx/guiserver-protocol";
import { jobFile, type Processor } from "@difx/host/core";
import { formatMachines, formatThreads } from "@difx/job-files";
import { messageOf } from "@difx/text";
import { mapSome } from "../waiting.js";
import { type Context, type Handler, reasonOf, teller } from "./context.js";

type Request = ConversationRequest<"machinesDefinition">;
type Tell = (...items: MachinesItem[]) => Promise<void>;

const PROBES_AT_ONCE = 8;

function refusalOf(request: Request): [MachinesItem, string] | undefined {
  const { input, manager, datastreams, processes, machinesFile, threadsFile } = request;
  if (manager === "") return [{ kind: "noManager" }, "head node"];
  if (datastreams.length === 0) return [{ kind: "noDatastreams" }, "data source"];
  if (processes.every(({ nodes }) => nodes.length === 0)) return [{ kind: "noProcessors" }, "processor"];
  return input === "" && !(machinesFile && threadsFile) ? [{ kind: "noInput" }, "input file"] : undefined;
}

async function passingTest(
  processors: Processor[],
  { host, notify }: Context,
  tell: Tell,
): Promise<Processor[]> {
  await tell({ kind: "testingNodes" });
  const nodes = [...new Set(processors.map(({ node }) => node))];
  const passed = await mapSome(nodes, PROBES_AT_ONCE, (node) =>
    host.probeNode(node).catch((error) => {
      notify("error", `${node} cannot be tested: ${messageOf(error)}`);
      return false;
    }),
  );
  const good = new Set(nodes.filter((_, index) => passed[index]));
  for (const { node } of processors)
    await tell({ kind: good.has(node) ? "nodePassed" : "nodeFailed", text: node });
  return processors.filter(({ node }) => good.has(node));
}

/** Writes a job's .machines and .threads. */
export const machinesDefinition: Handler<"machinesDefinition"> = async (conversation, context) => {
  const { request } = conversation;
  const { host, notify } = context;
  const tell = teller<MachinesItem>(conversation);
  await tell({ kind: "started" }, { kind: "checking" });
  const refusal = refusalOf(request);
  if (refusal) {
    notify("error", `No machines were defined: no ${refusal[1]} is named`);
    return tell(refusal[0], { kind: "failed" });
  }

  const machinesFile = request.machinesFile || jobFile(request.input, ".machines");
  const threadsFile = request.threadsFile || jobFile(request.input, ".threads");
  if (!request.machinesFile) await tell({ kind: "machinesNameDerived" });
  await tell({ kind: "machinesFile", text: machinesFile });
  if (!request.threadsFile) await tell({ kind: "threadsNameDerived" });
  await tell({ kind: "threadsFile", text: threadsFile }, { kind: "checked" });

  // The manager takes one of its node's cores.
  const asked = request.processes.flatMap(({ nodes, threads }) =>
    nodes.map((node) => ({ node, threads: node === request.manager ? threads - 1 : threads })),
  );
  const tested = request.testProcessors ? await passingTest(asked, context, tell) : asked;
  const processors = tested.filter(({ threads }) => threads > 0);

  const write = async (which: "machines" | "threads", path: string, text: () => string): Promise<boolean> => {
    try {
      await host.writeFile(path, text());
      return true;
    } catch (error) {
      notify("error", `The ${which} file cannot be written: ${messageOf(error)}`);
      await tell({ kind: `${which}Unwritable`, text: reasonOf(error, path) }, { kind: "failed" });
      return false;
    }
  };
  const ranks = [request.manager, ...request.datastreams, ...processors.map(({ node }) => node)];
  if (!(await write("machines", machinesFile, () => formatMachines(ranks)))) return;
  await tell({ kind: "machinesWritten" });
  if (processors.length === 0) await tell({ kind: "noThreadsLeft" });
  if (!(await write("threads", threadsFile, () => formatThreads(processors.map(({ threads }) => threads)))))
    return;
  await tell({ kind: "threadsWritten" }, { kind: "done" });
};
