import { V2dDocument, type V2dNode, type V2dPair } from "@difx/v2d";
import { SETUP_NAME, type Template } from "../draft/template.js";

export const RULE_NAME = "scansubset";
const MATCHING_KEYS = /^(scan|source|mode|setup)(Name)?$/;

type Splice = readonly [start: number, end: number, text: string];

function child(node: V2dNode, kind: V2dNode["kind"]): V2dNode | undefined {
  return node.children.find((each) => each.kind === kind);
}

function pairsOf(section: V2dNode): V2dPair[] {
  return section.children.flatMap((node): V2dPair[] => {
    const values = node.children.filter(({ kind }) => kind === "value").map(({ text }) => text);
    return node.kind === "parameter" ? [[child(node, "key")?.text ?? "", values.join(", ")]] : [];
  });
}

function spliced(text: string, splices: Splice[]): string {
  let copied = 0;
  const pieces = splices
    .sort(([a], [b]) => a - b)
    .flatMap(([start, end, replacement]) => {
      const before = text.slice(copied, start);
      copied = end;
      return [before, replacement];
    });
  return pieces.join("") + text.slice(copied);
}

/**
 * A template's text, made ready for one last rule that chooses the scans. The rules that only chose scans go, since
 * the draft's choices began from them; those that give some scans another setup stay. The main setup is renamed.
 */
export function prepareRules({ source, view, mainSetup }: Template): {
  text: string;
  setupName: string;
  /** What the rules that went said besides, for the new rule to say. */
  ruleParameters: V2dPair[];
} {
  const tree = new V2dDocument(source.text).tree();
  const sections = (type: string): V2dNode[] =>
    tree.filter((node) => child(node, "sectionType")?.text === type);
  const main = mainSetup?.name;
  const setupName = main && view.setups.some(({ name }) => name === SETUP_NAME) ? main : SETUP_NAME;
  const splices: Splice[] = [];
  const rename = (token: V2dNode | undefined, name: string): void => {
    if (token) splices.push([token.start, token.end, name]);
  };
  const setupNode = mainSetup && sections("SETUP")[view.setups.indexOf(mainSetup)];
  if (setupNode) rename(child(setupNode, "sectionName"), setupName);

  const general = view.rules.findIndex(
    ({ values: { scan, source, mode } }) => scan.length + source.length + mode.length === 0,
  );
  const lastSpecial = view.rules.findLastIndex(
    ({ values: { setup } }, index) => (general < 0 || index <= general) && setup !== main && setup !== "SKIP",
  );
  const ruleParameters: V2dPair[] = [];
  for (const [index, node] of sections("RULE").entries()) {
    const rule = view.rules[index];
    const isMain = rule?.values.setup === main;
    // The rule that an earlier plan wrote is used again where it stands.
    if (isMain && rule?.name === RULE_NAME && index === view.rules.length - 1) continue;
    if (index > lastSpecial || rule?.values.setup === "SKIP") {
      const blank = /^\s*/.exec(source.text.slice(node.end, node.end + 80))?.[0] ?? "";
      splices.push([node.start, node.end + blank.length, ""]);
      if (isMain) ruleParameters.push(...pairsOf(node).filter(([key]) => !MATCHING_KEYS.test(key)));
      continue;
    }
    if (rule?.name === RULE_NAME) rename(child(node, "sectionName"), `${RULE_NAME}${index + 1}`);
    const setups = node.children.filter((each) => /^setup(Name)?$/.test(child(each, "key")?.text ?? ""));
    if (isMain) for (const each of setups) rename(child(each, "value"), setupName);
  }
  return { text: spliced(source.text, splices), setupName, ruleParameters };
}
