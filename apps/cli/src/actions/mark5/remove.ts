import { applyRemoval, planRemoval } from "@difx/host";
import { confirm } from "../../confirm.js";
import { count, printJson, say, shortPath, tell } from "../../output.js";
import { cancellable, type ModuleFlags, withSource } from "./session.js";

export function remove(
  text: string,
  scans: string,
  flags: ModuleFlags & { readonly yes?: boolean; readonly dryRun?: boolean },
): Promise<void> {
  const cancelled = "interrupted; nothing was removed";
  return withSource(text, flags, async ({ host }, source) => {
    const plan = await cancellable(cancelled, (signal) => planRemoval(host, source, scans, { signal }));
    const [first] = plan.edits;
    if (!flags.yes || flags.dryRun) {
      const print = flags.dryRun && !flags.json ? say : tell;
      for (const { number, name } of first?.scans ?? []) print(`  ${number} ${name}`);
    }
    if (!flags.dryRun) {
      const paths = plan.edits.map(({ path }) => shortPath(path)).join(" and ");
      if (!flags.yes) await confirm(`remove ${count(first?.numbers.length ?? 0, "scan")} from ${paths}`);
      await cancellable(cancelled, (signal) => applyRemoval(host, plan, { signal }));
    }
    if (flags.json)
      return printJson({
        dryRun: Boolean(flags.dryRun),
        files: plan.edits.map(({ before: _, ...edit }) => edit),
      });
    for (const { path, backup, numbers, left } of plan.edits) {
      const change = `${count(numbers.length, "scan")} from ${shortPath(path)}, leaving ${left}`;
      say(flags.dryRun ? `would remove ${change}` : `removed ${change}; the backup is ${shortPath(backup)}`);
    }
  });
}
