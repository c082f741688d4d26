import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** How many times mpirun was launched for a job, by the supervisors' own account. */
export function launchesOf(input) {
  const folder = input.replace(/input$/, "runs");
  const journals = readdirSync(folder).filter((name) => name.endsWith(".events.jsonl"));
  return journals.flatMap((name) => readFileSync(join(folder, name), "utf8").match(/"kind":"launch"/g) ?? [])
    .length;
}
