import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";

/** A limit for hangs only. */
export const HANG_MS = 15 * 60_000;

/** The environment of a user's own shell: nothing that `npm run` adds for this checkout, and no site's DiFX. */
export function userEnvironment() {
  const ours =
    /^(DIFX_|SLURM_|MARK5_DIR_PATH$|NODE_PATH$|npm_(?!config_)|npm_config_(local_prefix|user_agent)$)/;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !ours.test(name)));
  const path = (env.PATH ?? "").split(":").filter((dir) => !dir.endsWith("node_modules/.bin"));
  return { ...env, PATH: path.join(":") };
}

/** The same for our own programs, which keep to loopback and leave their files in `dir`. */
export function isolatedEnvironment(dir) {
  const folders = ["CONFIG", "CACHE", "STATE"].map((kind) => [`XDG_${kind}_HOME`, join(dir, `.${kind}`)]);
  return {
    ...userEnvironment(),
    ...Object.fromEntries(folders),
    TMPDIR: dir,
    DIFX_MESSAGE_GROUP: "127.0.0.1",
  };
}

/** Runs a program to its end. If it fails, the error has all that it printed. */
export function run(program, args, options) {
  return promisify(execFile)(program, args, { timeout: HANG_MS, maxBuffer: 2 ** 26, ...options }).catch(
    (error) => {
      throw new Error(`${error.message}${error.stdout ?? ""}`);
    },
  );
}
