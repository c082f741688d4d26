import { askSmart, HostError } from "@difx/host";
import { readModuleName, type SmartCell, type SmartLimits, type SmartTable, smartTable } from "@difx/mark5";
import { formatIsoTime } from "@difx/time";
import { printJson, say, sayTable } from "../../output.js";
import { cancellable, type ModuleFlags, requireUnit, withUnits } from "./session.js";

function cellText(cell: SmartCell | null): string {
  if (!cell) return "-";
  return cell.level === "ok" ? String(cell.value) : `${cell.value} ${cell.level.toUpperCase()}`;
}

function sayModule({ slots, rows }: SmartTable): void {
  sayTable([
    ["id", "attribute", "better", ...slots.map((slot) => `drive ${slot}`)],
    ...rows.map(({ id, name, better = "-", cells }) => [String(id), name, better, ...cells.map(cellText)]),
  ]);
  for (const { cells } of rows) {
    for (const [column, cell] of cells.entries())
      if (cell?.explanation) say(`${cell.level}: drive ${slots[column]}: ${cell.explanation}`);
  }
}

export function smart(subject: string, flags: ModuleFlags & { readonly limit?: SmartLimits }): Promise<void> {
  return withUnits(flags, async (session) => {
    const ask = (unit: string): ReturnType<typeof askSmart> =>
      cancellable("interrupted", (signal) => askSmart(session.host, unit, { seconds: flags.wait, signal }));
    // A unit's name can have the shape of a VSN, as rack-001 has. Such a one is given with --unit as well.
    const vsn = subject === flags.unit ? undefined : readModuleName(subject)?.name;
    const unit = vsn ? await requireUnit(session, vsn, flags) : subject;
    const modules = (await ask(unit))
      .filter((module) => !vsn || module.vsn === vsn)
      .map(({ drives, ...module }) => ({ ...module, ...smartTable(drives, flags.limit) }));
    if (modules.length === 0) {
      const what = `${unit} sent no S.M.A.R.T. values${vsn ? ` for ${vsn}` : ""} in ${flags.wait} s`;
      throw new HostError(
        "NOT_FOUND",
        `${what}; it needs mk5daemon, and a module whose drives that has read`,
      );
    }
    if (flags.json) return printJson({ unit, modules });
    for (const [index, module] of modules.entries()) {
      if (index > 0) say();
      const read = module.mjd > 0 && module.mjd < 1e6 ? `, as read at ${formatIsoTime(module.mjd)} UTC` : "";
      say(`${module.vsn} in ${unit}${read}: ${module.level}`);
      sayModule(module);
    }
  });
}
