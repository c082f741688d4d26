import type { Cluster } from "@difx/job-files";
import { moduleKey } from "@difx/mark5";
import { NameIndex, resolvableName } from "./names.js";
import { compilePatterns, type NamePatterns, type PatternProblem } from "./patterns.js";
import type { AddedNode, ClusterSettings } from "./settings.js";
import type { ModuleSlot, NodeKind, NodeListing, NodeState } from "./types.js";

interface Declared {
  readonly name: string;
  kind?: NodeKind | undefined;
  listing?: NodeListing;
  added?: AddedNode;
}

/** What is known of a node from its name alone. */
export interface Profile
  extends Pick<NodeState, "hostName" | "kind" | "kindFrom" | "ignored" | "added" | "listing"> {
  /** Whether the cluster file or the operator names it, as `hostName`. */
  readonly declared: boolean;
  readonly cores: number | undefined;
  readonly slots: readonly ModuleSlot[];
}

function slotsOf({ kind, modules = [] }: AddedNode): ModuleSlot[] {
  return modules.map((module, index) => ({
    slot: kind === "mark5" ? "AB".charAt(index) : String(index + 1),
    module: moduleKey(module),
  }));
}

/** The cluster file and the operator's settings, by node name. */
export class Roster {
  /** The nodes that exist whether or not they are heard. */
  readonly declaredNames: string[] = [];
  readonly problems: readonly PatternProblem[];
  readonly #declared = new NameIndex<Declared>();
  readonly #ignored: NameIndex<{ readonly name: string }>;
  readonly #patterns: readonly (readonly [NodeKind, NamePatterns])[];

  constructor(settings: ClusterSettings, file: Cluster | undefined) {
    this.#ignored = new NameIndex(settings.ignored.map((name) => ({ name })));
    this.#patterns = [
      ["mark5", compilePatterns(settings.mark5Patterns)],
      ["mark6", compilePatterns(settings.mark6Patterns)],
    ];
    this.problems = this.#patterns.flatMap(([, { problems }]) => problems);
    for (const { name, enabled, head, threads, dataPaths, urls } of file?.nodes ?? []) {
      const serves = (scheme: string): boolean =>
        urls.some((url) => url.toLowerCase().startsWith(`${scheme}:`));
      const kind = (["mark5", "mark6"] as const).find(serves);
      this.#declare({
        name,
        kind,
        listing: { enabled, head, threads, dataPaths, network: serves("network") },
      });
    }
    for (const added of settings.added) {
      const entry = this.#declared.find(added.name) ?? this.#declare({ name: added.name });
      entry.added = added;
      entry.kind = added.kind ?? entry.kind ?? "processor";
    }
  }

  declaredName(name: string): string | undefined {
    return this.#declared.find(name)?.name;
  }

  profile(name: string): Profile {
    const entry = this.#declared.find(name);
    const { kind, added, listing } = entry ?? {};
    const matched = kind ? undefined : this.#patterns.find(([, { matches }]) => matches(name))?.[0];
    return {
      hostName: entry?.name ?? resolvableName(name),
      kind: kind ?? matched ?? "processor",
      kindFrom: kind ? "listing" : matched ? "pattern" : "default",
      ignored: this.#ignored.find(name) !== undefined,
      added: added !== undefined,
      listing,
      declared: entry !== undefined,
      cores: added?.cores,
      slots: added ? slotsOf(added) : [],
    };
  }

  #declare(entry: Declared): Declared {
    this.#declared.add(entry);
    this.declaredNames.push(entry.name);
    return entry;
  }
}
