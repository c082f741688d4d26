import { appendFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LocalHost } from "@difx/host";
import { writeExampleExperiment } from "@difx/simulator";
import { until } from "@difx/testing";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { consoleService, expectAccessible, hasChromium, openConsole, screenshots } from "./console.js";

const beside = (input, extension) => input.replace(/input$/, extension);
const read = (input, extension) => readFileSync(beside(input, extension), "utf8");

function controls(page) {
  return {
    press: (name) => page.getByRole("button", { name, exact: true }).click(),
    answer: (name) => page.getByRole("dialog").getByRole("button", { name, exact: true }).click(),
    open: (name) =>
      page.getByRole("navigation", { name: "Parts of the job" }).getByRole("link", { name }).first().click(),
    state: (text) => page.getByRole("status", { name: "State" }).getByText(text, { exact: true }).waitFor(),
    see: (text) => page.getByText(text).first().waitFor(),
  };
}

describe.skipIf(!hasChromium)("the job view", { timeout: 180_000 }, () => {
  it("goes from a missing station through a rebuild and a choice of machines to runs, and shows a reader no controls", async () => {
    const service = await consoleService({ nodes: true });
    const { v2d } = await writeExampleExperiment(join(service.root, "r4771"), { jobs: 1, stations: 4 });
    const [input] = await new LocalHost({ env: service.env }).makeJobs(v2d);
    await service.client.post("/jobs", { paths: [input], schedule: false });
    rmSync((await service.client.get("/jobs/1/machines")).streams[2].files[0]);
    await service.client.post("/jobs/schedule", { ids: [1] });
    const page = await openConsole(service, "/jobs/1/log");
    const { press, answer, open, state, see } = controls(page);
    await state("Missing Data (CC)");
    await see("ended before launch, so it has no log");
    await page.getByRole("region", { name: "Log" }).getByText("No data for CC").waitFor();
    await screenshots(page, "job-refused");

    await page.getByRole("link", { name: "See its data sources" }).click();
    await page.getByRole("row", { name: "Skip CC" }).getByText("Missing", { exact: true }).waitFor();
    await page.getByRole("row", { name: "mark5-sim1" }).getByText("It is a Mark5 unit").waitFor();
    await expectAccessible(page);
    await screenshots(page, "job-machines");
    for (const station of ["AA", "BB", "CC"]) await page.getByLabel(`Skip ${station}`).check();
    await see("At least two stations must remain");
    for (const station of ["AA", "BB"]) await page.getByLabel(`Skip ${station}`).uncheck();
    await press("Rebuild job…");
    await page.getByRole("dialog").getByText("AA, BB, DD", { exact: true }).waitFor();
    await screenshots(page, "job-rebuild");
    await answer("Rebuild");
    await page.getByRole("row", { name: "CC Skipped" }).waitFor();
    await state("Unscheduled");

    await press("Deselect all");
    await see("This cannot work: no processor is named");
    await page.getByLabel("Node for BB").selectOption("sim-node2");
    await page.getByLabel("Process on sim-node3").check();
    await page.getByLabel("Threads on sim-node3").fill("40");
    await see("sim-node3 has 16 cores for 40 threads");
    await page.getByLabel("Process on sim-node2").check();
    const probe = vi
      .spyOn(LocalHost.prototype, "probeNode")
      .mockImplementation(async (node) => node !== "sim-node2");
    onTestFinished(() => probe.mockRestore());
    await press("Test nodes");
    await page.getByRole("row", { name: "Process on sim-node2" }).getByText("No response").waitFor();
    await see("40 threads on 1 node");
    await page.getByRole("row", { name: "sim-node3" }).getByText("Responds").waitFor();
    await screenshots(page, "job-override");
    await press("Apply");
    await see("From the job's own .machines");
    expect(read(input, "machines").trim().split("\n").slice(2)).toEqual([
      "sim-node2",
      expect.any(String),
      "sim-node3",
    ]);

    await press("Start");
    await open("Log");
    await page.getByLabel("The job's log").getByText("STATUS Done").first().waitFor();
    await state("Done without CC");
    expect(read(input, "threads")).toMatch(/^40$/m);
    await page.getByRole("grid", { name: "The job's messages" }).getByText("Done without CC").waitFor();
    await press("Start");
    await page.getByRole("dialog").getByText(beside(input, "difx")).waitFor();
    await screenshots(page, "job-force");
    // The queue's own tests rename output aside, so this start goes no further than the page.
    await page.route(/\/jobs\/(schedule|move)$/, (route) => route.fulfill({ json: { jobs: [] } }));
    const sent = [/\/schedule$/, /\/move$/].map((path) => page.waitForResponse(path));
    const [scheduled] = await Promise.all([...sent, answer("Rename and start")]);
    expect(scheduled.request().postDataJSON().options).toMatchObject({ force: true, deleteOutput: false });
    await page.unrouteAll();
    writeFileSync(beside(input, "difx/earlier"), "");
    await press("Other ways to start");
    await page.getByRole("menuitem", { name: "deleting" }).click();
    await answer("Delete and start");
    await open("Attempts (3)");
    await state("Done without CC");
    expect(["difx/earlier", "difx.1"].filter((name) => existsSync(beside(input, name)))).toEqual([]);
    await page.getByText("sim-node3 ×40").waitFor();
    await screenshots(page, "job-attempts");
    await page.getByRole("row", { name: "Missing Data" }).click();
    await page.waitForURL("**/jobs/1/attempts/1");
    await see("Nothing was launched");

    const { inputs } = await service.pass("modules", {
      jobs: 1,
      stations: 3,
      modules: { AA: "SIM+0003", BB: "SIM+0009" },
    });
    const sources = read(inputs[0], "input").replace(/^(DATA SOURCE: +)FILE$/m, "$1NETWORK");
    const ports = [0, 1, 2].map((n) => `PORT NUM ${n}:         5210${n}\nTCP WINDOW (KB) ${n}:  0\n`);
    writeFileSync(inputs[0], `${sources}# NETWORK TABLE ####!\n${ports.join("")}`);
    await service.client.post("/jobs", { paths: inputs, schedule: false });
    await page.goto(`${service.url}/jobs/2?token=${service.tokens["read-only"]}`);
    await see("SIM+0003 is in mark5-sim2");
    await see("This cannot work: no Mark5 unit holds BB's module SIM+0009");
    await see("Received on port 52102");
    await screenshots(page, "job-modules");
    expect(await page.getByRole("main").locator("button, input, select").count()).toBe(0);
  });

  it("opens the log at a failure, stops and restarts a job, and edits its files", async () => {
    const service = await consoleService({ simulator: { speed: 4, faults: { demo_1: "too-few-ranks" } } });
    const { inputs } = await service.pass("demo", { seconds: 600 });
    const stamp = "Sun Dec 20 04:32:15 2026   0 head";
    writeFileSync(beside(inputs[0], "difxlog"), `${stamp} FATAL  <b>an earlier run</b>\n`);
    await service.client.post("/jobs", { paths: inputs });
    const page = await openConsole(service, "/jobs/1/log", { expectedErrors: /409/ });
    const { press, answer, open, state, see } = controls(page);
    await state("Failed");
    const current = page.locator(".cm-activeLine[data-level=error]");
    expect(await current.textContent()).toMatch(/FATAL {2}(?!<b>)/);
    await expectAccessible(page);
    await screenshots(page, "job-failure");
    await page.getByRole("button", { name: "Earlier lines" }).click();
    await see("<b>an earlier run</b>");

    await page.goto(`${service.url}/jobs/2/log`);
    await state("Running");
    appendFileSync(beside(inputs[1], "difxlog"), `${stamp} WARNING  it grows\n`);
    await page.locator("[data-level=warning]", { hasText: "it grows" }).waitFor();
    await screenshots(page, "job-running");
    await press("Stop");
    await answer("Stop");
    await state("Terminated");
    await press("Other ways to start");
    await page.getByRole("menuitem", { name: "Restart" }).click();
    await page.getByLabel("Seconds into the job").fill("600");
    await see("less than 600");
    await page.getByLabel("Seconds into the job").fill("598");
    await answer("Restart");
    await see("The restart leaves");
    await press("Config test");
    await state("Config Passed");

    const original = read(inputs[1], "calc").replaceAll("\n", "\r\n");
    writeFileSync(beside(inputs[1], "calc"), original);
    const type = async (text) => {
      await page.getByLabel("Text of the .calc").press("Control+End");
      await page.keyboard.insertText(text);
    };
    await open(".calc");
    await type("dropped");
    await press("Refresh");
    await page.getByText("Not saved").first().waitFor({ state: "detached" });
    await type("# mine  ");
    await screenshots(page, "job-editor");
    await page.getByRole("link", { name: "Fringes" }).last().click();
    await page.getByRole("dialog").getByText(beside(inputs[1], "calc")).waitFor();
    await answer("Cancel");
    await open(".threads");
    await page.goBack();
    writeFileSync(beside(inputs[1], "calc"), "theirs");
    await press("Save");
    await see("it has changed since it was read");
    expect(read(inputs[1], "calc")).toBe("theirs");
    await press("Overwrite it with my text");
    await until(() => read(inputs[1], "calc") === `${original}# mine  `);
    await see("Saved demo_2's .calc");
    await page.getByRole("navigation", { name: "Views" }).getByRole("link", { name: "Messages" }).click();
    await page.goBack();
    await type("lost");
    await page.evaluate("history.forward()");
    await answer("Leave");
    await page.waitForURL("**/messages");
  });
});
