import { corpusFiles, hasTestData, onPath, readData, savedForms } from "@difx/testing";
import { hasErrors } from "@difx/text";
import { describe, expect, it } from "vitest";
import { checkVex, fixVex, type VexDocument, type VexEdit } from "../src/index.js";
import { BITS_SWAPPED, FAULTS, ODD_BUT_VALID } from "./faults.js";
import { changed, read, SMALL, SMALL_2, TWO_STREAMS, valuesOf, vex2difx } from "./support.js";

type Job = ReturnType<typeof vex2difx>["jobs"][number];

/** Holds a job that vex2difx wrote against what the view says of its first scan. */
function expectJobToMatch(document: VexDocument, job: Job) {
  const [input, calc] = [job.input(), job.calc()];
  const scan = document.scans.find(({ name }) => name === valuesOf(calc, "SCAN 0 IDENTIFIER")[0]);
  const codes = valuesOf(input, "TELESCOPE NAME \\d+");
  const [edges, sidebands] = [valuesOf(input, "FREQ \\(MHZ\\) \\d+"), valuesOf(input, "SIDEBAND \\d+")];
  const theirs = input
    .split(/^(?=TELESCOPE INDEX)/m)
    .slice(1)
    .map((entry) => {
      const frequencies = valuesOf(entry, "REC FREQ INDEX \\d+").map(Number);
      const polarizations = valuesOf(entry, "REC BAND \\d+ POL");
      return {
        code: codes[Number(valuesOf(entry, "TELESCOPE INDEX")[0])],
        format: valuesOf(entry, "DATA FORMAT")[0]?.replace(/^INTERLACED|\/.*/g, ""),
        bits: Number(valuesOf(entry, "QUANTISATION BITS")[0]),
        bands: valuesOf(entry, "REC BAND \\d+ INDEX").map((local, band) => {
          const index = frequencies[Number(local)] as number;
          return `${Number(edges[index]).toFixed(3)} ${sidebands[index]} ${polarizations[band]}`;
        }),
      };
    });
  const ours = codes.flatMap((code) =>
    document.setup(scan?.mode ?? "", code)?.streams.map(({ format, bits, channels }) => ({
      code,
      format,
      bits,
      bands: channels.map(
        (each) => `${(each.skyFrequencyHz / 1e6).toFixed(3)} ${each.sideband} ${each.polarization}`,
      ),
    })),
  );
  expect(ours).toEqual(theirs);

  const source = document.sources.find(({ name }) => name === scan?.source);
  const place = Number(valuesOf(calc, "SCAN 0 POINTING SRC")[0]);
  if (source?.type === "star") {
    expect(source.raRadians).toBeCloseTo(Number(valuesOf(calc, `SOURCE ${place} RA`)[0]), 11);
    expect(source.decRadians).toBeCloseTo(Number(valuesOf(calc, `SOURCE ${place} DEC`)[0]), 11);
  }
  codes.forEach((code, index) => {
    const station = document.stations.find((each) => each.code.toUpperCase() === code);
    // vex2difx moves each site along its velocity to the day of the job.
    const { position, velocity, epochMjd = 0 } = station?.site ?? {};
    const x = (position?.x ?? 0) + ((velocity?.x ?? 0) * ((scan?.startMjd ?? 0) - epochMjd)) / 365.25;
    expect(x).toBeCloseTo(Number(valuesOf(calc, `TELESCOPE ${index} X \\(m\\)`)[0]), 2);
  });
  const days = valuesOf(calc, "EOP \\d+ TIME \\(mjd\\)").map(Number);
  valuesOf(calc, "EOP \\d+ UT1_UTC \\(sec\\)").forEach((ut1, index) => {
    expect(document.eop.find(({ mjd }) => Math.trunc(mjd) === days[index])?.ut1Utc).toBeCloseTo(
      Number(ut1),
      5,
    );
  });
}

const scansIn = (jobs: Job[]) =>
  [...new Set(jobs.flatMap((job) => valuesOf(job.calc(), "SCAN \\d+ IDENTIFIER")))].sort();
const stationsIn = (jobs: Job[]) =>
  [...new Set(jobs.flatMap((job) => valuesOf(job.input(), "TELESCOPE NAME \\d+")))].sort();

