import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { ERROR, WARNING } from "../correlator/alerts.js";
import { ignoreAbsent } from "../marks.js";
import { readArguments } from "./arguments.js";
import { isSimulatedDirectory, simulatedDirectory } from "./module.js";
import { type Unit, withUnit } from "./unit.js";

const OPTIONS = ["-f --force", "-n --nodms", "-v --verbose", "-q --quiet"];
const VERBOSE = 5;

async function readDirectory(unit: Unit, name: string, options: ReadonlySet<string>): Promise<void> {
  const module = unit.module(name);
  if (!module) return unit.announce(ERROR, `Directory read for module ${name} unsuccessful, error code=-1`);
  const { vsn, bank, directoryFile } = module;
  const old = await readFile(directoryFile).catch(ignoreAbsent);
  if (old && !isSimulatedDirectory(old)) throw new Error(`${directoryFile} is not simulated, so it is kept`);

  if (!old || options.has("-f")) {
    const directory = simulatedDirectory(vsn, bank);
    const position = directory.scans.length;
    for (const [index, { duration }] of directory.scans.entries()) {
      unit.status({
        state: "GetDirectory",
        activeBank: bank,
        scanNumber: index,
        position,
        scanName: "Decoded",
      });
      if (!options.has("-q")) console.log(`${index}/${position} -> 3 Decoded`);
      await unit.read(duration);
      if (unit.stopped) return unit.alert(WARNING, "Directory read terminated by signal.");
    }
    await mkdir(dirname(directoryFile), { recursive: true });
    const draft = `${directoryFile}.${process.pid}`;
    await writeFile(draft, directory.toBytes(), { flag: "wx" });
    await rename(draft, directoryFile);
  }
  if (options.has("-n")) console.error(`FYI: Not setting disk module state to Played for ${vsn}\n`);
  unit.alert(VERBOSE, `Successful directory read for ${vsn}`);
}

export async function mk5dir(args: string[]): Promise<number> {
  const { options, words } = readArguments(args, OPTIONS);
  const [name] = words;
  if (name === undefined || words.length > 1) throw new Error("usage: mk5dir [-n] [-f] [-q] VSN|A|B");
  return withUnit("mk5dir", name, (unit) => readDirectory(unit, name, options));
}
