import { findInputs } from "@difx/jobs";
import {
  applyClocks,
  type ClockEdit,
  type ClockPlan,
  type ClockSearch,
  type ClockSkip,
  searchClocks,
} from "@difx/jobs/fringes";
import { DifxError } from "@difx/text";
import { formatIsoTime } from "@difx/time";
import { count, markFailed, printJson, say, sayTable, tell } from "../output.js";
import { withSession } from "../session.js";
import { requestOf, type SearchFlags } from "./fringe-flags.js";
import { describeMissing, tellDamage, withError } from "./fringe-tables.js";

export interface ClockFlags extends SearchFlags {
  readonly reference?: string;
  readonly apply?: string;
  readonly dryRun?: boolean;
  readonly rate: boolean;
  readonly force?: boolean;
}

const REASONS: Record<ClockSkip, string> = {
  reference: "the reference",
  "within-errors": "no correction is needed",
  "no-data": "no data",
  "no-fringe": "no fringe",
  "not-connected": "no chain of fringes leads to the reference",
  "already-corrected": "already corrected since these jobs were run; run them again first, or use --force",
  "different-clocks": "the jobs were run with different clocks; choose jobs that agree, or use --force",
  "not-in-v2d": "the file does not use this station",
};

/** A correction is the opposite of a residual. Adding 0 turns -0 into 0. */
const correction = (residual: number, scale: number): number => -residual / scale + 0;

function printSolution({ reference, clocks, unsolved, rejected, scatter }: ClockSearch): void {
  sayTable([
    ["Station", " Correction (µs)", " Rate correction (ps/s)", "Fringes", "At"],
    ...clocks.map(({ station, delayNs, delayErrorNs, ratePsPerS, rateErrorPsPerS, fringes, mjd }) =>
      station === reference
        ? [station, " reference", "", String(fringes)]
        : [
            station,
            withError(correction(delayNs, 1000), delayErrorNs / 1000),
            withError(correction(ratePsPerS, 1), rateErrorPsPerS),
            String(fringes),
            formatIsoTime(mjd),
          ],
    ),
  ]);
  for (const { station, reason } of unsolved) say(`${station} is not solved: ${REASONS[reason]}`);
  for (const { stations, delayNs, mjd } of rejected) {
    tell(
      `${stations.join("-")} at ${formatIsoTime(mjd)} is left out: ${delayNs.toFixed(1)} ns disagrees with the rest`,
    );
  }
  if (scatter > 3)
    tell(`the fringes agree ${scatter.toFixed(0)} times worse than noise explains; the errors allow for it`);
}

function describeEdit(edit: ClockEdit): string {
  const keys = (["deltaClock", "deltaClockRate"] as const).filter((key) => edit[key].from !== edit[key].to);
  return keys.map((key) => `${key} ${edit[key].from} -> ${edit[key].to}`).join(", ");
}

function printPlan(file: string, { edits, unchanged }: ClockPlan, dryRun: boolean | undefined): void {
  say();
  for (const edit of edits) say(`ANTENNA ${edit.section}: ${describeEdit(edit)}`);
  for (const { station, reason } of unchanged) say(`${station} is left alone: ${REASONS[reason]}`);
  if (edits.length === 0) say(`${file}: nothing to change`);
  else if (dryRun) say(`${file}: ${count(edits.length, "station")} would be corrected`);
  else
    say(
      `${file}: ${count(edits.length, "station")} corrected; "difx run ${file}" makes and runs the jobs again`,
    );
}

export function clocks(paths: readonly string[], flags: ClockFlags): Promise<void> {
  return withSession(flags, async ({ host, locate }) => {
    const { apply, dryRun, force, reference } = flags;
    // A mistyped name should not wait for the search of a whole pass.
    if (apply !== undefined) await host.readFile(locate(apply), { length: 1 });
    const search = await searchClocks(host, await findInputs(host, paths.map(locate)), {
      ...requestOf(flags),
      reference,
      onJob(summary) {
        tellDamage(summary);
        const remark = summary.integrations > 0 ? describeMissing(summary) : "no output";
        if (remark) tell(`${summary.name}: ${remark}`);
      },
    });
    if (search.jobs.every(({ integrations }) => integrations === 0)) {
      throw new DifxError("NO_OUTPUT", `${paths.join(" ")}: there are no visibilities; run the jobs first`);
    }
    const plan =
      apply === undefined
        ? undefined
        : await applyClocks(host, locate(apply), search, { dryRun, force, noRate: !flags.rate });

    if (flags.json) {
      const solved = search.clocks.map((clock) => ({
        ...clock,
        correctionUs: correction(clock.delayNs, 1000),
        rateCorrectionUsPerS: correction(clock.ratePsPerS, 1e6),
      }));
      const changes = plan && {
        edits: plan.edits,
        unchanged: plan.unchanged,
        written: !dryRun && plan.edits.length > 0,
      };
      printJson({ ...search, clocks: solved, ...changes });
    } else {
      if (search.clocks.length > 0) printSolution(search);
      if (plan && search.clocks.length > 0) printPlan(apply ?? "", plan, dryRun);
    }
    if (search.clocks.length > 0) return;
    const advice = search.unsolved.some(({ reason }) => reason === "not-connected")
      ? `there is no fringe to ${search.reference}; choose another --reference`
      : `there is no fringe to ${search.unsolved.map(({ station }) => station).join(", ")}`;
    tell(`difx: no clock can be solved: ${advice}`);
    markFailed();
  });
}
