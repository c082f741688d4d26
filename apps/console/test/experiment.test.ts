import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeExampleExperiment } from "@difx/simulator";
import { describe, expect, it } from "vitest";
import { consoleService, expectAccessible, hasChromium, openConsole, screenshots } from "./console.js";
import { field, goToStep } from "./experiment-steps.js";

const button = (page, name) => page.getByRole("button", { name, exact: true });
const steps = (page) => page.getByRole("navigation", { name: "Steps" });

describe.skipIf(!hasChromium)("the view of a new experiment", () => {
  it("chooses data, scans and times, keeps the draft, applies the text that was edited, and then changes the experiment", async () => {
    const service = await consoleService();
    const { root } = service;
    const { vex } = await writeExampleExperiment(join(root, "obs"), { jobs: 4, stations: 3 });
    const page = await openConsole(service, "/experiment");
    const v2d = page.getByRole("textbox", { name: "The .v2d" });
    await page.getByLabel("A schedule on this computer").setInputFiles(vex);
    expect(await field(page, "Directory").inputValue()).toBe(join(root, "Experiment_1"));
    await button(page, "Call it demo").click();

    await goToStep(page, "Stations");
    await field(page, "Data source").selectOption("Files");
    await field(page, "Directory, or path with wildcards").fill(join(root, "obs", "data", "AA"));
    await button(page, "List files").click();
    await page.getByRole("grid", { name: "Files of AA" }).getByRole("checkbox").last().uncheck();
    await page.getByText("3 of 4 files ticked").waitFor();
    await expectAccessible(page);
    await screenshots(page, "experiment-stations");
    await button(page, "Generate file list…").click();
    await screenshots(page, "experiment-list");
    await button(page, "Generate").click();
    expect(await field(page, "Path of the file list").inputValue()).toBe(join(root, "demo", "aa.filelist"));
    await page.getByRole("link", { name: "BB", exact: true }).click();
    await field(page, "Data source").selectOption("Network");
    await field(page, "Port").fill("5000");
    await field(page, "Or UDP MTU (bytes)").fill("9000");
    await page.getByRole("link", { name: "CC", exact: true }).click();
    await field(page, "Data source").selectOption("Fake");

    await goToStep(page, "Template and tuning");
    await field(page, "Integration time").fill("0.5");
    await screenshots(page, "experiment-tuning");

    await goToStep(page, "Timeline");
    const timeline = page.getByRole("application", { name: "Timeline" });
    const details = page.getByRole("region", { name: "Timeline" }).getByRole("status");
    for (const key of [
      "Home",
      "ArrowDown",
      "ArrowDown",
      "ArrowDown",
      "ArrowRight",
      "s",
      "ArrowRight",
      "g",
      "ArrowLeft",
    ])
      await timeline.press(key);
    await details.getByText(/^CC in \w+2: dropped/).waitFor();
    await timeline.click({ position: { x: 90, y: 56 } });
    await details.getByText(/^\w+1: unused/).waitFor();
    await page.mouse.wheel(0, -1200);
    await timeline.hover({ position: { x: 500, y: 56 } });
    await details.getByText(/^\w+1: unused/).waitFor();
    await expectAccessible(page);
    await screenshots(page, "experiment-timeline");
    await goToStep(page, "Sources and scans");
    await page.getByRole("slider", { name: "End of the range" }).press("ArrowLeft");
    await steps(page).getByText("2 of 4 scans").waitFor();
    await button(page, "Undo").click();
    await steps(page).getByText("3 of 4 scans").waitFor();
    await page.getByRole("grid", { name: "Scans" }).getByRole("checkbox").last().uncheck();
    await expectAccessible(page);
    await screenshots(page, "experiment-scans");

    await page.getByRole("navigation", { name: "Views" }).getByRole("link", { name: "Settings" }).click();
    await page.goBack();
    await steps(page).getByText("2 of 4 scans").waitFor();
    await page.reload();
    await steps(page).getByText("1 marked gap").waitFor();

    await goToStep(page, ".v2d text");
    await v2d.getByText("UDP_MTU").waitFor();
    await v2d.press("Control+Home");
    await page.keyboard.insertText("maxGapp = 1\n");
    await page.getByRole("region", { name: "Findings" }).getByText("maxGapp").waitFor();
    await page.locator(".cm-lint-marker").first().waitFor();
    await screenshots(page, "experiment-v2d");
    await v2d.press("Control+Home");
    await page.keyboard.insertText("# <b>mine</b>: ");
    await page.getByRole("link", { name: "Review", exact: true }).click();
    const pass = join(root, "demo", "Production_Pass");
    expect(existsSync(pass)).toBe(false);
    await button(page, "Apply").click();
    await page.getByText("2 jobs listed").waitFor();
    await screenshots(page, "experiment-ready");
    const listed = {
      state: "unscheduled",
      experiment: { name: "demo" },
      pass: { name: "Production Pass", type: "production" },
    };
    expect(await service.jobs()).toMatchObject([listed, listed]);
    expect(readFileSync(join(pass, "demo.v2d"), "utf8")).toMatch(
      /^# <b>mine<\/b>: maxGapp = 1\n.*networkPort = 5000/s,
    );
    expect(readFileSync(join(pass, "demo.vex"), "utf8").match(/^\s*\*\s*station = CC/gm)).toHaveLength(1);

    await page.getByRole("link", { name: "Add a pass" }).click();
    await page.getByRole("heading", { name: "Experiment demo" }).waitFor();
    // The tuning of the last experiment is remembered.
    await steps(page).getByText("1 value set").waitFor();
    await button(page, "Move…").click();
    await field(page, "New directory").fill(join(root, "moved"));
    await screenshots(page, "experiment-move");
    await field(page, "New directory").press("Enter");
    await page.getByRole("region", { name: "On the host" }).getByText(join(root, "moved")).waitFor();
    await button(page, "Run calc… Production_Pass/demo.v2d").click();
    await button(page, "Run calc").click();
    await page.getByText("Calc has made 2 of 2 delay models").waitFor();
    await button(page, "New pass like this Production_Pass/demo.v2d").click();
    await page.getByText("Settings start from").waitFor();
    expect(await field(page, "Pass").inputValue()).toBe("Clock Pass");
    await screenshots(page, "experiment-existing");
    await expectAccessible(page);
    await page.getByRole("link", { name: "Review", exact: true }).click();
    await page.getByRole("row", { name: /AA 2 File list .* 2 present/ }).waitFor();
    await screenshots(page, "experiment-review");
    await expectAccessible(page);
    await button(page, "Apply").click();
    await page.getByRole("heading", { name: "demo is ready" }).waitFor();
    expect((await service.jobs()).map(({ id, input }) => [id, input.slice(root.length)])).toEqual(
      ["Production", "Clock"].flatMap((type, index) =>
        [1, 2].map((job) => [2 * index + job, `/moved/${type}_Pass/demo_${job}.input`]),
      ),
    );
    expect(readFileSync(join(root, "moved", "Clock_Pass", "demo.v2d"), "utf8")).toContain("tInt = 0.5");
  });

  it("follows the name with the antenna defaults, prefers downloaded days, and asks before it goes on", async () => {
    const service = await consoleService();
    const { root, client } = service;
    const { vex } = await writeExampleExperiment(join(root, "obs"), { jobs: 1, stations: 2 });
    const day = Math.floor(
      Number(readFileSync(join(root, "obs", "demo.aa.filelist"), "utf8").match(/ (\d{5}\.\d+)/)[1]),
    );
    const rows = [-3, -2, -1, 0, 1, 2, 3].map(
      (offset) => `${(day + offset + 2_400_000.5).toFixed(1)}  1.2340  3.4560 -37123456  0.0010 0.0010 10.0`,
    );
    const table = join(root, "finals.erp");
    writeFileSync(
      table,
      `EOP-MOD Ver 2.0  ${rows[0].split(" ")[0]}   1.00  7  UT1-TAI   UNDEF\n${rows.join("\n")}\n`,
    );
    const defaults = [{ station: "$ANT", kind: "files", path: `${root}/$EXP/data/$ANT` }];
    await client.call("PATCH", "/settings", {
      body: {
        values: { "tables.eop": [table], "tables.taiUtc": 37, "experiment.antennaDefaults": defaults },
      },
    });
    await client.post("/eop/update");

    const page = await openConsole(service, "/experiment");
    await screenshots(page, "experiment-start");
    await field(page, "Path or address of the schedule").fill(vex);
    await button(page, "Load the schedule").click();
    await field(page, "Name").fill("obs");
    await page.getByRole("link", { name: "BB 1 file" }).waitFor();
    await screenshots(page, "experiment-names");
    await field(page, "Name").fill("other");
    await page.getByRole("link", { name: "BB No data source" }).waitFor();

    await goToStep(page, "Earth orientation");
    await page.getByRole("radio", { name: "Use the downloaded table", checked: true }).waitFor();
    await screenshots(page, "experiment-eop");
    await button(page, "View the Earth orientation table").click();
    await page.getByRole("dialog").getByText("EOP-MOD").waitFor();
    await page.keyboard.press("Escape");
    await goToStep(page, "Schedule text");
    await page
      .getByRole("textbox", { name: "The schedule's text" })
      .fill(readFileSync(vex, "utf8").replaceAll("SIMULATED", "EDITED"));
    await screenshots(page, "experiment-text");
    await button(page, "Parse content").click();
    await goToStep(page, "Sources and scans");
    await page.getByRole("checkbox", { name: "Use source EDITED" }).uncheck();
    await page.getByRole("grid", { name: "Sources" }).getByText("EDITED").hover();
    await page.getByRole("tooltip").getByText("Dropped: No0001").waitFor();
    await page.getByRole("link", { name: "Review", exact: true }).click();
    await button(page, "Apply").click();
    await page.getByRole("dialog").getByText("No scan is left with two stations").waitFor();
    await button(page, "Cancel").click();
    await button(page, "Discard").click();
    await page.getByRole("dialog").getByRole("button", { name: "Discard" }).click();
    await page.getByText("Start with the experiment's .vex file").waitFor();
    expect(existsSync(join(root, "other"))).toBe(false);
  });
});
