import { readdir, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { formatIm, parseCalc } from "@difx/job-files";
import { messageOf } from "@difx/text";
import { ignoreAbsent, isSimulatedModel, sibling } from "../marks.js";
import { simulateDelayModel } from "./delay-model.js";

/** Options of the real programs whose next word is not a file. They and all others are accepted and ignored. */
const TAKES_A_VALUE = /^(-o|--order|-O|--oversamp|-i|--interval|-s|--server|-e|-t|-b)$/;

interface Request {
  readonly force: boolean;
  readonly calcFiles: readonly string[];
}

async function readRequest(args: readonly string[]): Promise<Request | undefined> {
  const has = (...names: string[]): boolean => args.some((arg) => names.includes(arg));
  const named = args.filter((arg, at) => !arg.startsWith("-") && !TAKES_A_VALUE.test(args[at - 1] ?? ""));
  const found = has("-a", "--all", "-all")
    ? (await readdir(".")).filter((name) => name.endsWith(".calc"))
    : [];
  const calcFiles = [...named, ...found.sort()].map((name) => sibling(name, ".calc"));
  return has("-h", "--help") || calcFiles.length === 0
    ? undefined
    : { force: has("-f", "--force"), calcFiles };
}

async function writeModel(calcFile: string, imFile: string, exists: boolean): Promise<void> {
  if (exists && !(await isSimulatedModel(imFile))) {
    throw new Error(`${imFile} is a real delay model, which the simulator does not replace`);
  }
  const text = formatIm(simulateDelayModel(parseCalc(await readFile(calcFile), { file: calcFile })));
  const draft = `${imFile}.${process.pid}.tmp`;
  try {
    await writeFile(draft, text);
    await rename(draft, imFile);
  } finally {
    await rm(draft, { force: true });
  }
}

/** Calls `work` for each .calc that the arguments name. One that fails does not stop the rest. */
async function forEachJob(
  program: string,
  args: readonly string[],
  work: (calcFile: string, imFile: string, force: boolean) => Promise<void>,
): Promise<number> {
  const request = await readRequest(args);
  if (!request) {
    console.error(
      `Usage: ${program} [-f] {--all | JOB.calc...}\nSimulated by @difx/simulator: geometry alone.`,
    );
    return args.includes("-h") || args.includes("--help") ? 0 : 1;
  }
  let exitCode = 0;
  for (const calcFile of request.calcFiles) {
    await work(calcFile, sibling(calcFile, ".im"), request.force).catch((error) => {
      console.error(`${program} (simulated): ${messageOf(error)}`);
      exitCode = 1;
    });
  }
  return exitCode;
}

const modified = async (path: string): Promise<number | undefined> =>
  (await stat(path).catch(ignoreAbsent))?.mtimeMs;

/** Like the real one, it exits 0 when it passes over a job, even for want of the .calc. */
export function difxcalc(args: string[]): Promise<number> {
  return forEachJob("difxcalc", args, async (calcFile, imFile, force) => {
    const exists = (await modified(imFile)) !== undefined;
    if ((await modified(calcFile)) === undefined) console.log(`  File does not exist: ${calcFile} (skipped)`);
    else if (exists && !force) console.log(`  .im file already exists: ${imFile} (skipped)`);
    else await writeModel(calcFile, imFile, exists);
  });
}

/** Like the real one, it passes over a job only while its .im is newer than its .calc. */
export function calcif2(args: string[]): Promise<number> {
  return forEachJob("calcif2", args, async (calcFile, imFile, force) => {
    const [calcTime, imTime] = [(await stat(calcFile)).mtimeMs, await modified(imFile)];
    const keep = !force && imTime !== undefined && (imTime > calcTime || !(await isSimulatedModel(imFile)));
    if (keep) console.log(`Skipping ${calcFile}: ${imFile} exists.`);
    else await writeModel(calcFile, imFile, imTime !== undefined);
  });
}
