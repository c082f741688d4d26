import type { ListedJob, PassBranch } from "@difx/jobs/core";
import { NativeSelect } from "@mantine/core";
import { type ReactNode, useCallback, useMemo, useRef, useState } from "react";
import { Link } from "wouter";
import { navigate } from "wouter/use-browser-location";
import { type Column, useColumns } from "../../../ui/columns.js";
import { formatCount } from "../../../ui/format.js";
import { Table } from "../../../ui/table.js";
import { go, useAddress } from "../model/address.js";
import type { Filter } from "../model/filter.js";
import { useListing } from "../model/listing.js";
import { placeOf } from "../model/rows.js";
import { JobState, Remarks } from "../table/job-cells.js";
import { gridOf, OUTCOMES, type ScanRow } from "./cells.js";
import styles from "./grid.module.css";
import { Overview, Swatch } from "./overview.js";

const ROW_HEIGHT = 26;
const NONE: readonly ListedJob[] = [];

function stationColumn(station: string): Column<ScanRow> {
  const cell = ({ cells }: ScanRow): ReactNode => {
    const { outcome, weight } = cells.get(station) ?? {};
    if (!outcome) return null;
    const figure = weight?.toFixed(2);
    const label = `${station}: ${outcome.word}${figure ? `, weight ${figure}` : ""}`;
    return (
      <span className={styles.cell} data-outcome={outcome.id} role="img" aria-label={label} title={label}>
        {outcome.id === "good" && figure ? figure : `${outcome.sign} ${figure ?? ""}`}
      </span>
    );
  };
  return {
    id: `station ${station}`,
    title: station,
    head: <div className={styles.station}>{station}</div>,
    width: 56,
    cell,
  };
}

function columnsFor(stations: readonly string[]): Column<ScanRow>[] {
  const link = ({ job }: ScanRow): ReactNode => (
    <Link href={`/jobs/${job.id}`} tabIndex={-1} className={styles.job}>
      {job.name}
    </Link>
  );
  return [
    { id: "scan", title: "Scan", width: 100, cell: ({ name }) => name },
    { id: "source", title: "Source", width: 100, cell: ({ source }) => source },
    { id: "job", title: "Job", width: 120, cell: link },
    ...stations.map(stationColumn),
    { id: "state", title: "State", width: 200, cell: ({ job }) => <JobState job={job} /> },
    { id: "remarks", title: "Remarks", width: 140, grows: true, cell: ({ job }) => <Remarks job={job} /> },
  ];
}

/** One pass: what has become of each station in each scan. */
export default function PassGrid({
  filter,
  empty,
}: {
  readonly filter: Filter;
  readonly empty: ReactNode;
}): ReactNode {
  const { tree } = useListing();
  const passes = useMemo(() => tree.experiments.flatMap((each) => each.passes), [tree]);
  const idOf = (pass: PassBranch | undefined): number | undefined => pass?.jobs[0]?.id;
  // The pass that ran when the grid was opened stays, though the queue moves on.
  const [opened] = useState(() => idOf(passes.find(({ totals }) => totals.running.length > 0)));
  const wanted = useAddress().pass ?? opened;
  const pass = passes.find(({ jobs }) => jobs.some(({ id }) => id === wanted)) ?? passes[0];
  const jobs = filter.jobs(pass?.jobs ?? NONE);
  const { rows, stations } = useMemo(() => gridOf(jobs), [jobs]);
  const names = stations.join(" ");
  const columns = useColumns(
    "grid",
    useMemo(() => columnsFor(names.split(" ").filter(Boolean)), [names]),
  );
  const table = useRef<HTMLDivElement>(null);
  const scrollTo = useCallback(
    (index: number) => table.current?.firstElementChild?.scrollTo({ top: index * ROW_HEIGHT }),
    [],
  );
  if (!pass) return empty;
  const choices = passes.map((each) => ({
    value: String(idOf(each)),
    label: placeOf(each),
  }));
  return (
    <>
      <div className={styles.head}>
        <NativeSelect
          aria-label="Pass"
          data={choices}
          value={idOf(pass)}
          onChange={({ currentTarget }) => go({ pass: Number(currentTarget.value) })}
        />
        <span>{formatCount(rows.length, "scan")}</span>
        <ul className={styles.legend} aria-label="Legend">
          {OUTCOMES.map(({ id, sign, word }) => (
            <li key={id}>
              <Swatch id={id} /> {sign} {word}
            </li>
          ))}
        </ul>
      </div>
      {stations.length > 0 && <Overview rows={rows} stations={stations} onPick={scrollTo} />}
      <div ref={table} className={styles.table}>
        <Table
          label="Scans by station"
          {...{ rows, columns, empty }}
          keyOf={({ key }) => key}
          rowHeight={ROW_HEIGHT}
          onRowKey={({ job }, { key }) =>
            (key === "Enter" || key === "l") && navigate(`/jobs/${job.id}${key === "l" ? "/log" : ""}`)
          }
        />
      </div>
    </>
  );
}
