import { createHash, randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { homedir, tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { DifxError, messageOf } from "@difx/text";
import { IDLE_RANK_SCRIPT } from "./mpi/protocol.js";
import { VERSION_SCRIPT } from "./mpi/version.js";

// Installing can drop execute bits, and the package's folder can be read-only. So the programs that go on
// PATH are small scripts, written on demand to a private folder, that hand the built programs to this Node.

const PROGRAMS = [
  "mpirun",
  "mpifxcorr",
  "checkmpifxcorr",
  "calcif2",
  "difxcalc",
  "vex2difx",
  "vsum",
  "m5bsum",
  "mk5dir",
  "mk5cp",
  "mk5control",
];

const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

function scriptFor(program: string): string {
  // The same path from `src` and from `dist`.
  const file = fileURLToPath(new URL(`../dist/bin/${program}.cjs`, import.meta.url));
  if (!fs.existsSync(file)) {
    throw new DifxError("NOT_BUILT", `${file} is missing: build or reinstall @difx/simulator`);
  }
  return [
    "#!/bin/sh",
    `# The stand-in for ${program} from @difx/simulator.`,
    ...(program === "mpifxcorr" ? [IDLE_RANK_SCRIPT] : []),
    ...(program === "mpirun" ? [VERSION_SCRIPT] : []),
    // Node would read these certificates at every start, and the stand-ins have no use for them.
    "unset NODE_EXTRA_CA_CERTS",
    `exec ${quoted(process.execPath)} ${quoted(file)} "$@"`,
    "",
  ].join("\n");
}

export function makePrivateFolder(folder: string): void {
  if (folder.includes(delimiter)) throw new Error(`a name with "${delimiter}" in it cannot go on PATH`);
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const stats = fs.lstatSync(folder);
  if (!stats.isDirectory() || stats.uid !== process.getuid?.() || (stats.mode & 0o022) !== 0) {
    throw new Error("it is not a folder that only this user can write to");
  }
}

function isExecutable(path: string, script: string): boolean {
  try {
    fs.accessSync(path, fs.constants.X_OK);
    return fs.readFileSync(path, "utf8") === script;
  } catch {
    return false;
  }
}

function install(path: string, script: string): void {
  if (isExecutable(path, script)) return;
  const draft = `${path}.${randomUUID()}`;
  fs.writeFileSync(draft, script, { mode: 0o700 });
  fs.renameSync(draft, path);
  // PATH look-up would pass over it in silence, and find the real program.
  if (!isExecutable(path, script)) throw new Error("programs cannot be run from there");
}

/** The folder that holds the stand-ins, made if need be. One serves every process of a user and installation. */
export function launcherFolder(): string {
  const scripts = PROGRAMS.map((program) => ({ program, script: scriptFor(program) }));
  const digest = createHash("sha256").update(JSON.stringify(scripts)).digest("hex").slice(0, 12);
  const name = `difx-simulator-${process.getuid?.()}-${digest}`;
  const failures: string[] = [];
  for (const parent of [tmpdir, () => join(homedir(), ".cache")]) {
    const folder = resolve(parent(), name);
    try {
      makePrivateFolder(folder);
      for (const { program, script } of scripts) install(join(folder, program), script);
      return folder;
    } catch (error) {
      failures.push(`${folder}: ${messageOf(error)}`);
    }
  }
  const advice = "set TMPDIR to a folder that you can write to and run programs from";
  throw new DifxError(
    "NO_FOLDER",
    `cannot write the simulator's programs (${failures.join("; ")}); ${advice}`,
  );
}
