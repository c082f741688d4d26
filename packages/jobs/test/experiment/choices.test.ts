import { readV2d } from "@difx/v2d";
import { VexDocument } from "@difx/vex";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { choose, editDraft, planExperiment, viewDraft } from "../../src/core.js";
import { at, CODES, codesOf, fakeDraft, SOURCES, scanName, scheduleText } from "./schedule.js";

const start = fakeDraft();
const live = (scan) => scan.stations.flatMap(({ code, dropped }) => (dropped ? [] : code));
/** Each scan as the first letters of its stations, or `-` if it is unused. */
const picture = (draft) =>
  viewDraft(draft)
    .scans.map((scan) =>
      scan.used
        ? live(scan)
            .map(([letter]) => letter)
            .join("")
        : "-",
    )
    .join(" ");

describe("choosing what to correlate", () => {
  it("starts with everything but the lines that end in -1, which come back only by hand", () => {
    expect(picture(start)).toBe("EMOW EMOW EOW EMOW EMOW EMOW");
    expect(picture(choose(start, { use: false, stations: ["mc"] }, { use: true, stations: ["MC"] }))).toBe(
      picture(start),
    );
    expect(picture(choose(start, { use: true, stations: ["Mc"], scans: ["No0003"] }))).not.toContain("EOW");
    expect(picture(editDraft(start, { dropFlagged: false }))).not.toContain("EOW");
  });

  it("lets the latest action win", () => {
    const source = { use: false, sources: ["3C84"] };
    const scan = { use: true, scans: ["No0001"] };
    expect(picture(choose(start, source, scan))).toBe("EMOW EMOW - EMOW - EMOW");
    expect(picture(choose(start, scan, source))).toBe("- EMOW - EMOW - EMOW");
    const off = { use: false, stations: ["Ef"] };
    const back = { use: true, stations: ["Ef"], sources: ["OJ287"] };
    expect(picture(choose(start, off, back))).toBe("MOW EMOW OW EMOW MOW EMOW");
    expect(picture(choose(start, back, off))).toBe("MOW MOW OW MOW MOW MOW");
  });

  it("leaves a scan with one station unused, until it is asked for again", () => {
    const emptied = choose(
      start,
      { use: false, stations: ["Ef"] },
      { use: false, stations: ["On"], scans: ["No0002..No0003"] },
    );
    expect(picture(emptied)).toBe("MOW MW - MOW MOW MOW");
    expect(viewDraft(emptied).sources[0]).toEqual({
      name: "3C84",
      scans: ["No0001", "No0003", "No0005"],
      dropped: ["No0003"],
    });
    expect(picture(choose(emptied, { use: true, scans: ["No0003"] }))).toBe("MOW MW OW MOW MOW MOW");
  });

  it("never cuts a scan with marks or a time range", () => {
    const marks = (from, to) => ({ use: false, stations: ["Wz"], fromMjd: at(from), toMjd: at(to) });
    expect(picture(choose(start, marks(20, 70), marks(270, 300)))).toBe("EMO EMO EOW EMOW EMOW EMOW");
    expect(picture(choose(start, { use: false, toMjd: at(60) }, { use: false, fromMjd: at(250) }))).toBe(
      "- EMOW EOW EMOW - -",
    );
  });

  it("reports a name that the schedule lacks", () => {
    const plan = planExperiment(
      choose(
        start,
        { use: false, stations: ["__proto__"] },
        { use: false, scans: ["No001"] },
        { use: false, sources: ["3c84"] },
      ),
    );
    expect(codesOf(plan)).toEqual(["UNKNOWN_STATION", "UNKNOWN_SCAN", "UNKNOWN_SOURCE"]);
    expect(plan.findings[2].message).toContain("did you mean 3C84?");
  });

  it("comments a dropped line out with *, or with excise deletes it and the unused scans", () => {
    const draft = choose(start, { use: false, stations: ["Ef"] }, { use: false, scans: ["No0002"] });
    const { vex, v2d, original } = planExperiment(draft).files;
    expect(vex.text.replace(/^\*(?= +station)/gm, "")).toBe(scheduleText());
    expect([v2d.text.includes("EF"), original.text]).toEqual([false, scheduleText()]);
    const excised = planExperiment(editDraft(draft, { excise: true })).files;
    expect(excised.vex.text).not.toMatch(/station = Ef|No0002|: -1;/);
    expect(excised.v2d.text).not.toContain("scan =");
  });

  it("writes files that mean just what the view shows, whatever was chosen", () => {
    const some = (values) => fc.option(fc.subarray(values, { minLength: 1 }), { nil: undefined, freq: 2 });
    const time = fc.option(fc.integer({ min: -10, max: 340 }).map(at), { nil: undefined, freq: 2 });
    const choice = fc.record({
      use: fc.boolean(),
      stations: some(CODES),
      scans: some([0, 1, 2, 3, 4, 5].map(scanName)),
      sources: some(SOURCES),
      fromMjd: time,
      toMjd: time,
    });
    const ruled = fakeDraft({
      template:
        "SETUP default { specRes = 1 }\nSETUP fine { specRes = 0.5 }\nRULE a { source = OJ287 setup = fine }\n",
    });
    // The copy that an earlier pass wrote, with lines and a scan commented out.
    const copy = planExperiment(
      choose(ruled, { use: false, stations: ["Ef"] }, { use: false, scans: ["No0002"] }),
    ).files.vex.text;
    const starts = fc.constantFrom(start, ruled, fakeDraft({ content: copy }));
    fc.assert(
      fc.property(starts, fc.array(choice, { maxLength: 6 }), fc.boolean(), (first, choices, excise) => {
        const draft = choose(editDraft(first, { excise }), ...choices);
        const plan = planExperiment(draft);
        const v2d = readV2d(plan.files.v2d.text);
        const correlated = VexDocument.parse(plan.files.vex.text).scans.filter((scan) => v2d.setupFor(scan));
        expect(codesOf(plan)).toEqual([]);
        expect(
          correlated.map(({ name, stations }) => [
            name,
            stations
              .map(({ code }) => code)
              .filter(v2d.usesAntenna)
              .sort(),
          ]),
        ).toEqual(
          viewDraft(draft)
            .scans.filter(({ used }) => used)
            .map((scan) => [scan.name, live(scan).sort()]),
        );
      }),
      { numRuns: 150 },
    );
  });
});
