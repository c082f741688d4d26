import { choose, type DraftView } from "@difx/jobs/core";
import { Tooltip } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { type Column, useColumns } from "../../../ui/columns.js";
import { Card } from "../../../ui/layout.js";
import { Table } from "../../../ui/table.js";
import type { Editing } from "../editing.js";
import { onSpace, Tick } from "../fields.js";
import { act } from "../session.js";

type Source = DraftView["sources"][number];

/** `stations` counts, for each, the source's scans that it is scheduled in, and those that it is still in. */
interface Row extends Source {
  readonly selected: number;
  readonly stations: ReadonlyMap<string, { readonly all: number; readonly on: number }>;
}

const MOST_NAMED = 60;

function rowsOf({ sources, scans }: DraftView): Row[] {
  const rows = new Map(
    sources.map((source) => [source.name, { ...source, selected: 0, stations: new Map() }]),
  );
  for (const scan of scans) {
    const row = rows.get(scan.source);
    if (!row) continue;
    if (scan.selected) row.selected++;
    for (const { code, dropped } of scan.stations) {
      const { all = 0, on = 0 } = row.stations.get(code) ?? {};
      row.stations.set(code, { all: all + 1, on: on + (dropped ? 0 : 1) });
    }
  }
  // Not in natural order, which would put 3C274 between 0003-066 and 0059+581.
  return [...rows.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}

function toggle({ name, selected }: Row): void {
  act((draft) => choose(draft, { use: selected === 0, sources: [name] }));
}

function ScanNames({ source: { scans, dropped } }: { readonly source: Source }): ReactNode {
  const gone = new Set(dropped);
  const names = (list: readonly string[]): string =>
    list.slice(0, MOST_NAMED).join(", ") +
    (list.length > MOST_NAMED ? ` and ${list.length - MOST_NAMED} more` : "");
  return (
    <>
      <div>Used: {names(scans.filter((name) => !gone.has(name))) || "none"}</div>
      {dropped.length > 0 && (
        <div>
          Dropped: <s>{names(dropped)}</s>
        </div>
      )}
    </>
  );
}

const FIRST: readonly Column<Row>[] = [
  {
    id: "tick",
    title: "Selected",
    width: 32,
    cell: (row) => (
      <Tick
        ofRow
        label={`Use source ${row.name}`}
        checked={row.selected > 0}
        partly={row.selected > 0 && row.selected < row.scans.length}
        onChange={() => toggle(row)}
      />
    ),
  },
  {
    id: "name",
    title: "Source",
    width: 100,
    cell: (row) => (
      <Tooltip label={<ScanNames source={row} />} position="right">
        <div>{row.name}</div>
      </Tooltip>
    ),
  },
  {
    id: "scans",
    title: "Scans",
    width: 76,
    figures: true,
    cell: ({ scans, dropped }) =>
      dropped.length > 0 ? `${scans.length - dropped.length} of ${scans.length}` : scans.length,
  },
];

function stationColumn(code: string): Column<Row> {
  return {
    id: `station ${code}`,
    title: code,
    head: code,
    width: 38,
    cell: ({ name, stations }) => {
      const count = stations.get(code);
      return (
        count && (
          <Tick
            label={`Use ${code} on ${name}`}
            checked={count.on > 0}
            partly={count.on > 0 && count.on < count.all}
            onChange={(use) => act((draft) => choose(draft, { use, stations: [code], sources: [name] }))}
          />
        )
      );
    },
  };
}

export function SourcesCard({ editing: { view } }: { readonly editing: Editing }): ReactNode {
  const rows = useMemo(() => rowsOf(view), [view]);
  const all = useMemo(() => [...FIRST, ...view.stations.map(({ code }) => stationColumn(code))], [view]);
  return (
    <Card title="Sources" fills flush>
      <Table
        label="Sources"
        rows={rows}
        columns={useColumns("experiment.sources", all)}
        keyOf={({ name }) => name}
        rowHeight={26}
        onRowKey={onSpace(toggle)}
      />
    </Card>
  );
}
