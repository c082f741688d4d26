import { type LoadHistory, type NodeAlert, type NodeState, sameNode } from "@difx/cluster/core";
import { alertLevel, SEVERITY_NAMES } from "@difx/messages";
import type { NodeAnswer } from "@difx/scheduler/core";
import { formatUtc } from "@difx/time";
import { Button } from "@mantine/core";
import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { useAnswer, useIsOperator } from "../../live/api.js";
import { type Column, useColumns } from "../../ui/columns.js";
import { Card, Page } from "../../ui/layout.js";
import { Plot } from "../../ui/plot.js";
import { Answered, Empty } from "../../ui/states.js";
import { Table } from "../../ui/table.js";
import { StateBadge } from "../../ui/tones.js";
import styles from "./hardware.module.css";
import { ModuleLink, slotName } from "./module-cells.js";
import { NodeBadge } from "./node-cells.js";
import { DETAILS, UNIT_DETAILS } from "./node-columns.js";
import { NodeMenu } from "./node-menu.js";
import { type Fact, Facts } from "./parts.js";
import { useNodes } from "./trails.js";

type Alert = NodeAlert & { readonly number: number };

const TONES = { error: "red", warning: "orange", info: "blue", hidden: "grey" } as const;
const STEP_MS = 10_000;

function Severity({ severity }: Alert): ReactNode {
  const name = SEVERITY_NAMES[Math.max(0, severity)] ?? "";
  return (
    <StateBadge tone={TONES[alertLevel(severity)]}>{name.charAt(0) + name.slice(1).toLowerCase()}</StateBadge>
  );
}

const ALERT_COLUMNS: readonly Column<Alert>[] = [
  { id: "at", title: "UTC", width: 160, cell: ({ at }) => formatUtc(at) },
  { id: "severity", title: "Severity", width: 110, cell: Severity },
  { id: "from", title: "From", width: 150, cell: ({ identifier }) => identifier },
  {
    id: "text",
    title: "Alert",
    width: 400,
    grows: true,
    cell: ({ text }) => <span title={text}>{text}</span>,
  },
];

function Alerts({ alerts }: Pick<NodeAnswer, "alerts">): ReactNode {
  return (
    <Table
      label="Alerts"
      rows={alerts.map((alert, number) => ({ ...alert, number })).reverse()}
      columns={useColumns("node-alerts", ALERT_COLUMNS)}
      keyOf={({ number }) => number}
      empty={<Empty title="No alerts">Those that this node sends will be listed here, newest first.</Empty>}
    />
  );
}

/** The history, carried on to the node's latest report. */
function Loads({
  history,
  node: { load },
}: {
  readonly history: LoadHistory;
  readonly node: NodeState;
}): ReactNode {
  const latest = load && load.at > (history.at.at(-1) ?? 0) ? [load] : [];
  const values = (name: keyof LoadHistory): number[] =>
    [...history[name], ...latest.map((now) => now[name] ?? null)] as number[];
  const seconds = values("at").map((at) => at / 1000);
  if (seconds.length < 2)
    return <Empty title="No history yet">The plots begin once the node has reported its load twice.</Empty>;
  return (
    <div className={styles.plots}>
      <Plot
        label="CPU and memory use"
        data={[seconds, values("cpuPercent"), values("memoryPercent")]}
        series={[{ label: "CPU" }, { label: "Memory", colour: "green", dashed: true }]}
        x={{ time: true }}
        y={{ label: "Percent", min: 0, max: Math.max(100, ...values("cpuPercent")) }}
        height={230}
      />
      <Plot
        label="Network rates"
        data={[seconds, values("receiveMbps"), values("transmitMbps")]}
        series={[{ label: "In" }, { label: "Out", dashed: true }]}
        x={{ time: true }}
        y={{ label: "Mb/s", min: 0 }}
        height={230}
      />
    </div>
  );
}

function factsOf(node: NodeState): Fact[] {
  return [
    ...node.slots.map(
      (slot): Fact => [slotName(node, slot.slot), <ModuleLink key={slot.slot} slot={slot} />],
    ),
    ["Running", node.jobs.join(", ")],
    ...[...DETAILS, ...(node.kind === "processor" ? [] : UNIT_DETAILS)].map(
      ({ title, cell }): Fact => [title, cell(node)],
    ),
    ["Reads", node.listing?.dataPaths.join(", ")],
  ];
}

function Found({ node }: { readonly node: NodeState }): ReactNode {
  const revision = [node.alertCount, Math.floor((node.load?.at ?? 0) / STEP_MS)];
  const query = useAnswer<NodeAnswer>(`/nodes/${encodeURIComponent(node.name)}`, { revision });
  const actions = useIsOperator() && (
    <NodeMenu nodes={[node]}>
      <Button variant="default" rightSection={<ChevronDown size={14} />}>
        Actions
      </Button>
    </NodeMenu>
  );
  return (
    <Page title={node.name} beside={<NodeBadge node={node} />} actions={actions} fills>
      <div className={styles.nodeGrid}>
        <Card title="Now">
          <Facts facts={factsOf(node)} />
        </Card>
        <Card title="Load history">
          <Answered query={query} what="the history">
            {({ history }) => <Loads history={history} node={node} />}
          </Answered>
        </Card>
      </div>
      <div style={{ flex: "1 0 0", minHeight: 200 }}>
        <Card title="Alerts" fills flush>
          <Answered query={query} what="the alerts">
            {({ alerts }) => <Alerts alerts={alerts} />}
          </Answered>
        </Card>
      </div>
    </Page>
  );
}

export default function NodePage({ name }: { readonly name: string }): ReactNode {
  const nodes = useNodes();
  const node = nodes.find((each) => each.name === name) ?? nodes.find((each) => sameNode(each.name, name));
  if (node) return <Found node={node} />;
  return (
    <Page title={name} fills>
      <Empty title={`No node ${name} has been heard or is listed`}>
        <Link href="/hardware" className={styles.link}>
          See the nodes that there are
        </Link>
      </Empty>
    </Page>
  );
}
