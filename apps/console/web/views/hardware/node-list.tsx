import type { NodeState } from "@difx/cluster/core";
import { ActionIcon, Button, Text } from "@mantine/core";
import { ChevronDown, Ellipsis } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { useLocation } from "wouter";
import { useIsOperator } from "../../live/api.js";
import { type Column, ColumnsMenu, useColumns } from "../../ui/columns.js";
import { Card } from "../../ui/layout.js";
import { Table } from "../../ui/table.js";
import { nodeHref, Troubles } from "./node-cells.js";
import { NodeMenu } from "./node-menu.js";
import { SelectionContext, tickColumn, useSelection } from "./selection.js";

interface Props {
  readonly title: string;
  readonly nodes: readonly NodeState[];
  /** How many there are, with those that are hidden. */
  readonly total: number;
  readonly all: readonly Column<NodeState>[];
  readonly empty: ReactNode;
}

const nameOf = ({ name }: NodeState): string => name;

const TICK = tickColumn(nameOf);
const MENU: Column<NodeState> = {
  id: "menu",
  title: "Actions",
  width: 40,
  shown: "always",
  cell: (node) => (
    <NodeMenu nodes={[node]}>
      <ActionIcon size="sm" display="flex" tabIndex={-1} aria-label={`Actions for ${node.name}`}>
        <Ellipsis size={15} />
      </ActionIcon>
    </NodeMenu>
  ),
};
const [ROW_PX, FRAME_PX, LEAST_ROWS] = [30, 92, 4];

/** Processors or recorders. Two of these share the page's height by how many rows they have. */
export function NodeList({ title, nodes, total, all, empty }: Props): ReactNode {
  const isOperator = useIsOperator();
  const [, navigate] = useLocation();
  const open = ({ name }: NodeState): void => navigate(nodeHref(name));
  const columns = useColumns(
    title.toLowerCase(),
    useMemo(() => (isOperator ? [TICK, ...all, MENU] : all), [isOperator, all]),
  );
  const selection = useSelection(nodes, nameOf, open);
  const chosen = selection.rows.length > 0 ? selection.rows : nodes;
  const which =
    selection.rows.length > 0
      ? `Act on ${chosen.length} selected`
      : `Act on all ${chosen.length}${nodes.length < total ? " shown" : ""}`;
  const beside = (
    <>
      <Text size="xs" c="dimmed">
        {nodes.length < total ? `${nodes.length} of ${total}` : total}
      </Text>
      <Troubles nodes={nodes} />
    </>
  );
  const actions = (
    <>
      {isOperator && nodes.length > 0 && (
        <NodeMenu nodes={chosen}>
          <Button variant="default" rightSection={<ChevronDown size={14} />}>
            {which}
          </Button>
        </NodeMenu>
      )}
      <ColumnsMenu columns={columns} />
    </>
  );
  const flex = `1 1 ${FRAME_PX + ROW_PX * Math.min(nodes.length, 40)}px`;
  return (
    <div style={{ flex, minHeight: FRAME_PX + ROW_PX * LEAST_ROWS }}>
      <Card title={title} beside={beside} actions={actions} fills flush>
        <SelectionContext value={selection}>
          <Table<NodeState>
            label={title}
            rows={nodes}
            columns={columns}
            empty={empty}
            {...(isOperator
              ? selection.table
              : { keyOf: nameOf, onRowKey: (node, { key }) => key === "Enter" && open(node) })}
          />
        </SelectionContext>
      </Card>
    </div>
  );
}
