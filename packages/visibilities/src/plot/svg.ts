import { printable } from "@difx/text";
import type { PlotAxis } from "./layout.js";

/** Points to draw in one colour. `null` breaks the line. */
export interface Trace {
  readonly x: readonly number[];
  readonly y: readonly (number | null)[];
  readonly colour: string;
}

export interface Panel {
  readonly x: PlotAxis;
  readonly y: PlotAxis;
  readonly dots: boolean;
  readonly traces: readonly Trace[];
  /** Where to put a mark on the x axis. */
  readonly mark?: number | undefined;
}

export interface Row {
  readonly name: string;
  /** Beside the name. One with a colour is the key to the traces of that colour. */
  readonly notes: readonly { readonly text: string; readonly colour?: string }[];
  readonly panels: readonly Panel[];
}

export const COLOURS = {
  line: "#1f5fa8",
  other: "#1b8a6b",
  latest: "#c2620a",
  faint: "#8a8f98",
  mark: "#c8442f",
  grid: "#e4e6ea",
} as const;

const PLOT = { width: 196, height: 104, left: 54, top: 32, bottom: 42, right: 12 };
const CELL = { width: PLOT.left + PLOT.width + PLOT.right, height: PLOT.top + PLOT.height + PLOT.bottom };
const TITLE_HEIGHT = 34;
/** Room for a row's heading. */
const FEWEST_COLUMNS = 4;

const at = (value: number): number => Math.round(value * 10) / 10;

/** Also drops what XML cannot hold. */
function text(x: number, y: number, words: string, attributes = ""): string {
  const safe = printable(words).replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<text x="${at(x)}" y="${at(y)}"${attributes}>${safe.replace(/[\p{Cs}\ufffe\uffff]/gu, "")}</text>`;
}

function ticks({ min, max, whole }: PlotAxis): number[] {
  if (min === -180 && max === 180) return [-180, -90, 0, 90, 180];
  const rough = Math.max((max - min) / 6, whole ? 1 : 0);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((factor) => factor * unit >= rough) ?? 10);
  const first = Math.ceil(min / step - 1e-9);
  return Array.from(
    { length: Math.floor(max / step + 1e-9) - first + 1 },
    (_, index) => (first + index) * step,
  );
}

function tickLabel(value: number): string {
  const short = Number(value.toPrecision(6));
  const size = Math.abs(short);
  return size >= 1e6 || (size > 0 && size < 1e-3) ? short.toExponential().replace("+", "") : String(short);
}

function drawPanel({ x: across, y: up, dots, traces, mark }: Panel): string {
  const x = (value: number): number => at(((value - across.min) / (across.max - across.min)) * PLOT.width);
  const y = (value: number): number => at(((up.max - value) / (up.max - up.min)) * PLOT.height);
  const lines = [
    ...ticks(across).map((tick) => `M${x(tick)} 0v${PLOT.height}`),
    ...ticks(up).map((tick) => `M0 ${y(tick)}h${PLOT.width}`),
  ];
  const drawTrace = (trace: Trace): string => {
    // A point with no neighbour is a line of no length, whose round ends make a dot.
    const steps = trace.x.map((value, point) => {
      const height = trace.y[point] ?? null;
      if (height === null) return "";
      const place = `${x(value)} ${y(height)}`;
      return dots || (trace.y[point - 1] ?? null) === null ? `M${place}h0` : `L${place}`;
    });
    const width = dots || steps.length === 1 ? (steps.length > 24 ? 2.2 : 3.5) : 1.2;
    return `<path d="${steps.join("")}" fill="none" stroke="${trace.colour}" stroke-width="${width}" stroke-linecap="round" stroke-linejoin="round"/>`;
  };
  return [
    `<path d="${lines.join("")}" stroke="${COLOURS.grid}"/>`,
    `<rect width="${PLOT.width}" height="${PLOT.height}" fill="none" stroke="${COLOURS.faint}"/>`,
    ...ticks(across).map((tick) => text(x(tick), PLOT.height + 13, tickLabel(tick))),
    ...ticks(up).map((tick) => text(-4, y(tick) + 3.5, tickLabel(tick), ' text-anchor="end"')),
    text(PLOT.width / 2, PLOT.height + 28, across.label),
    text(-PLOT.height / 2, -40, up.label, ' transform="rotate(-90)"'),
    ...traces.map(drawTrace),
    mark === undefined ? "" : `<path d="M${x(mark)} 0l-4 -6h8z" fill="${COLOURS.mark}"/>`,
  ].join("");
}

/** The widths of letters are guessed, since the viewer chooses the font. */
function drawRow({ name, notes, panels }: Row, top: number): string {
  let left = 30 + 8.4 * name.length;
  const drawn = notes.map(({ text: words, colour }) => {
    const fill = colour ? ` fill="${colour}"` : "";
    const note = text(left, top + 17, words, ` text-anchor="start" font-size="12"${fill}`);
    left += 14 + 6.3 * words.length;
    return note;
  });
  return [
    text(12, top + 17, name, ' text-anchor="start" font-size="13" font-weight="bold"'),
    ...drawn,
    ...panels.map(
      (panel, column) =>
        `<g transform="translate(${column * CELL.width + PLOT.left} ${top + PLOT.top})">${drawPanel(panel)}</g>`,
    ),
  ].join("\n");
}

/** A sheet with a line of plots for each row, as a whole SVG document. */
export function drawSheet(title: string, rows: readonly Row[]): string {
  const width = Math.max(FEWEST_COLUMNS, rows[0]?.panels.length ?? 0) * CELL.width;
  const height = TITLE_HEIGHT + rows.length * CELL.height;
  const drawn = rows.map((row, index) => drawRow(row, TITLE_HEIGHT + index * CELL.height));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="10" text-anchor="middle" fill="#22262c">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(12, 24, title, ' text-anchor="start" font-size="16" font-weight="bold"'),
    ...drawn,
    "</svg>\n",
  ].join("\n");
}
