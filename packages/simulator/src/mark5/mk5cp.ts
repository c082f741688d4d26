import { readFile, stat, writeFile } from "node:fs/promises";
import {
  copiedFileName,
  type DirectoryScan,
  ModuleDirectory,
  parseScanSelection,
  type ScanSelection,
} from "@difx/mark5";
import { ERROR, INFO, WARNING } from "../correlator/alerts.js";
import { ignoreAbsent } from "../marks.js";
import { readArguments } from "./arguments.js";
import { type MountedModule, type Unit, withUnit } from "./unit.js";

const OPTIONS = ["-f --force", "-v --verbose", "-q --quiet"];
/** All that a copy holds. */
const COPY_TEXT = "SIMULATED: a token from the stand-in for mk5cp in @difx/simulator, not a recording.\n";

async function isRealFile(path: string): Promise<boolean> {
  const stats = await stat(path).catch(ignoreAbsent);
  return (
    stats !== undefined && (stats.size !== COPY_TEXT.length || (await readFile(path, "utf8")) !== COPY_TEXT)
  );
}

async function copyScan(
  unit: Unit,
  module: MountedModule,
  scan: DirectoryScan,
  folder: string,
): Promise<boolean> {
  const { number, name, duration, startByte = 0, bytes = 0 } = scan;
  const file = `${folder}/${copiedFileName(module.vsn, scan)}`;
  if (name.includes("/")) throw new Error(`the name of scan ${number} has a slash in it`);
  if (await isRealFile(file)) throw new Error(`${file} is not simulated, so it is kept`);
  try {
    await writeFile(file, COPY_TEXT);
  } catch {
    unit.announce(ERROR, `Cannot open file ${file} for write.  Check permissions!`);
    return false;
  }
  console.error(`outName = ${file}`);
  unit.alert(INFO, `Copying scan ${number} to file ${file}`);
  for (const percent of [0, 50]) {
    const position = startByte + Math.floor((bytes * percent) / 100);
    const scanName = `${name}[${percent}%]`;
    unit.status({
      state: "Copy",
      activeBank: module.bank,
      scanNumber: number,
      scanName,
      position,
      playRate: 256,
    });
    await unit.read(duration / 2);
    if (!unit.stopped) continue;
    unit.alert(WARNING, "Data copy aborted due to die signal");
    return false;
  }
  unit.announce(INFO, `Copied scan ${number}. ${bytes} bytes total, 0 bytes replaced.`);
  return true;
}

/** A number that the module lacks is warned of, and the rest are copied. */
function choose(unit: Unit, directory: ModuleDirectory, selection: ScanSelection): number[] {
  if (selection.kind !== "numbers") return directory.select(selection);
  const { ranges } = selection;
  const numbers = directory.select("all");
  for (const [, last] of ranges.filter(([, last]) => last > numbers.length))
    unit.announce(WARNING, `Warning: Scan number ${last} out of range.  nScan = ${numbers.length}`);
  return numbers.filter((number) => ranges.some(([first, last]) => first <= number && number <= last));
}

async function copyScans(unit: Unit, name: string, scans: string, folder: string): Promise<void> {
  const module = unit.module(name);
  if (!module) return unit.announce(ERROR, `Cannot find vsn=${name} or get its directory`);
  const { vsn, directoryFile } = module;
  // Scans are numbered by their place in the file, from which some may have been removed.
  const saved = await readFile(directoryFile).catch(ignoreAbsent);
  if (!saved) {
    unit.announce(WARNING, `Directory cache not up to date for module ${vsn}.  Please get directory first.`);
    return unit.announce(ERROR, `Cannot find vsn=${vsn} or get its directory`);
  }
  const directory = ModuleDirectory.parse(saved, { file: directoryFile });
  const chosen = new Set(choose(unit, directory, parseScanSelection(scans)));
  let good = 0;
  let bad = 0;
  for (const scan of directory.scans) {
    if (!chosen.has(scan.number) || unit.stopped) continue;
    if (await copyScan(unit, module, scan, folder)) good++;
    else bad++;
  }
  if (good > 0) unit.announce(INFO, `${good} scans copied from module ${vsn} to ${folder}`);
  if (bad > 0) unit.announce(WARNING, `${bad} scans NOT copied from module ${vsn} to ${folder}`);
  if (chosen.size === 0) unit.announce(WARNING, `No scans match with code ${scans} on module ${vsn}`);
}

export async function mk5cp(args: string[]): Promise<number> {
  const [name, scans, folder, extra] = readArguments(args, OPTIONS).words;
  if (!name || !scans || !folder || extra) throw new Error("usage: mk5cp [-f] VSN|A|B SCANS DIRECTORY");
  return withUnit("mk5cp", name, (unit) => copyScans(unit, name, scans, folder));
}
