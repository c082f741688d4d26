import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkV2d, readV2d, V2dDocument } from "../src/index.js";

const pick = (...values) => fc.constantFrom(...values);
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");

describe("in a file large enough to be indexed", () => {
  it("a run of edits gives what the same edits give with the file read afresh for each", () => {
    const text = `${many(20, (n) => `g${n} = 1\n`)}start = 1\nfile = x,\n${many(
      6,
      (n) => `\n# own\nANTENNA a${n % 4} {\n${many(20, (key) => `  k${key % 18} = 1\n`)}  file = f\n}\n`,
    )}`;
    const name = pick("a0", "A1", "a3", "new", "DEFAULT");
    const key = pick("k0", "k5", "g3", "file", "start", "mjdStart");
    const values = fc.array(pick(7, 8), { maxLength: 3 });
    const edit = fc.oneof(
      fc.tuple(pick("setGlobal", "addGlobal", "deleteGlobal"), key, pick(2)),
      fc.tuple(pick("setGlobalAll"), key, values),
      fc.tuple(
        pick("setSectionParam", "addSectionParam", "deleteSectionParam"),
        pick("ANTENNA"),
        name,
        key,
        pick(2),
      ),
      fc.tuple(pick("setSectionParamAll"), pick("ANTENNA"), name, key, values),
      fc.tuple(pick("createSection", "deleteSection"), pick("ANTENNA", "RULE"), name),
    );
    const apply = (doc, [verb, ...args]) => {
      try {
        doc[verb](...args);
      } catch (error) {
        expect(error.code).toBe("UNSAFE_EDIT");
      }
      return doc;
    };
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 12, size: "max" }), (edits) => {
        const kept = edits.reduce(apply, new V2dDocument(text));
        const afresh = edits.reduce((file, each) => apply(new V2dDocument(file), each).output(), text);
        expect(kept.summary()).toEqual(new V2dDocument(afresh).summary());
      }),
      { numRuns: 60 },
    );
  });

  it("values changed in any order are printed in their places", () => {
    const file = (value) =>
      `vex = x\n${many(300, (n) => `# c\nSOURCE s${n} { calCode = ${value(n)} }\n`)}# end\n`;
    const doc = new V2dDocument(file(() => "V"));
    for (let n = 297; n >= 0; n -= 3) doc.setSectionParam("SOURCE", `s${n}`, "calCode", "G");
    expect(doc.output()).toBe(file((n) => (n % 3 === 0 ? "G" : "V")));
  });

  it("a repeated section and a faulty source are found among sound ones", () => {
    const text = `vex = x SETUP s { specRes = 1 }\n${many(300, (n) => `SOURCE s${n} { }\n`)}SOURCE s2 { }\nSOURCE t { ra = 1 }\n`;
    expect(checkV2d(text).map(({ line, message }) => [line, message])).toEqual([
      [302, "SOURCE s2 repeats the SOURCE on line 4; keep one"],
      [303, "SOURCE t needs both ra and dec, or neither"],
    ]);
    expect(readV2d(text).sources).toHaveLength(302);
  });

  it("a scan gets the first rule that it meets in full", () => {
    const name = pick("a", "b", "c");
    const list = fc.array(name, { maxLength: 2 });
    const rule = fc.record({ scan: list, source: list, mode: list });
    fc.assert(
      fc.property(fc.array(rule), name, name, name, (rules, scan, source, mode) => {
        const lines = (each) =>
          Object.entries(each).flatMap(([key, names]) => names.map((it) => `${key} = ${it}`));
        const view = readV2d(many(rules.length, (n) => `RULE ${n} { ${lines(rules[n]).join(" ")} }\n`));
        const first = rules.findIndex((each) =>
          Object.entries({ scan, source, mode }).every(
            ([key, it]) => each[key].length === 0 || each[key].includes(it),
          ),
        );
        expect(view.ruleFor({ name: scan, source, mode })?.name).toBe(first < 0 ? undefined : String(first));
      }),
    );
  });
});
