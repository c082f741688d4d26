import { describe, expect, it } from "vitest";
import { checkV2d, V2dDocument } from "../src/index.js";

function edited(text, edit) {
  const doc = new V2dDocument(text);
  edit(doc);
  return doc.output();
}

describe("setting a global", () => {
  it("changes only the value, under whichever name the file uses", () => {
    expect(edited("start  =\t1 # early\nb = 2\n", (d) => d.setGlobal("mjdStart", 5))).toBe(
      "start  =\t5 # early\nb = 2\n",
    );
  });

  it("adds after the last global that precedes the first section", () => {
    expect(edited("a = 1 # one\n\n# rule\nRULE r { }\nz = 9\n", (d) => d.setGlobal("b", true))).toBe(
      "a = 1 # one\nb = true\n\n# rule\nRULE r { }\nz = 9\n",
    );
  });

  it("puts the first one between the heading and the first section's own comments", () => {
    expect(edited("# head\n\n# own\nRULE r { }\n", (d) => d.setGlobal("a", "1"))).toBe(
      "# head\n\na = 1\n\n# own\nRULE r { }\n",
    );
    expect(edited("# head", (d) => d.setGlobal("a", "1"))).toBe("# head\na = 1\n");
    expect(edited("", (d) => d.setGlobal("a", ["x", 2], "why"))).toBe("#  why\na = x, 2\n");
  });

  it("changes the last of repeats, but leaves one list where values add up", () => {
    expect(edited("maxGap = 1\nmaxGap = 2\n", (d) => d.setGlobal("maxGap", 3))).toBe(
      "maxGap = 1\nmaxGap = 3\n",
    );
    expect(edited("antennas = A\nx = 1\nantennas = B\n", (d) => d.setGlobal("antennas", "C,D"))).toBe(
      "antennas = C,D\nx = 1\n",
    );
  });

  it("adds and replaces occurrences", () => {
    const text = "break = 1\nbreaks = 2\nx = 1\n";
    expect(edited(text, (d) => d.addGlobal("break", 3))).toBe("break = 1\nbreaks = 2\nbreak = 3\nx = 1\n");
    expect(edited(text, (d) => d.setGlobalAll("break", [7, 8, 9]))).toBe(
      "break = 7\nbreaks = 8\nbreak = 9\nx = 1\n",
    );
    expect(edited(text, (d) => d.setGlobalAll("break", [7]))).toBe("break = 7\nx = 1\n");
    expect(edited(text, (d) => d.setGlobalAll("break", []))).toBe("x = 1\n");
  });

  it("keeps the comments from inside a list", () => {
    expect(edited("antennas = A, # B is ill\n C\n", (d) => d.setGlobal("antennas", "D"))).toBe(
      "# B is ill\nantennas = D\n",
    );
  });

  it("replaces all of a value that vex2difx cuts short, and fills in a missing one", () => {
    expect(
      edited("vex = /Metsähovi/x.vex\nb = Åland\n", (d) => [d.setGlobal("vex", "y"), d.setGlobal("b", "z")]),
    ).toBe("vex = y\nb = z\n");
    expect(edited("a=1,b=2\n", (d) => d.setGlobal("a", 3))).toBe("a=3 b=2\n");
    expect(edited("a =\nb = 2\n", (d) => d.setGlobal("a", 1))).toBe("a = 1\nb = 2\n");
  });
});

