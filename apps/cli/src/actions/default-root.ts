import { realpath } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import type { Command } from "commander";

/** A service or a fresh login starts in `/` or at home, and nobody means to offer all of those. */
export async function defaultRoot(command: Command): Promise<string> {
  const here = process.cwd();
  const home = await realpath(homedir()).catch(() => "/");
  if (here !== "/" && !join(home, "/").startsWith(join(here, "/"))) return here;
  return command.error(`error: ${here} is too wide to be offered by default; name a directory with --root`);
}
