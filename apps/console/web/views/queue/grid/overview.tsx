import { type MouseEvent, memo, type ReactNode } from "react";
import { formatCount } from "../../../ui/format.js";
import { OUTCOMES, type Outcome, type ScanRow } from "./cells.js";
import styles from "./grid.module.css";

interface Props {
  readonly rows: readonly ScanRow[];
  readonly stations: readonly string[];
  readonly onPick: (index: number) => void;
}

const MOST_COLUMNS = 240;
const WIDEST_COLUMN = 44;

/** Outcomes differ in shape as well as in colour: each is these bands, as tops and heights within a cell. */
const BANDS: Readonly<Record<Outcome["id"], readonly (readonly [number, number])[]>> = {
  good: [[0.1, 0.8]],
  waiting: [[0.38, 0.24]],
  running: [[0.22, 0.56]],
  dropped: [[0.82, 0.08]],
  low: [[0.5, 0.4]],
  "no-fringe": [[0.1, 0.4]],
  failed: [
    [0.1, 0.16],
    [0.42, 0.16],
    [0.74, 0.16],
  ],
  missing: [
    [0.1, 0.26],
    [0.64, 0.26],
  ],
};

function shape(id: Outcome["id"], x: number, y: number, width: number): string {
  return BANDS[id].map(([top, height]) => `M${x} ${y + top}h${width}v${height}h${-width}z`).join("");
}

export function Swatch({ id }: { readonly id: Outcome["id"] }): ReactNode {
  return (
    <svg width={14} height={14} viewBox="0 0 1 1" aria-hidden>
      <path className={styles.mark} data-outcome={id} d={shape(id, 0, 0, 1)} />
    </svg>
  );
}

/** Where scans must share a column, the one most in need of attention shows, so no fault is too small to see. */
function pathsOf({ rows, stations }: Omit<Props, "onPick">, columns: number): string[] {
  const places = new Map(stations.map((station, index) => [station, index]));
  const worst = new Int8Array(columns * stations.length).fill(-1);
  rows.forEach(({ cells }, index) => {
    const x = Math.floor((index * columns) / rows.length);
    for (const [station, { outcome }] of cells) {
      const at = x * stations.length + (places.get(station) ?? 0);
      worst[at] = Math.max(worst[at] ?? -1, OUTCOMES.indexOf(outcome));
    }
  });
  const paths = OUTCOMES.map(() => "");
  const width = columns < 40 ? 0.94 : 0.85;
  worst.forEach((rank, at) => {
    const id = OUTCOMES[rank]?.id;
    if (id) paths[rank] += shape(id, Math.floor(at / stations.length), at % stations.length, width);
  });
  return paths;
}

/** The whole pass in one picture, with time running to the right. A click leads to that place in the table. */
export const Overview = memo(({ rows, stations, onPick }: Props): ReactNode => {
  const columns = Math.min(MOST_COLUMNS, rows.length);
  const line = Math.round(Math.max(10, Math.min(18, 110 / stations.length)));
  const paths = pathsOf({ rows, stations }, columns);
  const pick = ({ currentTarget, clientX }: MouseEvent): void => {
    const { left, width } = currentTarget.getBoundingClientRect();
    const column = Math.floor((columns * (clientX - left)) / width);
    onPick(Math.ceil((column * rows.length) / columns));
  };
  return (
    <div
      className={styles.overview}
      role="img"
      aria-label={`${formatCount(rows.length, "scan")} by station. The table below has each.`}
    >
      <div style={{ lineHeight: `${line}px` }}>
        {stations.map((station) => (
          <div key={station}>{station}</div>
        ))}
      </div>
      <svg
        height={line * stations.length}
        viewBox={`0 0 ${columns} ${stations.length}`}
        preserveAspectRatio="none"
        style={{ maxWidth: WIDEST_COLUMN * columns }}
        aria-hidden
        onClick={pick}
      >
        {OUTCOMES.map(({ id }, rank) => (
          <path key={id} className={styles.mark} data-outcome={id} d={paths[rank]} />
        ))}
      </svg>
    </div>
  );
});
