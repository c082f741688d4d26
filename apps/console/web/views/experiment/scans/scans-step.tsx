import { choose, type ScanView } from "@difx/jobs/core";
import { SECONDS_PER_DAY } from "@difx/time";
import { Button, Text, TextInput } from "@mantine/core";
import { Search } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { type Column, useColumns } from "../../../ui/columns.js";
import { formatCount } from "../../../ui/format.js";
import { Card } from "../../../ui/layout.js";
import { Empty } from "../../../ui/states.js";
import { Table } from "../../../ui/table.js";
import { formatMjd } from "../describe.js";
import type { Editing } from "../editing.js";
import styles from "../experiment.module.css";
import { onSpace, Tick } from "../fields.js";
import { act } from "../session.js";
import { SourcesCard } from "./sources-card.js";
import { TimeRange } from "./time-range.js";

type Row = ScanView & { readonly key: number };

function toggle({ name, selected }: ScanView): void {
  act((draft) => choose(draft, { use: !selected, scans: [name] }));
}

function Stations({ scan }: { readonly scan: ScanView }): ReactNode {
  const codes = (dropped: boolean): string =>
    scan.stations.flatMap((each) => (Boolean(each.dropped) === dropped ? each.code : [])).join(" ");
  return (
    <span title={codes(true) ? `${codes(false)}; dropped: ${codes(true)}` : codes(false)}>
      {scan.selected && !scan.used && <b>Unused: fewer than two. </b>}
      <s className={styles.dropped}>{codes(true)}</s> {codes(false)}
    </span>
  );
}

const COLUMNS: readonly Column<Row>[] = [
  {
    id: "tick",
    title: "Selected",
    width: 32,
    cell: (scan) => (
      <Tick ofRow label={`Use scan ${scan.name}`} checked={scan.selected} onChange={() => toggle(scan)} />
    ),
  },
  { id: "name", title: "Scan", width: 92, cell: ({ name }) => name },
  { id: "source", title: "Source", width: 100, cell: ({ source }) => source },
  {
    id: "start",
    title: "Start (UTC)",
    width: 118,
    cell: ({ startMjd }) => (
      <span title={formatMjd(startMjd)}>{formatMjd(startMjd).replace(/^\d+-/, "")}</span>
    ),
  },
  {
    id: "seconds",
    title: "Length",
    width: 68,
    figures: true,
    cell: ({ startMjd, stopMjd }) =>
      stopMjd >= startMjd ? `${Math.round((stopMjd - startMjd) * SECONDS_PER_DAY)} s` : "",
  },
  { id: "stations", title: "Stations", width: 100, grows: true, cell: (scan) => <Stations scan={scan} /> },
];

function ScansCard({ editing: { view } }: { readonly editing: Editing }): ReactNode {
  const [filter, setFilter] = useState("");
  const part = filter.trim().toLowerCase();
  const rows = useMemo(
    () =>
      view.scans
        .map((scan, key) => ({ ...scan, key }))
        .filter(({ name, source }) => `${name} ${source}`.toLowerCase().includes(part)),
    [view, part],
  );
  const scans = part ? rows.map(({ name }) => name) : undefined;
  const used = view.scans.filter((scan) => scan.used).length;
  const actions = (
    <>
      <TextInput
        aria-label="Find scans"
        placeholder="Scan or source"
        w={140}
        leftSection={<Search size={14} />}
        value={filter}
        onChange={({ target }) => setFilter(target.value)}
      />
      {[true, false].map((use) => (
        <Button
          key={String(use)}
          variant="default"
          aria-label={`Use ${use ? "all" : "none"} of these scans`}
          onClick={() => act((draft) => choose(draft, { use, scans }))}
        >
          {use ? "All" : "None"}
        </Button>
      ))}
    </>
  );
  return (
    <Card
      title="Scans"
      beside={
        <Text size="xs" c="dimmed">
          {used.toLocaleString("en")} of {formatCount(view.scans.length, "scan")} used
        </Text>
      }
      actions={actions}
      fills
      flush
    >
      <Table
        label="Scans"
        rows={rows}
        columns={useColumns("experiment.scans", COLUMNS)}
        keyOf={({ key }) => key}
        rowHeight={26}
        onRowKey={onSpace(toggle)}
        empty={<Empty title="No scan matches">Try part of a scan's or a source's name.</Empty>}
      />
    </Card>
  );
}

export function ScansStep({ editing }: { readonly editing: Editing }): ReactNode {
  return (
    <div className={styles.column}>
      <TimeRange editing={editing} />
      <div className={styles.halves}>
        <SourcesCard editing={editing} />
        <ScansCard editing={editing} />
      </div>
    </div>
  );
}
