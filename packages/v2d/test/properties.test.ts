import { DifxError } from "@difx/text";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkV2d, fixV2d, readV2d, V2dDocument } from "../src/index.js";
import { soup } from "./support/generate.js";

const numRuns = Number(process.env.DIFX_TEST_RUNS ?? 200);
const pick = (...values) => fc.constantFrom(...values);
const join = (parts) => parts.flat(Infinity).join("");

const gap = pick(
  " ",
  "\n",
  "\n  ",
  "\n\n",
  "\t",
  " # t\n",
  "\n# own\n",
  "\n  # own\n  ",
  "\r\n",
  "\u00a0",
  " \n # x\n\n",
);
const thin = fc.oneof(pick("", " "), gap);
const key = pick("maxGap", "machines", "mjdStart", "start", "scan", "setup", "k");
const item = pick("1", "2", "3#4");
const param = fc.tuple(
  key,
  thin,
  pick("="),
  thin,
  item,
  fc.array(fc.tuple(thin, pick(","), thin, item), { maxLength: 2 }),
);
const [type, name] = [pick("RULE", "SETUP"), pick("a", "b", "c")];
const section = fc.tuple(
  type,
  gap,
  name,
  thin,
  pick("{"),
  thin,
  fc.array(fc.tuple(param, gap), { maxLength: 3 }),
  pick("}"),
);
const statement = fc.oneof(fc.tuple(param, gap), fc.tuple(section, thin));
const wellFormed = fc.tuple(thin, fc.array(statement, { maxLength: 5 }), pick("", " # end")).map(join);
const faulty = fc
  .array(fc.oneof(statement, statement, soup, fc.tuple(key, pick("=", " =\n", "=1,"))), { maxLength: 5 })
  .map(join);
const anyText = fc.oneof(faulty, fc.string({ unit: "binary" }));

const comment = fc.option(pick("c", "x = 1\n}\rSETUP", "# own"), { nil: undefined });
const edit = fc.oneof(
  fc.tuple(pick("set", "add"), fc.option(fc.tuple(type, name), { nil: [] }), key, pick("7", "8"), comment),
  fc.tuple(pick("delete"), fc.option(fc.tuple(type, name), { nil: [] }), key),
  fc.tuple(pick("createSection", "deleteSection"), fc.tuple(type, name), comment),
  fc.tuple(pick("setComment"), pick([]), pick("c", "a\nb = 1"), pick("TOP", "HEAD", "FOOT")),
  fc.tuple(pick("deleteComments"), pick([]), pick("", "own")),
  fc.tuple(
    pick("setGlobalHint", "setSectionTypeHint", "setSectionParameterHint", "setCloseBraceHint"),
    pick([]),
    pick(" ", "\n\t"),
  ),
);

function apply(doc, [verb, address, ...args]) {
  const suffix = address.length > 0 ? "SectionParam" : "Global";
  doc[verb in doc ? verb : verb + suffix](...address, ...args);
}

/** The summary of all that an edit was not meant to touch. */
function untouched({ globals, sections }, [verb, [type, name], key]) {
  const names = ["mjdStart", "start"].includes(key) ? ["mjdStart", "start"] : [key];
  const others = (params) => params.filter(([each]) => !names.includes(each));
  const isTarget = (each) => each.type === type && each.name === name;
  if (verb.endsWith("Section")) return [globals, sections.filter((each) => !isTarget(each))];
  if (!["set", "add", "delete"].includes(verb)) return [globals, sections];
  const inTarget = sections.filter(isTarget).flatMap(({ params }) => others(params));
  return [type ? globals : others(globals), sections.filter((each) => !isTarget(each)), inTarget];
}

const SYNTAX = /STRAY|MISSING_KEY|MISSING_VALUE|BAD_SECTION|UNCLOSED|UNKNOWN_SECTION/;
const syntaxFaults = (text) =>
  checkV2d(`${text}\n`).filter(({ code, message }) => SYNTAX.test(code) || /starts no/.test(message));
