import { ActionIcon, Button, Menu, Tooltip } from "@mantine/core";
import {
  ChevronDown,
  ChevronsDownUp,
  ChevronsUpDown,
  Database,
  Eye,
  FilePlus2,
  FolderSearch,
  ListChecks,
  Pause,
  Play,
  Plus,
  RefreshCw,
} from "lucide-react";
import { memo, type ReactNode, use } from "react";
import { navigate } from "wouter/use-browser-location";
import { useIsOperator } from "../../live/api.js";
import { useLive } from "../../live/state.js";
import { type Columns, ColumnsMenu } from "../../ui/columns.js";
import { CONFIG_TEST, SCHEDULE, UNSCHEDULE } from "./actions/job-actions.js";
import { ActionItems, Item, SCHEDULE_INCOMPLETE, SelectionItems } from "./actions/menu-items.js";
import { setPaused, updateFromDatabase } from "./actions/requests.js";
import { go, useAddress } from "./model/address.js";
import { Folds } from "./model/folding.js";
import { type Looks, useLooks } from "./model/looks.js";
import type { Row } from "./model/rows.js";
import { unselectAll } from "./model/selection.js";
import { Shown } from "./table/columns.js";

function AddMenu(): ReactNode {
  const hasDatabase = useLive(({ service }) => service.database !== undefined);
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button
          leftSection={<Plus size={14} aria-hidden />}
          rightSection={<ChevronDown size={14} aria-hidden />}
        >
          Add jobs
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Item label="New experiment" Icon={FilePlus2} onClick={() => navigate("/experiment")} />
        <Item label="Locate on disk…" Icon={FolderSearch} onClick={() => go({ locate: "disk" })} />
        <Item label="Locate in the database…" Icon={Database} onClick={() => go({ locate: "database" })} />
        {hasDatabase && (
          <Item label="Update from the database now" Icon={RefreshCw} onClick={updateFromDatabase} />
        )}
      </Menu.Dropdown>
    </Menu>
  );
}

export function IconMenu({
  label,
  icon,
  children,
}: {
  readonly label: string;
  readonly icon: ReactNode;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Tooltip label={label}>
          <ActionIcon aria-label={label}>{icon}</ActionIcon>
        </Tooltip>
      </Menu.Target>
      <Menu.Dropdown>{children}</Menu.Dropdown>
    </Menu>
  );
}

export function CheckItem({
  label,
  ...props
}: {
  readonly label: string;
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
}): ReactNode {
  return (
    <Menu.CheckboxItem py={4} fz="xs" {...props}>
      {label}
    </Menu.CheckboxItem>
  );
}

const ON_ALL = [
  SCHEDULE_INCOMPLETE,
  { ...SCHEDULE, label: "Schedule all" },
  { ...CONFIG_TEST, label: "Config test all" },
  { ...UNSCHEDULE, label: "Unschedule all" },
];

function AllItems(): ReactNode {
  const jobs = use(Shown).flat();
  return (
    <>
      <SelectionItems jobs={jobs} onNone={unselectAll} />
      <ActionItems actions={ON_ALL} jobs={jobs} />
    </>
  );
}

/** For all the jobs that the filter lets through. */
function AllMenu(): ReactNode {
  return (
    <IconMenu label="Select and schedule" icon={<ListChecks size={16} />}>
      <AllItems />
    </IconMenu>
  );
}

function ShowItems(): ReactNode {
  const folding = use(Folds);
  const [looks, setLooks] = useLooks();
  const { only } = useAddress();
  const look = (name: keyof Looks, label: string): ReactNode => (
    <CheckItem label={label} checked={looks[name]} onChange={(checked) => setLooks({ [name]: checked })} />
  );
  const narrow = (to: "selected" | "unselected"): ReactNode => (
    <CheckItem
      label={`Only ${to} jobs`}
      checked={only === to}
      onChange={(checked) => go({ only: checked ? to : undefined })}
    />
  );
  return (
    <>
      <Item label="Expand all" Icon={ChevronsUpDown} onClick={() => folding?.foldAll(false)} />
      <Item label="Collapse all" Icon={ChevronsDownUp} onClick={() => folding?.foldAll(true)} />
      <Menu.Divider />
      {useIsOperator() && (
        <>
          {narrow("selected")}
          {narrow("unselected")}
          <Menu.Divider />
        </>
      )}
      {look("weightPlots", "Weights as plots")}
      {look("experimentTotals", "Totals of experiments")}
      {look("passTotals", "Totals of passes")}
    </>
  );
}

// These two are not drawn again when the jobs or the search change.

export const QueueControls = memo((): ReactNode => {
  const paused = useLive(({ queue }) => queue.paused);
  const Toggle = paused ? Play : Pause;
  return (
    <>
      <Button
        variant="default"
        leftSection={<Toggle size={14} aria-hidden />}
        onClick={() => setPaused(!paused)}
      >
        {paused ? "Resume queue" : "Pause queue"}
      </Button>
      <AddMenu />
    </>
  );
});

export const TableMenus = memo(
  ({ columns }: { columns: Columns<Row> }): ReactNode => (
    <>
      {useIsOperator() && <AllMenu />}
      <IconMenu label="Show" icon={<Eye size={16} />}>
        <ShowItems />
      </IconMenu>
      <ColumnsMenu columns={columns} label="Columns of the queue" />
    </>
  ),
);
