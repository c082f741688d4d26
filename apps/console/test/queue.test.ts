import { createSocket } from "node:dgram";
import { existsSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { encodeMessage } from "@difx/messages";
import { simulatorEnvironment } from "@difx/simulator";
import { freeUdpPort, until } from "@difx/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import { ScriptedHost } from "../../../packages/jobs/test/scripted-host.js";
import { hasServer, job, stockDatabase } from "../../../packages/store/test/difxdb-servers.js";
import { consoleService, expectAccessible, hasChromium, openConsole, screenshots } from "./console.js";

/** What an operator does with the queue's table. */
function queueOf(page) {
  const table = page.getByLabel("Jobs", { exact: true });
  const row = (name) => table.getByRole("row").filter({ has: page.getByText(name, { exact: true }) });
  const button = (name) => page.getByRole("button", { name, exact: true });
  const item = (name) => page.getByRole("menu").getByText(name, { exact: true }).click();
  const shown = () => table.locator("[data-kind=job]").allInnerTexts();
  return {
    ...{ table, row, button, item },
    dialog: page.getByRole("dialog"),
    /** Waits until just these jobs are shown, in this order. */
    shows: (...names) => expect.poll(shown, { timeout: 30_000 }).toEqual(names),
    choose: async (menu, name) => {
      await button(menu).click();
      await item(name);
    },
  };
}

describe.skipIf(!hasChromium)("the queue", () => {
  it("locates a pass, runs it, and leads from what went wrong to its log", async () => {
    const faults = { demo_2: "rank-killed", demo_3: "data-file-short" };
    const service = await consoleService({
      simulator: { faults, fringes: { BB: "none" } },
      settings: { "scheduler.recordFringes": true, "scheduler.flagNoFringe": true },
    });
    await service.pass("r<b>1", { jobs: 4, stations: 3 });
    const page = await openConsole(service);
    const { table, row, button, dialog, shows, choose } = queueOf(page);

    await button("Locate on disk").click();
    await dialog.getByLabel("Path on the host").first().fill(`${service.root}/r*/pass/*.input`);
    await page.keyboard.press("Enter");
    await dialog.getByLabel("Add demo_4").click();
    await expectAccessible(page);
    await button("Add 3 jobs").click();
    await shows("demo_1", "demo_2", "demo_3");
    await row("demo_1").getByText("No0001").waitFor();

    await row("demo_1").getByRole("checkbox").click();
    await row("demo_3")
      .getByRole("checkbox")
      .click({ modifiers: ["Shift"] });
    await page.getByText("3 jobs selected").waitFor();
    await button("Schedule").click();
    await until(async () => (await service.jobs()).every(({ attempts }) => attempts > 0));
    await row("r<b>1").getByLabel("2 complete, 1 failed").waitFor();
    expect(await row("demo_1").textContent()).toMatch(/100%Done\d/);
    await choose("Show", "Weights as plots");
    await page.keyboard.press("Escape");
    await row("demo_3")
      .getByText(/CC\s*0\.00/)
      .waitFor();
    await expectAccessible(page);
    await choose("Menu of pass", "Select incomplete");
    await choose("Show", "Only selected jobs");
    await shows("demo_2");
    await page.goBack();
    await button("Unselect all").click();
    await screenshots(page, "queue");

    await page.getByLabel("Search jobs").fill("no0003 DEMO");
    await shows("demo_3");
    await page.reload();
    await shows("demo_3");
    await button("Failed 1").click();
    await page.getByText("No job matches").waitFor();
    await button("Show all jobs").click();
    await choose("Show", "Collapse all");
    await shows();
    await button("Failed 1").click();
    await shows("demo_2");
    await page.goBack();
    await table.press("ArrowRight");
    await table.press("ArrowDown");
    await table.press("Enter");
    await shows("demo_1", "demo_2", "demo_3");

    await choose("Columns of the queue", "Show all");
    await page.keyboard.press("Escape");
    expect(await row("demo_1").textContent()).toMatch(/SIMULATED[\s\S]+demo_1\.input[\s\S]+demo_1\.difx/);

    await button("Scans by station").click();
    await page
      .getByRole("row", { name: /No0003/ })
      .getByLabel("CC: Data missing")
      .waitFor();
    await page
      .getByRole("row", { name: /No0001/ })
      .getByLabel("CC: Correlated, weight 1.00")
      .waitFor();
    await expectAccessible(page);
    await screenshots(page, "queue-grid");
    await page.goBack();
    expect(await row("demo_1").getByRole("link", { name: "No fringe: BB" }).getAttribute("href")).toBe(
      "/fringes/1",
    );
    await page.getByRole("link", { name: "Log of demo_2" }).click();
    expect(new URL(page.url()).pathname).toBe("/jobs/2/log");
  });

  it("watches a place, renames and deletes; says why jobs wait, reorders them, and stops one", async () => {
    const host = new ScriptedHost(simulatorEnvironment({ port: await freeUdpPort() }));
    host.happenings = () => [{ kind: "status", state: "Running", weights: [1, 1], at: Date.now() }];
    const service = await consoleService({ host, settings: { "scheduler.watchSeconds": 0.25 } });
    const { inputs } = await service.pass("r[1]", { jobs: 4 });
    const pass = dirname(inputs[0]);
    writeFileSync(join(pass, "notes.txt"), "mine");
    const page = await openConsole(service, "/queue?locate=disk");
    const { table, row, button, item, dialog, shows, choose } = queueOf(page);
    await button("Update now").click();
    await dialog.getByLabel("Add demo_4").click();
    await dialog.getByLabel("Auto update").check();
    await button("Add 3 jobs").click();
    await dialog.waitFor({ state: "detached" });
    await shows("demo_1", "demo_2", "demo_3");

    await choose("Menu of pass", "Set type…");
    await button("clock").click();
    await button("Set type").click();
    await row("pass").getByText("clock").waitFor();
    await choose("Menu of pass", "Rename…");
    await dialog.getByLabel("Name", { exact: true }).fill("first");
    await page.keyboard.press("Enter");
    await choose("Menu of first", "Run calc");
    await page.getByText("Calc has made the model of 3 jobs").waitFor();

    await choose("Menu of demo_2", "Remove from the queue…");
    await button("Remove").click();
    await choose("Menu of demo_1", "Delete from disk…");
    expect(await dialog.getByRole("list").textContent()).not.toContain("demo_2");
    await button("Delete").click();
    await shows("demo_3");
    await until(() => !existsSync(inputs[0]));
    expect(existsSync(inputs[1])).toBe(true);

    await choose("Menu of first", "Delete the pass…");
    await dialog.getByText(join(pass, "notes.txt")).waitFor();
    await expect.poll(() => page.evaluate("document.activeElement.textContent")).toBe("Cancel");
    await button("Delete").click();
    await page.getByText("The queue is empty").waitFor();
    await until(() => !existsSync(pass));
    await service.pass("later", { jobs: 4 });
    await shows("demo_1", "demo_2", "demo_3", "demo_4");

    await button("Pause queue").click();
    await page.getByText("Paused: no job will start").waitFor();
    await choose("Select and schedule", "Schedule all");
    await button("Run order").click();
    await row("demo_1").getByText("the queue is paused").waitFor();

    await row("demo_4").dragTo(row("demo_1"), { targetPosition: { x: 300, y: 4 } });
    await shows("demo_4", "demo_1", "demo_2", "demo_3");
    await table.press("Alt+ArrowDown");
    await shows("demo_1", "demo_4", "demo_2", "demo_3");
    await table.press("Alt+End");
    await shows("demo_1", "demo_2", "demo_3", "demo_4");
    await table.press("m");
    await item("Unschedule");
    await shows("demo_1", "demo_2", "demo_3");
    await choose("Menu of demo_3", "Move up");
    await shows("demo_1", "demo_3", "demo_2");
    await table.press("Home");
    await table.press("Shift+ArrowDown");
    await choose("More", "Hold");
    await row("demo_3").getByText("Held", { exact: true }).waitFor();
    await table.press("Escape");

    await button("Tree").click();
    await choose("Menu of demo_4", "Schedule with options…");
    await dialog.getByLabel("Priority").fill("5");
    await dialog.getByLabel("Retries").fill("2");
    await dialog.getByLabel("Not before").fill("2999-01-02T03:04");
    await dialog.getByLabel("Run finished jobs again").check();
    await dialog.getByRole("button", { name: "Schedule" }).click();
    await row("demo_4").getByText("Scheduled (1)").waitFor();
    expect((await service.jobs())[3]).toMatchObject({ priority: 5, retries: 2, options: { force: true } });
    await choose("Menu of demo_2", "Pause the queue after this job");
    await button("Resume queue").click();
    await row("demo_4").getByText("not to start before 2999-01-02 03:04:00 UTC").waitFor();

    await row("demo_2").getByLabel("Weight 1.00").first().waitFor();
    await page.getByText("Pauses after demo_2").waitFor();
    await choose("Menu of demo_2", "Stop…");
    await dialog.getByRole("button", { name: "Stop" }).click();
    await row("demo_2").getByText("Terminated", { exact: true }).waitFor();
    await button("Resume queue").waitFor();
    await choose("Menu of demo_3", "Start, ahead of the line");
    await row("demo_3").getByText("Scheduled (1)").waitFor();
  });

  it("arranges and detaches its panes, and gives a reader no controls", async () => {
    const service = await consoleService();
    const [listed] = (await service.pass()).inputs;
    await service.client.post("/jobs", { paths: [listed], schedule: false });
    const page = await openConsole(service, "/", { role: "read-only" });
    const { table, row, button, choose } = queueOf(page);
    const times = { jobStartMjd: 60_000, visibilityMjd: 60_000.25, jobStopMjd: 60_001 };
    const socket = createSocket("udp4");
    const report = () => {
      for (const [identifier, input] of [["demo_1", listed], ["demo_2"]]) {
        const header = { from: "node1", to: [], identifier, mpiProcessId: 0, sequence: 1 };
        const status = { kind: "status", header, input, state: "Running", text: "", weights: [], ...times };
        socket.send(encodeMessage(status), service.messagePort, "127.0.0.1");
      }
    };
    const timer = setInterval(report, 500);
    onTestFinished(() => {
      clearInterval(timer);
      socket.close();
    });
    await row("Jobs not in queue").waitFor();
    await row("demo_1").getByLabel("Sending messages").waitFor();
    for (const name of ["demo_1", "demo_2"]) expect(await row(name).textContent()).toMatch(/25%Running/);
    clearInterval(timer);
    expect(await row("demo_2").getByRole("button").count()).toBe(0);
    expect(await table.getByRole("checkbox").count()).toBe(0);
    expect(await button("Pause queue").or(button("Add jobs")).count()).toBe(0);
    await button("Menu of demo_1").click();
    expect(await page.getByRole("menuitem").allInnerTexts()).toEqual([
      "Open the job\nEnter",
      "Log\nL",
      "Fringes",
    ]);
    await page.keyboard.press("Escape");

    const pane = (name) => page.getByRole("region", { name, exact: true });
    await pane("Queue").getByLabel("Connected").hover();
    await page.getByRole("tooltip").getByText(new URL(service.url).host).waitFor();
    await button("Hide the messages pane").click();
    const grip = (name) => page.getByRole("separator", { name }).first();
    const sizeOf = async (name) => Number(await grip(name).getAttribute("aria-valuenow"));
    const width = await sizeOf("Width of State");
    await grip("Width of State").press("ArrowRight");
    await choose("Show", "Totals of passes");
    await page.keyboard.press("Escape");
    await choose("Layout", "Side by side");
    await page.reload();
    await row("demo").getByText("1 job").waitFor();
    expect([await sizeOf("Width of State"), await row("pass").textContent()]).toEqual([
      width + 16,
      expect.not.stringContaining("1 job"),
    ]);
    const share = await sizeOf("Size of the queue pane");
    await grip("Size of the queue pane").press("ArrowLeft");
    await expect.poll(() => sizeOf("Size of the queue pane")).toBeLessThan(share);
    const [queue, hardware] = [await pane("Queue").boundingBox(), await pane("Hardware").boundingBox()];
    expect(hardware.x).toBeGreaterThan(queue.x + queue.width);
    expect(await pane("Messages").count()).toBe(0);
    await screenshots(page, "queue-beside");

    const [own] = await Promise.all([page.waitForEvent("popup"), button("Detach the queue pane").click()]);
    await queueOf(own).shows("demo_1");
    await button("Put the queue back").waitFor();
    expect(await pane("Queue").count()).toBe(0);
    await Promise.all([own.waitForEvent("close"), button("Put the queue back").click()]);
    await row("demo_1").waitFor();
  });

  it.skipIf(!hasServer("postgresql"))(
    "loads stored jobs, and brings in what others have changed",
    async () => {
      const { options, database } = await stockDatabase("postgresql");
      const values = Object.entries({ ...options, password: options.password, use: true });
      const settings = Object.fromEntries(values.map(([key, value]) => [`database.${key}`, value]));
      const service = await consoleService({ simulated: false, settings });
      const { inputs } = await service.pass("demo", { jobs: 3 });
      await database.apply([job(inputs[0], { status: "complete" }), job(inputs[1]), job(inputs[2])]);
      const page = await openConsole(service, "/queue");
      const { row, button, dialog, shows, choose } = queueOf(page);
      await choose("Add jobs", "Locate in the database…");
      await dialog.getByText("3 jobs found").waitFor();
      await button("Incomplete only").click();
      await button("Add 2 jobs").waitFor();
      await dialog.getByLabel("Job", { exact: true }).fill("_2");
      await screenshots(page, "queue-database");
      await button("Add 1 job").click();
      await shows("demo_2");
      await database.apply([{ kind: "pass", directory: dirname(inputs[1]), name: "theirs" }]);
      await choose("Add jobs", "Update from the database now");
      await row("theirs").waitFor();
    },
  );
});
