import { corpusFiles, hasTestData, readData, savedForms } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkVex, type VexDocument, type VexEdit } from "../src/index.js";
import { changed, meaning, outline, read, SMALL } from "./support.js";

const small = read(SMALL);
const BB = "  station = Bb : 0 sec : 183 sec : 0 GB : : &n : 1; * reference\n";
const dropBb = { action: "drop-station", station: "BB", scan: "No0001" } as const;
const errors = (document: VexDocument) => checkVex(document).filter(({ severity }) => severity === "error");
const codeOf = (edit: unknown) => {
  try {
    return small.edit([edit as VexEdit]);
  } catch (error) {
    return (error as { code: string }).code;
  }
};

describe("dropping a station", () => {
  it("puts a star before its line, and changes nothing else", () => {
    const edited = small.edit([dropBb]);
    expect(edited.toString()).toBe(changed(BB, `*${BB}`));
    expect(edited.scans[0]?.droppedStations).toMatchObject([
      { code: "Bb", durationSeconds: 183, at: { column: 4 } },
    ]);
    expect(small.toString()).toBe(SMALL);
  });

  it("deletes its line when excising, even if it was commented out before", () => {
    for (const document of [small, small.edit([dropBb])]) {
      expect(document.edit([{ ...dropBb, excise: true }]).toString()).toBe(changed(BB, ""));
    }
  });

  it.each([false, true])("spares the statements that share its line (excise: %s)", (excise) => {
    const edited = small.edit([{ action: "drop-station", station: "Bb", excise }]);
    expect(outline(edited)).toEqual(["No0001: Aa Cc", "No0002: Aa Cc", "No0003: Aa Cc", "No0004: Aa"]);
    expect(checkVex(edited)).toEqual([]);
  });

  it("is undone byte for byte, also for a statement of two lines", () => {
    const which = { station: "Aa", scan: "No0004" };
    const edited = small.edit([{ action: "drop-station", ...which }]);
    expect(outline(edited)[3]).toBe("No0004: Bb");
    expect(
      read(edited.toBytes())
        .edit([{ action: "restore-station", ...which }])
        .toString(),
    ).toBe(SMALL);
  });

  it("drops the lines that end in -1, and only those", () => {
    const edited = read(changed("Bb : 10 sec", "Bb : -1 sec")).edit([{ action: "drop-flagged" }]);
    expect(outline(edited)).toEqual([
      "No0001: Aa Bb Cc",
      "No0002: Aa Bb",
      "No0003: Aa Bb Cc",
      "No0004: Aa Bb",
    ]);
  });

  it("restores a line that was commented out by hand, keeping the words after it a comment", () => {
    const text = changed(BB, "  * station = Bb : 0 sec : 183 sec : 0 GB : : &n : 1; snowed in\n");
    const restored = read(text).edit([{ action: "restore-station", station: "Bb" }]);
    expect(restored.toString()).toContain(": 1; *snowed in\n");
    expect(outline(restored)).toEqual(outline(small));
  });

  it("never brings back an earlier version of a line", () => {
    const document = read(changed(BB, `* station = Bb : 0 sec : 7 sec : : : : 1;\n${BB}`));
    expect(document.scans[0]?.droppedStations).toEqual([]);
    const back = document.edit([dropBb]).edit([{ ...dropBb, action: "restore-station" }]);
    expect(meaning(back.scans)).toEqual(meaning(small.scans));
  });

  it("keeps every comment short enough for vex2difx", () => {
    const long = `  station = Bb :${" ".repeat(90)}0 sec : 183 sec : 0 GB : : &n : 1; *${"é".repeat(63)}\n*${"y".repeat(127)}\n`;
    const document = read(changed(BB, long));
    for (const [drop, restore] of [
      [dropBb, { ...dropBb, action: "restore-station" }],
      [
        { action: "drop-scan", scan: "No0001" },
        { action: "restore-scan", scan: "No0001" },
      ],
    ] as const) {
      const dropped = document.edit([drop]);
      expect([...errors(dropped), ...errors(dropped.edit([restore]))]).toEqual([]);
      expect(meaning(dropped.edit([restore]).scans)).toEqual(meaning(small.scans));
    }
  });

  it("refuses to comment out a value that no comment can hold", () => {
    const document = read(changed(BB, `${BB} intent = : a : "${"x".repeat(127)}";\n`));
    expect(() => document.edit([{ action: "drop-scan", scan: "No0001" }])).toThrow(
      /a\.vex:\d+:1: .* by excision/,
    );
  });
});

describe("dropping a scan", () => {
  it("comments it out, lists it as dropped, and restores it byte for byte", () => {
    const edited = small.edit([{ action: "drop-scan", scan: "No0001" }]);
    expect(edited.summary()).toMatchObject({ scans: 3, firstScan: "No0002" });
    expect(meaning(edited.droppedScans)).toEqual(meaning([small.scans[0]]));
    expect(edited.droppedScans[0]?.at.line).toBe(small.scans[0]?.at.line);
    expect(edited.edit([{ action: "restore-scan", scan: "No0001" }]).toString()).toBe(SMALL);
  });

  it("excises it whole", () => {
    expect(small.edit([{ action: "drop-scan", scan: "No0002", excise: true }]).toString()).toBe(
      changed(/scan No0002.*?endscan;\n/s, ""),
    );
  });

  it("remembers the stations that were dropped before or meanwhile", () => {
    const edited = small
      .edit([dropBb, { action: "drop-scan", scan: "No0001" }])
      .edit([{ action: "drop-station", station: "Cc" }])
      .edit([{ action: "restore-scan", scan: "No0001" }]);
    expect(outline(edited)[0]).toBe("No0001: Aa");
    expect(edited.scans[0]?.droppedStations.map(({ code }) => code)).toEqual(["Bb", "Cc"]);
  });

  it("restores one that was commented out by hand around its own comments", () => {
    const text = SMALL.replace(/scan No0001.*?endscan;/s, (scan) => scan.replace(/^(?!\*)/gm, "*"));
    expect(
      read(text)
        .edit([{ action: "restore-scan", scan: "No0001" }])
        .toString(),
    ).toBe(SMALL);
  });

  it("drops those left with fewer than two stations", () => {
    const edited = small.edit([
      { action: "drop-unused-scans", excise: true },
      { action: "drop-station", station: "Aa" },
      { action: "drop-flagged" },
    ]);
    expect(outline(edited)).toEqual(["No0001: Bb Cc", "No0003: Bb Cc"]);
    expect(edited.droppedScans).toEqual([]);
  });
});

