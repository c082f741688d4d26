import type { Notice } from "@difx/scheduler/core";
import { formatUtc } from "@difx/time";
import { CloseButton } from "@mantine/core";
import { TriangleAlert } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type Column, useColumns } from "../../ui/columns.js";
import { formatClock } from "../../ui/format.js";
import { Table } from "../../ui/table.js";
import { Light } from "../../ui/tones.js";
import styles from "./messages.module.css";

const LOOKS = {
  error: { tone: "red", label: "Error" },
  warning: { tone: "yellow", label: "Warning", icon: TriangleAlert },
  info: { tone: "blue", label: "Information" },
} as const;

const COLUMNS: readonly Column<Notice>[] = [
  { id: "level", title: "Level", width: 32, cell: ({ level }) => <Light {...LOOKS[level]} /> },
  {
    id: "time",
    title: "UTC",
    width: 76,
    cell: ({ at }) => <span title={formatUtc(at)}>{formatClock(at)}</span>,
  },
  { id: "source", title: "Source", width: 190, cell: ({ source }) => <span title={source}>{source}</span> },
  {
    id: "text",
    title: "Text",
    width: 160,
    grows: true,
    cell: ({ level, text }) => (
      <span className={styles.text} data-tone={level === "info" ? undefined : LOOKS[level].tone} title={text}>
        {text}
      </span>
    ),
  },
];

const NARROW = COLUMNS.map((column) => (column.id === "source" ? { ...column, width: 96 } : column));

interface Props {
  /** The sources are only nodes' names, and need less room. */
  readonly hasShortSources?: boolean;
  readonly label: string;
  readonly notices: readonly Notice[];
  readonly empty: ReactNode;
}

/** A line to each notice. A click or Enter shows the whole of one. */
export function NoticeTable({ label, notices, empty, hasShortSources }: Props): ReactNode {
  const columns = useColumns(
    hasShortSources ? "notices.short" : "notices",
    hasShortSources ? NARROW : COLUMNS,
  );
  const [open, setOpen] = useState<Notice>();
  const toggle = (notice: Notice): void => setOpen(notice.id === open?.id ? undefined : notice);
  return (
    <div className={styles.stack}>
      <div>
        <Table
          label={label}
          rows={notices}
          columns={columns}
          keyOf={({ id }) => id}
          rowHeight={26}
          rowProps={(notice) => ({ "aria-selected": notice.id === open?.id, onClick: () => toggle(notice) })}
          onRowKey={(notice, { key }) => key === "Enter" && toggle(notice)}
          empty={empty}
        />
      </div>
      {open && notices.length > 0 && (
        <div className={styles.whole}>
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: text that scrolls must be reachable by keyboard */}
          <section tabIndex={0} aria-label="The whole message">
            <b>{`${LOOKS[open.level].label} from ${open.source}, ${formatUtc(open.at)} UTC\n`}</b>
            {open.text}
          </section>
          <CloseButton size="sm" aria-label="Close the message" onClick={() => setOpen(undefined)} />
        </div>
      )}
    </div>
  );
}
