import { rmSync } from "node:fs";
import { join } from "node:path";
import { writeExampleExperiment } from "@difx/simulator";
import { describe, expect, it } from "vitest";
import { consoleService, expectAccessible, hasChromium, openConsole, screenshots } from "./console.js";
import { makeExperiment } from "./experiment-steps.js";
import { planClocks, shownDelay } from "./fringes-steps.js";

function controls(page) {
  const table = page.getByLabel("Jobs", { exact: true });
  return {
    row: (name) => table.getByRole("row").filter({ has: page.getByText(name, { exact: true }) }),
    view: (name) => page.getByRole("navigation", { name: "Views" }).getByRole("link", { name }).click(),
    press: (name, scope = page) => scope.getByRole("button", { name, exact: true }).click(),
    state: (text) => page.getByRole("status", { name: "State" }).getByText(text, { exact: true }).waitFor(),
    dialog: page.getByRole("dialog"),
  };
}

describe.skipIf(!hasChromium)("an operator's night", { timeout: 240_000 }, () => {
  it("goes from a .vex through a run, a missing station and a rebuild, to fringes and applied clocks", async () => {
    const service = await consoleService();
    const observed = join(service.root, "observed");
    const { vex, dataFiles } = await writeExampleExperiment(observed, { jobs: 2, stations: 3 });
    const page = await openConsole(service);
    const { row, view, press, state, dialog } = controls(page);
    await makeExperiment(page, { vex, name: "r4771", recordings: join(observed, "data") });
    rmSync(dataFiles.find((path) => /cc_no0002/.test(path)));
    const [first, second] = (await service.jobs()).map(({ name }) => name);

    await view("Queue");
    await row("r4771").getByRole("checkbox").click();
    await press("Schedule");
    await row(first).getByText("Done", { exact: true }).waitFor();
    await row(second).getByText("Missing Data (CC)").waitFor();

    await row(second).getByRole("link", { name: second, exact: true }).click();
    await page.getByLabel("Skip CC").check();
    await press("Rebuild job…");
    await press("Rebuild", dialog);
    await state("Unscheduled");
    await press("Start");
    await state("Done without CC");

    await view("Queue");
    await row(first).getByRole("link", { name: first, exact: true }).click();
    await page.getByRole("main").getByRole("link", { name: "Fringes" }).click();
    expect(await shownDelay(page, "AA-BB")).toBeGreaterThan(300);
    await planClocks(page, "pass");
    await press("Apply to BB");
    await press("Run this job again…");
    await press("Run again", dialog);
    await page.getByRole("table", { name: "S/N of each baseline" }).waitFor();
    expect(Math.abs(await shownDelay(page, "AA-BB"))).toBeLessThan(15);
    // The correction makes both jobs again, and only the first was asked to run.
    expect((await service.ended()).map(({ state }) => state)).toEqual(["done", "unscheduled"]);
  });

  it("changes a setting, inspects a module, outlasts a restart with no stale row, and stops a job", async () => {
    const service = await consoleService({ nodes: true, simulator: { speed: 5 } });
    const { inputs } = await service.pass("r4771", { jobs: 3, seconds: 3000 });
    await service.client.post("/jobs", { paths: inputs });
    // The browser itself reports each request that finds the service gone.
    const expectedErrors = /net::ERR_(CONNECTION_(REFUSED|RESET)|INCOMPLETE_CHUNKED_ENCODING|EMPTY_RESPONSE)/;
    const page = await openConsole(service, "/settings", { expectedErrors });
    const { row, view, press, state, dialog } = controls(page);

    await page.getByRole("navigation", { name: "Settings" }).getByRole("link", { name: "Queue" }).click();
    await page.getByRole("textbox", { name: "Jobs at once" }).fill("2");
    await page.keyboard.press("Enter");
    await view("Hardware");
    await page.getByRole("link", { name: "SIM+0003" }).first().click();
    await page
      .getByRole("alert")
      .getByText(/Drive 5: Reallocated/)
      .waitFor();
    await view("Queue");
    await row("demo_2").getByText("Running").waitFor();

    await service.close();
    await page.getByText("The connection to the scheduler is lost").waitFor();
    await screenshots(page, "lost");
    await expectAccessible(page);
    await service.reopen();
    await service.client.post("/jobs/remove", { ids: [3] });
    await page.getByText("The connection to the scheduler is lost").waitFor({ state: "detached" });
    await row("demo_3").waitFor({ state: "detached" });

    await row("demo_1").getByRole("link", { name: "demo_1", exact: true }).click();
    await state("Running");
    await press("Stop");
    await press("Stop", dialog);
    await state("Terminated");
    expect((await service.jobs()).map(({ state, attempts }) => [state, attempts])).toEqual([
      ["stopped", 1],
      ["running", 0],
    ]);
  });
});
