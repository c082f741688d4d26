import {
  chosenRules,
  findSetting,
  isChosen,
  loadSettings,
  type ResolvedSettings,
  SETTINGS,
  type SettingPath,
} from "@difx/settings";
import type { Command } from "commander";
import { tell } from "../../output.js";
import { BINDINGS, type Binding, GLOBAL_BINDINGS, SERVER_BINDINGS } from "./bindings.js";
import type { SavedFlags } from "./saved.js";

/** These serve or report on this machine, whatever server the operator usually works through. */
const ALWAYS_LOCAL = ["serve", "agent", "simulate"];

function settingOf({ settings }: ResolvedSettings, path: SettingPath): unknown {
  const { group, name } = findSetting(path);
  return Reflect.get(settings[group], name);
}

/** The libraries and DiFX's programs take these from the environment. */
function exportVariables(resolved: ResolvedSettings): void {
  for (const { path, type, difxVariable } of SETTINGS) {
    if (difxVariable && type !== "list" && isChosen(resolved, path))
      process.env[difxVariable] = String(settingOf(resolved, path));
  }
}

function savedOf(resolved: ResolvedSettings, elsewhere: boolean): SavedFlags["saved"] {
  const { cluster, experiment, slurm } = resolved.settings;
  return {
    rules: chosenRules(resolved, elsewhere),
    cluster,
    slurm: { ...slurm, use: slurm.use && !elsewhere },
    antennaDefaults: experiment.antennaDefaults,
  };
}

/** Gives a command's untyped options their values from the settings. `name` is such as `mark5 smart`. */
export async function fillOptions(
  program: Command,
  command: Command,
  name: string,
  file: string,
): Promise<void> {
  const resolved = await loadSettings({ file });
  for (const warning of resolved.warnings) tell(`warning: ${warning}`);
  exportVariables(resolved);

  const isTyped = (option: string): boolean =>
    [command, program].some((each) => each.getOptionValueSource(option) === "cli");
  const fill = (target: Command, bindings: readonly Binding[]): void => {
    for (const { path, option, unless = [], convert } of bindings) {
      if (!isChosen(resolved, path) || unless.some(isTyped)) continue;
      const value = convert ? convert(resolved.settings, command.args) : settingOf(resolved, path);
      if (value === undefined) continue;
      const typed = target.getOptionValue(option);
      if (!isTyped(option)) target.setOptionValueWithSource(option, value, "config");
      // These are given for one station or attribute at a time, and the setting stands for the others.
      else if (option === "limit")
        target.setOptionValueWithSource(option, { ...(value as object), ...typed }, "cli");
      else if (
        ["phaseCal", "tones"].includes(option) &&
        typed.every((each: { station?: string }) => each.station)
      )
        target.setOptionValueWithSource(option, [...(value as object[]), ...typed], "cli");
    }
  };
  fill(program, GLOBAL_BINDINGS);
  fill(command, BINDINGS.get(name) ?? []);
  if (!ALWAYS_LOCAL.includes(name)) {
    // The address is left open, to be filled in from the variables.
    if (resolved.settings.server.use && !["connect", "simulate"].some(isTyped))
      program.setOptionValueWithSource("connect", {}, "config");
    if (program.getOptionValue("connect")) fill(program, SERVER_BINDINGS);
  }
  program.setOptionValueWithSource("saved", savedOf(resolved, ["local", "simulate"].some(isTyped)), "config");
}
