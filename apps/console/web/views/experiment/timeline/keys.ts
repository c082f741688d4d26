import type { TimeSpan } from "@difx/jobs/core";
import { markLane, toggleBar } from "./actions.js";
import { type Lane, nearestBar } from "./geometry.js";

interface Controls {
  readonly lanes: readonly Lane[];
  readonly window: TimeSpan;
  readonly cursor: { readonly lane: number; readonly bar: number } | undefined;
  readonly goTo: (lane: number, bar: number) => void;
  readonly zoom: (factor: number, aboutMjd: number) => void;
}

const PAGE = 20;

/** What a key does on the timeline. With no cursor yet, the arrows put one on the first scan in view. */
export function actionOfKey(
  key: string,
  { lanes, window, cursor, goTo, zoom }: Controls,
): (() => void) | undefined {
  const at = cursor && lanes[cursor.lane] ? cursor.lane : 0;
  const lane = lanes[at] as Lane;
  const bar = cursor && lane.bars[cursor.bar];
  const middle = ((bar ?? window).startMjd + (bar ?? window).stopMjd) / 2;
  const along = (by: number) => () => goTo(at, cursor ? cursor.bar + by : nearestBar(lane, window.startMjd));
  const across = (by: number) => () =>
    goTo(at + by, nearestBar(lanes[at + by] ?? lane, cursor ? middle : window.startMjd));
  const toggle = (): void => bar && toggleBar(bar);
  const actions: Record<string, () => void> = {
    arrowleft: along(-1),
    arrowright: along(1),
    pageup: along(-PAGE),
    pagedown: along(PAGE),
    arrowup: across(-1),
    arrowdown: across(1),
    home: () => goTo(at, 0),
    end: () => goTo(at, Infinity),
    "+": () => zoom(0.5, middle),
    "=": () => zoom(0.5, middle),
    "-": () => zoom(2, middle),
    0: () => zoom(Infinity, middle),
    " ": toggle,
    enter: toggle,
    s: () => bar && markLane(lane, "stop", bar.startMjd),
    g: () => bar && markLane(lane, "go", bar.startMjd),
  };
  return actions[key.toLowerCase()];
}
