/** Follows a link of the list of steps, such as "Timeline". */
export function goToStep(page, name) {
  return page.getByRole("navigation", { name: "Steps" }).getByRole("link", { name }).click();
}

export function field(page, label) {
  return page.getByLabel(label, { exact: true }).and(page.locator("input, select"));
}

/**
 * Makes an experiment as an operator would, from any page of the console, and ends on the page that says it is ready.
 * `recordings` is one place for all stations' data, such as the `data` folder of `writeExampleExperiment`.
 */
export async function makeExperiment(page, { vex, name, recordings }) {
  const enter = async (label, text) => {
    await field(page, label).fill(text);
    await field(page, label).press("Enter");
  };
  await page.getByRole("navigation", { name: "Views" }).getByRole("link", { name: "New experiment" }).click();
  await enter("Path or address of the schedule", vex);
  await field(page, "Name").fill(name);
  await enter("Recordings of all stations", recordings);
  await page.getByRole("link", { name: "Review", exact: true }).click();
  await page.getByRole("button", { name: "Apply", exact: true }).click();
  await page.getByRole("heading", { name: `${name} is ready` }).waitFor();
}
