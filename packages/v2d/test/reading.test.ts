import { savedForms } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { fixV2d, V2dDocument } from "../src/index.js";

const FILE = `# Metsähovi and friends
vex = r1.vex
antennas = Mh,  On
start = 59000
antennas = Ys # joins late
maxGap = 1
maxGap = 2, 3

SETUP main { tInt=2 }
ANTENNA Mh {
  file = /a#1
  files = /b
  invented = x, y
}
ANTENNA On { }
FUTURE thing { key = value }
`;

describe("reading a v2d file", () => {
  const doc = new V2dDocument(FILE);

  it("prints an untouched file back, and starts empty without one", () => {
    expect(doc.output()).toBe(FILE);
    expect(new V2dDocument(`\ufeff${FILE}`).output()).toBe(`\ufeff${FILE}`);
    expect(new V2dDocument().output()).toBe("");
    expect(new V2dDocument().summary()).toEqual({ globals: [], sections: [] });
  });

  it.each(savedForms(FILE))(
    "reads a file saved with %s like a clean one, and keeps its bytes",
    (_, bytes) => {
      const saved = new V2dDocument(bytes);
      expect(saved.summary()).toEqual(doc.summary());
      expect(saved.toBytes()).toEqual(bytes);
    },
  );

  it("lists globals and sections as written, unknown ones too", () => {
    expect(doc.getGlobalNames()).toEqual(["vex", "antennas", "start", "antennas", "maxGap", "maxGap"]);
    expect(doc.getGlobalParams()[1]).toEqual(["antennas", "Mh,  On"]);
    expect(doc.getSections().at(-1)).toEqual(["FUTURE", "thing"]);
    expect(doc.getSectionTypes()).toEqual(["SETUP", "ANTENNA", "FUTURE"]);
    expect(doc.getSectionsOfType("ANTENNA")).toEqual(["Mh", "On"]);
    expect(doc.summary().sections[0]).toEqual({ type: "SETUP", name: "main", params: [["tInt", "2"]] });
  });

  it("tells what is absent from what is empty", () => {
    expect(doc.getSectionParams("ANTENNA", "On")).toEqual([]);
    expect(doc.getSectionParams("ANTENNA", "Ys")).toBeUndefined();
    expect(doc.getSectionParam("ANTENNA", "Ys", "file")).toBeUndefined();
    expect(doc.getGlobal("nCore")).toBeUndefined();
    expect([doc.getGlobalItems("nCore"), doc.getGlobalAll("nCore"), doc.getSectionsOfType("EOP")]).toEqual([
      [],
      [],
      [],
    ]);
  });

  it("gives the value that vex2difx would use", () => {
    expect(doc.getGlobal("maxGap")).toBe("3");
    expect(doc.getGlobal("mjdStart")).toBe("59000");
    expect(doc.getGlobal("antennas")).toBe("Mh,  On, Ys");
    expect(doc.getGlobalItems("antennas")).toEqual(["Mh", "On", "Ys"]);
    expect(doc.getGlobalAll("maxGap")).toEqual(["1", "2, 3"]);
    expect(doc.getSectionParamItems("ANTENNA", "MH", "file")).toEqual(["/a#1", "/b"]);
    expect(doc.getSectionParamAll("ANTENNA", "mh", "files")).toEqual(["/a#1", "/b"]);
    expect(doc.getSectionParam("ANTENNA", "Mh", "invented")).toBe("x, y");
    expect(doc.getSectionParam("SETUP", "MAIN", "tInt")).toBeUndefined();
  });

  it.each([
    [
      "a=1 b\n=\n2",
      [
        ["a", "1"],
        ["b", "2"],
      ],
    ],
    ["a = x ,y,\r\n    z", [["a", "x ,y,\n    z"]]],
    ["a = x, # first\n y", [["a", "x,\n y"]]],
    ["a =#b # c", [["a", "#b"]]],
    [
      "a = 1: b = 2",
      [
        ["a", "1:"],
        ["b", "2"],
      ],
    ],
    ["a = xéy", [["a", "x"]]],
    [
      "a = x\u00a0b = 5",
      [
        ["a", "x"],
        ["b", "5"],
      ],
    ],
    [
      "a = xéb = 5",
      [
        ["a", "x"],
        ["b", "5"],
      ],
    ],
    [
      "a =\nb = 2",
      [
        ["a", ""],
        ["b", "2"],
      ],
    ],
    [
      "__proto__ = 1 constructor = 2",
      [
        ["__proto__", "1"],
        ["constructor", "2"],
      ],
    ],
  ])("splits %j as vex2difx does", (text, globals) => {
    expect(new V2dDocument(text).getGlobalParams()).toEqual(globals);
  });

  it("knows sections without a name, and keeps namesakes apart", () => {
    const text = "COMMENT { SETUP a = 1 { }\nOUTPUTBAND { b = 2 }\nRULE r { c = 3 }\nRULE r { c = 4 }\n";
    const other = new V2dDocument(text);
    expect(other.summary().sections).toEqual([
      { type: "COMMENT", name: "", params: [] },
      { type: "OUTPUTBAND", name: "", params: [["b", "2"]] },
      { type: "RULE", name: "r", params: [["c", "3"]] },
      { type: "RULE", name: "r", params: [["c", "4"]] },
    ]);
    expect(other.getSectionParam("OUTPUTBAND", "default", "b")).toBe("2");
  });

  it("refuses a file past its limits", () => {
    expect(() => new V2dDocument(new Uint8Array(64 * 2 ** 20 + 1), { file: "big.v2d" })).toThrow(
      /^big.v2d:1: .* limit/,
    );
    expect(() => new V2dDocument(`a = ${",".repeat(4_000_001)}`)).toThrow(
      expect.objectContaining({ code: "TOO_LARGE" }),
    );
  });
});

