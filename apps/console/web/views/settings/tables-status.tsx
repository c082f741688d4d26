import type { TableAnswer, TablesAnswer } from "@difx/scheduler/core";
import { formatUtc } from "@difx/time";
import { Button, Modal, Stack } from "@mantine/core";
import { lazy, type ReactNode, Suspense, useState } from "react";
import { Link, useLocation, useRoute } from "wouter";
import { api, attempt, reread, tellDone, useAnswer, useIsOperator } from "../../live/api.js";
import { useSettings } from "../../live/settings.js";
import { useLive } from "../../live/state.js";
import { Card } from "../../ui/layout.js";
import { Answered, Loading } from "../../ui/states.js";
import { Note, StateBadge } from "../../ui/tones.js";
import { Listing } from "./listing.js";

const Editor = lazy(() => import("../../ui/editor.js").then((module) => ({ default: module.Editor })));

const TABLES = { eop: "Earth orientation", leapSeconds: "Leap seconds" } as const;
type TableName = keyof typeof TABLES;
/** The tables are read in the background after a change, and by the timer. */
const POLL_MS = 3000;

function TableText({
  table,
  read,
}: {
  readonly table: TableName;
  readonly read: TableAnswer["read"];
}): ReactNode {
  const [, navigate] = useLocation();
  const query = useAnswer<{ text: string }>("/eop/text", { query: { table }, revision: read?.at });
  return (
    <Modal opened size={1100} title={<b>{TABLES[table]}</b>} onClose={() => navigate("/settings/tables")}>
      <Suspense fallback={<Loading what="Loading" />}>
        <Answered query={query} what="the table">
          {({ text }) => <Editor label={TABLES[table]} text={text} height="70vh" />}
        </Answered>
      </Suspense>
    </Modal>
  );
}

function rowOf(table: TableName, { sources, read }: TableAnswer): ReactNode[] {
  if (!read) {
    const state = (
      <StateBadge tone={sources.length > 0 ? "orange" : "grey"}>
        {sources.length > 0 ? "Not read" : "Not needed"}
      </StateBadge>
    );
    return [TABLES[table], sources.join(", "), state];
  }
  const view = (
    <Button
      component={Link}
      href={`/settings/tables/${table}`}
      variant="default"
      size="compact-xs"
      aria-label={`View ${TABLES[table]}`}
    >
      View
    </Button>
  );
  return [
    TABLES[table],
    read.source,
    `${formatUtc(read.at)}${read.cached ? ", an earlier download" : ""}`,
    view,
  ];
}

export function TablesStatus(): ReactNode {
  const query = useAnswer<TablesAnswer>("/eop", {
    revision: useLive(({ service }) => service.settingsRevision),
    everyMs: POLL_MS,
  });
  const [, params] = useRoute("/settings/tables/:table");
  const [isUpdating, setUpdating] = useState(false);
  const isOffline = useSettings()?.tables.offline;
  const update = async (): Promise<void> => {
    setUpdating(true);
    const updated = await attempt("The tables were not read", () => api.post<TablesAnswer>("/eop/update"));
    await reread("/eop");
    setUpdating(false);
    if (updated?.failures.length === 0)
      tellDone(
        isOffline ? "Files have been read again; nothing was downloaded" : "The tables have been read",
      );
  };
  const actions = useIsOperator() && (
    <Button loading={isUpdating} onClick={() => void update()}>
      Update now
    </Button>
  );
  const names = Object.keys(TABLES) as TableName[];
  const viewed = names.find((name) => name === params?.table);
  return (
    <Card
      title="Tables in use"
      beside={isOffline && <StateBadge tone="grey">Offline</StateBadge>}
      actions={actions}
      flush
    >
      <Answered query={query} what="the tables">
        {(tables) => (
          <>
            <Listing
              label="Tables"
              columns={{ Table: 150, Source: "auto", "Read at, UTC": 170, Text: 80 }}
              rows={names.map((name) => rowOf(name, tables[name]))}
            />
            {tables.failures.length > 0 && (
              <Stack p="sm">
                <Note tone="orange">
                  Some sources failed at the last update. Data that were read before are kept.
                  {[...new Set(tables.failures)].map((failure) => (
                    <div key={failure}>{failure}</div>
                  ))}
                </Note>
              </Stack>
            )}
            {viewed && <TableText table={viewed} read={tables[viewed].read} />}
          </>
        )}
      </Answered>
    </Card>
  );
}
