import { VisuallyHidden } from "@mantine/core";
import { useVirtualizer } from "@tanstack/react-virtual";
import {
  type CSSProperties,
  type HTMLAttributes,
  type KeyboardEvent,
  memo,
  type PointerEvent,
  type ReactNode,
  useId,
  useRef,
  useState,
} from "react";
import type { Column, Columns } from "./columns.js";
import styles from "./table.module.css";

export interface TableProps<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  readonly columns: Columns<Row>;
  readonly keyOf: (row: Row) => string | number;
  /** For selection, a tree's `aria-level` and `aria-expanded`, clicks and dragging. */
  readonly rowProps?: (
    row: Row,
    index: number,
  ) => HTMLAttributes<HTMLDivElement> & { "data-emphasis"?: boolean };
  /** A key on the current row. The arrows up and down, Page Up and Down, Home and End are the table's own. */
  readonly onRowKey?: (row: Row, event: KeyboardEvent, index: number) => void;
  /** One of the table's own keys has moved the current row, as with Shift to select. */
  readonly onMove?: (from: number, to: number, event: KeyboardEvent) => void;
  readonly isTree?: boolean;
  /** Other rows take over the elements that are there, which is quicker. Only for cells that keep no state. */
  readonly recycles?: boolean;
  readonly rowHeight?: number;
  /** Shown in place of the table when there are no rows. */
  readonly empty?: ReactNode;
}

function Head<Row>({
  column,
  resize,
}: {
  readonly column: Column<Row>;
  readonly resize: Columns<Row>["resize"];
}): ReactNode {
  const { id, title, head, width, figures } = column;
  const drag = ({ currentTarget: grip, clientX, pointerId }: PointerEvent): void => {
    if (grip.hasPointerCapture(pointerId))
      resize(id, clientX + 4 - (grip.parentElement?.getBoundingClientRect().left ?? 0));
  };
  const nudge = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -16, ArrowRight: 16 }[event.key];
    if (step) resize(id, width + step);
  };
  const isNarrow = width < 48;
  return (
    <div role="columnheader" className={styles.cell} data-figures={figures} title={title}>
      {head ?? (isNarrow ? <VisuallyHidden>{title}</VisuallyHidden> : title)}
      {!isNarrow && (
        <span
          className={styles.grip}
          role="separator"
          tabIndex={0}
          aria-label={`Width of ${title}`}
          aria-orientation="vertical"
          aria-valuenow={width}
          aria-valuemax={1200}
          onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
          onPointerMove={drag}
          onKeyDown={nudge}
        />
      )}
    </div>
  );
}

function Cells<Row>({ row, table }: { readonly row: Row; readonly table: TableProps<Row> }): ReactNode {
  return table.columns.shown.map(({ id, cell, figures }) => (
    <div key={id} role="gridcell" className={styles.cell} data-figures={figures}>
      {cell(row)}
    </div>
  ));
}

/** Scrolling leaves a table's props as they are, so it draws only the rows that come into view. */
const KeptCells = memo(Cells) as typeof Cells;

/** A table of any length: only the rows in view are drawn. It fills its place, and the arrow keys move through it. */
export function Table<Row>(props: TableProps<Row>): ReactNode {
  const { label, rows, columns, keyOf, rowProps, onRowKey, isTree, rowHeight = 30, empty } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [current, setCurrent] = useState<{ key: string | number; index: number }>();
  const window = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    scrollPaddingEnd: rowHeight,
    overscan: 3,
  });
  const items = window.getVirtualItems();
  const currentKey = current?.key ?? (rows[0] === undefined ? undefined : keyOf(rows[0]));
  const drawn = items.find(({ index }) => keyOf(rows[index] as Row) === currentKey);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget || rows.length === 0) return;
    const found = drawn?.index ?? rows.findIndex((row) => keyOf(row) === currentKey);
    const at = found < 0 ? Math.min(current?.index ?? 0, rows.length - 1) : found;
    const page = Math.floor(event.currentTarget.clientHeight / rowHeight) - 1;
    const step = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -at, End: rows.length }[
      event.key
    ];
    if (step === undefined || event.altKey) {
      onRowKey?.(rows[at] as Row, event, at);
      return;
    }
    event.preventDefault();
    const index = Math.max(0, Math.min(rows.length - 1, at + step));
    setCurrent({ key: keyOf(rows[index] as Row), index });
    window.scrollToIndex(index);
    props.onMove?.(at, index, event);
  };

  const sizes = {
    "--columns": columns.shown
      .map(({ width, grows }) => (grows ? `minmax(${width}px, ${width}fr)` : `${width}px`))
      .join(" "),
    "--least": `${columns.shown.reduce((sum, { width }) => sum + width, 0)}px`,
    "--row": `${rowHeight}px`,
  } as CSSProperties;
  if (rows.length === 0 && empty) return empty;
  return (
    <div
      ref={scroller}
      className={styles.scroller}
      style={sizes}
      role={isTree ? "treegrid" : "grid"}
      tabIndex={0}
      aria-label={label}
      aria-rowcount={rows.length + 1}
      aria-activedescendant={drawn && `${id}-${drawn.index}`}
      onKeyDown={onKeyDown}
    >
      <div role="row" aria-rowindex={1} className={`${styles.row} ${styles.head}`}>
        {columns.shown.map((column) => (
          <Head key={column.id} column={column} resize={columns.resize} />
        ))}
      </div>
      <div role="rowgroup" className={styles.body} style={{ height: window.getTotalSize() }}>
        {items.map(({ index, start }) => {
          const row = rows[index] as Row;
          const key = keyOf(row);
          return (
            <div
              key={props.recycles ? index : key}
              id={`${id}-${index}`}
              role="row"
              aria-rowindex={index + 2}
              data-current={key === currentKey || undefined}
              onPointerDown={() => setCurrent({ key, index })}
              {...rowProps?.(row, index)}
              className={styles.row}
              style={{ top: start }}
            >
              <KeptCells row={row} table={props} />
            </div>
          );
        })}
      </div>
    </div>
  );
}
