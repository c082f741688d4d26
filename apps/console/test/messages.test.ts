import { readFileSync } from "node:fs";
import { LocalHost } from "@difx/host";
import { encodeMessage } from "@difx/messages";
import { describe, expect, it, onTestFinished } from "vitest";
import { chooseNotices } from "../web/views/messages/notices.js";
import { spikesOf } from "../web/views/messages/spikes.js";
import { consoleService, expectAccessible, hasChromium, openConsole, screenshots } from "./console.js";

it("hides notices that are too old or were cleared, but not those of a service that has started again", () => {
  const notices = [
    [7, 1000],
    [8, 70_000],
    [9, 70_000],
    [1, 90_000],
  ].map(([id, at]) => ({ id, at, level: "info" }));
  const shown = (minutes, cleared) =>
    chooseNotices(notices, { levels: ["info"], most: 9, minutes }, cleared, 100_000).map(({ id }) => id);
  expect(shown(1, { id: 0, at: 0 })).toEqual([1, 9, 8]);
  expect(shown(0, notices[1])).toEqual([1, 9]);
});

it("plots a spike for each message, and no flat line where messages have been dropped", () => {
  const sizes = { at: [1000, 3000, 2500], bytes: [7, 300, 80], isPartial: false };
  expect(spikesOf(sizes, 2000, 9000)).toEqual([
    [2, 3, 3, 3, 3, 3, 3, 9],
    [0, 0, 300, 0, 0, 80, 0, 0],
  ]);
  expect(spikesOf({ ...sizes, isPartial: true }, 0, 9000)[0][0]).toBe(1);
});

describe.skipIf(!hasChromium)("the messages view", { timeout: 120_000 }, () => {
  it("lists, filters and clears alerts, and shows the traffic raw and parsed", async () => {
    const service = await consoleService();
    const sender = new LocalHost({ env: service.env });
    onTestFinished(() => sender.close());
    const header = { from: "node7", to: [], mpiProcessId: 0, identifier: "r4771_12" };
    const alert = (severity, text) =>
      sender.sendMessage(encodeMessage({ kind: "alert", header, severity, text }));
    const page = await openConsole(service, "/messages");
    const press = (name) => page.getByRole("button", { name, exact: true }).click();
    const texts = [
      "fatal",
      "severe",
      "<b>an error</b> & more",
      "a warning",
      "information",
      "verbose",
      "debug",
    ];
    for (const [severity, text] of texts.entries()) await alert(severity, text);

    const notices = page.getByRole("grid", { name: "Alerts and notices" });
    const rows = notices.getByRole("row").filter({ hasText: "r4771_12 on node7" });
    await rows.getByText("information", { exact: true }).waitFor();
    expect(await rows.getByRole("img").evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel))).toEqual([
      "Information",
      "Warning",
      "Error",
      "Error",
      "Error",
    ]);
    await rows.getByText(texts[2]).click();
    await page.getByRole("region", { name: "The whole message" }).getByText(texts[2]).waitFor();
    await expectAccessible(page);
    await screenshots(page, "messages");
    await press("Filter the messages");
    await page.getByRole("menuitemcheckbox", { name: "Errors" }).click();
    await page.getByText("3 hidden").waitFor();
    await page.getByRole("menuitemradio", { name: "20 messages" }).click();
    await page.keyboard.press("Escape");
    for (let n = 1; n <= 30; n++) await alert(3, `warning ${n}`);
    await rows.getByText("warning 30").waitFor();
    expect(await notices.getAttribute("aria-rowcount")).toBe("21");
    await press("Clear the messages");
    await page.getByText("No messages to show").waitFor();
    expect(await page.evaluate('localStorage.getItem("difx.messages.cleared")')).toContain('"id":');

    await page.getByRole("link", { name: "Traffic viewer" }).click();
    const traffic = page.getByRole("grid", { name: "Latest messages" });
    await sender.sendMessage(encodeMessage({ kind: "info", header, text: "no alert" }));
    await traffic.getByText("no alert").waitFor();
    await page.getByText(/\d+ messages?, .+, in the last \d+ s/).waitFor();
    await page.getByRole("img", { name: "The size of each message" }).locator("canvas").waitFor();

    await press("All types");
    await page.getByRole("menuitemcheckbox", { name: "Alert" }).click();
    await page.keyboard.press("Escape");
    await page.getByText("37", { exact: true }).waitFor();
    await press("Pause");
    await alert(6, "a < b");
    await page.waitForTimeout(1200);
    await page.getByText("37, paused").waitFor();
    await press("Resume");
    await traffic.getByText("a < b").click();
    const chosen = page.getByRole("region", { name: "Chosen message" });
    await chosen.getByRole("definition").getByText("a < b").waitFor();
    await chosen.getByText("<alertMessage>a &lt; b</alertMessage>").waitFor();
    await page.getByLabel("How many messages").selectOption("3000");
    await expect.poll(() => readFileSync(service.file, "utf8"), { timeout: 10_000 }).toContain("3000");
    await expectAccessible(page);
    await screenshots(page, "traffic");
  });
});
