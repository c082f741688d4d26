import { RuleIndex } from "./rule-index.js";
import type { V2dChoices, V2dContent, V2dScan, V2dSection } from "./types.js";

type Rule = V2dSection<"RULE">;
type Setup = V2dSection<"SETUP">;

/** The setup that leaves a scan out. */
export const SKIP = "SKIP";

/** Of sections that share a name, vex2difx finds the first. */
function firstByName<Section extends { name: string }>(sections: readonly Section[]): Map<string, Section> {
  return new Map(sections.toReversed().map((section) => [section.name, section]));
}

export function matchesEveryScan({ values }: Rule): boolean {
  return values.scan.length + values.source.length + values.mode.length === 0;
}

/** The choices of a file, and the steps in them that the checker looks at. */
export interface Choices extends V2dChoices {
  readonly setups: ReadonlyMap<string, Setup>;
  /** What a scan gets if no rule matches: the first setup if there are no rules, and otherwise `default`. */
  readonly fallback: Setup | undefined;
  /** `undefined` for SKIP, and for a setup that is not there. */
  setupOf(rule: Rule): Setup | undefined;
}

export function choicesOf(content: V2dContent, builtIn: Setup): Choices {
  const setups = firstByName(content.setups.length > 0 ? content.setups : [builtIn]);
  const fallback = content.rules.length === 0 ? (content.setups[0] ?? builtIn) : setups.get("default");
  const antennas = firstByName(content.antennas);
  const stations = new Set(content.globals.values.antennas);
  const baselines = new Set(content.globals.values.baselines);
  let rules: RuleIndex | undefined;

  function ruleFor(scan: V2dScan): Rule | undefined {
    rules ??= new RuleIndex(content.rules);
    return rules.ruleFor(scan);
  }

  function setupOf({ values }: Rule): Setup | undefined {
    return values.setup === undefined || values.setup === SKIP ? undefined : setups.get(values.setup);
  }

  return {
    setups,
    fallback,
    setupOf,
    ruleFor,
    setupFor: (scan) => {
      const rule = ruleFor(scan);
      return rule ? setupOf(rule) : fallback;
    },
    antennaFor: (station) => antennas.get(station.toUpperCase()) ?? antennas.get("DEFAULT"),
    usesAntenna: (station) => stations.size === 0 || stations.has("*") || stations.has(station.toUpperCase()),
    usesBaseline: (first, second) =>
      baselines.size === 0 ||
      [first.toUpperCase(), "*"].some((a) =>
        [second.toUpperCase(), "*"].some((b) => baselines.has(`${a}-${b}`) || baselines.has(`${b}-${a}`)),
      ),
  };
}
