import type { NodeState } from "@difx/cluster/core";
import { Button, Switch, TextInput } from "@mantine/core";
import { Plus, Search } from "lucide-react";
import { type ReactNode, use } from "react";
import { useSearchParams } from "wouter";
import { useIsOperator } from "../../live/api.js";
import { Page } from "../../ui/layout.js";
import { useRemembered } from "../../ui/remembered.js";
import { Empty } from "../../ui/states.js";
import { ModuleList } from "./module-list.js";
import { stateOf } from "./node-cells.js";
import { PROCESSOR_COLUMNS, RECORDER_COLUMNS } from "./node-columns.js";
import { NodeList } from "./node-list.js";
import { OpenDialog } from "./node-menu.js";
import { Tabs } from "./parts.js";
import { useNodes } from "./trails.js";

const LISTS = [
  {
    title: "Processors",
    all: PROCESSOR_COLUMNS,
    hasProcessors: true,
    advice:
      "A node appears when mk5daemon or difx agent reports from it. One that runs neither can be added by hand.",
  },
  {
    title: "Recorders",
    all: RECORDER_COLUMNS,
    hasProcessors: false,
    advice: "A Mark5 or Mark6 unit appears when its mk5daemon reports.",
  },
];

function wordsOf(node: NodeState): string {
  return [node.name, stateOf(node)[1], ...node.jobs, ...node.slots.map(({ module }) => module)]
    .join(" ")
    .toLowerCase();
}

export function Overview({ of }: { readonly of: "nodes" | "modules" }): ReactNode {
  const nodes = useNodes();
  const isOperator = useIsOperator();
  const open = use(OpenDialog);
  const [query, setQuery] = useSearchParams();
  const [hidesIgnored, setHidesIgnored] = useRemembered("hardware.hidesIgnored", false);
  const typed = query.get("q") ?? "";
  const search = typed.trim().toLowerCase();
  const isShown = (node: NodeState): boolean =>
    !(node.ignored && hidesIgnored) && wordsOf(node).includes(search);
  const actions = (
    <>
      {of === "nodes" && (
        <Switch
          label="Hide ignored"
          mr={6}
          checked={hidesIgnored}
          onChange={(event) => setHidesIgnored(event.currentTarget.checked)}
        />
      )}
      <TextInput
        type="search"
        aria-label="Filter"
        placeholder={of === "nodes" ? "Name, state, job or module" : "Module or unit"}
        leftSection={<Search size={14} />}
        w={240}
        value={typed}
        onChange={(event) =>
          setQuery(event.currentTarget.value ? { q: event.currentTarget.value } : {}, { replace: true })
        }
      />
      {isOperator && of === "nodes" && (
        <Button leftSection={<Plus size={14} />} onClick={() => open({ add: undefined })}>
          Add a node
        </Button>
      )}
    </>
  );
  const tabs = <Tabs label="Hardware" links={{ Nodes: "/hardware", Modules: "/hardware/modules" }} />;
  return (
    <Page title="Hardware" beside={tabs} actions={actions} fills>
      {of === "modules" ? (
        <ModuleList nodes={nodes} search={search} />
      ) : (
        LISTS.map(({ title, all, hasProcessors, advice }) => {
          const own = nodes.filter(({ kind }) => (kind === "processor") === hasProcessors);
          const empty =
            own.length > 0 ? (
              <Empty title="All are hidden">Clear the filter, or show the ignored nodes.</Empty>
            ) : (
              <Empty title={`No ${title.toLowerCase()} have been heard`}>{advice}</Empty>
            );
          return (
            <NodeList
              key={title}
              title={title}
              nodes={own.filter(isShown)}
              total={own.length}
              all={all}
              empty={empty}
            />
          );
        })
      )}
    </Page>
  );
}
