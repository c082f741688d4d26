import type { NodeState } from "@difx/cluster/core";
import type { CopiedFile } from "@difx/host/core";
import { type DirectoryScan, formatScanSelection, selectionOfScans } from "@difx/mark5";
import type { DirectoryAnswer, RemovalAnswer } from "@difx/scheduler/core";
import { notifications } from "@mantine/notifications";
import { api, attempt, reread, tellDone } from "../../live/api.js";
import { confirm } from "../../ui/confirm.js";
import { formatCount } from "../../ui/format.js";
import { modulePath } from "./module-cells.js";
import { startWork } from "./module-work.js";

export function numbersOf(scans: readonly DirectoryScan[]): string {
  return formatScanSelection(selectionOfScans(scans.map(({ number }) => number)));
}

export async function generate(
  { module, path, version }: DirectoryAnswer,
  { name: unit, jobs }: NodeState,
): Promise<void> {
  const busy = jobs.length > 0 ? ` ${unit} is running ${jobs.join(", ")}, and may refuse.` : "";
  const question = {
    title: `Generate the directory of ${module} again?`,
    text: `mk5dir reads the module and writes over this file. Entries that were removed come back.${busy}`,
    names: [path],
    verb: "Generate",
  };
  if (version !== undefined && !(await confirm(question))) return;
  const made = await startWork<DirectoryAnswer>(module, "generate", { unit });
  if (made) tellDone(`${module} has ${formatCount(made.scans.length, "scan")}`);
  await reread(modulePath(module, "directory"));
}

export async function removeEntries(
  { module, node, path, version }: DirectoryAnswer,
  scans: readonly DirectoryScan[],
): Promise<void> {
  const count = formatCount(scans.length, "entry", "entries");
  const question = {
    title: `Remove ${count} from the directory?`,
    text: `They go from ${path}, of which a backup is kept. The recordings stay on the module, and generating the directory brings the entries back.`,
    names: scans.map(({ number, name }) => `${number} ${name}`),
    verb: "Remove",
  };
  if (!(await confirm(question))) return;
  const body = { unit: node, scans: numbersOf(scans), version };
  const done = await attempt("Nothing was removed", () =>
    api.post<RemovalAnswer>(modulePath(module, "remove"), body),
  );
  if (done) tellDone(`Removed ${count}. The backup is ${done.files[0]?.backup}`);
  await reread(modulePath(module, "directory"));
}

export interface CopyOrder {
  readonly unit: string;
  readonly scans: string;
  readonly destination: string;
}

/** `existing` are the files that the copy would write over. */
export async function copyScans(vsn: string, order: CopyOrder, existing: readonly string[]): Promise<void> {
  const overwrite = existing.length > 0;
  const question = {
    title: `Write over ${formatCount(existing.length, "file")}?`,
    names: existing,
    verb: "Write over",
  };
  if (overwrite && !(await confirm(question))) return;
  const done = await startWork<{ files: CopiedFile[]; warning?: string }>(vsn, "copy", {
    ...order,
    overwrite,
  });
  if (!done) return;
  const title = `Copied ${formatCount(done.files.length, "scan")} to ${order.destination}`;
  if (!done.warning) return tellDone(title);
  const closeButtonProps = { "aria-label": "Dismiss" };
  notifications.show({ title, message: done.warning, color: "orange", autoClose: false, closeButtonProps });
}
