import { type AllocationNode, covers } from "./cluster.js";
import type { Ledger } from "./ledger.js";
import { onMark5, onMark6 } from "./modules.js";
import type { SourceChoice, StreamNeed } from "./streams.js";

export type { StreamNeed };

function leastBooked(nodes: readonly AllocationNode[], ledger: Ledger): AllocationNode | undefined {
  return nodes.toSorted((a, b) => ledger.streamsOn(a.name) - ledger.streamsOn(b.name))[0];
}

function byPath({ files }: StreamNeed, ledger: Ledger): SourceChoice | undefined {
  const claims = ledger.nodes
    .flatMap((node) => {
      const saved = (ledger.rules.pathNodes ?? []).filter((pair) => pair.node === node.name);
      return [...saved.map(({ path }) => path), ...(node.dataPaths ?? [])].map((path) => ({ node, path }));
    })
    .filter(({ path }) => files.length > 0 && files.every((file) => covers(path, file)));
  const [longest] = claims.map(({ path }) => path).sort((a, b) => b.length - a.length);
  const holders = claims.filter(({ path }) => path === longest).map(({ node }) => node);
  const node = leastBooked(holders, ledger);
  return node && { node: node.name, why: `it holds ${longest}` };
}

function firstFree({ station, source }: StreamNeed, ledger: Ledger): SourceChoice {
  const { sourceNodes, uniqueSources = true, shareSourcesBetweenJobs, threadsPerSource = 1 } = ledger.rules;
  const receivers = source === "NETWORK" ? ledger.nodes.filter((node) => node.network) : [];
  const node = (receivers.length > 0 ? receivers : ledger.nodes).find(
    (candidate) =>
      (candidate.kind ?? "processor") === "processor" &&
      ledger.isOpen(candidate) &&
      (!sourceNodes || sourceNodes.includes(candidate.name)) &&
      !(uniqueSources && ledger.ownSources.has(candidate.name)) &&
      (shareSourcesBetweenJobs || !ledger.otherSources.has(candidate.name)) &&
      (receivers.length > 0 || ledger.freeThreads(candidate) >= threadsPerSource),
  );
  if (!node) return { problem: `no node can read ${station}'s data` };
  return {
    node: node.name,
    why: receivers.length > 0 ? "it receives network streams" : "it is the first that is free",
  };
}

/** Chooses the node of each stream. Streams that are tied to a node go first, so that no other takes it. */
export function chooseSources(streams: readonly StreamNeed[], ledger: Ledger): SourceChoice[] {
  const booked = <Choice extends SourceChoice | undefined>(choice: Choice): Choice => {
    if (choice && "node" in choice) ledger.takeSource(choice.node);
    return choice;
  };
  const tied = streams.map((stream) => {
    if (stream.source === "MODULE") return booked(onMark5(stream, ledger));
    if (stream.source === "MARK6") return booked(onMark6(stream, ledger, byPath(stream, ledger)));
    return stream.source === "FILE" ? booked(byPath(stream, ledger)) : undefined;
  });
  return streams.map((stream, index) => tied[index] ?? booked(firstFree(stream, ledger)));
}
