import type { ListedJob } from "@difx/jobs/core";
import { ChevronDown, ChevronRight, Ellipsis, GripVertical } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { useStore } from "../../../ui/store.js";
import { isMovable } from "../actions/moves.js";
import type { Row } from "../model/rows.js";
import { selection } from "../model/selection.js";
import styles from "./cells.module.css";

// The table's rows take the clicks on these, and tell them apart by `data-part`.

export function nameOfRow(row: Row): string {
  return "job" in row ? row.job.name : row.kind === "elsewhere" ? "Jobs not in queue" : row.name;
}

export function Tick(props: {
  readonly label: string;
  readonly count: number;
  readonly of: number;
  readonly onChange?: () => void;
}): ReactNode {
  const { label, count, of, onChange } = props;
  return (
    <input
      type="checkbox"
      className={styles.tick}
      data-part="tick"
      aria-label={label}
      tabIndex={onChange ? 0 : -1}
      checked={of > 0 && count === of}
      readOnly={!onChange}
      onChange={onChange}
      ref={(box) => {
        if (box) box.indeterminate = count > 0 && count < of;
      }}
    />
  );
}

/** How many of the jobs are selected, and how many there are. */
export function useSelectedOf(lists: readonly (readonly ListedJob[])[]): { count: number; of: number } {
  const selected = useStore(selection);
  let [count, of] = [0, 0];
  for (const jobs of lists) {
    of += jobs.length;
    if (selected.size > 0) for (const { id } of jobs) count += Number(selected.has(id));
  }
  return { count, of };
}

export function RowTick({ row }: { readonly row: Row }): ReactNode {
  const counts = useSelectedOf(row.kind === "job" ? [[row.job]] : "shown" in row ? row.shown : []);
  return counts.of > 0 && <Tick label={`Select ${nameOfRow(row)}`} {...counts} />;
}

function Fold({ isOpen }: { readonly isOpen: boolean }): ReactNode {
  const Chevron = isOpen ? ChevronDown : ChevronRight;
  return <Chevron size={15} className={styles.chevron} aria-hidden />;
}

export function Name({ row, canDrag }: { readonly row: Row; readonly canDrag: boolean }): ReactNode {
  const name = nameOfRow(row);
  const path = "job" in row ? row.job.input : "directory" in row ? row.directory : undefined;
  return (
    <span
      className={styles.name}
      data-kind={row.kind}
      style={{ paddingLeft: 16 * (row.level - 1) }}
      title={path}
    >
      {"isOpen" in row && <Fold isOpen={row.isOpen} />}
      {row.kind === "job" && row.level === 1 && canDrag && (
        <GripVertical
          size={15}
          className={styles.grip}
          data-idle={!isMovable(row.job) || undefined}
          aria-hidden
        />
      )}
      {row.kind === "job" ? (
        <Link href={`/jobs/${row.job.id}`} tabIndex={-1} draggable={false} className={styles.cut}>
          {name}
        </Link>
      ) : (
        <span className={styles.cut}>{name}</span>
      )}
      {row.kind === "pass" && row.type && <span className={styles.tag}>{row.type}</span>}
    </span>
  );
}

const DOTS = <Ellipsis size={16} aria-hidden />;

export function More({ row }: { readonly row: Row }): ReactNode {
  if (row.kind === "outside" || row.kind === "elsewhere") return null;
  return (
    <button
      type="button"
      tabIndex={-1}
      className={styles.more}
      data-part="menu"
      aria-haspopup="menu"
      aria-label={`Menu of ${nameOfRow(row)}`}
    >
      {DOTS}
    </button>
  );
}
