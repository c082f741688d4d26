import { basename, delimiter, resolve } from "node:path";
import { faultFor, readSettings, type SimulatorSettings } from "../settings.js";
import { listOptions, type MpirunArguments, parseMpirunArguments } from "./arguments.js";
import { findExecutable, isScript } from "./executable.js";
import { runMpiJob } from "./job.js";
import { placeRanks } from "./placement.js";
import type { Launch } from "./rank.js";
import { boxed, Refusal } from "./refusal.js";
import { versionText } from "./version.js";

function notFound(name: string, host: string | undefined): Refusal {
  const what = name.includes("/") ? "launch the specified application" : "find the specified executable file";
  const text = boxed(`mpirun was unable to ${what}.`, "", `Node:       ${host}`, `Executable: ${name}`);
  return new Refusal(text, name.includes("/") ? 132 : 134);
}

function planLaunch(parsed: MpirunArguments, settings: SimulatorSettings): Launch {
  const [name, ...args] = parsed.command;
  if (name === undefined) throw new Refusal(boxed("No executable was specified."));
  const hosts = placeRanks(parsed, settings.openMpi ?? 4);
  const directory = resolve(parsed.directory ?? ".");
  const env = { ...process.env, ...Object.fromEntries(parsed.variables) };
  const find = (word: string): string | undefined =>
    findExecutable(word, `${env.PATH}${delimiter}.`, directory);

  const program = find(name);
  const input = args.find((arg) => arg.endsWith(".input"));
  if (!program || (input && faultFor(settings, input) === "startdifx-no-wrapper"))
    throw notFound(name, hosts[0]);

  for (const word of parsed.command) {
    const path = basename(word).includes("mpifxcorr") ? find(word) : undefined;
    if (path && !isScript(path)) {
      throw new Refusal(boxed(`This mpirun is a simulator, and will not start the real ${path}.`));
    }
  }
  return { program, args, directory, env, hosts };
}

export async function mpirun(args: string[]): Promise<number> {
  const settings = readSettings(process.env);
  try {
    const parsed = parseMpirunArguments(args);
    if (!parsed.query) return await runMpiJob(planLaunch(parsed, settings));
    console.log(versionText(settings.openMpi));
    if (parsed.query === "help")
      console.log(`\nUsage: mpirun [OPTION]... PROGRAM [ARGUMENT]...\n${listOptions()}`);
    return 0;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    process.stderr.write(error.message);
    return error.exitCode;
  }
}