describe("sections", () => {
  const text = "RULE a {\n  x = 1\n}\n\nSETUP b {\n  y = 2 # two\n  #z = 3\n}\n# foot\n";

  it("go after the last of their type, else after the last section", () => {
    expect(edited(text, (d) => d.createSection("RULE", "c"))).toBe(
      text.replace("\n\nSETUP", "\n\nRULE c {\n}\n\nSETUP"),
    );
    expect(edited(text, (d) => d.createSection("ZOOM", "c", "new"))).toBe(
      text.replace("# foot", "\n# new\nZOOM c {\n}\n# foot"),
    );
    expect(edited("a = 1\n", (d) => d.createSection("OUTPUTBAND", ""))).toBe("a = 1\n\nOUTPUTBAND {\n}\n");
  });

  it("go before ANTENNA DEFAULT, since vex2difx stops at any after it", () => {
    expect(edited("ANTENNA default { }\n", (d) => d.createSection("ANTENNA", "Ef"))).toBe(
      "ANTENNA Ef { }\n\nANTENNA default { }\n",
    );
  });

  it("are left as they are if they exist, but get the comment", () => {
    expect(edited("ANTENNA Ef { }", (d) => d.createSection("ANTENNA", "EF"))).toBe("ANTENNA Ef { }");
    expect(edited(text, (d) => d.createSection("RULE", "a", "first"))).toBe(`# first\n${text}`);
  });

  it("get a parameter after their last, and are made if need be", () => {
    expect(edited(text, (d) => d.setSectionParam("SETUP", "b", "w", 4))).toBe(
      text.replace("two\n", "two\n  w = 4\n"),
    );
    expect(edited("", (d) => d.setSectionParam("NEW", "n", "k", "v", "about k"))).toBe(
      "NEW n {\n    #  about k\n    k = v\n}\n",
    );
  });

  it("take repeats", () => {
    const output = edited("ANTENNA A {\n  file = a\n  x = 1\n}\n", (d) => {
      d.addSectionParam("ANTENNA", "A", "file", "b");
      d.setSectionParamAll("ANTENNA", "A", "x", [2, 3]);
    });
    expect(output).toBe("ANTENNA A {\n  file = a\n  file = b\n  x = 2\n  x = 3\n}\n");
  });

  it("keep to one line, or to many, as they were", () => {
    const mixed = "EOP 1 { a=1 b=2 }\nRULE r {\n\tc=3\n}\n";
    expect(edited(mixed, (d) => d.setSectionParam("RULE", "r", "d", 4))).toBe(
      mixed.replace("c=3", "c=3\n\td=4"),
    );
    expect(edited(`${text}EOP 1 { a = 1 }\n`, (d) => d.setSectionParam("EOP", "1", "b", 2))).toContain(
      "{ a = 1 b = 2 }",
    );
    expect(edited(`${text}EOP 1 { }\n`, (d) => d.setSectionParam("EOP", "1", "b", 2))).toContain(
      "EOP 1 {\n  b = 2\n}",
    );
  });
});

describe("an item's comment", () => {
  it("piles up in order, and is not repeated", () => {
    const output = edited("", (d) => {
      for (const comment of ["one", "two\nthree", "one", "two\nthree"]) d.setGlobal("a", 1, comment);
    });
    expect(output).toBe("#  one\n#  two\n#  three\na = 1\n");
  });

  it("gets a line of its own in a one-line section", () => {
    expect(edited("EOP 1 { a=1 b=2 }\n", (d) => d.setSectionParam("EOP", "1", "b", 3, "c"))).toBe(
      "EOP 1 { a=1\n    #  c\n    b=3 }\n",
    );
  });
});

describe("deleting", () => {
  it.each([
    ["its own comments", "x = 0\n\n# a\n# b\na = 1\ny = 2\n", "x = 0\ny = 2\n"],
    ["nothing above a blank line", "x = 0\n# kept\n\n# own\na = 1\n", "x = 0\n# kept\n"],
    ["nothing above another indent", "  # kept\n# too\n  # own\n  a = 1\n", "  # kept\n# too\n"],
    ["no comment of the line above", "x = 0 # kept\na = 1\n", "x = 0 # kept\n"],
    ["no comment that follows it", "x = 0\n  a = 1 # kept\ny = 2\n", "x = 0\n  # kept\ny = 2\n"],
    ["the first line whole", "a = 1\n\ny = 2\n", "y = 2\n"],
    ["no neighbour on its line", "x = 0 # c\na = 1 y = 2\n", "x = 0 # c\ny = 2\n"],
    ["every occurrence", "a = 1\na = 2\nx = 0\na = 3", "x = 0\n"],
    ["nothing if it is absent", "x = 0", "x = 0"],
  ])("takes %s", (_, before, after) => {
    expect(edited(before, (d) => d.deleteGlobal("a"))).toBe(after);
  });

  it("removes sections and their parameters", () => {
    const text = "a = 1\n\n# own\nRULE r {\n  # its\n  scanName = 1\n  x = 2\n}\n\nEOP 1 { a=1 b=2 }\n";
    expect(edited(text, (d) => d.deleteSection("RULE", "r"))).toBe("a = 1\n\nEOP 1 { a=1 b=2 }\n");
    expect(edited(text, (d) => d.deleteSectionParam("RULE", "r", "scan"))).toContain("r {\n  x = 2\n}");
    expect(edited(text, (d) => d.deleteSectionParam("EOP", "1", "a"))).toContain("EOP 1 { b=2 }");
    expect(edited(text, (d) => [d.deleteSection("RULE", "q"), d.deleteSectionParam("RULE", "q", "x")])).toBe(
      text,
    );
    expect(edited("a=1 RULE r{}b=2\n", (d) => d.deleteSection("RULE", "r"))).toBe("a=1 b=2\n");
  });
});

