import { moduleKey, type SmartLimits, smartTable } from "@difx/mark5";
import type { MessageOf } from "@difx/messages";
import { keep, upsert } from "./bounds.js";
import type { Revisions } from "./revisions.js";
import type { ModuleHealth } from "./types.js";

const MAX_MODULES = 1000;
const MAX_DRIVES = 16;
/** DiFX sends at most 32. */
const MAX_VALUES = 32;
const MAX_STATS = 64;

function reduceHealth(
  old: ModuleHealth,
  message: MessageOf<"smart" | "driveStats">,
  limits: SmartLimits,
): ModuleHealth {
  const { slot } = message;
  if (message.kind === "smart") {
    const drive = { slot, mjd: message.mjd, at: old.at, values: message.values.slice(0, MAX_VALUES) };
    const smart = upsert(old.smart, drive, (each) => each.slot === slot, MAX_DRIVES).sort(
      (a, b) => a.slot - b.slot,
    );
    return { ...old, smart, level: smartTable(smart, limits).level };
  }
  const { sizeGb, startMjd, stopMjd, startByte, bins } = message;
  const statsType = keep(message.statsType);
  const drive = { serialNumber: keep(message.serialNumber), modelNumber: keep(message.modelNumber), sizeGb };
  const stats = { slot, ...drive, statsType, startMjd, stopMjd, startByte, bins };
  const same = (each: { slot: number; statsType: string }): boolean =>
    each.slot === slot && each.statsType === statsType;
  return { ...old, driveStats: upsert(old.driveStats, stats, same, MAX_STATS) };
}

/** S.M.A.R.T. values and drive statistics, for the modules that were reported on most lately. */
export class HealthBook {
  /** Least lately reported first. */
  readonly #modules = new Map<string, { readonly health: ModuleHealth; readonly revision: number }>();
  readonly #revisions: Revisions;

  constructor(revisions: Revisions) {
    this.#revisions = revisions;
  }

  get(module: string): ModuleHealth | undefined {
    return this.#modules.get(moduleKey(module) ?? "")?.health;
  }

  since(revision: number): ModuleHealth[] {
    return [...this.#modules.values()]
      .filter((entry) => entry.revision > revision)
      .map(({ health }) => health);
  }

  hear(node: string, message: MessageOf<"smart" | "driveStats">, at: number, limits: SmartLimits): void {
    const key = moduleKey(message.vsn);
    if (key === undefined || !(message.slot >= 0 && message.slot < MAX_DRIVES)) return;
    const module = keep(key);
    const old = this.#modules.get(module)?.health ?? { module, smart: [], level: "ok", driveStats: [] };
    this.#modules.delete(module);
    const [stalest] = this.#modules.keys();
    if (stalest !== undefined && this.#modules.size >= MAX_MODULES) {
      this.#modules.delete(stalest);
      this.#revisions.startOver();
    }
    const health = reduceHealth({ ...old, node, at }, message, limits);
    this.#modules.set(module, { health, revision: this.#revisions.next() });
  }

  rejudge(limits: SmartLimits): void {
    for (const [module, { health }] of this.#modules) {
      const { level } = smartTable(health.smart, limits);
      if (level !== health.level)
        this.#modules.set(module, { health: { ...health, level }, revision: this.#revisions.next() });
    }
  }
}
