import { printable } from "@difx/text";

export type Range = readonly [from: number, to: number];

/** Points to draw. Each trace is a line of its own, or dots. */
export interface Trace {
  readonly x: readonly number[];
  readonly y: readonly number[];
}

/** One kind of plot. All plots of a kind share their axes. */
export interface Column<Row> {
  readonly xLabel: string;
  readonly yLabel: string;
  /** Phases are dots from −180 to 180; all else is a line from 0 to the highest value. */
  readonly phase?: boolean;
  readonly traces: (row: Row) => readonly Trace[];
  /** Where to put a mark on the x axis. */
  readonly mark?: (row: Row) => number | undefined;
}

export interface Heading {
  readonly name: string;
  readonly detail: string;
  /** Draws the row in grey. */
  readonly faint?: boolean;
}

const PLOT = { width: 196, height: 104, left: 54, top: 32, bottom: 42, right: 12 };
const CELL = { width: PLOT.left + PLOT.width + PLOT.right, height: PLOT.top + PLOT.height + PLOT.bottom };
const TITLE_HEIGHT = 34;
const COLOURS = { line: "#1f5fa8", other: "#1b8a6b", faint: "#8a8f98", mark: "#c8442f", grid: "#e4e6ea" };

const at = (value: number): number => Math.round(value * 10) / 10;

/** Also drops what XML cannot hold. */
function text(x: number, y: number, words: string, attributes = ""): string {
  const safe = printable(words).replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<text x="${at(x)}" y="${at(y)}"${attributes}>${safe.replace(/[\p{Cs}\ufffe\uffff]/gu, "")}</text>`;
}

function ticks([from, to]: Range): number[] {
  const rough = (to - from) / 6;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((factor) => factor * unit >= rough) ?? 10);
  const first = Math.ceil(from / step - 1e-9);
  return Array.from(
    { length: Math.floor(to / step + 1e-9) - first + 1 },
    (_, index) => (first + index) * step,
  );
}

function tickLabel(value: number): string {
  const short = Number(value.toPrecision(6));
  const size = Math.abs(short);
  return size >= 1e6 || (size > 0 && size < 1e-3) ? short.toExponential().replace("+", "") : String(short);
}

function extent(lists: readonly (readonly number[])[]): Range {
  const values = lists.flat().filter(Number.isFinite);
  const from = values.reduce((least, value) => Math.min(least, value), values[0] ?? 0);
  const to = values.reduce((most, value) => Math.max(most, value), from);
  const margin = Math.abs(from) / 2 || 1;
  return to > from ? [from, to] : [from - margin, to + margin];
}

function drawColumn<Row>(column: Column<Row>, rows: readonly Row[]): (row: Row, faint: boolean) => string {
  const all = new Map(rows.map((row) => [row, column.traces(row)]));
  const every = [...all.values()].flat();
  const xRange = extent(every.map(({ x }) => x));
  const yRange: Range = column.phase ? [-180, 180] : [0, 1.08 * extent([[0], ...every.map(({ y }) => y)])[1]];
  const x = (value: number): number => at(((value - xRange[0]) / (xRange[1] - xRange[0])) * PLOT.width);
  const y = (value: number): number => at(((yRange[1] - value) / (yRange[1] - yRange[0])) * PLOT.height);
  const yTicks = column.phase ? [-180, -90, 0, 90, 180] : ticks(yRange);
  const lines = [
    ...ticks(xRange).map((tick) => `M${x(tick)} 0v${PLOT.height}`),
    ...yTicks.map((tick) => `M0 ${y(tick)}h${PLOT.width}`),
  ];
  const axes = [
    `<path d="${lines.join("")}" stroke="${COLOURS.grid}"/>`,
    `<rect width="${PLOT.width}" height="${PLOT.height}" fill="none" stroke="${COLOURS.faint}"/>`,
    ...ticks(xRange).map((tick) => text(x(tick), PLOT.height + 13, tickLabel(tick))),
    ...yTicks.map((tick) => text(-4, y(tick) + 3.5, tickLabel(tick), ' text-anchor="end"')),
    text(PLOT.width / 2, PLOT.height + 28, column.xLabel),
    text(-PLOT.height / 2, -40, column.yLabel, ' transform="rotate(-90)"'),
  ].join("");

  return (row, faint) => {
    const paths = (all.get(row) ?? []).map((trace, index) => {
      const dots = column.phase || trace.x.length === 1;
      const points = trace.x.map((value, point) => `${x(value)} ${y(trace.y[point] ?? 0)}`);
      const path = dots ? points.map((point) => `M${point}h0`).join("") : `M${points.join("L")}`;
      const colour = faint ? COLOURS.faint : index % 2 ? COLOURS.other : COLOURS.line;
      const width = dots ? (points.length > 24 ? 2.2 : 3.5) : 1.2;
      return `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-linecap="round"/>`;
    });
    const mark = column.mark?.(row);
    const marked = mark === undefined ? "" : `<path d="M${x(mark)} 0l-4 -6h8z" fill="${COLOURS.mark}"/>`;
    return axes + paths.join("") + marked;
  };
}

/** A sheet with a line of plots for each row, as a whole SVG document. */
export function drawSheet<Row>(
  title: string,
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  headingOf: (row: Row) => Heading,
): string {
  const width = Math.max(3, columns.length) * CELL.width;
  const height = TITLE_HEIGHT + rows.length * CELL.height;
  const drawers = columns.map((column) => drawColumn(column, rows));
  const drawn = rows.map((row, index) => {
    const { name, detail, faint = false } = headingOf(row);
    const top = TITLE_HEIGHT + index * CELL.height;
    return [
      text(12, top + 17, name, ' text-anchor="start" font-size="13" font-weight="bold"'),
      text(24 + 9 * name.length, top + 17, detail, ' text-anchor="start" font-size="12"'),
      ...drawers.map(
        (draw, column) =>
          `<g transform="translate(${column * CELL.width + PLOT.left} ${top + PLOT.top})">${draw(row, faint)}</g>`,
      ),
    ].join("\n");
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="10" text-anchor="middle" fill="#22262c">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(12, 24, title, ' text-anchor="start" font-size="16" font-weight="bold"'),
    ...drawn,
    "</svg>\n",
  ].join("\n");
}