describe("comments about the whole file", () => {
  const text = "# one\n# two\n\n# own\na = 1 # tail\nb = x#y\n\n# end\n";

  it("go at the top, the head or the foot, once", () => {
    expect(edited(text, (d) => d.setComment("new", "top"))).toBe(`# new\n${text}`);
    expect(edited(text, (d) => d.setComment("new"))).toBe(text.replace("two\n", "two\n# new\n"));
    expect(edited("a = 1", (d) => d.setComment("x\ny", "Foot"))).toBe("a = 1\n#  x\n#  y\n");
    expect(edited("a = 1\n", (d) => d.setComment("x", "HEAD"))).toBe("#  x\na = 1\n");
    expect(edited(text, (d) => d.setComment("two", "FOOT"))).toBe(text);
  });

  it("are found and deleted by text and place", () => {
    const doc = new V2dDocument(text);
    expect(doc.getComments()).toEqual(["# one", "# two", "# own", "# tail", "# end"]);
    expect(["TOP", "head", "FOOT"].map((where) => doc.getComments("", where))).toEqual([
      ["# one"],
      ["# one", "# two"],
      ["# end"],
    ]);
    expect(doc.getComments("t")).toEqual(["# two", "# tail"]);
    expect(doc.getComments("zzz")).toEqual([]);
    expect(edited(text, (d) => d.deleteComments("o", "HEAD"))).toBe(text.replace("# one\n# two\n", ""));
    expect(edited(text, (d) => d.deleteComments())).toBe("\na = 1\nb = x#y\n\n");
  });
});

describe("spacing", () => {
  const NAMES = [
    "Global",
    "SectionType",
    "SectionName",
    "OpenBrace",
    "CloseBrace",
    "SectionParameter",
    "EqualSign",
    "Value",
  ];
  const hintsOf = (doc) => [...NAMES.map((name) => doc[`get${name}Hint`]()), doc.getCommentSequence()];

  it("has defaults", () => {
    expect(hintsOf(new V2dDocument())).toEqual(["\n", "\n\n", " ", " ", "\n", "\n    ", " ", " ", "#  "]);
  });

  it("follows the file's commonest, as it was before any edit", () => {
    const doc = new V2dDocument("## x\na=1\n\n## y\nb=2 \nRULE\tr\n{\n\t# z\n\tc=3\n\td = 4\n\t}\n");
    doc.deleteSection("RULE", "r");
    expect(hintsOf(doc)).toEqual(["\n\n", "\n", "\t", "\n", "\n\t", "\n\t", "", "", "## "]);
  });

  it("can be set", () => {
    const doc = new V2dDocument("a = 1\n");
    for (const [index, space] of ["  ", "\n", "\t", "", " ", " ", "", ""].entries())
      doc[`set${NAMES[index]}Hint`](space);
    doc.setCommentSequence("#- ");
    doc.setGlobal("b", 2);
    doc.createSection("EOP", "1", "c");
    doc.setSectionParam("EOP", "1", "x", 3);
    expect(doc.output()).toBe("a = 1  b=2\n#- c\nEOP\t1{ x=3 }\n");
  });
});

