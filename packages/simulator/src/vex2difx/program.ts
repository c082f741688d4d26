import { DifxError } from "@difx/text";
import { cutJobs } from "./cut.js";
import { filesOf } from "./files.js";
import { notModelled, refusal } from "./pass.js";
import { readPass } from "./read.js";
import { selectScans } from "./scans.js";
import { strictWarnings } from "./warnings.js";
import { writeFiles } from "./write.js";

const USAGE = "Usage: vex2difx [-f|-s] [-d] [-v] PASS.v2d\nSimulated by @difx/simulator.";

interface Request {
  readonly file: string;
  readonly force: boolean;
  readonly deleteOld: boolean;
}

function readRequest(args: readonly string[]): Request {
  let [force, deleteOld] = [false, false];
  const files: string[] = [];
  for (const arg of args) {
    if (!arg.startsWith("-")) files.push(arg);
    else if (/^(-f|--force)$/.test(arg)) force = true;
    else if (/^(-s|--strict)$/.test(arg)) force = false;
    else if (/^(-d|--delete-old)$/.test(arg)) deleteOld = true;
    else if (/^(-o|--output|-6|--mk6)$/.test(arg)) throw notModelled(undefined, `the option ${arg}`);
    else if (!/^(-v|--verbose)$/.test(arg)) throw refusal(undefined, `unknown option ${arg}`);
  }
  const [file] = files;
  if (file === undefined || files.length > 1) throw refusal(undefined, `give one .v2d file\n${USAGE}`);
  if (file.includes("_")) throw refusal(undefined, "you cannot have an underscore (_) in the filename!");
  if (!/^[a-z]/i.test(file)) throw refusal(undefined, "pass name (.v2d file name) must start with a letter!");
  return { file, force, deleteOld };
}

async function makeJobs({ file, force, deleteOld }: Request): Promise<number> {
  const pass = await readPass(file);
  const warnings = strictWarnings(pass);
  for (const warning of warnings) console.error(`Warning: ${warning}`);
  if (warnings.length > 0 && !force) {
    console.error("Quitting since there were warnings and strict mode was enabled; --force goes on.");
    return 1;
  }
  const jobs = cutJobs(pass, selectScans(pass));
  if (jobs.length === 0) {
    console.log("0 job(s) created.");
    throw refusal(undefined, "no scan has a setup, a time within the limits and enough stations with data");
  }
  const files = filesOf(pass, jobs, file);
  await writeFiles(files, deleteOld);
  console.log(`${files.jobNames.length} job(s) created.`);
  if (files.noData.length > 0) {
    const count = files.noData.length;
    console.log(`Note: ${count} job(s) had one or more antennas removed due to missing baseband data.`);
    console.log(`See ${files.noDataFile} for details.`);
  }
  return 0;
}

export async function vex2difx(args: string[]): Promise<number> {
  if (args.includes("-h") || args.includes("--help")) {
    console.log(USAGE);
    return 0;
  }
  try {
    return await makeJobs(readRequest(args));
  } catch (error) {
    if (!(error instanceof DifxError)) throw error;
    console.error(`Error: ${error.message}`);
    return 1;
  }
}
