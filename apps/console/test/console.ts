import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { simulatedService } from "../../scheduler/test/service.js";
import { consoleDirectory } from "../src/index.js";

const executablePath =
  process.env.DIFX_TEST_CHROMIUM ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((dir) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(dir, name)))
    .find((path) => existsSync(path));

/** For `describe.skipIf`. */
export const hasChromium = executablePath !== undefined;

let launched = null;
afterAll(async () => (await launched)?.close());

/** The browser asks for nothing but the page, and can look up no name. */
function browser() {
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  ];
  launched ??= chromium.launch({ executablePath, args });
  return launched;
}

/** A service on the simulator that serves the built console. It takes the options of `simulatedService`. */
export function consoleService(options = {}) {
  return simulatedService({
    consoleDirectory: process.env.DIFX_TEST_CONSOLE ?? consoleDirectory,
    ...options,
  });
}

/** Opens a page of the console. The test fails if the page reports an error that `expectedErrors` does not match. */
export async function openConsole(
  service,
  path = "/",
  { role = "operator", expectedErrors = undefined } = {},
) {
  const context = await (await browser()).newContext({
    viewport: { width: 1280, height: 800 },
    reducedMotion: "reduce",
  });
  context.setDefaultTimeout(30_000);
  const errors = [];
  context.on(
    "console",
    (message) => message.type() === "error" && errors.push(`${message.text()} ${message.location().url}`),
  );
  context.on("weberror", (error) => errors.push(String(error.error().stack)));
  onTestFinished(async () => {
    const unexpected = errors.filter((text) => !expectedErrors?.test(text));
    await context.close();
    expect(unexpected).toEqual([]);
  });
  const page = await context.newPage();
  const url = new URL(path, service.url);
  url.searchParams.set("token", service.tokens[role]);
  await page.goto(url.href);
  await page.getByRole("navigation", { name: "Views" }).or(page.getByRole("main")).first().waitFor();
  return page;
}

const axe = createRequire(import.meta.url)("axe-core");

/** Fails on any serious or critical finding of axe, in either theme. */
export async function expectAccessible(page) {
  await page.evaluate(`window.axe || (() => { ${axe.source} })()`);
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-mantine-color-scheme=${colorScheme}]`).waitFor();
    // Only colours differ between the themes.
    const options = {
      resultTypes: ["violations"],
      ...(colorScheme === "dark" && { runOnly: ["color-contrast"] }),
    };
    const { violations } = await page.evaluate((given) => window.axe.run(given), options);
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    const found = serious.flatMap(({ id, nodes }) =>
      nodes
        .slice(0, 3)
        .map((node) => `${colorScheme} ${id}: ${node.html.slice(0, 200)} ${node.failureSummary}`),
    );
    expect(found).toEqual([]);
  }
}

/** With `DIFX_TEST_SCREENSHOTS` naming a folder, saves the page there in both themes and at two widths. */
export async function screenshots(page, name) {
  const folder = process.env.DIFX_TEST_SCREENSHOTS;
  if (!folder) return;
  for (const [width, height] of [
    [1920, 1080],
    [1280, 800],
  ]) {
    await page.setViewportSize({ width, height });
    for (const colorScheme of ["dark", "light"]) {
      await page.emulateMedia({ colorScheme });
      await page.waitForTimeout(300);
      await page.screenshot({ path: join(folder, `${name}-${colorScheme}-${width}.png`) });
    }
  }
}
