import { createSocket } from "node:dgram";
import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { LocalHost } from "@difx/host";
import { encodeMessage } from "@difx/messages";
import { tempDir, until } from "@difx/testing";
import { describe, expect, it, onTestFinished, vi } from "vitest";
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

/** Shows a module's drives, and generates, copies from and trims its directory. */
async function workOnModule(page, service, root) {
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
  await screenshots(page, "copy");
  await page.keyboard.press("Enter");
  await button(page.getByRole("alert").filter({ hasText: "Copied 3 scans" }), "Dismiss").click();
  expect(readdirSync(join(root, "copies"))).toHaveLength(3);

  // This copy is played so slowly that only Cancel ends it.
  const slow = new LocalHost({ env: { ...service.env, DIFX_SIMULATE_SPEED: "0.01" } });
  const copying = vi.spyOn(LocalHost.prototype, "runCopy");
  onTestFinished(() => copying.mockRestore());
  copying.mockImplementationOnce((...given) => slow.runCopy(...given));
  await button(page, "Copy to files").click();
  await button(dialog, "Copy").click();
  await dialog.getByText("Write over 3 files?").waitFor();
  await button(dialog, "Write over").click();
  await page.getByText(/Copying scan/).waitFor();
  await button(page, "Cancel").click();
  await until(async () => (await service.client.get("/nodes/mark5-sim2")).node.state === "Idle");

  await button(page, "Remove entries").click();
  expect(await dialog.getByRole("listitem").count()).toBe(3);
  await button(dialog, "Remove").click();
  await page.getByText("9 scans,").waitFor();
  await expectAccessible(page);
  await screenshots(page, "directory");
}

/** Lists nodes, and ignores, adds, commands and removes them. */
async function workOnNodes(page, send) {
  const [processors, recorders] = ["Processors", "Recorders"].map((name) =>
    page.getByRole("region", { name }),
  );
  const [dialog, item] = [page.getByRole("dialog"), (name) => page.getByRole("menuitem", { name }).click()];
  await row(recorders, "SIM+0003").getByRole("img", { name: "Failing drive" }).waitFor();

  await button(page, "Add a node").click();
  await dialog.getByLabel("Host name").fill("spare1");
  await dialog.getByLabel("Cores").fill("8");
  await screenshots(page, "add-node");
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

  await button(processors, "Actions for sim-node3").click();
  await item("Reset");
  await dialog.getByText("Only a Mark5 unit acts on it").waitFor();
  await button(dialog, "Reset").click();
  await page.getByText("Sent ResetMark5 to sim-node3").waitFor();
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

  for (let number = 1; number <= 100; number++) {
    send(`rack${number}`, LOAD);
    if (number % 25 === 0) await sleep(10);
  }
  await row(processors, "rack10").first().waitFor();
  expect(await processors.getByRole("row").count()).toBeLessThan(60);
  await screenshots(page, "hardware-many");
  await page.getByLabel("Filter").fill("rack1");
  await button(processors, "Columns").click();
  await page.getByRole("menuitemcheckbox", { name: "Threads used" }).click();
  await row(processors, "rack10").first().getByText("0 of 15").waitFor();
}

describe.skipIf(!hasChromium)("the hardware view", { timeout: 240_000 }, () => {
  it("works on modules and nodes, and shows a reader no controls", async () => {
    const root = tempDir();
    mkdirSync(join(root, "copies"));
    const service = await consoleService({
      nodes: true,
      roots: [root],
      settings: { "cluster.errorSeconds": 4 },
      simulator: { mark5DirPath: root },
    });
    const page = await openConsole(service, "/hardware/modules");
    const send = sender(service);
    send("gone", LOAD);
    send("sim-node1", { kind: "alert", severity: 2, text: "<b>Fan</b> has stopped" });
    await workOnModule(page, service, root);
    await page.getByRole("navigation", { name: "Views" }).getByRole("link", { name: "Hardware" }).click();
    await workOnNodes(page, send);

    await page.goto(
      `${service.url}/hardware/modules/SIM+0003/directory?token=${service.tokens["read-only"]}`,
    );
    await page.getByText("9 scans,").waitFor();
    expect(await page.getByRole("main").getByRole("button").allInnerTexts()).toEqual(["Refresh", ""]);
    await page.getByRole("link", { name: "Queue" }).click();
    await page.getByRole("region", { name: "Hardware" }).getByText("1 failing module").waitFor();
  });
});
