import { choose, type StationDraft } from "@difx/jobs/core";
import { Stack } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { Link } from "wouter";
import { Card } from "../../../ui/layout.js";
import { Empty } from "../../../ui/states.js";
import { Light } from "../../../ui/tones.js";
import { describeStreams } from "../describe.js";
import type { Editing } from "../editing.js";
import styles from "../experiment.module.css";
import { Tick } from "../fields.js";
import { Findings } from "../findings.js";
import { RecordingsField } from "../recordings-field.js";
import { act } from "../session.js";
import { StationSettings } from "./station-settings.js";

function StationList({
  editing: { draft, view },
  chosen,
}: {
  readonly editing: Editing;
  readonly chosen: StationDraft;
}): ReactNode {
  // A station whose partners are all off has no scan, but is not itself off.
  const on = useMemo(
    () =>
      new Set(
        view.scans.flatMap(({ stations }) => stations.flatMap(({ code, dropped }) => (dropped ? [] : code))),
      ),
    [view],
  );
  const use = (stations: readonly string[], isUsed: boolean): void =>
    act((old) => choose(old, { use: isUsed, stations }));
  const all = draft.stations.map(({ code }) => code);
  return (
    <table className={styles.plain} aria-label="Stations">
      <thead>
        <tr>
          <th style={{ width: 32 }}>
            <Tick
              label="Use every station"
              checked={on.size === all.length}
              partly={on.size > 0 && on.size < all.length}
              onChange={(isUsed) => use(all, isUsed)}
            />
          </th>
          <th>Station</th>
          <th data-figures>Scans</th>
          <th>Data</th>
        </tr>
      </thead>
      <tbody>
        {draft.stations.map(({ code, streams }, index) => (
          <tr key={code} data-chosen={code === chosen.code || undefined}>
            <td>
              <Tick label={`Use ${code}`} checked={on.has(code)} onChange={(isUsed) => use([code], isUsed)} />
            </td>
            <td>
              <Link
                className={styles.rowLink}
                href={`/experiment/stations/${encodeURIComponent(code)}`}
                aria-current={code === chosen.code || undefined}
              >
                {code}
              </Link>
            </td>
            <td data-figures>{view.stations[index]?.scans}</td>
            <td>
              {on.has(code) && streams.some(({ source }) => !source) && (
                <Light tone="orange" label="Needs data" />
              )}{" "}
              {on.has(code) ? describeStreams(streams) : "Not used"}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function StationsStep({
  editing,
  code,
}: {
  readonly editing: Editing;
  readonly code: string | undefined;
}): ReactNode {
  const { draft, view, session, findings, dataFindings } = editing;
  const index = Math.max(
    0,
    draft.stations.findIndex((each) => each.code.toUpperCase() === code?.toUpperCase()),
  );
  const [station, shown] = [draft.stations[index], view.stations[index]];
  if (!station || !shown)
    return <Empty title="The schedule has no station">Mend its text, or load another.</Empty>;
  return (
    <div className={styles.split}>
      <div className={styles.form}>
        <Card title="Stations" flush>
          <StationList editing={editing} chosen={station} />
        </Card>
        <Findings
          findings={[
            ...dataFindings,
            ...findings.filter((each) => /DATA_SOURCE|NOT_LISTABLE/.test(each.code)),
          ]}
        />
        <Card title="All stations">
          <Stack gap="xs">
            <RecordingsField key={session.recordings} editing={editing} />
          </Stack>
        </Card>
      </div>
      <StationSettings key={station.code} editing={editing} station={station} shown={shown} />
    </div>
  );
}
