import type { V2dScan, V2dSection } from "./types.js";

type Rule = V2dSection<"RULE">;

/** What a rule can ask of a scan, the most telling first. */
const CRITERIA = ["scan", "source", "mode"] as const;

/** Finds the first rule that matches a scan, without trying the rules that are about other scans. */
export class RuleIndex {
  readonly #rules: readonly Rule[];
  /** The places of the rules, each under every name in the first of its lists that is not empty. */
  readonly #places = new Map<string, number[]>();
  readonly #lists = new Map<readonly string[], Set<string>>();
  #catchAll = Number.POSITIVE_INFINITY;

  constructor(rules: readonly Rule[]) {
    this.#rules = rules;
    for (const [place, { values }] of rules.entries()) {
      const criterion = CRITERIA.find((each) => values[each].length > 0);
      if (criterion === undefined) {
        this.#catchAll = place;
        break;
      }
      for (const name of values[criterion]) {
        const key = `${criterion} ${name}`;
        if (!this.#places.get(key)?.push(place)) this.#places.set(key, [place]);
      }
    }
  }

  ruleFor({ name, source, mode }: V2dScan): Rule | undefined {
    const given = { scan: name, source, mode };
    const matches = (place: number): boolean =>
      CRITERIA.every((each) => this.#admits((this.#rules[place] as Rule).values[each], given[each]));
    const firsts = CRITERIA.map(
      (each) => this.#places.get(`${each} ${given[each]}`)?.find(matches) ?? this.#catchAll,
    );
    return this.#rules[Math.min(...firsts)];
  }

  #admits(list: readonly string[], name: string): boolean {
    if (list.length < 16) return list.length === 0 || list.includes(name);
    if (!this.#lists.has(list)) this.#lists.set(list, new Set(list));
    return this.#lists.get(list)?.has(name) === true;
  }
}
