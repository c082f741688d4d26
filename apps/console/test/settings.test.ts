import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { until } from "@difx/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import { ROW_FORMS, readRows } from "../web/views/settings/row-forms.js";
import { consoleService, expectAccessible, hasChromium, openConsole, screenshots } from "./console.js";

const button = (scope, name) => scope.getByRole("button", { name, exact: true });

const LEAP_SECONDS = " 2017 JAN  1 =JD 2457754.5  TAI-UTC=  37.0       S + (MJD - 41317.) X 0.0      S\n";
const GUI_SETTINGS = `<doiSystemConfig><simultaneousCheck>false</simultaneousCheck><maxJobs>6</maxJobs>
  <difxControlPort>50300</difxControlPort><difxHome>/x</difxHome></doiSystemConfig>`;

describe("settings as rows", () => {
  it("saves only how the S.M.A.R.T. limits differ from the built-in ones", () => {
    const form = ROW_FORMS["cluster.smartLimits"];
    const usual = form.toRows({});
    expect(readRows(form, [...usual, {}])).toEqual({});
    const limits = readRows(form, [...usual.filter(({ id }) => id !== "5"), { id: "194", error: "55" }]);
    expect(limits).toEqual({ 5: {}, 194: { error: 55 } });
    expect(readRows(form, form.toRows(limits))).toEqual(limits);
    expect(() => readRows(form, [usual[0], usual[0]])).toThrow("Row 2 repeats 1");
    expect(() => readRows(form, [{ error: "3" }])).toThrow("Row 1 has no id");
  });
});

/** Pings and tests the database, and reads a table. */
async function checkSources(page, service, port) {
  await button(page, "Ping host").click();
  await page.getByText("answered 6 of 6 attempts").waitFor();
  await screenshots(page, "settings-database");
  await button(page, "Test database").click();
  await page.getByRole("alert").getByText(`127.0.0.1:${port}`).waitFor();
  expect(await page.content()).not.toContain("hunter2");

  writeFileSync(join(service.root, "ut1ls.dat"), LEAP_SECONDS);
  await page.getByRole("link", { name: "Earth orientation" }).click();
  await button(page.getByRole("form", { name: "Leap-second sources" }), "Add a row").click();
  await page.getByLabel("Path or address in row 1").first().fill(join(service.root, "ut1ls.dat"));
  await page.keyboard.press("Enter");
  await button(page, "Default for Leap-second sources").waitFor();
  await button(page, "Update now").click();
  await page.getByRole("link", { name: "View Leap seconds" }).waitFor();
  await screenshots(page, "settings-tables");
  await page.getByRole("link", { name: "View Leap seconds" }).click();
  await page.getByRole("dialog").getByText("2457754.5").waitFor();
  await page.goBack();
}

