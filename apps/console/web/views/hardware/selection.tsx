import { createContext, type ReactNode, use, useRef, useState } from "react";
import type { Column } from "../../ui/columns.js";
import type { TableProps } from "../../ui/table.js";
import styles from "./hardware.module.css";

type Key = string | number;

interface Ticks {
  readonly has: (key: Key) => boolean;
  readonly isAll: boolean;
  readonly toggleAll: () => void;
}

export interface Selection<Row> extends Ticks {
  /** Only rows that are in the list count, so nothing that is out of sight is acted on. */
  readonly rows: readonly Row[];
  readonly clear: () => void;
  readonly table: Required<Pick<TableProps<Row>, "rowProps" | "onRowKey" | "keyOf">>;
}

/** Goes round a table that has a `tickColumn`. */
export const SelectionContext = createContext<Ticks | undefined>(undefined);

/** A click or Space turns a row on or off, Shift takes in the rows since the last, and Ctrl-A all. */
export function useSelection<Row>(
  all: readonly Row[],
  keyOf: (row: Row) => Key,
  open?: (row: Row) => void,
): Selection<Row> {
  const [keys, setKeys] = useState<ReadonlySet<Key>>(new Set());
  const anchor = useRef<Key>(undefined);
  const rows = all.filter((row) => keys.has(keyOf(row)));
  const isAll = rows.length > 0 && rows.length === all.length;
  const clear = (): void => setKeys(new Set());
  const toggleAll = (): void => setKeys(new Set(isAll ? [] : all.map(keyOf)));
  const toggle = (row: Row, index: number, isRange: boolean): void => {
    const from = isRange ? all.findIndex((each) => keyOf(each) === anchor.current) : -1;
    const range = from < 0 ? [row] : all.slice(Math.min(from, index), Math.max(from, index) + 1);
    const next = new Set([...keys, ...range.map(keyOf)]);
    if (from < 0 && keys.has(keyOf(row))) next.delete(keyOf(row));
    anchor.current = keyOf(row);
    setKeys(next);
  };
  const table: Selection<Row>["table"] = {
    keyOf,
    rowProps: (row, index) => ({
      "aria-selected": keys.has(keyOf(row)),
      onMouseDown: ({ shiftKey }) => shiftKey && getSelection()?.removeAllRanges(),
      onClick: ({ target, shiftKey }) => {
        if (!(target as Element).closest("a, button, [role=menu]")) toggle(row, index, shiftKey);
      },
    }),
    onRowKey: (row, event, index) => {
      if (event.key === " ") toggle(row, index, event.shiftKey);
      else if (event.key === "a" && (event.ctrlKey || event.metaKey)) toggleAll();
      else if (event.key === "Escape") clear();
      else if (event.key === "Enter") open?.(row);
      else return;
      event.preventDefault();
    },
  };
  return { rows, isAll, has: (key) => keys.has(key), toggleAll, clear, table };
}

function TickAll(): ReactNode {
  const { isAll, toggleAll } = use(SelectionContext) as Ticks;
  return (
    <input
      type="checkbox"
      className={styles.tick}
      aria-label="Select all"
      checked={isAll}
      onChange={toggleAll}
    />
  );
}

/** The click goes on to the row. */
function Tick({ id }: { readonly id: Key }): ReactNode {
  const { has } = use(SelectionContext) as Ticks;
  return (
    <input
      type="checkbox"
      className={styles.tick}
      aria-label={`Select ${id}`}
      checked={has(id)}
      tabIndex={-1}
      readOnly
    />
  );
}

export function tickColumn<Row>(keyOf: (row: Row) => Key): Column<Row> {
  return {
    id: "tick",
    title: "Selected",
    head: <TickAll />,
    width: 30,
    shown: "always",
    cell: (row) => <Tick id={keyOf(row)} />,
  };
}
