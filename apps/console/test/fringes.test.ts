import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LocalHost } from "@difx/host";
import { writeExampleExperiment } from "@difx/simulator";
import { describe, expect, it } from "vitest";
import { consoleService, expectAccessible, hasChromium, openConsole, screenshots } from "./console.js";
import { planClocks, shownDelay } from "./fringes-steps.js";

describe.skipIf(!hasChromium)("the fringes view", { timeout: 300_000 }, () => {
  it("watches a job from before its run, plots it, and corrects a clock", async () => {
    const service = await consoleService({
      settings: { "scheduler.recordFringes": true },
      simulator: { fringes: { BB: { delayUs: 0.4 }, DD: "none" } },
    });
    const { v2d } = await writeExampleExperiment(join(service.root, "r4771"), { jobs: 1, stations: 4 });
    const paths = await new LocalHost({ env: service.env }).makeJobs(v2d);
    const bins = join(service.root, "bins");
    writeFileSync(bins, "NUM PULSAR BINS:    2\nSCRUNCH OUTPUT:     FALSE\n");
    const binning = `PULSAR BINNING:     TRUE\nPULSAR CONFIG FILE: ${bins}`;
    writeFileSync(paths[0], readFileSync(paths[0], "utf8").replace(/^PULSAR BINNING:.*/m, binning));
    await service.client.post("/jobs", { paths, schedule: false });
    const page = await openConsole(service, "/fringes/1");
    const see = (text) => page.getByText(text).first().waitFor();
    const press = (name) => page.getByRole("button", { name, exact: true }).click();
    await see("The job has not begun");
    await press("Connection…");
    await page.getByRole("dialog").getByText(`127.0.0.1:${service.port}`).waitFor();
    await see("Waiting for the job to begin");

    await service.client.post("/jobs/schedule", { ids: [1] });
    await see(/The end of the run, after \d+ periods/);
    await page.getByRole("img", { name: "The size of each update" }).waitFor();
    await screenshots(page, "fringes-connection");
    await page.keyboard.press("Escape");
    expect(await shownDelay(page, "BB-CC")).toBeCloseTo(-400, -1.5);
    await page.getByRole("button", { name: "AA-DD: no fringe" }).waitFor();
    await see("No fringe to DD.");
    await page.getByRole("button", { name: "AA-BB: S/N" }).click();
    await screenshots(page, "fringes-baselines");
    await expectAccessible(page);

    await page.getByLabel("Pulsar bin").selectOption("1");
    const asked = page.waitForRequest(/fringes\/live.*spectra.*pulsarBin=1/);
    await page.getByRole("link", { name: "Plot its spectra" }).click();
    await asked;
    const lag = page.getByRole("img", { name: /^AA-BB.*Lag by Delay/ }).first();
    await see(/Mean: delay (39|40)\d/);
    await page.getByRole("status", { name: "Watch" }).getByText("All read").waitFor();
    const slider = page.getByRole("slider", { name: "Period" });
    const last = Number(await slider.inputValue());
    await lag.locator(".u-over").hover();
    await page.mouse.wheel(0, -100);
    await see(`Period ${last - 1} of ${last}`);
    await slider.press("ArrowLeft");
    await see(`Period ${last - 2} of ${last}`);
    await screenshots(page, "fringes-plots");
    await expectAccessible(page);

    await page.getByLabel("Pulsar bin").selectOption("0");
    await page.getByText("All periods").click();
    await page.getByLabel("Channel summary").check();
    await page.getByRole("checkbox", { name: "Phase" }).uncheck();
    await page.getByLabel("Telescope 1").selectOption("BB");
    await press("Single products");
    await press("Tick none");
    await page.getByRole("group", { name: "Single products" }).getByRole("checkbox").first().check();
    await see(/match(es)?, 1 ticked/);
    await press("Apply");
    await page.getByRole("img", { name: /^BB-BB.*Amplitude by Period/ }).waitFor();
    expect(await page.getByRole("img", { name: /Phase by/ }).count()).toBe(0);
    const [download] = await Promise.all([page.waitForEvent("download"), press("Save as SVG")]);
    expect(readFileSync(await download.path(), "utf8")).toMatch(
      /^<svg.*Channel summary.*BB-BB.*>Period<.*>Delay \(ns\)<.*>S\/N</s,
    );
    await page.goBack();
    await page
      .getByRole("img", { name: /^AA-BB.*Amplitude by Period/ })
      .first()
      .waitFor();
    await screenshots(page, "fringes-periods");

    await page.getByRole("link", { name: "Other jobs" }).click();
    await page.getByRole("row", { name: "demo_1" }).getByText("No fringe: DD").waitFor();
    await screenshots(page, "fringes-jobs");
    await page.getByRole("link", { name: "demo_1" }).click();
    await planClocks(page);
    await page.getByRole("row", { name: "DD" }).getByText("Left alone: no fringe").waitFor();
    await screenshots(page, "fringes-clocks");
    await expectAccessible(page);

    const reader = await openConsole(service, "/fringes/1/clocks", { role: "read-only" });
    await planClocks(reader);
    expect(await reader.getByRole("button", { name: /Apply|again|Force/ }).count()).toBe(0);
    await reader.close();

    await press("Apply to BB");
    await see("The file has the new clocks");
    await press("Find the clocks");
    await page.getByRole("row", { name: "BB" }).getByText("Corrected since this run").waitFor();
    await screenshots(page, "fringes-corrected");
    await press("Force a plan for BB");
    await see(/^\+\s+deltaClock\s*=\s*-0\.(79|80)/);
    await screenshots(page, "fringes-forced");
  });
});