describe("edits", () => {
  it("remove $EOP together with every ref to it", () => {
    const text = changed("$DAS = RACK; ", "$DAS = RACK; ref $EOP = week; ", `${SMALL}* next\n$EOP; $ROLL;\n`);
    const expected = changed(/\$EOP;.*/s, "* next\n$ROLL;\n", changed("  ref $EOP = week;\n", ""));
    expect(
      read(text)
        .edit([{ action: "remove-eop" }])
        .toString(),
    ).toBe(expected);
  });

  it("refuse names that the schedule lacks", () => {
    expect(() => small.edit([{ action: "drop-scan", scan: "no0002" }])).toThrow(
      "a.vex has no scan no0002; did you mean No0002?",
    );
    expect(codeOf({ action: "drop-station", station: "Zz" })).toBe("UNKNOWN_STATION");
    expect(codeOf({ action: "restore-station", station: "Cc", scan: "No0004" })).toBe("NOT_IN_SCAN");
    expect(codeOf({ action: "delete" })).toBe("BAD_EDIT");
  });

  it.each(savedForms(SMALL).slice(0, 6))("keep a file saved with %s in that form", (name, bytes) => {
    const edits: VexEdit[] = [
      { action: "drop-station", station: "Bb" },
      { action: "drop-scan", scan: "No0002", excise: true },
      { action: "remove-eop" },
    ];
    const expected = new Map(savedForms(small.edit(edits).toString())).get(name);
    expect(read(bytes).edit(edits).toBytes()).toEqual(expected);
  });

  it("come to what a simple model says, in one call or many, however the lines are laid out", () => {
    const scan = fc.constantFrom("No0001", "No0002", "No0003", "No0004");
    const station = fc.constantFrom("Aa", "Bb");
    const edit = fc.oneof(
      fc.record({
        action: fc.constantFrom("drop-station", "restore-station"),
        station,
        scan: fc.option(scan, { nil: undefined }),
      }),
      fc.record({ action: fc.constantFrom("drop-scan", "restore-scan"), scan }),
    );
    const gaps = fc.array(fc.constantFrom(" ", "", "\n", "\n\n  ", " * note\n", "\t"), {
      minLength: 1,
      maxLength: 7,
    });
    fc.assert(
      fc.property(gaps, fc.array(fc.array(edit, { maxLength: 4 }), { maxLength: 6 }), (layout, batches) => {
        let count = 0;
        const relaid = (scans: string) =>
          scans.replace(/\*.*/g, "").replace(/;\s*/g, () => `;${layout[count++ % layout.length]}`);
        let document = read(SMALL.replace(/scan No0001.*endscan;/s, relaid));
        const gone = new Set<string>();
        for (const batch of batches) {
          document = document.edit(batch);
          for (const each of batch) {
            for (const name of each.scan ? [each.scan] : small.scans.map((one) => one.name)) {
              gone[each.action.startsWith("drop") ? "add" : "delete"](
                "station" in each ? name + each.station : name,
              );
            }
          }
        }
        const expected = small.scans
          .filter(({ name }) => !gone.has(name))
          .map(
            ({ name, stations }) =>
              `${name}: ${stations.flatMap(({ code }) => (gone.has(name + code) ? [] : code)).join(" ")}`,
          );
        expect(outline(document)).toEqual(expected);
        expect(errors(document).filter(({ code }) => code !== "NO_SCANS")).toEqual([]);
        const excised = document.edit([{ action: "drop-station", station: "Aa", excise: true }]);
        expect(excised.toString()).not.toMatch(/station\s*=\s*Aa/);
        expect(outline(excised)).toEqual(expected.map((line) => line.replace(/Aa ?/, "")));
      }),
      { numRuns: 200 },
    );
  });
});

describe.skipIf(!hasTestData)("editing real schedules", () => {
  it.each(corpusFiles("vex"))(
    "%s is the same after a station and every scan are dropped and restored",
    (file) => {
      const document = read(readData("corpus", file));
      const station = document.summary().stations[0] as string;
      const each = (action: "drop-scan" | "restore-scan") =>
        document.scans.map(({ name }) => ({ action, scan: name }));
      const dropped = document.edit([{ action: "drop-station", station }, ...each("drop-scan")]);
      expect(dropped.summary().scans).toBe(0);
      const back = document.scans.flatMap(({ name, stations }) =>
        stations.some(({ code }) => code === station)
          ? ({ action: "restore-station", station, scan: name } as const)
          : [],
      );
      expect(outline(dropped.edit([...each("restore-scan"), ...back]))).toEqual(outline(document));
    },
  );
});
