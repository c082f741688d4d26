import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeExampleExperiment } from "@difx/simulator";
import { tempDir } from "@difx/testing";
import { cliIn } from "./difx.js";

/** The example schedule's day. */
export const DAY = 60700;

/** A made-up table of Earth orientation for the week around a day. */
export const eopTable = (day = DAY) =>
  `EOP-MOD Ver 2.0\n${[-3, -2, -1, 0, 1, 2, 3].map((offset) => `${2_400_000.5 + day + offset} 1.0 4.0 -37100000\n`).join("")}`;

/** The command, in a folder whose `obs` holds an example schedule, its .v2d and its recordings. */
export async function cliWithSchedule({ env = {}, ...options } = {}) {
  const cli = await cliIn(tempDir(), {
    DIFX_SIMULATE_SPEED: "Infinity",
    DIFX_EOPS: "",
    DIFX_UT1LS: "",
    ...env,
  });
  const example = await writeExampleExperiment(join(cli.dir, "obs"), { jobs: 2, stations: 2, ...options });
  const read = (path) => readFileSync(join(cli.dir, path), "utf8");
  const write = (path, text) => writeFileSync(join(cli.dir, path), text);
  return { ...cli, ...example, read, write };
}
