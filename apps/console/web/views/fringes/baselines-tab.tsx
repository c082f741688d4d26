import type { ListedJob } from "@difx/jobs/core";
import type { BestFringe } from "@difx/jobs/fringes/core";
import type { ReactNode } from "react";
import { type Column, useColumns } from "../../ui/columns.js";
import { Card } from "../../ui/layout.js";
import { Answered } from "../../ui/states.js";
import { Table } from "../../ui/table.js";
import { Note, StateBadge } from "../../ui/tones.js";
import styles from "./fringes.module.css";
import { Matrix } from "./matrix.js";
import { usePart } from "./part.js";
import { Peak } from "./peak.js";
import { useProducts, useWatch } from "./use-watch.js";
import { NoData, WatchLight, WatchProblems } from "./watch-state.js";
import { formatSnr, measured } from "./words.js";

/** With more stations, the curves of every baseline would be too much to send at each update. */
const MOST_WITH_CURVES = 20;
const ROW_HEIGHT = 30;

const nameOf = ({ stations }: BestFringe): string => stations.join("-");
const figure = (
  id: string,
  title: string,
  width: number,
  say: (fringe: BestFringe) => string,
): Column<BestFringe> => ({
  ...{ id, title, width, figures: true },
  cell: (fringe) => fringe.detected && say(fringe),
});

const COLUMNS: readonly Column<BestFringe>[] = [
  { id: "baseline", title: "Baseline", width: 100, cell: nameOf },
  {
    id: "fringe",
    title: "Result",
    width: 120,
    cell: ({ detected }) => (
      <StateBadge tone={detected ? "green" : "red"}>{detected ? "Fringe" : "No fringe"}</StateBadge>
    ),
  },
  figure("snr", "S/N", 80, ({ snr }) => formatSnr(snr)),
  figure("delay", "Delay (ns)", 150, (each) => measured(each.delayNs, each.delayErrorNs)),
  figure("rate", "Rate (ps/s)", 150, (each) => measured(each.ratePsPerS, each.rateErrorPsPerS)),
  figure("amplitude", "Amplitude", 110, ({ amplitude }) => amplitude.toPrecision(3)),
  {
    id: "searches",
    title: "Scans with a fringe",
    width: 160,
    figures: true,
    cell: (each) => `${each.detections} of ${each.searches}`,
  },
  {
    id: "scan",
    title: "Best scan",
    width: 160,
    grows: true,
    cell: ({ scan }) => `${scan.name || scan.index + 1} ${scan.source}`,
  },
];

function Baselines({
  job,
  stations,
}: {
  readonly job: ListedJob;
  readonly stations: readonly string[];
}): ReactNode {
  const { address, part, go } = usePart();
  const watch = useWatch(job, { curves: stations.length <= MOST_WITH_CURVES, ...part });
  const columns = useColumns("baselines", COLUMNS);
  const { baselines = [], noFringe = [], noData = [] } = watch.summary ?? {};
  const index = Math.max(
    0,
    baselines.findIndex((each) => nameOf(each) === address.get("baseline")),
  );
  const chosen = baselines[index];
  const choose = (baseline: string): void => go([["baseline", baseline]], { replace: true });
  const lacking = noFringe.map((name) => (noData.includes(name) ? `${name} (no data)` : name)).join(", ");
  return (
    <>
      {chosen && <WatchProblems watch={watch} />}
      {chosen && lacking && (
        <Note tone="orange">
          No fringe to {lacking}
          {watch.phase === "reading" && " so far"}. Check the recording and the clock: an offset beyond the
          search’s reach is not found.
        </Note>
      )}
      <div className={styles.pair}>
        <Card title="S/N and delay" actions={<WatchLight job={job} watch={watch} />}>
          {chosen ? (
            <div className={styles.wide}>
              <Matrix stations={stations} baselines={baselines} chosen={chosen} onChoose={choose} />
            </div>
          ) : (
            <NoData job={job} watch={watch} />
          )}
        </Card>
        {chosen && <Peak job={job} fringe={chosen} curves={watch.curves?.[index]} />}
      </div>
      {chosen && (
        <Card title="Best fringe of each baseline" flush>
          <div style={{ height: ROW_HEIGHT * (Math.min(15, baselines.length) + 1) + 4 }}>
            <Table
              label="Baselines"
              rows={baselines}
              columns={columns}
              keyOf={nameOf}
              rowHeight={ROW_HEIGHT}
              rowProps={(row) => ({ "aria-selected": row === chosen, onClick: () => choose(nameOf(row)) })}
              onMove={(_, to) => choose(nameOf(baselines[to] ?? chosen))}
            />
          </div>
        </Card>
      )}
    </>
  );
}

export function BaselinesTab({ job }: { readonly job: ListedJob }): ReactNode {
  const query = useProducts(job);
  return (
    <Answered query={query} what="the job">
      {({ stations }) => <Baselines job={job} stations={stations} />}
    </Answered>
  );
}
