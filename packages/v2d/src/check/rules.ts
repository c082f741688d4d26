import { clip, quote } from "../quote.js";
import { type Choices, matchesEveryScan, SKIP } from "../view/choices.js";
import type { V2dContent, V2dSchedule, V2dSection } from "../view/types.js";
import { didYouMean, type Findings } from "./findings.js";
import { isInRange } from "./globals.js";

type Rule = V2dSection<"RULE">;
type Setup = V2dSection<"SETUP">;

/** The rules that some scan could get, with `undefined` for a scan that gets none. */
function reachableRules(rules: readonly Rule[]): (Rule | undefined)[] {
  const catchAll = rules.findIndex(matchesEveryScan);
  return catchAll < 0 ? [...rules, undefined] : rules.slice(0, catchAll + 1);
}

function checkRule(rule: Rule, isUsed: boolean, choices: Choices, findings: Findings): void {
  const { values, places } = rule;
  const name = `RULE ${clip(rule.name)}`;
  const { setup } = values;
  if (setup === undefined) {
    const message = `${name} names no SETUP, so its scans are not correlated; add "setup = NAME", or SKIP if that is meant`;
    findings.warn("MISSING_PARAMETER", rule.at, message);
  } else if (setup !== SKIP && !choices.setups.has(setup)) {
    const effect = isUsed ? "" : " (vex2difx stops if a scan matches the rule)";
    const message = (): string =>
      `${name} names SETUP ${quote(setup)}, which is not defined${effect}${didYouMean(setup, choices.setups)}`;
    findings.add(isUsed ? "error" : "warning", "UNDEFINED_NAME", places.setup, message);
  }
  for (const key of ["calCode", "qualifier"] as const) {
    const [first, second] = places[key];
    if (second) findings.error("REPEATED_PARAMETER", second, `a RULE can have only one ${key}`);
    else if (first)
      findings.warn("BAD_VALUE", first, `vex2difx ignores ${key} when it chooses a scan's setup`);
  }
  for (const key of ["scan", "source", "mode"] as const) {
    const at = places[key][values[key].indexOf("*")];
    if (at) findings.warn("BAD_VALUE", at, `"*" is no wildcard in a RULE; leave out ${key} to match any`);
  }
}

/** Checks the rules, and returns the setups that some scan could get. */
export function checkRules(
  { rules, setups, globals }: V2dContent,
  choices: Choices,
  schedule: V2dSchedule | undefined,
  findings: Findings,
): Set<Setup> {
  // vex2difx looks up a setup for every scan, and only then drops those outside the time range.
  const ruled = schedule?.scans.map((scan) => ({ scan, rule: choices.ruleFor(scan) }));
  const inRange = ruled?.filter(({ scan }) => isInRange(globals, scan));
  const matched = new Set(ruled?.map(({ rule }) => rule) ?? reachableRules(rules));
  const kept = inRange?.length ? inRange.map(({ rule }) => rule) : [...matched];
  const usable = new Set(kept.flatMap((rule) => (rule ? choices.setupOf(rule) : choices.fallback) ?? []));

  let reported = false;
  for (const rule of rules) {
    // With no other setup to go to, vex2difx stops whether a scan matches or not.
    const isUsed = matched.has(rule) && (schedule !== undefined || usable.size === 0);
    checkRule(rule, isUsed, choices, findings);
    reported ||= isUsed && ![undefined, SKIP].includes(rule.values.setup) && !choices.setupOf(rule);
  }
  if (usable.size === 0 && !reported) {
    findings.error("NO_JOBS", rules[0]?.at, "no scan gets a SETUP, so there is nothing to correlate");
  }
  // Beside rules, a spare setup is taken to be meant so.
  for (const setup of rules.length === 0 ? setups.slice(1) : []) {
    if (choices.setups.get(setup.name) !== setup) continue;
    const message = `SETUP ${clip(setup.name)} is never used: with no RULE, every scan gets the first SETUP`;
    findings.warn("UNUSED_SETUP", setup.at, message);
  }
  return usable;
}
