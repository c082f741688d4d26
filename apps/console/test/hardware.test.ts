import { createSocket } from "node:dgram";
import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { encodeMessage } from "@difx/messages";
import { tempDir, until } from "@difx/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import { consoleService, expectAccessible, hasChromium, openConsole, screenshots } from "./console.js";

const LOAD = {
  kind: "load",
  cpuLoad: 12,
  totalMemory: 64e6,
  usedMemory: 2e7,
  netRxRate: 9e7,
  netTxRate: 1e6,
  cores: 16,
};

/** Sends messages as nodes would, to the service's loopback port. */
function sender({ messagePort }) {
  const socket = createSocket("udp4");
  onTestFinished(() => socket.close());
  return (from, body) =>
    socket.send(
      encodeMessage({ ...body, header: { from, to: [], mpiProcessId: -1, identifier: "mk5daemon" } }),
      messagePort,
      "127.0.0.1",
    );
}

const button = (scope, name) => scope.getByRole("button", { name, exact: true });
const row = (scope, text) => scope.getByRole("row").filter({ hasText: text });

describe.skipIf(!hasChromium)("the hardware view", () => {
  it("lists nodes, and ignores, adds, reboots and removes them", async () => {
    const service = await consoleService({ nodes: true, settings: { "cluster.errorSeconds": 4 } });
    const send = sender(service);
    const page = await openConsole(service, "/hardware");
    const [processors, recorders] = ["Processors", "Recorders"].map((name) =>
      page.getByRole("region", { name }),
    );
    const [dialog, item] = [page.getByRole("dialog"), (name) => page.getByRole("menuitem", { name }).click()];
    await row(recorders, "SIM+0003").getByRole("img", { name: "Failing drive" }).waitFor();
    send("gone", LOAD);
    send("sim-node1", { kind: "alert", severity: 2, text: "<b>Fan</b> has stopped" });

    await button(page, "Add a node").click();
    await dialog.getByLabel("Host name").fill("spare1");
    await dialog.getByLabel("Cores").fill("8");
    await page.keyboard.press("Enter");
    await row(processors, "spare1").getByText("Not heard").waitFor();
    await button(processors, "Actions for sim-node2").click();
    await item("Ignore");
    await row(processors, "sim-node2").getByText("Ignored").waitFor();
    await row(processors, "gone").getByText("Silent").waitFor();
    await expectAccessible(page);
    await screenshots(page, "hardware");
    await page.getByRole("switch", { name: "Hide ignored" }).click();
    await row(processors, "sim-node2").waitFor({ state: "detached" });

    await processors.getByLabel("Select gone").click();
    await processors.getByRole("grid").focus();
    await page.keyboard.press("End");
    await page.keyboard.press("Space");
    await button(processors, "Act on 2 selected").click();
    await item("Remove");
    expect(await dialog.getByRole("listitem").allInnerTexts()).toEqual(["gone", "spare1"]);
    await button(dialog, "Remove").click();
    await row(processors, "spare1").waitFor({ state: "detached" });

    await button(recorders, "Act on all 3").click();
    await item("Power off");
    expect(await dialog.getByRole("listitem").allInnerTexts()).toEqual([
      "mark5-sim1",
      "mark5-sim2",
      "mark6-sim1",
    ]);
    await button(dialog, "Cancel").click();
    await button(recorders, "Actions for mark5-sim1").click();
    await item("Send a command");
    await dialog.getByLabel("Command", { exact: true }).fill("poweroff");
    await screenshots(page, "command");
    await page.keyboard.press("Enter");
    await button(dialog, "Power off").click();
    await row(recorders, "mark5-sim1").getByText("Powered off").waitFor();
    expect(await recorders.getByText("Powered off").count()).toBe(1);

    await processors.getByRole("link", { name: "sim-node1" }).click();
    await row(page, "<b>Fan</b> has stopped").getByText("Error").waitFor();
    await page.getByRole("img", { name: "CPU and memory use" }).locator("canvas").waitFor();
    await screenshots(page, "node");
    await page.goBack();

    for (let number = 1; number <= 500; number++) {
      send(`rack${number}`, LOAD);
      if (number % 25 === 0) await sleep(10);
    }
    await row(processors, "rack10").first().waitFor();
    expect(await processors.getByRole("row").count()).toBeLessThan(60);
    await screenshots(page, "hardware-500");
    await page.getByLabel("Filter").fill("rack1");
    await button(processors, "Columns").click();
    await page.getByRole("menuitemcheckbox", { name: "Threads used" }).click();
    await row(processors, "rack10").first().getByText("0 of 15").waitFor();
  });

  it("shows a module's drives, and generates, copies from and trims its directory", async () => {
    const root = tempDir();
    mkdirSync(join(root, "copies"));
    const service = await consoleService({
      nodes: true,
      roots: [root],
      simulator: { mark5DirPath: root, speed: 20 },
    });
    const page = await openConsole(service, "/hardware/modules");
    const dialog = page.getByRole("dialog");
    await page.getByRole("link", { name: "SIM%0001" }).click();
    await page.getByText("Slot 1 of mark6-sim1").waitFor();
    await page.goBack();
    await screenshots(page, "modules");
    await page.getByRole("link", { name: "SIM+0003" }).click();
    await page
      .getByRole("alert")
      .getByText(/Drive 5: Reallocated/)
      .waitFor();
    await screenshots(page, "smart");

    await page.getByRole("link", { name: "Directory" }).click();
    await page.getByText("SIM+0003 has no directory file").waitFor();
    await button(page, "Generate directory").click();
    await page.getByText("12 scans,").waitFor();
    await page.getByLabel("Select 2", { exact: true }).click();
    await page.getByLabel("Select 4", { exact: true }).click({ modifiers: ["Shift"] });
    await button(page, "Copy to files").click();
    await dialog.getByLabel("Folder").fill(join(root, "copies"));
    await page.keyboard.press("Enter");
    await page.getByText("Copied 3 scans").waitFor();
    expect(readdirSync(join(root, "copies"))).toHaveLength(3);
    await button(page, "Copy to files").click();
    await button(dialog, "Copy").click();
    await dialog.getByText("Write over 3 files?").waitFor();
    await page.keyboard.press("Escape");

    await button(page, "Remove entries").click();
    expect(await dialog.getByRole("listitem").count()).toBe(3);
    await button(dialog, "Remove").click();
    await page.getByText("9 scans,").waitFor();
    await expectAccessible(page);
    await screenshots(page, "directory");

    await page.getByLabel("Select all").click();
    await button(page, "Copy to files").click();
    await button(dialog, "Copy").click();
    await page.getByText(/Copying scan/).waitFor();
    await button(page, "Cancel").click();
    await until(async () => (await service.client.get("/nodes/mark5-sim2")).node.state === "Idle");
    expect(readdirSync(join(root, "copies")).length).toBeLessThan(12);

    const reading = await openConsole(service, "/hardware/modules/SIM+0003/directory", { role: "read-only" });
    await reading.getByText("9 scans,").waitFor();
    expect(await reading.getByRole("main").getByRole("button").allInnerTexts()).toEqual(["Refresh", ""]);
    await reading.getByRole("link", { name: "Queue" }).click();
    await reading.getByRole("region", { name: "Hardware" }).getByText("1 failing module").waitFor();
  });
});
