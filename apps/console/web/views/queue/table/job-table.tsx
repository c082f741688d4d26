import { type KeyboardEvent, type MouseEvent, type ReactNode, useRef, useState } from "react";
import { navigate } from "wouter/use-browser-location";
import { useIsOperator } from "../../../live/api.js";
import type { Columns } from "../../../ui/columns.js";
import { useStore } from "../../../ui/store.js";
import { Table } from "../../../ui/table.js";
import { type Move, moveJobs } from "../actions/moves.js";
import type { Folding } from "../model/folding.js";
import { jobsOfRow, type Row } from "../model/rows.js";
import { areSelected, select, selection, unselectAll } from "../model/selection.js";
import styles from "./cells.module.css";
import { useDragging, withFellows } from "./dragging.js";
import { RowMenu } from "./row-menu.js";

interface Props {
  readonly rows: readonly Row[];
  readonly columns: Columns<Row>;
  readonly folding: Folding;
  readonly isTree: boolean;
  readonly empty: ReactNode;
}

const MOVE_KEYS: Readonly<Record<string, Move>> = {
  ArrowUp: "up",
  ArrowDown: "down",
  Home: "front",
  End: "back",
};
const keyOf = ({ key }: Row): Row["key"] => key;

export function JobTable({ rows, columns, folding, isTree, empty }: Props): ReactNode {
  const isOperator = useIsOperator() === true;
  const selected = useStore(selection);
  const dragging = useDragging();
  const place = useRef<HTMLDivElement>(null);
  const anchor = useRef<Row["key"]>(undefined);
  const [menu, setMenu] = useState<{ key: Row["key"]; x: number; y: number }>();
  const menuRow = menu && rows.find(({ key }) => key === menu.key);
  if (menu && !menuRow) setMenu(undefined);
  const focus = (): void => place.current?.querySelector<HTMLElement>("[aria-rowcount]")?.focus();

  /** An open group within a range counts only for those of its jobs that are in the range too. */
  const selectRange = (from: number, to: number, isSelected: boolean): void => {
    const range = rows.slice(Math.min(from, to), Math.max(from, to) + 1);
    select(
      range.flatMap((row) => ("isOpen" in row && row.isOpen ? [] : jobsOfRow(row))),
      isSelected,
    );
  };
  const toggle = (row: Row, index: number, isRange: boolean): void => {
    if (!isOperator) return;
    const from = isRange ? rows.findIndex(({ key }) => key === anchor.current) : -1;
    const jobs = jobsOfRow(row);
    if (from < 0) select(jobs, !areSelected(jobs));
    else selectRange(from, index, !areSelected(jobs));
    anchor.current = row.key;
  };
  const openMenu = ({ key }: Row, button: Element | null | undefined): void => {
    const box = button?.getBoundingClientRect();
    if (box)
      setMenu({ key, x: Math.min(box.left, place.current?.getBoundingClientRect().right ?? 0), y: box.top });
  };

  const onClick = (row: Row, index: number, { target, shiftKey }: MouseEvent): void => {
    const part = (target as Element).closest<HTMLElement>("a, [data-part]");
    if (part?.tagName === "A") return;
    focus();
    if (part?.dataset.part === "menu") openMenu(row, part);
    else if ("isOpen" in row && !part) folding.fold(row.key, row.isOpen);
    else toggle(row, index, shiftKey);
  };

  const actOnKey = (
    row: Row,
    { key, altKey, shiftKey, ctrlKey, metaKey, currentTarget }: KeyboardEvent,
    index: number,
  ): (() => unknown) | false => {
    const job = row.kind === "job" && row.job;
    const move = MOVE_KEYS[key];
    if (altKey) return isOperator && job && move !== undefined && (() => moveJobs(withFellows(job), move));
    if (ctrlKey || metaKey) return isOperator && key === "a" && (() => selectRange(0, rows.length, true));
    if (key === " ") return () => toggle(row, index, shiftKey);
    if (key === "Escape") return unselectAll;
    if (key === "m" || key === "ContextMenu" || (key === "F10" && shiftKey))
      return () => openMenu(row, currentTarget.querySelector("[data-current] [data-part=menu]"));
    if (job)
      return (
        (key === "Enter" || key === "l") && (() => navigate(`/jobs/${job.id}${key === "l" ? "/log" : ""}`))
      );
    if (!("isOpen" in row)) return false;
    const isFolded = { ArrowLeft: true, ArrowRight: false, Enter: row.isOpen }[key];
    return isFolded !== undefined && (() => folding.fold(row.key, isFolded));
  };

  return (
    <div ref={place} className={styles.rows}>
      <Table
        label="Jobs"
        recycles={isTree}
        {...{ rows, columns, keyOf, isTree, empty }}
        onMove={(from, to, { shiftKey }) => shiftKey && isOperator && selectRange(from, to, true)}
        onRowKey={(row, event, index) => {
          const act = actOnKey(row, event, index);
          if (!act) return;
          event.preventDefault();
          act();
        }}
        rowProps={(row, index) => ({
          "aria-level": isTree ? row.level : undefined,
          "aria-expanded": "isOpen" in row ? row.isOpen : undefined,
          "aria-selected": row.kind === "job" && isOperator ? selected.has(row.key) : undefined,
          "data-emphasis": "isOpen" in row || undefined,
          onClick: (event) => onClick(row, index, event),
          // Shift would also select the text between two clicks.
          onMouseDown: (event) => event.shiftKey && event.preventDefault(),
          onContextMenu: (event) => {
            if ((event.target as Element).closest("a")) return;
            event.preventDefault();
            setMenu({ key: row.key, x: event.clientX, y: event.clientY });
          },
          ...(row.kind === "job" && isOperator && !isTree && dragging(row.job)),
        })}
      />
      {menu && menuRow && (
        <RowMenu
          key={menu.key}
          row={menuRow}
          x={menu.x}
          y={menu.y}
          onLeave={focus}
          onClose={() => {
            setMenu(undefined);
            focus();
          }}
        />
      )}
    </div>
  );
}
