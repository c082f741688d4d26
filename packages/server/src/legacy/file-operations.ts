import { basename, join } from "node:path";
import type { FileOperationRequest } from "@difx/guiserver-protocol";
import { expandBraces, type Host, HostError } from "@difx/host/core";
import { messageOf } from "@difx/text";
import type { Context } from "./context.js";
import { copy, touch } from "./copy.js";
import { type Field, type Operand, optionLetters, readField } from "./operands.js";

type Operation = FileOperationRequest["operation"];

const OPTIONS: Readonly<Record<Operation, Parameters<typeof optionLetters>[1]>> = {
  mkdir: { letters: "pv", names: { parents: "p", verbose: "v" } },
  rmdir: { letters: "v", names: { verbose: "v" } },
  touch: { letters: "", names: {} },
  rm: { letters: "rRfdv", names: { recursive: "r", force: "f", dir: "d", verbose: "v" } },
  mv: { letters: "fnv", names: { force: "f", "no-clobber": "n", verbose: "v" } },
  cp: { letters: "rRfnv", names: { recursive: "r", force: "f", "no-clobber": "n", verbose: "v" } },
};

const badRequest = (why: string): HostError => new HostError("BAD_REQUEST", why);

/** A shell would take `/data/my pass` for two paths, and remove `/data/my`. */
function checkWhole({ operands }: Field, field: string): void {
  if (
    operands.length > 1 &&
    operands.some(({ base }) => base === "") &&
    operands.some(({ base }) => base !== "")
  ) {
    throw badRequest(`${field}: quote a path that has a blank in it`);
  }
}

/** As in a shell, a pattern that matches nothing stands for itself. */
async function pathsOf(host: Host, { pattern, text }: Operand): Promise<string[]> {
  if (!/[*?[{]/.test(pattern) || (await host.stat(text).catch(() => undefined))) return [text];
  let paths: string[] = [];
  for (const each of expandBraces(pattern)) {
    const matches = /[*?[]/.test(each) ? await host.glob(each) : [];
    paths = paths.concat(matches.length > 0 ? matches : each.replace(/\\(.)/gs, "$1"));
  }
  return paths;
}

async function remove(host: Host, path: string, letters: Set<string>): Promise<void> {
  if (/\/\.\.?\/*$/.test(path)) throw badRequest(`${path}: . and .. are not removed`);
  const recursive = letters.has("r") || letters.has("R");
  try {
    await host.remove(path, { recursive });
  } catch (error) {
    const code = error instanceof HostError && error.code;
    if (code === "IS_A_DIRECTORY" && letters.has("d")) return host.rmdir(path);
    if (code !== "NOT_FOUND" || !letters.has("f")) throw error;
  }
}

/** What `mv` or `cp` does with each source. */
async function transferTo(
  { operation, target, count }: { operation: Operation; target: string; count: number },
  letters: Set<string>,
  host: Host,
): Promise<(source: string) => Promise<void>> {
  const intoDirectory = (await host.stat(target))?.kind === "directory";
  if (!intoDirectory && count > 1) throw new HostError("NOT_A_DIRECTORY", `${target}: not a directory`);
  return async (source) => {
    const to = intoDirectory ? join(target, basename(source)) : target;
    if (letters.has("n") && (await host.stat(to))) return;
    if (operation === "mv") await host.move(source, to, { overwrite: true });
    else await copy(host, source, to, letters.has("r") || letters.has("R"));
  };
}

async function targetOf(
  { operation, arg = "" }: FileOperationRequest,
  field: Field,
  host: Host,
): Promise<string> {
  const [operand, extra] = field.operands;
  const targets = operand && !extra ? await pathsOf(host, operand) : [];
  if (operation === "mv" && operand?.base) throw badRequest(`${arg}: not an absolute path`);
  if (targets.length === 1) return targets[0] as string;
  throw badRequest(`"${arg}" must name one destination`);
}

/** The paths that a request names, and what to do with each. */
async function plan(
  request: FileOperationRequest,
  context: Context,
): Promise<{ paths: string[]; act: (path: string) => Promise<void> }> {
  const { operation, path, arg = "" } = request;
  const { host } = context;
  const first = await readField(path, context);
  const second = await readField(["rm", "mv", "cp"].includes(operation) ? arg : "", context);
  const letters = optionLetters([...first.options, ...second.options], OPTIONS[operation]);
  checkWhole(first, path);
  if (first.operands.length === 0) throw badRequest("no path is named");
  if (operation === "rm" && second.operands.length > 0) throw badRequest(`"${arg}" is not an option`);
  let paths: string[] = [];
  for (const operand of first.operands) paths = paths.concat(await pathsOf(host, operand));
  switch (operation) {
    case "mkdir":
    case "rmdir":
      return { paths, act: (each) => host[operation](each) };
    case "touch":
      return { paths, act: (each) => touch(host, each) };
    case "rm":
      return { paths, act: (each) => remove(host, each, letters) };
    default: {
      const target = await targetOf(request, second, host);
      return { paths, act: await transferTo({ operation, target, count: paths.length }, letters, host) };
    }
  }
}

/** These requests have no reply, so success and each failure are told as notices. */
export async function operateOnFiles(request: FileOperationRequest, context: Context): Promise<void> {
  let failed = false;
  const fail = (error: unknown): void => {
    failed = true;
    context.notify("error", `${request.operation}: ${messageOf(error)}`);
  };
  try {
    const { paths, act } = await plan(request, context);
    for (const path of paths) await act(path).catch(fail);
  } catch (error) {
    fail(error);
  }
  if (!failed) context.notify("info", `${request.operation} ${request.path}: done`);
}
