import type { Diagnostic, ReadOptions, TextInput } from "@difx/text";
import { insideOf, VexDocument } from "../document.js";
import { Findings, inFileOrder } from "../findings.js";
import type { Checking } from "./checking.js";
import { checkDefinitions } from "./definitions.js";
import { checkRefs } from "./refs.js";
import { checkSavedForm } from "./saved-form.js";
import { checkScans } from "./scans.js";
import { checkValues } from "./values.js";
import { checkVersion } from "./version.js";

export interface CheckVexOptions extends ReadOptions {
  /** The scans that will be correlated; by default all. Names that vex2difx ignores in the others draw warnings. */
  readonly scans?: Iterable<string> | undefined;
}

/**
 * Everything that is wrong with a schedule, in file order. An error is something that vex2difx stops at; a warning
 * is something that it lets through, or that a .v2d can make up for.
 * @throws `TOO_LARGE` or `BAD_ENCODING`.
 */
export function checkVex(input: VexDocument | TextInput, options: CheckVexOptions = {}): Diagnostic[] {
  const document = input instanceof VexDocument ? input : VexDocument.parse(input, options);
  const inside = insideOf(document);
  const { syntaxErrors, isVex, context } = inside.parsed;
  if (!isVex) return [...syntaxErrors];

  const scans = options.scans && new Set(options.scans);
  const checking: Checking = {
    ...inside,
    document,
    findings: new Findings(),
    usesScan: (name) => scans?.has(name) ?? true,
  };
  for (const check of [checkVersion, checkRefs, checkDefinitions, checkValues, checkScans]) check(checking);

  // What was misread on a broken line is no fault of its own.
  const broken = new Set(syntaxErrors.map(({ line }) => line));
  const found = checking.findings.list().filter(({ line }) => !broken.has(line));
  return inFileOrder([...checkSavedForm(document), ...syntaxErrors, ...context.traps.list(), ...found]);
}
