import type { StationGap } from "@difx/jobs/core";
import { SECONDS_PER_DAY } from "@difx/time";
import { formatMjd } from "../describe.js";
import { AXIS_HEIGHT, type Bar, daysPerPixel, type Frame, LABELS_WIDTH, type Lane, xOf } from "./geometry.js";

export interface Scene extends Frame {
  readonly lanes: readonly Lane[];
  readonly gaps: readonly StationGap[];
  /** The bar under the pointer or the keyboard's cursor. */
  readonly current: { readonly lane: number; readonly bar: Bar } | undefined;
}

type Pen = CanvasRenderingContext2D;
type Colour = (name: string) => string;

const TICK_SECONDS = [
  1,
  2,
  5,
  10,
  30,
  60,
  120,
  300,
  600,
  1800,
  3600,
  7200,
  10_800,
  21_600,
  43_200,
  SECONDS_PER_DAY,
];
const TICK_ROOM = 84;
const LABEL_ROOM = 64;

/** Each state has a height of its own, as a share of the row's, so that none is told by colour alone. */
const LOOKS: Readonly<Record<Bar["state"], { readonly colour: string; readonly height: number }>> = {
  used: { colour: "blue", height: 0.66 },
  unused: { colour: "grey", height: 0.3 },
  dropped: { colour: "red", height: 0.1 },
};

function topOf({ laneHeight }: Frame, lane: number): number {
  return AXIS_HEIGHT + lane * laneHeight;
}

function drawAxis(pen: Pen, scene: Scene, colour: Colour): void {
  const least = TICK_ROOM * daysPerPixel(scene) * SECONDS_PER_DAY;
  const seconds =
    TICK_SECONDS.find((each) => each >= least) ?? Math.ceil(least / SECONDS_PER_DAY) * SECONDS_PER_DAY;
  const step = seconds / SECONDS_PER_DAY;
  let lastDay = "";
  for (let tick = Math.ceil(scene.window.startMjd / step); tick * step <= scene.window.stopMjd; tick++) {
    const x = Math.round(xOf(scene, tick * step));
    const [day = "", time = ""] = formatMjd(tick * step).split(" ");
    pen.fillStyle = colour("line");
    pen.fillRect(x, AXIS_HEIGHT - 16, 1, 16 + scene.lanes.length * scene.laneHeight);
    pen.fillStyle = colour("grey");
    pen.fillText(seconds < 60 ? time : time.slice(0, 5), x + 4, AXIS_HEIGHT - 9);
    if (day !== lastDay) pen.fillText(day, x + 4, 11);
    lastDay = day;
  }
}

function drawBars(pen: Pen, scene: Scene, { bars, code }: Lane, middle: number, colour: Colour): void {
  const { window, laneHeight, width } = scene;
  const shown = bars.filter(
    ({ startMjd, stopMjd }) => stopMjd >= window.startMjd && startMjd <= window.stopMjd,
  );
  const edges = ({ startMjd, stopMjd }: Bar): [number, number] => [
    Math.max(LABELS_WIDTH, Math.round(xOf(scene, startMjd))),
    Math.min(width, Math.round(xOf(scene, stopMjd))),
  ];
  for (const [state, look] of Object.entries(LOOKS)) {
    const height = Math.max(3, Math.round(laneHeight * look.height));
    pen.fillStyle = colour(look.colour);
    let reached = 0;
    for (const bar of shown) {
      if (bar.state !== state) continue;
      const [left, right] = edges(bar);
      // Scans that follow at once are parted by a pixel, if they can spare it; those that share one are drawn once.
      const length = right - left > 3 ? right - left - 1 : Math.max(1, right - left);
      if (left + length > reached) pen.fillRect(left, Math.round(middle - height / 2), length, height);
      reached = Math.max(reached, left + length);
    }
  }
  pen.fillStyle = colour("surface");
  for (const bar of laneHeight < 20 ? [] : shown) {
    const [left, right] = edges(bar);
    const text = code === undefined ? bar.scan.source : bar.scan.name;
    if (bar.state === "used" && right - left > LABEL_ROOM && pen.measureText(text).width < right - left - 10)
      pen.fillText(text, left + 5, middle + 1);
  }
}

