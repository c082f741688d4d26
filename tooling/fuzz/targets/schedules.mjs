import { checkV2d, fixV2d, readV2d, V2dDocument } from "../../../packages/v2d/dist/index.js";
import { FAULTS as V2D_FAULTS } from "../../../packages/v2d/test/support/faults.ts";
import { SCHEDULE } from "../../../packages/v2d/test/support/vex2difx.ts";
import { checkVex, fixVex, VexDocument } from "../../../packages/vex/dist/index.js";
import small from "../../../packages/vex/test/fixtures/small.vex";
import small2 from "../../../packages/vex/test/fixtures/small.vex2";
import { attempt, insist, sameBytes, sawDiagnostics } from "../checks.mjs";
import { fixtures, realFiles } from "../seeds.mjs";

/** Short and faulty, so that an edit is likely to meet the fault. */
const CRAMPED = [
  "SETUP a{k=1,j=RULE b{k=1}g=1",
  "g=1,#c\n#d\nk=\nANTENNA a{file=x,}}x SOURCE s{ # c\nk=1 #d",
];

const v2dSeeds = () => [
  ...fixtures("v2d"),
  ...V2D_FAULTS.map(([text]) => text),
  ...realFiles(/^corpus\/v2d\/|\.v2d$/),
];

/** Keeps the first few scans, since the rest only cost time. */
const shortened = (bytes) =>
  Buffer.from(bytes.toString("latin1").replace(/((?:endscan;.*?){4})\n\s*scan .*endscan;/s, "$1"), "latin1");
const vexSeeds = () => [
  ...Array(20).fill([small, small2]).flat(),
  ...realFiles(/^corpus\/vex\//).map(shortened),
];

function v2d(bytes, saw, random) {
  const doc = attempt(saw, () => new V2dDocument(bytes));
  if (!doc) return;
  insist(sameBytes(doc.toBytes(), bytes), "the document does not print back");
  const text = doc.output().replace(/^\ufeff/, "");
  for (const nodes of [attempt(saw, () => doc.tokens()), attempt(saw, () => doc.tree())])
    insist(!nodes || nodes.map((node) => node.text).join("") === text, "the tree does not print back");
  attempt(saw, () => doc.summary());
  const options = random.below(2) ? { schedule: SCHEDULE } : {};
  attempt(saw, () => JSON.stringify(readV2d(bytes, options)));
  sawDiagnostics(saw, checkV2d(bytes, options));
  const fixed = fixV2d(bytes).bytes;
  // What is no text can look like UTF-16 once its length has changed.
  if (fixed.includes(0) || fixed[0] >= 0xef) return;
  insist(fixV2d(fixed).changes.length === 0, "a mended file needs mending");
}

function v2dEdits(doc, random) {
  const [type, name] = random.pick([["SETUP", "new"], ...doc.getSections()]);
  const [key] = random.pick([["tInt"], ...(doc.getSectionParams(type, name) ?? [])]);
  const global = random.pick(["maxGap", ...doc.getGlobalNames()]);
  const where = random.pick(["TOP", "HEAD", "FOOT"]);
  const comment = random.pick([undefined, "a remark"]);
  return [
    () => {
      doc.setGlobal(global, "7", comment);
      insist(doc.getGlobal(global) === "7", "a global that was set is not there");
    },
    () => {
      doc.setSectionParam(type, name, key, "7", comment);
      insist(doc.getSectionParam(type, name, key) === "7", "a parameter that was set is not there");
    },
    () => doc.addGlobal(global, "a, b", comment),
    () => doc.addSectionParam(type, name, key, "x"),
    () => doc.setSectionParamAll(type, name, key, ["1", "2"]),
    () => doc.createSection(type, "other", comment),
    () => doc.deleteGlobal(global),
    () => doc.deleteSectionParam(type, name, key),
    () => doc.deleteSection(type, name),
    () => doc.setComment("a note", where),
    () => doc.deleteComments(random.pick(["a", undefined]), random.pick([where, undefined])),
  ];
}

function v2dEdit(bytes, saw, random) {
  const doc = attempt(saw, () => new V2dDocument(bytes));
  if (!doc) return;
  for (let count = 0; count < 5; count++) attempt(saw, random.pick(v2dEdits(doc, random)));
  // Output folds a line that is too long for vex2difx, which changes the blanks in a list.
  const [held, reread] = [doc, new V2dDocument(doc.output())].map((each) =>
    JSON.stringify(each.summary(), (_, value) =>
      typeof value === "string" ? value.replace(/[^!-~]+/g, "") : value,
    ),
  );
  insist(held === reread, "an edited document differs from its own output");
}

function vex(bytes, saw, random) {
  const doc = attempt(saw, () => VexDocument.parse(bytes));
  if (!doc) return;
  insist(sameBytes(doc.toBytes(), bytes), "the document does not print back");
  const views = "antennas droppedScans eop experiment frequencies modes scans sites sources stations version";
  for (const view of views.split(" ")) attempt(saw, () => JSON.stringify(doc[view]));
  attempt(saw, () => doc.summary());
  attempt(saw, () => doc.setup(random.pick(doc.modes)?.name ?? "", random.pick(doc.stations)?.code ?? ""));
  sawDiagnostics(saw, checkVex(doc));
}

function vexEdit(bytes, saw, random) {
  attempt(saw, () => fixVex(bytes, { comments: random.below(2) === 0 }));
  let doc = attempt(saw, () => VexDocument.parse(bytes));
  if (!doc) return;
  const station = random.pick(doc.summary().stations) ?? "Aa";
  const scan = random.pick([...doc.scans, ...doc.droppedScans])?.name ?? "No0001";
  const actions =
    "drop-station restore-station drop-scan restore-scan drop-flagged drop-unused-scans remove-eop";
  for (let round = 0; round < 2; round++) {
    const edits = Array.from({ length: random.size(3) }, () => {
      const action = random.pick(actions.split(" "));
      const everyScan = action.endsWith("-station") && random.below(2) === 0;
      return { action, station, scan: everyScan ? undefined : scan, excise: random.below(4) === 0 };
    });
    const edited = attempt(saw, () => doc.edit(edits)) ?? doc;
    insist(doc.syntaxErrors.length > 0 || edited.syntaxErrors.length === 0, "an edit broke the syntax");
    doc = edited;
  }
}

export const SCHEDULE_TARGETS = {
  v2d: { run: v2d, seeds: v2dSeeds, weight: 4 },
  "v2d-edit": { run: v2dEdit, seeds: () => [...v2dSeeds(), ...Array(40).fill(CRAMPED).flat()], weight: 3 },
  vex: { run: vex, seeds: vexSeeds, weight: 5 },
  "vex-edit": { run: vexEdit, seeds: vexSeeds, weight: 3 },
};
