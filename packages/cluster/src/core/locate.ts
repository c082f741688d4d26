import { moduleKey } from "@difx/mark5";
import { isGoingDown } from "./reduce-unit.js";
import type { ModuleLocation, NodeState } from "./types.js";

/** Why no job should be put on a node, in words that follow "it is"; `undefined` if one can. */
export function whyUnusable({ ignored, listing, liveness, state }: NodeState): string | undefined {
  if (ignored) return "ignored";
  if (listing?.enabled === false) return "turned off in the cluster file";
  if (isGoingDown(state)) return state === "Rebooting" ? "rebooting" : "powered off";
  return liveness === "late" || liveness === "silent" ? "silent" : undefined;
}

/** Where each module is, by its name. One that two units claim is in the unit that reported it last. */
export function locateModules(nodes: readonly NodeState[]): Map<string, ModuleLocation> {
  const places = new Map<string, Omit<ModuleLocation, "missingPartners">>();
  for (const node of nodes) {
    for (const { module, ...slot } of node.slots) {
      const rival = module === undefined ? undefined : places.get(module);
      if (module !== undefined && (!rival || (slot.at ?? -1) > (rival.at ?? -1)))
        places.set(module, { ...slot, module, node });
    }
  }
  return new Map(
    [...places].map(([module, place]) => {
      const missingPartners =
        place.group?.filter((partner) => places.get(partner)?.node !== place.node) ?? [];
      return [module, { ...place, missingPartners }];
    }),
  );
}

/** The unit and the bank or slot that holds a module, by any spelling of its name. The unit may be silent. */
export function findModule(nodes: readonly NodeState[], module: string): ModuleLocation | undefined {
  return locateModules(nodes).get(moduleKey(module) ?? "");
}
