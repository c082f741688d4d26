import type { EopSet } from "@difx/jobs/core";
import type { TablesAnswer } from "@difx/scheduler/core";
import { formatUtc } from "@difx/time";
import { Button, Modal, Radio, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { api, attempt, reread, useAnswer } from "../../live/api.js";
import { useSettings } from "../../live/settings.js";
import { Editor } from "../../ui/editor.js";
import { Card } from "../../ui/layout.js";
import { Answered } from "../../ui/states.js";
import { Note, StateBadge } from "../../ui/tones.js";
import { EOP_NAMES, formatMjd } from "./describe.js";
import type { Editing } from "./editing.js";
import styles from "./experiment.module.css";
import { Findings } from "./findings.js";
import { edit } from "./session.js";

const TABLES = { eop: "Earth orientation table", leapSeconds: "Leap-second table" } as const;
type TableName = keyof typeof TABLES;

function TableText({ table }: { readonly table: TableName }): ReactNode {
  const query = useAnswer<{ text: string }>("/eop/text", { query: { table } });
  return (
    <Answered query={query} what="the table">
      {({ text }) => <Editor label={TABLES[table]} text={text} height="65vh" />}
    </Answered>
  );
}

function Days({ set: { origin, days } }: { readonly set: EopSet }): ReactNode {
  if (days.length === 0)
    return (
      <Text size="xs" c="dimmed">
        {origin === "downloaded"
          ? "No table that has been read covers this schedule. Press Update now, or name another source in the settings."
          : "It gives no day for this schedule."}
      </Text>
    );
  const rows = days.map((day, key) => ({ ...day, key }));
  return (
    <table className={styles.plain} data-figures aria-label={`Days from ${EOP_NAMES[origin].toLowerCase()}`}>
      <thead>
        <tr>
          {["Date", "MJD", "x pole (″)", "y pole (″)", "UT1−UTC (s)", "TAI−UTC (s)"].map((title) => (
            <th key={title}>{title}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ key, mjd, xPole, yPole, ut1Utc, taiUtc }) => (
          <tr key={key}>
            <td>{formatMjd(mjd).slice(0, 10)}</td>
            <td>{mjd}</td>
            <td>{xPole?.toFixed(6)}</td>
            <td>{yPole?.toFixed(6)}</td>
            <td>{ut1Utc?.toFixed(7)}</td>
            <td>{taiUtc}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Downloads(): ReactNode {
  const { data } = useAnswer<TablesAnswer>("/eop");
  const taiUtc = useSettings()?.tables.taiUtc;
  const [viewed, setViewed] = useState<TableName>();
  const [isUpdating, setUpdating] = useState(false);
  const readNow = async (): Promise<void> => {
    setUpdating(true);
    await attempt("The tables were not read", () => api.post("/eop/update"));
    await Promise.all(["/eop", "/eop/text", "/eop/days"].map(reread));
    setUpdating(false);
  };
  const action = (
    <Button variant="default" loading={isUpdating} onClick={() => void readNow()}>
      Update now
    </Button>
  );
  return (
    <Card title="Tables" actions={action}>
      <Stack gap="xs" fz="xs">
        <ul className={styles.held}>
          {(Object.keys(TABLES) as TableName[]).map((table) => {
            const read = data?.[table].read;
            const unread =
              table === "leapSeconds" && typeof taiUtc === "number"
                ? `not used, since the settings fix TAI−UTC at ${taiUtc} s`
                : "not read";
            return (
              <li key={table}>
                <span>
                  {TABLES[table]}: {read ? `${read.source}, read ${formatUtc(read.at)} UTC` : unread}
                </span>
                {read && (
                  <Button
                    variant="default"
                    size="compact-xs"
                    aria-label={`View the ${TABLES[table]}`}
                    onClick={() => setViewed(table)}
                  >
                    View
                  </Button>
                )}
              </li>
            );
          })}
        </ul>
        {[...new Set(data?.failures)].map((failure) => (
          <Note key={failure} tone="orange">
            {failure}
          </Note>
        ))}
      </Stack>
      <Modal
        opened={viewed !== undefined}
        onClose={() => setViewed(undefined)}
        title={<b>{viewed && TABLES[viewed]}</b>}
        size="80%"
      >
        {viewed && <TableText table={viewed} />}
      </Modal>
    </Card>
  );
}

export function EopStep({ editing: { view, findings } }: { readonly editing: Editing }): ReactNode {
  const sets = view.eopSets.filter(({ origin, days }) => origin !== "template" || days.length > 0);
  return (
    <div className={styles.form}>
      <Findings findings={findings.filter(({ code }) => code.includes("EOP"))} />
      {sets.map((set) => {
        const { origin, available } = set;
        const choice = available ? (
          <Radio
            name="eop"
            label="Use these"
            aria-label={`Use ${EOP_NAMES[origin].toLowerCase()}`}
            checked={view.eop?.origin === origin}
            onChange={() => edit({ eopOrigin: origin })}
          />
        ) : (
          <StateBadge tone="grey">Lacks five days around the scans</StateBadge>
        );
        return (
          <Card key={origin} title={EOP_NAMES[origin]} beside={choice}>
            <Days set={set} />
          </Card>
        );
      })}
      <Downloads />
    </div>
  );
}