/** A stop mark is a post with a square, and a go mark one with an arrowhead. */
function drawMark(pen: Pen, x: number, top: number, height: number, isStop: boolean): void {
  pen.fillRect(x - 1, top, 2, height);
  pen.beginPath();
  if (isStop) pen.rect(x, top, 8, 8);
  else
    for (const [across, down] of [
      [0, 0],
      [10, 5],
      [0, 10],
    ] as const)
      pen.lineTo(x + across, top + down);
  pen.fill();
}

function drawLane(pen: Pen, scene: Scene, lane: Lane, top: number, colour: Colour): void {
  const { laneHeight, width } = scene;
  const gaps = scene.gaps.filter(({ station }) => station === lane.code);
  const clamp = (mjd: number): number => Math.max(LABELS_WIDTH, Math.min(width, xOf(scene, mjd)));
  pen.fillStyle = colour("red-soft");
  for (const { fromMjd = -Infinity, toMjd = Infinity } of gaps)
    pen.fillRect(clamp(fromMjd), top + 1, clamp(toMjd) - clamp(fromMjd), laneHeight - 1);
  drawBars(pen, scene, lane, top + laneHeight / 2, colour);
  for (const { fromMjd, toMjd } of gaps) {
    for (const [mjd, isStop] of [
      [fromMjd, true],
      [toMjd, false],
    ] as const) {
      const x = Math.round(xOf(scene, mjd ?? Number.NaN));
      pen.fillStyle = colour(isStop ? "red" : "green");
      if (x >= LABELS_WIDTH && x <= width) drawMark(pen, x, top + 1, laneHeight - 1, isStop);
    }
  }
  pen.fillStyle = colour("line");
  pen.fillRect(0, top, width, 1);
  pen.fillStyle = colour("mantine-color-text");
  pen.fillText(lane.code ?? "Scans", 12, top + laneHeight / 2 + 1, LABELS_WIDTH - 16);
}

export function heightOf({ lanes, laneHeight }: Pick<Scene, "lanes" | "laneHeight">): number {
  return AXIS_HEIGHT + lanes.length * laneHeight + 1;
}

export function draw(canvas: HTMLCanvasElement, scene: Scene): void {
  const pen = canvas.getContext("2d");
  if (!pen) return;
  const { width, lanes, current, laneHeight } = scene;
  const style = getComputedStyle(canvas);
  const colour: Colour = (name) => style.getPropertyValue(`--${name}`);
  const [across, down] = [
    Math.round(width * devicePixelRatio),
    Math.round(heightOf(scene) * devicePixelRatio),
  ];
  if (canvas.width !== across || canvas.height !== down)
    Object.assign(canvas, { width: across, height: down });
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, width, heightOf(scene));
  pen.font = `12px ${style.fontFamily}`;
  pen.textBaseline = "middle";
  pen.fillStyle = colour("grey");
  pen.fillText("UTC", 12, AXIS_HEIGHT - 9);
  drawAxis(pen, scene, colour);
  for (const [index, lane] of lanes.entries()) drawLane(pen, scene, lane, topOf(scene, index), colour);
  pen.fillStyle = colour("line");
  pen.fillRect(0, topOf(scene, lanes.length), width, 1);
  if (!current) return;
  const [left, right] = [
    Math.max(LABELS_WIDTH, xOf(scene, current.bar.startMjd)),
    Math.min(width, xOf(scene, current.bar.stopMjd)),
  ];
  pen.strokeStyle = colour("orange");
  pen.lineWidth = 2;
  if (right >= left)
    pen.strokeRect(left - 2, topOf(scene, current.lane) + 2, right - left + 3, laneHeight - 3);
}
