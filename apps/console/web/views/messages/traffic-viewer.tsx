import type { HeardMessage } from "@difx/scheduler/core";
import { formatUtc } from "@difx/time";
import { Button, Menu, NativeSelect, Text, Title } from "@mantine/core";
import { ChevronDown, Pause, Play } from "lucide-react";
import { Fragment, type ReactNode, useState } from "react";
import { attempt, useIsOperator } from "../../live/api.js";
import { changeSettings, useSettings } from "../../live/settings.js";
import { type Column, useColumns } from "../../ui/columns.js";
import { formatClock, formatCount } from "../../ui/format.js";
import { Card } from "../../ui/layout.js";
import { useRemembered } from "../../ui/remembered.js";
import { Empty, Loading } from "../../ui/states.js";
import { Table } from "../../ui/table.js";
import { Note } from "../../ui/tones.js";
import { contentOf, fieldsOf, KINDS } from "./fields.js";
import styles from "./messages.module.css";
import { useHeard } from "./use-heard.js";

const LIMITS = [100, 1000, 3000, 10_000];
const EVERY: readonly string[] = [];
const typeOf = ({ message }: HeardMessage): string => KINDS[message?.kind ?? "unreadable"];

const COLUMNS: readonly Column<HeardMessage>[] = [
  { id: "time", title: "UTC", width: 76, cell: ({ at }) => formatClock(at) },
  { id: "type", title: "Type", width: 124, cell: typeOf },
  { id: "from", title: "From", width: 110, cell: ({ message }) => message?.header.from },
  { id: "sender", title: "Sender", width: 110, cell: ({ message }) => message?.header.identifier },
  { id: "bytes", title: "Bytes", width: 62, figures: true, cell: ({ bytes }) => bytes },
  {
    id: "content",
    title: "Content",
    width: 160,
    grows: true,
    cell: ({ message, problem }) => (message ? contentOf(message) : problem),
  },
];

function TypesMenu({
  kinds,
  onChange,
}: {
  readonly kinds: readonly string[];
  readonly onChange: (kinds: readonly string[]) => void;
}): ReactNode {
  return (
    <Menu position="bottom-end" closeOnItemClick={false}>
      <Menu.Target>
        <Button variant="default" rightSection={<ChevronDown size={14} />}>
          {kinds.length > 0 ? formatCount(kinds.length, "type") : "All types"}
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah="50vh" style={{ overflowY: "auto" }}>
        <Menu.Item onClick={() => onChange(EVERY)}>Show all types</Menu.Item>
        <Menu.Divider />
        {Object.entries(KINDS).map(([kind, title]) => (
          <Menu.CheckboxItem
            key={kind}
            checked={kinds.includes(kind)}
            onChange={(on) => onChange(on ? [...kinds, kind] : kinds.filter((each) => each !== kind))}
          >
            {title}
          </Menu.CheckboxItem>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

function OneMessage({ heard }: { readonly heard: HeardMessage }): ReactNode {
  const { message, problem, xml } = heard;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: text that scrolls must be reachable by keyboard
    <div className={styles.detail} tabIndex={0}>
      <Title order={3}>Parsed fields</Title>
      {problem && <Note tone="orange">It cannot be read: {problem}</Note>}
      <dl className="mono">
        {fieldsOf(message ?? {}).map(([name, value]) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
      </dl>
      <Title order={3}>Raw XML</Title>
      <pre className="mono">{xml}</pre>
    </div>
  );
}

/** The latest datagrams. One that is chosen stays in sight while the list moves on. */
export function TrafficViewer(): ReactNode {
  const columns = useColumns("traffic", COLUMNS);
  const isOperator = useIsOperator();
  const most = useSettings()?.scheduler.keptMessages ?? 1000;
  const [kinds, setKinds] = useRemembered("messages.kinds", EVERY);
  const [isPaused, setPaused] = useState(false);
  const [chosen, setChosen] = useState<HeardMessage>();
  const { messages, problem } = useHeard(kinds, most, isPaused);
  const rows = messages?.filter(
    ({ message }) => kinds.length === 0 || kinds.includes(message?.kind ?? "unreadable"),
  );
  const keep = (count: string): unknown =>
    attempt("The number of messages was not changed", () =>
      changeSettings({ "scheduler.keptMessages": Number(count) }),
    );
  const limits = [...new Set([...LIMITS, most])].sort((a, b) => a - b);
  const empty = problem ? (
    <Empty title="Cannot read the messages">{problem}</Empty>
  ) : kinds.length > 0 ? (
    <Empty
      title="No message of these types"
      action={
        <Button variant="default" onClick={() => setKinds(EVERY)}>
          Show all types
        </Button>
      }
    />
  ) : (
    <Empty title="No message has been heard">
      They appear when a job runs, or when mk5daemon reports on a node.
    </Empty>
  );
  return (
    <div className={styles.viewer}>
      <Card
        title="Latest messages"
        fills
        flush
        beside={
          <Text size="xs" c="dimmed" className="figures">
            {rows?.length.toLocaleString("en")}
            {isPaused && ", paused"}
          </Text>
        }
        actions={
          <>
            <TypesMenu kinds={kinds} onChange={setKinds} />
            {isOperator && (
              <NativeSelect
                aria-label="How many messages the scheduler keeps"
                value={most}
                data={limits.map((count) => ({
                  value: String(count),
                  label: `Keep ${count.toLocaleString("en")}`,
                }))}
                onChange={({ target }) => keep(target.value)}
              />
            )}
            <Button
              variant="default"
              w={100}
              leftSection={isPaused ? <Play size={13} /> : <Pause size={13} />}
              onClick={() => setPaused(!isPaused)}
            >
              {isPaused ? "Resume" : "Pause"}
            </Button>
          </>
        }
      >
        {rows ? (
          <Table
            label="Latest messages"
            rows={rows}
            columns={columns}
            keyOf={({ id }) => id}
            rowHeight={26}
            rowProps={(row) => ({
              "aria-selected": row.id === chosen?.id,
              onMouseDown: () => setChosen(row),
            })}
            onRowKey={(row, { key }) => key === "Enter" && setChosen(row)}
            empty={empty}
          />
        ) : isPaused ? (
          empty
        ) : (
          <Loading what="Reading the messages" />
        )}
      </Card>
      <Card
        title="Chosen message"
        fills
        flush
        beside={
          chosen && (
            <Text size="xs" c="dimmed">
              {typeOf(chosen)}, {formatUtc(chosen.at)} UTC, {formatCount(chosen.bytes, "byte")}
            </Text>
          )
        }
      >
        {chosen ? (
          <OneMessage heard={chosen} />
        ) : (
          <Empty title="No message is chosen">
            Click one, or press Enter on it, to see its fields and XML.
          </Empty>
        )}
      </Card>
    </div>
  );
}
