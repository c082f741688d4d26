import { readTime } from "@difx/time";
import { hint, shown } from "../findings.js";
import type { Def, Statement } from "../syntax/tree.js";
import type { VexField } from "../syntax/types.js";
import { firstIn } from "../view/catalog.js";
import { clockDefs } from "../view/stations.js";
import * as U from "../view/units.js";
import type { Checking } from "./checking.js";

type Meaning = U.Units | "time" | "ra" | undefined;

/** What the fields that DiFX uses must hold, by keyword. */
const MEANINGS = new Map<string, readonly Meaning[]>(
  Object.entries({
    start: ["time"],
    station: [undefined, U.SECONDS, U.SECONDS],
    site_position: [U.METRES, U.METRES, U.METRES],
    site_velocity: [U.METRES_PER_YEAR, U.METRES_PER_YEAR, U.METRES_PER_YEAR],
    site_position_epoch: ["time"],
    axis_offset: [U.METRES],
    ra: ["ra"],
    chan_def: [undefined, U.HERTZ, undefined, U.HERTZ],
    sample_rate: [U.SAMPLES_PER_SECOND],
    stream_sample_rate: [U.SAMPLES_PER_SECOND],
    if_def: [undefined, undefined, undefined, U.HERTZ, undefined, U.HERTZ],
    clock_early: ["time", U.SECONDS, "time", U.CLOCK_RATE, U.CLOCK_ACCELERATION, U.CLOCK_JERK],
    VSN: [undefined, undefined, "time", "time"],
    exper_nominal_start: ["time"],
    exper_nominal_stop: ["time"],
    eop_ref_epoch: ["time"],
    eop_interval: [U.SECONDS],
    "TAI-UTC": [U.SECONDS],
  }),
);
/** Lists, in which every field has one meaning. */
const SERIES = new Map([
  ["ut1-utc", U.SECONDS],
  ["x_wobble", U.ARCSECONDS],
  ["y_wobble", U.ARCSECONDS],
]);

/** Times, numbers and units. vex2difx stops at a few bad times, and silently misreads the rest. */
export function checkValues(checking: Checking): void {
  const { catalog } = checking;
  const timesRead = new Set(statementsWithTimesRead(checking).map((statement) => statement?.start));
  for (const block of catalog.tree.blocks) {
    const holdsScans = block === catalog.block("SCHED");
    for (const def of block.defs) {
      const scanStart = holdsScans ? def.first("start")?.start : undefined;
      for (const statement of def.peek()) {
        checkStatement(statement, statement.start === scanStart || timesRead.has(statement.start), checking);
      }
    }
  }
}

function checkStatement(statement: Statement, timeIsRead: boolean, checking: Checking): void {
  const [meanings, series] = [MEANINGS.get(statement.keyword), SERIES.get(statement.keyword)];
  if (!meanings && !series) return;
  statement.fields.forEach((field, index) => {
    const meaning = series ?? meanings?.[index];
    if (meaning === undefined || field.value === "") return;
    if (meaning === "time") checkTime(statement, field.value, timeIsRead, checking);
    else if (meaning === "ra") checkRa(statement, field.value, checking);
    else checkQuantity(statement, field, meaning, checking);
  });
}

/** vex2difx reads a time only where it needs it: in these, and at the start of each scan. */
function statementsWithTimesRead({ catalog }: Checking): (Statement | undefined)[] {
  const first = (block: string, keyword: string): (Statement | undefined)[] =>
    catalog.defs(block).map((def) => def.first(keyword));
  const stations = catalog.defs("STATION").filter((def) => catalog.find("STATION", def.name) === def);
  const all = (defs: readonly Def[], keyword: string): Statement[] =>
    [...new Set(defs)].flatMap((def) => def.all(keyword));
  return [
    ...first("EOP", "eop_ref_epoch"),
    ...first("EXPER", "exper_nominal_start"),
    ...first("EXPER", "exper_nominal_stop"),
    ...stations.map((def) => firstIn(catalog.linked(def.statements, "SITE"), "site_position_epoch")),
    ...all(
      stations.flatMap((def) => clockDefs(catalog, def)),
      "clock_early",
    ),
    ...all(
      stations.flatMap((def) => catalog.find("TAPELOG_OBS", def.name) ?? []),
      "VSN",
    ),
  ];
}

/** vex2difx takes a time with no letters as an MJD, and otherwise wants a number before each of y, d, h, m and s. */
function stopsVex2difx(time: string): boolean {
  if (!/[a-z]/i.test(time)) return Number.isNaN(Number.parseFloat(time));
  const parts = time.split(/[ydhms]/);
  return (
    parts.pop() !== "" || parts.some((part) => /[a-z]/i.test(part) || Number.isNaN(Number.parseFloat(part)))
  );
}

function checkTime(statement: Statement, time: string, isRead: boolean, { findings }: Checking): void {
  const stops = stopsVex2difx(time);
  const spelling = readTime(time)?.spelling;
  if (!stops && (spelling === "vex" || spelling === "mjd")) return;
  const message = `${statement.keyword} has "${shown(time)}", which is not a VEX time; write one like 2009y245d08h12m24s`;
  findings.add(stops && isRead ? "error" : "warning", "BAD_TIME", statement.at, message);
}

function checkRa(statement: Statement, text: string, { findings }: Checking): void {
  if ((U.raRadians(text) ?? Number.POSITIVE_INFINITY) <= 2 * Math.PI && text === text.toLowerCase()) return;
  const message = `"${shown(text)}" is not a right ascension, though vex2difx will not say so; write one like 12h34m56.7s`;
  findings.add("warning", "BAD_NUMBER", statement.at, message);
}

function checkQuantity(statement: Statement, field: VexField, units: U.Units, { findings }: Checking): void {
  const { keyword } = statement;
  const { value, unit } = field;
  const number = U.numberOf(field);
  if (number === undefined) {
    const message = `${keyword} has "${shown(value)}", which is not a number, and vex2difx will misread it; correct it`;
    findings.add("warning", "BAD_NUMBER", statement.at, message);
  } else if (unit !== undefined && !units.has(unit) && number !== 0) {
    findings.add("warning", "BAD_UNIT", statement.at, () => {
      const names = [...units.keys()];
      const advice = hint(unit, names, `use one such as ${names.find((name) => units.get(name) === 1)}`);
      return `${keyword} has the unit "${shown(unit)}", which vex2difx will not convert rightly${advice}`;
    });
  }
}
