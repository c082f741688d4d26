import { editDraft } from "./draft.js";
import type { Choice, ExperimentDraft } from "./types.js";

// Stop and go marks and the time range are choices like any other, which an editor can show and take back.

/** An end that is left out is open. */
export interface TimeLimits {
  readonly fromMjd?: number | undefined;
  readonly toMjd?: number | undefined;
}

/** A station is dropped from every scan that reaches between a stop mark, `fromMjd`, and a go mark, `toMjd`. */
export interface StationGap extends TimeLimits {
  readonly station: string;
  /** Its place among the draft's choices. */
  readonly index: number;
}

function dropsByTime({ use, scans, sources, fromMjd, toMjd }: Choice): boolean {
  return !use && !scans && !sources && (fromMjd ?? toMjd) !== undefined;
}

/** In the order in which they were made or last changed. */
export function gapsOf({ choices }: Pick<ExperimentDraft, "choices">): StationGap[] {
  return choices.flatMap((choice, index) => {
    const { stations: [station, other] = [], fromMjd, toMjd } = choice;
    return station && !other && dropsByTime(choice) ? { station, fromMjd, toMjd, index } : [];
  });
}

function gapChoice(station: string, { fromMjd, toMjd }: TimeLimits): Choice[] {
  if ((fromMjd ?? toMjd) === undefined) return [];
  const isReversed = fromMjd !== undefined && toMjd !== undefined && fromMjd > toMjd;
  return [
    {
      use: false,
      stations: [station],
      ...(isReversed ? { fromMjd: toMjd, toMjd: fromMjd } : { fromMjd, toMjd }),
    },
  ];
}

/** Gives a gap other marks, which makes it the latest choice. With neither mark it is taken away. */
export function replaceGap(draft: ExperimentDraft, gap: StationGap, marks: TimeLimits): ExperimentDraft {
  return editDraft(draft, {
    choices: [...draft.choices.toSpliced(gap.index, 1), ...gapChoice(gap.station, marks)],
  });
}

/**
 * Puts a mark on a station's row. Within a gap it moves that gap's mark. Otherwise a stop lasts to the end, and a go
 * ends the gap before it or, if there is none, one from the beginning.
 */
export function placeMark(
  draft: ExperimentDraft,
  station: string,
  kind: "stop" | "go",
  mjd: number,
): ExperimentDraft {
  const gaps = gapsOf(draft).filter((gap) => gap.station === station);
  const around = gaps.findLast(({ fromMjd = -Infinity, toMjd = Infinity }) => fromMjd <= mjd && mjd < toMjd);
  const [before] = gaps
    .filter(({ toMjd = Infinity }) => toMjd <= mjd)
    .sort((a, b) => (b.toMjd ?? 0) - (a.toMjd ?? 0));
  const gap = around ?? (kind === "go" ? before : undefined);
  const mark = kind === "stop" ? { fromMjd: mjd } : { toMjd: mjd };
  if (gap) return replaceGap(draft, gap, { ...gap, ...mark });
  return editDraft(draft, { choices: [...draft.choices, ...gapChoice(station, mark)] });
}

function isLimit(choice: Choice): boolean {
  return (
    dropsByTime(choice) && !choice.stations && (choice.fromMjd === undefined || choice.toMjd === undefined)
  );
}

export function timeLimitsOf({ choices }: Pick<ExperimentDraft, "choices">): TimeLimits {
  const limits = choices.filter(isLimit);
  return {
    fromMjd: limits.findLast(({ toMjd }) => toMjd !== undefined)?.toMjd,
    toMjd: limits.findLast(({ fromMjd }) => fromMjd !== undefined)?.fromMjd,
  };
}

/** Drops the scans that do not lie wholly between the limits. Those that only earlier limits dropped come back. */
export function limitTime(draft: ExperimentDraft, { fromMjd, toMjd }: TimeLimits): ExperimentDraft {
  const choices = draft.choices.filter((choice) => !isLimit(choice));
  if (fromMjd !== undefined) choices.push({ use: false, toMjd: fromMjd });
  if (toMjd !== undefined) choices.push({ use: false, fromMjd: toMjd });
  return editDraft(draft, { choices });
}
