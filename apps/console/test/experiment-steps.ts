/** Follows a link of the list of steps, such as "Timeline". */
export function goToStep(page, name) {
  return page.getByRole("navigation", { name: "Steps" }).getByRole("link", { name }).click();
}

/**
 * Makes an experiment as an operator would, from any page of the console, and ends on the page that says it is ready.
 * - `vex` and `template`: paths on the host, or addresses.
 * - `recordings`: one place for all stations' data, such as the `data` folder of `writeExampleExperiment`.
 * - `fake`: fake data for all. With neither, the antenna defaults and the template give the data.
 * - `directory`, `passType`: in place of the usual ones.
 * - `schedule`: whether the jobs are scheduled, and not only listed.
 * - `beforeReview`: a function that takes further steps.
 */
export async function makeExperiment(page, options) {
  const {
    vex,
    name,
    directory,
    passType,
    template,
    recordings,
    fake,
    schedule = false,
    beforeReview,
  } = options;
  const field = (label) => page.getByLabel(label, { exact: true }).and(page.locator("input, select"));
  const enter = async (label, text) => {
    await field(label).fill(text);
    await field(label).press("Enter");
  };
  await page.getByRole("navigation", { name: "Views" }).getByRole("link", { name: "New experiment" }).click();
  await enter("Path or address of the schedule", vex);
  await field("Name").fill(name);
  if (directory) await field("Directory").fill(directory);
  if (passType) await field("Type of pass").selectOption(passType);
  if (template) {
    await goToStep(page, "Template and tuning");
    await enter("Path or address of the template", template);
    await page.getByRole("button", { name: "Use none" }).waitFor();
    await goToStep(page, "Schedule and names");
  }
  if (recordings) await enter("Recordings of all stations", recordings);
  if (fake) await page.getByRole("button", { name: "Fake all data" }).click();
  await beforeReview?.();
  await page.getByRole("link", { name: "Review", exact: true }).click();
  await field("Schedule the jobs").setChecked(schedule);
  await page.getByRole("button", { name: "Apply", exact: true }).click();
  await page.getByRole("heading", { name: `${name} is ready` }).waitFor();
}
