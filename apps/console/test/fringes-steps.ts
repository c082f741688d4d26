/** The delay in ns that the matrix shows for a baseline, once all the job's output is read. */
export async function shownDelay(page, baseline) {
  await page.getByRole("status", { name: "Watch" }).getByText("All read").waitFor();
  const label = await page.getByRole("button", { name: `${baseline}: S/N` }).textContent();
  return Number(/delay (\S+) ns/.exec(label)[1].replace("−", "-"));
}

/** From any of a job's views of fringes: searches the clocks against AA, and waits for the plan to correct BB. */
export async function planClocks(page, scope = "job") {
  await page
    .getByRole("navigation", { name: "Views of the fringes" })
    .getByRole("link", { name: "Clocks" })
    .click();
  await page.getByLabel("Reference station").selectOption("AA");
  await page.getByRole("combobox", { name: "Search", exact: true }).selectOption(scope);
  await page.getByRole("button", { name: "Find the clocks" }).click();
  await page.getByRole("row", { name: "BB" }).getByText("To be corrected").waitFor();
  await page
    .getByText(/^\+\s+deltaClock\s*=/)
    .first()
    .waitFor();
}
