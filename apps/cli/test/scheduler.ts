import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SchedulerClient } from "@difx/scheduler/client";
import { tempDir, until } from "@difx/testing";

/** Makes a function that starts `difx scheduler` on one state folder, with the command's folder as its root. */
export function schedulerOf(cli, ...flags) {
  const state = tempDir();
  const launch = () => cli.start("scheduler", "--port", "0", "--state", state, "--root", cli.dir, ...flags);
  async function start() {
    const running = launch();
    let stdout = "";
    running.child.stdout.on("data", (text) => {
      stdout += text;
    });
    const printed = until(() => /^scheduler at (\S+)\n/.exec(stdout)?.[1] ?? running.child.exitCode !== null);
    const link = await printed;
    if (link === true) throw new Error((await running.ended).stderr);
    const client = new SchedulerClient({
      url: link,
      token: readFileSync(join(state, "token"), "utf8").trim(),
    });
    return { ...running, link, client, jobs: async () => (await client.get("/jobs")).jobs };
  }
  return { state, launch, start };
}
