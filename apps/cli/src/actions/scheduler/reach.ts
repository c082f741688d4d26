import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { SchedulerClient } from "@difx/scheduler/client";
import { loadSettings } from "@difx/settings";
import { DifxError } from "@difx/text";
import type { Command } from "commander";
import { readTokenFile } from "../token-file.js";
import { settingsSources, stateFolder, typedTokenFile } from "./places.js";

/** The scheduler that a `queue` command means. */
export async function reach(command: Command): Promise<SchedulerClient> {
  const flags = command.optsWithGlobals<{ url?: string; state?: string; settings?: string | false }>();
  const { settings } = await loadSettings(settingsSources(flags));
  const state = stateFolder(flags.state, settings);
  const local = (await readFile(join(state, "url"), "utf8").catch(() => undefined))?.trim();
  const url = flags.url ?? (flags.state ? local : (settings.scheduler.url ?? local));
  if (!url)
    throw new DifxError(
      "NO_SCHEDULER",
      `no scheduler has run in ${state}; start "difx scheduler", or give --url`,
    );
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url))
    command.error("error: --url must be such as http://127.0.0.1:50280");

  const file = typedTokenFile(command);
  const { origin, searchParams } = new URL(url);
  const given = file
    ? await readTokenFile(file)
    : (searchParams.get("token") ?? process.env.DIFX_SCHEDULER_TOKEN?.trim());
  // The state folder's token goes only to the scheduler that it belongs to.
  if (!given && origin.replace("//localhost:", "//127.0.0.1:") !== local) {
    throw new DifxError("NO_TOKEN", `give the token of ${origin} with --token-file or DIFX_SCHEDULER_TOKEN`);
  }
  return new SchedulerClient({ url, token: given || (await readTokenFile(join(state, "token"))) });
}
