import { basename, dirname } from "node:path";
import { applyDelete, type DeleteTarget, planDelete } from "@difx/jobs";
import { DifxError } from "@difx/text";
import { askYes } from "../confirm.js";
import { count, printJson, say, shortPath, tell } from "../output.js";
import { type GlobalOptions, withSession } from "../session.js";

const OTHERS_SHOWN = 20;

function describeTarget({ kind, name, path, inputs, paths, others }: DeleteTarget): string[] {
  if (kind === "job") {
    const names = paths.map((each) => (dirname(each) === dirname(path) ? basename(each) : each));
    return [`job ${name} in ${shortPath(dirname(path))}`, `    ${names.join(" ")}`];
  }
  const more = others.length > OTHERS_SHOWN ? ` and ${others.length - OTHERS_SHOWN} more` : "";
  const names = others.slice(0, OTHERS_SHOWN).map((each) => basename(each));
  return [
    `${kind} ${name}: all of ${path}, with ${count(inputs.length, "job")}`,
    ...(others.length > 0 ? [`    it also holds ${names.join(" ")}${more}`] : []),
  ];
}

export function deleteJobs(
  paths: readonly string[],
  flags: GlobalOptions & { readonly yes?: boolean; readonly dryRun?: boolean },
): Promise<void> {
  return withSession(flags, async ({ host, locate }) => {
    // An unset variable in a script must not come to mean the working directory.
    if (paths.includes("")) throw new DifxError("NOT_FOUND", "an empty path names nothing");
    const plan = await planDelete(host, paths.map(locate), { now: Date.now() });
    const lines = plan.targets.flatMap(describeTarget);
    const asks = !flags.yes && !flags.dryRun;
    for (const line of lines) {
      if (asks) tell(line);
      else if (!flags.json) say(line);
    }
    if (flags.dryRun) return flags.json ? printJson({ dryRun: true, ...plan }) : say("nothing was deleted");
    if (asks && !process.stdin.isTTY) {
      throw new DifxError(
        "NOT_CONFIRMED",
        "nothing was deleted: there is no terminal to ask on, so add --yes",
      );
    }
    if (asks && !(await askYes("Delete all this, output included? It cannot be undone."))) {
      throw new DifxError("NOT_CONFIRMED", "cancelled; nothing was deleted");
    }
    await applyDelete(host, plan, { now: Date.now() });
    if (flags.json) return printJson(plan);
    const directories = plan.targets
      .filter(({ kind }) => kind !== "job")
      .map(({ path }) => `, and ${shortPath(path)}`);
    say(
      `deleted ${count(plan.targets.flatMap(({ inputs }) => inputs).length, "job")}${directories.join("")}`,
    );
  });
}
