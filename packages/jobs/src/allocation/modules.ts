import { moduleKey, readModuleName } from "@difx/mark5";
import type { AllocationNode } from "./cluster.js";
import type { Ledger } from "./ledger.js";
import type { SourceChoice, StreamNeed } from "./streams.js";

function keysOf(names: readonly string[]): string[] {
  return [...new Set(names.flatMap((name) => moduleKey(name) ?? []))];
}

/** The one usable unit that holds all of a stream's modules, or why there is none. */
function holderOf(
  station: string,
  modules: readonly string[],
  family: string,
  ledger: Ledger,
): AllocationNode | string {
  const holds = (module: string) => (node: AllocationNode) => keysOf(node.modules ?? []).includes(module);
  const units = modules.map(
    (module) => ledger.nodes.find(holds(module)) ?? ledger.machines.nodes.find(holds(module)),
  );
  const absent = modules.filter((_, index) => !units[index]);
  const [unit] = units;
  if (!unit || absent.length > 0) {
    const names = absent.join(" and ") || "(none named)";
    return `no ${family} unit holds ${station}'s module${absent.length > 1 ? "s" : ""} ${names}`;
  }
  if (units.some((other) => other !== unit)) {
    const places = modules.map((module, index) => `${module} in ${units[index]?.name}`).join(", ");
    return `${station}'s modules must be in one unit, and are not: ${places}`;
  }
  return unit.ignored
    ? `${station}'s module ${modules[0]} is in ${unit.name}, which is ${unit.whyIgnored ?? "ignored"}`
    : unit;
}

/** For units that do not say what they hold: the first that no job has taken. */
function onAnyMark5(station: string, modules: readonly string[], ledger: Ledger): SourceChoice {
  const unit = ledger.nodes.find(
    ({ kind, name }) => kind === "mark5" && !ledger.playing.has(name) && !ledger.otherSources.has(name),
  );
  if (!unit) return { problem: `no Mark5 unit is free for ${station}'s module` };
  ledger.playing.set(unit.name, station);
  const absent = modules.filter((module) => !keysOf(unit.modules ?? []).includes(module));
  return {
    node: unit.name,
    why: "it is the first Mark5 unit that is free",
    warnings: absent.map((module) => `${unit.name} does not say that it holds ${station}'s module ${module}`),
  };
}

/** A Mark5 unit plays one module at a time, whichever job or tool asks. */
export function onMark5({ station, files }: StreamNeed, ledger: Ledger): SourceChoice {
  const modules = keysOf(files);
  if (ledger.rules.chooseByModule === false) return onAnyMark5(station, modules, ledger);
  const unit = holderOf(station, modules, "Mark5", ledger);
  if (typeof unit === "string") return { problem: unit };
  const { name, occupied } = unit;
  const rival = ledger.playing.get(name);
  if (rival !== undefined) {
    return {
      problem: `${rival}'s and ${station}'s modules are both in ${name}, which plays one at a time; move ${modules[0]}`,
    };
  }
  ledger.playing.set(name, station);
  const holder = `${name}, which holds ${station}'s module ${modules[0]},`;
  if (ledger.otherSources.has(name)) return { problem: `${holder} is reading for another job` };
  const choice = { node: name, why: "it holds the module" };
  if (!occupied || ledger.idle || ledger.worksOnlyForUs(unit)) return choice;
  return ledger.machines.live
    ? { problem: `${holder} is in the state ${occupied}` }
    : { ...choice, warnings: [`${holder} was in the state ${occupied} when it was last heard`] };
}

/** A Mark6 unit serves any number of streams. `byPath` is the node that the rules give the stream's files to. */
export function onMark6(stream: StreamNeed, ledger: Ledger, byPath: SourceChoice | undefined): SourceChoice {
  const { station, files, whyNoModules } = stream;
  const modules = keysOf(stream.modules ?? files.filter((file) => readModuleName(file)?.kind === "mark6"));
  const units = ledger.machines.nodes.filter(({ kind }) => kind === "mark6");
  // Where no unit says what it holds, knowing the modules is no help.
  if (modules.length > 0 && ledger.machines.nodes.some((node) => node.modules && node.kind !== "mark5")) {
    const unit = holderOf(station, modules, "Mark6", ledger);
    if (typeof unit === "string") return { problem: unit };
    const faults = unit.moduleFaults?.filter(({ module }) => modules.includes(module)) ?? [];
    const warnings = faults.map(({ fault }) => `${station}'s module ${fault} in ${unit.name}`);
    return { node: unit.name, why: `it holds ${modules.join(" and ")}`, warnings };
  }
  if (byPath) return byPath;
  // A unit that is silent or ignored may be the one with the data, so it too spoils the guess.
  const [only, ...others] = units;
  if (only && !only.ignored && others.length === 0)
    return { node: only.name, why: "it is the only Mark6 unit" };
  const what = modules.length > 0 ? `module ${modules.join(" and ")}` : "data";
  return {
    problem: `no Mark6 unit is known to hold ${station}'s ${what}${whyNoModules ? `: ${whyNoModules}` : ""}`,
  };
}
