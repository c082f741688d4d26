import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { choose, gapsOf, limitTime, placeMark, replaceGap, timeLimitsOf, viewDraft } from "../../src/core.js";
import { at, fakeDraft } from "./schedule.js";

const start = fakeDraft();
/** Whether Ef is in each of the six scans, which begin a minute apart and last 30 s. */
const ofEf = (draft) =>
  viewDraft(draft)
    .scans.map(({ used, stations }) => (!used ? "-" : stations[0].dropped ? "." : "E"))
    .join("");
const marked = (...marks) =>
  marks.reduce((draft, [kind, seconds]) => placeMark(draft, "Ef", kind, at(seconds)), start);

describe("stop and go marks", () => {
  it("drop a station from each scan that reaches between them, in any number of pairs", () => {
    expect(ofEf(marked(["stop", 75]))).toBe("E.....");
    expect(ofEf(marked(["go", 120]))).toBe("..EEEE");
    const twice = marked(["stop", 75], ["go", 120], ["stop", 240], ["go", 245]);
    expect(ofEf(twice)).toBe("E.EE.E");
    expect(ofEf(placeMark(twice, "Ef", "go", at(170)))).toBe("E..E.E");
    expect(ofEf(replaceGap(twice, gapsOf(twice)[0], {}))).toBe("EEEE.E");
  });

  it("give way to a later choice, until they are moved", () => {
    const restored = choose(marked(["stop", 0], ["go", 170]), {
      use: true,
      stations: ["Ef"],
      scans: ["No0002"],
    });
    expect(ofEf(restored)).toBe(".E.EEE");
    expect(ofEf(replaceGap(restored, gapsOf(restored)[0], { fromMjd: at(100), toMjd: at(0) }))).toBe(
      "..EEEE",
    );
  });

  it("never end before they begin, and leave nothing behind when they are taken away", () => {
    const marks = fc.array(fc.tuple(fc.constantFrom("stop", "go"), fc.integer({ min: -20, max: 400 })), {
      maxLength: 8,
    });
    fc.assert(
      fc.property(marks, (given) => {
        let draft = marked(...given);
        for (const { fromMjd = 0, toMjd = Infinity } of gapsOf(draft))
          expect(fromMjd).toBeLessThanOrEqual(toMjd);
        while (gapsOf(draft).length > 0) draft = replaceGap(draft, gapsOf(draft)[0], {});
        expect(draft.choices).toEqual([]);
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});

describe("a time range", () => {
  it("keeps whole scans, and gives back what it alone dropped when it is widened", () => {
    const narrow = limitTime(choose(start, { use: false, scans: ["No0006"] }), {
      fromMjd: at(70),
      toMjd: at(210),
    });
    expect([ofEf(narrow), timeLimitsOf(narrow)]).toEqual(["--EE--", { fromMjd: at(70), toMjd: at(210) }]);
    expect(ofEf(limitTime(narrow, { fromMjd: at(60) }))).toBe("-EEEE-");
  });
});
