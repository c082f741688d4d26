import { basename, join } from "node:path";
import type { ConversationRequest, Vex2difxItem } from "@difx/guiserver-protocol";
import { HostError, jobFile } from "@difx/host/core";
import { DifxError, messageOf } from "@difx/text";
import { type Context, type Handler, narrating, teller } from "./context.js";
import { readField } from "./operands.js";

type Request = ConversationRequest<"vex2difxRun">;

/** `file` is a job's name without its extension, and may have wildcards. */
async function findCalcFiles(directory: string, file: string, context: Context): Promise<string[]> {
  const { operands } = await readField(`${file}.calc`, { ...context, directory });
  let found: string[] = [];
  for (const { pattern } of operands) found = found.concat(await context.host.glob(pattern));
  if (found.length === 0) throw new HostError("NOT_FOUND", `${join(directory, file)}.calc: no such file`);
  return found;
}

async function makeJobs(directory: string, { file }: Request, context: Context): Promise<string[]> {
  const v2dFile = file.startsWith("/") ? file : `${directory}/${file}`;
  context.notify("info", `Running vex2difx on ${v2dFile}`);
  return context.host.makeJobs(v2dFile, { ...context.choice, onOutput: narrating("vex2difx", context) });
}

/** Runs vex2difx, then the delay model of each job. It goes on to the end even if the client leaves. */
export const vex2difxRun: Handler<"vex2difxRun"> = async (conversation, context) => {
  const { request } = conversation;
  const { host, choice, notify } = context;
  const tell = teller<Vex2difxItem>(conversation);
  const program = request.calcCommand?.trim() || undefined;
  try {
    if (request.passPath === "") throw new HostError("BAD_REQUEST", "no pass directory is named");
    const directory = request.passPath.startsWith("/")
      ? request.passPath
      : join(context.directory, request.passPath);
    const inputs = request.calcOnly ? [] : await makeJobs(directory, request, context);
    // Clients look for the pass's path as they spelt it, with any slash at its end.
    const reported = (path: string): Vex2difxItem => ({
      kind: "file",
      path: path === join(directory, basename(path)) ? `${directory}/${basename(path)}` : path,
    });
    for (const input of inputs) await tell(reported(input));
    const calcFiles = request.calcOnly
      ? await findCalcFiles(directory, request.file, context)
      : inputs.map((input) => jobFile(input, ".calc"));
    const onOutput = narrating(program ?? "delay model", context);
    for (const calcFile of calcFiles) {
      try {
        await host.makeModel(calcFile, { ...choice, program, onOutput });
        await tell(reported(calcFile.replace(/\.calc$/, ".im")));
      } catch (error) {
        // One job's model can fail by itself, but a missing program is missing for all.
        if (!(error instanceof DifxError) || ["PROGRAM_NOT_FOUND", "CLOSED"].includes(error.code))
          throw error;
        notify("error", messageOf(error));
      }
    }
  } catch (error) {
    notify("error", messageOf(error));
  }
  await tell({ kind: "end" });
};
