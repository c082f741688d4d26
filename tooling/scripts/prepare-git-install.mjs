// The root's `prepare` script. When npm installs this repository from a git URL, it packs only the root package, and
// knows nothing of the workspace. So the command is built here and put in dist/cli, with its locked dependencies.
import { cpSync, existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pnpm, root } from "./workspace.mjs";

const target = join(root, "dist/cli");

// pnpm runs this script at each install, and npm runs it again when it packs.
if (process.env.npm_config_user_agent?.startsWith("npm/") && !existsSync(target)) {
  // npm passes its flags on, and pnpm would obey them. With `force` it fetches the binaries of every platform.
  for (const name of ["global", "location", "force"]) delete process.env[`npm_config_${name}`];
  process.env.CI = "true";
  await import("./prepare.mjs");
  const draft = join(root, "temp/cli");
  rmSync(draft, { recursive: true, force: true });
  // A tarball can hold no links, hence the flat layout.
  const layout = ["--config.node-linker=hoisted", "--config.inject-workspace-packages=true"];
  pnpm(["--filter", "@difx/cli", "deploy", "--prod", "--prefer-offline", ...layout, draft]);
  // pnpm's files are hard links, at which npm's packing stops dead. Types and maps are of no use to a command.
  const filter = (path) => !/(\/\.bin|\.d\.[cm]?ts|\.map)$/.test(path);
  cpSync(draft, target, { recursive: true, filter });
  rmSync(draft, { recursive: true });
}
