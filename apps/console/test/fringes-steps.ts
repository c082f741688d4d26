import { expect } from "vitest";

const open = (page, name) =>
  page.getByRole("navigation", { name: "Views of the fringes" }).getByRole("link", { name }).click();
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** The delay in ns that the matrix shows for a baseline, once all the job's output is read. */
export async function shownDelay(page, baseline) {
  await page.getByRole("status", { name: "Watch" }).getByText("All read").waitFor();
  const label = await page.getByRole("button", { name: `${baseline}: S/N` }).textContent();
  return Number(/delay (\S+) ns/.exec(label)[1].replace("−", "-"));
}

/**
 * From `/fringes/ID` of a job on the simulator that has run or is running: sees that a station is late, corrects its
 * clock, runs the job again and sees no residual. `pause` is called at each stage that is worth a look.
 */
export async function correctClock(
  page,
  { reference = "AA", late = "BB", wholePass = false, pause = async (_stage) => {} } = {},
) {
  const baseline = `${reference}-${late}`;
  expect(Math.abs(await shownDelay(page, baseline))).toBeGreaterThan(300);

  await open(page, "Clocks");
  await page.getByLabel("Reference station").selectOption(reference);
  if (wholePass) await page.getByRole("combobox", { name: "Search", exact: true }).selectOption("pass");
  await press(page, "Find the clocks");
  await page.getByRole("row", { name: late }).getByText("To be corrected").waitFor();
  await page
    .getByText(/^\+\s+deltaClock\s*=/)
    .first()
    .waitFor();
  await pause("planned");
  await page.getByRole("button", { name: /^Apply to/ }).click();
  await press(page, wholePass ? "Run the pass again…" : "Run this job again…");
  await press(page.getByRole("dialog"), "Run again");

  await page.getByRole("table", { name: "S/N of each baseline" }).waitFor();
  expect(Math.abs(await shownDelay(page, baseline))).toBeLessThan(15);
}
