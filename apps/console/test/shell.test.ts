import { describe, expect, it } from "vitest";
import { consoleService, expectAccessible, hasChromium, openConsole, screenshots } from "./console.js";

describe.skipIf(!hasChromium)("the console's frame", () => {
  it("takes the token out of the address, gives each view its own, and goes back", async () => {
    const service = await consoleService({ settings: { "site.title": "<b>Bonn</b> & co" } });
    const page = await openConsole(service);
    await page.getByText("This cluster is simulated").waitFor();
    expect(page.url()).toBe(`${service.url}/`);
    await page.getByRole("banner").getByText("<b>Bonn</b> & co").waitFor();

    const views = page.getByRole("navigation", { name: "Views" });
    await views.getByRole("link", { name: "Hardware" }).click();
    await page.waitForURL("**/hardware");
    await page.reload();
    expect(await views.locator("[aria-current]").textContent()).toBe("Hardware");
    await page.goBack();
    await views.locator("[aria-current]", { hasText: "Queue" }).waitFor();
    await expectAccessible(page);

    await page.getByRole("button", { name: "Use the dark theme" }).click();
    await page.reload();
    await page.getByRole("button", { name: "Use the light theme" }).waitFor();
  });

  it("asks for a token when it has a wrong one, and shows when a token only reads", async () => {
    const service = await consoleService();
    const page = await openConsole({ ...service, tokens: { operator: "wrong" } }, "/", {
      expectedErrors: /401/,
    });
    await page.getByText("refuses the token").waitFor();
    await expectAccessible(page);
    await screenshots(page, "sign-in");
    await page.getByLabel("Token").fill(service.tokens["read-only"]);
    await page.keyboard.press("Enter");
    await page.getByRole("banner").getByText("Read-only").waitFor();
    expect(await page.getByRole("link", { name: "New experiment" }).count()).toBe(0);
  });
});
