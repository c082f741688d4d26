import type { Processor } from "@difx/host/core";
import { DifxError, messageOf } from "@difx/text";
import { RE2JS } from "re2js";
import type { Ledger } from "./ledger.js";
import type { AllocationRules } from "./rules.js";

/** Patterns run in linear time, so an operator's cannot hang the queue. */
function compile(pattern: string): RE2JS {
  try {
    return RE2JS.compile(pattern);
  } catch (error) {
    throw new DifxError("BAD_PATTERN", `"${pattern}" is not a usable node pattern: ${messageOf(error)}`);
  }
}

function allowedNames({ processorNodes, processorPatterns }: AllocationRules): (name: string) => boolean {
  if (!processorNodes && !processorPatterns) return () => true;
  const patterns = (processorPatterns ?? []).map(compile);
  return (name) => processorNodes?.includes(name) || patterns.some((pattern) => pattern.matches(name));
}

/** The node and thread counts that the rules ask for on a job with this many baselines. */
export function wantedCounts(
  { nodes, threads, perBaseline }: AllocationRules,
  baselines: number,
): { readonly nodes: number | undefined; readonly threads: number | undefined } {
  const scale = perBaseline ? Math.max(1, baselines) : 1;
  return nodes === undefined
    ? { nodes, threads: threads && threads * scale }
    : { nodes: nodes * scale, threads };
}

export function chooseProcessors(
  baselines: number,
  ledger: Ledger,
  unreachable: ReadonlySet<string>,
): Processor[] {
  const { rules } = ledger;
  const {
    minThreads = 1,
    maxThreads = Number.POSITIVE_INFINITY,
    busyPercent = Number.POSITIVE_INFINITY,
  } = rules;
  const wanted = wantedCounts(rules, baselines);
  const allowed = allowedNames(rules);
  const needed = Math.max(1, Math.min(wanted.threads ?? minThreads, maxThreads));
  return ledger.nodes
    .filter(
      (node) =>
        // A cluster file that gives a recorder threads means it to process.
        ((node.kind ?? "processor") === "processor" || ledger.machines.origin === "cluster-file") &&
        ledger.isOpen(node) &&
        allowed(node.name) &&
        !unreachable.has(node.name) &&
        (rules.sourcesProcess || ledger.streamsOn(node.name) === 0) &&
        (ledger.idle || (node.cpuPercent ?? 0) <= busyPercent) &&
        (wanted.nodes === undefined || !ledger.processing.has(node.name)) &&
        ledger.freeThreads(node) >= needed,
    )
    .slice(0, wanted.nodes)
    .map((node) => ({
      node: node.name,
      threads: Math.min(wanted.threads ?? ledger.freeThreads(node), maxThreads),
    }));
}