/** Edits, searches, imports, downloads and resets. */
async function editSettings(page, service) {
  const saved = () => JSON.parse(readFileSync(service.file, "utf8"));
  mkdirSync(join(service.root, "recordings"));
  const [dialog, item] = [page.getByRole("dialog"), (name) => page.getByRole("menuitem", { name }).click()];
  const go = (name) => page.getByRole("navigation", { name: "Settings" }).getByRole("link", { name }).click();
  await go("Overview");
  await page.getByText("Installed versions").waitFor();
  await screenshots(page, "settings-overview");
  await go("Environment");
  await page.getByRole("cell", { name: "PATH", exact: true }).waitFor();
  await page.getByRole("switch", { name: "Only DIFX" }).click();
  await page.getByRole("cell", { name: "PATH", exact: true }).waitFor({ state: "detached" });

  await screenshots(page, "settings-environment");
  await go("Queue");
  const jobs = page.getByRole("textbox", { name: "Jobs at once" });
  await jobs.fill("0");
  await jobs.press("x");
  await page.getByText("Must be a whole number from 1 to 65536").waitFor();
  expect(await jobs.inputValue()).toBe("0");
  await jobs.fill("4");
  await page.getByText("Edited.").waitFor();
  expect(saved().queue).toBeUndefined();
  await jobs.press("Enter");
  await page.getByText("Edited.").waitFor({ state: "detached" });
  expect(saved().queue).toEqual({ maxJobs: 4 });
  await page.getByRole("switch", { name: "Probe nodes" }).click();
  await button(page, "Default for Probe nodes").click();
  await button(page, "Default for Probe nodes").waitFor({ state: "detached" });
  expect(saved().queue).toEqual({ maxJobs: 4 });

  await page.getByLabel("Search the settings").fill("antenna");
  await button(page, "Add a row").click();
  await page.keyboard.type("Ef");
  await page.getByLabel("Source in row 1").selectOption("File list");
  await page.getByLabel("Path in row 1").first().fill(join(service.root, "rec"));
  await page.getByRole("option", { name: "recordings" }).waitFor();
  await page.keyboard.press("Tab");
  await page.keyboard.type("$EXP.list");
  await page.keyboard.press("Enter");
  const path = join(service.root, "recordings/$EXP.list");
  expect(await until(() => saved().experiment)).toEqual({
    antennaDefaults: [{ station: "Ef", kind: "files", isFileList: true, path }],
  });
  await go("Data and stations");
  await expectAccessible(page);
  await screenshots(page, "settings-experiment");
  await go("Nodes and modules");
  await screenshots(page, "settings-cluster");
  await go("Scheduler");
  await page.getByText("An option of the service's command sets it").waitFor();
  await screenshots(page, "settings-scheduler");

  await button(page, "File").click();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), item("Import")]);
  await chooser.setFiles({
    name: "guiSettings.xml",
    mimeType: "text/xml",
    buffer: Buffer.from(GUI_SETTINGS),
  });
  await dialog.getByRole("row", { name: "Queue: Jobs at once 4 6" }).waitFor();
  await dialog.getByRole("row", { name: "guiServer: Port 50300" }).waitFor();
  await screenshots(page, "settings-import");
  await button(dialog, "Change 1 setting").click();
  await until(() => saved().queue.maxJobs === 6);

  await button(page, "File").click();
  const [download] = await Promise.all([page.waitForEvent("download"), item("Save as")]);
  expect(JSON.parse(readFileSync(await download.path(), "utf8"))).toEqual({
    ...saved(),
    database: { ...saved().database, password: undefined },
  });
  await button(page, "File").click();
  await item("Back to the defaults");
  await dialog.getByText("database.password = (hidden)").waitFor();
  await button(dialog, "Use the defaults").click();
  await page.getByText(/Put \d+ settings back/).waitFor();
  expect(Object.keys(saved())).toHaveLength(1);
}

describe.skipIf(!hasChromium)("the settings view", { timeout: 240_000 }, () => {
  it("checks sources, edits settings, tells of a broken or lost file, and gives a reader no controls", async () => {
    const listener = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
    onTestFinished(() => listener.close());
    const { port } = await until(() => listener.address());
    const settings = { "database.host": "127.0.0.1", "database.port": port, "database.password": "hunter2" };
    const service = await consoleService({ settings });
    const page = await openConsole(service, "/settings/database", {
      expectedErrors: /database\/test|settings\/reload/,
    });
    await checkSources(page, service, port);
    await editSettings(page, service);

    const reload = async (problem) => {
      await button(page, "File").click();
      await page.getByRole("menuitem", { name: "Read the service's file again" }).click();
      await page.getByRole("main").getByRole("alert").getByText(problem).waitFor();
    };
    writeFileSync(service.file, "{\n  oops");
    await reload("settings.json:2:");
    rmSync(service.file);
    await reload("settings.json: no such file");
    await page.getByText("There is no settings file").waitFor();
    await screenshots(page, "settings-lost");

    await page.goto(`${service.url}/settings?q=e&token=${service.tokens["read-only"]}`);
    await page.getByText("Jobs at once", { exact: true }).waitFor();
    expect(await page.getByRole("main").locator("button, select, input:not([type=search])").count()).toBe(0);
  });
});
