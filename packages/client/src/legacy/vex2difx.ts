import { posix } from "node:path";
import {
  HostError,
  type ModelOptions,
  type OutputLine,
  type ProgramOptions,
  quoteComplaints,
  readWith,
} from "@difx/host/core";
import { parseCalc, parseIm } from "@difx/job-files";
import { compareNames, messageOf } from "@difx/text";
import type { Channel } from "../link/channel.js";
import type { Context } from "./context.js";
import { withScript, wordsOf } from "./installation.js";
import { notFound } from "./listing.js";
import { plain, quoted, requireFit } from "./shell.js";
import { keepOpen, talk } from "./talk.js";
import { scratchBeside } from "./write.js";

interface Request {
  /** A .v2d, or with `calcOnly` a job's path without its extension. */
  readonly path: string;
  readonly calcOnly: boolean;
  readonly program: string;
}

const KEPT_LINES = 200;
/** Room for what the server adds to its longest command, with the name of a .calc. */
const OWN_WORDS = "cd ; /bin/touch garbage_timestamp_file_please_delete";

function modelCommand(channel: Channel, program: string): string {
  const options = channel.original
    ? wordsOf("DIFX_CALC_OPTIONS", channel.server.environment.DIFX_CALC_OPTIONS ?? "")
    : [];
  return [...wordsOf("the delay-model program", program), ...options].map(quoted).join(" ");
}

/** The programs' output comes as notices, which name no request. So only one of these may run at a time. */
export function runVex2difx(
  { link }: Pick<Context, "link">,
  { path, calcOnly, program }: Request,
  options: ProgramOptions,
): Promise<{ made: string[]; output: OutputLine[] }> {
  const [passPath, file] = [posix.dirname(plain(path)), posix.basename(path)];
  if (/^[-#~]/.test(file))
    throw new HostError("BAD_REQUEST", `${path}: its name would be taken for an option`);
  const converse = async (
    channel: Channel,
    prefix: string,
  ): Promise<{ made: string[]; output: OutputLine[] }> => {
    const calcCommand = modelCommand(channel, program);
    requireFit(path, OWN_WORDS, passPath, prefix, calcCommand, file);
    const made: string[] = [];
    const output: OutputLine[] = [];
    const stopListening = link.events.on("notice", ({ level, text }) => {
      const said = /^(?:vex2difx|(?!mpifxcorr|checkmpi)\S.{0,200}?)\.\.\. ?(.*)$/s.exec(text)?.[1];
      if (level === "warning" || (said === undefined && channel.original)) return;
      const line = { stream: level === "info" ? "stdout" : "stderr", text: said ?? text } as const;
      if (output.push(line) > KEPT_LINES) output.shift();
      options.onOutput?.(line);
    });
    try {
      const request = { kind: "vex2difxRun", passPath, file, calcOnly, calcCommand } as const;
      const waiting = { what: `the work on ${path}`, endless: true, signal: options.signal };
      for await (const item of talk(channel, request, waiting))
        if (item.kind === "file") made.push(item.path);
      return { made, output };
    } finally {
      stopListening();
      keepOpen(channel, 2200);
    }
  };
  return link.attempt(
    (channel) =>
      channel.passWork.pass(() => withScript(channel, options, (prefix) => converse(channel, prefix))),
    { signal: options.signal },
  );
}

async function configuredModel({ link }: Context): Promise<string | undefined> {
  return (await link.channel()).server.environment.DIFX_CALC_PROGRAM || undefined;
}

/** The server names any .input of the last second as new, and calls a good run one with errors. So the files decide. */
export async function makeJobs(
  context: Context,
  v2dFile: string,
  options: ProgramOptions,
): Promise<string[]> {
  const { files } = context;
  if (!(await files.stat(v2dFile))) throw notFound(v2dFile);
  const listPass = async (): Promise<Map<string, number>> =>
    new Map(
      (await files.readDirectory(posix.dirname(v2dFile))).map(({ path, modified }) => [path, modified]),
    );
  const before = await listPass();
  // The server goes on to the delay models whatever it is asked.
  const program = (await configuredModel(context)) ?? "calcif2";
  const { output } = await runVex2difx(context, { path: v2dFile, calcOnly: false, program }, options);
  const after = await listPass();
  const made = [...after.keys()].filter(
    (path) => path.endsWith(".input") && after.get(path) !== before.get(path),
  );
  const halfMade = made.find((input) => !after.has(input.replace(/input$/, "calc")));
  if (made.length > 0 && !halfMade) return made.sort(compareNames);
  const how = halfMade ? `wrote no .calc for ${halfMade}` : `made no job from ${v2dFile}`;
  throw new HostError("PROGRAM_FAILED", `vex2difx ${how}${quoteComplaints(output)}`);
}

/** The server deletes the old model first, so that is moved aside, and put back unless a new one reads. */
export async function makeModel(context: Context, calcFile: string, options: ModelOptions): Promise<void> {
  const { files } = context;
  if (!calcFile.endsWith(".calc"))
    throw new HostError("BAD_REQUEST", `${calcFile}: the name must end in .calc`);
  const path = calcFile.slice(0, -".calc".length);
  const named = (await readWith(files, calcFile, parseCalc)).imFile;
  const imFile = named ? posix.resolve(posix.dirname(calcFile), named) : `${path}.im`;
  const chosen = options.program || (await configuredModel(context));

  const earlier = new Map<string, string>();
  try {
    for (const model of new Set([imFile, `${path}.im`])) {
      if (!(await files.stat(model))) continue;
      const aside = scratchBeside(model);
      await files.move(model, aside);
      earlier.set(model, aside);
    }
    await makeWithAny(
      context,
      { path, imFile, programs: chosen ? [chosen] : ["calcif2", "difxcalc"] },
      options,
    );
  } catch (error) {
    for (const [model, aside] of earlier) await files.move(aside, model, { overwrite: true });
    throw error;
  }
  for (const [model, aside] of earlier) {
    await (model === imFile || (await files.stat(model)) ? files.remove(aside) : files.move(aside, model));
  }
}

/** The next program is tried only if one is not installed. */
async function makeWithAny(
  context: Context,
  { path, imFile, programs }: { path: string; imFile: string; programs: readonly string[] },
  options: ProgramOptions,
): Promise<void> {
  const { files } = context;
  for (const program of programs) {
    const { output } = await runVex2difx(context, { path, calcOnly: true, program }, options);
    const unusable = await readWith(files, imFile, parseIm).then(() => undefined, messageOf);
    if (!unusable) return;
    if (await files.stat(imFile)) await files.remove(imFile);
    const isAbsent = output.some(
      ({ text }) => text.includes(program) && /not found|not on PATH|not installed/.test(text),
    );
    if (isAbsent) continue;
    throw new HostError(
      "PROGRAM_FAILED",
      `${program} left no usable model (${unusable})${quoteComplaints(output)}`,
    );
  }
  throw new HostError("PROGRAM_NOT_FOUND", `${programs.join(" or ")} is not installed on the server`);
}