const squeeze = (summary) => JSON.stringify(summary).replace(/\\n|\\t|\s/g, "");

describe("for any text", () => {
  it("the tokens are the text, and checking points inside it", () => {
    fc.assert(
      fc.property(anyText, (text) => {
        const plain = text.replace(/^\ufeff/, "");
        expect(join(new V2dDocument(text).tokens().map((token) => token.text))).toBe(plain);
        const lines = plain.split(/\r\n|\r|\n/);
        for (const { line, column = 1 } of checkV2d(text))
          expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1);
      }),
      { numRuns },
    );
  });

  it("an edit and its undoing give the same bytes", () => {
    fc.assert(
      fc.property(anyText, pick("utf8", "latin1", "utf16le"), (text, encoding) => {
        const bytes = new Uint8Array(
          Buffer.from(`\ufeff k = 1\n${text}\n`.slice(encoding === "latin1" ? 1 : 0), encoding),
        );
        const doc = new V2dDocument(bytes);
        fc.pre(doc.getGlobalAll("k").join() === "1");
        doc.setGlobal("k", 2);
        doc.setGlobal("k", 1);
        expect(doc.toBytes()).toEqual(bytes);
      }),
      { numRuns },
    );
  });

  it("fixing keeps the meaning, and leaves nothing to fix", () => {
    fc.assert(
      fc.property(faulty, (rest) => {
        const text = `vex = x\r\n${rest}`;
        const { bytes } = fixV2d(text);
        expect(new V2dDocument(bytes).summary()).toEqual(new V2dDocument(text).summary());
        expect(fixV2d(bytes).changes).toEqual([]);
      }),
      { numRuns },
    );
  });
});

describe("for any well-formed file", () => {
  it("the document and the typed view agree", () => {
    fc.assert(
      fc.property(wellFormed, (text) => {
        const [doc, { values }] = [new V2dDocument(text), readV2d(text).globals];
        expect(values.machines).toEqual(doc.getGlobalItems("machines"));
        expect(values.maxGap).toBe(Number.parseFloat(doc.getGlobal("maxGap") ?? "180"));
      }),
      { numRuns },
    );
  });

  it("edits do what they say and no more, and the output reads as the document does", () => {
    fc.assert(
      fc.property(wellFormed, fc.array(edit, { maxLength: 6 }), (text, edits) => {
        const doc = new V2dDocument(text);
        for (const each of edits) {
          const [verb, address, key, value] = each;
          const before = doc.summary();
          apply(doc, each);
          const saved = new V2dDocument(doc.output());
          expect(saved.summary()).toEqual(doc.summary());
          expect(squeeze(untouched(saved.summary(), each))).toBe(squeeze(untouched(before, each)));
          if (verb !== "set" && verb !== "delete") continue;
          expect(address.length > 0 ? saved.getSectionParam(...address, key) : saved.getGlobal(key)).toBe(
            value,
          );
        }
        expect(syntaxFaults(doc.output())).toEqual([]);
        if (doc.output() !== text) expect(doc.output()).toMatch(/^$|\n$/);
      }),
      { numRuns },
    );
  });
});

describe("for any file whose syntax vex2difx lets pass", () => {
  it("an edit is refused, or leaves it so and changes nothing else", () => {
    const stops = (text) => syntaxFaults(text).filter(({ severity }) => severity === "error");
    fc.assert(
      fc.property(faulty, edit, (text, each) => {
        fc.pre(stops(text).length === 0);
        const doc = new V2dDocument(text);
        const before = squeeze(untouched(doc.summary(), each));
        try {
          apply(doc, each);
        } catch (error) {
          expect(error).toBeInstanceOf(DifxError);
          expect(doc.output()).toBe(text);
        }
        expect(stops(doc.output())).toEqual([]);
        expect(squeeze(untouched(new V2dDocument(doc.output()).summary(), each))).toBe(before);
      }),
      { numRuns },
    );
  });
});