describe("an edit cannot corrupt the file", () => {
  const text = "a = 1\nOUTPUTBAND o { }";

  it.each([
    ...[
      "",
      "x y",
      "x\ny = 2",
      "x}",
      "{",
      "x=y",
      "#x",
      "x, #y",
      "x,",
      "x,,y",
      "SETUP",
      "é",
      "x\0",
      "x".repeat(4001),
    ]
      .concat([[], ["x,y"], Number.NaN, undefined])
      .map((value) => ["BAD_VALUE", "setSectionParam", ["RULE", "new", "k", value]]),
    ...["", "k k", "k=", "#k", "EOP"].map((key) => ["BAD_NAME", "setGlobal", [key, "1"]]),
    ["BAD_NAME", "createSection", ["RULE", ""]],
    ["BAD_NAME", "createSection", ["A B", "n"]],
    ["BAD_NAME", "createSection", ["COMMENT", "n"]],
    ["BAD_NAME", "setSectionParam", ["COMMENT", "", "k", "v"]],
    ["UNSAFE_EDIT", "createSection", ["OUTPUTBAND", "second"]],
    ["BAD_COMMENT", "setGlobal", ["a", "2", "é".repeat(2100)]],
    ["BAD_PLACE", "setComment", ["x", "middle"]],
    ["BAD_HINT", "setGlobalHint", [""]],
    ["BAD_HINT", "setValueHint", [" # "]],
    ["BAD_HINT", "setCommentSequence", ["// "]],
    ["BAD_HINT", "setCommentSequence", ["#\nx = "]],
  ])("refuses with %s in %s, and changes nothing (%#)", (code, method, args) => {
    const doc = new V2dDocument(text);
    expect(() => doc[method](...args)).toThrow(expect.objectContaining({ code }));
    expect(doc.output()).toBe(text);
  });

  it("keeps the encoding and line ends, and refuses what the encoding lacks", () => {
    const doc = new V2dDocument(Buffer.from("# Metsähovi\r\na = 1", "latin1"), { file: "m.v2d" });
    expect(() => doc.setGlobal("a", 2, "Toruń")).toThrow(/^m.v2d: "ń" cannot be written/);
    doc.setSectionParam("RULE", "r", "scan", "x,\n y", "ä\nb");
    expect(Buffer.from(doc.toBytes()).toString("latin1")).toBe(
      "# Metsähovi\na = 1\n\nRULE r {\n    # ä\n    # b\n    scan = x,\n y\n}\n".replaceAll("\n", "\r\n"),
    );
  });

  it("folds a list that is too long for one of vex2difx's lines", () => {
    const scans = Array.from({ length: 1000 }, (_, n) => `No${n}`);
    const output = edited("vex = x\n", (d) => d.setSectionParam("RULE", "r", "scan", scans));
    expect(checkV2d(output).map(({ code }) => code)).not.toContain("LINE_TOO_LONG");
    expect(new V2dDocument(output).getSectionParamItems("RULE", "r", "scan")).toEqual(scans);
  });

  it("works round the faults that vex2difx lets pass, or refuses", () => {
    expect(edited("antennas = A,\n", (d) => d.setGlobal("b", 2))).toBe("b = 2\nantennas = A,\n");
    expect(edited("RULE a { x = 1\n", (d) => d.createSection("RULE", "b"))).toBe(
      "RULE a { x = 1\n}\n\nRULE b {\n}\n",
    );
    expect(() => edited("oops\nRULE r { }\nb = 2\n", (d) => d.deleteSection("RULE", "r"))).toThrow(/"oops"/);
  });
});

it.each([
  ["a new key", "SETUP a{RULE b {}\n", "setSectionParam", [["k", "7"]]],
  ["a value that was missing", "SETUP a{k=RULE b {}\n", "setSectionParam", [["k", "7"]]],
  ["a deletion", "SETUP a{j=1 k=RULE b {}\n", "deleteSectionParam", [["j", "1"]]],
])("%s in a section that is never closed does not run into the next section", (_, text, verb, params) => {
  const doc = new V2dDocument(text);
  doc[verb]("SETUP", "a", "k", 7);
  expect(new V2dDocument(doc.output()).summary().sections).toEqual([
    { type: "SETUP", name: "a", params },
    { type: "RULE", name: "b", params: [] },
  ]);
});

it.each(["ANTENNA a = 1 COMMENT { }\n", "j = RULE a = { }\n"])(
  "refuses a deletion that would make a header in %j",
  (text) => {
    const doc = new V2dDocument(text);
    expect(() => doc.deleteGlobal("a")).toThrow(expect.objectContaining({ code: "UNSAFE_EDIT" }));
  },
);
