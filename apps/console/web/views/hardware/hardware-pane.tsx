import type { NodeState } from "@difx/cluster/core";
import { Text } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import { type ReactNode, useMemo } from "react";
import { useLocation } from "wouter";
import { type Column, useColumns } from "../../ui/columns.js";
import { formatCount } from "../../ui/format.js";
import { Card } from "../../ui/layout.js";
import { useRemembered } from "../../ui/remembered.js";
import { Empty } from "../../ui/states.js";
import { Table } from "../../ui/table.js";
import { LoadCell, NodeLight, NodeLink, nodeHref, stateOf, Troubles } from "./node-cells.js";
import { useNodes } from "./trails.js";

function doingOf(node: NodeState): string {
  const [tone, word] = stateOf(node);
  return tone === "blue" && node.jobs.length > 0 ? node.jobs.join(", ") : word;
}

const COLUMNS: readonly Column<NodeState>[] = [
  { id: "light", title: "Activity", width: 30, cell: (node) => <NodeLight node={node} /> },
  { id: "name", title: "Node", width: 92, grows: true, cell: (node) => <NodeLink node={node} /> },
  { id: "cpu", title: "CPU", width: 92, cell: (node) => <LoadCell node={node} of="cpu" width={38} /> },
  {
    id: "memory",
    title: "Memory",
    width: 92,
    cell: (node) => <LoadCell node={node} of="memory" width={38} />,
  },
  { id: "doing", title: "Doing", width: 92, grows: true, cell: doingOf },
];
/** The widths, with room for a scroll bar, from which the pane has its fourth and its fifth column. */
const ROOM = [322, 414];

/** For the main view. `actions` go in its head. */
export default function HardwarePane({ actions }: { readonly actions?: ReactNode }): ReactNode {
  const nodes = useNodes();
  const [, navigate] = useLocation();
  const [hidesIgnored] = useRemembered("hardware.hidesIgnored", false);
  const { ref, width } = useElementSize<HTMLDivElement>();
  const count = 3 + ROOM.filter((least) => width >= least).length;
  const columns = useColumns(
    "hardware-pane",
    useMemo(() => COLUMNS.slice(0, count), [count]),
  );
  const rows = nodes
    .filter(({ ignored }) => !(ignored && hidesIgnored))
    .sort((a, b) => Number(a.kind !== "processor") - Number(b.kind !== "processor"));
  const beside = nodes.length > 0 && (
    <>
      <Text size="xs" c="dimmed">
        {formatCount(nodes.length, "node")}
      </Text>
      <Troubles nodes={nodes} />
    </>
  );
  return (
    <Card title="Hardware" beside={beside} actions={actions} fills flush>
      <div ref={ref} style={{ height: "100%" }}>
        <Table
          label="Nodes"
          rows={rows}
          columns={columns}
          keyOf={({ name }) => name}
          rowHeight={26}
          onRowKey={({ name }, { key }) => key === "Enter" && navigate(nodeHref(name))}
          empty={<Empty title="No node to show">Nodes appear here as they report.</Empty>}
        />
      </div>
    </Card>
  );
}
