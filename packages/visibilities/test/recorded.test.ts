import { parseInput } from "@difx/job-files";
import { corpusFiles, hasTestData, readData } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { eventsIn, fringesIn } from "./synthetic.js";

describe.skipIf(!hasTestData)("real visibilities", () => {
  it("give all 48 recorded fringes within 10 ns, with their S/N and rate", async () => {
    const { jobs, rebuilt } = JSON.parse(Buffer.from(readData("recorded/tst01/expected.json")).toString());
    let matched = 0;
    const runs = [
      ...Object.entries(jobs).map(([name, job]) => [`recorded/tst01/pass/${name}`, job]),
      ["recorded/tst01/cases/rebuild/tst01_2", rebuilt.tst01_2],
    ];
    for (const [stem, { fringes }] of runs) {
      const job = { definition: parseInput(readData(`${stem}.input`)) };
      const bytes = readData(`${stem}.difx/DIFX_58948_0${job.definition.startSeconds}.s0000.b0000`);
      const found = await fringesIn(job, bytes, { bands: true });
      for (const { baseline, freqIndex, delayUs, snr, amplitude, fringeRateHz } of fringes) {
        const ours = found.find(({ stations }) => stations.join("-") === baseline).products[freqIndex];
        expect(Math.abs(ours.delayNs - 1000 * delayUs)).toBeLessThan(1);
        expect([ours.detected, ours.snr / snr, ours.amplitude / amplitude, ours.rateHz]).toEqual([
          true,
          expect.closeTo(1, 1),
          expect.closeTo(1),
          expect.closeTo(fringeRateHz, 4),
        ]);
        matched++;
      }
    }
    expect(matched).toBe(48);
  });

  it.each(corpusFiles("swin"))(
    "%s reads without damage, and has a fringe unless it is empty",
    async (file) => {
      const source = file.slice("swin/".length).split("--")[0];
      const input = corpusFiles("input").find((name) => name.includes(`/${source}--`));
      const bytes = readData(`corpus/${file}`);
      const events = await eventsIn({ definition: parseInput(readData(`corpus/${input}`)) }, bytes);
      expect(events.filter(({ kind }) => kind === "malformed")).toEqual([]);
      const detections = events.flatMap((event) => event.baselines ?? []).map(({ detected }) => detected);
      expect(detections).toEqual(bytes.length > 0 ? [true] : []);
    },
  );
});