describe("the tree", () => {
  it("names every token for highlighting", () => {
    const tokens = new V2dDocument("a = 1,2 # c\nRULE r { k=v oops }\nCOMMENT { hi, }").tokens();
    expect(
      tokens
        .filter(({ kind }) => kind !== "space")
        .map(({ kind, text }) => `${kind} ${text}`)
        .join("|"),
    ).toBe(
      "key a|punctuation =|value 1|punctuation ,|value 2|comment # c|sectionType RULE|sectionName r|punctuation {|" +
        "key k|punctuation =|value v|stray oops|punctuation }|sectionType COMMENT|punctuation {|text hi|text ,|punctuation }",
    );
  });

  it("gives positions that follow edits", () => {
    const doc = new V2dDocument("SETUP s {\r\n  tInt = 2\r\n}\r\n");
    doc.setGlobal("vex", "x.vex");
    const section = doc.tree().find(({ kind }) => kind === "section");
    const parameter = section.children.find(({ kind }) => kind === "parameter");
    expect(parameter).toMatchObject({ text: "tInt = 2", line: 4, column: 3 });
    expect(doc.output().slice(parameter.start, parameter.end)).toBe("tInt = 2");
  });
});

describe("fixV2d", () => {
  const forms = Object.fromEntries(savedForms(FILE));

  it.each([
    ["CRLF", "CARRIAGE_RETURN"],
    ["CR", "CARRIAGE_RETURN"],
    ["a BOM", "BYTE_ORDER_MARK"],
    ["UTF-16LE", "UTF_16"],
    ["UTF-16BE", "UTF_16"],
    ["no last newline", "NO_LAST_NEWLINE"],
  ])("mends %s", (form, code) => {
    const { bytes, changes } = fixV2d(forms[form]);
    expect(Buffer.from(bytes).toString()).toBe(FILE);
    expect(changes.map((change) => change.code)).toEqual([code]);
  });

  it("leaves a sound file as it is, in its own encoding", () => {
    expect(fixV2d(forms["Latin-1"])).toEqual({ bytes: forms["Latin-1"], changes: [] });
    expect(fixV2d("").changes).toEqual([]);
  });
});
