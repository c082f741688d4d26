import { Button, Group } from "@mantine/core";
import { lazy, type ReactNode, Suspense, useMemo } from "react";
import { Link } from "wouter";
import { useIsOperator } from "../../live/api.js";
import { useLive } from "../../live/state.js";
import { useColumns } from "../../ui/columns.js";
import { ConnectionLight } from "../../ui/connection-light.js";
import { Card } from "../../ui/layout.js";
import { Empty, Loading } from "../../ui/states.js";
import { useStore } from "../../ui/store.js";
import { BulkBar } from "./actions/bulk-bar.js";
import { Dialogs } from "./actions/dialogs.js";
import { FilterBar } from "./filter-bar.js";
import { type Address, clearFilters, go, useAddress } from "./model/address.js";
import { RunElsewhere, useElsewhere } from "./model/elsewhere.js";
import { filterOf } from "./model/filter.js";
import { Folds, useFolding } from "./model/folding.js";
import { useListing } from "./model/listing.js";
import { useLooks } from "./model/looks.js";
import { jobsOfRow, lineRows, treeRows } from "./model/rows.js";
import { selection } from "./model/selection.js";
import styles from "./queue.module.css";
import { QueueControls, TableMenus } from "./queue-menus.js";
import { Obstacles, Outlook } from "./queue-status.js";
import { queueColumns, Shown } from "./table/columns.js";
import { Around } from "./table/context.js";
import { JobTable } from "./table/job-table.js";

const PassGrid = lazy(() => import("./grid/pass-grid.js"));
const LocateOnDisk = lazy(() => import("./add/locate-on-disk.js"));
const LocateInDatabase = lazy(() => import("./add/locate-in-database.js"));

const VIEWS: readonly { readonly value: Address["view"]; readonly label: string }[] = [
  { value: "tree", label: "Tree" },
  { value: "line", label: "Run order" },
  { value: "grid", label: "Scans by station" },
];

function NoRows({
  isFiltered,
  hasJobs,
}: {
  readonly isFiltered: boolean;
  readonly hasJobs: boolean;
}): ReactNode {
  const isOperator = useIsOperator();
  if (isFiltered) {
    const action = (
      <Button variant="default" onClick={clearFilters}>
        Show all jobs
      </Button>
    );
    return (
      <Empty title="No job matches" action={action}>
        Try fewer words, or other states.
      </Empty>
    );
  }
  if (hasJobs)
    return (
      <Empty title="No job waits or runs">
        Jobs that are scheduled in the tree appear here, in the order in which they will run.
      </Empty>
    );
  if (!isOperator)
    return <Empty title="The queue is empty">Jobs appear here when an operator adds them.</Empty>;
  const action = (
    <Group gap="xs">
      <Button variant="default" onClick={() => go({ locate: "disk" })}>
        Locate on disk
      </Button>
      <Button variant="default" component={Link} href="/experiment">
        Start from a .vex
      </Button>
    </Group>
  );
  return (
    <Empty title="The queue is empty" action={action}>
      Add jobs that vex2difx has made, or make new ones from a schedule.
    </Empty>
  );
}

export function QueuePane({ actions }: { readonly actions?: ReactNode }): ReactNode {
  const isOperator = useIsOperator();
  const address = useAddress();
  const { view, q, state, only, locate } = address;
  const listing = useListing();
  const { tree, positions } = listing;
  const status = useLive(({ queue }) => queue);
  const { listed: runElsewhere, unlisted: outside } = useElsewhere(listing);
  const selected = useStore(selection);
  const [looks] = useLooks();
  const [isTree, hasControls] = [view !== "line", isOperator === true];
  const all = useMemo(() => queueColumns(isTree, hasControls), [isTree, hasControls]);
  const columns = useColumns(isTree ? "queue" : "line", all);
  const folding = useFolding(q.trim() + state.join() + (only ?? ""));

  const filteredBy = only && selected;
  const filter = useMemo(() => filterOf(address, filteredBy), [address, filteredBy]);
  const rows = useMemo(() => {
    if (view === "grid") return [];
    return view === "line" ? lineRows(listing, filter) : treeRows(listing, outside, filter, folding.folded);
  }, [view, listing, outside, filter, folding]);
  const shown = useMemo(() => {
    if (view === "line") return [rows.flatMap(jobsOfRow)];
    return tree.experiments.flatMap(({ passes }) => passes.map(({ jobs }) => filter.jobs(jobs)));
  }, [view, rows, tree, filter]);
  const { seconds, effort } = tree.totals.timed;
  const around = useMemo(
    () => ({ status, positions, looks, timed: { seconds, effort } }),
    [status, positions, looks, seconds, effort],
  );

  const empty = <NoRows isFiltered={filter.isOn} hasJobs={listing.jobs.size > 0} />;
  return (
    <Around value={around}>
      <Card
        title="Queue"
        fills
        flush
        beside={
          <>
            <nav className={styles.views} aria-label="Arrangements of the queue">
              {VIEWS.map(({ value, label }) => (
                <button
                  key={value}
                  type="button"
                  aria-current={value === view}
                  onClick={() => go({ view: value })}
                >
                  {label}
                </button>
              ))}
            </nav>
            <Outlook totals={tree.totals} />
          </>
        }
        actions={
          <>
            <ConnectionLight isSmall />
            {isOperator && <QueueControls />}
            {actions}
          </>
        }
      >
        <div className={styles.pane}>
          <FilterBar counts={tree.totals.counts}>
            {view !== "grid" && (
              <Shown value={shown}>
                <Folds value={folding}>
                  <TableMenus columns={columns} />
                </Folds>
              </Shown>
            )}
          </FilterBar>
          <Obstacles />
          {view === "grid" ? (
            <Suspense fallback={<Loading what="Loading" />}>
              <PassGrid filter={filter} empty={empty} />
            </Suspense>
          ) : (
            <Shown value={shown}>
              <RunElsewhere value={runElsewhere}>
                <JobTable key={view} {...{ rows, columns, folding, empty, isTree }} />
              </RunElsewhere>
            </Shown>
          )}
          {isOperator && <BulkBar filter={filter} />}
        </div>
      </Card>
      <Dialogs />
      <Suspense>
        {isOperator && locate === "disk" && <LocateOnDisk />}
        {isOperator && locate === "database" && <LocateInDatabase />}
      </Suspense>
    </Around>
  );
}
