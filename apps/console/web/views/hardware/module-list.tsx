import { locateModules, type ModuleLocation, type NodeState } from "@difx/cluster/core";
import { readModuleName } from "@difx/mark5";
import { compareNames } from "@difx/text";
import { Button, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { type Column, useColumns } from "../../ui/columns.js";
import { Card } from "../../ui/layout.js";
import { Empty } from "../../ui/states.js";
import { Table } from "../../ui/table.js";
import styles from "./hardware.module.css";
import { HealthBadge, KIND_NAMES, moduleHref, slotName } from "./module-cells.js";
import { NodeBadge, NodeLink } from "./node-cells.js";

function remarkOn({ remark, missingPartners }: ModuleLocation): string {
  return [remark, missingPartners.length > 0 && `its group lacks ${missingPartners.join(", ")}`]
    .filter(Boolean)
    .join("; ");
}

function link(href: string, text: string): ReactNode {
  return (
    <Link href={href} className={styles.link} tabIndex={-1}>
      {text}
    </Link>
  );
}

const COLUMNS: readonly Column<ModuleLocation>[] = [
  { id: "module", title: "Module", width: 130, cell: ({ module }) => link(moduleHref(module), module) },
  { id: "health", title: "Drives", width: 160, cell: (place) => <HealthBadge slot={place} /> },
  { id: "kind", title: "Type", width: 90, cell: ({ node }) => KIND_NAMES[node.kind] },
  { id: "unit", title: "Unit", width: 180, cell: ({ node }) => <NodeLink node={node} /> },
  { id: "slot", title: "Place", width: 90, cell: ({ node, slot }) => slotName(node, slot) },
  { id: "state", title: "Unit's state", width: 140, cell: ({ node }) => <NodeBadge node={node} /> },
  {
    id: "scans",
    title: "Scans",
    width: 110,
    cell: ({ node, module }) => node.kind === "mark5" && link(`${moduleHref(module)}/directory`, "Directory"),
  },
  { id: "remark", title: "Remarks", width: 200, grows: true, cell: remarkOn },
];

/** Where each module is. */
export function ModuleList({
  nodes,
  search,
}: {
  readonly nodes: readonly NodeState[];
  readonly search: string;
}): ReactNode {
  const [, navigate] = useLocation();
  const columns = useColumns("modules", COLUMNS);
  const rows = [...locateModules(nodes).values()]
    .filter(({ module, node }) => `${module} ${node.name}`.toLowerCase().includes(search))
    .sort((a, b) => compareNames(a.module, b.module));
  const shelved = readModuleName(search);
  const action = shelved?.kind === "mark5" && (
    <Button variant="default" component={Link} href={`${moduleHref(shelved.name)}/directory`}>
      Look for the directory of {shelved.name}
    </Button>
  );
  const count = (
    <Text size="xs" c="dimmed">
      {rows.length}
    </Text>
  );
  return (
    <Card title="Modules" beside={count} fills flush>
      <Table
        label="Modules"
        rows={rows}
        columns={columns}
        keyOf={({ module }) => module}
        onRowKey={({ module }, { key }) => key === "Enter" && navigate(moduleHref(module))}
        empty={
          <Empty title={search ? "No unit holds such a module" : "No unit holds a module"} action={action}>
            A module appears when its unit reports it. Send GetVSN to the recorders to ask them now.
          </Empty>
        }
      />
    </Card>
  );
}