describe.skipIf(!onPath("vex2difx"))("real vex2difx", () => {
  it.each([
    ["1.5", SMALL, ""],
    ["2", SMALL_2, TWO_STREAMS],
  ])("writes the jobs that the view of a VEX %s file foretells", (_, text, settings) => {
    const { accepted, jobs } = vex2difx(text, settings);
    expect(accepted).toBe(true);
    for (const job of jobs) expectJobToMatch(read(text), job);
  });

  it.each(FAULTS)("stops at %s if and only if that is an error", (_, text, finding) => {
    const { accepted, output } = vex2difx(text, text.includes("$DATASTREAMS") ? TWO_STREAMS : "");
    expect(accepted, output).toBe(!finding.startsWith("error"));
  });

  it.each(ODD_BUT_VALID)("accepts %s", (_, text) => {
    expect(vex2difx(text).accepted).toBe(true);
  });

  it("takes bit streams in chan_def order, as the checker warns", () => {
    const [job] = vex2difx(BITS_SWAPPED, TWO_STREAMS).jobs;
    const recorded = read(BITS_SWAPPED)
      .setup("m", "Bb")
      ?.streams[0]?.channels.map(({ polarization }) => polarization);
    expect(recorded?.join("")).toBe("LRRL");
    expect(
      valuesOf(job?.input() ?? "", "REC BAND \\d+ POL")
        .slice(-4)
        .join(""),
    ).toBe("RLRL");
  });

  it("passes over undefined names in scans that are not correlated", () => {
    const rule = "SETUP s { }\nRULE r { scan = No0002\n setup = s }";
    expect(
      vex2difx(changed("mode = wide", "mode = x", changed("station = Cc", "station = Zz")), rule).accepted,
    ).toBe(true);
  });

  it.each(savedForms(SMALL))("accepts a file saved with %s once it is mended", (_, bytes) => {
    expect(vex2difx(bytes).accepted).toBe(!hasErrors(checkVex(bytes)));
    expect(vex2difx(fixVex(bytes).bytes).accepted).toBe(true);
  });

  it.each([false, true])("makes jobs of just what the edits leave (excise: %s)", (excise) => {
    const edited = read(SMALL).edit([
      { action: "drop-station", station: "Bb", excise },
      { action: "drop-flagged", excise },
      { action: "drop-unused-scans", excise },
      { action: "remove-eop" },
    ]);
    const { accepted, jobs } = vex2difx(edited.toBytes());
    expect([accepted, scansIn(jobs), stationsIn(jobs)]).toEqual([true, ["No0001", "No0003"], ["AA", "CC"]]);
    expect(valuesOf(jobs[0]?.calc() ?? "", "NUM EOPS")).toEqual(["0"]);
  });

  describe.skipIf(!hasTestData)("on real schedules", () => {
    it.each(corpusFiles("vex"))(
      "%s has no error if it is accepted, and is still accepted when edited",
      (file) => {
        const saved = readData("corpus", file);
        const { bytes, fixes } = fixVex(saved, { comments: true });
        if (hasErrors(checkVex(saved))) expect(vex2difx(saved).accepted).toBe(false);
        else expect(fixes.filter(({ code }) => code !== "NO_LAST_NEWLINE")).toEqual([]);

        const document = read(bytes);
        const whole = vex2difx(bytes);
        expect(whole.accepted && hasErrors(checkVex(document))).toBe(false);
        if (!whole.accepted) return;
        for (const job of [whole.jobs[0], whole.jobs.at(-1)]) expectJobToMatch(document, job as Job);

        // Keep the first job's scans, less its last station if it can spare one.
        const first = whole.jobs.slice(0, 1);
        const [kept, codes] = [scansIn(first), stationsIn(first)];
        const station = codes.length > 2 ? codes.at(-1) : undefined;
        for (const excise of [false, true]) {
          const edits: VexEdit[] = document.scans.flatMap(({ name }) =>
            kept.includes(name) ? [] : { action: "drop-scan", scan: name, excise },
          );
          if (station) edits.push({ action: "drop-station", station, excise });
          const { accepted, output, jobs } = vex2difx(
            document.edit([...edits, { action: "remove-eop" }]).toBytes(),
          );
          expect(accepted, output).toBe(true);
          expect(kept).toEqual(expect.arrayContaining(scansIn(jobs)));
          expect(stationsIn(jobs)).not.toContain(station);
        }
      },
    );
  });
});
